//! A table as a JSON list of objects. Counts and reals are strings, since readers round large numbers.

use serde_json::{Map, Value};

use crate::quantity::table::{ColumnType, Table};

pub fn row_object(table: &Table, row: usize) -> Map<String, Value> {
    let cells = table.columns.iter().zip(&table.rows[row]).map(|(column, cell)| {
        let value = match column.holds {
            _ if cell.is_empty() => Value::Null,
            ColumnType::Integer | ColumnType::Float | ColumnType::Flag => {
                cell.parse().unwrap_or_else(|_| cell.as_str().into())
            }
            ColumnType::Count | ColumnType::Real | ColumnType::Text => cell.as_str().into(),
        };
        (column.name.clone(), value)
    });
    cells.collect()
}

pub fn render(table: &Table) -> String {
    format!("{:#}\n", (0..table.rows.len()).map(|row| row_object(table, row)).collect::<Value>())
}
