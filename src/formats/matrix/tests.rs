use rand::Rng;

use super::*;
use crate::testing::{damaged, random, random_symbols, seeds};

/// The [7,4] Hamming code's parity checks, and below them the same in every form.
const HAMMING: &str = "1101100/1011010/0111001";
const BINARY: &[&str] = &[
    "1101100\n1011010\n0111001",
    "# H\n1101 100\n\n1011 010 // second\n0111 001\n",
    "3 7\n1 1 0 1 1 0 0\n1 0 1 1 0 1 0\n0 1 1 1 0 0 1",
    "Hamming [7,4] code, rev 2\nd0;d1;d2;d3;p0;p1;p2\n;;;;;;\n1,0;1,0;0,0;1,0;1,0;0,0;0,0\n1;0;1;1;0;1;0;\n\"0\";1;1;1;0;0;1",
    ",0,1,2,3,4,5,6\n0,1,1,0,1,1,0,0\n1,1,0,1,1,0,1,0\n2,0,1,1,1,0,0,1",
    "   0  1  2  3  4  5  6\n0  1  1  0  1  1  0  0\n1  1  0  1  1  0  1  0\n2  0  1  1  1  0  0  1",
    "6,5,4,3,2,1,0\n1,1,0,1,1,0,0\n1,0,1,1,0,1,0\n0,1,1,1,0,0,1",
    "check,a,b,c,d,e,f,g\ns0,1,1,0,1,1,0,0\ns1,1,0,1,1,0,1,0\ns2,0,1,1,1,0,0,1",
    "row 0: 1101100\nrow 1: 1011010\nrow 2: 0111001",
    ",1,1,,1,1,,\n,1,,1,1,,1,\n,,1,1,1,,,1",
    "1,0 1,0 0,0 1,0 1,0 0,0 0,0\n1 0 1 1 0 1 0\n0 1 1 1 0 0 1",
    "7'h0B\n7'h0D\n7'h0E",
    "a,b,c,d,e,f,g,note\n1,1,0,1,1,0,0,checked twice\n1,0,1,1,0,1,0,ok\n0,1,1,1,0,0,1,ok",
    "H = 1101100\n    1011010\n    0111001",
    "1 1 0 1 1 0 0; 1 0 1 1 0 1 0; 0 1 1 1 0 0 1",
    "(1, 1, 0, 1, 1, 0, 0)\n(1, 0, 1, 1, 0, 1, 0)\n(0, 1, 1, 1, 0, 0, 1)",
    "\\begin{pmatrix}\n1&1&0&1&1&0&0\\\\\n1&0&1&1&0&1&0\\\\\n0&1&1&1&0&0&1\n\\end{pmatrix}",
    "1.0e+00 1.0e+00 0.0e+00 1. 1.0 0 0\n1 0 1 1 0 1 0\n0 1 1 1 -0.0 0 1",
    "gap> Display(H);\n 1 1 . 1 1\\\n . .\n 1 . 1 1 .\\\n 1 .\n . 1 1 1 .\\\n . 1\ngap> ",
    "H =\n\n  3×7 logical array\n\n  Columns 1 through 4\n\n 1 1 0 1\n 1 0 1 1\n 0 1 1 1\n\n Columns 5 and 6:\n\n 1 0\n 0 1\n 0 0\n  Column 7\n0\n0\n1\n>> ",
    "gap> H := [[1,1,0,1,1,0,0],\n> [1,0,1,1,0,1,0],[0,1,1,1,0,0,1]] * Z(2)^0;;",
    "[1 1 0 1|1 0 0]\n[-------+-----]\n[1 0 1 1|0 1 0]\n[0 1 1 1\n    0 0 1]",
    "sage: H = Matrix(GF(2), [[1,1,0,1,1,0,0],\n....: [1,0,1,1,0,1,0], (0,1,1,1,0,0,1)]); H\n[1 1 0 1 1 0 0]\n[1 0 1 1 0 1 0]\n[0 1 1 1 0 0 1]",
    "> H := Matrix(GF(2), 3, 7, [1,1,0,1,1,0,0,1,0,1,\n> 1,0,1,0,0,1,1,1,0,0,1]);",
    "H := KMatrixSpace(FiniteField(2), 3, 7) ! [1,1,0,1,1,0,0,1,0,1,1,0,1,0,0,1,1,1,0,0,1];",
    ">>> H\narray([[1., 1., 0., 1., 1.,\n  0., 0.],\n [1., 0., 1., 1., 0.,\n  1., 0.],\n [0., 1., 1., 1., 0.,\n  0., 1.]], dtype=float32)",
    "Out[3]: [[ True  True False  True  True False False]\n [ True False  True  True False  True False]\n [False  True  True  True False False  True]]",
    "[\"1101100\", \"1011010\", \"0111001\"]",
    "H = [1 1 0 1 ... % data\n 1 0 0\n 1 0 1 1 0 1 0; 0,1,1,1,0,0,1];",
    "/* H,\n by rows */ int H[3][7] = {{1,1,0,1,1,0,0},\n{1,0,1,1,0,1,0},\n{0,1,1,1,0,0,1}};",
    "# alist\n7 3\n3 4\n2 2 2 3 1 1 1\n4 4 4\n1 2\n1 3\n2 3\n1 2 3\n1\n2\n3\n1 2 4 5\n1 3 4 6\n2 3 4 7",
    "%%MatrixMarket matrix coordinate pattern general\n3 7 12\n1 1\n1 2\n1 4\n1 5\n2 1\n2 3\n2 4\n2 6\n3 2\n3 3\n3 4\n3 7",
    "7'h1B\n7'h2D\n7'b100_1110",
    "static const uint64_t H[3] = {\n  0x1bull, 0x2dull,\n  0x4eULL };",
    "#define M0 0x1b\n#define M1 0x2d\n#define M2 0x4e",
    "assign syn[2] = ^((w ^ 7'h50) & 7'h4E);\nassign syn[0] = ^(w & 7'h1B);\nassign syn[1] = ^(7'h2D & w);\nassign out[0] = (syn == 3'h3) ^ w[0];",
    "always_comb begin\n o = 7'(i);\n o[4] = ^(o & 7'h0B);\n o[5] = ^(o & 7'h0D);\n o[6] = ^(o & 7'h0E);\nend",
    "assign ecc[0] = d[0] ^ d[1]\n ^ d[3];\nassign ecc[1] = ^{d[0], d[3:2]};\nassign ecc[2] = ~(d[1] ^ d[2] ^ d[3]);",
    "s(0) <= c(0) xor d(0) xor d(1) xor d(3); -- low\ns(1) <= c(1) xor d(0) xor d(2) xor d(3);\ns(2) <= c(2) xor d(1) xor d(2) xor d(3);",
    "p1 = d1 ^ d2 ^ d4\np2 = d1 ^ d3 ^ d4\np3 = d2 ^ d3 ^ d4",
    "y[0] = x[0]; y[1] = x[1]; y[2] = x[2]; y[3] = x[3];\ny[4] = x[0]^x[1]^x[3]; y[5] = x[0]^x[2]^x[3]; y[6] = x[1]^x[2]^x[3];",
    "{\"k\": 4, \"H\": [[1,1,0,1,1,0,0], [1,0,1,1,0,1,0], [0,1,1,1,0,0,1]]}",
    "H = torch.tensor([[1,1,0,1,1,0,0], [1,0,1,1,0,1,0], [0,1,1,1,0,0,1]], dtype=torch.uint8)",
    "H = Bool[1 1 0 1 1 0 0; 1 0 1 1 0 1 0; 0 1 1 1 0 0 1]\nr = rank(H)",
    "The columns:\n6, 5, 3, 7,\n4-4, 2, 1.",
];

