//! A self-checking SystemVerilog test bench for the exported encoder and decoder.

use std::collections::HashSet;

use super::Circuit;

/// Triples take n^3 / 6 steps, so past this length they are run only when asked for.
const TRIPLES_UP_TO: usize = 40;

pub fn write(circuit: &Circuit) -> String {
    let (name, n, k, rows) = (&circuit.name, circuit.syndromes.len(), circuit.data.len(), circuit.checks.height());
    let (doubles, triples) = (miscorrected_doubles(&circuit.syndromes), u8::from(n <= TRIPLES_UP_TO));
    format!(
        r#"// A test bench for {name}_encoder and {name}_decoder, exported by weightlab.
// It sends every single and double error, each on fresh data, and stops with $fatal at the first fault.
// With TRIPLES = 1 it also counts how the triple errors end.
module {name}_tb;
  parameter TRIPLES = {triples};
  localparam N = {n};
  localparam K = {k};
  // The pairs of columns whose sum is a column: none in a SEC-DED code.
  localparam MISCORRECTED_DOUBLES = {doubles};

  logic [K-1:0] sent, fresh, data;
  logic [N-1:0] word, error;
  logic [{rows}-1:0] syndrome;
  logic corrected, uncorrectable;
  integer a, b, c;
  longint miscorrected, flagged, unseen;

  {name}_encoder encoder (.data_i(sent), .word_o(word));
  {name}_decoder decoder (
    .word_i(word ^ error), .data_o(data), .syndrome_o(syndrome),
    .corrected_o(corrected), .uncorrectable_o(uncorrectable)
  );

  // Sends fresh data with errors in these bits. Bit N stands for no error.
  task send(input integer first, input integer second, input integer third);
    repeat ((K + 31) / 32) fresh = {{fresh, $random}};
    sent = fresh;
    error = ({n}'b1 << first) | ({n}'b1 << second) | ({n}'b1 << third);
    #1;
  endtask

  task reset_counts;
    miscorrected = 0;
    flagged = 0;
    unseen = 0;
  endtask

  // Counts how an error in several bits ended.
  task count;
    case ({{corrected, uncorrectable, |syndrome}})
      3'b101: miscorrected = miscorrected + 1;
      3'b011: flagged = flagged + 1;
      3'b000: unseen = unseen + 1;
      default: $fatal(1, "the flags contradict the syndrome on the error %h", error);
    endcase
  endtask

  initial begin
    repeat (N) begin
      send(N, N, N);
      if (data !== sent || {{corrected, uncorrectable, syndrome}} !== 0) $fatal(1, "the data %h was not passed", sent);
    end

    for (a = 0; a < N; a = a + 1) begin
      send(a, N, N);
      if (data !== sent || {{corrected, uncorrectable}} !== 2'b10) $fatal(1, "bit %0d was not corrected", a);
    end
    $display("single errors: %0d corrected", N);

    reset_counts;
    for (a = 0; a < N; a = a + 1)
      for (b = 0; b < a; b = b + 1) begin
        send(a, b, N);
        count;
      end
    $display("double errors: %0d flagged, %0d miscorrected, %0d unseen", flagged, miscorrected, unseen);
    if (miscorrected != MISCORRECTED_DOUBLES || unseen != 0) $fatal(1, "double errors were not flagged");

    if (TRIPLES) begin
      reset_counts;
      for (a = 0; a < N; a = a + 1)
        for (b = 0; b < a; b = b + 1)
          for (c = 0; c < b; c = c + 1) begin
            send(a, b, c);
            count;
          end
      $display("triple errors: %0d flagged, %0d miscorrected, %0d unseen", flagged, miscorrected, unseen);
    end
    $display("PASS");
    $finish;
  end
endmodule
"#
    )
}

fn miscorrected_doubles(columns: &[u64]) -> usize {
    let known: HashSet<&u64> = columns.iter().collect();
    let with_earlier = |(j, column)| columns[..j].iter().filter(|&other| known.contains(&(column ^ other))).count();
    columns.iter().copied().enumerate().map(with_earlier).sum()
}
