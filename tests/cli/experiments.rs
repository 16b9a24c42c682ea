//! `weightlab run` on a user's own experiment.

use std::collections::BTreeMap;

use weightlab::Kernel;

use crate::support::{Sandbox, files, project, random_rows, run};

pub const COMPARISON: &str = r#"
title = "Panchenko against Hsiao"

[codes.panchenko]
family = "panchenko"
r = 8
steps = [{ shorten = { to = 72, rule = "panchenko-1" } }]

[codes.hsiao]
family = "hsiao"
k = [32, 64, 128]                  # a list or a { from, to } range sweeps any number

[channels.dram]
p = { from = 1e-4, to = 1e-10, per_decade = 1 }     # or a list; 1e-4 means exactly 1/10000

[tables.spectra]
kind = "spectrum"
codes = ["panchenko", "hsiao"]
max_weight = 8

[tables.errors]
kind = "decoder-error"
codes = ["panchenko"]
channel = "dram"
"#;

#[test]
fn a_run_writes_tidy_tables_beside_their_checks_and_manifest() {
    let sandbox = Sandbox::with_experiment(COMPARISON);
    sandbox.weightlab("run --dry-run").succeeds().prints("gray");
    assert!(!sandbox.path("results").exists());
    sandbox.weightlab("run").succeeds();
    let names: Vec<String> = files(&sandbox.path("results/e")).into_keys().collect();
    let expected = "checks.csv errors.csv errors.parquet findings.csv manifest.json spectra.csv spectra.parquet";
    assert_eq!(names.join(" "), expected);
    assert!(
        sandbox
            .read("results/e/spectra.csv")
            .starts_with("code,n,k,weight,count\npanchenko,72,64,0,1\npanchenko,72,64,4,6654\n")
    );
    assert!(sandbox.read("results/e/errors.csv").contains(",26616,2.643"));
    sandbox.weightlab("check").succeeds();
}

#[test]
fn every_kernel_and_thread_count_gives_the_same_bytes() {
    let random = "[codes.g]\nfamily = 'generator'\nfile = 'g.txt'\n[tables.g]\nkind = 'spectrum'\ncodes = 'g'";
    let sandbox = Sandbox::with_experiment(&format!("{COMPARISON}{random}"));
    sandbox.write("g.txt", random_rows(1, 2, 28, 100));
    sandbox.weightlab("run --no-cache --threads 1").succeeds();
    for (kernel, threads) in Kernel::available().iter().zip([3, 2, 5]) {
        let mut command = sandbox.command(&format!("run --no-cache --threads {threads} --out {kernel}"));
        run(command.env("WEIGHTLAB_KERNEL", kernel.to_string())).succeeds();
        assert!(files(&sandbox.path(&kernel.to_string())) == files(&sandbox.path("results")), "{kernel}");
    }
}

#[test]
fn a_mistake_is_shown_in_its_line_and_leaves_the_results_alone() {
    let sandbox = Sandbox::with_experiment(COMPARISON);
    sandbox.weightlab("run").succeeds();
    let before = files(&sandbox.path("results"));
    for (right, wrong, place, advice) in [
        ("max_weight", "max_wieght", "e.toml:19:1", "did you mean `max_weight`?"),
        ("family = \"hsiao\"", "family = \"hsaio\"", "e.toml:10:10", "did you mean `hsiao`?"),
        ("channel = \"dram\"", "channel = \"drum\"", "e.toml:24:11", "did you mean `dram`?"),
        ("to = 72", "to = 92", "e.toml:7:29", "runs from 1 to 80"),
        ("from = 1e-4", "from = 1e4", "e.toml:14:14", "between 0 and 1"),
        ("r = 8", "r = ", "e.toml:6:5", ""),
        ("max_weight = 8", "columns = { x = \"2 * wieght\" }", "e.toml:19:17", "did you mean `weight`?"),
        ("max_weight = 8", "columns = { x = \"1 / weight\" }", "e.toml:19:17", "weight=0"),
        ("max_weight = 8", "published = \"lost.csv\"", "e.toml:19:13", "lost.csv"),
    ] {
        sandbox.write("e.toml", COMPARISON.replace("[32, 64, 128]", "[16, 32]"));
        sandbox.edit("e.toml", right, wrong);
        sandbox.weightlab("run").exits(2).says(place).says("^").says(advice);
        assert!(files(&sandbox.path("results")) == before, "{wrong}");
    }
}

