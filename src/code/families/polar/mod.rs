//! Polar codes and polarization-adjusted convolutional (PAC) codes.
//!
//! A word is u G, where G is a Kronecker power of [1 0; 1 1]: its row i has a one at j if the bits of j are among
//! those of i. The message and its CRC fill the places of u that are not frozen, in ascending order, as in 3GPP
//! TS 38.212, section 5.3.1, without interleaving, parity-check bits or rate matching. A PAC code convolves u first.

mod reliability;

use super::{Family, MAX_LENGTH};
use crate::algebra::{BitMatrix, Bits, Field, Modulus};
use crate::code::{Code, Side, admit_dense};
use crate::formats::polynomial::Polynomial;
use crate::keys::{choices, distinct_within, keys, within};
use crate::{Error, Result};

choices! {
    /// How the rows that carry information are chosen.
    pub enum RateProfile {
        FiveG = "5g",
        ReedMuller = "reed-muller",
    }
}

keys! {
    /// A polar code, by the 5G order, the Reed-Muller rule or a frozen set.
    pub struct Polar {
        /// The length, a power of two.
        n: usize,
        /// The number of message bits, without those of a CRC.
        k: Option<usize>,
        /// `5g` takes the most reliable rows of 3GPP TS 38.212, up to n = 1024, and is the default for `polar`;
        /// `reed-muller` takes the heaviest rows, and is the default for `pac`.
        rule: Option<RateProfile>,
        /// The frozen rows, counted from 0, in place of a rule.
        frozen: Option<Vec<usize>>,
        /// The polynomial of a CRC that follows the message, top bit included, such as 0xE21 for 5G's CRC11.
        crc: Option<Polynomial>,
        /// Orders the positions by their index read backwards.
        bit_reversed: bool,
    }
}

keys! {
    /// A polarization-adjusted convolutional code: a polar code whose input passes a convolution first.
    pub struct Pac {
        polar: Polar,
        /// The taps of the convolution, that of the present bit first: by default 1011011, which is also 0o133 and
        /// 1+D^2+D^3+D^5+D^6.
        precoder: Option<String>,
    }
}

impl Family for Polar {
    const NAME: &str = "polar";
    const EXAMPLE: &str = "n=64 k=32";

    fn build(&self) -> Result<Code> {
        self.precoded(RateProfile::FiveG, &[1])
    }
}

impl Family for Pac {
    const NAME: &str = "pac";
    const EXAMPLE: &str = "n=32 k=16";

    fn build(&self) -> Result<Code> {
        let text = self.precoder.as_deref().unwrap_or("1011011");
        let polynomial = Polynomial::new("precoder", text);
        let taps = match polynomial.integer() {
            _ if text.bytes().all(|digit| b"01".contains(&digit)) => text.bytes().map(|digit| digit - b'0').collect(),
            Some(number) => number.to_radix_be(2),
            None => polynomial.coefficients(Field::binary())?,
        };
        if taps.first() != Some(&1) {
            return Err(Error::at_key("precoder", "the first tap, that of the present bit, must be 1"));
        }
        let spelled = Field::binary().spell(&taps);
        let note = (spelled != text).then(|| format!("the precoder {text} was read as the taps {spelled}"));
        Ok(self.polar.precoded(RateProfile::ReedMuller, &taps)?.noting(note))
    }
}

impl Polar {
    fn precoded(&self, default_rule: RateProfile, taps: &[u8]) -> Result<Code> {
        let n = within!(self.n, 2..=MAX_LENGTH)?;
        if !n.is_power_of_two() {
            let problem =
                format!("n is {n}, but it must be a power of two; reach other lengths by `shorten` or `puncture`");
            return Err(Error::at_key("n", problem));
        }
        let crc = self.crc.as_ref().map(crc_generator).transpose()?;
        let check_bits = crc.map_or(0, |crc| crc.degree() as usize);
        let places = self.information_places(default_rule, check_bits)?;
        let (message, checks) = places.split_at(places.len() - check_bits);
        admit_dense(message.len(), n)?;
        // The first message bit has the highest power, and so has the first check bit.
        let mut remainders: Vec<u64> =
            crc.iter().flat_map(|crc| crc.powers()).skip(check_bits).take(message.len()).collect();
        let rows = message.iter().map(|&place| {
            let remainder = remainders.pop().unwrap_or(0);
            let set_checks = checks.iter().rev().enumerate().filter(|(bit, _)| remainder >> bit & 1 == 1);
            let mut input = vec![0; n];
            for from in set_checks.map(|(_, &check)| check).chain([place]) {
                Field::binary().add_multiple(&mut input[from..], 1, taps);
            }
            self.transformed(input)
        });
        Ok(Code::spanned(Side::Code, BitMatrix::new(n, rows.collect())))
    }

    /// The rows that are not frozen, ascending.
    fn information_places(&self, default_rule: RateProfile, check_bits: usize) -> Result<Vec<usize>> {
        let n = self.n;
        if let Some(frozen) = distinct_within!(self.frozen, 0..=n - 1)? {
            if self.rule.is_some() {
                return Err(Error::at_key("rule", "`frozen` says which rows are taken, so remove `rule`"));
            }
            let mut is_free = vec![true; n];
            frozen.iter().for_each(|&row| is_free[row] = false);
            let too_many = || Error::at_key("frozen", "so many rows are frozen that none is left for the message");
            let k = (n - frozen.len()).checked_sub(check_bits).filter(|&k| k > 0).ok_or_else(too_many)?;
            within!(self.k, k..=k)?;
            return Ok((0..n).filter(|&row| is_free[row]).collect());
        }
        let k =
            within!(self.k, 1..=n.saturating_sub(check_bits))?.ok_or_else(|| Error::invalid("give `k` or `frozen`"))?;
        let is_listed = n <= reliability::ORDER.len();
        let mut rows: Vec<usize> = match is_listed {
            true => reliability::ORDER.iter().map(|&row| usize::from(row)).filter(|&row| row < n).collect(),
            false => (0..n).collect(),
        };
        match self.rule.unwrap_or(default_rule) {
            // Among rows of one weight, the order so far decides.
            RateProfile::ReedMuller => rows.sort_by_key(|row| row.count_ones()),
            RateProfile::FiveG if is_listed => {}
            RateProfile::FiveG => {
                return Err(Error::at_key("n", "the 5G order ends at length 1024; give `frozen`, or rule=reed-muller"));
            }
        }
        let mut places = rows.split_off(n - k - check_bits);
        places.sort_unstable();
        Ok(places)
    }

    fn transformed(&self, mut word: Vec<u8>) -> Bits {
        let m = self.n.ilog2();
        for step in (0..m).map(|bit| 1 << bit) {
            for block in word.chunks_exact_mut(2 * step) {
                let (low, high) = block.split_at_mut(step);
                low.iter_mut().zip(high).for_each(|(low, high)| *low ^= *high);
            }
        }
        Bits::from_fn(self.n, |j| word[if self.bit_reversed { j.reverse_bits() >> (usize::BITS - m) } else { j }] == 1)
    }
}

fn crc_generator(polynomial: &Polynomial) -> Result<Modulus> {
    let problem = "a CRC polynomial has a constant term and a degree from 1 to 64; write it with its top bit";
    Modulus::new(polynomial.bits()?).ok_or_else(|| Error::at_key("crc", problem))
}
