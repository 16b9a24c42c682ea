//! Bit vectors, matrices, finite fields and exact numbers.

pub mod ball;
mod bits;
pub mod decimal;
mod digest;
pub mod enclosure;
pub mod exact;
pub mod expression;
pub mod extension;
pub mod field;
pub mod fourier;
mod gf2m;
pub mod krawtchouk;
mod matrix;
mod modulus;
pub mod projective;
pub mod roots;
mod sparse;
pub mod symbols;
mod walsh;

pub use bits::Bits;
pub use digest::Digest;
pub use exact::Rational;
pub use field::Field;
pub use gf2m::BinaryField;
pub use matrix::{BitMatrix, Span};
pub use modulus::Modulus;
pub use sparse::SparseMatrix;
pub use symbols::Matrix;
pub use walsh::walsh_transform;
