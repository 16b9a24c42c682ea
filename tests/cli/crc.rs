//! CRCs, as an engineer asks about them.

use crate::support::{Ran, Sandbox};

fn spectrum(keys: &str) -> Ran {
    Sandbox::new().weightlab(&format!("spectrum crc {keys} --format csv"))
}

/// The CSV of one table on one code.
fn table(code: &str, table: &str) -> String {
    let sandbox = Sandbox::with_experiment(&format!(
        "codes.c = {{ family = 'crc', {code} }}\nchannels.p.p = [1e-30, 1e-9, 1e-3, 0.4]\ntables.t = {{ codes = ['c'], {table} }}"
    ));
    sandbox.weightlab("run e.toml").succeeds();
    sandbox.read("results/e/t.csv")
}

#[test]
fn every_notation_gives_one_code_and_is_echoed() {
    for keys in [
        "poly=0x11021",
        "poly=0x1021 notation=normal width=16",
        "poly=0x8408 notation=reflected width=16",
        "poly=0x8810 notation=koopman",
        "name=CRC-16/XMODEM",
    ] {
        let ran = spectrum(&format!("{keys} k=48 --max-weight 6")).succeeds().says("x^16 + x^12 + x^5 + 1");
        assert_eq!(ran.stdout, "weight,count\n0,1\n4,84\n6,2430\n", "{keys}");
        assert!(!ran.stderr.contains("if you mean"), "{keys}");
    }
}

#[test]
fn a_polynomial_in_the_wrong_notation_is_named() {
    spectrum("poly=0x1021 k=8").succeeds().says("x^12 + x^5 + 1").says("crc-16/ccitt in normal notation");
    spectrum("poly=0xEDB88320 k=8").exits(2).says("no constant term").says("crc-32 in reflected notation");
    spectrum("poly=0x80e k=8").exits(2).says("notation=reflected it is 0x1701").says("notation=koopman it is 0x101d");
    spectrum("poly=0x1021 width=16 k=8").exits(2).says("notation=normal");
    spectrum("poly=0x1021 notation=normal k=8").exits(2).says("give `width`");
    spectrum("name=crc-16/modbuss k=8").exits(2).says("did you mean `crc-16/modbus`");
    for wrong in
        ["poly=0", "poly=1", "poly=-7", "poly=0x20000000000000001", "poly=3 name=crc-32", "name=crc-8 width=8", ""]
    {
        spectrum(format!("{wrong} k=8").trim()).exits(2);
    }
    spectrum("poly=0x107 k=0").exits(2);
    spectrum("poly=0x107 k=99999999999").exits(2);
}

#[test]
fn what_is_too_large_is_refused_with_the_way_out() {
    spectrum("name=crc-32 k=100000").exits(2).says("--max-weight").says("--dual");
    spectrum("name=crc-64/xz k=1000").exits(2).says("--max-weight");
    spectrum("name=crc-32 k=1000 --method counting").exits(2).says("--max-weight");
    spectrum("name=crc-64/go-iso k=1000 --max-weight 5").succeeds().says("by counting").prints("\n5,");
}

#[test]
fn the_limits_of_crc_32_are_the_published_ones() {
    let profile = table("name = 'crc-32'", "kind = 'distance-profile', max_distance = 7");
    for row in [",3,4294967263,true,4294967295 0\n", ",4,91607,true,91639 41678 0\n", ",5,2974,", ",6,268,", ",7,171,"]
    {
        assert!(profile.contains(row), "{profile}");
    }
    spectrum("name=crc-32 k=2974 --max-weight 4").succeeds().says("by counting");
    spectrum("name=crc-32 k=2975 --max-weight 4").succeeds().prints("0,1\n4,1\n");
}

