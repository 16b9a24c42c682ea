//! Views of tables, for the terminal and for documents.

mod json;
mod markup;
mod terminal;

pub use json::row_object;

use crate::table::Table;

#[derive(Clone, Copy, Debug, Default, PartialEq, clap::ValueEnum)]
pub enum Format {
    #[default]
    Table,
    Csv,
    Json,
    Markdown,
    Latex,
}

/// The table as text that ends with a line end.
pub fn render(table: &Table, format: Format) -> String {
    // Logarithms are for programs; people read the number itself.
    let readable = || table.keeping(|column| column.holds != crate::table::Holds::Float);
    match format {
        Format::Table => terminal::render(&readable()),
        Format::Csv => table.to_csv(),
        Format::Json => json::render(table),
        Format::Markdown => markup::markdown(&readable()),
        Format::Latex => markup::latex(&readable()),
    }
}
