//! One of several matrices in a text: a member of a JSON object, or the value that a program gives to a name.

use serde_json::Value as Json;

use crate::{Error, Result};

/// The text of the chosen matrix alone, or `None` if the whole text is to be read.
pub fn pick(name: &str, text: &str, part: Option<&str>) -> Result<Option<String>> {
    let json = text.trim_start().starts_with('{').then(|| serde_json::from_str::<Json>(text).ok()).flatten();
    match (json, part) {
        (Some(json), _) => member(&json, part).map(Some).map_err(|error| Error::in_file(name, error)),
        (None, Some(part)) => match assignment(text, part) {
            Some(picked) => Ok(Some(picked)),
            None => Err(Error::in_file(name, format!("nothing is assigned to `{part}` here; check `part`"))),
        },
        (None, None) => Ok(None),
    }
}

fn member(json: &Json, part: Option<&str>) -> Result<String> {
    let (mut matrices, mut pending) = (Vec::new(), vec![(String::new(), json)]);
    while let Some((path, value)) = pending.pop() {
        let inner = |key: &dyn std::fmt::Display| format!("{path}{}{key}", if path.is_empty() { "" } else { "." });
        match value {
            Json::Object(members) => pending.extend(members.iter().rev().map(|(key, value)| (inner(key), value))),
            Json::Array(items) if items.first().is_some_and(Json::is_object) => {
                pending.extend(items.iter().enumerate().rev().map(|(i, item)| (inner(&i), item)))
            }
            Json::Array(rows)
                if rows.first().is_some_and(|row| row.is_array() || row.is_string()) || part.is_some() =>
            {
                matrices.push((path, value))
            }
            _ => {}
        }
    }
    let names: Vec<String> = matrices.iter().map(|(path, _)| path.clone()).collect();
    matrices.retain(|(path, _)| part.is_none_or(|part| path == part || path.ends_with(&format!(".{part}"))));
    match (&matrices[..], part) {
        ([(_, matrix)], _) => Ok(matrix.to_string()),
        ([], Some(part)) => Err(Error::unknown("member", part, names)),
        ([], None) => Err(Error::invalid("no member of this object is a list of rows")),
        _ => {
            Err(Error::invalid(format!("there are several matrices here; give `part` as one of {}", names.join(", "))))
        }
    }
}

/// The lines from each that starts to assign to `part` up to one that assigns to another name, on their own numbers.
fn assignment(text: &str, part: &str) -> Option<String> {
    let (mut picked, mut is_inside, mut is_found) = (String::new(), false, false);
    for line in text.lines() {
        if let Some((left, _)) = line
            .split_once('=')
            .filter(|(left, _)| !left.contains([',', ']']) || left.contains(part) || left.trim_end().ends_with(']'))
        {
            is_inside = left.split(|c: char| !c.is_alphanumeric() && c != '_').any(|word| word == part);
        }
        is_found |= is_inside;
        picked.extend([if is_inside { line } else { "" }, "\n"]);
    }
    is_found.then_some(picked)
}
