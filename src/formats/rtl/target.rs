//! Which signal of a circuit holds its code: not the partial sums before it, nor the correction after it.

use std::collections::{BTreeMap, HashSet};

use super::affine::{Value, Values};
use super::graph::{Gate, Graph, NOT_A_SUM, Net};
use super::layout::{self, Checks};
use super::syntax::Role;
use super::{Budget, Wanted, netlist};
use crate::{Error, Result};

const CHECK_NAMES: [&str; 6] = ["ecc", "par", "check", "chk", "crc", "cb"];

pub fn is_syndrome(name: &str) -> bool {
    name.eq_ignore_ascii_case("s") || name.to_lowercase().replace("sync", "").contains("syn")
}

pub fn is_check(name: &str) -> bool {
    let lower = name.to_lowercase();
    ["p", "c"].contains(&lower.as_str()) || CHECK_NAMES.iter().any(|name| lower.contains(name))
}

/// The stem and the number of a name such as `d3` or `d_3`.
pub fn numbered(name: &str) -> Option<(&str, usize)> {
    let stem = name.trim_end_matches(|c: char| c.is_ascii_digit());
    Some((stem.trim_end_matches('_'), name[stem.len()..].parse().ok().filter(|&number| number < 1 << 20)?))
}

/// A vector, or the scalars whose names differ only in a number.
pub struct Vector<'g> {
    pub name: &'g str,
    pub role: Option<Role>,
    pub line: usize,
    pub low: i64,
    pub is_numbered: bool,
    /// `None` for a bit that nothing drives.
    pub bits: Vec<Option<Net>>,
    /// The bits that are sums of two inputs or more.
    sums: usize,
    is_known: bool,
    cone: HashSet<usize>,
}

pub struct Circuit<'g> {
    pub graph: &'g Graph,
    pub values: Values<'g>,
    pub budget: &'g Budget,
    pub wanted: Wanted<'g>,
}

impl<'g> Circuit<'g> {
    pub fn cone(&self, from: impl IntoIterator<Item = usize>) -> Result<HashSet<usize>> {
        let cone = self.graph.cone(from);
        self.budget.spend(cone.len()).map(|()| cone)
    }

    /// The node that keeps a bit from being a sum of inputs that belong together, if there is one.
    pub fn obstacle(&mut self, bit: Net) -> Result<Option<usize>> {
        let terms = match self.values.of(bit)? {
            Value::Unknown(node) => return Ok(Some(node)),
            Value::Affine(terms, _) => terms,
        };
        let mut seen = HashSet::new();
        for &term in terms.iter() {
            let Some(&driver) = self.graph.nodes[term as usize].inputs.first() else { continue };
            let Value::Unknown(node) = self.values.of(driver)? else { continue };
            if matches!(self.graph.nodes[term as usize].gate, Gate::Wire { signal, .. } if !seen.insert(signal)) {
                continue;
            }
            // A word from a memory or a multiplexer is as good as an input, unless it is made from the others.
            let is_alone = terms.len() == 1;
            let cone = self.cone([node])?;
            let is_other =
                |other: &u32| self.graph.nodes[*other as usize].inputs.is_empty() && cone.contains(&(*other as usize));
            if is_alone || terms.iter().any(is_other) {
                return Ok(Some(node));
            }
        }
        Ok(None)
    }

    pub fn refusal(&self, subject: &str, node: usize) -> Error {
        let (node, file) = (&self.graph.nodes[node], self.wanted.file);
        let why = match node.gate {
            Gate::Opaque(why) => why,
            Gate::And | Gate::Choice { .. } => NOT_A_SUM,
            _ => "depends on itself",
        };
        let advice = "if it depends on a mode or a parameter, set that as in assume=NAME=1";
        let netlist = if node.line == 0 || file.ends_with(['c', 'h']) {
            String::new()
        } else {
            format!("; {}", netlist::advice(file))
        };
        let problem = format!("{subject} {why}; {advice}{netlist}");
        if node.line == 0 { Error::in_file(file, problem) } else { Error::at_line(file, node.line, problem) }
    }

