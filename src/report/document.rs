//! Several tables in a row, each under its title, for a review or a paper.

use super::{Format, markup, render};
use crate::quantity::table::Table;
use crate::{Error, Result};

/// A `tabular` cannot break across pages, so a long table becomes several.
const PAGE_ROWS: usize = 40;

pub fn document(tables: &[(String, &Table)], format: Format) -> Result<String> {
    let each = |(title, table): &(String, &Table)| match format {
        Format::Latex => {
            let pages = (0..table.rows.len().max(1)).step_by(PAGE_ROWS).map(|first| {
                let rows = table.rows.iter().skip(first).take(PAGE_ROWS).cloned().collect();
                let page = render(&Table { columns: table.columns.clone(), rows }, format);
                let title = markup::latex_text(title) + if first == 0 { "" } else { " (continued)" };
                format!("\\begin{{center}}\n\\textbf{{{title}}}\\par\\nopagebreak\\smallskip\n{page}\\end{{center}}\n")
            });
            pages.collect()
        }
        _ => format!("### {}\n\n{}", markup::markdown_text(title), render(table, format)),
    };
    match (tables, format) {
        ([(_, table)], _) => Ok(render(table, format)),
        (_, Format::Latex | Format::Markdown) => Ok(tables.iter().map(each).collect::<Vec<_>>().join("\n")),
        _ => Err(Error::invalid("this format holds one table; name it as EXPERIMENT/TABLE")),
    }
}
