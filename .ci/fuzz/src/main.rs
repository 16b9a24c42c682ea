//! Fuzzes the parser that the variable `PARSER` names.
#![no_main]

use std::sync::LazyLock;

static PARSER: LazyLock<String> = LazyLock::new(|| std::env::var("PARSER").expect("PARSER names a folder of samples"));

libfuzzer_sys::fuzz_target!(|text: &str| drop(weightlab::fuzzing::feed(&PARSER, text)));
