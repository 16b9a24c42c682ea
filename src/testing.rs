//! Seeded inputs for property tests.

use std::collections::HashMap;
use std::ops::Range;
use std::sync::Mutex;

use rand::{Rng, SeedableRng};
pub use rand_xoshiro::Xoshiro256PlusPlus as Random;

use crate::algebra::{BitMatrix, Bits, Digest, Field, Matrix};
use crate::work::Store;
use crate::{Code, Side};

#[derive(Default)]
pub struct MemoryStore(Mutex<HashMap<Digest, String>>);

impl MemoryStore {
    pub fn len(&self) -> usize {
        self.0.lock().unwrap().len()
    }
}

impl Store for MemoryStore {
    fn load(&self, id: Digest) -> Option<String> {
        self.0.lock().unwrap().get(&id).cloned()
    }

    fn save(&self, id: Digest, text: &str) {
        self.0.lock().unwrap().insert(id, text.to_owned());
    }

    fn forget(&self, id: Digest) {
        self.0.lock().unwrap().remove(&id);
    }
}

/// `rounds` seeds, times `WEIGHTLAB_TEST_MULTIPLIER` for an overnight run. Under qemu a dozen have to do.
pub fn seeds(rounds: u64) -> Range<u64> {
    let multiplier = std::env::var("WEIGHTLAB_TEST_MULTIPLIER").map_or(1, |text| text.parse().unwrap());
    let rounds = if cfg!(under_qemu) { rounds.min(12) } else { rounds };
    0..rounds * multiplier
}

pub fn random(seed: u64) -> Random {
    Random::seed_from_u64(seed)
}

pub fn random_matrix(random: &mut Random, height: usize, width: usize, density: f64) -> BitMatrix {
    let rows = (0..height).map(|_| Bits::from_fn(width, |_| random.random_bool(density)));
    BitMatrix::new(width, rows.collect())
}

/// A code of length at most `longest`; k = 0, k = n, dependent rows and zero columns all occur.
pub fn small_code(seed: u64, longest: usize) -> Code {
    let mut random = random(seed);
    let n = random.random_range(1..=longest);
    let (height, density) = (random.random_range(0..=n + 1), [0.15, 0.5, 0.8][seed as usize % 3]);
    let side = if random.random() { Side::Code } else { Side::Dual };
    Code::spanned(side, random_matrix(&mut random, height, n, density))
}

pub fn random_symbols(random: &mut Random, q: usize, height: usize, width: usize, density: f64) -> Matrix {
    let symbol = |_, _| if random.random_bool(density) { random.random_range(0..q) as u8 } else { 0 };
    Matrix::from_fn(Field::new(q).unwrap(), height, width, symbol)
}

/// As [`small_code`] over fields of every shape, in a space of at most `vectors` vectors.
pub fn small_field_code(seed: u64, vectors: usize) -> Code {
    let (mut random, q) = (random(seed), [2, 3, 4, 5, 3, 4, 7, 8, 9, 16, 25][seed as usize % 11]);
    let n = random.random_range(1..=vectors.ilog(q) as usize);
    let (height, density) = (random.random_range(0..=n + 1), [0.4, 1.0][seed as usize % 2]);
    let side = if random.random() { Side::Code } else { Side::Dual };
    Code::from_matrix(side, random_symbols(&mut random, q, height, n, density))
}

/// A text after a few of the slips and cuts that befall files.
pub fn damaged(text: &str, seed: u64) -> String {
    const STRAYS: [&str; 24] = [
        "",
        " ",
        "\n",
        ",",
        ";",
        "[",
        "]",
        "(",
        ")",
        "0",
        "1",
        "7",
        "-",
        "^",
        "...",
        "é",
        "\\\n",
        "/*",
        "=",
        "&",
        "'",
        "\t",
        "4000000",
        "18446744073709551615",
    ];
    let (mut random, mut text) = (random(seed), Vec::from_iter(text.chars()));
    for _ in 0..random.random_range(1..4) {
        let from = random.random_range(0..=text.len());
        let to = text.len().min(from + [0, 1, 1, 5, 40, 999][random.random_range(0..6)]);
        let stray = STRAYS[random.random_range(0..STRAYS.len())].chars().collect();
        let new: Vec<char> = if random.random_ratio(1, 5) { text[from..to].repeat(2) } else { stray };
        text.splice(from..to, new);
    }
    text.into_iter().collect()
}

/// A code as it is spelled on the command line.
pub fn code(spelling: &str) -> Code {
    let mut words = spelling.split(' ');
    let family = words.next().unwrap();
    let pairs: Vec<_> = words.map(|word| word.split_once('=').unwrap()).collect();
    Code::from_family(family, &pairs).unwrap()
}

/// Every word of the row space, the slow and obvious way.
pub fn words(basis: &BitMatrix) -> Vec<Bits> {
    let mut words = vec![Bits::zeros(basis.width())];
    for row in basis.rows() {
        words.extend(words.clone().into_iter().map(|word| word ^ row));
    }
    words
}

/// Every codeword, over any field.
pub fn word_set(code: &Code) -> std::collections::BTreeSet<Vec<u8>> {
    code.matrix(Side::Code).unwrap().words().into_iter().collect()
}

/// The spectrum of a code as machine integers, by listing its words.
pub fn listed_spectrum(code: &Code) -> Vec<u64> {
    let mut counts = vec![0; code.length() + 1];
    code.matrix(Side::Code)
        .unwrap()
        .words()
        .iter()
        .for_each(|word| counts[crate::algebra::linear::symbols::weight(word)] += 1);
    counts
}

pub fn spectrum_of(code: &Code) -> crate::Spectrum {
    crate::spectrum(code, &crate::Request::default(), &crate::Work::default()).unwrap()
}
