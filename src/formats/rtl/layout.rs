//! The rows of a syndrome, of check bits or of a codeword, with each input bit in its column.

use std::collections::{BTreeMap, BTreeSet, HashMap};

use super::affine::{Value, Values};
use super::graph::{Gate, Net};
use super::syntax::Role;
use super::target::{Circuit, Vector, is_check, is_syndrome, numbered};
use crate::algebra::{Bits, Span};
use crate::{Error, Result};

/// Binary rows by the places of their ones.
#[derive(Default)]
pub struct Checks {
    pub rows: Vec<Vec<usize>>,
    /// What each row sums to on a clean word. Empty if all are zero.
    pub constants: Vec<bool>,
    /// The width, where the text gives one.
    pub width: Option<usize>,
    /// Whether the text says that the identity is left out.
    pub encoder: Option<bool>,
    /// For an encoder: the earlier check bits that each row sums as well.
    pub earlier_checks: Vec<Vec<usize>>,
    pub is_syndrome: bool,
    /// Whether the rows can only be parity checks.
    pub is_codeword: bool,
    pub form: &'static str,
    pub remarks: Vec<String>,
}

struct Row {
    subject: String,
    net: Net,
    terms: Vec<u32>,
    constant: bool,
}

/// The inputs by their places, the stated width, and whether it is made of numbered scalars.
type InputVector = (BTreeMap<usize, u32>, Option<usize>, bool);

/// The column of each input, the width if it is stated, and the widths of the vectors that lie side by side.
struct Columns {
    of: HashMap<u32, usize>,
    width: Option<usize>,
    vectors: Vec<usize>,
}

pub fn checks(
    circuit: &mut Circuit,
    targets: &[&Vector],
    all: &[Vector],
    unit: &str,
    seeks_parity: bool,
) -> Result<Checks> {
    let (target, mut rows) = (targets[0], Vec::new());
    let mut checks = Checks { form: "XOR equations", is_syndrome: is_syndrome(target.name), ..Checks::default() };
    let (mut gap, mut summed) = (None, BTreeSet::new());
    for &net in target.bits.iter().flatten() {
        let value = circuit.values.of(net)?;
        summed.extend(value.terms().iter().copied().filter(|_| value.terms().len() > 1));
    }
    // A codeword holds copies of its data bits, wherever those come from.
    let is_data = |circuit: &Circuit, input: u32| {
        let Gate::Wire { signal, .. } = circuit.graph.nodes[input as usize].gate else { return false };
        summed.contains(&input) && circuit.graph.signals[signal].name != target.name
    };
    for vector in targets {
        let skipped = usize::from((vector.role.is_none() || vector.is_numbered) && vector.bits[0].is_none());
        for (place, &bit) in vector.bits.iter().enumerate().skip(skipped) {
            let subject = format!("bit {} of `{}`", place as i64 + vector.low, vector.name);
            let Some(net) = bit else {
                let is_declared_so =
                    vector.is_numbered && (vector.role.is_some() || !place.is_power_of_two() && vector.width() > 2);
                gap = gap.or((!is_declared_so).then(|| {
                    Error::at_line(circuit.wanted.file, vector.line, format!("there is no equation for {subject}"))
                }));
                continue;
            };
            let is_copy = matches!(*circuit.values.of(net)?.terms(), [input] if is_data(circuit, input));
            if let Some(node) = circuit.obstacle(net)?.filter(|_| !is_copy) {
                return Err(circuit.refusal(&subject, node));
            }
            let Value::Affine(terms, constant) = circuit.values.of(net)? else { continue };
            rows.push(Row { subject, net, terms: terms.to_vec(), constant });
        }
    }
    let inputs: BTreeSet<u32> = rows.iter().flat_map(|row| row.terms.iter().copied()).collect();
    admit_enables(circuit, &rows, &inputs)?;
    if !checks.is_syndrome
        && let Some(places) = data_places(circuit, target, &inputs)?
    {
        return codeword(circuit, target, &places, checks);
    } else if let Some(gap) = gap {
        return Err(gap);
    }
    let mut columns = columns(circuit, &rows, &inputs, all, &mut checks.remarks)?;
    let has_stored_checks =
        columns.vectors.len() > 1 && columns.vectors.iter().any(|width| width.abs_diff(rows.len()) <= 1);
    let origins =
        |vector: &Vector| vector.bits.iter().flatten().map(|&bit| circuit.graph.origin(bit)).collect::<Vec<_>>();
    let is_copy = |other: &Vector| other.width() == target.width() && origins(other) == origins(target);
    let names_encoder =
        all.iter().any(|other| is_check(other.name) && is_copy(other)) || unit.to_lowercase().contains("enc");
    checks.encoder = if checks.is_syndrome || has_stored_checks { Some(false) } else { names_encoder.then_some(true) };
    if checks.encoder == Some(false)
        && seeks_parity
        && let Some(row) = overall_parity(circuit, &rows, &inputs)?
    {
        let line = circuit.graph.nodes[row.net.node()].line;
        checks.remarks.push(format!("the overall parity of line {line} is the last row, unless part={}", target.name));
        rows.push(row);
        let inputs = rows.iter().flat_map(|row| row.terms.iter().copied()).collect();
        columns = self::columns(circuit, &rows, &inputs, all, &mut Vec::new())?;
    }
    let in_columns = |terms: &[u32]| terms.iter().filter_map(|term| columns.of.get(term).copied()).collect();
    checks.rows = rows.iter().map(|row| in_columns(&row.terms)).collect();
    checks.rows.iter_mut().for_each(|row| row.sort_unstable());
    checks.constants = rows.iter().map(|row| row.constant).collect();
    if checks.encoder == Some(true) {
        // The same rows as they are written, for when the identity is appended.
        let written = as_written(circuit, &rows.iter().map(|row| row.net).enumerate().collect::<Vec<_>>())?;
        checks.earlier_checks = written.into_iter().map(|(earlier, _)| earlier).collect();
    }
    Ok(Checks { width: columns.width, ..checks })
}

