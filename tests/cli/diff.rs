//! `weightlab diff`.

use crate::experiments::COMPARISON;
use crate::support::{Sandbox, run};

fn git(sandbox: &Sandbox, arguments: &str) {
    let identity = "-c user.name=test -c user.email=test@example.org";
    run(sandbox.tool("git").args(identity.split(' ')).args(arguments.split(' '))).succeeds();
}

/// Commits all but the cache, in a repository at this folder.
fn commit_at(sandbox: &Sandbox, folder: &str) {
    for arguments in ["init -q", "add -- . :!.cache", "commit --allow-empty -qm results"] {
        git(sandbox, &format!("-C {folder} {arguments}"));
    }
}

fn commit(sandbox: &Sandbox) {
    commit_at(sandbox, ".");
}

const SMALL: &str = "codes.c = { family = 'hamming', r = 3 }\ntables.t = { kind = 'spectrum', codes = 'c' }";

/// Each command finds nothing on the clean tree, and then the one change to `e`, whose results are in `out`.
fn sees_only_the_change(sandbox: &Sandbox, out: &str, commands: &[&str]) {
    commands.iter().for_each(|command| _ = sandbox.weightlab(command).succeeds().says("no differences"));
    sandbox.edit(&format!("{out}/e/t.csv"), "3,7", "3,8");
    for command in commands {
        let changes = sandbox.weightlab(&format!("{command} --format csv")).exits(1).stdout;
        assert_eq!(
            Vec::from_iter(changes.lines().skip(1)),
            ["e,t,changed,code=c;n=7;k=4;weight=3,count,7,8"],
            "{command}"
        );
    }
}

#[test]
fn the_folder_of_one_experiment_is_compared_with_that_experiment() {
    let sandbox = Sandbox::with_experiment(SMALL);
    sandbox.write("other.toml", SMALL);
    sandbox.weightlab("run").succeeds();
    sandbox.copy(&sandbox.path("results"), "all");
    sandbox.copy(&sandbox.path("results/e"), "copy");
    commit(&sandbox);
    let commands =
        ["diff --out results/e", "diff HEAD results/e/", "diff all results/e", "diff all/e", "diff copy results/e"];
    sees_only_the_change(&sandbox, "results", &commands);
}

#[test]
fn results_may_be_nested_or_a_repository_of_their_own() {
    for repository in [".", "results"] {
        let sandbox = Sandbox::with_experiment(SMALL);
        sandbox.weightlab("run").succeeds();
        sandbox.copy(&sandbox.path("results/e"), "results/archive/2020");
        sandbox.copy(&sandbox.path("results/e"), "results/.hidden");
        commit_at(&sandbox, repository);
        commit(&sandbox);
        sees_only_the_change(&sandbox, "results", &["diff", "diff --out ./results/../results"]);
    }
}

#[cfg(unix)]
#[test]
fn results_may_lie_behind_a_link() {
    for (link, target, out) in [("results", "store", "store"), ("results/e", "../store/e", "store")] {
        let sandbox = Sandbox::with_experiment(SMALL);
        sandbox.weightlab("run --out store").succeeds();
        std::fs::create_dir_all(sandbox.path(link).parent().unwrap()).unwrap();
        std::os::unix::fs::symlink(target, sandbox.path(link)).unwrap();
        commit(&sandbox);
        sees_only_the_change(&sandbox, out, &["diff"]);
    }
}

#[test]
fn line_breaks_in_cells_survive_the_line_ends_of_windows() {
    let labelled =
        "tables.u = { kind = 'formulas', labels = 'x', x = [\"two\\nlines\", 'one'], columns = { y = '1' } }";
    let sandbox = Sandbox::with_experiment(&format!("{SMALL}\n{labelled}"));
    sandbox.weightlab("run").succeeds();
    commit(&sandbox);
    std::fs::remove_dir_all(sandbox.path("results")).unwrap();
    git(&sandbox, "-c core.autocrlf=true checkout results");
    assert!(sandbox.read("results/e/u.csv").contains("two\r\nlines"));
    sandbox.weightlab("check").succeeds();
    sees_only_the_change(&sandbox, "results", &["diff"]);
}

#[test]
fn the_manifest_of_another_program_is_passed_over_and_a_damaged_one_is_not() {
    let sandbox = Sandbox::with_experiment(SMALL);
    sandbox.weightlab("run").succeeds();
    sandbox.write("results/manifest.json", r#"{ "name": "a web app" }"#);
    sandbox.write("results/pack/manifest.json", r#"{ "format_version": 2, "modules": [] }"#);
    sandbox.write("results/notes/manifest.json", "not JSON");
    commit(&sandbox);
    sandbox.weightlab("report").succeeds();
    sees_only_the_change(&sandbox, "results", &["diff"]);
    sandbox.write("pack.toml", SMALL);
    sandbox.weightlab("run pack.toml").exits(2).says("manifest.json: weightlab did not write this file");
    sandbox.write("results/e/manifest.json", "<<<<<<< HEAD");
    sandbox.weightlab("diff").exits(2).says("restore it");
}

#[test]
fn changes_show_between_revisions_and_between_folders() {
    let sandbox = Sandbox::with_experiment(COMPARISON);
    sandbox.weightlab("run").succeeds();
    sandbox.copy(&sandbox.path("results"), "old");
    commit(&sandbox);
    sandbox.weightlab("diff").succeeds().says("no differences");

    sandbox.edit("e.toml", "\"panchenko-1\"", "\"panchenko-1\", blocks = [0, 1, 2, 4]");
    sandbox.edit("e.toml", "[32, 64, 128]", "[16, 32, 64]");
    sandbox.edit("e.toml", "[tables.errors]", "[tables.decoding]");
    sandbox.weightlab("run").succeeds();
    let changes = sandbox
        .weightlab("diff --format csv")
        .exits(1)
        .prints("e,spectra,changed,code=panchenko;n=72;k=64;weight=5,count,38586,38587\n")
        .prints("e,spectra,row added,code=hsiao;n=22;k=16;weight=0,,,count=1\n")
        .prints("e,spectra,row removed,code=hsiao;n=137;k=128;weight=0,,count=1,\n")
        .prints("e,decoding,table added,")
        .prints("e,errors,table removed,");
    commit(&sandbox);
    for sides in ["HEAD~1 HEAD", "old results", "old HEAD", "HEAD~1"] {
        assert_eq!(sandbox.weightlab(&format!("diff {sides} --format csv")).exits(1).stdout, changes.stdout, "{sides}");
    }
    sandbox.weightlab("diff nowhere").exits(2).says("`nowhere` is neither a folder nor a git revision");
}
