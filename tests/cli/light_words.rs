//! Light words, words outside a subcode, and the range of a distance.