/// An enable or a reset is harmless if the data do not steer it, and it stops all bits or is a register's.
fn admit_enables(circuit: &Circuit, rows: &[Row], inputs: &BTreeSet<u32>) -> Result<()> {
    let (graph, mut seen) = (circuit.graph, BTreeSet::new());
    let cone = circuit.cone(rows.iter().map(|row| row.net.node()))?;
    for &(node, condition) in circuit.values.enables.iter().filter(|(node, _)| cone.contains(node)) {
        let is_clocked = matches!(graph.nodes[node].gate, Gate::Choice { is_clocked: true });
        if !seen.insert((graph.origin(condition), is_clocked)) {
            continue;
        }
        let steering = circuit.cone([condition.node()])?;
        let mut is_harmless = inputs.iter().all(|&input| !steering.contains(&(input as usize)));
        if is_harmless && !is_clocked {
            let mut values = Values::new(graph, circuit.budget)?;
            values.disabled = Some(graph.origin(condition));
            is_harmless = rows.iter().all(|row| values.of(row.net).is_ok_and(|value| value.constant().is_some()));
        }
        if !is_harmless {
            let row = rows.iter().find(|row| graph.cone([row.net.node()]).contains(&node));
            return Err(circuit.refusal(row.map_or("a bit", |row| &row.subject), node));
        }
    }
    Ok(())
}

