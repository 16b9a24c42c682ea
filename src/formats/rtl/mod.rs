//! The parity checks of an encoder or a decoder in Verilog, SystemVerilog, VHDL, C or a Yosys netlist.
//!
//! `syntax` parses the text, `elaborate` runs each unit into a `graph` of bits, and `affine` gives every bit as a sum
//! of inputs over GF(2). `target` finds the signal that holds the code, and `layout` its columns. A bit that is no
//! such sum remembers the line that made it so, and is refused only if the code depends on it.

mod affine;
mod elaborate;
mod graph;
mod layout;
mod netlist;
mod syntax;
mod tables;
mod target;

use std::cell::Cell;
use std::collections::{BTreeSet, HashMap};

pub use self::layout::Checks;
use self::syntax::{Action, Language, Source, Unit};
use crate::{Error, Result, limits};

/// What the command says about the text.
#[derive(Clone, Copy)]
pub struct Wanted<'a> {
    pub file: &'a str,
    pub part: Option<&'a str>,
    /// As `W=64, mode=1`.
    pub assume: Option<&'a str>,
    pub length: Option<usize>,
    pub identity: Option<bool>,
}

/// The steps taken so far, which all units of a file share.
#[derive(Default)]
pub struct Budget(Cell<usize>);

impl Budget {
    fn spend(&self, steps: usize) -> Result<()> {
        self.0.set(self.0.get().saturating_add(steps));
        limits::RTL_STEPS.admit(self.0.get())
    }
}

/// A unit, or the text outside all units, with one of its generate blocks chosen.
pub struct Part<'a, 's> {
    unit: Option<&'s Unit<'a>>,
    block: Option<&'a str>,
}

/// The name of a part, and its code or the reason why that cannot be read.
type NamedChecks = (String, Result<Checks>);

fn has_word(text: &str, words: &[&str]) -> bool {
    let is_word = |word: &str| words.iter().any(|known| known.eq_ignore_ascii_case(word));
    text.split(|c: char| !c.is_ascii_alphanumeric() && c != '_').any(is_word)
}

/// Whether the text has words that no other form of a matrix has.
pub fn is_hardware(text: &str) -> bool {
    has_word(text, &["endmodule", "endfunction", "endpackage", "downto"]) || netlist::is_netlist(text)
}

fn language(text: &str) -> Language {
    let c_words =
        ["include", "define", "static", "unsigned", "void", "uint8_t", "uint16_t", "uint32_t", "uint64_t", "u8", "int"];
    let code: Vec<&str> = text.lines().map(|line| line.split("//").next().unwrap_or_default()).collect();
    let has = |words: &[&str]| code.iter().any(|line| has_word(line, words));
    let has_vhdl_sum = || code.iter().any(|line| has_word(line, &["xor"]) && line.contains('=') && !line.contains('^'));
    if has(&["endmodule", "endfunction", "endpackage", "localparam", "always_comb"]) {
        Language::Verilog
    } else if has(&["downto", "std_logic", "std_logic_vector"]) || !text.contains('{') && has_vhdl_sum() {
        Language::Vhdl
    } else if has(&c_words) && !text.contains("'h") {
        Language::C
    } else {
        Language::Verilog
    }
}

pub fn read(text: &str, wanted: Wanted) -> Result<Checks> {
    let in_file = |error| if let Error::Invalid { .. } = error { Error::in_file(wanted.file, error) } else { error };
    let checks = if netlist::is_netlist(text) { netlist::read(text, wanted) } else { read_source(text, wanted) };
    checks.map_err(in_file)
}

