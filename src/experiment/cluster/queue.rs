//! The calls to `sbatch`, `squeue`, `scancel` and `scontrol`.

use std::io::Write;
use std::process::{Command, Stdio};
use std::time::Duration;

use super::batches::{ArrayLimits, Batch};
use super::directive::Directive;
use super::script::Array;
use super::task::ArrayTask;
use crate::{Error, Result};

/// The user's unfinished tasks of this name.
pub fn tasks(name: &str) -> Result<Vec<ArrayTask>> {
    let mut squeue = unfiltered("squeue");
    squeue.args(["--me", "--all", "--array", "--noheader", "--format", ArrayTask::FORMAT, "--name", name]);
    Ok(call(&mut squeue, "")?.lines().filter_map(ArrayTask::parse).collect())
}

/// Those of the cluster, or Slurm's defaults if it does not tell.
pub fn array_limits() -> ArrayLimits {
    ArrayLimits::parse(&configuration())
}

/// How long a new job may wait before the scheduler has looked at it: `sched_interval`, or Slurm's default.
pub fn scheduling_interval() -> Duration {
    let configuration = configuration();
    let stated = configuration.split([',', ' ', '\n']).find_map(|it| it.strip_prefix("sched_interval=")?.parse().ok());
    Duration::from_secs(stated.map_or(60, |seconds: u32| seconds.into()))
}

fn configuration() -> String {
    call(unfiltered("scontrol").args(["show", "config"]), "").unwrap_or_default()
}

/// Submits one batch, and returns the job's number.
pub fn submit(array: &Array, batch: &Batch) -> Result<String> {
    let logs = array.logs();
    std::fs::create_dir_all(&logs).map_err(Error::io("create", &logs))?;
    // SBATCH_PARTITION and its kin outrank the lines of a script, and the command line outranks them.
    let (mut sbatch, options) = (Command::new("sbatch"), array.options(batch));
    sbatch.args(options.iter().map(Directive::argument)).arg("--parsable").current_dir(logs);
    // These would keep sbatch from returning, split the log, or make an array of a single job.
    sbatch.env_remove("SBATCH_WAIT").env_remove("SBATCH_ERROR").env_remove("SBATCH_ARRAY_INX");
    if options.iter().any(Directive::is_about_memory) {
        // The three ways to ask for memory exclude each other.
        sbatch.env_remove("SBATCH_MEM_PER_NODE").env_remove("SBATCH_MEM_PER_CPU").env_remove("SBATCH_MEM_PER_GPU");
    }
    let answer = call(&mut sbatch, &array.script(batch)?)?;
    Ok(answer.lines().last().and_then(|line| line.trim().split(';').next()).unwrap_or_default().to_owned())
}

/// Cancels these tasks, unless they have started meanwhile.
pub fn cancel(tasks: &[&ArrayTask]) -> Result<()> {
    call(unfiltered("scancel").arg("--state=PENDING").args(tasks.iter().map(|task| &task.id)), "").map(drop)
}

/// A command without its own variables, such as SQUEUE_STATES, which would filter what it sees.
fn unfiltered(program: &str) -> Command {
    let (mut command, prefix) = (Command::new(program), format!("{}_", program.to_uppercase()));
    for (variable, _) in std::env::vars_os().filter(|(name, _)| name.to_string_lossy().starts_with(&prefix)) {
        command.env_remove(variable);
    }
    // It must look where sbatch submits.
    if let Some(clusters) = std::env::var_os("SBATCH_CLUSTERS") {
        command.env("SLURM_CLUSTERS", clusters);
    }
    command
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
