//! Whether two sets of exponents let a cyclic code locate errors, and the search for the best such sets.

use num_integer::Integer;

use crate::code::cyclic::exponents::{Exponents, roots};
use crate::keys::distinct_within;
use crate::quantity::prelude::*;
use crate::work::Accuracy;

keys! {
    /// Whether two sets of exponents give a cyclic code a pair that locates t errors.
    pub struct ErrorLocatingPair {
        /// The number of errors.
        t: usize,
        /// The exponents that generate the locator code.
        I: Vec<usize>,
        /// The exponents that generate its partner.
        J: Vec<usize>,
    }
}

columns! {
    /// The conditions of Duursma's theorem.
    pub struct PairConditions {
        /// Whether I has more than t members.
        i_is_large: bool,
        /// Whether J has t members in a row, for some step prime to n.
        j_has_run: bool,
        /// Whether some b + c1 I + c2 J, c1 and c2 prime to n, lies in the zeros.
        in_zeros: bool,
        /// All three, which proves that the pair locates t errors.
        locates: bool,
    }
}

impl Quantity for ErrorLocatingPair {
    const NAME: &str = "error-locating-pair";
    const EXAMPLE: &str = "t=1 I=1,2 J=0";
    const NEEDS: Option<Needs> = Some(Needs::Matrix);
    type Row = PairConditions;

    fn plan<'a>(&'a self, case: &'a Case) -> Result<Plan<'a, Vec<PairConditions>>> {
        let (code, n) = (case.code(), case.code().length());
        let t = within!(self.t, 1..=n)?;
        let (i, j) = (distinct_within!(self.I, 0..=n - 1)?, distinct_within!(self.J, 0..=n - 1)?);
        roots(code)?;
        let run = move |_: &_| {
            let (i_is_large, j_has_run) = (i.len() > t, Exponents::of(n, &j).longest_run() >= t);
            let in_zeros = Exponents::zeros(code)?.hold_sums(&i, &j);
            Ok(vec![PairConditions { i_is_large, j_has_run, in_zeros, locates: i_is_large && j_has_run && in_zeros }])
        };
        Ok(Plan::new(3e-9 * (n as f64).powi(3), run).by("zeros").with_accuracy(Accuracy::AtMost))
    }
}

keys! {
    /// The most errors that a pair from Duursma's theorem locates in a cyclic code, with such a pair.
    pub struct LargestLocatingPair {}
}

columns! {
    /// The best pair.
    pub struct BestPair {
        /// The number of errors.
        largest_t: usize,
        /// The exponents that generate the locator code; empty if t is 0.
        locator_exponents: Option<String>,
        /// Those that generate its partner. Every sum of one from each set is a zero of the code.
        partner_exponents: Option<String>,
    }
}

impl Quantity for LargestLocatingPair {
    const NAME: &str = "largest-locating-pair";
    const NEEDS: Option<Needs> = Some(Needs::Matrix);
    type Row = BestPair;

    fn plan<'a>(&'a self, case: &'a Case) -> Result<Plan<'a, Vec<BestPair>>> {
        let (code, n) = (case.code(), case.code().length());
        roots(code)?;
        let run = move |_: &_| {
            let (i, j) = largest_pair(&Exponents::zeros(code)?, n);
            let listed = |set: &[usize]| (!j.is_empty()).then(|| spaced(set));
            Ok(vec![BestPair { largest_t: j.len(), locator_exponents: listed(&i), partner_exponents: listed(&j) }])
        };
        Ok(Plan::new(3e-9 * (n as f64).powi(3), run).by("zeros").with_accuracy(Accuracy::AtMost))
    }
}

/// I and J. Any t + 1 exponents will do for I, so it is enough to count, for each step, the starts of t zeros in a row.
fn largest_pair(zeros: &Exponents, n: usize) -> (Vec<usize>, Vec<usize>) {
    let (mut i, mut j) = (Vec::new(), Vec::new());
    for step in (1..n).filter(|step| step.gcd(&n) == 1) {
        let mut starts = Vec::from_iter(0..n);
        for t in 1.. {
            starts.retain(|start| zeros.contains(start + (t - 1) * step));
            if starts.len() <= t {
                break;
            }
            if t > j.len() {
                (i, j) = (starts[..=t].to_vec(), (0..t).map(|place| place * step % n).collect());
            }
        }
    }
    (i, j)
}

#[cfg(test)]
mod tests {
    use rand::Rng;

    use super::*;
    use crate::testing::{random, seeds};

    #[test]
    fn the_pair_meets_the_conditions_and_no_sets_do_better() {
        const N: usize = 9;
        let members = |mask: u32| Vec::from_iter((0..N).filter(|bit| mask >> bit & 1 == 1));
        for seed in seeds(40) {
            let zeros = Exponents::of(N, &members(random(seed).random_range(0..1 << N)));
            let (i, j) = largest_pair(&zeros, N);
            let t = j.len();
            assert!(t == 0 || i.len() > t && Exponents::of(N, &j).longest_run() >= t && zeros.hold_sums(&i, &j));
            let mut larger = (0..1 << N).map(members).filter(|set| set.len() == t + 2);
            assert!(!larger.any(|set| zeros.hold_sums(&set, &Vec::from_iter(0..=t))), "seed {seed}");
        }
    }
}
