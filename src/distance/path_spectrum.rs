//! The free distance, path spectrum and trellis size of a convolutional encoder.

use num_traits::Zero;

use super::convolutional::{Complexity, Encoder, Graph};
use crate::Error;
use crate::keys::{InlineRows, not_one_of};
use crate::quantity::prelude::*;

const MOST_TERMS: usize = 1000;

keys! {
    /// The free distance, the path spectrum and the trellis size of a binary convolutional encoder.
    pub struct PathSpectrum {
        /// A row of octal polynomials for each input, the newest bit on top.
        octal: Option<InlineRows>,
        /// In place of `octal`: for each input, its rows of G_0, G_1, ... in binary.
        generator: Option<InlineRows>,
        /// Cuts a `generator` that is written on one line into this many rows.
        inputs: Option<usize>,
        /// How many weights, from the free distance on; by default 10.
        terms: Option<usize>,
    }
}

columns! {
    /// The paths of one weight.
    pub struct PathCount {
        /// The cells of all shift registers together.
        memory: usize,
        /// The free distance.
        d_free: usize,
        /// The weight less the free distance.
        #[key]
        term: usize,
        /// The weight of the output.
        weight: usize,
        /// The paths of that weight from the zero state to their first return.
        paths: BigUint,
        /// The ones in all their inputs.
        input_weight: BigUint,
        /// The most nodes at one depth of the minimal trellis with a bit to a branch.
        nodes: u64,
        /// The branches in one period of that trellis.
        branches: u64,
        /// The most comparisons that Viterbi decoding makes at one depth of it.
        comparisons: u64,
    }
}

impl Quantity for PathSpectrum {
    const NAME: &str = "path-spectrum";
    const EXAMPLE: &str = "octal=133,171";
    const NEEDS: Option<Needs> = None;
    type Row = PathCount;

    fn plan<'a>(&'a self, _: &'a Case) -> Result<Plan<'a, Vec<PathCount>>> {
        let ((encoder, graph), terms) = (self.encoder()?, within!(self.terms, 1..=MOST_TERMS)?.unwrap_or(10));
        let weights = terms + encoder.outputs * (encoder.memory() / encoder.inputs() + 1);
        let seconds = 5e-8 * (graph.size() * weights) as f64;
        let run = move |_: &_| {
            let Complexity { nodes, branches, comparisons } = Complexity::of(&encoder);
            let spectrum = graph.spectrum().enumerate().skip_while(|(_, paths)| paths.count.is_zero());
            let rows = spectrum.take(terms).enumerate().map(|(term, (weight, paths))| PathCount {
                memory: encoder.memory(),
                d_free: weight - term,
                term,
                weight,
                paths: paths.count,
                input_weight: paths.input_weight,
                nodes,
                branches,
                comparisons,
            });
            Ok(rows.collect())
        };
        Ok(Plan::new(seconds, run).by("state diagram"))
    }
}

impl PathSpectrum {
    fn encoder(&self) -> Result<(Encoder, Graph)> {
        let inputs = within!(self.inputs, 1..=usize::MAX)?;
        let (key, encoder) = match (&self.octal, &self.generator) {
            (None, Some(InlineRows(text))) => ("generator", Encoder::from_blocks(text, inputs)),
            (Some(InlineRows(text)), None) if inputs.is_none() => ("octal", Encoder::from_octal(text)),
            (Some(_), None) => {
                return Err(Error::at_key("inputs", "`inputs` goes with `generator`; part the rows of `octal` by /"));
            }
            _ => return Err(not_one_of!(self, octal, generator)),
        };
        let both = encoder.and_then(|encoder| Graph::new(&encoder).map(|graph| (encoder, graph)));
        both.map_err(|error| Error::at_key(key, format!("{key}: {error}")))
    }
}
