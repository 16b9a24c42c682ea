//! The catalogue of code families.

mod bch;
mod column_sets;
mod columns;
mod counts;
mod crc;
mod cyclic;
mod golay;
mod hamming;
mod hsiao;
mod lexicode;
mod locators;
pub mod matrix;
mod ovoid;
pub mod panchenko;
mod points;
mod quadratic_residue;
mod reed_muller;
mod reed_solomon;
mod rs_image;
mod steiner;

use super::Code;
use crate::keys::{Args, Key};
use crate::{Error, Result, limits};

pub struct Family {
    pub name: &'static str,
    pub summary: &'static str,
    /// Keys that build a member, as on the command line.
    pub example: &'static str,
    pub keys: &'static [Key],
    pub build: fn(&Args) -> Result<Code>,
}

pub const FAMILIES: &[Family] = &[
    matrix::GENERATOR,
    matrix::PARITY_CHECK,
    columns::COLUMNS,
    points::POINTS,
    column_sets::COLUMN_WEIGHTS,
    column_sets::QUADRIC,
    counts::SPECTRUM,
    hamming::HAMMING,
    hamming::EXTENDED_HAMMING,
    hamming::SIMPLEX,
    golay::GOLAY,
    reed_solomon::REED_SOLOMON,
    ovoid::OVOID,
    lexicode::LEXICODE,
    hsiao::HSIAO,
    panchenko::PANCHENKO,
    bch::BCH,
    bch::EXTENDED_BCH,
    locators::BCH_LOCATORS,
    crc::CRC,
    rs_image::RS_IMAGE,
    cyclic::CYCLIC,
    quadratic_residue::QUADRATIC_RESIDUE,
    reed_muller::REED_MULLER,
    steiner::STEINER,
];

pub fn find(name: &str) -> Result<&'static Family> {
    let names = FAMILIES.iter().map(|family| family.name);
    FAMILIES.iter().find(|family| family.name == name).ok_or_else(|| Error::unknown("family", name, names))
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