/// The same for one matrix over GF(4), which each text names.
const QUATERNARY: &[&str] = &[
    "# over GF(4)\n1023\n0132",
    "z = Z(4)\n   1   . z^1 z\\\n^2\n   .   1 z^2 z^1",
    "[ [ Z(2)^0, 0*Z(2), Z(2^2), Z(2^2)^2 ],\n  [ 0*Z(2), Z(2)^0, Z(2^2)^2,\n Z(2^2) ] ]",
    "[4, 2, 3] Linear Code over GF(2^2)\nGenerator matrix:\n[    1     0   $.1 $.1^2]\n[    0     1 $.1^2   $.1]",
    "sage: F.<a> = GF(4, modulus=x^2 + x + 1)\n[    1     0     a a + 1]\n[    0     1 a + 1     a]",
    "F<w> := GF(2, 2);\nC := LinearCode<F, 4 | [1,0,w,w^2], [0,1,w^2,w]>;",
    "G = gf([1 0 2 3; 0 1 3 2], 2)",
    "[ [ Z(2)^\n  0, 0*\n  Z(2), Z(2^2), Z(2^2\n )^2 ], [ 0*Z(2), Z(2)^0, Z(2^2)^2, Z(2^2) ] ]",
    "GF([[1, 0, 2, 3],\n    [0, 1, 3, 2]], order=2^2)",
    "%%MatrixMarket matrix array integer general\n% Field: GF(4) Format: PowerInt\n2 4\n0\n-1\n-1\n0\n1\n2\n2\n1",
    "4 2 4\n2 3\n1 1 2 2\n3 3\n1 1\n2 1\n1 2 2 3\n1 3 2 2\n1 1 3 2 4 3\n2 1 3 3 4 2",
];

