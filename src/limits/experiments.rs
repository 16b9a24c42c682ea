//! The limits on sweeps, tables and expressions.

limits! {
    LIST_ITEMS = 1 << 22, "the number of items in a list";
    #[cfg(feature = "cli")]
    CASES = 100_000, "the number of cases in a sweep";
    TABLE_ROWS = 2_000_000, "the number of rows in a table";
    UNFORCED_SECONDS = 12 * 3600, "the CPU seconds of one job without --force";
    DECIMAL_EXPONENT = 10_000, "the exponent of a decimal number";
    EXPRESSION_DEPTH = 200, "the depth of an expression";
    EXPRESSION_TERMS = 1_000_000, "the number of terms summed in an expression";
    NUMBER_BITS = 1 << 22, "the size in bits of a number in an expression";
    FRACTION_BITS = 1 << 19, "the size in bits of both parts of a fraction in an expression";
}
