//! `error-shapes`, on codes whose answers follow from their construction.

use serde_json::Value;

use crate::support::Sandbox;

fn row(sandbox: &Sandbox, keys: &str, code: &str) -> Value {
    sandbox.weightlab(&format!("table error-shapes {keys} --code {code} --format json")).succeeds().json()[0].take()
}

/// The patterns, and those corrected, flagged, miscorrected and unseen.
pub fn fates(sandbox: &Sandbox, keys: &str, code: &str) -> [u128; 5] {
    let row = row(sandbox, keys, code);
    ["patterns", "corrected", "flagged", "miscorrected", "unseen"]
        .map(|name| row[name].as_str().unwrap().parse().unwrap())
}

/// Fifteen 4-bit symbols, of which every word has at least four.
pub const CHIPKILL: &str = "rs-image m=4 symbols=15 d=4";

#[test]
fn hsiaos_matrix_lets_some_errors_inside_a_nibble_through() {
    let sandbox = Sandbox::new();
    let [patterns, corrected, flagged, miscorrected, unseen] = fates(&sandbox, "shape=symbol size=4", "hsiao k=64");
    assert_eq!([patterns, corrected, flagged, miscorrected + unseen], [198, 0, 152, 46]);
    // Four times A4.
    assert_eq!(fates(&sandbox, "shape=random size=3", "hsiao k=64"), [59640, 0, 26064, 33576, 0]);
}

#[test]
fn a_crc_misses_the_textbook_shares_of_bursts() {
    let sandbox = Sandbox::new();
    for (size, patterns, unseen) in [(32, 1 << 30, 0), (33, 1 << 31, 1), (34, 1 << 32, 1), (100, 1 << 98, 1 << 66)] {
        let places = 1032 - size + 1;
        let found = fates(&sandbox, &format!("shape=burst size={size} decoder=none"), "crc name=crc-32 k=1000");
        assert_eq!([found[0], found[4]], [patterns * places, unseen * places], "{size}");
    }
}

#[test]
fn a_reed_solomon_code_of_distance_four_is_chipkill() {
    let sandbox = Sandbox::new();
    assert_eq!(fates(&sandbox, "shape=symbol size=4 decoder=symbol", CHIPKILL), [165, 165, 0, 0, 0]);
    assert_eq!(fates(&sandbox, "shape=two-symbols size=4 decoder=symbol", CHIPKILL), [105 * 225, 0, 105 * 225, 0, 0]);
    assert_eq!(row(&sandbox, "shape=symbol size=4", CHIPKILL)["chipkill"], true);
    assert_eq!(row(&sandbox, "shape=symbol size=4 decoder=symbol", "rs-image m=4 symbols=15 d=3")["chipkill"], false);
}

#[test]
fn faults_are_bounded_where_each_region_is_a_coset() {
    let sandbox = Sandbox::new();
    let code = |high: [u32; 8]| {
        let columns =
            high.iter().flat_map(|high| (0..16).map(move |low| high << 4 | low)).chain((0..8).map(|i| 1 << i));
        format!("columns columns={}", Vec::from_iter(columns.map(|column| column.to_string())).join(","))
    };
    let bounded = row(&sandbox, "shape=region size=16", &code([3, 5, 6, 7, 9, 10, 11, 12]));
    assert_eq!((&bounded["patterns"], &bounded["escaped"]), (&"960".into(), &0.into()));
    assert!(row(&sandbox, "shape=region size=48", &code([3, 5, 7, 6, 9, 10, 11, 12]))["escaped"].as_u64() > Some(0));
}

#[test]
fn a_decoder_whose_syndromes_collide_is_refused_with_two_errors() {
    let sandbox = Sandbox::new();
    let refused = |keys: &str| sandbox.weightlab(&format!("table error-shapes {keys} --code hamming r=3")).exits(2);
    refused("shape=random size=2 decoder=double")
        .says("an error in bit 2 and an error in bits 0 1 have the same syndrome");
    refused("shape=random size=2 decoder=symbol").says("give `symbol` too");
    refused("shape=burst size=8").says("runs from 1 to 7");
}
