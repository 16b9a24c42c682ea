//! Families, steps and deduced spectra, against GUAVA.
