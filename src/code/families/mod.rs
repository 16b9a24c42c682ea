//! The catalogue of code families.

pub mod bch;
pub mod column_sets;
mod columns;
mod counts;
mod crc;
mod cyclic;
mod echo;
mod golay;
mod goppa;
mod hamming;
mod hsiao;
mod lexicode;
mod locators;
pub mod matrix;
mod ovoid;
pub mod panchenko;
mod points;
mod polar;
mod quadratic_residue;
mod quasi_cyclic;
pub mod reed_muller;
mod reed_solomon;
mod rs_image;
mod steiner;

use super::Code;
use crate::keys::{Args, Declaration, Key, Keys};
use crate::{Error, Result, limits};

/// A family of codes. Its keys are its fields, declared with `keys!`, and its doc comment is its summary.
pub(crate) trait Family: Keys {
    const NAME: &str;
    /// Keys that build a member, as on the command line.
    const EXAMPLE: &str;

    fn build(&self) -> Result<Code>;
}

/// A family with its type taken away: an entry of the catalogue.
pub(crate) struct AnyFamily {
    pub name: &'static str,
    pub example: &'static str,
    declaration: fn() -> &'static Declaration,
    pub build: fn(&Args) -> Result<Code>,
}

impl AnyFamily {
    const fn of<F: Family>() -> Self {
        Self {
            name: F::NAME,
            example: F::EXAMPLE,
            declaration: F::declaration,
            build: |args| with_doubts(args, F::read(args)?.build()),
        }
    }

    pub fn summary(&self) -> &'static str {
        &(self.declaration)().summary
    }

    pub fn keys(&self) -> &'static [Key] {
        &(self.declaration)().keys
    }
}

/// A key that may have been meant otherwise gets a note, or its share of the blame.
fn with_doubts(args: &Args, built: Result<Code>) -> Result<Code> {
    let code = built.map_err(|error| args.explain(error))?;
    Ok(args.doubts().fold(code, |code, doubt| code.doubting(Some(doubt))))
}

pub(crate) const FAMILIES: &[AnyFamily] = &[
    AnyFamily::of::<matrix::Generator>(),
    AnyFamily::of::<matrix::ParityCheck>(),
    AnyFamily::of::<columns::Columns>(),
    AnyFamily::of::<points::Points>(),
    AnyFamily::of::<column_sets::ColumnWeights>(),
    AnyFamily::of::<column_sets::Quadric>(),
    AnyFamily::of::<counts::GivenSpectrum>(),
    AnyFamily::of::<hamming::Hamming>(),
    AnyFamily::of::<hamming::ExtendedHamming>(),
    AnyFamily::of::<hamming::Simplex>(),
    AnyFamily::of::<golay::Golay>(),
    AnyFamily::of::<reed_solomon::ReedSolomon>(),
    AnyFamily::of::<ovoid::Ovoid>(),
    AnyFamily::of::<lexicode::Lexicode>(),
    AnyFamily::of::<hsiao::Hsiao>(),
    AnyFamily::of::<panchenko::Panchenko>(),
    AnyFamily::of::<bch::Bch>(),
    AnyFamily::of::<bch::ExtendedBch>(),
    AnyFamily::of::<locators::BchLocators>(),
    AnyFamily::of::<crc::Crc>(),
    AnyFamily::of::<rs_image::ReedSolomonImage>(),
    AnyFamily::of::<cyclic::Cyclic>(),
    AnyFamily::of::<quasi_cyclic::QuasiCyclic>(),
    AnyFamily::of::<quasi_cyclic::DoubleCirculant>(),
    AnyFamily::of::<goppa::Goppa>(),
    AnyFamily::of::<quadratic_residue::QuadraticResidue>(),
    AnyFamily::of::<reed_muller::ReedMuller>(),
    AnyFamily::of::<polar::Polar>(),
    AnyFamily::of::<polar::Pac>(),
    AnyFamily::of::<steiner::Steiner>(),
];

pub(crate) fn find(name: &str) -> Result<&'static AnyFamily> {
    let names = FAMILIES.iter().map(|family| family.name);
    FAMILIES.iter().find(|family| family.name == name).ok_or_else(|| Error::unknown("family", name, names))
}

impl Code {
    /// Builds a code from a family and its keys, spelled as on the command line.
    ///
    /// ```
    /// let code = weightlab::Code::from_family("generator", &[("rows", "110/011/101")])?;
    /// assert_eq!((code.length(), code.dimension()), (3, 2));
    /// # Ok::<(), weightlab::Error>(())
    /// ```
    pub fn from_family(family: &str, keys: &[(&str, &str)]) -> Result<Self> {
        let family = find(family)?;
        (family.build)(&Args::parse(family.keys(), keys)?)
    }
}

const MAX_LENGTH: usize = limits::LENGTH.most as usize;
const MAX_LOG_LENGTH: usize = MAX_LENGTH.ilog2() as usize;

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::{code, spectrum_of};

    #[test]
    fn every_example_builds() {
        for family in FAMILIES {
            assert!(code(&format!("{} {}", family.name, family.example)).dimension() > 0, "{}", family.name);
        }
    }

    #[test]
    fn families_have_their_textbook_parameters() {
        for (spelling, n, k, d) in [
            ("hamming r=4", 15, 11, 3),
            ("extended-hamming r=5", 16, 11, 4),
            ("hsiao k=64", 72, 64, 4),
            ("hsiao k=1", 4, 1, 4),
            ("panchenko r=5", 10, 5, 4),
            ("bch n=63 k=36", 63, 36, 11),
            ("bch n=63 k=10", 63, 10, 27),
            ("bch n=23 d=5", 23, 12, 7),
            ("ebch n=32 k=21 polynomial=0x3d", 32, 21, 6),
            ("ebch n=64 d=6", 64, 51, 6),
            ("bch-locators m=4 locators=0-15", 16, 7, 6),
            ("bch-locators m=5 t=3 locators=0-31", 32, 16, 8),
            ("columns columns=8,4,2,1,15", 5, 1, 5),
        ] {
            let code = code(spelling);
            assert_eq!(
                (code.length(), code.dimension(), spectrum_of(&code).min_distance()),
                (n, k, Some(d)),
                "{spelling}"
            );
        }
    }
}
