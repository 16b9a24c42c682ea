//! A table as the CSV that is stored.

use crate::quantity::table::{Column, ColumnType, Table};
use crate::{Error, Result};

/// A spreadsheet would run text that starts with one of these, so it gets an apostrophe before it.
const ESCAPED: [char; 7] = ['=', '+', '-', '@', '\t', '\r', '\''];

fn escaped(text: &str) -> String {
    let live = text.starts_with(ESCAPED) || text.trim_start().starts_with(ESCAPED);
    format!("{}{text}", if live { "'" } else { "" })
}

fn unescaped(text: &str) -> String {
    text.strip_prefix('\'').unwrap_or(text).to_owned()
}

impl Table {
    pub(crate) fn to_csv(&self) -> String {
        let cell = |(column, cell): (&Column, &String)| match column.holds {
            ColumnType::Text => escaped(cell),
            _ => cell.clone(),
        };
        let header: Vec<String> = self.names().map(escaped).collect();
        let rows = self.rows.iter().map(|row| self.columns.iter().zip(row).map(cell).collect());
        let mut writer = csv::Writer::from_writer(Vec::new());
        for record in std::iter::once(header).chain(rows) {
            writer.write_record(record).expect("the rows are equally long");
        }
        String::from_utf8_lossy(&writer.into_inner().expect("memory takes every write")).into_owned()
    }

    /// Reads a stored table. A column that `known` does not describe is text.
    pub(crate) fn from_csv(file: &str, text: &str, known: &[Column]) -> Result<Self> {
        let damaged = |error: csv::Error| Error::in_file(file, format!("{error}; run the experiment again"));
        let mut reader = csv::Reader::from_reader(text.as_bytes());
        let column = |name: String| {
            known.iter().find(|column| column.name == name).cloned().unwrap_or(Column::value(&name, ColumnType::Text))
        };
        let columns = reader.headers().map_err(damaged)?.iter().map(unescaped).map(column).collect();
        let rows = reader.records().map(|record| Ok(record.map_err(damaged)?.iter().map(unescaped).collect()));
        Ok(Self { columns, rows: rows.collect::<Result<_>>()? })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn text_cannot_become_a_formula_and_comes_back_unchanged() {
        let cells = ["=1+1", " @A1", "'quoted", "a,\"b\"\nc", "-"];
        let table = Table::of_text(["name"], cells.map(|cell| [cell.to_owned()]));
        assert!(table.to_csv().starts_with("name\n'=1+1\n' @A1\n''quoted\n"));
        assert_eq!(Table::from_csv("t.csv", &table.to_csv(), &table.columns).unwrap(), table);
    }
}