/// A sum anywhere in the circuit of all the inputs, and perhaps of one more, that the rows do not give.
fn overall_parity(circuit: &mut Circuit, rows: &[Row], inputs: &BTreeSet<u32>) -> Result<Option<Row>> {
    let (graph, mut best) = (circuit.graph, None::<Row>);
    for node in (0..graph.nodes.len()).filter(|&node| matches!(graph.nodes[node].gate, Gate::Xor)) {
        let Value::Affine(terms, constant) = circuit.values.of(Net::at(node))? else { continue };
        let is_longer = best.as_ref().is_none_or(|best| best.terms.len() < terms.len());
        let is_plain = terms.len() <= inputs.len() + 1 && circuit.obstacle(Net::at(node))?.is_none();
        if is_longer && is_plain && inputs.iter().all(|input| terms.binary_search(input).is_ok()) {
            best = Some(Row {
                subject: "the overall parity".to_owned(),
                net: Net::at(node),
                terms: terms.to_vec(),
                constant,
            });
        }
    }
    Ok(best.filter(|best| {
        let dense = |row: &Row| Bits::from_fn(best.terms.len(), |j| row.terms.binary_search(&best.terms[j]).is_ok());
        !Span::of(&rows.iter().map(dense).collect::<Vec<_>>()).contains(&dense(best))
    }))
}

/// For each bit, the places of the others that it sums, and the inputs that it sums besides.
fn as_written(circuit: &Circuit, bits: &[(usize, Net)]) -> Result<Vec<(Vec<usize>, Vec<u32>)>> {
    let graph = circuit.graph;
    let is_sum = |node: usize| matches!(graph.nodes[node].gate, Gate::Xor);
    let places: HashMap<usize, usize> =
        bits.iter().rev().map(|&(place, net)| (graph.origin(net), place)).filter(|(node, _)| is_sum(*node)).collect();
    let mut values = Values::new(graph, circuit.budget)?;
    values.stops = places.keys().copied().collect();
    let mut written = Vec::new();
    for &(_, net) in bits {
        let value = values.of(graph.source(net))?;
        let (checks, inputs): (Vec<u32>, Vec<u32>) =
            value.terms().iter().partition(|&&term| places.contains_key(&(term as usize)));
        written.push((checks.iter().map(|&term| places[&(term as usize)]).collect(), inputs));
    }
    Ok(written)
}

/// Where each input lies in the target, if that is a whole codeword.
fn data_places(circuit: &mut Circuit, target: &Vector, inputs: &BTreeSet<u32>) -> Result<Option<HashMap<u32, usize>>> {
    let mut places = HashMap::new();
    for (place, bit) in target.bits.iter().enumerate() {
        if let Some(bit) = bit
            && let &[input] = circuit.values.of(*bit)?.terms()
        {
            places.entry(input).or_insert(place);
        }
    }
    // Bare equations may leave the data bits at their own numbers without a word.
    let mut owners = BTreeSet::new();
    for &input in inputs.iter().filter(|_| target.role.is_none()) {
        if let Gate::Wire { signal, place } = circuit.graph.nodes[input as usize].gate
            && target.bits.get(place).is_none_or(Option::is_none)
            && (circuit.graph.signals[signal].name == target.name
                || target.bits.iter().take(place + 1).all(Option::is_none))
            && circuit.graph.signals[signal].is_vector()
        {
            owners.insert(signal);
            places.entry(input).or_insert(place);
        }
    }
    let missing = inputs.iter().filter(|input| !places.contains_key(input)).count();
    if missing > 0 && inputs.len() > 4 * missing && target.width() > inputs.len() {
        let problem = format!("nothing says where {missing} of the data bits lie in `{}`", target.name);
        return Err(Error::at_line(circuit.wanted.file, target.line, problem));
    }
    Ok((missing == 0 && owners.len() <= 1).then_some(places))
}

