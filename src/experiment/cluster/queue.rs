//! The calls to `sbatch`, `squeue` and `scancel`.

use std::io::Write;
use std::process::{Command, Stdio};

use super::Array;
use crate::{Error, Result};

/// One task of an array, while it is in the queue.
pub struct Task {
    pub job: String,
    pub is_pending: bool,
    pub reason: String,
}

/// Parts of the reasons for waiting that no wait will mend, from the manual of squeue.
const HOPELESS: [(&[&str], &str); 4] = [
    (&["PartitionTimeLimit", "WallDurationPerJob"], "ask for less --time, and more --shards"),
    (&["InvalidAccount", "AccountNotAllowed", "InvalidQOS", "QOSNotAllowed"], "check --account and --partition"),
    (
        &["PartitionConfig", "PartitionNodeLimit", "BadConstraints", "MaxMemPerLimit", "PerJob", "PerNode"],
        "ask for fewer --cpus or less --mem, or for another --partition",
    ),
    (&["launch failed"], "the node could not launch it; check that it can write to the cache"),
];

impl Task {
    /// What to do about it, if it will wait for ever.
    pub fn never_starts(&self) -> Option<&'static str> {
        let applies = |parts: &[&str]| self.is_pending && parts.iter().any(|part| self.reason.contains(part));
        HOPELESS.iter().find(|(parts, _)| applies(parts)).map(|(_, advice)| *advice)
    }
}

/// The user's unfinished tasks of this name.
pub fn tasks(name: &str) -> Result<Vec<Task>> {
    let mut squeue = Command::new("squeue");
    squeue.args(["--me", "--all", "--array", "--noheader", "--format=%F|%T|%r", "--name", name]);
    // These would filter the answer.
    for variable in ["SQUEUE_STATES", "SQUEUE_PARTITION", "SQUEUE_ACCOUNT", "SQUEUE_QOS"] {
        squeue.env_remove(variable);
    }
    let task = |line: &str| {
        let (job, rest) = line.split_once('|')?;
        let (state, reason) = rest.split_once('|')?;
        Some(Task { job: job.to_owned(), is_pending: state == "PENDING", reason: reason.to_owned() })
    };
    Ok(call(&mut squeue, "")?.lines().filter_map(task).collect())
}

/// Submits some shards, and returns the job's number.
pub fn submit(array: &Array, shards: &[u64]) -> Result<String> {
    let logs = array.logs();
    std::fs::create_dir_all(&logs).map_err(Error::io("create", &logs))?;
    // On the command line the name also outranks the environment.
    let options = ["--parsable", "--job-name", &array.name];
    let answer = call(Command::new("sbatch").args(options).current_dir(logs), &array.script(shards)?)?;
    Ok(answer.trim().split(';').next().unwrap_or_default().to_owned())
}

pub fn cancel(job: &str) -> Result<()> {
    call(Command::new("scancel").arg(job), "").map(drop)
}

fn call(command: &mut Command, input: &str) -> Result<String> {
    let program = command.get_program().to_string_lossy().into_owned();
    let started = command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped()).spawn();
    let output = started.and_then(|mut child| {
        // A program that refuses its options ends without reading, and its own message is the better one.
        child.stdin.take().map(|mut stdin| stdin.write_all(input.as_bytes()));
        child.wait_with_output()
    });
    let output = output.map_err(|error| {
        Error::Cluster(format!(
            "cannot run {program}: {error}. --executor slurm needs sbatch, squeue and scancel on the PATH, as on a \
             cluster's login node; elsewhere use --shard"
        ))
    })?;
    match output.status.success() {
        true => Ok(String::from_utf8_lossy(&output.stdout).into_owned()),
        false => Err(Error::Cluster(format!("{program} refused: {}", String::from_utf8_lossy(&output.stderr).trim()))),
    }
}
