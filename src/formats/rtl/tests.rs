use super::*;
use crate::testing::{damaged, seeds};

const WANTED: Wanted = Wanted { file: "f", part: None, assume: None, length: None, identity: None };

/// Each has the syndrome c0+c1+c3, c1+c2+c3 of a word of four bits.
const DECODERS: &[&str] = &[
    "module m (input [3:0] c, output [1:0] syn); assign syn = {^c[3:1], ^(c & 4'hb)}; endmodule",
    "module m (c, syn); input [0:3] c; output [1:0] syn; wire t = c[1] ^ c[3];\n xor (syn[0], t, c[0]); assign syn[1] = t ^ c[2]; endmodule",
    "`define P(m) ^(c & m)\nmodule m (input clk, rst, input [3:0] c, output reg [1:0] syn);\n always @(posedge clk) if (rst) syn <= 0; else syn <= {`P(4'he), `P(4'hb)}; endmodule",
    "module m (input logic [3:0] c, output logic [1:0] syn); localparam logic [3:0] H [2] = '{4'hb, 4'he};\n for (genvar i = 0; i < 2; i++) assign syn[i] = ^(c & H[i]); endmodule",
    "module p (input [2:0] a, output y); assign y = ^a; endmodule\nmodule m (input [3:0] c, output [1:0] syn); p u (c[3:1], syn[1]); assign syn[0] = c[0] ^ c[1] ^ c[3]; endmodule",
    "module m (input [3:0] c, output [1:0] syn); wire [3:0] u; assign `COPY(u, c)\n if (1) begin assign syn[0] = c[0] ^ c[1] ^ c[3]; end `ASSERT(a, c == 0)\n assign syn[1] = ^c[3:1]; endmodule",
    "entity m is port (c : in std_logic_vector(3 downto 0); syn : out std_logic_vector(1 downto 0)); end;\narchitecture a of m is begin process (c) variable v : std_logic; begin v := '0';\n for i in 1 to 3 loop v := v xor c(i); end loop; syn <= v & (xor (c and x\"b\")); end process; end;",
    "static int par(unsigned x) { x ^= x >> 2; x ^= x >> 1; return x & 1; }\nunsigned syndrome(uint8_t c) { return par(c & 0xb) | par(c & 0xe) << 1; }",
    "void f(const uint8_t c[4], uint8_t s[2]) { s[0] = c[0] ^ c[1] ^ c[3]; s[1] = c[1] ^ c[2] ^ c[3]; }",
    "unsigned syndrome(uint8_t c) { _Bool b = c & 8; // no more \\\n b = 0;\n return ((c ^ c >> 1) & 1 ^ b) | ((c >> 1 ^ c >> 2) & 1 ^ b) << 1; }",
];

#[test]
fn every_style_gives_the_same_rows() {
    let rows = |text| read(text, WANTED).map(|checks| checks.rows).map_err(|error| error.to_string());
    let wrong: Vec<_> = DECODERS
        .iter()
        .map(|text| (text, rows(text)))
        .filter(|(_, rows)| *rows != Ok(vec![vec![0, 1, 3], vec![1, 2, 3]]))
        .collect();
    assert!(wrong.is_empty(), "{wrong:#?}");
}

#[test]
fn what_feeds_a_check_and_is_not_understood_is_refused_by_line() {
    for (last, fault) in [
        ("", "no equation for bit 2"),
        ("assign syn[2] = c[0] & c[1];", "line 3: bit 2 of `syn` is not given as a sum"),
        ("assign syn[2] = c[0] ? c[1] : 1'b0;", "line 3: bit 2"),
        ("assign syn[2] = ^c & mode;", "assume="),
        ("assign syn[2] = other(c);", "not in this file"),
        ("`SUM(syn[2], c)", "line 3: bit 2 of `syn` comes from a statement that is not understood"),
        ("assign syn[2] = c[4] ^ c[0];", "outside its range"),
        ("localparam [3:0] U = 1; assign syn[2] = U > -1 ? c[0] : c[1];", "bit 2"),
        (
            "reg a; task t(input x, inout y); y = y ^ x; endtask always @* begin a = c[0]; t(c[1], a); end assign syn[2] = a;",
            "bit 2",
        ),
        ("reg a; always @* begin : b a = c[0]; disable b; a = a ^ c[1]; end assign syn[2] = a;", "bit 2"),
        (
            "p u (c, syn[2]); defparam u.M = 3; endmodule module p #(parameter M = 5) (input [3:0] x, output y); assign y = ^(x & M);",
            "give `part`",
        ),
        ("assign syn[2] = ^c; assign syn[2] = c[0];", "given twice"),
    ] {
        let text = format!(
            "module m (input mode, input [3:0] c, output [2:0] syn);\nassign syn[1:0] = {{^c[3:1], ^c[2:0]}};\n{last}\nendmodule"
        );
        let error = read(&text, WANTED).err().map(|error| error.to_string()).unwrap_or_default();
        assert!(error.contains(fault), "{last}: {error}");
        if last.contains("mode") {
            assert_eq!(read(&text, Wanted { assume: Some("mode=1"), ..WANTED }).unwrap().rows[2], [0, 1, 2, 3]);
        }
    }
}

#[test]
fn a_leap_or_a_write_through_a_pointer_is_not_passed_over() {
    for middle in [
        "goto end; s ^= c & 1; end: ;",
        "uint8_t *p = &s; *p ^= c & 1;",
        "uint8_t *p; p = &s; p[0] ^= c & 1;",
        "uint8_t u, *p; for (int i = 0; i < 20; i++) p = &u; p = &s; *p ^= c & 1;",
    ] {
        let text = format!(
            "uint8_t syndrome(uint8_t c) {{ uint8_t s = __builtin_parity(c & 0xb); {middle}\n s |= __builtin_parity(c & 0xe) << 1; return s; }}"
        );
        assert!(read(&text, WANTED).is_err(), "{middle}");
    }
}

#[test]
fn a_scratch_vector_is_not_taken_for_the_code() {
    let fold = |mask, bit| format!("t = d & {mask}; t = t ^ t >> 2; t = t ^ t >> 1; {bit}");
    let encoders = [
        format!(
            "module m (input [3:0] d, output reg [2:0] y); reg [7:0] t; always @* begin {} {} {} end endmodule",
            fold(11, "y[0] = t[0];"),
            fold(13, "y[1] = t[0];"),
            fold(14, "y[2] = t[0];")
        ),
        format!(
            "uint8_t encode(uint8_t d) {{ uint8_t t, y = 0; {} {} {} return y; }}",
            fold(11, "y |= t & 1;"),
            fold(13, "y |= (t & 1) << 1;"),
            fold(14, "y |= (t & 1) << 2;")
        ),
    ];
    for text in encoders {
        let rows = read(&text, WANTED).unwrap().rows;
        let data = rows.iter().map(|row| row.iter().filter(|&&column| column < 4).map(|column| 1 << column).sum());
        assert_eq!(Vec::<u32>::from_iter(data), [11, 13, 14], "{text}");
    }
}

#[test]
fn damage_never_causes_a_panic() {
    let is_refused = |&seed: &u64| {
        let text = damaged(DECODERS[seed as usize % DECODERS.len()], seed);
        std::panic::catch_unwind(|| read(&text, WANTED).is_err()).unwrap_or_else(|_| panic!("{text}"))
    };
    assert!(seeds(800).filter(is_refused).count() > 200);
}
