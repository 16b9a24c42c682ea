//! Which part of the work falls to this process.

use std::collections::{BTreeMap, BTreeSet};
use std::str::FromStr;
use std::sync::{Arc, Mutex, PoisonError};

use crate::algebra::Digest;
use crate::{Error, Result};

#[derive(Clone, Default)]
pub enum Share {
    #[default]
    Whole,
    Shard(Shard),
    /// None of it: the run only finds out what is not saved yet.
    Audit(Arc<Audit>),
}

/// Shard `index` of `count`, from 1.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Shard {
    pub index: u64,
    pub count: u64,
}

/// For each shard, the jobs of which it has pieces left.
pub struct Audit {
    shards: u64,
    missing: Mutex<BTreeMap<u64, BTreeSet<Digest>>>,
}

impl Share {
    /// Whether this process computes that piece of the job.
    pub fn takes(&self, job: Digest, piece: u64) -> bool {
        match self {
            Self::Whole => true,
            Self::Shard(shard) => owner(job, piece, shard.count) == shard.index,
            Self::Audit(_) => false,
        }
    }

    /// Records a piece that is not saved, and says whether further ones are of interest.
    pub fn notes_missing(&self, job: Digest, piece: u64) -> bool {
        let Self::Audit(audit) = self else { return false };
        let mut missing = audit.missing.lock().unwrap_or_else(PoisonError::into_inner);
        missing.entry(owner(job, piece, audit.shards)).or_default().insert(job);
        true
    }
}

/// Pieces are dealt in turn. Each job starts at a shard of its own, so that small jobs spread too.
fn owner(job: Digest, piece: u64, shards: u64) -> u64 {
    let first = job.to_string().bytes().take(6).fold(0, |number, digit| 251 * number + u64::from(digit));
    (first + piece) % shards + 1
}

impl Audit {
    pub fn new(shards: u64) -> Self {
        Self { shards, missing: Mutex::default() }
    }

    pub fn missing(&self) -> BTreeMap<u64, BTreeSet<Digest>> {
        self.missing.lock().unwrap_or_else(PoisonError::into_inner).clone()
    }
}

impl FromStr for Shard {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let number = |text: &str| text.trim().parse::<u64>().ok();
        match text.split_once('/').and_then(|(index, count)| number(index).zip(number(count))) {
            Some((index, count)) if (1..=count).contains(&index) => Ok(Self { index, count }),
            _ => Err(Error::invalid("a shard is I/N with I from 1 to N, such as 1/4")),
        }
    }
}
