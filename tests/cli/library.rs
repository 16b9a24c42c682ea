//! The crate as a dependency, and the direction of its imports.

use std::collections::BTreeMap;

use crate::support::{Sandbox, files, project, run};

const PROGRAM: &str = r#"
use weightlab::{Code, Error, Kernel, Request, Side, Work};

fn main() -> weightlab::Result<()> {
    let code = Code::from_family("bch", &[("n", "31"), ("k", "16")])?.apply("extend", &[])?;
    let request = Request::default().side(Side::Dual).max_weight(8).method("transform");
    let work = Work::default().with_kernel(Kernel::default());
    println!("{code} {} {:?}", weightlab::spectrum(&code, &request, &work)?, Kernel::available().len());
    assert!(matches!(Code::from_family("haming", &[]), Err(Error::Invalid { .. })));
    Ok(())
}
"#;

#[test]
fn an_outside_program_builds_on_the_mathematics_alone_and_without_the_x86_kernels() {
    let sandbox = Sandbox::new();
    let manifest = format!(
        "[package]\nname = 'outside'\nedition = '2024'\n[profile.dev]\ndebug = false\n[dependencies]\n\
         weightlab = {{ path = {:?}, default-features = false, features = ['portable-only'] }}\n",
        project("")
    );
    sandbox.write("Cargo.toml", manifest);
    sandbox.write("Cargo.lock", std::fs::read(project("Cargo.lock")).unwrap());
    sandbox.write("src/main.rs", PROGRAM);
    let mut cargo = sandbox.tool(env!("CARGO"));
    cargo.args(["run", "--offline", "--target-dir", env!("CARGO_TARGET_TMPDIR")]);
    assert_eq!(run(&mut cargo).succeeds().stdout, "[32,16] 0:1 8:620 1\n");
    let locked = sandbox.read("Cargo.lock");
    assert!(!locked.contains("\"polars\"") && !locked.contains("\"clap\""));
}

#[test]
fn a_module_imports_only_from_those_above_it() {
    let rows = [
        "algebra",
        "work",
        "formats",
        "code",
        "spectrum",
        "quantity",
        "bounds channel cosets distance structure",
        "crc memory optimal",
        "special",
        "catalogue",
        "experiment",
        "report",
        "cli",
        "python",
    ];
    let sources = files(&project("src"));
    for (place, row) in rows.iter().enumerate() {
        for module in row.split(' ') {
            let barred = rows[place..].iter().flat_map(|row| row.split(' ')).filter(|other| *other != module);
            assert_no_import(
                &sources,
                &format!("{module}/"),
                &Vec::from_iter(barred.map(|other| format!("{other}::"))),
            );
        }
    }
}

#[test]
fn families_know_nothing_of_steps_and_the_mathematics_no_catalogue() {
    let sources = files(&project("src"));
    assert_no_import(&sources, "code/families/", &["steps::".to_owned()]);
    for folder in
        ["spectrum", "bounds", "channel", "cosets", "distance", "structure", "crc", "memory", "optimal", "special"]
    {
        for (name, text) in product_code(&sources, &format!("{folder}/")) {
            assert!(!text.contains("from_family(") && !text.contains(".apply(\""), "{name} calls a catalogue by name");
        }
    }
}

/// The files of a folder without their tests and comments.
fn product_code<'a>(sources: &'a BTreeMap<String, Vec<u8>>, folder: &str) -> Vec<(&'a String, String)> {
    let own = sources.iter().filter(|(name, _)| name.starts_with(folder) && !name.contains("tests"));
    let product = |bytes| {
        let source = String::from_utf8_lossy(bytes);
        let lines = source.split("#[cfg(test)]\nmod tests {").next().unwrap().lines();
        lines.filter(|line| !line.trim_start().starts_with("//")).collect::<Vec<_>>().join("\n")
    };
    let files: Vec<_> = own.map(|(name, bytes)| (name, product(bytes))).collect();
    assert!(!files.is_empty(), "{folder}");
    files
}

fn assert_no_import(sources: &BTreeMap<String, Vec<u8>>, folder: &str, barred: &[String]) {
    for (name, text) in product_code(sources, folder) {
        for path in barred {
            let is_used = ["crate::", "crate::code::"].iter().any(|root| text.contains(&format!("{root}{path}")));
            assert!(!is_used, "{name} imports from {path}");
        }
    }
}