    pub fn vectors(&mut self) -> Result<Vec<Vector<'g>>> {
        let (graph, mut vectors, mut stems) = (self.graph, Vec::<Vector>::new(), BTreeMap::new());
        for signal in graph.signals.iter().filter(|signal| signal.is_outermost && signal.wires.len() <= 1 << 16) {
            let driven = |wire: &Option<Net>| wire.filter(|&wire| graph.is_driven(wire));
            let mut bits: Vec<Option<Net>> = signal.wires.iter().map(driven).collect();
            if bits.iter().all(Option::is_none) || matches!(signal.role, Some(Role::Constant | Role::Parameter)) {
                continue;
            }
            bits.resize(signal.width.filter(|_| signal.role.is_some()).unwrap_or(0).clamp(bits.len(), 1 << 16), None);
            if let Some(element) = signal.element {
                bits = self.without_padding(bits, element)?;
            }
            let (mut name, role, line, low) = (signal.name.as_str(), signal.role, signal.line, signal.low);
            let number = numbered(name).filter(|_| bits.len() == 1);
            if let Some((stem, number)) = number {
                if let Some(&at) = stems.get(stem) {
                    let earlier: &mut Vector = &mut vectors[at];
                    earlier.bits.resize(earlier.bits.len().max(number + 1), None);
                    earlier.bits[number] = bits[0];
                    continue;
                }
                self.budget.spend(number)?;
                stems.insert(stem, vectors.len());
                (name, bits) = (stem, [vec![None; number], bits].concat());
            }
            let (is_numbered, cone) = (number.is_some(), HashSet::new());
            vectors.push(Vector { name, role, line, low, is_numbered, bits, sums: 0, is_known: true, cone });
        }
        for vector in &mut vectors {
            for &bit in vector.bits.iter().flatten() {
                let is_known = self.obstacle(bit)?.is_none();
                vector.sums += usize::from(is_known && self.values.of(bit)?.terms().len() > 1);
                vector.is_known &= is_known;
            }
        }
        Ok(vectors)
    }

    /// C holds bits in integers: one to each element of an array, or many with zeros above them.
    fn without_padding(&mut self, mut bits: Vec<Option<Net>>, element: usize) -> Result<Vec<Option<Net>>> {
        let mut is_used = Vec::new();
        let mut is_bit_to_element = true;
        for (place, bit) in bits.iter().enumerate() {
            let value = bit.map(|bit| self.values.of(bit)).transpose()?;
            let is_lowest = |&term: &u32| match self.graph.nodes[term as usize].gate {
                Gate::Wire { signal, place } => self.graph.signals[signal].element.is_none_or(|it| place % it == 0),
                _ => false,
            };
            is_bit_to_element &=
                place % element != 0 || value.as_ref().is_none_or(|it| it.terms().iter().all(is_lowest));
            is_used.push(value.is_some_and(|value| value.constant().is_none()));
        }
        let uses_only_lowest = (0..bits.len()).all(|place| place % element == 0 || !is_used[place]);
        bits.truncate(is_used.iter().rposition(|&is_used| is_used).map_or(0, |top| top + 1));
        let is_sum = |this: &mut Self, bit: &Option<Net>| {
            bit.is_some_and(|bit| this.values.of(bit).is_ok_and(|it| it.terms().len() > 1))
        };
        if uses_only_lowest || is_bit_to_element && bits.iter().step_by(element).any(|bit| is_sum(self, bit)) {
            bits = bits.into_iter().step_by(element).collect();
        }
        Ok(bits)
    }
}

impl Vector<'_> {
    pub fn width(&self) -> usize {
        self.bits.iter().flatten().count()
    }
}

