//! `run --executor slurm` against a real Slurm. `make test-cluster` starts one.

#[allow(dead_code, reason = "the other tests use the rest")]
#[path = "cli/support.rs"]
mod support;

use std::process::{Child, Stdio};
use std::time::{Duration, Instant};

use support::{Ran, Sandbox, files, random_rows, run};

/// Each seed gives another experiment, and so another job name.
fn sandbox(seed: u64) -> Sandbox {
    let toml =
        "[codes.g]\nfamily = 'generator'\nfile = 'g.txt'\n[tables.g]\nkind = 'spectrum'\ncodes = 'g'\nmethod = 'gray'";
    let sandbox = Sandbox::with_experiment(toml);
    sandbox.write("g.txt", random_rows(seed, 2, 31, 90));
    sandbox
}

/// One field of each task of the sandbox's job that is in these states.
fn queue(sandbox: &Sandbox, states: &str, field: &str) -> Vec<String> {
    let script = sandbox.weightlab("run --executor slurm --dry-run").succeeds().stdout;
    let name = script.lines().find_map(|line| line.strip_prefix("#SBATCH --job-name=")).unwrap();
    let options = ["--noheader", "--array", "--name", name, "--states", states, "--format", field];
    run(sandbox.tool("squeue").args(options)).succeeds().stdout.lines().map(str::to_owned).collect()
}

fn submit(sandbox: &Sandbox, flags: &str) -> Child {
    let mut command = sandbox.command(&format!("run --executor slurm {flags}"));
    command.stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap()
}

/// Waits for a task in these states.
fn some_task(sandbox: &Sandbox, states: &str) -> String {
    let start = Instant::now();
    loop {
        if let Some(task) = queue(sandbox, states, "%i").pop() {
            return task;
        }
        assert!(start.elapsed() < Duration::from_secs(300), "no task is {states}");
        std::thread::sleep(Duration::from_millis(50));
    }
}

fn equals_a_local_run(sandbox: &Sandbox) -> bool {
    sandbox.weightlab("run --no-cache --out local").succeeds();
    files(&sandbox.path("results")) == files(&sandbox.path("local"))
}

#[test]
fn a_task_that_is_cancelled_midway_is_submitted_again() {
    let sandbox = sandbox(1);
    let submitter = submit(&sandbox, "--shards 3 --partition debug --time 10 --cpus 1 --mem 200M");
    let task = some_task(&sandbox, "running");
    run(sandbox.tool("scancel").arg(&task)).succeeds();
    let shard = task.split('_').nth(1).unwrap();
    Ran::from(submitter.wait_with_output().unwrap())
        .succeeds()
        .says(&format!("resubmitted the lost shards {shard} of 3"));
    let logs = String::from_utf8(files(&sandbox.path(".cache/logs")).into_values().flatten().collect()).unwrap();
    assert!((1..=3).all(|shard| logs.contains(&format!("shard {shard}/3 is in"))), "{logs}");
    assert!(equals_a_local_run(&sandbox));
}

#[test]
fn a_job_is_picked_up_after_its_submitter_died() {
    let sandbox = sandbox(2);
    let mut submitter = submit(&sandbox, "--shards 3 --mem 200M");
    some_task(&sandbox, "pending,running");
    submitter.kill().and_then(|()| submitter.wait()).unwrap();
    sandbox.weightlab("run --executor slurm --shards 3 --mem 200M").succeeds().says("is in the queue already");
    let jobs = queue(&sandbox, "all", "%F");
    assert_eq!(jobs, vec![jobs[0].clone(); 3]);
    assert!(equals_a_local_run(&sandbox));
}

#[test]
fn a_shard_that_is_always_lost_ends_the_run() {
    let sandbox = sandbox(3);
    let mut submitter = submit(&sandbox, "--shards 1 --retries 1 --mem 200M");
    while submitter.try_wait().unwrap().is_none() {
        for task in queue(&sandbox, "pending,running", "%i") {
            run(sandbox.tool("scancel").arg(task));
        }
        std::thread::sleep(Duration::from_millis(100));
    }
    Ran::from(submitter.wait_with_output().unwrap()).exits(2).says("shard 1 was submitted 2 times");
    assert!(!sandbox.path("results").exists());
}

#[test]
fn a_job_that_is_refused_or_can_never_start_names_the_cause() {
    let sandbox = sandbox(4);
    sandbox.weightlab("run --executor slurm --partition nowhere").exits(2).says("invalid partition");
    sandbox.weightlab("run --executor slurm --cpus 64").exits(2).says("could never start").says("fewer --cpus");
    assert_eq!(queue(&sandbox, "pending", "%i"), [""; 0]);
}
