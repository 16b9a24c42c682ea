//! What changed between two versions of a table, row by key.

use super::join::join;
use crate::Result;
use crate::quantity::table::{ColumnType, Table};

/// One difference. The fields that do not apply to it are empty.
#[derive(Debug, Default, PartialEq)]
pub struct Change {
    pub what: &'static str,
    pub key: String,
    pub column: String,
    pub old: String,
    pub new: String,
}

pub fn changes(old: Option<&Table>, new: Option<&Table>) -> Result<Vec<Change>> {
    let size = |table: Option<&Table>| table.map(|table| format!("{} rows", table.rows.len())).unwrap_or_default();
    let whole = |what| Ok(vec![Change { what, old: size(old), new: size(new), ..Change::default() }]);
    match (old, new) {
        (Some(old), Some(new)) if old == new => Ok(Vec::new()),
        (Some(old), Some(new)) => {
            // A logarithm only repeats the change beside it.
            let [old, new] = [old, new].map(|table| table.keeping(|column| column.holds != ColumnType::Float));
            Ok(columns(&old, &new).chain(rows(&old, &new)).collect())
        }
        (None, _) => whole("table added"),
        (_, None) => whole("table removed"),
    }
}

fn columns<'a>(old: &'a Table, new: &'a Table) -> impl Iterator<Item = Change> {
    let only_in = |what, table: &'a Table, other: &'a Table| {
        let names = table.names().filter(|&name| !other.names().any(|known| known == name));
        names.map(move |name| Change { what, column: name.to_owned(), ..Change::default() })
    };
    only_in("column removed", old, new).chain(only_in("column added", new, old))
}

fn rows(old: &Table, new: &Table) -> Vec<Change> {
    let in_new = |i: usize| Some((i, new.names().position(|name| name == old.columns[i].name)?));
    let shared = (0..old.columns.len()).filter_map(in_new);
    let (keys, values): (Vec<_>, Vec<_>) = shared.partition(|&(i, j)| old.columns[i].key && new.columns[j].key);
    let (old_keys, new_keys): (Vec<usize>, Vec<usize>) = keys.into_iter().unzip();
    let mut changes = Vec::new();
    for pair in join(&numbered_keys(old, &old_keys), &numbered_keys(new, &new_keys)) {
        match pair {
            (Some(a), Some(b)) => {
                let differing = values.iter().filter(|&&(i, j)| old.rows[a][i] != new.rows[b][j]);
                changes.extend(differing.map(|&(i, j)| Change {
                    what: "changed",
                    key: new.key_of(b),
                    column: new.columns[j].name.clone(),
                    old: old.rows[a][i].clone(),
                    new: new.rows[b][j].clone(),
                }));
            }
            (Some(a), None) => {
                changes.push(Change {
                    what: "row removed",
                    key: old.key_of(a),
                    old: cells(old, a),
                    ..Change::default()
                });
            }
            (None, Some(b)) => {
                changes.push(Change { what: "row added", key: new.key_of(b), new: cells(new, b), ..Change::default() });
            }
            (None, None) => {}
        }
    }
    changes
}

/// Rows that the shared key columns do not tell apart are paired in their order.
fn numbered_keys(table: &Table, columns: &[usize]) -> Vec<Vec<String>> {
    let mut seen = std::collections::HashMap::new();
    let key = |row: &Vec<String>| {
        let mut key: Vec<String> = columns.iter().map(|&j| row[j].clone()).collect();
        let number = *seen.entry(key.clone()).and_modify(|number| *number += 1).or_insert(0usize);
        key.push(number.to_string());
        key
    };
    table.rows.iter().map(key).collect()
}

fn cells(table: &Table, row: usize) -> String {
    let values = table.columns.iter().zip(&table.rows[row]).filter(|(column, cell)| !column.key && !cell.is_empty());
    values.map(|(column, cell)| format!("{}={cell}", column.name)).collect::<Vec<_>>().join(";")
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::quantity::table::Column;

    fn described(old: &str, new: &str) -> Vec<String> {
        let [old, new] =
            [old, new].map(|text| Table::from_csv("t", text, &[Column::key("w", ColumnType::Integer)]).unwrap());
        let changes = changes(Some(&old), Some(&new)).unwrap();
        changes.iter().map(|c| format!("{}|{}|{}|{}|{}", c.what, c.key, c.column, c.old, c.new)).collect()
    }

    #[test]
    fn rows_are_matched_by_key_and_not_by_place() {
        assert_eq!(described("w,a\n1,5\n2,6\n", "w,a\n2,6\n1,5\n"), [""; 0]);
        assert_eq!(
            described("w,a\n1,5\n2,6\n", "w,a,b\n3,9,x\n2,7,y\n"),
            ["column added||b||", "row removed|w=1||a=5|", "changed|w=2|a|6|7", "row added|w=3|||a=9;b=x"]
        );
    }
}
