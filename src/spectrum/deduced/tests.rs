//! Each method beside plain enumeration, and on codes that only look as if it applied.

use rand::Rng;
use rand::seq::SliceRandom;

use crate::algebra::{BitMatrix, Bits, Matrix};
use crate::testing::{code, random, random_matrix, random_symbols, seeds, small_field_code};
use crate::{Code, Request, Result, Side, Spectrum, Work, spectrum};

fn by(method: &str, code: &Code, request: Request) -> Result<Spectrum> {
    spectrum(code, &request.method(method), &Work::default())
}

fn whole(method: &str, code: &Code) -> Result<Spectrum> {
    by(method, code, Request::default())
}

#[track_caller]
fn assert_agrees(method: &str, code: &Code) {
    let judge = if code.is_binary() { "transform" } else { "gray" };
    let twice = Work { confirm: true, ..Work::default() };
    let found = spectrum(code, &Request::default().method(method), &twice);
    assert_eq!(found.unwrap(), whole(judge, code).unwrap(), "{code:?}");
}

/// The same code with its positions shuffled and scaled.
fn disguised(code: &Code, seed: u64) -> Code {
    let (mut random, field, rows) = (random(seed), code.field(), code.matrix(Side::Code).unwrap());
    let mut columns = rows.transposed().rows().to_vec();
    columns.shuffle(&mut random);
    let scaled = columns.iter().map(|column| field.scaled(random.random_range(1..field.size()) as u8, column));
    Code::from_matrix(Side::Code, Matrix::new(field, rows.height(), scaled.collect()).transposed())
}

/// The same code with one entry of its basis changed.
fn dented(code: &Code, seed: u64) -> Code {
    let (mut random, basis) = (random(seed), code.matrix(Side::Code).unwrap());
    let mut rows = basis.rows().to_vec();
    let entry = &mut rows[random.random_range(0..basis.height())][random.random_range(basis.height()..basis.width())];
    *entry = code.field().add(*entry, 1);
    Code::from_matrix(Side::Code, basis.with_rows(rows))
}

#[test]
fn reed_solomon_codes_are_recognised_in_any_disguise() {
    for (seed, q) in [4, 5, 7, 8, 9].into_iter().enumerate() {
        for (n, k) in (4..=q + 1).flat_map(|n| (2..=n - 2).map(move |k| (n, k))) {
            assert_agrees("mds", &disguised(&code(&format!("reed-solomon q={q} n={n} k={k}")), seed as u64));
        }
    }
    let long = code("reed-solomon q=32 k=25").shortened(&[0, 7]).punctured(&[3, 4]).dual();
    assert_eq!(whole("mds", &long).unwrap(), whole("ranks", &long).unwrap());
}

#[test]
fn a_near_miss_is_declined_or_right() {
    let cases = [
        ("mds", "reed-solomon q=8 k=3"),
        ("mds", "reed-solomon q=11 n=6 k=2"),
        ("gleason", "quadratic-residue n=18"),
        ("gleason", "quadratic-residue n=17"),
        ("gleason", "quadratic-residue n=12 q=3"),
        ("gleason", "quadratic-residue n=8 q=4"),
        ("reed-muller", "reed-muller r=2 m=5"),
    ];
    for (method, spelling) in cases {
        let near_misses: Vec<Code> = seeds(20).map(|seed| dented(&code(spelling), seed)).collect();
        let (accepted, declined): (Vec<_>, Vec<_>) = near_misses.iter().partition(|code| whole(method, code).is_ok());
        accepted.iter().for_each(|code| assert_agrees(method, code));
        assert!(!declined.is_empty(), "{spelling}");
        for code in declined {
            assert!(whole(method, code).unwrap_err().to_string().contains("does not apply"), "{code:?}");
        }
    }
}

#[test]
fn ranks_give_the_weights_of_any_code() {
    let codes = seeds(300).map(|seed| small_field_code(seed, 1 << 20));
    codes
        .filter(|code| !code.is_binary() && code.dimension().min(code.redundancy()) > 0)
        .for_each(|code| assert_agrees("ranks", &code));
    // So many sets make several units, and so sparse a matrix has few independent ones.
    assert_agrees("ranks", &Code::from_matrix(Side::Code, random_symbols(&mut random(1), 3, 9, 30, 0.25)));
}

#[test]
fn second_order_codes_and_their_relatives_have_the_closed_form() {
    for order in ["", " positions=cyclic", " positions=cyclic polynomial=0x3d"] {
        let parent = code(&format!("reed-muller r=2 m=5{order}"));
        for code in [parent.punctured(&[31]), parent.shortened(&[31]), parent] {
            assert_agrees("reed-muller", &code);
        }
    }
    for parent in [code("reed-muller r=2 m=6"), code("reed-muller r=3 m=6"), code("reed-muller r=4 m=7")] {
        for code in [parent.punctured(&[0]), parent.shortened(&[0]), parent] {
            assert_agrees("reed-muller", &code);
        }
    }
    assert!(whole("reed-muller", &code("ebch n=128 k=29")).is_err());
}

