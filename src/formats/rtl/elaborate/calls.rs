//! Functions and instances: those of the file are followed, and a few of the languages' own are known.

use super::variables::Range;
use super::{Elaborator, Word};
use crate::formats::rtl::graph::{NOT_A_SUM, Net};
use crate::formats::rtl::syntax::{Connection, Expr, Role, Timing, Unit};
use crate::limits;

const ELSEWHERE: &str = "comes from a module or function that is not in this file";
/// These change the type of a value, and none of its bits.
const CONVERSIONS: [&str; 11] = [
    "std_logic_vector",
    "std_ulogic_vector",
    "to_stdlogicvector",
    "to_bitvector",
    "std_logic",
    "unsigned",
    "$unsigned",
    "to_integer",
    "conv_integer",
    "UINT32_C",
    "UINT64_C",
];

pub enum Argument {
    Value(Word),
    /// C's pointer to a variable of the caller.
    Alias(usize),
}

fn is_parity(name: &str) -> bool {
    let name = name.to_lowercase();
    name.contains("parity") || name.contains("xor")
}

fn is_count(name: &str) -> bool {
    name.contains("popcount") || name.contains("popcnt") || name == "$countones"
}

pub fn is_built_in(name: &str) -> bool {
    CONVERSIONS.contains(&name) || is_count(name) || name.contains("xor") || name.starts_with("__builtin")
}

impl<'a, 's> Elaborator<'a, 's> {
    fn unit(&self, name: &str) -> Option<&'s Unit<'a>> {
        let units = self.units.get(name).filter(|_| self.callers.len() < 16)?;
        let own = units.iter().filter(|unit| unit.owner.is_some() && unit.owner == self.frame.owner);
        own.chain(units.iter().filter(|_| units.len() == 1)).next().copied()
    }

    /// Runs the body of a unit in the present frame, and gives the signal that holds a function's result.
    pub(super) fn enter(&mut self, unit: &Unit<'a>) -> Option<usize> {
        self.frame.scopes.push(Default::default());
        (self.graph.line, self.frame.owner) = (unit.line, unit.owner.or(Some(unit.name)));
        let result = unit.result.as_ref().map(|shape| self.create(unit.name, Some(Role::Output), shape, None));
        if let Some(result) = result {
            self.frame.result_width = self.extent(result);
            self.bind(unit.name, result);
        }
        self.run_all(&unit.body);
        let (result, mut returns) = (result?, std::mem::take(&mut self.frame.returns));
        if let Some((_, mut word)) = returns.pop().filter(|(_, word)| word.width() > 0) {
            for (condition, early) in returns.into_iter().rev() {
                let bits = (0..word.width().max(early.width()))
                    .map(|i| self.graph.choice(condition, early.bit(i), word.bit(i), false));
                word = Word { bits: bits.collect(), is_signed: word.is_signed, is_open: word.is_open || early.is_open };
            }
            if self.variables[result].is_open && !word.is_open {
                self.variables[result].ranges = vec![Range::of_width(word.width())];
                (self.variables[result].is_open, self.graph.signals[result].width) = (false, Some(word.width()));
            }
            self.initialise(result, &word);
        }
        Some(result)
    }

    /// Follows a call or an instance, and assigns to whatever its outputs are connected to.
    fn follow(&mut self, unit: &Unit<'a>, connections: &[(&'a str, &Expr<'a>)]) -> Word {
        self.outcome.used.insert(unit.name);
        let (mut arguments, mut outputs) = (std::collections::HashMap::new(), Vec::new());
        for &(name, expr) in connections {
            let declared = unit.declaration(name);
            let is_pointer = self.is_c() && declared.is_some_and(|it| it.shape.ranges.len() > 1);
            let argument = match expr {
                _ if declared.is_some_and(|it| it.role == Role::Output) => {
                    outputs.push((name, expr));
                    continue;
                }
                Expr::Name(name) if is_pointer => Argument::Alias(self.signal(name)),
                Expr::Unary("address", inner) if let Expr::Name(name) = **inner => Argument::Alias(self.signal(name)),
                _ if is_pointer => {
                    self.spoil(&expr.names(), &[], ELSEWHERE);
                    Argument::Value(self.unknown(ELSEWHERE, Vec::new()))
                }
                _ => Argument::Value(self.value(expr, 0)),
            };
            arguments.insert(name, argument);
        }
        let (line, was_in_process, is_function) = (self.graph.line, self.in_process, unit.result.is_some());
        let outer_arguments = std::mem::replace(&mut self.arguments, arguments);
        self.callers.push(std::mem::take(&mut self.frame));
        self.in_process = is_function;
        let result = self.enter(unit);
        let word = if result.is_some() { self.read(&Expr::Name(unit.name)) } else { Word::default() };
        let words: Vec<Word> = outputs.iter().map(|(name, _)| self.read(&Expr::Name(name))).collect();
        self.frame = self.callers.pop().unwrap_or_default();
        (self.graph.line, self.in_process, self.arguments) = (line, was_in_process, outer_arguments);
        for ((_, target), word) in outputs.into_iter().zip(words) {
            let parts = if let Expr::Concat(parts) = target { &parts[..] } else { std::slice::from_ref(target) };
            match parts.iter().map(|part| self.select(part)).collect() {
                Some(parts) => {
                    self.store_all(parts, word, if was_in_process { Timing::Immediate } else { Timing::Continuous })
                }
                None => self.spoil(&target.targets(), &[], ELSEWHERE),
            }
        }
        word
    }

