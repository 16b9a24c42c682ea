//! Spectra, distances and covering radii of seeded random codes, beside those of real GUAVA.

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
        for row in sandbox.read(&format!("results/e/{table}.csv")).lines().skip(1) {
            let cells: Vec<&str> = row.split(',').collect();
            let ["c", no, .., weight, last] = cells[..] else { panic!("{row}") };
            lines[no.parse::<usize>().unwrap()] += &match table {
                "spectrum" => format!("{weight}:{last} "),
                "distance" => format!("d={last} "),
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
