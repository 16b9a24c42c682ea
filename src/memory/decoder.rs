//! The decoders that hardware has. Each corrects a set of errors, and flags every other non-zero syndrome.

use std::collections::HashMap;
use std::fmt;

use crate::algebra::exact::subsets;
use crate::keys::{choices, within};
use crate::quantity::spaced;
use crate::{Error, Result, limits};

choices! {
    pub enum DecoderName {
        None = "none",
        Single = "single",
        Double = "double",
        Adjacent = "adjacent",
        Symbol = "symbol",
    }
}

/// The errors that a decoder corrects.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Correctable {
    /// Those of up to so many bits.
    Weight(usize),
    /// Single errors, and those in two neighbouring bits.
    Adjacent,
    /// Those inside one aligned group of so many bits.
    Symbol(usize),
}

impl Correctable {
    pub fn named(name: DecoderName, symbol: Option<usize>) -> Result<Self> {
        Ok(match name {
            DecoderName::None => Self::Weight(0),
            DecoderName::Single => Self::Weight(1),
            DecoderName::Double => Self::Weight(2),
            DecoderName::Adjacent => Self::Adjacent,
            DecoderName::Symbol => Self::Symbol(within!(symbol, 1..=32)?.ok_or_else(|| {
                Error::at_key("decoder", "the decoder `symbol` needs the bits in a symbol; give `symbol` too")
            })?),
        })
    }

    /// How many they are in a word of n bits, with the error in no bit.
    pub fn count(self, n: usize) -> f64 {
        match self {
            Self::Weight(most) => (0..=most.min(n)).map(|weight| subsets(n, weight)).sum(),
            Self::Adjacent => 2.0 * n as f64,
            Self::Symbol(size) => 1.0 + n.div_ceil(size) as f64 * ((1u64 << size.min(n)) - 1) as f64,
        }
    }

    /// What a decoder of them does, as the rest of a sentence.
    pub fn behaviour(self) -> String {
        match self {
            Self::Weight(0) => "corrects nothing and flags every non-zero syndrome".into(),
            _ => format!("corrects {self} and flags every other non-zero syndrome"),
        }
    }

    /// The errors of this kind that have one more bit than `error`, past its last.
    fn next_bits(self, error: &[usize], n: usize) -> std::ops::Range<usize> {
        let first = error.last().map_or(0, |last| last + 1);
        let end = match (self, error) {
            (Self::Weight(most), _) if error.len() >= most => 0,
            (Self::Weight(_), _) | (_, []) => n,
            (Self::Adjacent, [only]) => only + 2,
            (Self::Adjacent, _) => 0,
            (Self::Symbol(size), [start, ..]) => (start / size + 1) * size,
        };
        first..end.min(n)
    }
}

impl fmt::Display for Correctable {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Weight(0) => write!(f, "nothing"),
            Self::Weight(1) => write!(f, "single errors"),
            Self::Weight(most) => write!(f, "up to {most} errors"),
            Self::Adjacent => write!(f, "single errors and adjacent pairs"),
            Self::Symbol(size) => write!(f, "any error inside one {size}-bit symbol"),
        }
    }
}

/// The errors that a decoder corrects, by their syndromes. The first is the error in no bit.
pub struct SyndromeTable {
    pub correctable: Correctable,
    /// The positions of each, ascending, and the lighter errors first.
    errors: Vec<Vec<usize>>,
    syndromes: Vec<u64>,
    places: HashMap<u64, usize>,
}

impl SyndromeTable {
    /// Refuses a decoder that cannot tell two of its errors apart.
    pub fn new(columns: &[u64], correctable: Correctable) -> Result<Self> {
        let mut table = Self { correctable, errors: vec![Vec::new()], syndromes: vec![0], places: [(0, 0)].into() };
        let mut extended = 0;
        while let Some(error) = table.errors.get(extended).cloned() {
            for bit in correctable.next_bits(&error, columns.len()) {
                let (longer, syndrome) = ([&error[..], &[bit]].concat(), table.syndromes[extended] ^ columns[bit]);
                if let Some(earlier) = table.places.insert(syndrome, table.errors.len()) {
                    return Err(collision(correctable, &table.errors[earlier], &longer));
                }
                table.errors.push(longer);
                table.syndromes.push(syndrome);
            }
            // A collision among the first errors says more than the limit does.
            if table.errors.len() > 1 << 16 {
                limits::DECODER_PATTERNS.admit(correctable.count(columns.len()) as u128)?;
            }
            extended += 1;
        }
        Ok(table)
    }

    /// The bits that the decoder flips, unless it flags the word.
    pub fn correction(&self, syndrome: u64) -> Option<&[usize]> {
        self.places.get(&syndrome).map(|&place| &self.errors[place][..])
    }

    /// The syndromes that it does not flag, zero among them.
    pub fn accepted(&self) -> &[u64] {
        &self.syndromes
    }

    /// Each error with its syndrome.
    pub fn errors(&self) -> impl Iterator<Item = (&[usize], u64)> {
        self.errors.iter().map(Vec::as_slice).zip(self.syndromes.iter().copied())
    }
}

fn collision(correctable: Correctable, first: &[usize], second: &[usize]) -> Error {
    let name = |error: &[usize]| match error {
        [] => "a word without errors".to_owned(),
        [bit] => format!("an error in bit {bit}"),
        _ => format!("an error in bits {}", spaced(error)),
    };
    let (first, second) = (name(first), name(second));
    Error::at_key(
        "decoder",
        format!(
            "this code cannot correct {correctable}: {first} and {second} have the same syndrome, counting from 0. \
             Name a weaker decoder"
        ),
    )
}
