//! Results are not lost to another experiment or to a killed run, and none goes stale unnoticed.

use crate::support::{Sandbox, files, run};

fn experiment(r: usize, table: &str) -> String {
    format!("codes.c = {{ family = 'hamming', r = {r} }}\ntables.{table} = {{ kind = 'spectrum', codes = 'c' }}\n")
}

/// `a/paper.toml` has the table `one`, and `b/paper.toml` this one.
fn namesakes(table: &str) -> Sandbox {
    let sandbox = Sandbox::new();
    sandbox.write("a/paper.toml", experiment(3, "one"));
    sandbox.write("b/paper.toml", experiment(4, table));
    sandbox
}

#[test]
fn an_experiment_replaces_the_results_of_its_namesake_only_when_told_to() {
    for table in ["one", "two"] {
        let sandbox = namesakes(table);
        sandbox.weightlab("run a/paper.toml").succeeds();
        let before = files(&sandbox.path("results"));
        for flags in ["", "--no-cache", "--dry-run", "--force"] {
            let refusal = sandbox.weightlab(&format!("run b/paper.toml {flags}")).exits(2);
            refusal.says("come from a/paper.toml").says("--replace");
        }
        sandbox.weightlab("check b/paper.toml").exits(1).says("come from a/paper.toml");
        assert!(files(&sandbox.path("results")) == before);
        sandbox.weightlab("run b/paper.toml --replace").succeeds();
        sandbox.weightlab("check b/paper.toml").succeeds();
        sandbox.weightlab("run a/paper.toml").exits(2).says("come from b/paper.toml");
    }
}

#[test]
fn namesakes_are_told_apart_from_any_folder() {
    for is_absolute in [false, true] {
        let sandbox = namesakes("two");
        let out = if is_absolute { sandbox.path("results") } else { "../results".into() };
        let run_in = |folder| run(sandbox.command("run paper.toml --out").arg(&out).current_dir(sandbox.path(folder)));
        run_in("a").succeeds();
        run_in("b").exits(2).says("a/paper.toml");
        sandbox.write("a/paper.toml", experiment(5, "three"));
        sandbox.weightlab("run a/paper.toml").succeeds();
        sandbox.write("a/paper.toml", experiment(3, "one"));
        run_in("a").succeeds();
    }
}

#[test]
fn a_moved_experiment_keeps_its_results() {
    let sandbox = namesakes("two");
    sandbox.weightlab("run a/paper.toml").succeeds();
    std::fs::rename(sandbox.path("a"), sandbox.path("c")).unwrap();
    assert!(!sandbox.weightlab("check c").succeeds().stderr.contains("warning"));
    sandbox.write("c/paper.toml", experiment(5, "three"));
    sandbox.weightlab("run c").succeeds().says("removing results/paper/one.csv");
    sandbox.weightlab("run b").exits(2).says("come from c/paper.toml");
}

#[test]
fn results_without_an_experiment_are_named() {
    let sandbox = namesakes("two");
    sandbox.write("before.toml", experiment(3, "t"));
    sandbox.weightlab("run before.toml a/paper.toml").succeeds();
    std::fs::rename(sandbox.path("before.toml"), sandbox.path("after.toml")).unwrap();
    sandbox.weightlab("run").succeeds();
    for command in ["check", "check after.toml", "report"] {
        let warned =
            sandbox.weightlab(command).succeeds().says("results/before has no experiment: before.toml is gone");
        assert_eq!(warned.stderr.matches("warning").count(), 1, "{command}");
    }
    // As the first release wrote it.
    sandbox.edit("results/before/manifest.json", "\"source\": \"before.toml\",", "");
    sandbox.weightlab("check").succeeds().says("results/before has no experiment");
}

#[test]
fn a_changed_plot_is_stale() {
    let plot = |name: &str, keys: &str| format!("plots.{name} = {{ table = 't', x = 'weight', y = 'count'{keys} }}\n");
    let with = |plots: &[String]| experiment(3, "t") + &plots.concat();
    let sandbox = Sandbox::with_experiment(&with(&[plot("p", ""), plot("q", "")]));
    sandbox.weightlab("run").succeeds();
    sandbox.write("e.toml", with(&[plot("q", ""), plot("p", "")]));
    sandbox.weightlab("check").succeeds();
    for plots in [&[plot("p", ""), plot("q", ", log = 'y'")][..], &[plot("p", "")]] {
        sandbox.write("e.toml", with(plots));
        sandbox.weightlab("check").exits(1).says("the plot q has changed");
        sandbox.weightlab("run").succeeds();
        sandbox.weightlab("check").succeeds();
    }
}

/// Leaves `results/e` as a run would that was killed after it had renamed so many of its files.
fn killed_while_committing(sandbox: &Sandbox, renamed: usize) {
    sandbox.weightlab("run --out whole").succeeds();
    let mut new = Vec::from_iter(files(&sandbox.path("whole/e")));
    new.sort_by_key(|(name, _)| name == "manifest.json");
    for (place, (name, bytes)) in new.into_iter().enumerate() {
        let name = if place < renamed { name } else { format!(".weightlab-Ab{place:04}") };
        sandbox.write(&format!("results/e/{name}"), bytes);
    }
}

#[test]
fn the_run_after_a_killed_one_recovers_and_tidies_up() {
    for renamed in 0..5 {
        for (is_first, next) in [(true, experiment(4, "t")), (true, experiment(3, "u")), (false, experiment(4, "t"))] {
            let sandbox = Sandbox::with_experiment(&experiment(5, "earlier"));
            if !is_first {
                sandbox.weightlab("run").succeeds();
            }
            sandbox.write("e.toml", experiment(3, "t"));
            killed_while_committing(&sandbox, renamed);
            sandbox.write("e.toml", next);
            for out in ["results", "clean"] {
                sandbox.write(&format!("{out}/e/.weightlab-notes.txt"), "mine");
                sandbox.weightlab(&format!("run --out {out}")).succeeds();
            }
            assert!(files(&sandbox.path("results")) == files(&sandbox.path("clean")), "{renamed} renamed");
            assert_eq!(sandbox.read("results/e/.weightlab-notes.txt"), "mine");
        }
    }
}

#[test]
fn a_killed_run_claims_no_file_that_it_did_not_write() {
    let sandbox = Sandbox::with_experiment(&experiment(3, "t"));
    killed_while_committing(&sandbox, 0);
    sandbox.write("results/e/t.csv", "mine");
    sandbox.weightlab("run").exits(2).says("weightlab did not write this file");
    assert_eq!(sandbox.read("results/e/t.csv"), "mine");
}

#[cfg(unix)]
#[test]
fn the_hidden_files_of_a_run_that_is_alive_stay() {
    let sandbox = Sandbox::with_experiment(&experiment(3, "t"));
    sandbox.write("results/e/.weightlab-Ab1234", "being written");
    let other_run = std::fs::File::open(sandbox.path("results/e")).unwrap();
    other_run.lock_shared().unwrap();
    sandbox.weightlab("run").succeeds();
    assert!(sandbox.path("results/e/.weightlab-Ab1234").exists());
    other_run.unlock().unwrap();
    sandbox.weightlab("run").succeeds();
    assert!(!sandbox.path("results/e/.weightlab-Ab1234").exists());
}
