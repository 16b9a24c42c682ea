//! Families that GUAVA lacks, what they refuse, and the codes that are answered from their structure.

use std::collections::BTreeSet;

use weightlab::Code;

use crate::support::Sandbox;

fn built(spelling: &str) -> weightlab::Result<Code> {
    let (family, keys) = spelling.split_once(' ').unwrap();
    Code::from_family(family, &Vec::from_iter(keys.split(' ').map(|key| key.split_once('=').unwrap())))
}

fn rows(spelling: &str) -> String {
    let rows = built(spelling).unwrap().generator_matrix().unwrap();
    Vec::from_iter(rows.iter().map(|row| row.iter().map(u8::to_string).collect::<String>())).join("/")
}

/// The reduced basis, which names the set of words.
fn basis(spelling: &str) -> Vec<Vec<u8>> {
    let code = built(spelling).unwrap();
    let checks = Code::from_parity_check(code.field_size(), &code.parity_check_matrix().unwrap());
    checks.unwrap().generator_matrix().unwrap()
}

#[test]
fn twisted_shifts_multiply_the_symbol_that_comes_round() {
    assert_eq!(rows("quasi-cyclic m=3 q=5 constant=2 polynomials=1+3x^2,x"), "103010/110001/011200");
    assert_eq!(rows("double-circulant m=2 q=3 constant=-1 polynomial=1+x border=0,1,2"), "100011/010211/001221");
    // The tetracode is negacyclic, and a multiple of its generator by a unit generates it too.
    let tetracode = basis("generator q=3 rows=2110/0211");
    assert_eq!(basis("cyclic n=4 q=3 constant=-1 generator=x^2+x+2"), tetracode);
    assert_eq!(basis("cyclic n=4 q=3 constant=2 generator=(x+1)(x^2+x+2)"), tetracode);
    let tabulated = "analyze cyclic n=26 q=5 constant=3 generator=4x^25+3x^24+2x^23+3x^22+1 --format csv";
    Sandbox::new().weightlab(tabulated).succeeds().says("greatest common divisor, of degree 4").prints("26,22,5,4,");
}

#[test]
fn polar_rows_are_those_of_the_kronecker_power() {
    assert_eq!(rows("polar n=8 k=4"), "11110000/11001100/10101010/11111111");
    assert_eq!(rows("polar n=8 frozen=0-4 bit_reversed=true"), "11001100/11110000/11111111");
    assert_eq!(basis("polar n=64 k=22 rule=reed-muller"), basis("reed-muller r=2 m=6"));
    // The messages 10 and 01 have the checks 01 and 11, so u is 1001 or 0111.
    assert_eq!(rows("polar n=4 k=2 crc=x^2+x+1"), "0111/1001");
    // With the taps 1101, the inputs at 1 and 3 become 0110 and 0001.
    let spellings = ["1101", "0o15", "1+D+D^3"].map(|taps| rows(&format!("pac n=4 frozen=0,2 precoder={taps}")));
    assert_eq!(BTreeSet::from(spellings), BTreeSet::from(["0110/1111".to_owned()]));
}

#[test]
fn a_goppa_code_over_a_large_field_is_the_bch_code_that_it_should_be() {
    // x^2t on the non-zero elements has the zeros -1, ..., -2t.
    let spectrum = |code| Sandbox::new().weightlab(&format!("spectrum {code} --dual --format csv")).succeeds().stdout;
    assert_eq!(spectrum("goppa m=9 generator=x^4"), spectrum("bch n=511 d=5"));
    assert_eq!(built("goppa m=10 coefficients=700,1,0,0,0,1 n=900").unwrap().to_string(), "[900,850]");
}

#[test]
fn keys_that_make_no_code_are_named() {
    for (spelling, problem) in [
        ("polar n=100 k=50", "power of two"),
        ("polar n=2048 k=50", "ends at length 1024"),
        ("polar n=8 k=7 crc=0xb", "runs from 1 to 5"),
        ("polar n=8 k=2 frozen=0-4", "runs from 3 to 3"),
        ("pac n=8 k=4 precoder=011", "first tap"),
        ("quasi-cyclic m=3 polynomials=1,13", "octal number with 0o"),
        ("quasi-cyclic m=3 polynomials=1,3;1", "write 0 for a zero block"),
        ("double-circulant m=3 polynomial=3 border=1", "three symbols"),
        ("cyclic n=4 q=3 constant=0 generator=1", "non-zero symbol"),
        ("cyclic n=4 q=3 constant=2 generator=x+1", "does not divide x^4 - 2"),
        ("goppa m=3 generator=x^2+x support=1-7", "1 is a root"),
        ("goppa m=3 generator=1", "degree from 1"),
        ("quadratic-residue n=17 q=3", "the nearest are 13 and 23"),
        ("reed-solomon q=7 k=2 points=1,2,3 multipliers=1,2", "there are 2 multipliers"),
    ] {
        let error = built(spelling).unwrap_err().to_string();
        assert!(error.contains(problem), "{spelling}: {error}");
    }
    let bch = built("bch n=15 d=5").unwrap();
    let fault = |subcode, with| bch.apply("construction-x", &[("subcode", subcode), ("with", with)]).unwrap_err();
    assert!(fault("bch n=15 d=3", "simplex k=2").to_string().contains("does not lie in"));
    assert!(fault("bch n=15 d=7", "simplex k=3").to_string().contains("codimension 2"));
}

#[test]
fn a_subcode_keeps_the_first_independent_rows() {
    let code = built("generator rows=1100/1100/0110/1010/0001").unwrap().apply("subcode", &[("k", "3")]).unwrap();
    assert_eq!(code.generator_matrix().unwrap(), [[1, 1, 0, 0], [0, 1, 1, 0], [0, 0, 0, 1]]);
}

#[test]
fn codes_far_beyond_enumeration_get_their_figures() {
    let sandbox = Sandbox::new();
    for (code, d) in [("reed-solomon q=256 k=223", "33"), ("reed-muller r=2 m=11", "512"), ("polar n=128 k=64", "8")] {
        let printed = sandbox.weightlab(&format!("analyze {code} --p 1e-3 --format csv")).succeeds().stdout;
        let [names, cells] = [0, 1].map(|line| Vec::from_iter(printed.lines().nth(line).unwrap().split(',')));
        let cell = |name| cells[names.iter().position(|&column| column == name).unwrap()];
        assert_eq!(cell("d"), d, "{code}");
        assert!(cell("miscorrected").contains("e-") && ["true", "false"].contains(&cell("proper")), "{printed}");
    }
}

#[test]
fn each_default_for_gf64_is_named() {
    assert_eq!(built("ebch n=64 k=45").unwrap().notes(), ["the field is GF(2^6), by the polynomial x^6+x+1"]);
    assert_eq!(built("reed-solomon q=64 k=3").unwrap().notes(), ["in GF(64), w is a root of x^6+x^4+x^3+x+1"]);
    assert!(built("bch n=63 k=45 polynomial=0x43").unwrap().notes().is_empty());
}
