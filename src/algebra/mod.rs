//! Finite fields, linear algebra, exact and enclosed numbers, linear programs and expressions.

mod digest;
pub mod exact;
pub mod expression;
pub mod field;
pub mod fourier;
pub mod krawtchouk;
pub mod linear;
pub mod lp;
pub mod real;
pub mod roots;
mod walsh;

pub use digest::Digest;
pub use exact::Rational;
pub use field::Field;
pub use field::gf2m::BinaryField;
pub use field::modulus::Modulus;
pub use linear::bit_matrix::{BitMatrix, Span};
pub use linear::bits::Bits;
pub use linear::sparse::SparseMatrix;
pub use linear::symbols::Matrix;
pub use linear::word_span::WordSpan;
pub use real::Real;
pub use walsh::walsh_transform;