    pub(super) fn instance(&mut self, module: &str, parameters: &[Connection<'a>], ports: &[Connection<'a>]) {
        let unit = self.unit(module).filter(|_| parameters.iter().all(|(name, _)| name.is_some()));
        let Some(unit) = unit.filter(|_| ports.iter().all(|(name, _)| *name != Some("*"))) else {
            let names: Vec<&str> = ports.iter().flat_map(|(_, port)| port.names()).collect();
            return self.spoil(&names, &[], ELSEWHERE);
        };
        let ports =
            ports.iter().enumerate().filter_map(|(i, (name, port))| Some((name.or(unit.ports.get(i).copied())?, port)));
        let parameters = parameters.iter().filter_map(|(name, value)| Some(((*name)?, value)));
        self.follow(unit, &parameters.chain(ports).collect::<Vec<_>>());
    }

    pub(super) fn call_for_effect(&mut self, name: &'a str, arguments: &[Expr<'a>]) {
        if self.unit(name).is_some_and(|unit| unit.ports.len() == arguments.len()) {
            self.call(name, arguments);
        } else if let ("memset", [target, Expr::Number(byte), count]) = (name, arguments)
            && byte.ones.is_empty()
            && let Some(signal) = self.select(target).filter(|it| it.is_whole).map(|it| it.signal)
            && let Some(bytes) = self.index(count).and_then(|count| usize::try_from(count).ok())
        {
            self.widen(signal, 8 * bytes, false);
            self.store(&self.whole(signal), &Word::default(), Timing::Immediate);
        } else if !["print", "assert", "log"].iter().any(|word| name.to_lowercase().contains(word)) {
            self.spoil(&self.reachable(arguments), &[], ELSEWHERE);
        }
    }

    /// What can be changed through these values. C passes a number by its value, so there only an array or an address can.
    pub(super) fn reachable(&self, arguments: &[Expr<'a>]) -> Vec<&'a str> {
        let is_array = |name: &&str| self.find(name).is_some_and(|signal| self.variables[signal].ranges.len() > 1);
        let changed = arguments.iter().flat_map(|argument| match argument {
            Expr::Unary("address", _) | Expr::Unknown(_) => argument.names(),
            _ => argument.names().into_iter().filter(|name| !self.is_c() || is_array(name)).collect(),
        });
        changed.collect()
    }

    pub(super) fn call(&mut self, name: &'a str, arguments: &[Expr<'a>]) -> Word {
        if let Some(unit) = self.unit(name).filter(|unit| unit.result.is_some() && unit.ports.len() == arguments.len())
        {
            let given_up = self.loops_given_up;
            let word = self.follow(unit, &unit.ports.iter().copied().zip(arguments).collect::<Vec<_>>());
            if self.loops_given_up == given_up || !is_parity(name) || arguments.len() != 1 {
                return word;
            }
        }
        let integer = |value: i64| Word::of_integer(value.into(), 32, true);
        let known = match (name, arguments) {
            (_, [only]) if CONVERSIONS.contains(&name) => {
                let word = self.value(only, 0);
                Some(Word { is_signed: false, ..if name == "UINT64_C" { word.resized(64) } else { word } })
            }
            (_, [only]) if is_count(name) => {
                let parity = self.parity(only);
                Some(Word {
                    bits: vec![parity, self.graph.opaque(NOT_A_SUM, vec![parity])],
                    is_signed: false,
                    is_open: true,
                })
            }
            ("__builtin_parity", [only]) => {
                let bits = self.value(only, 0).resized(32).bits;
                Some(Word::new(vec![self.graph.xor(bits)]))
            }
            (_, [only]) if is_parity(name) && !name.contains("width") => {
                if !name.starts_with("__builtin") && name != "xor_reduce" {
                    self.outcome.remarks.insert(format!("`{name}` taken for the parity of its argument"));
                }
                Some(Word::new(vec![self.parity(only)]))
            }
            ("$clog2", [only]) => {
                self.index(only).map(|value| integer((value.max(1) as u64).next_power_of_two().ilog2().into()))
            }
            ("to_unsigned" | "resize" | "conv_std_logic_vector", [value, width]) => {
                let width = self.index(width).and_then(|it| usize::try_from(it).ok());
                let width = width.filter(|&width| limits::LENGTH.admit(width).is_ok());
                width.map(|width| Word::new(self.value(value, 0).resized(width).bits))
            }
            (_, [only]) if name.starts_with(['$', '\'']) || name == "sizeof" => self.attribute(name, only).map(integer),
            _ => None,
        };
        known.unwrap_or_else(|| {
            let inputs: Vec<Net> = self.bits_named(&arguments.iter().flat_map(Expr::names).collect::<Vec<_>>());
            self.unknown(ELSEWHERE, inputs)
        })
    }

    fn attribute(&mut self, name: &str, of: &Expr<'a>) -> Option<i64> {
        let selection = self.select(of).filter(|it| !it.is_whole || !self.variables[it.signal].is_open)?;
        let range = selection.ranges.first().copied().unwrap_or(Range(0, 0));
        let bits = selection.ranges.iter().try_fold(1i64, |bits, range| bits.checked_mul(range.len() as i64));
        match &name[1..] {
            "left" => Some(range.0),
            "right" => Some(range.1),
            "low" => Some(range.low()),
            "high" => Some(range.0.max(range.1)),
            "length" | "size" => Some(range.len() as i64),
            "bits" => bits,
            _ => bits.filter(|_| name == "sizeof").map(|bits| bits / 8),
        }
    }
}
