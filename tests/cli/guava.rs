//! Spectra, distances and covering radii of seeded random codes, and the families and steps, beside those of real GUAVA.

use crate::support::{Sandbox, gap_code, random_rows, run};

/// The height and width of each generator matrix. None is square: GUAVA 3.17 is wrong on the whole
/// space over a field other than GF(2).
fn shapes(q: u32) -> Vec<(usize, usize)> {
    let most_checks = 4000u32.ilog(q) as usize;
    let heights = [1, 2, 3, most_checks, most_checks + 2];
    heights.into_iter().flat_map(|k| [1, 2, most_checks / 2 + 1, most_checks].map(|r| (k, k + r))).collect()
}

/// GUAVA's `CoveringRadius` stops with an error over GF(4), where GAP's list of coset leaders has holes.
/// There GUAVA is asked for the distances from one vector of each coset.
const RADIUS_BY_COSETS: &str = "function(code)
    local units, least;
    units := IdentityMat(WordLength(code), GF(4)){List(TriangulizedMat(CheckMat(code)), PositionNonZero)};
    least := vector -> PositionNonZero(DistancesDistribution(code, Codeword(vector, GF(4)))) - 1;
    return Maximum(List(AsList(VectorSpace(GF(4), units)), least));
end";

/// For each code: its spectrum as `weight:count` pairs, its distance and its covering radius.
fn by_guava(sandbox: &Sandbox, matrices: &[String], q: u32) -> Vec<String> {
    let codes: Vec<String> = matrices.iter().map(|rows| gap_code(rows, q)).collect();
    let radius = if q == 4 { RADIUS_BY_COSETS } else { "CoveringRadius" };
    let script = format!(
        r#"LoadPackage("guava");; SetPrintFormattingStatus("*stdout*", false);; radius := {radius};;
        for code in [{}] do
            counts := WeightDistribution(code);
            for w in [1..Length(counts)] do if counts[w] > 0 then Print(w - 1, ":", counts[w], " "); fi; od;
            Print("d=", MinimumDistance(code), " R=", radius(code), "\n");
        od; QUIT;"#,
        codes.join(",\n")
    );
    sandbox.write("script.g", script);
    let printed = run(sandbox.tool("gap").args(["-q", "-b", "--quitonbreak", "script.g"])).succeeds().stdout;
    printed.lines().map(str::to_owned).collect()
}

/// The same by weightlab, with these methods for the distance and for the radius.
fn by_weightlab(sandbox: &Sandbox, matrices: &[String], q: u32, [distance, radius]: [&str; 2]) -> Vec<String> {
    let cases = matrices.iter().enumerate().map(|(no, rows)| format!("{no},{}\n", rows.trim().replace('\n', "/")));
    sandbox.write("cases.csv", format!("no,rows\n{}", cases.collect::<String>()));
    sandbox.write(
        "e.toml",
        format!(
            "codes.c = {{ family = 'generator', q = {q}, cases = 'cases.csv', labels = ['no'] }}
            tables.spectrum = {{ kind = 'spectrum', codes = ['c'] }}
            tables.distance = {{ kind = 'distance', codes = ['c'], by = '{distance}' }}
            tables.radius = {{ kind = 'covering-radius', codes = ['c'], by = '{radius}' }}"
        ),
    );
    sandbox.weightlab("run e.toml --no-cache").succeeds();
    let mut lines = vec![String::new(); matrices.len()];
    for table in ["spectrum", "distance", "radius"] {
        let stored = sandbox.read(&format!("results/e/{table}.csv"));
        let distance_column = stored.lines().next().unwrap().split(',').position(|name| name == "d");
        for row in stored.lines().skip(1) {
            let cells: Vec<&str> = row.split(',').collect();
            let ["c", no, .., weight, last] = cells[..] else { panic!("{row}") };
            lines[no.parse::<usize>().unwrap()] += &match table {
                "spectrum" => format!("{weight}:{last} "),
                "distance" => format!("d={} ", cells[distance_column.unwrap()]),
                _ => format!("R={last}"),
            };
        }
    }
    lines
}

fn agrees_over(q: u32) {
    let sandbox = Sandbox::new();
    let matrices = shapes(q).into_iter().zip(100 * u64::from(q)..).map(|((k, n), seed)| random_rows(seed, q, k, n));
    // GUAVA has no code of a zero matrix.
    let matrices: Vec<String> = matrices.filter(|rows| rows.contains(|c| c > '0')).collect();
    let expected = by_guava(&sandbox, &matrices, q);
    assert!(expected.len() >= 18, "{expected:?}");
    for methods in [["spectrum", "syndromes"], ["information-sets", "words"]] {
        assert_eq!(by_weightlab(&sandbox, &matrices, q, methods), expected, "{methods:?} on {matrices:?}");
    }
}

#[test]
fn binary_codes_agree() {
    agrees_over(2);
}

#[test]
fn ternary_codes_agree() {
    agrees_over(3);
}

#[test]
fn codes_over_gf4_agree() {
    agrees_over(4);
}

#[test]
fn codes_over_gf5_agree() {
    agrees_over(5);
}

