//! Whole files of RTL and C, against a simulator or a compiler.

use rand::{Rng, SeedableRng};
use rand_xoshiro::Xoshiro256PlusPlus as Random;

use crate::support::{Sandbox, run};

const WIDTH: usize = 12;
const CHECKS: usize = 4;

/// One sum of the bits of `c`, in one of many styles.
fn verilog_sum(random: &mut Random, depth: usize) -> String {
    let (mask, low) = (random.random_range(1..1 << WIDTH), random.random_range(0..WIDTH - 3));
    match random.random_range(0..if depth == 0 { 7 } else { 11 }) {
        0 => format!("c[{low}]"),
        1 => format!("(^(c & 12'h{mask:x}))"),
        2 => format!("(^c[{}:{low}])", low + 3),
        3 => format!("(~^{{c[{low} +: 2], c[11]}})"),
        4 => format!("(^((c >> {low}) & ~12'd{mask}))"),
        5 => format!("masked(c, 12'b{mask:b})"),
        6 => format!("(^(turned & 12'o{mask:o}))"),
        7 => format!("({} != {})", verilog_sum(random, depth - 1), verilog_sum(random, depth - 1)),
        8 => format!("(c[{low}] ? !{0} : {0})", verilog_sum(random, depth - 1)),
        _ => format!("({} ^ {})", verilog_sum(random, depth - 1), verilog_sum(random, depth - 1)),
    }
}

fn verilog_decoder(random: &mut Random) -> String {
    let mut text = "module dec (input [11:0] c, output reg [3:0] syn);
        function masked (input [11:0] word, input [11:0] mask);
          integer i;
          begin masked = 0; for (i = 0; i < 12; i = i + 1) if (mask[i]) masked = masked ^ word[i]; end
        endfunction
        wire [0:11] turned = {c[4:0], c[11:5]} ^ (c << 1);
        always @* begin\n"
        .to_owned();
    for i in 0..CHECKS {
        text += &format!("syn[{i}] = {} ^ {};\n", verilog_sum(random, 2), verilog_sum(random, 2));
    }
    text + "if (c[3]) syn = syn ^ 4'h5;\nend\nendmodule\n"
}

fn c_decoder(random: &mut Random) -> String {
    let mut text = "#include <stdint.h>
        #define BIT(x, i) (((x) >> (i)) & 1)
        static int folded(uint16_t x) { x ^= x >> 8; x ^= x >> 4; x ^= x >> 2; return (x ^ x >> 1) & 1; }
        static int shifted(unsigned x) { int p = 0; while (x) { if (x & 1) p = !p; x >>= 1; } return p; }
        unsigned syndrome(uint16_t c) {\nunsigned s = 0;\n"
        .to_owned();
    for i in 0..CHECKS {
        let (mask, bit) = (random.random_range(0..1 << WIDTH) | 1 << (WIDTH - 1), random.random_range(0..WIDTH - 1));
        let parity = ["folded", "shifted", "__builtin_parity", "1 & __builtin_popcount"][random.random_range(0..4)];
        let operator = ["|=", "^=", "+="][random.random_range(0..3)];
        text += &format!("s {operator} (({parity}(c & {mask:#x})) ^ BIT(~c, {bit})) << {i};\n");
    }
    text + "return s;\n}\n"
}

/// The digit rows whose columns are printed as integers.
fn rows_of(printed: &str) -> String {
    let columns: Vec<u32> = printed.split_whitespace().map(|column| column.parse().unwrap()).collect();
    assert_eq!(columns.len(), WIDTH);
    (0..CHECKS).map(|i| columns.iter().map(|column| (column >> i & 1).to_string()).collect::<String>() + "\n").collect()
}

#[test]
fn verilog_and_its_netlist_give_the_simulators_matrix() {
    let sandbox = Sandbox::new();
    let bench = "module t; reg [11:0] c = 0; wire [3:0] s; reg [3:0] zero; integer j; dec u (c, s);
        initial begin #1 c = 1; #1 c = 0; #1 zero = s;
        for (j = 0; j < 12; j = j + 1) begin c = 1 << j; #1 $display(s ^ zero); end end endmodule";
    sandbox.write("t.v", bench);
    for seed in 0..12 {
        sandbox.write("dec.v", verilog_decoder(&mut Random::seed_from_u64(seed)));
        run(sandbox.tool("iverilog").args(["-o", "t", "t.v", "dec.v"])).succeeds();
        let rows = rows_of(&run(sandbox.tool("vvp").args(["-n", "t"])).succeeds().stdout);
        assert_eq!(sandbox.weightlab("export parity-check file=dec.v").succeeds().stdout, rows, "seed {seed}");
        if seed < 2 {
            let script = "read_verilog -sv dec.v; prep -flatten -auto-top; techmap; opt; write_json netlist.json";
            run(sandbox.tool("yosys").args(["-q", "-p", script])).succeeds();
            assert_eq!(sandbox.weightlab("export parity-check file=netlist.json").succeeds().stdout, rows);
        }
    }
}

#[test]
fn c_gives_the_compilers_matrix() {
    let sandbox = Sandbox::new();
    let main = r#"int main(void) { for (int j = 0; j < 12; j++) printf("%u\n", syndrome(1 << j) ^ syndrome(0)); }"#;
    sandbox.write("t.c", format!("#include <stdio.h>\n#include \"dec.c\"\n{main}\n"));
    for seed in 0..8 {
        sandbox.write("dec.c", c_decoder(&mut Random::seed_from_u64(seed)));
        run(sandbox.tool("cc").args(["-o", "t", "t.c"])).succeeds();
        let rows = rows_of(&run(&mut sandbox.tool(sandbox.path("t").to_str().unwrap())).succeeds().stdout);
        assert_eq!(sandbox.weightlab("export parity-check file=dec.c").succeeds().stdout, rows, "seed {seed}");
    }
}

#[test]
fn our_own_circuits_read_back() {
    let sandbox = Sandbox::new();
    let digits = sandbox.weightlab("export hsiao k=16").succeeds().stdout;
    for form in ["hex", "systemverilog", "c"] {
        sandbox.write("out", sandbox.weightlab(&format!("export hsiao k=16 --as {form}")).succeeds().stdout);
        assert_eq!(sandbox.weightlab("export parity-check file=out").succeeds().stdout, digits, "{form}");
    }
}
