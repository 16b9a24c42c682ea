//! `run --executor slurm` against a real Slurm. `make test-cluster` starts one.

#[allow(dead_code, reason = "the other tests use the rest")]
#[path = "cli/support.rs"]
mod support;

use std::io::{BufRead, BufReader};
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

/// The same with many quick cases, of which every shard gets some.
fn quick_sandbox(seed: u64) -> Sandbox {
    let codes = format!("codes.c = {{ family = 'hsiao', k = {{ from = {seed}, to = 40 }} }}");
    Sandbox::with_experiment(&format!("{codes}\ntables.t = {{ kind = 'spectrum', codes = 'c' }}"))
}

fn scontrol(sandbox: &Sandbox, arguments: &str) {
    run(sandbox.tool("scontrol").args(arguments.split(' '))).succeeds();
}

/// Reads what the submitter says up to a line that holds `text`.
fn await_line(said: &mut impl BufRead, text: &str) {
    let mut lines = Vec::new();
    while !lines.last().is_some_and(|line: &String| line.contains(text)) {
        let line = said.lines().next().unwrap_or_else(|| panic!("it never said `{text}`: {lines:?}"));
        lines.push(line.unwrap());
    }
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

#[test]
fn a_task_that_can_never_start_is_cancelled_alone() {
    let sandbox = quick_sandbox(5);
    let mut submitter = submit(&sandbox, "--shards 3 --time 10 --sbatch=--hold");
    let (task, mut said) = (some_task(&sandbox, "pending"), BufReader::new(submitter.stderr.take().unwrap()));
    let job = task.split('_').next().unwrap();
    await_line(&mut said, &format!("3 pending (JobHeldUser); held until `scontrol release {job}`"));
    scontrol(&sandbox, &format!("update job={task} partition=short"));
    scontrol(&sandbox, &format!("release {job}"));
    await_line(&mut said, "could never start (PartitionTimeLimit)");
    assert_eq!(submitter.wait().unwrap().code(), Some(2));
    assert_eq!(queue(&sandbox, "cancelled", "%i"), [task]);
    assert_eq!(queue(&sandbox, "completed", "%i").len(), 2);
}

#[test]
fn a_job_waits_out_a_limit_on_nodes() {
    let sandbox = quick_sandbox(6);
    let mut submitter = submit(&sandbox, "--shards 2 --partition wide --sbatch=--nodes=1");
    let mut said = BufReader::new(submitter.stderr.take().unwrap());
    await_line(&mut said, "2 pending (PartitionNodeLimit)");
    scontrol(&sandbox, "update partitionname=wide minnodes=1");
    await_line(&mut said, "results are in");
    assert!(submitter.wait().unwrap().success());
    assert_eq!(queue(&sandbox, "all", "%T"), ["COMPLETED"; 2]);
}

#[test]
fn a_job_waits_for_a_drained_node() {
    let sandbox = quick_sandbox(10);
    scontrol(&sandbox, "update nodename=localhost state=drain reason=test");
    let mut submitter = submit(&sandbox, "--shards 2");
    let mut said = BufReader::new(submitter.stderr.take().unwrap());
    await_line(&mut said, "2 pending (");
    scontrol(&sandbox, "update nodename=localhost state=resume");
    await_line(&mut said, "results are in");
    assert!(submitter.wait().unwrap().success());
    assert_eq!(queue(&sandbox, "all", "%T"), ["COMPLETED"; 2]);
}

#[test]
fn a_failed_launch_costs_one_task() {
    let sandbox = quick_sandbox(7);
    let mut submitter = submit(&sandbox, "--shards 3 --sbatch=--hold");
    let (task, mut said) = (some_task(&sandbox, "pending"), BufReader::new(submitter.stderr.take().unwrap()));
    let (job, shard) = task.split_once('_').unwrap();
    // A node cannot launch a task whose log it cannot open.
    let log = sandbox.path(&format!(".cache/logs/{}-{shard}.log", queue(&sandbox, "pending", "%j")[0]));
    std::fs::create_dir(&log).unwrap();
    scontrol(&sandbox, &format!("release {job}"));
    await_line(&mut said, &format!("resubmitted the lost shards {shard} of 3"));
    assert_eq!(queue(&sandbox, "completed", "%i").len(), 2);
    std::fs::remove_dir(&log).unwrap();
    scontrol(&sandbox, &format!("release {}", some_task(&sandbox, "pending")));
    await_line(&mut said, "results are in");
    assert!(submitter.wait().unwrap().success() && equals_a_local_run(&sandbox));
}

#[test]
fn flags_outrank_the_environment_and_further_options_reach_sbatch() {
    let sandbox = quick_sandbox(8);
    let flags = "--shards 2 --partition debug --time 10 --mem 200M --sbatch '--comment=it is #1' --sbatch nice=5";
    let mut command = sandbox.command(&format!("run --executor slurm {flags}"));
    command.envs([
        ("SBATCH_PARTITION", "nowhere"),
        ("SBATCH_TIMELIMIT", "3"),
        ("SBATCH_MEM_PER_CPU", "9999"),
        ("SBATCH_ARRAY_INX", "0"),
        ("SBATCH_OUTPUT", "elsewhere"),
        ("SQUEUE_STATES", "failed"),
    ]);
    run(&mut command).succeeds();
    assert_eq!(queue(&sandbox, "all", "%P %l %m %y %k"), ["debug 10:00 200M 5 it is #1"; 2]);
    assert!(!sandbox.path(".cache/logs/elsewhere").exists());
    sandbox.weightlab("run --executor slurm --sbatch=--array=1-9").exits(2).says("use --shards");
}

#[test]
fn more_shards_than_an_array_takes_go_into_several() {
    let sandbox = quick_sandbox(9);
    // This cluster's MaxArraySize is 5.
    let ran = sandbox.weightlab("run --executor slurm --shards 6").succeeds();
    assert!(!ran.says("submitted shards 1-4 of 6").says("submitted shards 5-6 of 6").stderr.contains("lost"));
    assert!(equals_a_local_run(&sandbox));
}
