//! Vectors and matrices over GF(2) and GF(q), and Gaussian elimination.

pub mod bit_matrix;
pub mod bits;
pub mod projective;
pub mod sparse;
pub mod symbols;
pub mod word_span;