const CHECKS: Given = Given {
    field: None,
    length: None,
    form: None,
    checks: true,
    identity: None,
    transpose: None,
    powers: None,
    part: None,
    assume: None,
    modulus: None,
    lifting: None,
};

fn dense(text: &str, given: Given) -> Result<Matrix> {
    Ok(match read("H", text, given)?.entries {
        Entries::Dense(matrix) => matrix,
        Entries::Sparse(matrix) => matrix.dense(),
    })
}

/// The field's size and the rows, or the error.
fn outcome(text: &str, given: Given) -> String {
    let spell = |matrix: Matrix| {
        let rows: Vec<String> = matrix.rows().iter().map(|row| matrix.field().spell(row)).collect();
        format!("{} {}", matrix.field().size(), rows.join("/"))
    };
    dense(text, given).map_or_else(|error| error.to_string(), spell)
}

fn over(q: usize) -> Given<'static> {
    Given { field: Field::new(q).ok(), ..CHECKS }
}

#[track_caller]
fn assert_all(faults: impl Iterator<Item = Option<String>>) {
    let faults: Vec<String> = faults.flatten().collect();
    assert!(faults.is_empty(), "{}", faults.join("\n\n"));
}

#[test]
fn every_form_gives_the_same_matrix() {
    let binary = BINARY.iter().map(|text| (text, CHECKS, format!("2 {HAMMING}")));
    let quaternary = QUATERNARY.iter().map(|text| (text, Given::default(), "4 1023/0132".to_owned()));
    assert_all(binary.chain(quaternary).map(|(text, given, expected)| {
        Some(outcome(text, given)).filter(|found| *found != expected).map(|found| format!("{text}\n{found}"))
    }));
}

#[test]
fn what_has_two_readings_names_the_key_that_settles_it() {
    let long = |n| Given { length: Some(n), ..CHECKS };
    let cases = [
        ("110 011", "n=6", long(6), "2 110011"),
        ("matrix(GF(2), 2, [1,1,0,0,1,1])", "`n`", long(3), "2 110/011"),
        ("np.array([1,1,0,0,1,1]).reshape(2, 3)", "`n`", long(3), "2 110/011"),
        ("H = [1 1; 0 1]';", "transpose=true", Given { transpose: Some(true), ..CHECKS }, "2 10/11"),
        ("0xb, 0xd, 0xe", "identity=true", Given { identity: Some(true), ..CHECKS }, "2 1101100/1011010/0111001"),
        ("3'h6, 3'h5, 3'h3, 3'h7", "form=columns", Given { form: Some("columns"), ..CHECKS }, "2 1101/1011/0111"),
        ("s[0] = c[1] ^ c[2];\ns[1] = c[2] ^ c[3];", "n=3", long(3), "2 110/011"),
        ("n=4, a [4,1] code over GF(8)\n1101", "q=2 or q=8", over(2), "2 1101"),
        ("# BCH, zeros in GF(8)\n1101", "q=2 or q=8", over(2), "2 1101"),
        ("Matrix(GF(4), [[1, 2]])", "symbols=digits", Given { powers: Some(false), ..CHECKS }, "4 12"),
        ("1 2 0\n0 -1 1", "`q`", over(3), "3 120/021"),
        ("1 1 1\n1 w w^2", "`q`", over(4), "4 111/123"),
        ("1 w w^2\n1 1 1", "`q`", over(4), "4 123/111"),
        (
            "%%MatrixMarket matrix array integer general\n% Field: GF(8)\n1 2\n1\n2",
            "symbols=powers",
            Given { powers: Some(true), ..CHECKS },
            "8 24",
        ),
    ];
    assert_all(cases.into_iter().map(|(text, advice, given, expected)| {
        let (open, settled) = (outcome(text, CHECKS), outcome(text, given));
        (!open.contains(advice) || settled != expected).then(|| format!("{text}\n{open}\n{settled}"))
    }));
}

