//! The inputs that users of other tools have reported wrong answers for.

use std::collections::HashSet;

use crate::support::Sandbox;

/// As `0:1 2:3`, and standard error.
fn spectrum(sandbox: &Sandbox, code: &str) -> (String, String) {
    let ran = sandbox.weightlab(&format!("spectrum {code} --format csv")).succeeds();
    (ran.stdout.lines().skip(1).collect::<Vec<_>>().join(" ").replace(',', ":"), ran.stderr)
}

/// One cell of a table of one code.
fn cell(code: &str, kind: &str, column: &str) -> String {
    let sandbox = Sandbox::with_experiment(&format!("[codes.c]\n{code}\n[tables.t]\nkind = '{kind}'\ncodes = ['c']"));
    sandbox.weightlab("run e.toml").succeeds();
    let mut table = csv::Reader::from_path(sandbox.path("results/e/t.csv")).unwrap();
    let at = table.headers().unwrap().iter().position(|name| name == column).unwrap();
    table.records().next().unwrap().unwrap()[at].to_owned()
}

#[test]
fn dependent_and_zero_rows_count_for_nothing() {
    let sandbox = Sandbox::new();
    let (counts, said) = spectrum(&sandbox, "generator rows=110/011/101");
    assert_eq!(counts, "0:1 2:3");
    assert!(said.contains("the 3 rows have rank 2, so the code is [3,2]"), "{said}");
    assert_eq!(spectrum(&sandbox, "generator rows=111/000").0, "0:1 3:1");
    assert_eq!(spectrum(&sandbox, "generator q=3 rows=120/210/000").0, "0:1 2:2");
}

#[test]
fn the_zero_code_has_no_distance_and_the_whole_space_has_every_word() {
    let sandbox = Sandbox::new();
    assert_eq!(spectrum(&sandbox, "generator rows=000").0, "0:1");
    assert_eq!(cell("family = 'generator'\nrows = '000'", "distance", "d"), "");
    assert_eq!(spectrum(&sandbox, "parity-check rows=000").0, "0:1 1:3 2:3 3:1");
    assert_eq!(spectrum(&sandbox, "parity-check rows=000 q=3").0, "0:1 1:6 2:12 3:8");
}

#[test]
fn a_weight_may_pass_sixteen_bits() {
    let sandbox = Sandbox::new();
    sandbox.write("G.txt", "1".repeat(65536));
    assert_eq!(spectrum(&sandbox, "generator file=G.txt").0, "0:1 65536:1");
    assert_eq!(spectrum(&sandbox, "generator file=G.txt q=5").0, "0:1 65536:4");
}

#[test]
fn a_code_meant_as_sec_ded_is_shown_three_columns_that_sum_to_zero() {
    let rows = "11011000/10110100/01110010/11110001";
    assert_eq!(spectrum(&Sandbox::new(), &format!("parity-check rows={rows}")).0, "0:1 3:3 4:7 5:4 7:1");
    let flaw = cell(&format!("family = 'parity-check'\nrows = '{rows}'"), "memory-errors", "flaw");
    let named = flaw.strip_prefix("not SEC-DED: columns").unwrap().split([',', ' ']).flat_map(str::parse::<usize>);
    let columns: HashSet<usize> = named.take(3).collect();
    assert_eq!(columns.len(), 3);
    assert!(rows.split('/').all(|row| columns.iter().filter(|&&j| &row[j..=j] == "1").count() % 2 == 0), "{flaw}");
}

#[test]
fn triple_errors_are_counted_as_the_named_decoder_meets_them() {
    let rows = Sandbox::new().weightlab("export hsiao k=16 --as digits").succeeds().stdout;
    let column = |j: usize| rows.lines().fold(0, |column, row| 2 * column + u32::from(&row[j..=j] == "1"));
    let columns: Vec<u32> = (0..22).map(column).collect();
    let decode = |word: u32| {
        let syndrome = (0..22).filter(|j| word >> j & 1 == 1).fold(0, |sum, j| sum ^ columns[j]);
        columns.iter().position(|&column| column == syndrome).map(|j| word ^ 1 << j)
    };
    let triples: Vec<u32> = (0..1u32 << 22).filter(|word| word.count_ones() == 3).collect();
    let miscorrected = triples.iter().filter(|&&error| decode(error).is_some_and(|word| word != 0)).count();
    let ours = |column| cell("family = 'hsiao'\nk = 16", "memory-errors", column);
    assert_eq!((ours("triples"), ours("triples_miscorrected_count")), ("1540".to_owned(), miscorrected.to_string()));
    assert!(miscorrected < triples.len() && ours("decoder").contains("flags every other non-zero syndrome"));
}

#[test]
fn a_crc_covers_its_check_bits_and_is_one_code_in_every_notation() {
    let sandbox = Sandbox::new();
    let spellings =
        ["0x11021", "0x1021 notation=normal width=16", "0x8408 notation=reflected width=16", "0x8810 notation=koopman"];
    for poly in spellings {
        let (counts, said) = spectrum(&sandbox, &format!("crc poly={poly} k=48"));
        assert!(counts.starts_with("0:1 4:84 6:2430 "), "{poly}: {counts}");
        assert!(said.contains("[64,48]") && said.contains("x^16 + x^12 + x^5 + 1"), "{poly}: {said}");
    }
}

#[test]
fn a_polynomial_without_constant_term_is_told_its_notations() {
    let said =
        Sandbox::new().weightlab("spectrum crc poly=0x80e k=8").exits(2).says("constant term").stderr.to_lowercase();
    assert!(said.contains("koopman") && said.contains("reflected"), "{said}");
}

#[test]
fn counts_are_written_exactly_and_rounded_ones_are_caught() {
    let sandbox = Sandbox::new();
    let exact = sandbox.weightlab("spectrum ebch n=128 k=106 --format csv").succeeds().stdout;
    sandbox.write("A.csv", &exact);
    assert_eq!(sandbox.weightlab("spectrum spectrum file=A.csv n=128 --format csv").succeeds().stdout, exact);
    let rows = exact.lines().skip(1).map(|line| line.split_once(',').unwrap());
    let rounded: String =
        rows.map(|(weight, count)| format!("{weight},{:.0}\n", count.parse::<f64>().unwrap())).collect();
    sandbox.write("A.csv", rounded);
    sandbox.weightlab("spectrum spectrum file=A.csv n=128").exits(2).says("rounded in floating point");
}
