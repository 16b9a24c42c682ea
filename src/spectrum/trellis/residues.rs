//! Counts too large for a machine word: one pass for each of some coprime moduli, joined by the
//! Chinese remainder theorem. The passes are independent, so they are units of work.

use num_bigint::BigUint;
use num_integer::Integer;

use crate::work::Tally;

/// Every modulus lies just below 2^this.
pub const MODULUS_BITS: usize = 40;

/// 2^this many residues can be added up in a machine word.
pub const MOST_MERGED: usize = 63 - MODULUS_BITS;

/// How many moduli a code of this dimension needs, if a coset has 2^`free` words and a state up to 2^`paths` paths.
pub fn moduli_needed(dimension: usize, free: usize, paths: usize) -> usize {
    // A unit adds up the counts of up to 2^24 cosets in 128 bits.
    if paths < 64 && free < 104 { 0 } else { dimension / (MODULUS_BITS - 1) + 1 }
}

pub struct Moduli {
    each: Vec<u64>,
    product: BigUint,
}

impl Moduli {
    pub fn new(count: usize) -> Self {
        let mut each: Vec<u64> = Vec::new();
        let mut candidate = (1 << MODULUS_BITS) - 1;
        while each.len() < count {
            each.extend(each.iter().all(|modulus| modulus.gcd(&candidate) == 1).then_some(candidate));
            candidate -= 2;
        }
        Self { product: each.iter().copied().map(BigUint::from).product(), each }
    }

    /// The modulus of one pass. Without any, the one pass is exact.
    pub fn get(&self, pass: usize) -> Option<u64> {
        self.each.get(pass).copied()
    }

    /// What the counts of one pass add to the whole.
    pub fn share(&self, pass: usize, counts: Vec<u128>) -> Tally {
        let Some(modulus) = self.get(pass).map(BigUint::from) else { return Tally::from_counts(counts) };
        let others = &self.product / &modulus;
        let inverse = others.modinv(&modulus).expect("the moduli are coprime");
        Tally::from_counts(counts.into_iter().map(|count| count * &inverse % &modulus * &others))
    }

    /// The counts themselves, from the sum of all shares.
    pub fn counts(&self, shares: Tally) -> Tally {
        match self.each.is_empty() {
            true => shares,
            false => shares.iter().map(|(weight, sum)| (weight, sum % &self.product)).collect(),
        }
    }
}
