//! Errors in symbols and bursts, under real decoders.
