//! The keys of an experiment file that belong to no family, step or table kind.
//!
//! The reader, the JSON Schema and the reference all take them from here.

/// What a key holds, as far as a schema needs to know.
#[derive(Clone, Copy)]
pub enum Shape {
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
    pub shape: Shape,
    pub help: &'static str,
}

const fn word(name: &'static str, shape: Shape, help: &'static str) -> Word {
    Word { name, shape, help }
}

pub fn names(words: &[Word]) -> Vec<&'static str> {
    words.iter().map(|word| word.name).collect()
}

pub const EXPERIMENT: &[Word] = &[
    word("title", Shape::Text, "what the report calls the experiment"),
    word("publication", Shape::Text, "the citation of the publication whose printed values it checks"),
    word("long", Shape::Flag, "run it only with --long, or when its file is named"),
    word("notes", Shape::Mixed, "the errata about formulas to show: a file, or { file, tables }"),
    word("codes", Shape::Mixed, "the codes, each as [codes.NAME]"),
    word("channels", Shape::Mixed, "the channels, each as [channels.NAME]"),
    word("tables", Shape::Mixed, "the tables, each as [tables.NAME]"),
    word("plots", Shape::Mixed, "the plots of the report, each as [plots.NAME]"),
];

pub const CODE: &[Word] = &[
    word("family", Shape::Text, "the family, whose keys stand beside it"),
    word("steps", Shape::Mixed, "steps applied in order, each a name or { name = { keys } }"),
];

/// The keys by which any code or table lists cases.
pub const SWEEP: &[Word] = &[
    word("cases", Shape::Mixed, "cases one by one: a list of tables of keys, or a CSV file with a column per key"),
    word("labels", Shape::Texts, "further keys of your own, which become columns and can be used in formulas"),
    word("ignore", Shape::Texts, "columns of the CSV file of cases to skip"),
];

pub const CHANNEL: &[Word] = &[word(
    "p",
    Shape::Mixed,
    "symbol error probabilities, read exactly: a list, { from, to, per_decade } or { from, to, step }",
)];

pub const TABLE: &[Word] = &[
    word("kind", Shape::Text, "the table kind, whose keys stand beside it"),
    word("title", Shape::Text, "what the report calls the table"),
    word("codes", Shape::Texts, "the names of its codes"),
    word("channel", Shape::Text, "the name of its channel"),
    word("method", Shape::Text, "forces a method for the spectra"),
    word("columns", Shape::Named, "further columns, each an exact expression"),
    word("where", Shape::Text, "keeps the rows in which this expression is true"),
    word("drop", Shape::Texts, "columns to leave out of the stored table"),
    word("expect", Shape::Texts, "columns that must be true in every row, or the check fails"),
    word("published", Shape::Mixed, "printed values to check against: a CSV file, a table of keys, or a list of these"),
];

pub const PUBLISHED: &[Word] = &[
    word("file", Shape::Text, "the CSV file of printed values"),
    word("only", Shape::Mixed, "takes only the cells that have these values in these columns of the file"),
    word("names", Shape::Named, "the table's name for a key or quantity of the file"),
    word("ignore", Shape::Texts, "key columns of the file that the table lacks"),
    word(
        "unordered",
        Shape::Mixed,
        "keys whose printed numbering is not ours, so that rows match as a multiset; { key = name } shares a numbering",
    ),
    word("rows", Shape::Text, "compares only the table's rows in which this expression is true"),
    word("require", Shape::Named, "for a quantity, a further condition on the row, `printed` and `printed_most`"),
    word("decimals", Shape::Integer, "the places that a number printed with fewer stands for"),
    word("decimal_mark", Shape::Text, "\".\" or \",\", where the file does not give it away"),
];

/// The keys of a plot, beside those of its first layer.
pub const PLOT: &[Word] = &[
    word("title", Shape::Text, "the caption"),
    word("x_label", Shape::Text, "the text along the bottom"),
    word("y_label", Shape::Text, "the text along the side"),
    word("log", Shape::Text, "the logarithmic axes: x, y, xy or none; by default those whose values span decades"),
    word("x_range", Shape::Mixed, "the two ends of the x axis"),
    word("y_range", Shape::Mixed, "the two ends of the y axis"),
    word("also", Shape::Mixed, "further layers, which take `table` and `x` from the first unless they have their own"),
];

pub const LAYER: &[Word] = &[
    word("table", Shape::Text, "a table of the same experiment"),
    word("x", Shape::Text, "a stored column, or an expression over stored columns"),
    word("y", Shape::Texts, "the same, or a list of them"),
    word("by", Shape::Texts, "the columns that tell curves apart; by default `code` and as few other keys as will do"),
    word("where", Shape::Text, "draws only the rows in which this expression is true"),
    word("style", Shape::Text, "lines, dashes, points or both; the default, both, marks the points of a short line"),
    word("label", Shape::Texts, "the legend's name for each `y`"),
    word("binomial", Shape::Flag, "draws the binomial distribution beside each spectrum"),
];
