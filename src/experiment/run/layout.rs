//! The cases of a table, and the columns that name them.

use std::sync::Arc;

use crate::algebra::expression::{Value, Variables};
use crate::experiment::spec::codes::CodeSet;
use crate::experiment::spec::definition::Definition;
use crate::experiment::spec::point::Point;
use crate::keys::Args;
use crate::quantity::Case;
use crate::{Code, Error, Result, Work};

/// One code of a table: a set, and the place in it. The code itself is built on demand, since a sweep's may not
/// fit in memory together.
pub type Source<'a> = Option<(&'a CodeSet, usize)>;

/// One code with one value for each of the table's keys, and all that is known of it before anything is computed.
pub struct NamedCase<'a> {
    table: &'a Definition,
    source: Source<'a>,
    /// The code's name, its swept keys, `n`, `k` and `q`, then the table's keys.
    pub variables: Variables,
    point: Point,
    pub about: String,
}

impl NamedCase<'_> {
    pub fn args(&self) -> &Args {
        &self.point.args[0]
    }

    pub fn code(&self) -> Result<Option<Arc<Code>>> {
        self.source.map(|(set, place)| set.code(place)).transpose()
    }

    /// `code` is this case's own.
    pub fn case<'b>(&'b self, code: Option<&'b Code>, work: &'b Work) -> Case<'b> {
        Case { request: self.table.request.clone(), ..Case::new(code, &self.table.channel, work) }
    }

    /// Says which case an error belongs to, and shows it at the key that it names.
    pub fn blame(&self, error: Error) -> Error {
        self.point.blame(0, error.about(&self.about))
    }
}

/// The cases of one code.
pub struct CodeCases<'a> {
    pub cases: Vec<NamedCase<'a>>,
    /// The names of the code's variables that get a column, and those of the table's.
    pub shown: [Vec<String>; 2],
    pub about: String,
}

pub fn sources(table: &Definition) -> Vec<Source<'_>> {
    if !table.kind.takes_code() {
        return vec![None];
    }
    table.codes.iter().flat_map(|set| (0..set.points.len()).map(move |place| Some((&**set, place)))).collect()
}

/// `code` is that of `source`.
pub fn cases<'a>(table: &'a Definition, source: Source<'a>, code: Option<&Code>) -> Result<CodeCases<'a>> {
    let (variables, of_code, about) = match source.zip(code) {
        Some(((set, place), code)) => {
            let (variables, shown) = code_variables(table, set, &set.points[place], code);
            (variables, shown, format!("{} {}", set.name, set.points[place].describe()).trim_end().to_owned())
        }
        None => Default::default(),
    };
    let (declared, mut of_table, mut cases) = (table.kind.columns(), Vec::new(), Vec::new());
    for point in table.grid.points(&variables.0)? {
        for name in &point.shown {
            if code.is_some() && ["code", "n", "k", "q"].contains(&name.as_str()) {
                return Err(table.place.error(format!("`{name}` is a column of every code; choose another label")));
            }
            // A kind's own column stands for its key of that name.
            if !of_table.contains(name) && !declared.iter().any(|column| column.name == name && column.key) {
                of_table.push(name.clone());
            }
        }
        let parts = [about.clone(), point.describe()].into_iter().filter(|part| !part.is_empty());
        cases.push(NamedCase {
            table,
            source,
            variables: Variables([variables.0.clone(), point.values.0.clone()].concat()),
            about: parts.collect::<Vec<_>>().join(", "),
            point,
        });
    }
    Ok(CodeCases { cases, shown: [of_code, of_table], about })
}

/// A code's variables, and the names of those that get a column because they are swept.
fn code_variables(table: &Definition, set: &CodeSet, point: &Point, code: &Code) -> (Variables, Vec<String>) {
    let own: [(&str, Value); 4] = [
        ("code", set.name.as_str().into()),
        ("n", code.length().into()),
        ("k", code.dimension().into()),
        ("q", code.field_size().into()),
    ];
    let mut variables = point.values.clone();
    let mut shown: Vec<String> =
        point.shown.iter().filter(|name| !own.iter().any(|(known, _)| known == name)).cloned().collect();
    for (name, value) in own {
        // After a step, the family's n is not the code's.
        if let Some(given) = point.values.get(name).filter(|given| **given != value) {
            shown.extend(point.shown.iter().any(|shown| shown == name).then(|| format!("given_{name}")));
            variables.0.push((format!("given_{name}"), given.clone()));
        }
        variables.0.push((name.to_owned(), value));
    }
    let is_own_name = |name: &str| point.values.get(name).is_some() || table.columns.iter().any(|(own, _)| own == name);
    for (name, hex) in point.in_hex().into_iter().filter(|(name, _)| !is_own_name(name)) {
        let beside = shown.iter().position(|column| format!("{column}_hex") == name);
        shown.insert(beside.map_or(shown.len(), |at| at + 1), name.clone());
        variables.0.push((name, hex));
    }
    (variables, shown)
}
