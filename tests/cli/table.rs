//! `weightlab table`, and the digits of expression columns.

use crate::support::Sandbox;

/// The rows of `weightlab table ARGUMENTS` in these columns, and standard error.
fn cells(arguments: &str, columns: &[&str]) -> (Vec<String>, String) {
    let ran = Sandbox::new().weightlab(&format!("table {arguments} --format csv")).succeeds();
    let mut reader = csv::Reader::from_reader(ran.stdout.as_bytes());
    let header = reader.headers().unwrap().clone();
    let places: Vec<usize> = columns.iter().map(|name| header.iter().position(|it| it == *name).unwrap()).collect();
    let row = |record: csv::StringRecord| places.iter().map(|&j| &record[j]).collect::<Vec<_>>().join(" ");
    (reader.records().map(|record| row(record.unwrap())).collect(), ran.stderr)
}

#[test]
fn a_table_is_the_one_that_an_experiment_stores() {
    let sandbox = Sandbox::with_experiment(
        "codes.hamming = { family = 'hamming', r = [3, 4] }\nchannels.p.p = [1e-3, '1/3']\n\
         tables.t = { kind = 'channel-errors', codes = 'hamming', channel = 'p', radius = [0, 1] }",
    );
    sandbox.weightlab("run").succeeds();
    let printed = sandbox.weightlab("table channel-errors radius=0,1 --code hamming r=3..4 --p 1e-3,1/3 --format csv");
    assert_eq!(printed.succeeds().stdout, sandbox.read("results/e/t.csv"));
}

#[test]
fn keys_sweep_in_every_spelling_and_lists_stay_whole() {
    for sweep in ["10,11,12", "10..12", "10,11..12", "[10,11,12]", "{from=10,to=12}"] {
        assert_eq!(
            cells(&format!("length-bounds q=4 k=5 d={sweep}"), &["d", "griesmer"]).0,
            ["10 16", "11 17", "12 18"]
        );
    }
    assert_eq!(cells("distance --code cyclic n=15 zeros=1,3", &["k", "d"]).0, ["7 5"]);
    assert_eq!(cells("parameters --code hamming 'r=min(3,4)'", &["n"]).0, ["7"]);
}

#[test]
fn a_newer_column_gives_way_to_an_expression_of_its_name() {
    assert_eq!(
        cells("distance 'columns={at_most=\"n - k + 1\"}' --code golay n=24", &["at_least", "at_most"]).0,
        ["8 13"]
    );
}

#[test]
fn a_missing_or_needless_flag_is_named() {
    let sandbox = Sandbox::new();
    sandbox.weightlab("table covering-radius").exits(2).says("needs --code");
    sandbox.weightlab("table channel-errors --code golay n=23").exits(2).says("needs --p");
    sandbox.weightlab("table size-bounds n=7 d=3 --code golay n=23").exits(2).says("takes no --code");
    sandbox.weightlab("table size-bounds n=7 d=3 published=t.csv").exits(2).says("belongs in an experiment file");
    sandbox.weightlab("table spectrum --code golay n=23 max_weight=8").exits(2).says("put it before --code");
    sandbox.weightlab("table covering-radios").exits(2).says("did you mean `covering-radius`");
}

#[test]
fn a_difference_that_cancels_is_exact_or_empty_with_its_reason() {
    let columns =
        "'columns={x=\"correct + miscorrected + detected - 1\", sums=\"correct + miscorrected + detected == 1\"}'";
    let of_length =
        |k| cells(&format!("channel-errors {columns} --code crc name=crc-8/smbus k={k} --p 1e-3"), &["x", "sums"]);
    assert_eq!(of_length(2000).0, ["0 true"]);
    let (rows, stderr) = of_length(20_000);
    assert_eq!(rows, [" "]);
    assert!(
        stderr.contains("the column x is empty in 1 of 1 rows") && stderr.contains("the column sums is"),
        "{stderr}"
    );
}

#[test]
fn the_same_operations_on_the_same_cells_give_equal_numbers() {
    let columns = "'columns={a=\"3 * correct + detected\", zero=\"a - (3 * correct + detected)\", same=\"a <= a\"}'";
    let (rows, _) =
        cells(&format!("channel-errors {columns} --code crc name=crc-8/smbus k=20000 --p 1e-3"), &["zero", "same"]);
    assert_eq!(rows, ["0 true"]);
}

