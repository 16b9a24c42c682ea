//! Polynomials, CRC names and weight enumerators, as people write them.
