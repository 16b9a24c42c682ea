//! The limits on what is computed of one code.

limits! {
    LISTED_DIMENSION = 24, "the dimension of a code whose words are listed";
    LISTED_BITS = 1 << 24, "the size in bits of the listed words of one weight";
    LIGHT_WORDS = 1_000_000, "the number of words in a `light-words` table";
    SUBCODE_WORDS = 1 << 28, "the number of words and counts in all subcodes";
    CANDIDATE_POINTS = 128, "the number of words that could be points of a system";
    ENCODER_ROW_BITS = 128, "the number of bits in one row of an encoder";
    ENCODER_BRANCH_BITS = 24, "the memory of an encoder plus its inputs";
    ENCODER_NODES = 1 << 22, "an encoder's states times one more than its outputs";
    GREEDY_STEPS = 1 << 32, "the number of steps in a greedy construction";
    COSET_CLASSES = 100_000, "the number of classes of cosets";
    SPECTRUM_BITS = 1 << 30, "the size in bits of a spectrum";
    TRELLIS_LENGTH = 1 << 16, "the length of a code counted on its trellis";
    TRELLIS_BYTES = 1 << 27, "the bytes of trellis states in one thread";
    TRELLIS_TABLE_BYTES = 1 << 28, "the bytes of the branches of a trellis";
    TRELLIS_SECTIONS = 1 << 16, "the number of sections in a `trellis` table";
}