#[test]
fn tiny_probabilities_keep_their_digits() {
    let figures = Sandbox::new().weightlab("analyze crc name=crc-16/ccitt k=48 --p 1e-30,1e-9 --format json").json();
    // 84 p^4 (1 - p)^60 + 2430 p^6 (1 - p)^58 + ...
    assert_eq!(figures["channels"][0]["undetected"], "8.3999999999999999999e-119");
    assert_eq!(figures["channels"][1]["undetected"], "8.3999994960000151109e-35");
}

#[test]
fn the_bounds_from_low_weights_enclose_the_exact_curve() {
    let column = |csv: &str, name: &str| -> Vec<f64> {
        let place = csv.lines().next().unwrap().split(',').position(|known| known == name).unwrap();
        csv.lines().skip(1).map(|row| row.split(',').nth(place).unwrap().parse().unwrap()).collect()
    };
    // The second is longer than its period, and so has equal columns.
    for code in ["name = 'crc-16/t10-dif', k = 200", "name = 'crc-16/dnp', k = 400"] {
        let bounds = table(code, "kind = 'undetected-bounds', channel = 'p', max_weight = 5");
        let exact = column(&table(code, "kind = 'channel-errors', channel = 'p'"), "undetected");
        let (lower, upper) = (column(&bounds, "lower"), column(&bounds, "upper"));
        assert!((0..4).all(|i| lower[i] <= exact[i] && exact[i] <= upper[i]), "{bounds}");
        assert!(lower[0] == upper[0] && lower[3] < upper[3], "{bounds}");
    }
}

#[test]
fn a_sweep_over_lengths_echoes_its_polynomial_once() {
    let sandbox = Sandbox::with_experiment(
        "codes.c = { family = 'crc', poly = 0x107, k = [8, 16] }\ntables.t = { kind = 'properness', codes = ['c'] }",
    );
    assert_eq!(sandbox.weightlab("run e.toml").succeeds().stderr.matches("x^8 + x^2 + x + 1").count(), 1);
}

#[test]
fn only_the_distance_profile_does_without_a_length() {
    let sandbox = Sandbox::new();
    sandbox
        .weightlab("table distance-profile --code crc name=crc-16/dnp --format csv")
        .succeeds()
        .prints(",6,135,true,");
    for command in ["analyze", "spectrum", "export", "table properness --code"] {
        assert_eq!(
            sandbox.weightlab(&format!("{command} crc name=crc-16/dnp")).exits(2).says("`k` is missing").stdout,
            ""
        );
    }
}

#[test]
fn the_best_polynomial_has_the_words_that_its_spectrum_has() {
    let best = Sandbox::new().weightlab("table best-crc width=8 k=184 --format csv").succeeds();
    assert_eq!(best.stdout, "width,k,poly,koopman,d,words\n8,184,0x109,0x84,3,4501\n8,184,0x121,0x90,3,4501\n");
    spectrum("poly=0x109 k=184 --max-weight 3").prints("0,1\n3,4501\n");
}

#[test]
fn shards_find_the_polynomials_and_the_worst_case_of_a_single_run() {
    let sandbox = Sandbox::with_experiment(
        "codes.c = { family = 'crc', name = 'crc-24/openpgp', k = 1024 }\nchannels.p.p = [1e-3]
        tables.best = { kind = 'best-crc', width = 13, k = 52 }
        tables.worst = { kind = 'worst-residual-error', codes = ['c'], channel = 'p', from_k = 976, step = 8 }",
    );
    sandbox.weightlab("run e.toml --no-cache --out whole").succeeds();
    for flags in ["--shard 1/2", "--shard 2/2", ""] {
        sandbox.weightlab(&format!("run e.toml {flags}")).succeeds();
    }
    for (table, cell) in [("best", ",0x3D2F,0x1E97,6,"), ("worst", ",1024,1e-3,")] {
        let csv = sandbox.read(&format!("results/e/{table}.csv"));
        assert!(csv.contains(cell) && csv == sandbox.read(&format!("whole/e/{table}.csv")), "{csv}");
    }
}
