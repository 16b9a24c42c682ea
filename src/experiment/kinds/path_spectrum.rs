//! The free distance, path spectrum and trellis size of a convolutional encoder.

use num_traits::Zero;

use crate::algebra::expression::Value;
use crate::analysis::convolutional::{Complexity, Encoder, Graph};
use crate::experiment::kind::{Case, Codes, Estimate, Field, Kind, row};
use crate::keys::{Key, Type};
use crate::table::Holds;
use crate::{Error, Result};

const MOST_TERMS: usize = 1000;

pub const PATH_SPECTRUM: Kind = Kind {
    name: "path-spectrum",
    summary: "the free distance, the path spectrum and the trellis size of a binary convolutional encoder",
    example: "octal=133,171",
    codes: Codes::None,
    channel: false,
    keys: &[
        Key::optional("octal", Type::Rows, "a row of octal polynomials for each input, the newest bit on top"),
        Key::optional(
            "generator",
            Type::Rows,
            "in place of `octal`: for each input, its rows of G_0, G_1, ... in binary",
        ),
        Key::optional("inputs", Type::Integer, "cuts a `generator` that is written on one line into this many rows"),
        Key::optional("terms", Type::Integer, "how many weights, from the free distance on; by default 10"),
    ],
    columns: &[
        Field::value("memory", Holds::Integer, "the cells of all shift registers together"),
        Field::value("d_free", Holds::Integer, "the free distance"),
        Field::key("term", Holds::Integer, "the weight less the free distance"),
        Field::value("weight", Holds::Integer, "the weight of the output"),
        Field::value("paths", Holds::Count, "the paths of that weight from the zero state to their first return"),
        Field::value("input_weight", Holds::Count, "the ones in all their inputs"),
        Field::value(
            "nodes",
            Holds::Integer,
            "the most nodes at one depth of the minimal trellis with a bit to a branch",
        ),
        Field::value("branches", Holds::Integer, "the branches in one period of that trellis"),
        Field::value(
            "comparisons",
            Holds::Integer,
            "the most comparisons that Viterbi decoding makes at one depth of it",
        ),
    ],
    estimate: |case| {
        let ((encoder, graph), terms) = (encoder(case)?, terms(case)?);
        let weights = terms + encoder.outputs * (encoder.memory() / encoder.inputs() + 1);
        Ok(Estimate { method: "state diagram", seconds: 5e-8 * (graph.size() * weights) as f64 })
    },
    rows,
};

fn terms(case: &Case) -> Result<usize> {
    Ok(case.args.optional("terms", 1..=MOST_TERMS)?.unwrap_or(10))
}

fn encoder(case: &Case) -> Result<(Encoder, Graph)> {
    let (key, inputs) = (case.args.one_of(&["octal", "generator"])?, case.args.optional("inputs", 1..=usize::MAX)?);
    let text = case.args.text(key).unwrap_or_default();
    let encoder = match (key, inputs) {
        ("generator", _) => Encoder::from_blocks(text, inputs),
        (_, None) => Encoder::from_octal(text),
        _ => return Err(Error::at_key("inputs", "`inputs` goes with `generator`; part the rows of `octal` by /")),
    };
    let both = encoder.and_then(|encoder| Graph::new(&encoder).map(|graph| (encoder, graph)));
    both.map_err(|error| Error::at_key(key, format!("{key}: {error}")))
}

fn rows(case: &Case) -> Result<Vec<Vec<Value>>> {
    let (encoder, graph) = encoder(case)?;
    let Complexity { nodes, branches, comparisons } = Complexity::of(&encoder);
    let spectrum = graph.spectrum().enumerate().skip_while(|(_, paths)| paths.count.is_zero());
    let rows = spectrum.take(terms(case)?).enumerate().map(|(term, (weight, paths))| {
        row![
            encoder.memory(),
            weight - term,
            term,
            weight,
            paths.count,
            paths.input_weight,
            nodes,
            branches,
            comparisons
        ]
    });
    Ok(rows.collect())
}
