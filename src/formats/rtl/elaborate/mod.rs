//! Runs a unit with symbols for its inputs: loops are unrolled, calls and instances are followed, and a graph is left.

mod access;
mod calls;
mod operators;
mod statements;
mod variables;
mod word;

use std::collections::{BTreeSet, HashMap};

pub use self::statements::visit;
use self::variables::{Slot, Variable};
use self::word::Word;
use super::graph::{Graph, Net, Signal};
use super::syntax::{Language, Role, Source, Unit};
use super::{Budget, Part};
use crate::Result;

/// What one run finds out, and the next needs from the start.
#[derive(Clone, Default, PartialEq)]
struct Findings<'a> {
    /// For each signal of unstated width, the places in use, and whether that is all of them.
    extents: HashMap<&'a str, (usize, bool)>,
    /// The parameters that lead to the chosen generate block, if its defaults do not.
    parameters: Option<Vec<(&'a str, i128)>>,
}

/// What is known of a call that is being followed.
#[derive(Default)]
struct Frame<'a> {
    /// The names in each open block, outermost first.
    scopes: Vec<HashMap<&'a str, usize>>,
    /// The values returned so far, each with the condition under which it is.
    returns: Vec<(Net, Word)>,
    /// The conditions of the branches that are being run.
    path: Vec<Net>,
    /// Whether a loop was left, or went on, under a condition that is not constant.
    has_unknown_jump: bool,
    result_width: usize,
    /// The module whose functions come first.
    owner: Option<&'a str>,
}

pub struct Elaborator<'a, 's> {
    source: &'s Source<'a>,
    units: &'s HashMap<&'a str, Vec<&'s Unit<'a>>>,
    block: Option<&'a str>,
    assumed: &'s [(String, String)],
    budget: &'s Budget,
    earlier: Findings<'a>,
    findings: Findings<'a>,
    graph: Graph,
    /// Beside the graph's signals.
    variables: Vec<Variable<'a>>,
    globals: HashMap<&'a str, usize>,
    frame: Frame<'a>,
    /// The frames of the callers, of which a module's is visible to its functions.
    callers: Vec<Frame<'a>>,
    /// Each change of a variable with what it replaced, so that a branch or a process can be taken back.
    journal: Vec<(Slot, Option<Net>)>,
    /// The values that parameters and ports get from the caller.
    arguments: HashMap<&'a str, calls::Argument>,
    in_process: bool,
    is_clocked: bool,
    depth: usize,
    /// Drivers that count only for a wire that has no other: initial values, and then statements not understood.
    initial_values: Vec<(usize, usize, Net)>,
    loops_given_up: usize,
    outcome: Elaborated<'a>,
}

#[derive(Default)]
pub struct Elaborated<'a> {
    /// The units that this one uses.
    pub used: BTreeSet<&'a str>,
    pub remarks: BTreeSet<String>,
}

pub fn run<'a, 's>(
    source: &'s Source<'a>,
    units: &'s HashMap<&'a str, Vec<&'s Unit<'a>>>,
    part: &Part<'a, 's>,
    assumed: &'s [(String, String)],
    budget: &'s Budget,
) -> Result<(Graph, Elaborated<'a>)> {
    let (mut earlier, mut runs) = (Findings::default(), 0);
    loop {
        let mut elaborator = Elaborator {
            source,
            units,
            block: part.block,
            assumed,
            budget,
            findings: earlier.clone(),
            earlier,
            graph: Graph::new(),
            variables: Vec::new(),
            globals: HashMap::new(),
            frame: Frame::default(),
            callers: Vec::new(),
            journal: Vec::new(),
            arguments: HashMap::new(),
            in_process: false,
            is_clocked: false,
            depth: 0,
            initial_values: Vec::new(),
            loops_given_up: 0,
            outcome: Elaborated::default(),
        };
        elaborator.outermost(part.unit);
        budget.spend(0)?;
        runs += 1;
        if elaborator.findings == elaborator.earlier || runs == 4 {
            return Ok((elaborator.graph, elaborator.outcome));
        }
        earlier = elaborator.findings;
    }
}

impl<'a> Elaborator<'a, '_> {
    fn outermost(&mut self, unit: Option<&Unit<'a>>) {
        let source = self.source;
        if let Some(unit) = unit {
            self.declare_only(&source.outside);
            let owner = unit.owner.and_then(|owner| self.units.get(owner)).map(|owners| owners[0]);
            self.declare_only(owner.map_or(&[], |owner| &owner.body));
            self.graph.signals.iter_mut().for_each(|signal| signal.is_outermost = false);
            self.in_process = unit.result.is_some();
            self.enter(unit);
        } else {
            self.run_all(&source.outside);
        }
        self.journal.clear();
        self.settle();
    }

    fn is_c(&self) -> bool {
        self.source.language == Language::C
    }

    /// Whether there is still time for this many steps.
    fn spend(&self, steps: usize) -> bool {
        self.budget.spend(steps).is_ok()
    }

    /// Turns the last value of each variable into its driver, and gives undriven wires what drivers there are.
    fn settle(&mut self) {
        for signal in 0..self.variables.len() {
            if self.graph.signals[signal].is_outermost {
                let held =
                    self.variables[signal].held.clone().into_iter().flat_map(|values| values.into_iter().enumerate());
                for (place, value) in held.filter_map(|(place, value)| Some((place, value?))) {
                    // C may reuse an argument, whose wire still stands for what came in.
                    let Signal { role, wires, .. } = &self.graph.signals[signal];
                    if *role != Some(Role::Input) || wires.get(place).is_none_or(Option::is_none) {
                        self.drive_if_free(signal, place, value);
                    }
                }
            }
        }
        for (signal, place, value) in std::mem::take(&mut self.initial_values) {
            self.drive_if_free(signal, place, value);
        }
        for signal in 0..self.variables.len() {
            let Some(unknown) = self.variables[signal].fallback else { continue };
            if self.graph.signals[signal].role != Some(Role::Input) {
                (0..self.extent(signal).min(1 << 12)).for_each(|place| self.drive_if_free(signal, place, unknown));
            }
        }
    }

    fn drive_if_free(&mut self, signal: usize, place: usize, value: Net) {
        let wire = self.graph.wire(signal, place);
        if !self.graph.is_driven(wire) && self.spend(1) {
            self.graph.drive(wire, value);
        }
    }
}
