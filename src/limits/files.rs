//! The limits on files and matrices.

limits! {
    FILE_BYTES = 1 << 28, "the size of a file in bytes";
    LENGTH = 1 << 22, "the length of a code";
    MATRIX_ENTRIES = 1 << 32, "the number of entries in a matrix";
    MATRIX_SYMBOLS = 1 << 26, "the number of symbols in a matrix that is over GF(q), q > 2, or is written out";
    SPARSE_ENTRIES = 1 << 25, "the number of listed entries of a sparse matrix";
    FILE_NESTING = 100, "the depth of brackets or blocks in a file or a polynomial";
    POLYNOMIAL_DEGREE = 1 << 22, "the degree of a polynomial";
    POLYNOMIAL_PRODUCTS = 1 << 24, "the number of products of terms in multiplying out a polynomial";
    RTL_TOKENS = 1 << 23, "the number of tokens read in RTL or C, with macros expanded";
    RTL_STEPS = 1 << 25, "the number of steps in following RTL or C";
    ELIMINATION_STEPS = 1 << 35, "the number of steps in a Gaussian elimination";
}
