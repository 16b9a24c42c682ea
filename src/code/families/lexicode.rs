//! Lexicodes, by a greedy parity-check matrix (Brualdi and Pless, "Greedy codes").
//!
//! From the last position to the first, each column is the least vector that is no combination of
//! d - 2 earlier ones. Over GF(2) and GF(4) this is the code that a greedy pass through all words
//! picks; over other fields that pass may give no linear code. The cost is n q^(n-k+1).

use super::{Family, MAX_LENGTH};
use crate::algebra::field::add_digits;
use crate::algebra::{Field, Matrix};
use crate::code::{Code, Side};
use crate::keys::{keys, within};
use crate::{Result, limits};

keys! {
    /// The greedy linear code of length n and distance at least d.
    pub struct Lexicode {
        /// The length.
        n: usize,
        /// The least distance.
        d: usize,
        /// The size of the field, a prime power up to 256; 2 by default.
        q: Option<usize>,
    }
}

impl Family for Lexicode {
    const NAME: &str = "lexicode";
    const EXAMPLE: &str = "n=24 d=8";

    fn build(&self) -> Result<Code> {
        let (field, n) = (Field::or_binary(self.q)?, within!(self.n, 1..=MAX_LENGTH)?);
        let d = within!(self.d, 1..=n.min(u8::MAX.into()))? as u8;
        let (q, p) = (field.size(), field.characteristic() as u64);
        // The fewest columns that combine to each syndrome, counted no further than d - 1.
        let (mut fewest, mut height, mut columns) = (vec![0], 0, Vec::new());
        for _ in 0..n {
            let column = fewest.iter().position(|&count| count == d - 1).unwrap_or(fewest.len());
            if column == fewest.len() {
                limits::GREEDY_STEPS.admit(n as u128 * (q * q * column) as u128)?;
                fewest.resize(q * column, d - 1);
                height += 1;
            }
            let digits: Vec<u8> = field.digits(column as u64).take(height).collect();
            let multiple =
                |factor| field.scaled(factor, &digits).iter().rfold(0, |sum, &c| sum * q as u64 + u64::from(c));
            let multiples: Vec<u64> = field.symbols().skip(1).map(multiple).collect();
            // Updating in place is sound: two multiples of the column are never better than their sum.
            for syndrome in 0..fewest.len() {
                let count = fewest[syndrome] + 1;
                for &multiple in multiples.iter().take_while(|_| count < d - 1) {
                    let reached = &mut fewest[add_digits(p, syndrome as u64, multiple) as usize];
                    *reached = count.min(*reached);
                }
            }
            columns.push(digits);
        }
        let entry = |i: usize, j: usize| columns[n - 1 - j].get(height - 1 - i).copied().unwrap_or(0);
        Ok(Code::from_matrix(Side::Dual, Matrix::from_fn(field, height, n, entry)))
    }
}

#[cfg(test)]
mod tests {
    use crate::algebra::linear::symbols::weight;
    use crate::code::greedy;
    use crate::testing::{code, spectrum_of, word_set};

    #[test]
    fn over_two_and_four_symbols_it_is_the_greedy_code() {
        for (q, n) in [(2, 11), (4, 6)] {
            for d in 1..=n {
                let code = code(&format!("lexicode q={q} n={n} d={d}"));
                let greedy = greedy::words(code.field(), n, |difference| Ok(weight(difference) >= d)).unwrap();
                assert_eq!(Vec::from_iter(word_set(&code)), greedy, "{code}");
            }
        }
    }

    #[test]
    fn it_finds_famous_codes() {
        assert_eq!(spectrum_of(&code("lexicode n=24 d=8")), spectrum_of(&code("golay n=24")));
        assert_eq!(spectrum_of(&code("lexicode n=13 d=3 q=3")), spectrum_of(&code("hamming r=3 q=3")));
        assert_eq!(spectrum_of(&code("lexicode n=12 d=5 q=5")).min_distance(), Some(5));
    }
}
