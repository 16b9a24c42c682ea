//! Polynomials, CRC names and weight enumerators, as people write them.

use crate::support::Sandbox;

#[test]
fn a_polynomial_is_one_code_in_every_spelling_and_still_sweeps() {
    let sandbox = Sandbox::new();
    let spectrum = |keys: &str| sandbox.weightlab(&format!("spectrum crc {keys} k=48 --max-weight 4 --format csv"));
    for keys in ["poly=x^16+x^12+x^5+1", "poly=2^16+4129", "poly=0o210041", "name=ZMODEM"] {
        spectrum(keys).succeeds().prints("4,84");
    }
    let swept = sandbox.weightlab("table parameters --code crc poly=0x13,0x19 k=4 --format csv");
    swept.succeeds().prints("poly,poly_hex,").prints("19,0x13,").prints("25,0x19,");
    let own = "table parameters 'columns={poly_hex=\"n\"}' --code crc poly=0x13,0x19 k=4 --format csv";
    assert!(!sandbox.weightlab(own).succeeds().stdout.contains("0x13"));
    spectrum("poly=10011").succeeds().says("0b10011");
    spectrum("poly=0xad93d23594c93659").succeeds().says("crc-64/nvme in normal notation");
}

#[test]
fn an_enumerator_gives_its_dual() {
    let ran = Sandbox::new().weightlab("spectrum spectrum 'counts=x^7+7x^3y^4' --dual --format csv");
    ran.succeeds().prints("0,1\n3,7\n4,7\n7,1\n");
}
