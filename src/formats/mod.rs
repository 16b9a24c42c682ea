//! Text decoding, and matrices in and out of text.

pub mod digit_rows;
pub mod text;