fn codeword(
    circuit: &mut Circuit,
    target: &Vector,
    places: &HashMap<u32, usize>,
    mut checks: Checks,
) -> Result<Checks> {
    let data: BTreeSet<usize> = places.values().copied().collect();
    if let Some(place) = target.bits.iter().position(Option::is_none).filter(|_| target.role.is_some()) {
        let problem = format!("there is no equation for bit {} of `{}`", place as i64 + target.low, target.name);
        return Err(Error::at_line(circuit.wanted.file, target.line, problem));
    }
    let driven: Vec<(usize, Net)> =
        target.bits.iter().enumerate().filter_map(|(place, bit)| Some((place, (*bit)?))).collect();
    let mut inverted = BTreeSet::new();
    for &(place, net) in &driven {
        inverted.extend(matches!(circuit.values.of(net)?, Value::Affine(_, true)).then_some(place));
    }
    let bits: Vec<(usize, Net)> = driven.into_iter().filter(|(place, _)| !data.contains(place)).collect();
    for ((earlier, inputs), (place, _)) in as_written(circuit, &bits)?.into_iter().zip(&bits) {
        let data = inputs.iter().filter_map(|input| places.get(input).copied());
        checks.rows.push(data.chain(earlier).chain([*place]).collect());
    }
    checks.constants =
        checks.rows.iter().map(|row| row.iter().filter(|j| inverted.contains(j)).count() % 2 == 1).collect();
    let high = checks.rows.iter().flatten().chain(&data).copied().max().unwrap_or(0);
    let is_unused = target.role.is_none() && target.bits[0].is_none() && !data.contains(&0) && data.contains(&1);
    let base = if is_unused { base(circuit, target.name, high, 0)? } else { 0 };
    checks.rows.iter_mut().flatten().for_each(|place| *place -= base);
    checks.rows.iter_mut().for_each(|row| row.sort_unstable());
    checks.remarks.push(format!("an encoder's, with each check at its own place in `{}`", target.name));
    Ok(Checks { width: Some(high + 1 - base), encoder: Some(false), is_codeword: true, ..checks })
}

/// The number of the first bit of a vector whose bit 0 is in no equation. That may be a fault, and must not be hidden.
fn base(circuit: &Circuit, name: &str, high: usize, checks: usize) -> Result<usize> {
    let n = circuit.wanted.length.ok_or_else(|| {
        let advice = format!("give n={high} if its bits are counted from 1, or else n={}", high + 1);
        Error::invalid(format!("no equation has bit 0 of `{name}`: {advice}"))
    })?;
    Ok(usize::from(n == high || n == high + checks && circuit.wanted.identity == Some(true)))
}

