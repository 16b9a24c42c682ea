//! A table before its digits are fixed.

use super::layout::NamedCase;
use crate::algebra::expression::Value;
use crate::quantity::Rows;
use crate::quantity::table::Column;

pub struct Draft<'a> {
    pub columns: Vec<Column>,
    pub rows: Rows,
    pub cases: Vec<&'a NamedCase<'a>>,
    /// The case that each row came from, ascending.
    pub origins: Vec<usize>,
    /// The number of columns before those of expressions.
    pub computed: usize,
    /// What `where` says of each row, if there is one.
    pub wanted: Vec<Value>,
}

impl<'a> Draft<'a> {
    pub fn new(columns: Vec<Column>, cases: Vec<&'a NamedCase<'a>>) -> Self {
        Self { computed: columns.len(), columns, rows: Vec::new(), cases, origins: Vec::new(), wanted: Vec::new() }
    }

    /// As `p=1e-3, weight=4`.
    pub fn describe(&self, row: usize) -> String {
        let keys =
            self.columns.iter().zip(&self.rows[row]).filter(|(column, value)| column.key && **value != Value::Null);
        keys.map(|(column, value)| format!("{}={value}", column.name)).collect::<Vec<_>>().join(", ")
    }
}
