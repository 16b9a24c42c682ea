//! The shifts and multipliers of a bare matrix, as maps of its messages. Each is proved on every row.

use std::cmp::Reverse;

use num_integer::Integer;
use rand::{Rng, SeedableRng};
use rand_xoshiro::Xoshiro256PlusPlus;

use crate::algebra::{Field, Matrix};
use crate::code::shift::BlockShift;

/// The positions at which a shift is tried on one word, before it is worth a proof.
const RANDOM_PROBES: usize = 32;
/// A shortened cyclic code passes everywhere but at the end of the word.
const LAST_PROBES: usize = 16;

/// A map takes the message m to m times its matrix.
pub struct Group {
    pub shift: Matrix,
    /// This many shifts multiply every word by one constant.
    pub cycle_length: usize,
    /// The map i -> q i on every cycle of the shift, if it fixes the code.
    pub multiplier: Option<Matrix>,
}

impl Group {
    /// One for each shift that fixes the span of a reduced basis, the longest cycles first.
    pub fn all(basis: &Matrix) -> impl Iterator<Item = Self> {
        let (field, n, rows) = (basis.field(), basis.width(), Rows::new(basis));
        let mut shifts = BlockShift::candidates(field, n);
        let mut message = Vec::new();
        shifts.retain(|&shift| rows.may_be_fixed_by(shift, &mut message));
        shifts.sort_by_key(|shift| Reverse(shift.cycle_length()));
        shifts.into_iter().filter_map(move |shift| {
            Some(Self {
                shift: rows.action(&Vec::from_iter((0..n).map(|j| shift.image(j))))?,
                cycle_length: shift.cycle_length(),
                multiplier: multiplier(field, n, shift).and_then(|images| rows.action(&images)),
            })
        })
    }
}

/// Where each position goes under x -> x^q, and the factor of its symbol. On a cycle, x^length is the shift's constant.
fn multiplier(field: Field, n: usize, shift: BlockShift) -> Option<Vec<(usize, u8)>> {
    let (q, length) = (field.size(), shift.cycle_length());
    if q.gcd(&length) > 1 {
        return None;
    }
    let mut images = Vec::from_iter((0..n).map(|j| (j, 1)));
    // A cycle climbs from its first position, and only its last step goes down.
    for (first, constant) in (0..n).filter(|&last| shift.image(last).0 < last).map(|last| shift.image(last)) {
        let cycle = Vec::from_iter(std::iter::successors(Some(first), |&j| Some(shift.image(j).0)).take(length));
        for (i, &j) in cycle.iter().enumerate() {
            images[j] = (cycle[q * i % length], field.pow(constant, q * i / length));
        }
    }
    Some(images)
}

/// A reduced basis, in which a word's symbols at the pivots are its message.
struct Rows<'a> {
    basis: &'a Matrix,
    pivots: Vec<usize>,
    word: Vec<u8>,
    probes: Vec<usize>,
}

impl<'a> Rows<'a> {
    fn new(basis: &'a Matrix) -> Self {
        let (mut random, n) = (Xoshiro256PlusPlus::seed_from_u64(0), basis.width());
        Self {
            basis,
            pivots: basis.rows().iter().filter_map(|row| row.iter().position(|&a| a != 0)).collect(),
            word: basis.combination(std::iter::repeat_with(|| random.random_range(0..basis.field().size()) as u8)),
            probes: (0..n)
                .rev()
                .take(LAST_PROBES)
                .chain((0..RANDOM_PROBES).map(|_| random.random_range(0..n)))
                .collect(),
        }
    }

    /// Whether one word, shifted back, looks like a codeword at the probes. That takes no time that grows with n.
    /// `message` is room to work in, since a large field has thousands of shifts to try.
    fn may_be_fixed_by(&self, shift: BlockShift, message: &mut Vec<u8>) -> bool {
        let field = self.basis.field();
        let shifted_back = |j: usize| match shift.image(j) {
            (to, 1) => self.word[to],
            (to, factor) => field.mul(field.inverse(factor), self.word[to]),
        };
        message.clear();
        message.extend(self.pivots.iter().map(|&j| shifted_back(j)));
        self.probes.iter().all(|&j| {
            let terms = self.basis.rows().iter().zip(&*message).map(|(row, &factor)| field.mul(factor, row[j]));
            field.sum(terms) == shifted_back(j)
        })
    }

    /// What a map of the positions does to messages, or `None` if it takes a row out of the code.
    fn action(&self, images: &[(usize, u8)]) -> Option<Matrix> {
        let (field, mut image) = (self.basis.field(), vec![0; images.len()]);
        let messages = self.basis.rows().iter().map(|row| {
            row.iter().zip(images).for_each(|(&symbol, &(to, factor))| image[to] = field.mul(factor, symbol));
            let message = Vec::from_iter(self.pivots.iter().map(|&j| image[j]));
            (self.basis.combination(message.iter().copied()) == image).then_some(message)
        });
        Some(Matrix::new(field, self.pivots.len(), messages.collect::<Option<_>>()?))
    }
}
