//! A JSON Schema of experiment files, made from the catalogues, for completion and checking in editors.

use serde_json::{Map, Value, json};

use super::grammar::{self, KeyShape, Word};
use crate::catalogue;
use crate::code::families::FAMILIES;
use crate::code::steps::STEPS;
use crate::keys::{Key, KeyType};
use crate::spectrum::methods;

type Properties = Map<String, Value>;

/// Draft 7, which the TOML plug-ins of editors read.
pub fn schema() -> Value {
    let each = |item: Value| json!({ "type": "object", "additionalProperties": item });
    let families = FAMILIES.iter().map(|it| variant(grammar::CODE, it.name, it.summary(), it.keys()));
    let kinds = catalogue::kinds().map(|it| variant(grammar::TABLE, it.name, it.summary(), it.keys()));
    let mut top = words(grammar::EXPERIMENT);
    refine(&mut top, "codes", each(json!({ "anyOf": families.collect::<Value>() })));
    refine(&mut top, "channels", each(closed(words(grammar::CHANNEL))));
    refine(&mut top, "tables", each(json!({ "anyOf": kinds.collect::<Value>() })));
    refine(&mut top, "plots", each(closed(words(grammar::PLOT).into_iter().chain(words(grammar::LAYER)).collect())));

    let steps = STEPS.iter().map(|it| (it.name.to_owned(), described(closed(keys(it.keys())), it.summary())));
    let step_names: Vec<&str> = STEPS.iter().map(|step| step.name).collect();
    let end = json!({ "type": ["integer", "string"] });
    let range = closed(["from", "to", "step"].into_iter().map(|name| (name.to_owned(), end.clone())).collect());
    let mut root = closed(top);
    root["$schema"] = "http://json-schema.org/draft-07/schema#".into();
    root["title"] = "weightlab experiment".into();
    root["definitions"] = json!({
        "integers": one_or_list(json!({ "anyOf": [end, range] })),
        "steps": one_or_list(json!({ "anyOf": [{ "enum": step_names }, closed(steps.collect())] })),
        "published": one_or_list(json!({ "anyOf": [{ "type": "string" }, closed(words(grammar::PUBLISHED))] })),
        "method": { "enum": methods().map(|method| method.name).collect::<Value>() },
    });
    root
}

/// One family or table kind. The first of the `common` words names it.
fn variant(common: &[Word], name: &str, summary: &str, own: &[Key]) -> Value {
    let mut properties: Properties = words(common).into_iter().chain(words(grammar::SWEEP)).chain(keys(own)).collect();
    properties[common[0].name] = json!({ "const": name, "description": summary });
    for shared in ["steps", "published", "method"] {
        refine(&mut properties, shared, reference(shared));
    }
    // Labels are keys of the user's own.
    let known = json!({ "propertyNames": { "enum": properties.keys().collect::<Vec<_>>() } });
    json!({ "type": "object", "required": [common[0].name], "properties": properties, "if": { "required": ["labels"] }, "else": known })
}

fn words(words: &[Word]) -> Properties {
    let text = json!({ "type": "string" });
    let shape = |shape| match shape {
        KeyShape::Text => text.clone(),
        KeyShape::Flag => json!({ "type": "boolean" }),
        KeyShape::Integer => json!({ "type": "integer" }),
        KeyShape::Texts => one_or_list(text.clone()),
        KeyShape::Named => json!({ "type": "object", "additionalProperties": text }),
        KeyShape::Mixed => json!({}),
    };
    words.iter().map(|word| (word.name.to_owned(), described(shape(word.shape), word.help))).collect()
}

fn keys(keys: &[Key]) -> Properties {
    let shape = |holds| match holds {
        KeyType::Integer | KeyType::Integers | KeyType::Polynomial => reference("integers"),
        KeyType::Flag => one_or_list(json!({ "type": ["boolean", "string"] })),
        KeyType::Choice(choices) => {
            one_or_list(json!({ "anyOf": [{ "enum": choices }, { "type": "string", "pattern": "[{]" }] }))
        }
        KeyType::File => one_or_list(json!({ "type": "string" })),
        KeyType::Text | KeyType::Rows => json!({}),
    };
    keys.iter().map(|key| (key.name.to_owned(), described(shape(key.holds), &key.help))).collect()
}

/// Gives a property a closer shape, and keeps its description.
fn refine(properties: &mut Properties, name: &str, shape: Value) {
    if let Some(property) = properties.get_mut(name) {
        *property = described(shape, property["description"].as_str().unwrap_or_default());
    }
}

fn described(mut shape: Value, help: &str) -> Value {
    shape["description"] = help.into();
    shape
}

/// Draft 7 ignores whatever stands beside a bare reference.
fn reference(name: &str) -> Value {
    json!({ "allOf": [{ "$ref": format!("#/definitions/{name}") }] })
}

fn one_or_list(item: Value) -> Value {
    json!({ "anyOf": [item, { "type": "array", "items": item }] })
}

fn closed(properties: Properties) -> Value {
    json!({ "type": "object", "properties": properties, "additionalProperties": false })
}
