//! All that an experiment can name, described from the catalogues themselves.

use super::kind::{Field, Kind};
use super::kinds::KINDS;
use crate::algebra::expression::FUNCTIONS;
use crate::code::families::FAMILIES;
use crate::code::steps::STEPS;
use crate::keys::{Key, Type};
use crate::spectrum::METHODS;
use crate::table::Table;

pub struct Item {
    pub group: &'static str,
    pub name: &'static str,
    pub summary: &'static str,
    pub example: String,
    /// Its keys, and a table kind's columns.
    pub details: Table,
}

pub fn items() -> Vec<Item> {
    let item = |group, name, summary, example, keys: &[Key], fields: &[Field]| {
        let rows = keys.iter().map(key_row).chain(fields.iter().map(field_row));
        Item { group, name, summary, example, details: Table::of_text(["name", "is", "type", "meaning"], rows) }
    };
    let families = FAMILIES
        .iter()
        .map(|it| item("family", it.name, it.summary, format!("{} {}", it.name, it.example), it.keys, &[]));
    let steps =
        STEPS.iter().map(|it| item("step", it.name, it.summary, format!("steps = [{}]", it.example), it.keys, &[]));
    let methods =
        METHODS.iter().map(|it| item("method", it.name, it.summary, format!("--method {}", it.name), &[], &[]));
    let kinds = KINDS.iter().map(|it| item("table kind", it.name, it.summary, kind_example(it), it.keys, it.columns));
    let functions = FUNCTIONS
        .iter()
        .map(|it| item("function", it.name, it.help, format!("{}({})", it.name, it.arguments), &[], &[]));
    families.chain(steps).chain(methods).chain(kinds).chain(functions).collect()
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
        Type::Choice(choices) => choices.join(", "),
        other => format!("{other:?}").to_lowercase(),
    };
    [key.name.to_owned(), if key.required { "required key" } else { "key" }.to_owned(), holds, key.help.to_owned()]
}

fn field_row(field: &Field) -> [String; 4] {
    let role = if field.key { "key column" } else { "column" };
    let help = field.needs.map_or(field.help.to_owned(), |key| format!("with `{key}`: {}", field.help));
    [field.name.to_owned(), role.to_owned(), format!("{:?}", field.holds).to_lowercase(), help]
}