/// Each code as weightlab spells it, and as GUAVA does. `x(q)` is the variable over GF(q).
#[rustfmt::skip]
const BUILT_BY_BOTH: &[(&str, &str)] = &[
    ("bch n=17 q=4 d=3 first_zero=10", "BCHCode(17, 10, 3, GF(4))"),
    ("bch n=31 d=6 first_zero=0", "BCHCode(31, 0, 6, GF(2))"),
    ("bch n=13 q=3 d=4 first_zero=5", "BCHCode(13, 5, 4, GF(3))"),
    ("quadratic-residue n=13 q=3", "QRCode(13, GF(3))"),
    ("quadratic-residue n=12 q=5", "ExtendedCode(QRCode(11, GF(5)))"),
    ("reed-muller q=3 r=2 m=2", "GeneralizedReedMullerCode(2, 2, GF(3))"),
    ("reed-muller q=4 r=2 m=2", "GeneralizedReedMullerCode(2, 2, GF(4))"),
    ("reed-muller q=3 r=1 m=3", "GeneralizedReedMullerCode(3, 1, GF(3))"),
    ("cyclic n=8 q=3 generator=x^3+x^2+x+1", "GeneratorPolCode(x(3)^3 + x(3)^2 + x(3) + 1, 8, GF(3))"),
    ("cyclic n=7 generator=x^4+x^2+x", "GeneratorPolCode(x(2)^4 + x(2)^2 + x(2), 7, GF(2))"),
    ("goppa m=4 generator=x^2+x+w^3", "GoppaCode(x(16)^2 + x(16) + Z(16)^3, Elements(GF(16)))"),
    ("goppa m=5 generator=x^3+x+1", "GoppaCode(x(32)^3 + x(32) + 1, Elements(GF(32)))"),
    ("goppa q=3 m=2 generator=x^2", "GoppaCode(x(9)^2, Difference(Elements(GF(9)), [0 * Z(9)]))"),
    ("reed-solomon q=11 k=3 points=1,3,4,5,7", "GeneralizedReedSolomonCode([1, 3, 4, 5, 7] * Z(11)^0, 3, PolynomialRing(GF(11), 1))"),
    ("quasi-cyclic m=7 polynomials=0o1,0o13,0o15", "QuasiCyclicCode([x(2)^0, x(2)^3 + x(2) + 1, x(2)^3 + x(2)^2 + 1], 7, GF(2))"),
    ("quasi-cyclic m=5 q=3 polynomials=1,x^2+2x+1,x^3+x+2", "QuasiCyclicCode([x(3)^0, x(3)^2 + 2 * x(3) + 1, x(3)^3 + x(3) + 2], 5, GF(3))"),
    ("double-circulant m=6 polynomial=x^3+x+1", "QuasiCyclicCode([x(2)^0, x(2)^3 + x(2) + 1], 6, GF(2))"),
    ("simplex k=4 steps=['augment']", "AugmentedCode(DualCode(HammingCode(4, GF(2))))"),
    ("golay n=23 steps=[{subcode={even=true}}]", "EvenWeightSubcode(BinaryGolayCode())"),
    ("bch n=15 d=5 steps=[{subcode={with='cyclic n=15 zeros=7'}}]", "RootsCode(15, [Z(16), Z(16)^3, Z(16)^7], GF(2))"),
    ("golay n=11 steps=[{plotkin-sum={rows='11111111111'}}]", "UUVCode(TernaryGolayCode(), RepetitionCode(11, GF(3)))"),
    ("bch n=15 d=3 steps=[{plotkin-sum={with='bch n=15 d=5'}}]", "UUVCode(BCHCode(15, 3, GF(2)), BCHCode(15, 5, GF(2)))"),
    (
        "bch n=15 d=5 steps=[{construction-x={subcode='bch n=15 d=7',with='simplex k=2'}}]",
        "ConstructionXCode([BCHCode(15, 7, GF(2)), BCHCode(15, 5, GF(2))], [DualCode(HammingCode(2, GF(2)))])",
    ),
];

#[test]
fn families_and_steps_have_the_spectra_of_guavas() {
    let sandbox = Sandbox::new();
    let codes: Vec<&str> = BUILT_BY_BOTH.iter().map(|&(_, theirs)| theirs).collect();
    let script = format!(
        r#"LoadPackage("guava");; SetPrintFormattingStatus("*stdout*", false);; x := q -> Indeterminate(GF(q));;
        for code in [{}] do
            counts := WeightDistribution(code);
            for w in [1..Length(counts)] do if counts[w] > 0 then Print(w - 1, ",", counts[w], " "); fi; od;
            Print("\n");
        od; QUIT;"#,
        codes.join(",\n")
    );
    sandbox.write("script.g", script);
    let printed = run(sandbox.tool("gap").args(["-q", "-b", "--quitonbreak", "script.g"])).succeeds().stdout;
    assert_eq!(printed.lines().count(), codes.len(), "{printed}");
    for ((ours, _), expected) in BUILT_BY_BOTH.iter().zip(printed.lines()) {
        let (keys, steps) = ours.split_at(ours.find("steps=").unwrap_or(ours.len()));
        let mut command = sandbox.command(&format!("spectrum --format csv {}", keys.trim()));
        let found = run(command.args((!steps.is_empty()).then_some(steps))).succeeds().stdout;
        assert_eq!(Vec::from_iter(found.lines().skip(1)).join(" "), expected.trim(), "{ours}");
    }
}