/// The reference is the sum over the dual spectrum in decimals of 20,000 digits.
#[test]
fn digits_far_below_the_leading_ones_are_true() {
    let columns = "'columns={x=\"undetected * 2^16 - 1\", below=\"undetected < 2^-16\"}'";
    let (rows, _) =
        cells(&format!("channel-errors radius=0 {columns} --code crc name=crc-16 k=100000 --p 0.3"), &["x", "below"]);
    assert!(rows[0].starts_with("-1.3869") && rows[0].ends_with("e-15488 true"), "{rows:?}");
}

#[test]
fn precision_rises_until_a_small_difference_shows() {
    // With a radius of 0, `correct` is (1 - p)^n.
    let columns = "'columns={x=\"(correct + 1 / (3 * 10^200) - (1 - p)^n) * 10^200\"}'";
    let (rows, _) =
        cells(&format!("channel-errors radius=0 {columns} --code crc name=crc-8/smbus k=9000 --p 1e-3"), &["x"]);
    assert_eq!(rows, ["3.3333333333333333333e-1"]);
}

#[test]
fn a_low_count_in_a_column_needs_no_whole_spectrum() {
    let columns = "'columns={A4=\"A(4)\", light=\"sum(w, 1, 4, A(w))\", last=\"A(n + 1)\"}'";
    assert_eq!(
        cells(&format!("parameters {columns} --code crc name=crc-64/xz k=256"), &["A4", "light", "last"]).0,
        ["0 0 0"]
    );
    Sandbox::new()
        .weightlab("table parameters 'columns={x=\"A(n/2)\"}' --code crc name=crc-64/xz k=256")
        .exits(2)
        .says("CPU");
}

#[test]
fn a_sum_over_rows_is_made_once_for_each_group() {
    // Row by row, these 2 x 2000 rows would pass the limit on the terms of an expression.
    let table = "formulas labels=[\\\"a\\\",\\\"b\\\"] a=1,2 b=1..2000 'columns={s=\"sum_over(b, a * b) - sum_over(b, max_over(b, b))\"}' where=b==7";
    assert_eq!(cells(table, &["a", "s"]).0, ["1 -1999000", "2 2000"]);
}

#[test]
fn labels_and_items_of_lists_work_in_formulas() {
    let table = "formulas labels=x x=0.5,1.25,1/3 'columns={y=\"12 * x\", z=\"ceil(x)\", same=\"x == 0.50\"}'";
    assert_eq!(cells(table, &["x", "y", "z", "same"]).0, ["0.5 6 1 true", "1.25 15 2 false", "1/3 4 1 false"]);
    let sandbox = Sandbox::with_experiment(
        "codes.c = { family = 'cyclic', labels = 'm', m = 5, n = '2^m - 1', zeros = [1, '2^(m - 3) + 1'] }\n\
         tables.t = { kind = 'zeros', codes = 'c' }",
    );
    sandbox.weightlab("run").succeeds();
    assert!(sandbox.read("results/e/t.csv").contains("31,21,1 5,"));
}

#[test]
fn a_sweep_of_long_codes_fits_in_little_memory() {
    let sandbox = Sandbox::new();
    // Together these codes take over 1 GB.
    let sweep = "table parameters --code crc name=crc-32 k={from=200000,to=201500} --format csv --threads 2";
    let mut limited = sandbox.tool("sh");
    limited.args(["-c", &format!("ulimit -v 900000; exec \"$0\" {sweep}"), crate::support::BINARY]);
    let ran = crate::support::run(&mut limited).succeeds();
    assert_eq!((ran.stdout.lines().count(), ran.stderr.matches("the polynomial is").count()), (1502, 1));
    sandbox
        .weightlab(&format!("{sweep} --dry-run --no-cache"))
        .succeeds()
        .prints("1501,formula,")
        .prints("judged by 32 of the codes");
    sandbox.weightlab("table trellis --code crc poly=0x11021 k=1000000").exits(2).says("the limit is");
}

#[test]
fn a_probability_that_is_a_huge_power_of_ten_is_exact_beside_its_long_neighbours() {
    let table = "table channel-errors radius=0 --code reed-muller r=0 m=17 --p 0.1 --format csv";
    // 0.9^131072 is 10^-5997.52...
    Sandbox::new().weightlab(table).succeeds().prints(",1e-131072,").prints("e-5998,");
}
