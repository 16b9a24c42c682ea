//! The value of every node of a graph as an affine form over GF(2), or else the node that keeps it from being one.

use std::collections::HashSet;
use std::rc::Rc;

use super::Budget;
use super::graph::{Gate, Graph, Net};
use super::syntax::Role;
use crate::Result;

#[derive(Clone, Debug, PartialEq)]
pub enum Value {
    /// The sum of these nodes, in ascending order, and of a constant.
    Affine(Rc<[u32]>, bool),
    Unknown(usize),
}

impl Value {
    pub fn terms(&self) -> &[u32] {
        if let Self::Affine(terms, _) = self { terms } else { &[] }
    }

    pub fn constant(&self) -> Option<bool> {
        if let Self::Affine(terms, constant) = self { terms.is_empty().then_some(*constant) } else { None }
    }

    fn variable(node: usize) -> Self {
        Self::Affine(Rc::new([node as u32]), false)
    }

    fn sum(parts: &[Value]) -> Self {
        let (mut all, mut constant) = (Vec::new(), false);
        for part in parts {
            let Self::Affine(terms, bit) = part else { return part.clone() };
            all.extend_from_slice(terms);
            constant ^= bit;
        }
        all.sort_unstable();
        Self::Affine(
            all.chunk_by(u32::eq).filter(|equal| equal.len() % 2 == 1).map(|equal| equal[0]).collect(),
            constant,
        )
    }
}

/// Values on demand.
///
/// A wire of a vector whose driver is unknown becomes a variable of its own, since it may be the word that a decoder
/// gets from a memory or a multiplexer. An enable or a reset is taken to let the data through, and is listed in
/// `enables`. Whoever uses a value must check that both were harmless.
pub struct Values<'g> {
    graph: &'g Graph,
    budget: &'g Budget,
    known: Vec<Option<Value>>,
    /// Nodes that count as variables wherever they are used.
    pub stops: HashSet<usize>,
    /// The origin of a condition that is taken to stop the data.
    pub disabled: Option<usize>,
    /// Each node that was taken to be enabled, with its condition.
    pub enables: Vec<(usize, Net)>,
}

impl<'g> Values<'g> {
    pub fn new(graph: &'g Graph, budget: &'g Budget) -> Result<Self> {
        budget.spend(graph.nodes.len())?;
        Ok(Self {
            graph,
            budget,
            known: vec![None; graph.nodes.len()],
            stops: HashSet::new(),
            disabled: None,
            enables: Vec::new(),
        })
    }

    pub fn of(&mut self, net: Net) -> Result<Value> {
        let mut stack = vec![(net.node(), false)];
        while let Some((node, has_inputs)) = stack.pop() {
            if has_inputs {
                let value = self.combine(node);
                self.budget.spend(1 + self.graph.nodes[node].inputs.len() + value.terms().len() / 4)?;
                self.known[node] = Some(value);
            } else if self.known[node].is_none() {
                // It stays unknown to whatever reaches it again before it is done, round a loop.
                self.known[node] = Some(Value::Unknown(node));
                stack.push((node, true));
                if !matches!(self.graph.nodes[node].gate, Gate::Opaque(_)) {
                    stack.extend(self.graph.nodes[node].inputs.iter().map(|input| (input.node(), false)));
                }
            }
        }
        Ok(self.own(net))
    }

    fn own(&self, net: Net) -> Value {
        match self.known[net.node()].clone().unwrap_or(Value::Unknown(net.node())) {
            Value::Affine(terms, constant) => Value::Affine(terms, constant ^ net.is_inverted()),
            unknown => unknown,
        }
    }

    fn combine(&mut self, node: usize) -> Value {
        let graph = self.graph;
        let nets = &graph.nodes[node].inputs;
        let input =
            |&net: &Net| if self.stops.contains(&net.node()) { Value::variable(net.node()) } else { self.own(net) };
        let inputs: Vec<Value> = nets.iter().map(input).collect();
        match (&graph.nodes[node].gate, &inputs[..]) {
            (Gate::Zero | Gate::Xor | Gate::Held, _) => Value::sum(&inputs),
            (Gate::Wire { .. }, []) => Value::variable(node),
            (Gate::Wire { signal, .. }, [Value::Unknown(_)]) if graph.signals[*signal].is_vector() => {
                Value::variable(node)
            }
            (Gate::Wire { .. }, [driver]) => driver.clone(),
            (Gate::And, [a, b]) => match (a.constant(), b.constant()) {
                (Some(false), _) | (_, Some(true)) => a.clone(),
                (Some(true), _) | (_, Some(false)) => b.clone(),
                _ if self.is_control(a) && !self.is_control(b) => self.enabled(node, nets[0], b),
                _ if self.is_control(b) && !self.is_control(a) => self.enabled(node, nets[1], a),
                _ => Value::Unknown(node),
            },
            (Gate::Choice { .. }, [condition, yes, no]) => {
                match (condition.constant(), Value::sum(&inputs[1..]).constant()) {
                    (Some(true), _) | (_, Some(false)) => yes.clone(),
                    (Some(false), _) => no.clone(),
                    (_, Some(true)) => Value::sum(&[condition.clone(), no.clone()]),
                    _ if no.constant().is_some() => self.enabled(node, nets[0], yes),
                    _ if yes.constant().is_some() => self.enabled(node, nets[0], no),
                    _ => Value::Unknown(node),
                }
            }
            _ => Value::Unknown(node),
        }
    }

    /// Whether this is an input of one bit, whose name has no number as those of data bits have.
    fn is_control(&self, value: &Value) -> bool {
        let &[node] = value.terms() else { return false };
        let Gate::Wire { signal, .. } = self.graph.nodes[node as usize].gate else { return false };
        let signal = &self.graph.signals[signal];
        !signal.is_vector() && signal.role == Some(Role::Input) && !signal.name.ends_with(|c: char| c.is_ascii_digit())
    }

    fn enabled(&mut self, node: usize, condition: Net, data: &Value) -> Value {
        self.enables.push((node, condition));
        if self.disabled == Some(self.graph.origin(condition)) { Value::sum(&[]) } else { data.clone() }
    }
}
