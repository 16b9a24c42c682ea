//! The paths that leave the zero state and first return to it, counted by weight.
//!
//! Paths grow one weight at a time. Within a weight the states go in the order of the branches of
//! weight zero, which have no cycle unless the encoder is catastrophic. Each weight costs one
//! addition per branch.

use std::collections::VecDeque;

use num_bigint::BigUint;
use num_traits::Zero;

use super::Encoder;
use crate::{Error, Result, limits};

/// Some paths, and the ones in all their inputs.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Paths {
    pub count: BigUint,
    pub input_weight: BigUint,
}

/// What a state or an input gives to the next state and to the output. The two parts add.
#[derive(Clone, Copy, Default)]
struct Part {
    next: usize,
    output: u128,
}

/// The state diagram.
pub struct Graph {
    outputs: usize,
    states: Vec<Part>,
    inputs: Vec<Part>,
    /// Every state, so that branches of weight zero lead forward.
    order: Vec<usize>,
}

fn sums(parts: &[Part]) -> Vec<Part> {
    parts.iter().fold(vec![Part::default()], |mut all, part| {
        all.extend(all.clone().iter().map(|it| Part { next: it.next ^ part.next, output: it.output ^ part.output }));
        all
    })
}

impl Graph {
    pub fn new(encoder: &Encoder) -> Result<Self> {
        limits::ENCODER_BRANCH_BITS.admit(encoder.memory() + encoder.inputs())?;
        limits::ENCODER_NODES.admit((encoder.outputs + 1) << encoder.memory())?;
        let (outputs, mut cells, mut inputs) = (encoder.outputs, Vec::new(), Vec::new());
        for (row, length) in encoder.rows.iter().zip(encoder.registers()) {
            let first = cells.len();
            let mut parts = (0..=length).map(|age| Part {
                next: usize::from(age < length) << (first + age),
                output: row >> (age * outputs) & u128::MAX >> (128 - outputs),
            });
            inputs.extend(parts.next());
            cells.extend(parts);
        }
        let mut graph = Self { outputs, states: sums(&cells), inputs: sums(&inputs), order: Vec::new() };
        let silent = |state| graph.branches(state).filter(|&(_, weight, _)| weight == 0).map(|(next, ..)| next);
        let mut entering = vec![0u32; graph.states.len()];
        (0..entering.len()).flat_map(silent).for_each(|next| entering[next] += 1);
        let (mut ready, mut order) = (Vec::from_iter((0..entering.len()).filter(|&it| entering[it] == 0)), Vec::new());
        while let Some(state) = ready.pop() {
            order.push(state);
            for next in silent(state) {
                entering[next] -= 1;
                ready.extend((entering[next] == 0).then_some(next));
            }
        }
        if order.len() < entering.len() {
            return Err(Error::invalid(
                "the encoder is catastrophic: an input of infinite weight has an output of finite weight. \
                 Remove the common factor of its polynomials, or its dependent row",
            ));
        }
        graph.order = order;
        Ok(graph)
    }

    pub fn size(&self) -> usize {
        self.states.len() * self.inputs.len()
    }

    /// The next state, the output weight and the input weight. Staying idle is no branch.
    fn branches(&self, state: usize) -> impl Iterator<Item = (usize, usize, u32)> {
        let from = self.states[state];
        self.inputs.iter().enumerate().skip(usize::from(state == 0)).map(move |(input, part)| {
            (from.next ^ part.next, (from.output ^ part.output).count_ones() as usize, input.count_ones())
        })
    }

    /// The paths of weight 0, 1, 2, ... without end.
    pub fn spectrum(&self) -> impl Iterator<Item = Paths> {
        let mut layers = VecDeque::from(vec![vec![Paths::default(); self.states.len()]; self.outputs + 1]);
        self.spread(0, &Paths { count: 1u8.into(), input_weight: BigUint::ZERO }, &mut layers);
        std::iter::repeat_with(move || {
            for &state in self.order.iter().filter(|&&state| state != 0) {
                let paths = std::mem::take(&mut layers[0][state]);
                if !paths.count.is_zero() {
                    self.spread(state, &paths, &mut layers);
                }
            }
            let returned = std::mem::take(&mut layers[0][0]);
            layers.rotate_left(1);
            returned
        })
    }

    fn spread(&self, state: usize, paths: &Paths, layers: &mut VecDeque<Vec<Paths>>) {
        for (next, weight, ones) in self.branches(state) {
            let longer = &mut layers[weight][next];
            longer.count += &paths.count;
            longer.input_weight += &paths.input_weight;
            (0..ones).for_each(|_| longer.input_weight += &paths.count);
        }
    }
}

#[cfg(test)]
mod tests {
    use rand::Rng;

    use super::*;
    use crate::testing::{random, seeds};

    /// Follows every input, keeping the output that is still to come in place of a state.
    fn follow(encoder: &Encoder, pending: u128, idle: &[usize], so_far: [usize; 2], found: &mut [Paths]) {
        for input in usize::from(so_far[1] == 0)..1 << encoder.inputs() {
            let chosen = |i: &usize| input >> i & 1 == 1;
            let sent = (0..encoder.inputs()).filter(chosen).fold(pending, |sum, i| sum ^ encoder.rows[i]);
            let weight = so_far[0] + (sent % (1 << encoder.outputs)).count_ones() as usize;
            let ones = so_far[1] + input.count_ones() as usize;
            let busy = |(i, length)| if chosen(&i) { length } else { idle[i].saturating_sub(1) };
            let idle: Vec<usize> = encoder.registers().enumerate().map(busy).collect();
            match found.get_mut(weight) {
                None => {}
                Some(paths) if idle.iter().all(|&steps| steps == 0) => {
                    paths.count += 1u8;
                    paths.input_weight += ones;
                }
                Some(_) => follow(encoder, sent >> encoder.outputs, &idle, [weight, ones], found),
            }
        }
    }

    #[test]
    fn it_counts_what_following_every_input_counts() {
        let mut sound = 0;
        for seed in seeds(60) {
            let mut random = random(seed);
            let rows = (0..1 + seed % 2).map(|_| random.random_range(1..1 << 9)).collect();
            let encoder = Encoder { outputs: 3, rows };
            let Ok(graph) = Graph::new(&encoder) else { continue };
            let mut found = vec![Paths::default(); 7];
            follow(&encoder, 0, &[0, 0], [0, 0], &mut found);
            assert_eq!(graph.spectrum().take(7).collect::<Vec<_>>(), found, "seed {seed}");
            sound += 1;
        }
        assert!(sound > 20);
    }

    #[test]
    fn the_standard_encoder_has_its_known_spectrum() {
        let graph = Graph::new(&Encoder::from_octal("133 171").unwrap()).unwrap();
        let terms = graph.spectrum().take(15).enumerate().filter(|(_, paths)| !paths.count.is_zero());
        let terms: Vec<String> = terms.map(|(w, it)| format!("{w}:{}:{}", it.count, it.input_weight)).collect();
        assert_eq!(terms, ["10:11:36", "12:38:211", "14:193:1404"]);
    }

    #[test]
    fn catastrophic_encoders_are_refused() {
        for text in ["6 5", "7 5 / 7 5", "1 1 / 1 1"] {
            assert!(Graph::new(&Encoder::from_octal(text).unwrap()).is_err(), "{text}");
        }
    }
}
