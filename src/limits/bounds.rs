//! The limits on bounds and optimal codes.

limits! {
    BOUND_LENGTH = 1 << 14, "the length in a table of bounds";
    BOUND_FIELD = 1 << 16, "the size of the field in a table of bounds";
    PROGRAM_LENGTH = 1 << 10, "the length in Delsarte's linear program";
    HYPOTHESIS_LENGTH = 512, "the length of a code whose possible spectra are sought";
    HYPOTHESIS_WEIGHTS = 64, "the number of weights that such a code may have";
    FREE_COUNTS = 12, "the number of counts that the identities leave free";
    CANDIDATE_SPECTRA = 10_000_000, "the number of spectra to try";
    GROUP_LENGTH = 1024, "the length of a code whose group is sought";
    GROUP_STEPS = 1 << 34, "the number of steps in the search for a group";
    SEARCH_POINTS = 5500, "the number (q^k - 1) / (q - 1) of projective points among which a code is constructed";
    CLASSIFIED_LENGTH = 255, "the length of the codes to classify";
    CLASSIFIED_POINTS = 1 << 16, "the number (q^k - 1) / (q - 1) of projective points of the codes to classify";
    CLASSES = 200_000, "the number of classes of one length and dimension in a classification";
}
