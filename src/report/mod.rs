//! Views of tables: for the terminal, for documents, as plots and as one HTML page.

mod document;
mod element;
mod json;
mod markup;
mod page;
mod plot;
pub mod reference;
mod terminal;

pub use document::document;
pub use json::row_object;
pub use page::{SIGNATURE, page};
#[cfg(feature = "python")]
pub use plot::draw;
pub use plot::figures;

use crate::quantity::table::Table;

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
    let readable = || table.keeping(|column| column.holds != crate::quantity::table::ColumnType::Float);
    match format {
        Format::Table => terminal::render(&readable()),
        Format::Csv => table.to_csv(),
        Format::Json => json::render(table),
        Format::Markdown => markup::markdown(&readable()),
        Format::Latex => markup::latex(&readable()),
    }
}
