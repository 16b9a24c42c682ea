//! `weightlab export`, in a real simulator, synthesiser and C compiler.

use crate::error_shapes::{CHIPKILL, fates};
use crate::memory::figures;
use crate::support::{Ran, Sandbox, run};

/// Its check bits lie among the data bits, it has no identity, and its last row depends on the others.
const SCATTERED: &str =
    "parity-check rows=000000001111111/000011110000111/001100110011001/010101010101010/111111111111111/101010101010101";

/// Each decoder and each option, with the length, the dimension and the rows of its code.
const VARIANTS: [(&str, &str, [usize; 3]); 9] = [
    ("hsiao k=16", "--invert --corrected-word", [22, 16, 6]),
    ("hsiao k=12", "--parity-flags --invert", [18, 12, 6]),
    ("crc poly=0x13 k=20", "--decoder none --invert", [24, 20, 4]),
    ("bch n=15 k=7", "--decoder double --corrected-word", [15, 7, 8]),
    ("ebch n=16 d=6", "--decoder --invert", [16, 7, 9]),
    // Quadratic forms leave it one stray column, and the next has too many checks for them.
    ("bch n=63 d=5 'steps=[{ shorten = { to = 62 } }]'", "--decoder double", [62, 50, 12]),
    ("crc poly=0x4000047 k=4", "--decoder double", [30, 4, 26]),
    ("crc poly=0x79 k=9", "--decoder adjacent", [15, 9, 6]),
    ("rs-image m=3 symbols=7 d=4", "--decoder symbol --symbol 3 --invert", [21, 12, 9]),
];

fn export(sandbox: &Sandbox, code: &str) {
    export_with(sandbox, code, "");
}

fn export_with(sandbox: &Sandbox, code: &str, flags: &str) {
    for (form, file) in [("systemverilog", "ecc.sv"), ("testbench", "tb.sv"), ("c", "ecc.h"), ("digits", "H.txt")] {
        let flags = if form == "digits" { String::new() } else { format!("--name ecc {flags}") };
        sandbox.weightlab(&format!("export {code} --as {form} {flags} --out {file}")).succeeds();
    }
}

fn simulate(sandbox: &Sandbox, files: [&str; 2]) -> Ran {
    let compiled = run(sandbox.tool("iverilog").args(["-g2012", "-Wall", "-o", "simulation"]).args(files)).succeeds();
    assert_eq!(compiled.stderr, "");
    run(sandbox.tool("vvp").args(["-n", "simulation"]))
}