fn read_source(text: &str, wanted: Wanted) -> Result<Checks> {
    let language = language(text);
    let cased = |text: &str| if language == Language::Vhdl { text.to_lowercase() } else { text.to_owned() };
    let (text, path, budget) = (cased(text), cased(wanted.part.unwrap_or_default()), Budget::default());
    let assumed = assumptions(&cased(wanted.assume.unwrap_or_default()))?;
    let source = Source::parse(&text, language, &assumed)?;
    if let Some((name, _)) = assumed.iter().find(|(name, _)| !has_word(&text, &[name])) {
        return Err(Error::invalid(format!("`assume` names `{name}`, which is not in the file")));
    }
    let mut units: HashMap<&str, Vec<&Unit>> = HashMap::new();
    source.units.iter().for_each(|unit| units.entry(unit.name).or_default().push(unit));
    let (mut parts, mut signals) = (parts(&source), Vec::new());
    for name in path.split(['.', ',']).map(str::trim).filter(|name| !name.is_empty()) {
        let is_named = |part: &Part| part.block == Some(name) || part.unit.is_some_and(|unit| unit.name == name);
        if parts.iter().any(is_named) {
            parts.retain(is_named);
        } else if let Some(table) = tables::read(&source, Wanted { part: Some(name), ..wanted })? {
            return Ok(table);
        } else if source.tokens.iter().any(|token| token.text.starts_with(name)) {
            signals.push(name);
        } else {
            return Err(Error::unknown("part", name, parts.iter().map(Part::name)));
        }
    }
    let too_long = |error| {
        let names: Vec<String> =
            parts.iter().filter(|it| it.unit.is_some_and(|unit| unit.has_sum)).map(Part::name).collect();
        Error::invalid(format!("{error}; give `part` as one of {}, or read a netlist", names.join(", ")))
    };
    let (mut found, mut used) = (Vec::new(), BTreeSet::new());
    for part in parts.iter().filter(|part| part.unit.is_none_or(|unit| unit.has_sum || !path.is_empty())) {
        let (graph, mut elaborated) = elaborate::run(&source, &units, part, &assumed, &budget).map_err(too_long)?;
        let unit = part.unit.map_or("", |unit| unit.name);
        let Some(mut checks) = target::find(&graph, unit, &signals, wanted, &budget).transpose() else { continue };
        budget.spend(0).map_err(too_long)?;
        if let Ok(checks) = &mut checks {
            checks.remarks.extend(elaborated.remarks);
            checks.remarks.extend(
                source.undefined.iter().map(|name| format!("`{name}` taken as undefined, unless `assume` sets it")),
            );
            used.append(&mut elaborated.used);
        }
        found.push((part.name(), checks));
    }
    found.retain(|(name, _)| !used.contains(name.as_str()));
    if found.iter().any(|(_, checks)| checks.as_ref().is_ok_and(|checks| checks.rows.len() > 1)) {
        // A helper that computes one parity is no rival.
        found.retain(|(_, checks)| !checks.as_ref().is_ok_and(|checks| checks.rows.len() == 1));
    } else if found.iter().all(|(_, checks)| checks.is_ok())
        && wanted.part.is_none()
        && let Some(table) = tables::read(&source, wanted)?
    {
        return Ok(table);
    }
    let advice = if language == Language::C { String::new() } else { format!("; {}", netlist::advice(wanted.file)) };
    only_code(found).unwrap_or_else(|| {
        Err(Error::invalid(format!("there are no masks or XOR equations here that can be followed{advice}")))
    })
}

fn assumptions(text: &str) -> Result<Vec<(String, String)>> {
    let pair = |item: &str| {
        let (name, value) = item.split_once(['=', ':']).unwrap_or((item, "1"));
        let problem = |why| Error::invalid(format!("`assume` takes pairs such as W=64, but in `{item}` {why}"));
        syntax::Literal::parse(value).map(|_| (name.trim().to_owned(), value.trim().to_owned())).map_err(problem)
    };
    text.split([',', ';']).filter(|item| !item.trim().is_empty()).map(pair).collect()
}

fn parts<'a, 's>(source: &'s Source<'a>) -> Vec<Part<'a, 's>> {
    let mut parts = Vec::from_iter(source.units.is_empty().then_some(Part { unit: None, block: None }));
    for unit in &source.units {
        let mut blocks = Vec::new();
        let outside_processes =
            unit.body.iter().filter(|it| unit.result.is_none() && !matches!(it.action, Action::Process(..)));
        for statement in outside_processes {
            elaborate::visit(std::slice::from_ref(statement), &mut |action| {
                if let Action::If(arms) = action {
                    blocks.extend(arms.iter().filter(|arm| arm.has_sum).filter_map(|arm| arm.label));
                }
            });
        }
        // A single block is left to the parameters.
        let blocks: Vec<_> = if blocks.len() < 2 { vec![None] } else { blocks.into_iter().map(Some).collect() };
        parts.extend(blocks.into_iter().map(|block| Part { unit: Some(unit), block }));
    }
    parts
}

impl Part<'_, '_> {
    fn name(&self) -> String {
        let names: Vec<&str> = self.unit.map(|unit| unit.name).into_iter().chain(self.block).collect();
        names.join(".")
    }
}

/// The code that all parts agree on. An encoder beside the only decoder is taken to belong to it.
fn only_code(mut found: Vec<NamedChecks>) -> Option<Result<Checks>> {
    let is_decoder = |(_, checks): &NamedChecks| checks.as_ref().is_ok_and(|checks| checks.is_syndrome);
    let best = found.iter().position(is_decoder).or(found.iter().position(|(_, checks)| checks.is_ok())).unwrap_or(0);
    let agrees = |other: &NamedChecks| match (&found[best].1, &other.1) {
        (Ok(chosen), Ok(other)) if chosen.is_syndrome && !other.is_syndrome => chosen.rows.len() == other.rows.len(),
        (Ok(chosen), Ok(other)) => chosen.rows == other.rows && chosen.constants == other.constants,
        _ => false,
    };
    if found.len() > 1 && !found.iter().all(agrees) {
        let names: Vec<&str> = found.iter().map(|(name, _)| name.as_str()).collect();
        return Some(Err(Error::invalid(format!(
            "there are several codes here; give `part` as one of {}",
            names.join(", ")
        ))));
    }
    let has_rivals = found.len() > 1;
    let (name, mut checks) = (best < found.len()).then(|| found.swap_remove(best))?;
    if let Ok(checks) = &mut checks {
        checks.remarks.extend(has_rivals.then(|| format!("from `{name}`, unless `part` names another")));
    }
    Some(checks)
}

#[cfg(test)]
mod tests;
