//! A code that someone else enumerated, known by its spectrum alone.

use std::path::PathBuf;

use num_bigint::BigUint;
use num_traits::Zero;

use super::{Family, MAX_LENGTH};
use crate::algebra::Field;
use crate::code::Code;
use crate::formats::{counts, text};
use crate::keys::{keys, not_one_of, within};
use crate::work::Tally;
use crate::{Error, Result};

keys! {
    /// A code known by its spectrum alone, which is checked; probabilities and properness follow from it.
    pub struct GivenSpectrum {
        /// Rows of weight and count, or a spectrum as GAP or Magma prints it.
        file: Option<PathBuf>,
        /// The spectrum itself, as 0:1,4:14,8:1, in place of a file.
        counts: Option<String>,
        /// The length, unless the file lists every weight.
        n: Option<usize>,
        /// The dimension, which the counts are held against.
        k: Option<usize>,
        /// The size of the field, a prime power up to 256; 2 by default.
        q: Option<usize>,
    }
}

impl Family for GivenSpectrum {
    const NAME: &str = "spectrum";
    const EXAMPLE: &str = "n=24 counts=8:759,12:2576";

    fn build(&self) -> Result<Code> {
        match (&self.file, &self.counts) {
            (Some(path), None) => read(self, path.display().to_string(), &text::read(path)?),
            (None, Some(counts)) => read(self, "counts".to_owned(), counts),
            _ => Err(not_one_of!(self, file, counts)),
        }
    }
}

fn read(keys: &GivenSpectrum, name: String, text: &str) -> Result<Code> {
    let (field, fault) = (Field::or_binary(keys.q)?, |problem: String| Error::in_file(&name, problem));
    let (mut counts, listed) = counts::read(&name, text)?;
    let n = within!(keys.n, 1..=MAX_LENGTH)?.or(listed.filter(|&n| n > 0));
    let n = n.ok_or_else(|| fault("a spectrum does not show the length of its code; give it as `n`".to_owned()))?;
    // Tables often leave out the zero word.
    counts.add(0, u8::from(counts.get(0).is_zero()));
    let heaviest = counts.iter().last().map_or(0, |(weight, _)| weight);
    if heaviest > n || *counts.get(0) != 1u8.into() {
        return Err(fault(format!("a code of length {n} has one word of weight 0, and none above {n}")));
    }
    let mirrored = (field.size() == 2 && 2 * heaviest <= n).then(|| {
        counts
            .mirrored(n)
            .iter()
            .filter(|&(weight, _)| 2 * weight > n)
            .chain(counts.iter())
            .map(|(weight, count)| (weight, count.clone()))
            .collect()
    });
    let (k, total) = (within!(keys.k, 0..=n)?, counts.total());
    let readings = [(Some(counts), ""), (mirrored, "; the upper half mirrors the lower")].into_iter();
    let fitting =
        readings.filter_map(|(counts, remark)| Some((dimension(field, n, counts.as_ref()?)?, counts?, remark)));
    let mut fitting = fitting.filter(|(dimension, ..)| k.is_none_or(|k| k == *dimension));
    match (fitting.next(), fitting.next()) {
        (Some((k, counts, remark)), None) => {
            let code = Code::from_counts(field, n, k, counts);
            let understood = format!("read {name} as the spectrum of a {code} code over {field}{remark}");
            Ok(code.noting(Some(understood)))
        }
        (Some((whole, ..)), Some((half, ..))) => Err(fault(format!(
            "this is a whole spectrum or the lower half of a symmetric one; give k={whole} or k={half}"
        ))),
        (None, _) => {
            let code = k.map_or(format!("linear code of length {n}"), |k| format!("[{n},{k}] code"));
            let rounded =
                if total.bits() > 53 { "; counts above 2^53 may have been rounded in floating point" } else { "" };
            Err(fault(format!("no {code} over {field} has these counts, which add up to {total}{rounded}")))
        }
    }
}

/// The dimension, if the counts add up to a power of q, come in sets of multiples, and have the total
/// weight of some number of non-zero positions.
fn dimension(field: Field, n: usize, counts: &Tally) -> Option<usize> {
    let (q, total) = (field.size(), counts.total());
    let k = ((total.bits() - 1) as f64 / (q as f64).log2() - 1e-7).ceil() as usize;
    let weight: BigUint = counts.iter().map(|(weight, count)| count * weight).sum();
    let in_multiples = counts.iter().skip(1).all(|(_, count)| (count % (q - 1)).is_zero());
    let per_position = &total * (q - 1);
    (k <= n && total == BigUint::from(q).pow(k as u32) && in_multiples && (weight * q % per_position).is_zero())
        .then_some(k)
}

#[cfg(test)]
mod tests {
    use crate::testing::{code, seeds, small_field_code, spectrum_of};
    use crate::{Code, Request, Work, spectrum};

    #[test]
    fn a_spectrum_stands_for_its_code_and_its_dual() {
        for original in seeds(100).map(|seed| small_field_code(seed, 1 << 12)) {
            let (n, k, q) = (original.length(), original.dimension(), original.field_size());
            let counts = spectrum_of(&original).to_string().replace(' ', ",");
            let given = code(&format!("spectrum n={n} k={k} q={q} counts={counts}"));
            let [ours, theirs] = [&given, &original].map(|code| code.apply("dual", &[]).unwrap());
            assert_eq!((spectrum_of(&ours), ours.is_even()), (spectrum_of(&theirs), theirs.is_even()));
            assert!(given.apply("extend", &[]).unwrap_err().to_string().contains("only its spectrum"));
        }
    }

    #[test]
    fn a_half_table_is_mirrored() {
        assert_eq!(spectrum_of(&code("spectrum n=24 counts=8:759,12:2576")), spectrum_of(&code("golay n=24")));
        assert_eq!(spectrum_of(&code("spectrum n=7 counts=0:1,3:7")), spectrum_of(&code("hamming r=3")));
    }

    #[test]
    fn counts_that_no_code_has_are_refused() {
        for (n, counts, fault) in [
            ("24", "8:758,12:2576", "add up to"),
            ("24", "8:760,12:2574", "MacWilliams"),
            ("7", "8:1", "none above 7"),
            ("7", "2:1", "give k=1 or k=2"),
        ] {
            let code = Code::from_family("spectrum", &[("n", n), ("counts", counts)]);
            let error = code.and_then(|code| spectrum(&code, &Request::default(), &Work::default())).unwrap_err();
            assert!(error.to_string().contains(fault), "{error}");
        }
    }
}