#[test]
fn icarus_corrects_every_single_error_and_flags_every_double_one() {
    let sandbox = Sandbox::new();
    export(&sandbox, r#"panchenko r=8 'steps=[{ shorten = { to = 72, rule = "panchenko-1" } }]'"#);
    assert!(sandbox.read("ecc.sv").contains("corrects single errors and flags every other non-zero syndrome"));
    let ran = simulate(&sandbox, ["ecc.sv", "tb.sv"]).succeeds().prints("single errors: 72 corrected");
    ran.prints("double errors: 2556 flagged, 0 miscorrected, 0 unseen").prints("PASS");
}

#[test]
fn icarus_miscorrects_as_many_triples_as_the_analysis_says() {
    let sandbox = Sandbox::new();
    for code in ["hsiao k=16", "panchenko r=6", "hamming r=4", "hsiao k=1", SCATTERED] {
        export(&sandbox, code);
        let expected = &figures(&sandbox, "H.txt")["triples_miscorrected_count"];
        let ran = simulate(&sandbox, ["ecc.sv", "tb.sv"]).succeeds().prints("PASS");
        let triples = ran.stdout.lines().find(|line| line.starts_with("triple errors")).unwrap();
        assert!(triples.contains(&format!(" {expected} miscorrected")), "{code}: {triples}, not {expected}");
    }
}

#[test]
fn the_test_bench_catches_a_faulty_circuit() {
    let sandbox = Sandbox::new();
    for (right, wrong) in [
        ("= ^(data_i", "= ~^(data_i"),
        ("flip[2] = syndrome_o ==", "flip[2] = syndrome_o >="),
        ("& ~corrected_o", "& 1'b0"),
    ] {
        export(&sandbox, "hsiao k=8");
        sandbox.edit("ecc.sv", right, wrong);
        assert!(!simulate(&sandbox, ["ecc.sv", "tb.sv"]).exits(1).stdout.contains("PASS"));
    }
}

#[test]
fn yosys_synthesises_it_and_the_gates_pass_the_same_bench() {
    let sandbox = Sandbox::new();
    export(&sandbox, "hsiao k=16");
    let script =
        "read_verilog -sv ecc.sv; synth; check -assert; select -assert-none t:*DFF* t:*LATCH*; write_verilog gates.v";
    let synthesis = run(sandbox.tool("yosys").args(["-p", script])).succeeds().prints("$_XOR_");
    assert!(!synthesis.stdout.contains("\nWarning:"), "{}", synthesis.stdout);
    simulate(&sandbox, ["gates.v", "tb.sv"]).succeeds().prints("PASS");
}

/// For an error in bit a and any of bits 0 and 1, on each data bit in turn: the word, the data and the status.
const C_TRACE: &str = r#"#include <stdio.h>
#include "ecc.h"
#include "ecc.h"
static void show(const uint8_t *bits, int count) {
    for (int j = 0; j < count; j++) putchar('0' + ecc_get_bit(bits, j));
    putchar(' ');
}
int main(void) {
    for (int a = 0; a < ECC_WORD_BITS; a++) for (int more = 0; more < 4; more++) {
        uint8_t data[ECC_DATA_BYTES] = {0}, word[ECC_WORD_BYTES];
        ecc_set_bit(data, (4 * a + more) % ECC_DATA_BITS);
        ecc_encode(data, word);
        show(word, ECC_WORD_BITS);
        word[a / 8] ^= (uint8_t)(1 << a % 8);
        word[0] ^= (uint8_t)more;
        ecc_status status = ecc_decode(word, data);
        show(data, ECC_DATA_BITS);
        printf("%d %d\n", (int)status, (int)ecc_syndrome(word));
    }
}
"#;

const VERILOG_TRACE: &str = r#"module trace;
  logic [K-1:0] sent, data;
  logic [N-1:0] word, error;
  logic [R-1:0] syndrome;
  logic corrected, uncorrectable;
  ecc_encoder encoder (sent, word);
  ecc_decoder decoder (
    .word_i(word ^ error), .data_o(data), .syndrome_o(syndrome), .corrected_o(corrected), .uncorrectable_o(uncorrectable)
  );
  initial for (int a = 0; a < N; a++) for (int more = 0; more < 4; more++) begin
    sent = 1 << (4 * a + more) % K;
    error = (1 << a) ^ more;
    #1 for (int j = 0; j < N; j++) $write("%b", word[j]);
    $write(" ");
    for (int j = 0; j < K; j++) $write("%b", data[j]);
    $display(" %0d %0d", {uncorrectable, corrected}, syndrome);
  end
endmodule
"#;

#[test]
fn the_c_header_agrees_with_the_circuit_and_both_with_the_users_matrix() {
    let sandbox = Sandbox::new();
    for (code, sizes) in [("hsiao k=32", [39, 32, 7]), ("bch n=31 d=5", [31, 21, 10]), (SCATTERED, [15, 10, 6])] {
        export(&sandbox, code);
        let trace = agreed_trace(&sandbox, sizes);
        for (row, word) in sandbox.read("H.txt").lines().flat_map(|row| trace.lines().map(move |line| (row, line))) {
            assert_eq!(row.chars().zip(word.chars()).filter(|&pair| pair == ('1', '1')).count() % 2, 0, "{code}");
        }
    }
}

/// What the exported header and the exported circuit both give.
fn agreed_trace(sandbox: &Sandbox, [n, k, rows]: [usize; 3]) -> String {
    sandbox.write("trace.c", C_TRACE);
    let flags = "-std=c99 -Wall -Wextra -Wconversion -pedantic -Werror -o trace trace.c";
    run(sandbox.tool("cc").args(flags.split(' '))).succeeds();
    let trace = run(&mut sandbox.tool("./trace")).succeeds().stdout;
    let sizes = format!("trace; localparam N = {n}, K = {k}, R = {rows};");
    sandbox.write("trace.sv", VERILOG_TRACE.replace("trace;", &sizes));
    assert!(simulate(sandbox, ["ecc.sv", "trace.sv"]).succeeds().stdout == trace, "{}", sandbox.read("ecc.h"));
    assert_eq!(trace.lines().count(), 4 * n);
    trace
}

#[test]
fn every_decoder_and_option_passes_its_bench_and_agrees_with_its_header() {
    let sandbox = Sandbox::new();
    for (code, flags, sizes) in VARIANTS {
        export_with(&sandbox, code, flags);
        let ran = simulate(&sandbox, ["ecc.sv", "tb.sv"]).succeeds().prints("PASS");
        assert!(ran.stdout.contains("all-one word: flagged") || !flags.contains("--invert"), "{code}");
        agreed_trace(&sandbox, sizes);
    }
}

#[test]
fn plain_verilog_passes_its_own_bench_and_fails_it_when_broken() {
    let sandbox = Sandbox::new();
    let simulate = || {
        let compiled = run(sandbox.tool("iverilog").args("-g2001 -Wall -o simulation ecc.v tb.v".split(' ')));
        assert_eq!(compiled.succeeds().stderr, "");
        run(sandbox.tool("vvp").args(["-N", "simulation"]))
    };
    for (code, flags, _) in [0, 1, 3, 8].map(|variant| VARIANTS[variant]) {
        sandbox.weightlab(&format!("export {code} {flags} --as verilog --out ecc.v")).succeeds();
        sandbox.weightlab(&format!("export {code} {flags} --as verilog-testbench --out tb.v")).succeeds();
        simulate().succeeds().prints("PASS");
        sandbox.edit("ecc.v", "assign data_o", "// assign data_o");
        simulate().exits(1).prints("FAIL");
    }
}

#[test]
fn icarus_ends_the_triples_as_error_shapes_says_under_each_decoder() {
    let sandbox = Sandbox::new();
    for (code, decoder) in [("bch n=15 d=5", "double"), ("crc poly=0x79 k=9", "adjacent"), ("hsiao k=8", "none")] {
        export_with(&sandbox, code, &format!("--decoder {decoder}"));
        let [.., flagged, miscorrected, unseen] =
            fates(&sandbox, &format!("shape=random size=3 decoder={decoder}"), code);
        let line = format!("triple errors: {flagged} flagged, {miscorrected} miscorrected, {unseen} unseen");
        simulate(&sandbox, ["ecc.sv", "tb.sv"]).succeeds().prints(&line);
    }
}

#[test]
fn a_bench_fails_the_circuit_of_a_weaker_decoder_or_another_inversion() {
    let sandbox = Sandbox::new();
    for flags in ["--decoder double", "--invert"] {
        export_with(&sandbox, "ebch n=16 d=6", flags);
        sandbox.weightlab("export ebch n=16 d=6 --as systemverilog --name ecc --out ecc.sv").succeeds();
        simulate(&sandbox, ["ecc.sv", "tb.sv"]).exits(1).prints("FAIL");
    }
}

#[test]
fn the_inversion_of_an_encoder_that_was_read_is_kept() {
    let sandbox = Sandbox::new();
    sandbox.weightlab("export hsiao k=16 --invert --as systemverilog --name ecc --out theirs.sv").succeeds();
    export(&sandbox, "parity-check file=theirs.sv");
    assert!(sandbox.read("ecc.h").contains("ecc_inversion"));
    simulate(&sandbox, ["theirs.sv", "tb.sv"]).succeeds().prints("all-one word: flagged").prints("PASS");
    agreed_trace(&sandbox, [22, 16, 6]);
}

#[test]
fn the_default_decoder_says_when_the_code_could_do_more() {
    let sandbox = Sandbox::new();
    let export = |arguments: &str| sandbox.weightlab(&format!("export {arguments} --as systemverilog")).succeeds();
    export("ebch n=32 d=6").says("`--decoder double`");
    export(CHIPKILL).says("`--decoder symbol --symbol 4`");
    export("golay n=23 --decoder").says("can correct three errors");
    assert_eq!(export("hsiao k=64").stderr + &export("ebch n=32 d=6 --decoder single").stderr, "");
}

#[test]
fn an_option_that_the_code_cannot_serve_is_refused() {
    let sandbox = Sandbox::new();
    for (arguments, reason) in [
        ("hsiao k=64 --as c --decoder double", "have the same syndrome"),
        ("hamming r=3 --as c --invert", "no inversion"),
        ("hamming r=3 --as c --parity-flags", "even weight"),
        ("ebch n=32 d=6 --as c --parity-flags --decoder double", "`single` alone"),
        ("hsiao k=64 --as c --symbol 4", "--decoder symbol"),
        ("hsiao k=64 --as hex --invert", "takes no --invert"),
    ] {
        sandbox.weightlab(&format!("export {arguments}")).exits(2).says(reason);
    }
}

#[test]
fn matrices_keep_the_users_order() {
    let sandbox = Sandbox::new();
    sandbox.write("H.txt", "0 1 1 1 0\n1 1 0 0 1\n");
    assert_eq!(sandbox.weightlab("export parity-check file=H.txt").stdout, "01110\n11001\n");
    assert_eq!(sandbox.weightlab("export parity-check file=H.txt --as hex").stdout, "5'h0E\n5'h13\n");
}

#[test]
fn users_names_never_become_code() {
    let sandbox = Sandbox::new();
    sandbox.write("*/ endmodule.txt", "0001111\n0110011\n1010101\n# endmodule */ marker\n");
    for form in ["c", "systemverilog", "testbench"] {
        let from_file =
            sandbox.weightlab(&format!("export parity-check 'file=*/ endmodule.txt' --as {form}")).succeeds();
        assert_eq!(from_file.stdout, sandbox.weightlab(&format!("export hamming r=3 --as {form}")).stdout);
        sandbox
            .weightlab(&format!("export hamming r=3 --as {form} --name 'a; int b'"))
            .exits(2)
            .says("cannot name a circuit");
    }
    sandbox.weightlab("export hamming r=3 --as systemverilog --name module --out ecc.sv").succeeds();
    sandbox.weightlab("export hamming r=3 --as testbench --name module --out tb.sv").succeeds();
    simulate(&sandbox, ["ecc.sv", "tb.sv"]).succeeds().prints("PASS");
}

#[test]
fn a_code_that_cannot_correct_gets_no_circuit() {
    let sandbox = Sandbox::new();
    sandbox.weightlab("export columns columns=1,2,4,2 --as c").exits(2).says("columns 1, 3 sum to zero");
    sandbox.weightlab("export columns columns=1,0,2 --as systemverilog").exits(2).says("column 1 is zero");
    sandbox.weightlab("export columns columns=1,2 --as testbench").exits(2).says("no data bits");
    sandbox.weightlab("export hamming r=2 q=3 --as c").exits(2).says("needs a binary code");
}
