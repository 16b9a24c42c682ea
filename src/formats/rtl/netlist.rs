//! A netlist of gates, as Yosys writes it in JSON.

use std::collections::HashMap;

use serde_json::Value as Json;

use super::graph::{Gate, Graph, Net, Signal};
use super::syntax::Role;
use super::{Budget, Checks, Wanted, only_code, target};
use crate::{Error, Result};

pub fn is_netlist(text: &str) -> bool {
    text.trim_start().starts_with('{') && text.contains("\"modules\"") && text.contains("\"cells\"")
}

pub fn advice(file: &str) -> String {
    let script = format!("read_verilog -sv {file}; prep -flatten -auto-top; techmap; opt; write_json netlist.json");
    format!("for RTL that computes its matrix, run yosys -p '{script}' and read netlist.json")
}

fn members(object: &Json) -> impl Iterator<Item = (&String, &Json)> {
    object.as_object().into_iter().flatten()
}

pub fn read(text: &str, wanted: Wanted) -> Result<Checks> {
    let json: Json = serde_json::from_str(text).map_err(|error| Error::at_line(wanted.file, error.line(), error))?;
    let names = wanted.part.unwrap_or_default().split(['.', ',']).filter(|name| !name.is_empty());
    let (modules, signals): (Vec<&str>, Vec<&str>) = names.partition(|name| json["modules"].get(name).is_some());
    let (budget, mut found) = (Budget::default(), Vec::new());
    for (name, module) in members(&json["modules"]).filter(|(name, _)| modules.iter().all(|it| it == name)) {
        let checks = target::find(&graph(module, &signals), name, &signals, wanted, &budget);
        found.extend(checks.transpose().map(|checks| (name.clone(), checks)));
    }
    let checks = only_code(found)
        .ok_or_else(|| Error::invalid("no signal of this netlist is a sum of its inputs; check `part`"))?;
    Ok(Checks { form: "a netlist", ..checks? })
}

struct Builder {
    graph: Graph,
    /// Yosys numbers each net.
    nets: HashMap<u64, Net>,
}

impl Builder {
    fn bits(&mut self, list: &Json) -> Vec<Net> {
        let net = |bit: &Json| match (bit.as_u64(), bit.as_str()) {
            (Some(number), _) => *self.nets.entry(number).or_insert_with(|| self.graph.add(Gate::Held, Vec::new())),
            (_, Some(digit @ ("0" | "1"))) => Net::of(digit == "1"),
            _ => self.graph.opaque("is left undefined", Vec::new()),
        };
        list.as_array().into_iter().flatten().map(net).collect()
    }

    fn connect(&mut self, net: Net, driver: Net) {
        if net.constant().is_none() {
            self.graph.drive(net, driver);
        }
    }

    fn cell(&mut self, cell: &Json) {
        let pins: HashMap<&str, Vec<Net>> =
            members(&cell["connections"]).map(|(pin, bits)| (pin.as_str(), self.bits(bits))).collect();
        let pin = |name: &str| pins.get(name).and_then(|bits| (bits.len() == 1).then(|| bits[0]));
        let (kind, graph) = (cell["type"].as_str().unwrap_or_default(), &mut self.graph);
        let value = match (kind, pin("A"), pin("B"), pin("S"), pin("D")) {
            ("$_BUF_", Some(a), ..) => a,
            ("$_NOT_", Some(a), ..) => !a,
            ("$_XOR_", Some(a), Some(b), ..) => graph.xor(vec![a, b]),
            ("$_XNOR_", Some(a), Some(b), ..) => !graph.xor(vec![a, b]),
            ("$_AND_", Some(a), Some(b), ..) => graph.and(a, b),
            ("$_OR_", Some(a), Some(b), ..) => graph.or(a, b),
            ("$_MUX_", Some(a), Some(b), Some(select), _) => graph.choice(select, b, a, false),
            (.., Some(data)) if kind.starts_with("$_") && kind.contains("DFF") => data,
            _ => graph.opaque(
                "comes from a cell that is no simple gate, as `techmap` leaves them",
                pins.values().flatten().copied().collect(),
            ),
        };
        let outputs = members(&cell["port_directions"]).filter(|(_, direction)| *direction == "output");
        outputs.filter_map(|(name, _)| pins.get(name.as_str())).flatten().for_each(|&net| self.connect(net, value));
    }
}

fn graph(module: &Json, named: &[&str]) -> Graph {
    let mut builder = Builder { graph: Graph::new(), nets: HashMap::new() };
    let is_inner = |name: &str| {
        module["ports"].get(name).is_none()
            && (named.contains(&name) || target::is_syndrome(name) && !name.contains('$'))
    };
    for (name, port) in members(&module["ports"]).chain(members(&module["netnames"]).filter(|(name, _)| is_inner(name)))
    {
        let role = match port["direction"].as_str() {
            Some("output") => Role::Output,
            Some(_) => Role::Input,
            None => Role::Internal,
        };
        let (mut bits, signal) = (builder.bits(&port["bits"]), builder.graph.signals.len());
        if port["upto"] == 1 {
            bits.reverse();
        }
        let (name, low, width) =
            (name.clone(), port["offset"].as_i64().unwrap_or(0).clamp(-1 << 40, 1 << 40), Some(bits.len()));
        builder.graph.signals.push(Signal {
            name,
            role: Some(role),
            is_outermost: true,
            low,
            width,
            element: None,
            wires: Vec::new(),
            line: 1,
        });
        for (place, bit) in bits.into_iter().enumerate() {
            let wire = builder.graph.wire(signal, place);
            if role == Role::Input { builder.connect(bit, wire) } else { builder.connect(wire, bit) }
        }
    }
    members(&module["cells"]).for_each(|(_, cell)| builder.cell(cell));
    for node in builder.graph.nodes.iter_mut().filter(|node| matches!(node.gate, Gate::Held) && node.inputs.is_empty())
    {
        node.gate = Gate::Opaque("depends on a net that nothing drives");
    }
    builder.graph
}
