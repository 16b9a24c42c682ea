//! Shards as job arrays that the cluster takes.

/// The shards that one call of sbatch submits: `offset` plus each index.
#[derive(Debug, PartialEq)]
pub struct Batch {
    pub offset: u64,
    /// Ascending. With none, the batch is a plain job for the shard `offset`.
    pub indices: Vec<u64>,
}

impl Batch {
    pub fn shards(&self) -> Vec<u64> {
        if self.indices.is_empty() {
            return vec![self.offset];
        }
        self.indices.iter().map(|index| self.offset + index).collect()
    }
}

/// `MaxArraySize` and `max_array_tasks`, as the manual of slurm.conf defines them.
pub struct ArrayLimits {
    /// Every index is less than this. A cluster without arrays has 0.
    size: u64,
    tasks: u64,
}

impl Default for ArrayLimits {
    fn default() -> Self {
        Self { size: 1001, tasks: u64::MAX }
    }
}

impl ArrayLimits {
    /// From the output of `scontrol show config`.
    pub fn parse(configuration: &str) -> Self {
        let text = configuration.to_lowercase();
        let setting = |name: &str| {
            let value = text.split_once(name)?.1.trim_start().strip_prefix('=')?.trim_start();
            value.split(|c: char| !c.is_ascii_digit()).next()?.parse().ok()
        };
        let usual = Self::default();
        Self {
            size: setting("maxarraysize").unwrap_or(usual.size),
            tasks: setting("max_array_tasks").unwrap_or(usual.tasks),
        }
    }

    /// Splits ascending shards, which count from 1.
    pub fn batches(&self, shards: &[u64]) -> Vec<Batch> {
        let width = self.size.saturating_sub(1).min(self.tasks);
        if width == 0 {
            return shards.iter().map(|&offset| Batch { offset, indices: Vec::new() }).collect();
        }
        let offset_of = |shard: &u64| (shard - 1) / width * width;
        let batch = |shards: &[u64]| {
            let offset = offset_of(&shards[0]);
            Batch { offset, indices: shards.iter().map(|shard| shard - offset).collect() }
        };
        shards.chunk_by(|a, b| offset_of(a) == offset_of(b)).map(batch).collect()
    }
}

/// Ascending numbers as `1-3,7`.
pub fn ranges(numbers: &[u64]) -> String {
    let runs = numbers.chunk_by(|a, b| a + 1 == *b).map(|run| match run {
        [first, .., last] => format!("{first}-{last}"),
        single => single[0].to_string(),
    });
    runs.collect::<Vec<_>>().join(",")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_shard_is_in_one_batch_within_the_limits() {
        let shards: Vec<u64> = (1..=2500).filter(|shard| shard % 7 != 0).collect();
        for (configuration, size, tasks) in [
            ("", 1001, 1000),
            ("MaxArraySize            = 101\n", 101, 100),
            ("MaxArraySize = 100001\nSchedulerParameters = defer,max_array_tasks=30,bf_continue\n", 100_001, 30),
            ("MaxArraySize = 1", 1, 0),
            ("MaxArraySize = 0", 0, 0),
        ] {
            let batches = ArrayLimits::parse(configuration).batches(&shards);
            assert_eq!(Vec::from_iter(batches.iter().flat_map(Batch::shards)), shards);
            assert!(batches.iter().all(|it| it.indices.len() <= tasks && it.indices.iter().all(|&index| index < size)));
            assert!(tasks == 0 || batches.len() == 2500usize.div_ceil(tasks), "{configuration}");
        }
    }
}
