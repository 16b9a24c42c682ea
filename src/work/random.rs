//! Random numbers that do not depend on which thread or machine runs a unit.

use rand::SeedableRng;
pub use rand_xoshiro::Xoshiro256PlusPlus as Random;

use crate::algebra::Digest;

/// One of the independent streams that a seed stands for.
pub fn stream(seed: u64, name: &str) -> Random {
    let digest = Digest::of(seed.to_le_bytes()).with(name);
    Random::from_seed(std::array::from_fn(|byte| digest.as_ref()[byte]))
}