#[test]
fn the_weights_below_twice_the_distance_are_those_that_squaring_counts() {
    let (parent, request) = (code("reed-muller r=3 m=7"), Request::default().max_weight(31));
    assert_eq!(by("reed-muller", &parent, request.clone()).unwrap(), by("squaring", &parent, request.clone()).unwrap());
    assert!(by("reed-muller", &parent, Request::default().max_weight(32)).is_err());
    assert!(by("reed-muller", &parent.punctured(&[127]), request).is_err());
    let punctured = by("reed-muller", &parent.punctured(&[127]), Request::default().max_weight(16));
    assert_eq!(punctured.unwrap().to_string(), "0:1 15:11811 16:82677");
}

#[test]
fn the_least_weight_over_a_larger_field_is_that_of_enumeration() {
    for (q, m, r) in [(3, 2, 1), (3, 2, 2), (3, 2, 3), (3, 3, 2), (3, 3, 3), (3, 3, 4), (4, 2, 2), (4, 2, 4), (5, 2, 2)]
    {
        let code = code(&format!("reed-muller q={q} r={r} m={m}"));
        let request = Request::default().max_weight(whole("gray", &code).unwrap().min_distance().unwrap());
        assert_eq!(by("reed-muller", &code, request.clone()).unwrap(), by("gray", &code, request).unwrap(), "{code}");
    }
}

#[test]
fn residue_codes_and_their_relatives_follow_from_their_light_words() {
    for (q, p) in
        [(2, 7), (2, 17), (2, 31), (2, 41), (2, 47), (3, 11), (3, 13), (3, 23), (4, 5), (4, 11), (4, 13), (5, 11)]
    {
        let punctured = code(&format!("quadratic-residue q={q} n={p}"));
        for code in [punctured.extended(), punctured.dual(), punctured] {
            assert_agrees("gleason", &code);
        }
    }
}

#[test]
fn self_dual_codes_need_no_order_and_double_circulant_codes_no_self_duality() {
    for spelling in ["golay n=24", "golay n=12", "quadratic-residue n=14 q=4", "generator rows=110000/001100/000011"] {
        assert_agrees("gleason", &disguised(&code(spelling), 1));
    }
    for seed in seeds(60) {
        let (mut random, q) = (random(seed), [2, 2, 3, 4, 5][seed as usize % 5]);
        let m = random.random_range(2..=(1usize << 12).ilog(q));
        let terms: Vec<String> = (0..m).map(|i| format!("{}x^{i}", random.random_range(0..q))).collect();
        let form = ["border=1,1,1".to_owned(), format!("constant={}", q - 1)];
        let spelling =
            format!("double-circulant q={q} m={m} polynomial={} {}", terms.join("+"), form[seed as usize % 2]);
        assert_agrees("gleason", &code(&spelling));
    }
}

#[test]
fn polar_codes_agree_in_either_bit_order() {
    let dimensions = |n: usize| (1..n).filter(move |&k| k.min(n - k) <= 20);
    for (n, k) in [4, 32, 128]
        .into_iter()
        .flat_map(|n| dimensions(n).map(move |k| (n, k)))
        .filter(|&(n, k)| (2..n - 1).contains(&k))
    {
        let polar = code(&format!("polar n={n} k={k} bit_reversed={}", k % 2 == 0));
        if whole("plotkin", &polar).is_ok() || k.min(n - k) > 8 {
            assert_agrees("plotkin", &polar);
        }
    }
    assert_agrees("plotkin", &code("polar n=64 k=20 crc=0x61"));
    assert_agrees("plotkin", &code("pac n=32 k=16"));
}

#[test]
fn the_third_order_code_of_length_128_is_that_of_squaring() {
    let code = code("reed-muller r=3 m=7");
    assert_eq!(whole("plotkin", &code).unwrap(), whole("squaring", &code).unwrap());
}

#[test]
fn any_plotkin_sum_agrees() {
    for seed in seeds(40) {
        let (mut random, n) = (random(seed), [7, 16, 33, 70][seed as usize % 4]);
        let (rows, shared) = (random.random_range(1..=11.min(n / 2)), random.random_range(1..=3));
        let u = random_matrix(&mut random, rows, n, 0.5);
        let own = random_matrix(&mut random, seed as usize % 3, n, 0.5);
        let v = u.rows().iter().take(shared).chain(own.rows()).chain([&Bits::ones(n)]).cloned().collect();
        let v: Vec<String> = BitMatrix::new(n, v).rows().iter().map(|row| row.to_string()).collect();
        let sum = Code::spanned(Side::Code, u).apply("plotkin-sum", &[("rows", &v.join("/"))]).unwrap();
        assert_agrees("plotkin", &sum);
    }
}
