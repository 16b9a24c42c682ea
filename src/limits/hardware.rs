//! The limits on memory codes, circuits and CRCs.

limits! {
    SEARCH_LENGTH = 1 << 14, "the length of a code to search for";
    SEARCH_COUNTERS = 1 << 26, "the counters that a search keeps";
    SEARCH_START = 1 << 34, "n 2^(n - k) in a stepwise search or one past d = 4";
    CIRCUIT_LENGTH = 1 << 14, "the length of a code to export as a circuit";
    CIRCUIT_CHECKS = 64, "the parity checks of a circuit";
    MEMORY_CHECKS = 32, "the check bits of a memory code";
    DECODER_CHECKS = 64, "the check bits of a code whose error shapes are counted";
    DECODER_PATTERNS = 1 << 22, "the errors that a named decoder corrects";
    SEARCHED_CRC_WIDTH = 32, "the width at which every CRC polynomial is tried";
}
