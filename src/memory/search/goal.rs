//! What a search is asked for, and the reasons for which that may be impossible.

use crate::algebra::exact::binomial;
use crate::bounds::classical::ball;
use crate::{Error, Result, limits};

/// The code that is wanted.
#[derive(Clone, Copy, Debug)]
pub struct Goal {
    pub n: usize,
    pub k: usize,
    pub d: usize,
    pub even: bool,
    pub max_ones: Option<usize>,
}

impl Goal {
    pub fn new(n: usize, k: usize, d: usize) -> Self {
        Self { n, k, d, even: false, max_ones: None }
    }

    pub fn r(&self) -> usize {
        self.n - self.k
    }

    /// The check bits that Hamming's bound asks for. A code of even distance is punctured first.
    fn fewest_checks(&self, distance: usize) -> usize {
        let punctured = 1 - distance % 2;
        (ball(2, self.n - punctured, (distance - 1) / 2) - 1u8).bits() as usize + punctured
    }

    /// Whether the Singleton and Hamming bounds allow this distance.
    pub fn packs(&self, distance: usize) -> bool {
        distance <= self.r() + 1 && self.fewest_checks(distance) <= self.r()
    }

    /// Refuses a goal that no code meets, with the reason, and one that is too large to search for.
    pub fn admit(&self) -> Result<()> {
        let (Self { n, k, d, .. }, r) = (*self, self.r());
        let forbidden = |reason: String| Err(Error::Refused(format!("no [{n},{k},{d}] code exists: {reason}")));
        if d > r + 1 {
            return forbidden(format!("the Singleton bound allows a distance of at most n - k + 1 = {}", r + 1));
        }
        if !self.packs(d) {
            let needed = self.fewest_checks(d);
            return forbidden(format!("at this length the Hamming bound asks for {needed} check bits, not {r}"));
        }
        if self.even && d % 2 == 1 {
            return Err(Error::at_key(
                "even",
                format!("even weights leave no word of weight {d}; ask for d={}", d + 1),
            ));
        }
        let fewest = self.fewest_ones();
        if let Some(most) = self.max_ones.filter(|&most| most < fewest) {
            let reason = format!("the identity and {k} distinct columns of weight {} or more have {fewest}", d - 1);
            return Err(Error::Refused(format!("no systematic [{n},{k},{d}] matrix has only {most} ones: {reason}")));
        }
        if r >= 64 || (d as u128 - 2) << r > u128::from(limits::SEARCH_COUNTERS.most) {
            return Err(Error::Refused(format!(
                "a search keeps (d - 2) 2^(n - k) counters, here {} * 2^{r}, and the limit is 2^{}; ask for fewer check bits",
                d - 2,
                limits::SEARCH_COUNTERS.most.ilog2()
            )));
        }
        Ok(())
    }

    /// A data column and its checks are a word, so it has at least d - 1 ones.
    fn fewest_ones(&self) -> usize {
        let (mut ones, mut left) = (self.r(), self.k);
        for weight in (self.d - 1..=self.r()).step_by(1 + usize::from(self.even)) {
            let taken = usize::try_from(binomial(self.r(), weight)).map_or(left, |all| all.min(left));
            (ones, left) = (ones + weight * taken, left - taken);
            if left == 0 {
                break;
            }
        }
        ones
    }
}
