//! The keys of an experiment file that belong to no family, step or table kind.
//!
//! The reader, the JSON Schema and the reference all take them from here.

/// What a key holds, as far as a schema needs to know.
#[derive(Clone, Copy)]
pub enum KeyShape {
    Text,
    Flag,
    Integer,
    /// One text, or a list of them.
    Texts,
    /// A table of names and texts.
    Named,
    /// More than one form; the help says which.
    Mixed,
}

pub struct Word {
    pub name: &'static str,
    pub shape: KeyShape,
    pub help: &'static str,
}

const fn word(name: &'static str, shape: KeyShape, help: &'static str) -> Word {
    Word { name, shape, help }
}

pub fn names(words: &[Word]) -> Vec<&'static str> {
    words.iter().map(|word| word.name).collect()
}

pub const EXPERIMENT: &[Word] = &[
    word("title", KeyShape::Text, "what the report calls the experiment"),
    word("publication", KeyShape::Text, "the citation of the publication whose printed values it checks"),
    word("long", KeyShape::Flag, "run it only with --long, or when its file is named"),
    word("notes", KeyShape::Mixed, "the errata about formulas to show: a file, or { file, tables }"),
    word("codes", KeyShape::Mixed, "the codes, each as [codes.NAME]"),
    word("channels", KeyShape::Mixed, "the channels, each as [channels.NAME]"),
    word("tables", KeyShape::Mixed, "the tables, each as [tables.NAME]"),
    word("plots", KeyShape::Mixed, "the plots of the report, each as [plots.NAME]"),
];

pub const CODE: &[Word] = &[
    word("family", KeyShape::Text, "the family, whose keys stand beside it"),
    word("steps", KeyShape::Mixed, "steps applied in order, each a name or { name = { keys } }"),
];

/// The keys by which any code or table lists cases.
pub const SWEEP: &[Word] = &[
    word("cases", KeyShape::Mixed, "cases one by one: a list of tables of keys, or a CSV file with a column per key"),
    word("labels", KeyShape::Texts, "further keys of your own, which become columns and can be used in formulas"),
    word("ignore", KeyShape::Texts, "columns of the CSV file of cases to skip"),
];

pub const CHANNEL: &[Word] = &[word(
    "p",
    KeyShape::Mixed,
    "symbol error probabilities, read exactly: a list, { from, to, per_decade } or { from, to, step }",
)];

pub const TABLE: &[Word] = &[
    word("kind", KeyShape::Text, "the table kind, whose keys stand beside it"),
    word("title", KeyShape::Text, "what the report calls the table"),
    word("codes", KeyShape::Texts, "the names of its codes"),
    word("channel", KeyShape::Text, "the name of its channel"),
    word("method", KeyShape::Text, "forces a method for the spectra"),
    word("columns", KeyShape::Named, "further columns, each an exact expression"),
    word("where", KeyShape::Text, "keeps the rows in which this expression is true"),
    word("drop", KeyShape::Texts, "columns to leave out of the stored table"),
    word("expect", KeyShape::Texts, "columns that must be true in every row, or the check fails"),
    word(
        "published",
        KeyShape::Mixed,
        "printed values to check against: a CSV file, a table of keys, or a list of these",
    ),
];

pub const PUBLISHED: &[Word] = &[
    word("file", KeyShape::Text, "the CSV file of printed values"),
    word("only", KeyShape::Mixed, "takes only the cells that have these values in these columns of the file"),
    word("names", KeyShape::Named, "the table's name for a key or quantity of the file"),
    word("ignore", KeyShape::Texts, "key columns of the file that the table lacks"),
    word(
        "unordered",
        KeyShape::Mixed,
        "keys whose printed numbering is not ours, so that rows match as a multiset; { key = name } shares a numbering",
    ),
    word("rows", KeyShape::Text, "compares only the table's rows in which this expression is true"),
    word("require", KeyShape::Named, "for a quantity, a further condition on the row, `printed` and `printed_most`"),
    word("decimals", KeyShape::Integer, "the places that a number printed with fewer stands for"),
    word("decimal_mark", KeyShape::Text, "\".\" or \",\", where the file does not give it away"),
];

/// The keys of a plot, beside those of its first layer.
pub const PLOT: &[Word] = &[
    word("title", KeyShape::Text, "the caption"),
    word("x_label", KeyShape::Text, "the text along the bottom"),
    word("y_label", KeyShape::Text, "the text along the side"),
    word("log", KeyShape::Text, "the logarithmic axes: x, y, xy or none; by default those whose values span decades"),
    word("x_range", KeyShape::Mixed, "the two ends of the x axis"),
    word("y_range", KeyShape::Mixed, "the two ends of the y axis"),
    word(
        "also",
        KeyShape::Mixed,
        "further layers, which take `table` and `x` from the first unless they have their own",
    ),
];

pub const LAYER: &[Word] = &[
    word("table", KeyShape::Text, "a table of the same experiment"),
    word("x", KeyShape::Text, "a stored column, or an expression over stored columns"),
    word("y", KeyShape::Texts, "the same, or a list of them"),
    word(
        "by",
        KeyShape::Texts,
        "the columns that tell curves apart; by default `code` and as few other keys as will do",
    ),
    word("where", KeyShape::Text, "draws only the rows in which this expression is true"),
    word("style", KeyShape::Text, "lines, dashes, points or both; the default, both, marks the points of a short line"),
    word("label", KeyShape::Texts, "the legend's name for each `y`"),
    word("binomial", KeyShape::Flag, "draws the binomial distribution beside each spectrum"),
];