#[test]
fn only_a_change_of_meaning_makes_results_stale() {
    let sandbox = Sandbox::with_experiment(COMPARISON);
    sandbox.weightlab("check").exits(1).says("there are no results");
    sandbox.weightlab("run").succeeds();
    sandbox.edit("e.toml", "family = \"panchenko\"\nr = 8", "r = 0x8 # eight checks\nfamily = 'panchenko'");
    sandbox.weightlab("check").succeeds();
    sandbox.edit("e.toml", "max_weight = 8", "max_weight = 9");
    sandbox.weightlab("check").exits(1).says("the inputs of the table spectra have changed");
    sandbox.weightlab("run").succeeds();
    sandbox.edit("results/e/spectra.csv", "6654", "6655");
    sandbox.weightlab("check").exits(1).says("spectra.csv is missing, or was changed");
}

#[test]
fn a_dropped_table_goes_and_the_files_of_others_stay() {
    let sandbox = Sandbox::with_experiment(COMPARISON);
    sandbox.weightlab("run").succeeds();
    sandbox.write("results/e/notes.csv", "mine");
    sandbox.edit("e.toml", "[tables.errors]", "[tables.decoding]");
    sandbox.weightlab("run").succeeds();
    assert!(!sandbox.path("results/e/errors.csv").exists());
    sandbox.edit("e.toml", "[tables.decoding]", "[tables.notes]");
    sandbox.weightlab("run").exits(2).says("weightlab did not write this file");
    assert_eq!(sandbox.read("results/e/notes.csv"), "mine");
    assert!(sandbox.path("results/e/decoding.csv").exists());
}

#[test]
fn a_long_experiment_runs_only_when_asked_for() {
    let sandbox = Sandbox::with_experiment(&format!("long = true\n{COMPARISON}"));
    sandbox.weightlab("run").succeeds().says("--long");
    assert!(!sandbox.path("results").exists());
    sandbox.weightlab("run e.toml").succeeds();
    sandbox.weightlab("run --long --out other").succeeds();
    assert!(files(&sandbox.path("results")) == files(&sandbox.path("other")));
    sandbox.edit("e.toml", "max_weight = 8", "max_weight = 9");
    sandbox.weightlab("check").exits(1).says("stale");
}

/// What each file under `src/experiment` imports from there, as `folder/file` or `folder`.
fn imports() -> BTreeMap<String, Vec<String>> {
    let mut all = BTreeMap::new();
    for (name, bytes) in files(&project("src/experiment")) {
        let Some((folder, _)) = name.split_once('/') else { continue };
        let source = String::from_utf8(bytes).unwrap();
        let product = source.split("#[cfg(test)]").next().unwrap();
        let paths = product.split(|c: char| !c.is_alphanumeric() && !"_:".contains(c));
        let target = |path: &str| {
            let parts: Vec<&str> = path.split("::").collect();
            match parts[..] {
                ["crate", "experiment", ref rest @ ..] | ["super", "super", ref rest @ ..] => {
                    Some(rest[..rest.len().min(2)].join("/"))
                }
                ["super", ref rest @ ..] if name.ends_with("mod.rs") => Some(rest[..rest.len().min(2)].join("/")),
                ["super", file, ..] => Some(format!("{folder}/{file}")),
                _ => None,
            }
        };
        let targets = paths.filter_map(target).collect();
        all.insert(name.trim_end_matches(".rs").to_owned(), targets);
    }
    all
}

#[test]
fn the_parts_of_an_experiment_import_one_way() {
    let mut imports = imports();
    assert!(imports["store/results"].contains(&"check/verdicts".to_owned()));
    let rank = |path: &str| ["spec", "check", "store", "run", "cluster"].iter().position(|it| path.starts_with(it));
    for (file, targets) in &imports {
        assert!(rank(file).is_some(), "{file} has no place in the order");
        targets.iter().for_each(|target| assert!(rank(target) <= rank(file), "{file} imports {target}"));
    }
    // Take away the files that import none of the rest, until only those on a circle or behind one are left.
    imports.retain(|file, _| !file.starts_with("run/"));
    while let Some(free) = imports.keys().find(|file| imports[*file].iter().all(|it| !imports.contains_key(it))) {
        imports.remove(&free.clone());
    }
    assert!(imports.is_empty(), "a circle among {:?}", imports.keys());
}