fn columns(
    circuit: &mut Circuit,
    rows: &[Row],
    inputs: &BTreeSet<u32>,
    all: &[Vector],
    remarks: &mut Vec<String>,
) -> Result<Columns> {
    let graph = circuit.graph;
    let cone = circuit.cone(rows.iter().map(|row| row.net.node()))?;
    // A vector that gathers all the inputs, such as `{checks, data}`, is the word as the user lays it out.
    for word in all
        .iter()
        .rev()
        .filter(|it| it.width() >= inputs.len() && it.bits.iter().flatten().any(|bit| cone.contains(&bit.node())))
    {
        let values = word.bits.iter().flatten().map(|&bit| circuit.values.of(bit)).collect::<Result<Vec<_>>>()?;
        let copies: Vec<&[u32]> = values.iter().filter(|value| value.constant().is_none()).map(Value::terms).collect();
        let of: HashMap<u32, usize> =
            copies.iter().filter(|terms| terms.len() == 1).map(|terms| terms[0]).zip(0..).collect();
        let is_own = inputs.iter().any(|&input| word.bits.contains(&Some(Net::at(input as usize))));
        if !is_own && of.len() == copies.len() && inputs.iter().all(|input| of.contains_key(input)) {
            remarks.push(format!("the columns are `{}`", word.name));
            return Ok(Columns { width: Some(of.len()), vectors: vec![of.len()], of });
        }
    }
    let mut vectors: BTreeMap<&str, InputVector> = BTreeMap::new();
    let wire = |input: u32| {
        if let Gate::Wire { signal, place } = graph.nodes[input as usize].gate {
            Some((&graph.signals[signal], place))
        } else {
            None
        }
    };
    let is_bit_to_element = inputs
        .iter()
        .filter_map(|&input| wire(input))
        .all(|(signal, place)| signal.element.is_none_or(|it| place % it == 0));
    for (input, (signal, mut place)) in inputs.iter().filter_map(|&input| Some((input, wire(input)?))) {
        let (mut name, mut width) = (signal.name.as_str(), signal.width.filter(|_| signal.element.is_none()));
        let is_scalar =
            !signal.is_vector() || is_bit_to_element && signal.element == signal.width && signal.element.is_some();
        let number = numbered(name).filter(|_| is_scalar);
        place /= signal.element.filter(|_| is_bit_to_element).unwrap_or(1);
        if let Some((stem, number)) = number {
            (name, place, width) = (stem, number, None);
        }
        let subject = format!("bit {} of `{name}`", place as i64 + signal.low);
        let driver = graph.nodes[input as usize].inputs.first().copied();
        let is_partly_driven = signal.wires.iter().flatten().any(|&wire| graph.is_driven(wire));
        let is_result =
            matches!(signal.role, Some(Role::Output | Role::Constant | Role::Parameter)) || !signal.is_outermost;
        let uses = rows.iter().filter(|row| row.terms.binary_search(&input).is_ok()).count();
        let entry = vectors.entry(name).or_insert((BTreeMap::new(), width, number.is_some()));
        if entry.0.insert(place, input).is_some()
            || driver.is_none() && (is_partly_driven || is_result) && signal.role != Some(Role::Input)
        {
            return Err(Error::at_line(
                circuit.wanted.file,
                signal.line,
                format!("there is no single equation for {subject}"),
            ));
        } else if let Some(Value::Unknown(node)) = driver.map(|driver| circuit.values.of(driver)).transpose()? {
            // Products and partial sums from elsewhere are few, or each is used once.
            let is_word = signal.wires.iter().flatten().filter(|wire| inputs.contains(&(wire.node() as u32))).count()
                >= rows.len().max(3);
            if !is_word
                || uses < 2 && inputs.len() == rows.iter().map(|row| row.terms.len()).sum::<usize>()
                || matches!(graph.nodes[node].gate, Gate::And)
            {
                return Err(circuit.refusal(&subject, node));
            }
            let remark = format!("`{name}` taken as an input, whatever line {} makes of it", graph.nodes[node].line);
            remarks.extend((entry.0.len() == 1).then_some(remark));
        }
    }
    let mut order = Vec::from_iter(vectors);
    order.sort_by_key(|(_, (places, ..))| std::cmp::Reverse(places.keys().next_back().copied()));
    let mut columns = Columns { of: HashMap::new(), width: None, vectors: Vec::new() };
    for (name, (places, width, is_numbered)) in &order {
        let (low, high) = (places.keys().next().copied().unwrap_or(0), places.keys().next_back().copied().unwrap_or(0));
        let is_bare = wire(places[&low]).is_some_and(|(signal, _)| signal.role.is_none() && signal.wires[0].is_none());
        let base = match low {
            1 if *is_numbered => 1,
            1 if width.is_none() && is_bare => base(circuit, name, high, rows.len())?,
            _ => 0,
        };
        let start: usize = columns.vectors.iter().sum();
        columns.of.extend(places.iter().map(|(place, &input)| (input, start + place - base)));
        columns.vectors.push(width.unwrap_or(0).max(high + 1) - base);
    }
    columns.width = order.iter().all(|(_, (_, width, _))| width.is_some()).then(|| columns.vectors.iter().sum());
    let names: Vec<&str> = order.iter().take(8).map(|(name, _)| *name).collect();
    remarks.extend((names.len() > 1).then(|| format!("the columns are `{}`", names.join("`, then `"))));
    Ok(columns)
}
