//! A self-checking test bench for the exported encoder and decoder.

use super::Circuit;
use super::verilog::Dialect;
use crate::formats::matrix::hex::literal;
use crate::memory::decoder::Correctable;

/// Triples take n^3 / 6 steps, so past this length they are run only when asked for.
const TRIPLES_UP_TO: usize = 40;

pub fn write(circuit: &Circuit, dialect: Dialect) -> String {
    let (name, n, k, rows) = (&circuit.name, circuit.syndromes.len(), circuit.data.len(), circuit.checks.height());
    let (net, triples, inversion) = (dialect.net(), u8::from(n <= TRIPLES_UP_TO), literal(&circuit.inversion));
    let (stop, how_it_stops) = match dialect {
        Dialect::SystemVerilog => ("$fatal(1);", "$fatal"),
        Dialect::Verilog2001 => ("$stop;", "$stop, which `vvp -N` turns into exit code 1,"),
    };
    let (word_port, word_check) = match circuit.corrected_word {
        true => (
            ", .word_o(mended)",
            "\n      if (mended !== (is_undone ? word : word ^ error) && (is_undone || !corrected))\n        fail(\"the corrected word is wrong\");",
        ),
        false => ("", ""),
    };
    let mended = if circuit.corrected_word { ", mended" } else { "" };
    let columns: String =
        circuit.syndromes.iter().enumerate().map(|(j, it)| format!("    columns[{j}] = {rows}'h{it:X};\n")).collect();
    let expect = |weight: usize| {
        let [undone, flagged, miscorrected, unseen] = fates(circuit, weight);
        format!("expect_counts({undone}, {flagged}, {miscorrected}, {unseen});")
    };
    let (singles, doubles) = (expect(1), expect(2));
    let report = |errors: &str, can_be_undone: bool| {
        let (text, count) = if can_be_undone { ("%0d corrected, ", "undone, ") } else { ("", "") };
        format!(
            "$display(\"{errors}: {text}%0d flagged, %0d miscorrected, %0d unseen\", {count}flagged, miscorrected, unseen);"
        )
    };
    let undoes = |weight: usize| circuit.table.errors().any(|(error, _)| error.len() == weight);
    let [single_report, double_report, triple_report] =
        [("single errors", 1), ("double errors", 2), ("triple errors", 3)]
            .map(|(errors, weight)| report(errors, undoes(weight)));
    let (symbols, stuck) = (symbol_errors(circuit), stuck_words(circuit));
    format!(
        r#"// A test bench for {name}_encoder and {name}_decoder, exported by weightlab.
// It sends every single and double error and all that the decoder must correct, each on fresh data, and
// stops with {how_it_stops} at the first fault. With TRIPLES = 1 it also counts how the triple errors end.
module {name}_tb;
  parameter TRIPLES = {triples};
  localparam N = {n};
  localparam K = {k};
  localparam [N-1:0] ONE = 1;
  localparam [N-1:0] INVERSION = {inversion};

  reg [K-1:0] sent, fresh;
  reg [N-1:0] error;
  reg [{rows}-1:0] columns [0:N-1];
  reg is_undone;
  reg [63:0] undone, flagged, miscorrected, unseen, value;
  {net} [K-1:0] data;
  {net} [N-1:0] word{mended};
  {net} [{rows}-1:0] syndrome;
  {net} corrected, uncorrectable;
  integer a, b, c;

  {name}_encoder encoder (.data_i(sent), .word_o(word));
  {name}_decoder decoder (
    .word_i(word ^ error), .data_o(data), .syndrome_o(syndrome),
    .corrected_o(corrected), .uncorrectable_o(uncorrectable){word_port}
  );

  task fail(input [8*48-1:0] fault);
    begin
      $display("FAIL: %0s, with the data %h and the error %h", fault, sent, error);
      {stop}
    end
  endtask

  // Sends fresh data with this error, and counts how it ends.
  task send(input [N-1:0] pattern);
    begin
      repeat ((K + 31) / 32) fresh = {{fresh, $random}};
      sent = fresh;
      error = pattern;
      #1 is_undone = data === sent && !uncorrectable;
      case ({{corrected, uncorrectable, |syndrome}})
        3'b101: if (is_undone) undone = undone + 1; else miscorrected = miscorrected + 1;
        3'b011: flagged = flagged + 1;
        3'b000: unseen = unseen + 1;
        default: fail("the flags contradict the syndrome");
      endcase{word_check}
    end
  endtask

  task reset_counts;
    {{undone, flagged, miscorrected, unseen}} = 0;
  endtask

  task expect_counts(input [63:0] to_undo, input [63:0] to_flag, input [63:0] to_miscorrect, input [63:0] to_miss);
    begin
      if ({{undone, flagged, miscorrected, unseen}} !== {{to_undo, to_flag, to_miscorrect, to_miss}})
        fail("the errors up to here did not end as they must");
      reset_counts;
    end
  endtask

  initial begin
{columns}
    sent = 0;
    error = 0;
    #1 if (word !== INVERSION) fail("the inversion is wrong");
    repeat (N) begin
      send(0);
      if (!is_undone || syndrome !== 0) fail("a clean word was not passed");
    end
    reset_counts;

    for (a = 0; a < N; a = a + 1) begin
      send(ONE << a);
      if (syndrome !== columns[a]) fail("the syndrome is not the column");
    end
    {single_report}
    {singles}

    for (a = 0; a < N; a = a + 1)
      for (b = 0; b < a; b = b + 1) send(ONE << a | ONE << b);
    {double_report}
    {doubles}
{symbols}{stuck}
    if (TRIPLES) begin
      for (a = 0; a < N; a = a + 1)
        for (b = 0; b < a; b = b + 1)
          for (c = 0; c < b; c = c + 1) send(ONE << a | ONE << b | ONE << c);
      {triple_report}
    end
    $display("PASS");
    $finish;
  end
endmodule
"#
    )
}

/// How many errors of one or two bits are undone, flagged, miscorrected and unseen.
fn fates(circuit: &Circuit, weight: usize) -> [usize; 4] {
    let (columns, mut fates) = (&circuit.syndromes, [0; 4]);
    for (last, column) in columns.iter().enumerate() {
        for other in if weight == 1 { &[0] } else { &columns[..last] } {
            let syndrome = column ^ other;
            fates[if syndrome == 0 { 3 } else { 2 - usize::from(circuit.flags(syndrome)) }] += 1;
        }
    }
    fates[0] = circuit.table.errors().filter(|(error, _)| error.len() == weight).count();
    fates[2] -= fates[0];
    fates
}

fn symbol_errors(circuit: &Circuit) -> String {
    let Correctable::Symbol(size) = circuit.table.correctable else { return String::new() };
    format!(
        r#"
    for (a = 0; a < N; a = a + {size})
      for (value = 1; value >> {size} == 0 && value >> (N - a) == 0; value = value + 1) send(value << a);
    $display("errors inside a symbol: %0d corrected", undone);
    expect_counts({}, 0, 0, 0);
"#,
        circuit.table.accepted().len() - 1
    )
}

fn stuck_words(circuit: &Circuit) -> &'static str {
    if !circuit.flags_stuck_words(&circuit.inversion) {
        return "";
    }
    r#"
    error = word;
    #1 if (uncorrectable !== 1) fail("the all-zero word was not flagged");
    error = ~word;
    #1 if (uncorrectable !== 1) fail("the all-one word was not flagged");
    $display("the all-zero and the all-one word: flagged");
"#
}
