//! A circuit as a graph of single bits. Source text and netlists both become one.

use std::collections::HashSet;
use std::ops::Not;

use super::syntax::Role;

/// The output of a node, or its complement.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Net(u32);

impl Net {
    pub const ZERO: Self = Self(0);
    pub const ONE: Self = Self(1);

    pub fn of(bit: bool) -> Self {
        Self(bit.into())
    }

    pub fn at(node: usize) -> Self {
        Self(2 * node as u32)
    }

    pub fn node(self) -> usize {
        self.0 as usize / 2
    }

    pub fn is_inverted(self) -> bool {
        self.0 % 2 == 1
    }

    pub fn constant(self) -> Option<bool> {
        (self.node() == 0).then_some(self.is_inverted())
    }
}

impl Not for Net {
    type Output = Self;

    fn not(self) -> Self {
        Self(self.0 ^ 1)
    }
}

#[derive(Clone, Debug)]
pub enum Gate {
    Zero,
    /// A bit of a signal. It has one input, its driver, or none.
    Wire {
        signal: usize,
        place: usize,
    },
    Xor,
    And,
    /// The inputs are a condition and two values.
    Choice {
        is_clocked: bool,
    },
    /// A register or a latch: it follows its input, some time later.
    Held,
    /// Whatever else. The text completes a sentence that begins with the line.
    Opaque(&'static str),
}

#[derive(Clone, Debug)]
pub struct Node {
    pub gate: Gate,
    pub inputs: Vec<Net>,
    pub line: usize,
}

#[derive(Clone, Debug)]
pub struct Signal {
    pub name: String,
    /// `None` if nothing declares it.
    pub role: Option<Role>,
    /// Whether it belongs to the unit itself, and not to one that this calls.
    pub is_outermost: bool,
    /// The index of place 0.
    pub low: i64,
    /// The number of places, if a declaration or a mask gives it.
    pub width: Option<usize>,
    /// The places of one element of a C array, or of the whole of a C variable.
    pub element: Option<usize>,
    /// By place. A wire is made when it is first used.
    pub wires: Vec<Option<Net>>,
    pub line: usize,
}

impl Signal {
    pub fn is_vector(&self) -> bool {
        self.width.unwrap_or(self.wires.len()) > 1
    }
}

pub const NOT_A_SUM: &str = "is not given as a sum of bits by XOR";
pub const NOT_UNDERSTOOD: &str = "comes from a statement that is not understood";

pub struct Graph {
    pub nodes: Vec<Node>,
    pub signals: Vec<Signal>,
    /// The line that new nodes come from.
    pub line: usize,
}

impl Graph {
    pub fn new() -> Self {
        Self { nodes: vec![Node { gate: Gate::Zero, inputs: Vec::new(), line: 0 }], signals: Vec::new(), line: 0 }
    }

    pub fn add(&mut self, gate: Gate, inputs: Vec<Net>) -> Net {
        self.nodes.push(Node { gate, inputs, line: self.line });
        Net::at(self.nodes.len() - 1)
    }

    pub fn opaque(&mut self, why: &'static str, inputs: Vec<Net>) -> Net {
        self.add(Gate::Opaque(why), inputs)
    }

    pub fn xor(&mut self, mut terms: Vec<Net>) -> Net {
        let is_inverted = terms.iter().filter(|&&term| term == Net::ONE).count() % 2 == 1;
        terms.retain(|term| term.constant().is_none());
        let sum = match terms[..] {
            [] => Net::ZERO,
            [only] => only,
            _ => self.add(Gate::Xor, terms),
        };
        if is_inverted { !sum } else { sum }
    }

    pub fn and(&mut self, a: Net, b: Net) -> Net {
        match (a, b) {
            (Net::ZERO, _) | (_, Net::ZERO) => Net::ZERO,
            (Net::ONE, other) | (other, Net::ONE) => other,
            _ if a == b => a,
            _ => self.add(Gate::And, vec![a, b]),
        }
    }

    pub fn or(&mut self, a: Net, b: Net) -> Net {
        !self.and(!a, !b)
    }

    pub fn any(&mut self, bits: &[Net]) -> Net {
        bits.iter().fold(Net::ZERO, |any, &bit| self.or(any, bit))
    }

    pub fn choice(&mut self, condition: Net, yes: Net, no: Net, is_clocked: bool) -> Net {
        match condition {
            Net::ONE => yes,
            _ if condition == Net::ZERO || yes == no => no,
            _ if yes == !no => self.xor(vec![condition, no]),
            _ => self.add(Gate::Choice { is_clocked }, vec![condition, yes, no]),
        }
    }

    pub fn wire(&mut self, signal: usize, place: usize) -> Net {
        let wires = &mut self.signals[signal].wires;
        wires.resize(wires.len().max(place + 1), None);
        wires[place].unwrap_or_else(|| {
            let wire = self.add(Gate::Wire { signal, place }, Vec::new());
            *self.signals[signal].wires[place].insert(wire)
        })
    }

    pub fn is_driven(&self, wire: Net) -> bool {
        !self.nodes[wire.node()].inputs.is_empty()
    }

    pub fn drive(&mut self, wire: Net, mut driver: Net) {
        if let Some(&earlier) = self.nodes[wire.node()].inputs.first() {
            driver = self.opaque("is given twice", vec![earlier, driver]);
        }
        let line = if driver.constant().is_some() { self.line } else { self.nodes[driver.node()].line };
        (self.nodes[wire.node()].inputs, self.nodes[wire.node()].line) = (vec![driver], line);
    }

    /// The same bit where it is computed, behind any wires and registers that only pass it on.
    pub fn source(&self, mut net: Net) -> Net {
        // A ring of wires has no end.
        for _ in 0..1000 {
            let Node { gate: Gate::Wire { .. } | Gate::Held, inputs, .. } = &self.nodes[net.node()] else { break };
            let Some(&input) = inputs.first() else { break };
            net = if net.is_inverted() { !input } else { input };
        }
        net
    }

    pub fn origin(&self, net: Net) -> usize {
        self.source(net).node()
    }

    /// These nodes and all that they depend on.
    pub fn cone(&self, from: impl IntoIterator<Item = usize>) -> HashSet<usize> {
        let (mut seen, mut stack) = (HashSet::new(), Vec::from_iter(from));
        while let Some(node) = stack.pop() {
            if seen.insert(node) {
                stack.extend(self.nodes[node].inputs.iter().map(|input| input.node()));
            }
        }
        seen
    }
}
