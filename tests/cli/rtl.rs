//! Whole files of RTL and C, against a simulator or a compiler.
