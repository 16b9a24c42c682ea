//! The one error type. Every message says what is wrong, where, and what to do.

use std::path::{Path, PathBuf};

/// The result of anything that can fail in this crate.
pub type Result<T, E = Error> = std::result::Result<T, E>;

/// Why a request has no answer.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// A key, name or value makes no sense.
    #[error("{problem}")]
    #[non_exhaustive]
    Invalid {
        /// The key at fault, where there is one.
        key: Option<String>,
        /// What is wrong and what to do.
        problem: String,
    },
    /// A file does not have the form that it should.
    #[error("{file}{}: {problem}", line.map(|line| format!(", line {line}")).unwrap_or_default())]
    #[non_exhaustive]
    Malformed {
        /// The file's name.
        file: String,
        /// The line at fault, counted from 1.
        line: Option<usize>,
        /// What is wrong and what to do.
        problem: String,
    },
    /// A mistake in an experiment, with its source line and a caret.
    #[error("{0}")]
    Located(String),
    /// The job is well formed, but too large.
    #[error("{0}")]
    Refused(String),
    /// The operating system would not read or write a file.
    #[error("cannot {action} {}: {source}", path.display())]
    #[non_exhaustive]
    Io {
        /// What was tried.
        action: &'static str,
        /// The file or folder.
        path: PathBuf,
        /// The system's reason.
        source: std::io::Error,
    },
    /// The run was asked to stop.
    #[error("stopped. The cache keeps any finished work: repeat the command to go on")]
    Interrupted,
    /// A shard has done its share of a job, and the result needs that of the others.
    #[error("other shards hold the rest of this job; a plain `weightlab run` merges them")]
    Unfinished,
    /// A cluster did not take or finish a job.
    #[error("{0}")]
    Cluster(String),
    /// A result broke an identity that it must satisfy, and was withheld.
    #[error("self-check failed: {0}. This is a fault in weightlab or the hardware; please report it")]
    SelfCheck(String),
}

impl Error {
    pub(crate) fn invalid(problem: impl Into<String>) -> Self {
        Self::Invalid { key: None, problem: problem.into() }
    }

    pub(crate) fn at_key(key: &str, problem: impl Into<String>) -> Self {
        Self::Invalid { key: Some(key.to_owned()), problem: problem.into() }
    }

    pub(crate) fn in_file(file: impl ToString, problem: impl ToString) -> Self {
        Self::Malformed { file: file.to_string(), line: None, problem: problem.to_string() }
    }

    pub(crate) fn at_line(file: impl ToString, line: usize, problem: impl ToString) -> Self {
        Self::Malformed { file: file.to_string(), line: Some(line), problem: problem.to_string() }
    }

    /// Whether the user can mend it, and has not yet been told where.
    #[cfg(feature = "cli")]
    pub(crate) fn is_about_input(&self) -> bool {
        matches!(self, Self::Invalid { .. } | Self::Malformed { .. } | Self::Refused(_) | Self::Io { .. })
    }

    /// The same error, saying first which of many things it concerns.
    #[cfg(feature = "cli")]
    pub(crate) fn about(self, subject: &str) -> Self {
        match self {
            _ if subject.is_empty() => self,
            Self::Invalid { key, problem } => Self::Invalid { key, problem: format!("{subject}: {problem}") },
            Self::Refused(reason) => Self::Refused(format!("{subject}: {reason}")),
            other => other,
        }
    }

    /// The same refusal, with a further way out.
    pub(crate) fn advising(self, advice: &str) -> Self {
        if let Self::Refused(reason) = self { Self::Refused(format!("{reason}; {advice}")) } else { self }
    }

    /// For `map_err` on a file operation.
    pub(crate) fn io(action: &'static str, path: &Path) -> impl FnOnce(std::io::Error) -> Self {
        let path = path.to_owned();
        move |source| Self::Io { action, path, source }
    }

    /// `name` is not one of the `known` names of `what`; suggests the nearest.
    pub(crate) fn unknown<S: AsRef<str>>(what: &str, name: &str, known: impl IntoIterator<Item = S>) -> Self {
        let known: Vec<String> = known.into_iter().map(|name| name.as_ref().to_owned()).collect();
        let likeness = |other: &String| {
            let (name, other) = (name.to_lowercase(), other.to_lowercase());
            strsim::normalized_damerau_levenshtein(&name, &other) + strsim::jaro_winkler(&name, &other)
        };
        let advice = match known.iter().rev().max_by(|a, b| likeness(a).total_cmp(&likeness(b))) {
            None => "there are none here".to_owned(),
            Some(nearest) if likeness(nearest) > 1.1 => format!("did you mean `{nearest}`?"),
            Some(nearest) => format!("the nearest is `{nearest}`, out of {}", known.join(", ")),
        };
        Self::invalid(format!("unknown {what} `{name}`; {advice}"))
    }
}
