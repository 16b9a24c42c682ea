//! Experiments, cases and printed values, as editors and spreadsheets really save them.

use crate::support::{Sandbox, files};

const TOML: &str = "
title = 'Codes à la Hsiao'

[codes.hsiao]
family = 'hsiao'
cases = 'my cases é.csv'
labels = 'name'

[tables.shares]
kind = 'parameters'
codes = 'hsiao'
columns = { words = '2^k', rate = 'k / n' }
published = 'printed.csv'
";
const CASES: &str = "name,k\nbyte,8\ndemi-mot é,16\n";
const PRINTED: &str = "k,quantity,printed\n8,rate,0.615\n16,rate,0.727\n16,words,65536\n";

fn results(toml: &[u8], cases: &[u8], printed: &[u8]) -> impl PartialEq + use<> {
    let sandbox = Sandbox::new();
    [("e.toml", toml), ("my cases é.csv", cases), ("printed.csv", printed)]
        .iter()
        .for_each(|(name, bytes)| sandbox.write(name, bytes));
    sandbox.weightlab("run").succeeds().says("3 cells in print: 3 match");
    files(&sandbox.path("results"))
}

#[test]
fn every_encoding_gives_the_same_results() {
    let clean = results(TOML.as_bytes(), CASES.as_bytes(), PRINTED.as_bytes());
    let encodings: [fn(&str) -> Vec<u8>; 4] = [
        |text| format!("\u{feff}{}", text.replace('\n', "\r\n")).into(),
        |text| format!("\u{feff}{text}").encode_utf16().flat_map(u16::to_le_bytes).collect(),
        |text| text.encode_utf16().flat_map(u16::to_be_bytes).collect(),
        |text| text.chars().map(|latin| latin as u8).collect(),
    ];
    for (number, encode) in encodings.iter().enumerate() {
        assert!(results(&encode(TOML), &encode(CASES), &encode(PRINTED)) == clean, "encoding {number}");
    }
}

#[test]
fn sheets_in_any_layout_give_the_same_results() {
    let clean = results(TOML.as_bytes(), CASES.as_bytes(), PRINTED.as_bytes());
    for (cases, printed) in [
        (
            "Our codes\n\nNAME ; K\n byte ; 8\n;\ndemi-mot é;16;\n",
            "Table 1;;\nK;Quantity;Printed\n8;rate;0,615\n\n16;rate;7,27E-01\n16;words;65 536\n",
        ),
        ("name\tk\nbyte\t8.0\n\"demi-mot é\"\t16", "k,rate,words\n8,6.15 x 10^−1,\n16,.727,\"65,536\"\n"),
    ] {
        assert!(results(TOML.as_bytes(), cases.as_bytes(), printed.as_bytes()) == clean, "{cases}{printed}");
    }
}

#[test]
fn an_ambiguous_separator_is_not_guessed() {
    let sandbox = Sandbox::with_experiment(TOML);
    sandbox.write("my cases é.csv", CASES);
    sandbox.write("printed.csv", "k,quantity,printed\n16,words,\"65,536\"\n");
    sandbox.weightlab("run").exits(2).says("printed.csv, line 2").says("65536 or 65.536").says("decimal_mark");
    sandbox.edit("e.toml", "'printed.csv'", "{ file = 'printed.csv', decimal_mark = '.' }");
    sandbox.weightlab("run").succeeds();
}
