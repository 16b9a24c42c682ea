//! `weightlab table`, and the digits of expression columns.
