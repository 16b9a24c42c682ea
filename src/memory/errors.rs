//! What a memory code corrects, what gets past its decoder, and what its checks cost.

use num_bigint::BigInt;

use super::classes::{self, CLASSES};
use super::cost::Cost;
use super::decoder::Correctable;
use crate::Work;
use crate::algebra::Rational;
use crate::algebra::exact::{binomial, fraction};
use crate::bounds::least_words;
use crate::channel::decoder;
use crate::quantity::prelude::*;
use crate::spectrum::Enumerator;
use crate::{Code, Error, Side, limits};

keys! {
    /// For a memory code: its class, the shares of multiple errors that get past its decoder, and its gate cost.
    pub struct MemoryErrors {
        /// The errors that the decoder corrects; by default (d - 1) / 2.
        radius: Option<usize>,
    }
}

columns! {
    /// What a memory code corrects, what gets past its decoder, and its gate cost.
    pub struct MemoryFigures {
        /// The minimum distance.
        d: Option<usize>,
        /// The best of SEC, SEC-DED and DEC-TED that the code is, or else none.
        class: &'static str,
        /// Whether it corrects single errors.
        sec: bool,
        /// Whether it also detects double errors.
        sec_ded: bool,
        /// Whether it corrects double errors and detects triple ones.
        dec_ted: bool,
        /// If it narrowly fails the next class, columns that sum to zero.
        flaw: Option<String>,
        /// The decoder that the shares assume.
        decoder: String,
        /// The share of double errors that it turns into a wrong word.
        doubles_miscorrected: Option<Rational>,
        /// The share whose syndrome is zero.
        doubles_unseen: Option<Rational>,
        /// The number of triple errors.
        triples: BigUint,
        /// How many of them it turns into a wrong word.
        triples_miscorrected_count: BigUint,
        /// Their share.
        triples_miscorrected: Option<Rational>,
        /// The share of triple errors whose syndrome is zero.
        triples_unseen: Option<Rational>,
        /// The share of quadruple errors that it miscorrects.
        quadruples_miscorrected: Option<Rational>,
        /// The share whose syndrome is zero.
        quadruples_unseen: Option<Rational>,
        /// The number of words of weight d.
        words: Option<BigUint>,
        /// The fewest words of weight d that are possible; empty if none is known.
        lower_bound: Option<BigInt>,
        /// The codes with this n, k and d that the bound holds for.
        bound_among: Option<&'static str>,
        /// `words` less `lower_bound`.
        above_bound: Option<BigInt>,
        /// The ones in the parity-check matrix.
        ones: usize,
        /// The ones in each row.
        row_weights: String,
        /// The ones in its heaviest row.
        max_row_weight: usize,
        /// The two-input XOR gates of the syndrome, if rows share none.
        xor_gates: usize,
        /// The levels of two-input XOR gates that the syndrome needs.
        xor_depth: usize,
    }
}

impl Quantity for MemoryErrors {
    const NAME: &str = "memory-errors";
    const NEEDS: Option<Needs> = Some(Needs::BinaryMatrix);
    type Row = MemoryFigures;

    fn plan<'a>(&'a self, case: &'a Case) -> Result<Plan<'a, Vec<MemoryFigures>>> {
        let (code, most) = (case.code(), limits::MEMORY_CHECKS.most);
        if code.redundancy() as u64 > most {
            return Err(Error::Refused(format!("a memory code has at most {most} check bits, and {code} has more")));
        }
        let radius = within!(self.radius, 0..=code.length())?;
        Ok(case.enumerator()?.then(move |enumerator, _| Ok(vec![figures(code, &enumerator, radius)?])))
    }
}

fn figures(code: &Code, enumerator: &Enumerator, radius: Option<usize>) -> Result<MemoryFigures> {
    let (n, d) = (code.length(), enumerator.min_distance()?);
    let radius = decoder::radius(radius, n, d)?;
    let spectrum = enumerator.spectrum(Side::Code, d.unwrap_or(0).max(4 + radius))?;
    let miscorrected = |weight| decoder::miscorrected_patterns(&spectrum, radius, weight) - spectrum.at(weight);
    let share = |weight: usize, count: BigUint| (weight <= n).then(|| fraction(count, binomial(n, weight)));
    let reaches = |needed: usize| d.is_some_and(|d| d >= needed);
    let [sec, sec_ded, dec_ted] = CLASSES.map(|(_, needed)| reaches(needed));
    let words = d.map(|d| spectrum.at(d).clone());
    let bound = d.map(|d| least_words::lower_bound(code, d)).transpose()?.flatten();
    let (lower_bound, bound_among) = bound.map(|bound| (bound.words.to_integer(), bound.among)).unzip();
    let cost = Cost::of(code.parity_check()?);
    Ok(MemoryFigures {
        d,
        class: CLASSES.iter().rfind(|class| reaches(class.1)).map_or("none", |class| class.0),
        sec,
        sec_ded,
        dec_ted,
        flaw: d.and_then(|d| flaw(code, d)),
        decoder: Correctable::Weight(radius).behaviour(),
        doubles_miscorrected: share(2, miscorrected(2)),
        doubles_unseen: share(2, spectrum.at(2).clone()),
        triples: binomial(n, 3),
        triples_miscorrected_count: miscorrected(3),
        triples_miscorrected: share(3, miscorrected(3)),
        triples_unseen: share(3, spectrum.at(3).clone()),
        quadruples_miscorrected: share(4, miscorrected(4)),
        quadruples_unseen: share(4, spectrum.at(4).clone()),
        above_bound: words.clone().zip(lower_bound.as_ref()).map(|(words, bound)| BigInt::from(words) - bound),
        words,
        lower_bound,
        bound_among,
        ones: cost.ones(),
        row_weights: spaced(&cost.row_weights),
        max_row_weight: cost.max_row_weight(),
        xor_gates: cost.xor_gates(),
        xor_depth: cost.xor_depth(),
    })
}

/// A SEC-DED code is not taken to have failed DEC-TED unless it has the check bits for that.
fn flaw(code: &Code, distance: usize) -> Option<String> {
    let (missed, _) = CLASSES.iter().find(|class| class.1 > distance)?;
    let could_correct_two = (binomial(code.length(), 2) * 2u8).bits() <= code.redundancy() as u64;
    if distance == 4 && !could_correct_two {
        return None;
    }
    let columns = classes::zero_sum(&code.basis(Side::Dual).columns(), distance)?;
    Some(format!("not {missed}: {}", classes::describe_zero_sum(&columns)))
}

/// The class of a binary memory code, the shares of multiple errors that get past a decoder which corrects up to
/// `radius` errors, by default (d - 1) / 2, and its gate cost.
///
/// ```
/// use weightlab::{Code, Work, memory_figures};
///
/// let figures = memory_figures(&Code::from_family("hsiao", &[("k", "64")])?, None, &Work::default())?;
/// assert_eq!((figures.class, figures.ones), ("SEC-DED", 216));
/// # Ok::<(), weightlab::Error>(())
/// ```
pub fn memory_figures(code: &Code, radius: Option<usize>, work: &Work) -> Result<MemoryFigures> {
    MemoryErrors { radius }.only_row(&Case::new(Some(code), &[], work))
}
