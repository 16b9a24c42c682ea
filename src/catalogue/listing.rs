//! All that can be named, described from the catalogues themselves.

use super::QUESTIONS;
use crate::algebra::expression::FUNCTIONS;
use crate::code::families::FAMILIES;
use crate::code::steps::STEPS;
use crate::keys::{Key, KeyType, phrase};
use crate::quantity::table::Table;
use crate::quantity::{DeclaredColumn, Kind};
use crate::spectrum::methods;

/// One entry of the [`catalogue`].
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Item {
    /// `family`, `step`, `method`, `table kind` or `function`.
    pub group: &'static str,
    /// For a table kind, the question that it helps to answer.
    pub question: Option<&'static str>,
    /// The name by which it is asked for.
    pub name: &'static str,
    /// What it is, in one phrase.
    pub summary: &'static str,
    /// One use of it.
    pub example: String,
    /// A row for each of its keys, and for each column of a table kind.
    pub details: Table,
}

/// Every family, step, spectrum method, table kind and function of expressions, with its help.
///
/// ```
/// let all = weightlab::catalogue();
/// let hsiao = all.iter().find(|item| item.name == "hsiao").unwrap();
/// assert_eq!((hsiao.group, hsiao.details.rows[0][0].as_str()), ("family", "k"));
/// ```
pub fn catalogue() -> Vec<Item> {
    let item = |group, name, summary, example, keys: &[Key], columns: &[DeclaredColumn]| {
        let rows = keys.iter().map(key_row).chain(columns.iter().map(column_row));
        let details = Table::of_text(["name", "is", "type", "meaning"], rows);
        Item { group, question: None, name, summary, example, details }
    };
    let mut all = Vec::new();
    for it in FAMILIES {
        all.push(item("family", it.name, it.summary(), format!("{} {}", it.name, it.example), it.keys(), &[]));
    }
    for it in STEPS {
        all.push(item("step", it.name, it.summary(), format!("steps = [{}]", it.example), it.keys(), &[]));
    }
    for it in methods() {
        all.push(item("method", it.name, it.summary, format!("--method {}", it.name), &[], &[]));
    }
    for &(question, kinds) in QUESTIONS {
        for it in kinds {
            let kind = item("table kind", it.name, it.summary(), kind_example(it), it.keys(), &it.columns());
            all.push(Item { question: Some(question), ..kind });
        }
    }
    for it in FUNCTIONS {
        all.push(item("function", it.name, it.help, format!("{}({})", it.name, it.arguments), &[], &[]));
    }
    all
}

/// The keys of a table of this kind, as TOML.
fn kind_example(kind: &Kind) -> String {
    let pairs = kind.example.split_whitespace().filter_map(|word| word.split_once('=')).map(|(key, value)| {
        let bare =
            value.parse::<i64>().is_ok_and(|number| number.to_string() == value) || ["true", "false"].contains(&value);
        if bare { format!("{key} = {value}") } else { format!("{key} = \"{value}\"") }
    });
    [format!("kind = \"{}\"", kind.name)].into_iter().chain(pairs).collect::<Vec<_>>().join(", ")
}

fn key_row(key: &Key) -> [String; 4] {
    let holds = match key.holds {
        KeyType::Choice(choices) => choices.join(", "),
        other => format!("{other:?}").to_lowercase(),
    };
    [key.name.to_owned(), if key.required { "required key" } else { "key" }.to_owned(), holds, key.help.clone()]
}

fn column_row(column: &DeclaredColumn) -> [String; 4] {
    let role = if column.key { "key column" } else { "column" };
    let condition =
        if column.with.is_empty() { String::new() } else { format!("with `{}`: ", column.with.join("` or `")) };
    [
        column.name.to_owned(),
        role.to_owned(),
        format!("{:?}", column.holds).to_lowercase(),
        condition + &phrase(column.doc),
    ]
}
