//! A task in the queue, and what its reason for waiting means. The reasons are those of the manual of squeue.

use std::collections::BTreeSet;

pub struct ArrayTask {
    pub job: String,
    /// As scancel takes it: `12_3` in an array.
    pub id: String,
    state: String,
    pub reason: String,
}

#[derive(Debug, PartialEq)]
pub enum Outlook {
    /// It runs, or waits for something that time, its user or an administrator can mend.
    MayRun,
    /// Slurm holds it after a node failed to launch it. Another node may do better.
    LaunchFailed,
    /// It asks for what it cannot have. This says what to change.
    NeverStarts(&'static str),
}

/// Parts of the reasons that fault the request itself.
///
/// `PartitionNodeLimit` is not among them, since it may mean drained nodes. Nor are `InvalidAccount` and `InvalidQOS`:
/// sbatch refuses a wrong name at once, and later they come and go with the accounting.
const HOPELESS: [(&[&str], &str); 4] = [
    (&["PartitionTimeLimit", "WallDurationPerJob"], "ask for less --time, and more --shards"),
    (&["AccountNotAllowed", "QOSNotAllowed"], "check --account and --partition"),
    (&["DependencyNeverSatisfied"], "check the dependency that --sbatch gives"),
    (
        &["PartitionConfig", "BadConstraints", "MaxMemPerLimit", "PerJob", "PerNode"],
        "ask for fewer --cpus or less --mem, or for another --partition",
    ),
];

impl ArrayTask {
    /// The fields that [`Self::parse`] reads.
    pub const FORMAT: &str = "%F|%i|%T|%r";

    pub fn parse(line: &str) -> Option<Self> {
        let fields: Vec<String> = line.trim().splitn(4, '|').map(str::to_owned).collect();
        let [job, id, state, reason] = fields.try_into().ok()?;
        Some(Self { job, id, state, reason })
    }

    fn is_waiting(&self) -> bool {
        ["PENDING", "REQUEUE_HOLD", "SPECIAL_EXIT", "RESV_DEL_HOLD"].contains(&self.state.as_str())
    }

    pub fn outlook(&self) -> Outlook {
        if self.state != "PENDING" {
            return Outlook::MayRun;
        }
        if self.reason.replace('_', " ").contains("launch failed") {
            return Outlook::LaunchFailed;
        }
        // Only a code counts. After it may come a description, with the names of nodes.
        let code = self.reason.split([',', ' ']).next().unwrap_or_default();
        let hopeless = HOPELESS.iter().find(|(parts, _)| parts.iter().any(|part| code.contains(part)));
        hopeless.map_or(Outlook::MayRun, |(_, advice)| Outlook::NeverStarts(advice))
    }

    /// A new job that its partition does not fit has this reason, until the scheduler finds one that may be waited out.
    pub fn has_provisional_reason(&self) -> bool {
        self.reason == "PartitionConfig"
    }

    fn is_held(&self) -> bool {
        let about = format!("{} {}", self.state, self.reason).to_lowercase();
        self.is_waiting() && (about.contains("held") || about.contains("hold")) && !about.contains("threshold")
    }
}

/// As `job 12: 3 running, 5 pending (Resources)`.
pub fn summary(tasks: &[ArrayTask]) -> String {
    let listed = |items: BTreeSet<&str>, between: &str| Vec::from_iter(items).join(between);
    let waiting: Vec<&ArrayTask> = tasks.iter().filter(|task| task.is_waiting()).collect();
    let jobs = listed(tasks.iter().map(|task| task.job.as_str()).collect(), ", ");
    let mut text = format!("job {jobs}: {} running, {} pending", tasks.len() - waiting.len(), waiting.len());
    let reasons = listed(waiting.iter().map(|task| task.reason.as_str()).filter(|it| *it != "None").collect(), "; ");
    if !reasons.is_empty() {
        text += &format!(" ({reasons})");
    }
    let is_stopped = |task: &&&ArrayTask| task.is_held() && task.outlook() == Outlook::MayRun;
    let held = listed(waiting.iter().filter(is_stopped).map(|task| task.job.as_str()).collect(), ",");
    if !held.is_empty() {
        text += &format!("; held until `scontrol release {held}`");
    }
    text
}

#[cfg(test)]
mod tests {
    use super::*;

    fn pending(reason: &str) -> ArrayTask {
        ArrayTask::parse(&format!("7|7_2|PENDING|{reason}")).unwrap()
    }

    #[test]
    fn only_a_request_that_cannot_be_met_is_hopeless() {
        for reason in ["PartitionTimeLimit", "PartitionConfig", "QOSMaxCpuPerJobLimit", "AssocMaxMemPerNode"] {
            assert!(matches!(pending(reason).outlook(), Outlook::NeverStarts(_)), "{reason}");
        }
        for reason in [
            "PartitionNodeLimit",
            "InvalidAccount",
            "InvalidQOS",
            "PartitionDown",
            "JobHeldAdmin",
            "QOSMaxJobsPerUserLimit",
            "AssocGrpCpuLimit",
            "ReqNodeNotAvail, UnavailableNodes:PerNode1",
        ] {
            assert_eq!(pending(reason).outlook(), Outlook::MayRun, "{reason}");
        }
        assert_eq!(pending("launch failed requeued held").outlook(), Outlook::LaunchFailed);
        assert_eq!(ArrayTask::parse("7|7_1|RUNNING|PartitionConfig").unwrap().outlook(), Outlook::MayRun);
    }

    #[test]
    fn the_summary_gives_each_reason_once() {
        let running = ArrayTask::parse("7|7_1|RUNNING|None").unwrap();
        assert_eq!(
            summary(&[running, pending("Resources"), pending("JobHeldUser"), pending("Resources")]),
            "job 7: 1 running, 3 pending (JobHeldUser; Resources); held until `scontrol release 7`"
        );
    }
}
