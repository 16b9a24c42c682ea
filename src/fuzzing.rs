//! Every parser that we wrote, as a function of text. `cargo fuzz` and a seeded test both feed them.
//!
//! `fuzz/samples/NAME/` holds good inputs for each, and whatever once broke it: those named `large` and `refused-*`.

use crate::algebra::Field;
use crate::algebra::expression::{Expression, Scope, Value};
use crate::experiment::Experiment;
use crate::experiment::check::{NumberStyle, holds};
use crate::experiment::spec::codes::CodeSet;
use crate::experiment::spec::node::Node;
use crate::experiment::spec::sheet::Sheet;
use crate::formats::polynomial::Polynomial;
use crate::formats::{counts, matrix};
use crate::{Error, Result};

/// Gives the text to the parser of that name. An error is a fine answer; a panic or a hang is not.
pub fn feed(parser: &str, text: &str) -> Result<()> {
    match parser {
        "matrix" => {
            let over = |q| matrix::Given { field: Field::new(q).ok(), ..Default::default() };
            let givens = [over(3), over(4), matrix::Given { checks: true, ..Default::default() }];
            givens
                .map(|given| matrix::read("H", text, given).map(drop))
                .into_iter()
                .reduce(Result::or)
                .unwrap_or(Ok(()))
        }
        "polynomial" => Polynomial::new("g", text).coefficients(Field::new(4)?).map(drop),
        "spectrum" => counts::read("A", text).map(drop),
        "expression" => Expression::parse(text)?.evaluate(&Sevens).map(drop),
        "printed" => holds(text, &7usize.into(), &Sevens, NumberStyle::default()).map(drop),
        "sheet" => Sheet::parse("t.csv", text, &|name| name.len() == 1).map(drop),
        "experiment" => {
            Experiment::of_node("e.toml".as_ref(), &Node::parse("e.toml".as_ref(), text.to_owned())?).map(drop)
        }
        "code" => {
            CodeSet::from_words(&text.split_whitespace().map(str::to_owned).collect::<Vec<_>>())?.single().map(drop)
        }
        _ => Err(Error::SelfCheck(format!("there is no parser `{parser}`"))),
    }
}

struct Sevens;

impl Scope for Sevens {
    fn variable(&self, _: &str) -> Result<Value> {
        Ok(7usize.into())
    }
}

#[cfg(test)]
mod tests {
    use std::path::{Path, PathBuf};

    use super::*;
    use crate::testing::{damaged, seeds};

    fn listing(folder: &Path) -> impl Iterator<Item = PathBuf> + use<> {
        folder.read_dir().unwrap().map(|entry| entry.unwrap().path())
    }

    #[test]
    fn no_parser_panics_on_damaged_input() {
        for folder in listing(&Path::new(env!("CARGO_MANIFEST_DIR")).join("fuzz/samples")) {
            let parser = folder.file_name().unwrap().to_str().unwrap();
            for path in listing(&folder) {
                let (sample, is_good) = (
                    std::fs::read_to_string(&path).unwrap(),
                    !path.file_name().unwrap().to_string_lossy().starts_with("refused"),
                );
                assert_eq!(feed(parser, sample.trim_end()).is_ok(), is_good, "{}", path.display());
                for text in
                    seeds(if is_good && !path.ends_with("large") { 300 } else { 0 }).map(|seed| damaged(&sample, seed))
                {
                    let outcome = std::panic::catch_unwind(|| feed(parser, &text).is_ok());
                    assert!(outcome.is_ok(), "the {parser} parser panics on:\n{text}");
                }
            }
        }
    }
}