/// The code of one unit, or `None` if it has none. `named` are the signals that the user has picked.
pub fn find(graph: &Graph, unit: &str, named: &[&str], wanted: Wanted, budget: &Budget) -> Result<Option<Checks>> {
    let mut circuit = Circuit { graph, values: Values::new(graph, budget)?, budget, wanted };
    let mut vectors = circuit.vectors()?;
    if !named.is_empty() {
        let picked: Option<Vec<&Vector>> =
            named.iter().map(|name| vectors.iter().find(|it| it.name == *name)).collect();
        return picked.map(|picked| layout::checks(&mut circuit, &picked, &vectors, unit, false)).transpose();
    }
    let is_named = |vector: &Vector| is_syndrome(vector.name) || is_check(vector.name);
    for vector in vectors.iter_mut().filter(|vector| vector.sums > 0 || !vector.is_known && is_named(vector)) {
        vector.cone = circuit.cone(vector.bits.iter().flatten().map(|bit| bit.node()))?;
    }
    // A check vector of which nothing is understood counts too, if an XOR goes into it.
    let is_xor = |&node: &usize| matches!(graph.nodes[node].gate, Gate::Xor);
    let has_xor = |vector: &Vector| vector.cone.iter().any(is_xor) && vector.width() < 64;
    let candidates: Vec<&Vector> =
        vectors.iter().filter(|it| it.sums > 0 || (it.width() > 2 || unit.is_empty()) && has_xor(it)).collect();
    let feeds = |a: &Vector, b: &Vector| {
        let mut origins = a.bits.iter().flatten().map(|&bit| graph.origin(bit));
        !std::ptr::eq(a, b) && origins.any(|node| !graph.nodes[node].inputs.is_empty() && b.cone.contains(&node))
    };
    budget.spend(candidates.len() * candidates.iter().map(|it| it.bits.len()).sum::<usize>())?;
    let mut kept: Vec<&Vector> = Vec::new();
    for &later in &candidates {
        if !candidates.iter().any(|&earlier| feeds(earlier, later) && is_logic_after(earlier, later)) {
            kept.push(later);
        }
    }
    // A scratch vector, such as one that folds a parity, has sums that go into no result.
    let is_result = |vector: &Vector| matches!(vector.role, Some(Role::Output | Role::Input)) || is_named(vector);
    let results = Vec::from_iter(kept.iter().copied().filter(|it| is_result(it)));
    let is_scratch = |vector: &Vector| {
        let is_unused = |node: usize| is_xor(&node) && results.iter().all(|result| !result.cone.contains(&node));
        !is_result(vector) && vector.bits.iter().flatten().any(|&bit| is_unused(graph.origin(bit)))
    };
    // Of two that feed each other, a scratch vector gives way, then the narrower, then what is no output, then the earlier.
    let rank = |vector: &Vector| {
        let is_output = vector.role == Some(Role::Output);
        (is_syndrome(vector.name), !is_scratch(vector), vector.width(), is_output, vector.cone.len())
    };
    let gives_way = |a: &Vector, b: &Vector| {
        let is_overall = a.role == Some(Role::Output) && b.width() == 1;
        feeds(a, b) && !is_overall && !(feeds(b, a) && rank(a) >= rank(b))
    };
    let mut last: Vec<&Vector> = kept.iter().copied().filter(|a| !kept.iter().any(|b| gives_way(a, b))).collect();
    let scalars: Vec<&Vector> = last.iter().copied().filter(|it| it.width() == 1).collect();
    let preferences: [fn(&&Vector) -> bool; 3] =
        [|it| it.width() > 1, |it| is_syndrome(it.name), |it| it.role == Some(Role::Output)];
    for is_preferred in preferences {
        if last.iter().any(is_preferred) && last.iter().any(|it| it.width() > 1) {
            last.retain(is_preferred);
        }
    }
    // An adder or a comparator has XORs too, but its sums are short and its names tell.
    let mut long_sums = 0;
    for &bit in last.iter().flat_map(|vector| vector.bits.iter().flatten()) {
        long_sums += usize::from(circuit.values.of(bit)?.terms().len() > 2);
    }
    let is_telling = |vector: &&Vector| {
        is_syndrome(vector.name)
            || is_check(vector.name) && (vector.sums > 0 || vector.role == Some(Role::Output) && vector.name != unit)
    };
    if !unit.is_empty()
        && wanted.part.is_none()
        && long_sums < 2
        && !last.iter().any(is_telling)
        && last.iter().any(|it| !it.is_known || it.width() > 2)
    {
        return Ok(None);
    }
    let is_further_check = |it: &&Vector| it.is_known && (it.role == Some(Role::Output) || is_named(it));
    match last[..] {
        [] => return Ok(None),
        [first, ..] if first.width() == 1 => {}
        [only] if is_syndrome(only.name) => {}
        [_] => last.extend(scalars.into_iter().filter(is_further_check)),
        _ => {
            let names: Vec<&str> = last.iter().map(|it| it.name).collect();
            let advice = format!("give `part` as one of them, or as part={} for all as one code", names.join(","));
            return Err(Error::in_file(
                wanted.file,
                format!("there are equations for `{}`; {advice}", names.join("` and `")),
            ));
        }
    }
    layout::checks(&mut circuit, &last, &vectors, unit, true).map(Some)
}

/// Whether `later`, which `earlier` feeds, only uses the code and is no part of it.
fn is_logic_after(earlier: &Vector, later: &Vector) -> bool {
    let is_wider = later.width() > earlier.width();
    match (is_syndrome(earlier.name), is_syndrome(later.name)) {
        _ if earlier.width() < 2 || earlier.sums == 0 => false,
        (true, false) => true,
        (true, true) => later.width() == 1 || !later.is_known && !is_wider && earlier.is_known,
        (false, true) => !later.is_known && later.sums == 0 && !is_wider && earlier.is_known,
        _ if later.is_known => {
            earlier.role == Some(Role::Output) && !is_wider && later.width() > 1 && later.role != earlier.role
        }
        _ => {
            later.sums == 0
                && !(is_wider
                    && later.width() <= earlier.width() + 2
                    && is_check(later.name)
                    && earlier.role != Some(Role::Output))
        }
    }
}