#[test]
fn what_cannot_be_read_is_refused_by_name() {
    let cases = [
        ("", "no rows"),
        ("110\n\n01", "line 3: this row has 2 entries"),
        ("1O01101\n0110100", "line 1: `1O01101` is not a symbol"),
        ("1 0 1 1\n0 1 NaN 1", "line 2: `NaN`"),
        ("1 10 0\n10 1 0", "no symbols of GF(2)"),
        ("1,0,,1\n0,1,1,1", "line 1: a cell is empty"),
        ("#DIV/0!,1,0,1\n0,1,1,1", "line 1: `#DIV/0!`"),
        ("b0,b1,b2,b3\n1,0,1,\n0,1,1,", "names 4 columns"),
        ("1   1 1\n  1 1 1", "write the zeros"),
        ("1 0.5\n0 1", "`0.5`"),
        ("G =\n110\nH =\n111", "text between rows"),
        ("G = [1 1 0]\nH = [1 1 1]", "second matrix"),
        ("[[1 0 0 ... 0 1]\n [0 1 0 ... 1 1]]", "`...` hides"),
        ("[[1 0]\n ...\n [0 1]]", "`...` hides"),
        ("1 0\n⋮\n0 1", "`...` hides"),
        ("[ <a GF2 vector of length 100> ]", "use Print"),
        ("[[1, 0], [0, 1", "never closed"),
        ("H = hstack((eye(2), [[1], [1]]))", "computes the matrix"),
        ("Columns 1 through 2\n1 0\nColumns 5 through 6\n1 1", "does not fit"),
        ("[7, 1] Linear Code over GF(2)\n[1 1 1]", "said to be 7"),
        ("[3, 1, 3] Linear Code over GF(2)\nGenerator matrix:\n[1 1 1]", "family `generator`"),
        ("F.<a> = GF(8, modulus=x^3 + 1)\n[1 a]", "defines no field"),
        ("H = null([1 0 1; 0 1 1]);", "`null` computes"),
        ("H = 1 - [1 0 1; 0 1 1];", "`-` computes"),
        ("C := DualCode(GeneratorMatCode([[1,0,1]], GF(2)));", "`DualCode` computes"),
        ("H = np.array([[1, 0], [0, 1]])\nH[0, 1] = 1", "computes"),
        ("H = np.array([[1, 0, 1], [0, 1, 1]])\nH = H.T", "computes"),
        ("H = [[1, 0, 1], [0, 1, 1]]\ndel H[0]", "computes"),
        ("H = [1 0 1; 0 1 1];\nH(:, 1) = [];", "computes"),
        ("H = np.array([[1, 0, 1], [0, 1, 1]]).reshape(3, 2)", "`reshape` computes"),
        ("H = reshape([1 0 1 0 1 1], 2, 3);", "`reshape` computes"),
        ("H = np.array([1, 0, 1, 0, 1, 1]).reshape(2, 3, order='F')", "`reshape` computes"),
        ("F = GF(8, 'a', x^3 + 1)\nmatrix(F, [[1, a]])", "defines no field"),
        ("110\n011\n\n111", "dual of the first"),
        ("row,c0,c1,c2\ns0,1,0,\ns1,0,1,", "`c2`"),
        ("{\"G\": [[1, 1]], \"H\": [[1, 1]]}", "one of G, H"),
        ("# GF(16)\n1 a b 0", "`b`"),
        ("3 1\n1 2\n1 1 0\n2\n1\n1\n0\n1 3", "differ in row 1"),
        ("4000000000 2000000000\n3 6\n3 3 3", "the limit is"),
        ("%%MatrixMarket matrix coordinate pattern general\n3000000000 9 1\n1 1", "the limit is"),
        ("%%MatrixMarket matrix coordinate pattern general\n2 2 3\n1 1", "3 entries should follow"),
        ("%%MatrixMarket matrix coordinate pattern general\n2 2 2\n1 1\n1 1", "given twice"),
        ("s[0] = d[0] ^ d[1];\ns[2] = d[1] ^ d[2];", "no equation for bit 1"),
        ("s[0] = d[0] ^ d[1];\ns[1] = d[1] & d[2];", "not given as a sum"),
        ("s[0] = d[0] ^ d[4000000000];", "outside its range"),
        ("4'h1F\n4'h3", "more bits than its width"),
        ("H[2][2] = {{0x1, 0x2}, {0x4, 0x8}};", "several words"),
    ];
    assert_all(cases.into_iter().map(|(text, fault)| {
        Some(outcome(text, CHECKS)).filter(|found| !found.contains(fault)).map(|found| format!("{text}\n{found}"))
    }));
    for text in ["Matrix(GF(2), [[1, 0]])", "[[1, 0]] * Z(2)", "# Field: GF(2)\n10", QUATERNARY[10]] {
        assert!(outcome(text, over(3)).contains("but q is 3"), "{text}");
    }
}

