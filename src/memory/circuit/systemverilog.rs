//! The encoder and decoder as combinational SystemVerilog, in constructs that old tools accept.

use super::Circuit;
use crate::algebra::Bits;
use crate::formats::matrix::hex::literal;

pub fn write(circuit: &Circuit) -> String {
    format!("{}\n{}\n{}", comment(circuit), encoder(circuit), decoder(circuit))
}

fn comment(circuit: &Circuit) -> String {
    let bench = ["", "`weightlab export` with `--as testbench` writes a test bench for these modules."];
    let lines = circuit.preamble().into_iter().chain(bench.map(str::to_owned));
    lines.map(|line| format!("// {line}").trim_end().to_owned() + "\n").collect()
}

/// Pairs of slices, of the data and of the word, that hold the same bits.
fn slices(circuit: &Circuit) -> impl Iterator<Item = (String, String)> {
    circuit.data.chunk_by(|a, b| a + 1 == *b).scan(0, |next, run| {
        let first = std::mem::replace(next, *next + run.len());
        let slice = |low: usize| format!("[{}:{low}]", low + run.len() - 1);
        Some((slice(first), slice(run[0])))
    })
}

fn encoder(circuit: &Circuit) -> String {
    let (name, word_top, data_top) = (&circuit.name, circuit.syndromes.len() - 1, circuit.data.len() - 1);
    let copies: String =
        slices(circuit).map(|(data, word)| format!("  assign word_o{word} = data_i{data};\n")).collect();
    let parity =
        |(position, sum): &(usize, Bits)| format!("  assign word_o[{position}] = ^(data_i & {});\n", literal(sum));
    let parities: String = circuit.parities.iter().map(parity).collect();
    format!(
        "\
module {name}_encoder (
  input  logic [{data_top}:0] data_i,
  output logic [{word_top}:0] word_o
);
{copies}{parities}endmodule
"
    )
}

fn decoder(circuit: &Circuit) -> String {
    let (name, rows) = (&circuit.name, circuit.checks.height());
    let [word_top, data_top, syndrome_top] = [circuit.syndromes.len(), circuit.data.len(), rows].map(|width| width - 1);
    let sum = |(i, row)| format!("  assign syndrome_o[{i}] = ^(word_i & {});\n", literal(row));
    let sums: String = circuit.checks.rows().iter().enumerate().map(sum).collect();
    let flip = |(j, column)| format!("  assign flip[{j}] = syndrome_o == {rows}'h{column:X};\n");
    let flips: String = circuit.syndromes.iter().enumerate().map(flip).collect();
    let copy = |(data, word)| format!("  assign data_o{data} = word_i{word} ^ flip{word};\n");
    let copies: String = slices(circuit).map(copy).collect();
    format!(
        "\
module {name}_decoder (
  input  logic [{word_top}:0] word_i,
  output logic [{data_top}:0] data_o,
  output logic [{syndrome_top}:0] syndrome_o,
  output logic corrected_o,     // the syndrome equals a column, and that bit was flipped
  output logic uncorrectable_o  // the syndrome is not zero and equals no column
);
  logic [{word_top}:0] flip;

{sums}
{flips}
{copies}  assign corrected_o = |flip;
  assign uncorrectable_o = (|syndrome_o) & ~corrected_o;
endmodule
"
    )
}
