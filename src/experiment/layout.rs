//! The cases of a table, and the columns that name them.

use std::collections::HashSet;

use super::definition::Definition;
use super::kind::{Case, Codes};
use super::point::{Point, Variables};
use crate::algebra::expression::Value;
use crate::table::{Column, Holds};
use crate::{Code, Error, Result, Work, limits};

/// A case, with all that is known of it before anything is computed.
pub struct Named<'a> {
    pub case: Case<'a>,
    /// The code's name, its swept keys, `n`, `k` and `q`, then the table's keys.
    pub variables: Variables,
    point: Point,
    about: String,
}

impl Named<'_> {
    /// Says which case an error belongs to, and shows it at the key that it names.
    pub fn blame(&self, error: Error) -> Error {
        self.point.blame(0, error.about(&self.about))
    }

    /// Each note on the code, and the case that it is about.
    pub fn notes(&self) -> impl Iterator<Item = (&str, &str)> {
        self.case.code_if_any().into_iter().flat_map(Code::notes).map(|note| (note.as_str(), self.about.as_str()))
    }
}

/// The cases in order, and their key columns.
pub fn cases<'a>(table: &'a Definition, work: &'a Work) -> Result<(Vec<Named<'a>>, Vec<Column>)> {
    let codes = table.codes.iter().map(|set| set.points.len()).sum::<usize>().max(1);
    limits::CASES.admit(codes as u128 * table.grid.size() as u128).map_err(|error| table.place.blame(error))?;

    let (sources, mut names) = sources(table)?;
    let mut cases = Vec::new();
    for Source { code, variables, about } in sources {
        for point in table.grid.points(&variables.0)? {
            // A kind's own column stands for its key of that name.
            let own = |name: &String| table.kind.columns.iter().any(|field| field.name == name && field.key);
            if let Some(name) =
                point.shown.iter().find(|name| code.is_some() && ["code", "n", "k", "q"].contains(&name.as_str()))
            {
                return Err(table.place.error(format!("`{name}` is a column of every code; choose another label")));
            }
            names.extend(point.shown.iter().filter(|name| !own(name)).cloned());
            let about =
                [about.clone(), point.describe()].into_iter().filter(|part| !part.is_empty()).collect::<Vec<_>>();
            cases.push(Named {
                case: Case::new(code, point.args[0].clone(), &table.channel, table.request.clone(), work),
                variables: Variables([variables.0.clone(), point.values.0.clone()].concat()),
                about: about.join(", "),
                point,
            });
        }
    }
    let mut seen = HashSet::new();
    names.retain(|name| seen.insert(name.clone()));
    let column = |name: &String| {
        Column::key(name, Holds::of(cases.iter().filter_map(|named| named.variables.get(name)), Holds::Integer))
    };
    let columns = names.iter().map(column).collect();
    Ok((cases, columns))
}

struct Source<'a> {
    code: Option<&'a Code>,
    variables: Variables,
    about: String,
}

/// Each code with its variables, and the names of those that get a column.
fn sources(table: &Definition) -> Result<(Vec<Source<'_>>, Vec<String>)> {
    if table.kind.codes == Codes::None {
        return Ok((vec![Source { code: None, variables: Variables::default(), about: String::new() }], Vec::new()));
    }
    let (mut sources, mut names) = (Vec::new(), vec!["code".to_owned()]);
    for set in &table.codes {
        for (point, code) in set.points.iter().zip(set.codes()?) {
            let about = format!("{} {}", set.name, point.describe()).trim_end().to_owned();
            table.kind.admit(code).map_err(|error| table.place.blame(error.about(&about)))?;
            let own: [(&str, Value); 4] = [
                ("code", set.name.as_str().into()),
                ("n", code.length().into()),
                ("k", code.dimension().into()),
                ("q", code.field_size().into()),
            ];
            let mut variables = point.values.clone();
            names.extend(point.shown.iter().filter(|name| !own.iter().any(|(known, _)| known == name)).cloned());
            for (name, value) in own {
                // After a step, the family's n is not the code's.
                let given = point.values.get(name).filter(|given| **given != value).cloned();
                if let Some(given) = given {
                    names.extend(point.shown.iter().any(|shown| shown == name).then(|| format!("given_{name}")));
                    variables.0.push((format!("given_{name}"), given));
                }
                variables.0.push((name.to_owned(), value));
            }
            sources.push(Source { code: Some(code), variables, about });
        }
    }
    let binary = sources.iter().filter_map(|source| source.code).all(|code| code.field_size() == 2);
    names.extend(["q", "n", "k"].into_iter().skip(binary.into()).map(str::to_owned));
    Ok((sources, names))
}
