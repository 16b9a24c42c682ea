//! The part of a decoder that turns `syndrome_o` into `flip`, the bits to correct.

use super::Circuit;
use super::quadrics::Quadrics;
use super::verilog::Dialect;
use crate::algebra::Bits;
use crate::formats::matrix::hex::literal;
use crate::memory::decoder::Correctable;
use crate::memory::syndromes::{SyndromeSpan, mask_with_parities, parity};

pub fn write(circuit: &Circuit, dialect: Dialect) -> String {
    let locator = Locator { circuit, net: dialect.net(), rows: circuit.checks.height() };
    match circuit.table.correctable {
        Correctable::Weight(0) => format!("  assign flip = {}'h0;\n", circuit.syndromes.len()),
        Correctable::Symbol(size) => locator.by_symbols(size),
        Correctable::Weight(2) => match Quadrics::through(&circuit.syndromes, locator.rows) {
            Some(quadrics) => locator.by_quadrics(&quadrics),
            None => locator.by_comparing(),
        },
        _ => locator.by_comparing(),
    }
}

struct Locator<'a> {
    circuit: &'a Circuit<'a>,
    net: &'static str,
    rows: usize,
}

impl Locator<'_> {
    fn sum(&self, mask: u64) -> String {
        format!("^(syndrome_o & {}'h{mask:X})", self.rows)
    }

    /// Compares the syndrome with that of each correctable error. Synthesis shares the equal comparisons.
    fn by_comparing(&self) -> String {
        let mut comparisons = vec![Vec::new(); self.circuit.syndromes.len()];
        for (error, syndrome) in self.circuit.table.errors() {
            error.iter().for_each(|&j| comparisons[j].push(format!("syndrome_o == {}'h{syndrome:X}", self.rows)));
        }
        let flip = |(j, any): (usize, &Vec<String>)| match &any[..] {
            [only] => format!("  assign flip[{j}] = {only};\n"),
            _ => format!("  assign flip[{j}] = |{};\n", concatenation(any)),
        };
        comparisons.iter().enumerate().map(flip).collect()
    }

    /// A symbol is hit if the syndrome lies in the span of its columns, and each of its bits is then one parity.
    fn by_symbols(&self, size: usize) -> String {
        let symbols = self.circuit.syndromes.chunks(size);
        let mut text = format!("  {} [{}:0] in_symbol;\n", self.net, symbols.len() - 1);
        for (index, symbol) in symbols.enumerate() {
            let checks = Vec::from_iter(SyndromeSpan::of(symbol).checks(self.rows).into_iter().map(|it| self.sum(it)));
            text += &format!("  assign in_symbol[{index}] = ~|{};\n", concatenation(&checks));
            for bit in 0..symbol.len() {
                let mask = mask_with_parities(symbol.iter().enumerate().map(|(other, &column)| (column, other == bit)));
                text +=
                    &format!("  assign flip[{}] = in_symbol[{index}] & ({});\n", index * size + bit, self.sum(mask));
            }
        }
        text
    }

    /// See [`Quadrics`].
    fn by_quadrics(&self, Quadrics { forms, guards }: &Quadrics) -> String {
        let (net, columns) = (self.net, &self.circuit.syndromes);
        let mut text = format!(
            "  // These quadratic forms vanish on every column. Bit j is in error if they vanish on the syndrome plus\n  \
             // column j, where each is its value on the syndrome plus one parity.\n  \
             {net} [{}:0] forms;\n  {net} [{}:0] located;\n",
            forms.len() - 1,
            columns.len() - 1
        );
        for (index, form) in forms.iter().enumerate() {
            let rows = form.rows().iter().enumerate().filter(|(_, mask)| **mask != 0);
            let products = Vec::from_iter(rows.map(|(i, &mask)| format!("syndrome_o[{i}] & ({})", self.sum(mask))));
            text += &format!("  assign forms[{index}] = ^{};\n", concatenation(&products));
        }
        for (j, &column) in columns.iter().enumerate() {
            let parities = Vec::from_iter(forms.iter().rev().map(|form| self.sum(form.polar(column))));
            text += &format!("  assign located[{j}] = forms == {};\n", concatenation(&parities));
        }
        let mut is_sound = "(|syndrome_o)".to_owned();
        if !guards.is_empty() {
            text += "  // The forms also vanish on columns that the code lacks. These parities tell a bit that those locate.\n";
        }
        for &guard in guards {
            let bits = literal(&Bits::from_fn(columns.len(), |j| parity(columns[j], guard)));
            is_sound += &format!("\n    && (^(located & {bits})) == ({})", self.sum(guard));
        }
        text + &format!("  assign flip = ({is_sound}) ? located : {}'h0;\n", columns.len())
    }
}

/// One-bit terms in braces, four to a line.
fn concatenation(terms: &[String]) -> String {
    if terms.is_empty() {
        return "1'b0".to_owned();
    }
    format!("{{{}}}", Vec::from_iter(terms.chunks(4).map(|line| line.join(", "))).join(",\n    "))
}
