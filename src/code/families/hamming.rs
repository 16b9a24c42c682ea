//! Hamming codes, with their columns in ascending order.

use super::{Family, MAX_LOG_LENGTH};
use crate::code::Code;
use crate::keys::{Key, Type};

const KEYS: &[Key] = &[Key::required("r", Type::Integer, "the number of check symbols")];

pub const HAMMING: Family = Family {
    name: "hamming",
    summary: "the [2^r - 1, 2^r - 1 - r, 3] Hamming code",
    example: "r=4",
    keys: KEYS,
    build: |args| {
        let r = args.integer("r", 2..=MAX_LOG_LENGTH)?;
        Ok(Code::from_columns(r, &Vec::from_iter(1..1 << r)))
    },
};

pub const EXTENDED_HAMMING: Family = Family {
    name: "extended-hamming",
    summary: "the [2^(r-1), 2^(r-1) - r, 4] extended Hamming code",
    example: "r=8",
    keys: KEYS,
    build: |args| {
        let r = args.integer("r", 2..=MAX_LOG_LENGTH + 1)?;
        Ok(Code::from_columns(r, &Vec::from_iter(1 << (r - 1)..1 << r)))
    },
};
