//! Columns as the fields of a struct, so that the compiler checks every use.

use num_bigint::{BigInt, BigUint};

use super::table::{Column, ColumnType};
use crate::algebra::expression::Value;
use crate::algebra::{Rational, Real};

/// A column that a quantity fills.
#[derive(Clone, Debug)]
pub(crate) struct DeclaredColumn {
    pub name: &'static str,
    pub holds: ColumnType,
    pub doc: &'static str,
    /// Whether it tells the rows of one case apart.
    pub key: bool,
    /// If there are any, the column is left out unless one of these keys is given.
    pub with: &'static [&'static str],
    /// Whether an experiment may have used its name before it was added, and so keeps its own column.
    #[cfg_attr(not(feature = "cli"), allow(dead_code))]
    pub yields: bool,
}

impl DeclaredColumn {
    pub fn is_shown(&self, is_given: impl Fn(&str) -> bool) -> bool {
        self.with.is_empty() || self.with.iter().any(|key| is_given(key))
    }

    pub fn column(&self) -> Column {
        Column { name: self.name.to_owned(), holds: self.holds, key: self.key }
    }
}

/// The type of a field in [`columns!`]: one cell, or the cells of another such struct. `None` leaves them empty.
pub(crate) trait Cells {
    fn declare(name: &'static str, doc: &'static str) -> Vec<DeclaredColumn>;
    fn push(self, row: &mut Vec<Value>);
}

/// A struct whose fields are columns. Declare one with [`columns!`].
pub(crate) trait Row: Cells + Sized + 'static {
    fn columns() -> Vec<DeclaredColumn> {
        Self::declare("", "")
    }

    fn values(self) -> Vec<Value> {
        let mut row = Vec::new();
        self.push(&mut row);
        row
    }
}

macro_rules! cells {
    ($($holds:ident: $($type:ty),+;)*) => {$($(
        impl Cells for $type {
            fn declare(name: &'static str, doc: &'static str) -> Vec<DeclaredColumn> {
                vec![DeclaredColumn { name, holds: ColumnType::$holds, doc, key: false, with: &[], yields: false }]
            }

            fn push(self, row: &mut Vec<Value>) {
                row.push(self.into());
            }
        }
    )+)*};
}

cells! {
    Integer: usize, u64;
    Count: BigUint, BigInt;
    Real: Rational, Real;
    Flag: bool;
    Text: String, &'static str;
}

impl<T: Cells> Cells for Option<T> {
    fn declare(name: &'static str, doc: &'static str) -> Vec<DeclaredColumn> {
        T::declare(name, doc)
    }

    fn push(self, row: &mut Vec<Value>) {
        match self {
            Some(cells) => cells.push(row),
            None => row.resize(row.len() + T::declare("", "").len(), Value::Null),
        }
    }
}

/// The row of a quantity that has no column of its own.
impl Cells for () {
    fn declare(_: &'static str, _: &'static str) -> Vec<DeclaredColumn> {
        Vec::new()
    }

    fn push(self, _: &mut Vec<Value>) {}
}

impl Row for () {}

/// Declares a row. Each field is a column, with its doc comment as its help and a type that implements [`Cells`].
///
/// `#[key]` marks a column that tells the rows of one case apart, and `#[with(witness)]` one that is left out
/// unless the key `witness` is given, or any one of several. Mark a column that is added to a released kind
/// with `#[yields]`, so that it gives way to an expression or a label of the same name.
macro_rules! columns {
    ($(#[$about:meta])* $visibility:vis struct $name:ident {
        $($(#[$($attribute:tt)*])* $column:ident: $type:ty,)*
    }) => {
        $(#[$about])*
        #[derive(Clone, Debug)]
        // Columns have names such as `A4`, and a field that is a struct of columns needs no help of its own.
        #[allow(non_snake_case, clippy::empty_docs)]
        #[non_exhaustive]
        $visibility struct $name {
            $(#[doc = concat!($($crate::quantity::column_doc!($($attribute)*)),*)] pub $column: $type,)*
        }

        impl $crate::quantity::Cells for $name {
            fn declare(_: &'static str, _: &'static str) -> Vec<$crate::quantity::DeclaredColumn> {
                let mut all = Vec::new();
                $(
                    let (_first, doc) = (all.len(), concat!($($crate::quantity::column_doc!($($attribute)*)),*));
                    all.extend(<$type as $crate::quantity::Cells>::declare(stringify!($column), doc));
                    $($crate::quantity::column_attribute!(all[_first], $($attribute)*);)*
                )*
                all
            }

            fn push(self, row: &mut Vec<$crate::algebra::expression::Value>) {
                $($crate::quantity::Cells::push(self.$column, row);)*
            }
        }

        impl $crate::quantity::Row for $name {}
    };
}
pub(crate) use columns;

macro_rules! column_doc {
    (doc = $line:literal) => {
        $line
    };
    ($($other:tt)*) => {
        ""
    };
}
pub(crate) use column_doc;

macro_rules! column_attribute {
    ($column:expr, doc = $line:literal) => {};
    ($column:expr, key) => {
        $column.key = true
    };
    ($column:expr, yields) => {
        $column.yields = true
    };
    ($column:expr, with($($key:ident),+)) => {
        $column.with = &[$(stringify!($key)),+]
    };
}
pub(crate) use column_attribute;

/// A list in one cell.
pub(crate) fn spaced<T: ToString>(items: impl IntoIterator<Item = T>) -> String {
    items.into_iter().map(|item| item.to_string()).collect::<Vec<_>>().join(" ")
}
