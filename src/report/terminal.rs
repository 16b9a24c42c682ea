//! A table in aligned columns.

use comfy_table::{CellAlignment, presets};

use crate::quantity::table::Table;

pub fn render(table: &Table) -> String {
    // A control character in a label could rewrite the screen.
    let shown = |text: &str| text.replace(char::is_control, " ");
    let mut view = comfy_table::Table::new();
    view.load_style(presets::NOTHING).set_header(table.names().map(shown));
    view.add_rows(table.rows.iter().map(|row| row.iter().map(|cell| shown(cell))));
    for (place, column) in view.column_iter_mut().zip(&table.columns) {
        place.set_padding((0, 2));
        place.set_cell_alignment(if column.holds.is_number() { CellAlignment::Right } else { CellAlignment::Left });
    }
    view.lines().map(|line| format!("{}\n", line.trim_end())).collect()
}
