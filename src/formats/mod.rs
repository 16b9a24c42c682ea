//! Text decoding, and matrices and spectra in and out of text.

pub mod counts;
pub mod enumerator;
pub mod matrix;
pub mod polynomial;
mod rtl;
pub mod text;
pub mod workbook;
