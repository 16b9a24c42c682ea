//! The encoder and decoder as combinational modules, in constructs that old tools accept.

use super::{Circuit, locator};
use crate::algebra::Bits;
use crate::formats::matrix::hex::literal;

#[derive(Clone, Copy, PartialEq)]
pub enum Dialect {
    SystemVerilog,
    Verilog2001,
}

impl Dialect {
    /// The type of what `assign` or a port drives.
    pub fn net(self) -> &'static str {
        if self == Self::SystemVerilog { "logic" } else { "wire" }
    }
}

pub fn write(circuit: &Circuit, dialect: Dialect) -> String {
    format!("{}\n{}\n{}", comment(circuit, dialect), encoder(circuit, dialect), decoder(circuit, dialect))
}

fn comment(circuit: &Circuit, dialect: Dialect) -> String {
    let form = if dialect == Dialect::SystemVerilog { "testbench" } else { "verilog-testbench" };
    let bench = format!("`weightlab export` with `--as {form}` writes a test bench for these modules.");
    let lines = circuit.preamble().into_iter().chain([String::new(), bench]);
    lines.map(|line| format!("// {line}").trim_end().to_owned() + "\n").collect()
}

/// The slices of the data and of the word that hold the same bits, and the term that inverts them.
fn slices<'a>(circuit: &'a Circuit) -> impl Iterator<Item = [String; 3]> + 'a {
    circuit.data.chunk_by(|a, b| a + 1 == *b).scan(0, |next, run| {
        let first = std::mem::replace(next, *next + run.len());
        let slice = |low: usize| format!("[{}:{low}]", low + run.len() - 1);
        let inversion = circuit.inversion.select(run);
        let inverted = if inversion.weight() > 0 { format!(" ^ {}", literal(&inversion)) } else { String::new() };
        Some([slice(first), slice(run[0]), inverted])
    })
}

/// The parity of the bits of a signal that a mask picks.
fn sum(signal: &str, mask: &Bits, is_inverted: bool) -> String {
    let parity = format!("^({signal} & {})", literal(mask));
    if is_inverted { format!("({parity}) ^ 1'b1") } else { parity }
}

fn encoder(circuit: &Circuit, dialect: Dialect) -> String {
    let (name, net) = (&circuit.name, dialect.net());
    let (word_top, data_top) = (circuit.syndromes.len() - 1, circuit.data.len() - 1);
    let copy = |[data, word, inverted]: [String; 3]| format!("  assign word_o{word} = data_i{data}{inverted};\n");
    let copies: String = slices(circuit).map(copy).collect();
    let parity = |(position, mask): &(usize, Bits)| {
        format!("  assign word_o[{position}] = {};\n", sum("data_i", mask, circuit.inversion.get(*position)))
    };
    let parities: String = circuit.parities.iter().map(parity).collect();
    format!(
        "\
module {name}_encoder (
  input  {net} [{data_top}:0] data_i,
  output {net} [{word_top}:0] word_o
);
{copies}{parities}endmodule
"
    )
}

fn decoder(circuit: &Circuit, dialect: Dialect) -> String {
    let (name, net, rows) = (&circuit.name, dialect.net(), circuit.checks.height());
    let [word_top, data_top, syndrome_top] = [circuit.syndromes.len(), circuit.data.len(), rows].map(|width| width - 1);
    let offset = circuit.offset();
    let check = |(i, row)| format!("  assign syndrome_o[{i}] = {};\n", sum("word_i", row, offset >> i & 1 == 1));
    let checks: String = circuit.checks.rows().iter().enumerate().map(check).collect();
    let flips = locator::write(circuit, dialect);
    let copy =
        |[data, word, inverted]: [String; 3]| format!("  assign data_o{data} = word_i{word} ^ flip{word}{inverted};\n");
    let mut outputs: String = slices(circuit).map(copy).collect();
    let mut last_ports =
        format!("  output {net} uncorrectable_o  // the syndrome is not zero, and nothing was corrected\n");
    if circuit.corrected_word {
        last_ports = last_ports.replace("_o  //", "_o, //");
        last_ports +=
            &format!("  output {net} [{word_top}:0] word_o  // the corrected word, ready to be written back\n");
        outputs += "  assign word_o = word_i ^ flip;\n";
    }
    let corrected = match circuit.parity_mask {
        Some(mask) => format!("^(syndrome_o & {rows}'h{mask:X})"),
        None => "|flip".to_owned(),
    };
    format!(
        "\
module {name}_decoder (
  input  {net} [{word_top}:0] word_i,
  output {net} [{data_top}:0] data_o,
  output {net} [{syndrome_top}:0] syndrome_o,
  output {net} corrected_o,     // the syndrome was taken for that of a correctable error
{last_ports});
  {net} [{word_top}:0] flip;

{checks}
{flips}
{outputs}  assign corrected_o = {corrected};
  assign uncorrectable_o = (|syndrome_o) & ~corrected_o;
endmodule
"
    )
}