#[test]
fn market_files_may_be_symmetric_and_negative() {
    let text = "%%MatrixMarket matrix array real skew-symmetric\n% GF(5)\n3 3\n1.0\n-7e0\n0";
    assert_eq!(outcome(text, CHECKS), "5 042/100/300");
}

#[test]
fn what_is_written_is_read_back() {
    for seed in seeds(400) {
        let (mut random, q) = (random(seed), [2, 2, 2, 3, 4, 5, 9, 11, 16, 251, 256][seed as usize % 11]);
        let [height, width] = [4, [4, 40][seed as usize % 2]].map(|most| random.random_range(1..=most));
        let matrix = random_symbols(&mut random, q, height, width, [0.1, 0.6, 1.0][seed as usize % 3]);
        assert_all(write::MATRIX_FORMS.iter().filter(|form| !form.is_binary()).map(|form| {
            let mut text = Vec::new();
            form.write(&SparseMatrix::from_dense(&matrix), "H", &mut text).unwrap();
            let text = String::from_utf8(text).unwrap();
            (dense(&text, CHECKS).ok().as_ref() != Some(&matrix)).then(|| format!("{text}\n{}", outcome(&text, CHECKS)))
        }));
    }
}

#[test]
fn damage_never_causes_a_panic() {
    let texts = [BINARY, QUATERNARY].concat();
    let is_refused = |&seed: &u64| {
        let given = [
            CHECKS,
            CHECKS,
            over(9),
            Given { form: Some(Form::ALL[seed as usize / 4 % Form::ALL.len()].name()), length: Some(7), ..CHECKS },
        ];
        read("H", &damaged(texts[random(!seed).random_range(0..texts.len())], seed), given[seed as usize % 4]).is_err()
    };
    assert!(seeds(30_000).filter(is_refused).count() > 10_000);
}

#[test]
fn rows_may_be_written_in_place() {
    for text in ["110/011", "1 1 0; 0 1 1", "110, 011", "[[1,1,0],[0,1,1]]"] {
        assert_eq!(read_inline(text, CHECKS).unwrap().entries.shape(), (2, 3), "{text}");
    }
    assert_eq!(outcome("2 4\n1011\n1101", CHECKS), "2 1011/1101");
    assert_eq!(read_inline("1 15 10", over(16)).unwrap().entries.shape(), (1, 3));
}
