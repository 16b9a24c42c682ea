//! What the commands that find a code share: their keys, their time limit and their matrix file.

use std::path::Path;
use std::time::Duration;

use super::context::{Context, print};
use crate::experiment::spec::words::table_of_words;
use crate::keys::{Args, Keys};
use crate::report::Format;
use crate::work::files::replace;
use crate::{Error, Result};

pub fn duration(text: &str) -> Result<Duration, &'static str> {
    let seconds = text.parse().ok().filter(|&seconds| seconds > 0.0 && seconds <= 1e8);
    seconds.map(Duration::from_secs_f64).ok_or("give a number of seconds above 0 and up to 1e8")
}

/// The keys that `words` spell as `key=value`, with `--seed` as one of them.
pub fn keys<K: Keys>(words: &[String], seed: Option<i64>) -> Result<K> {
    let table = table_of_words(words.iter().cloned().chain(seed.map(|seed| format!("seed={seed}"))), &[])?;
    let pairs = table.entries()?.iter().map(|entry| Ok((entry.name.as_str(), entry.value.text()?)));
    K::read(&Args::parse(&K::declaration().keys, &pairs.collect::<Result<Vec<_>>>()?)?)
}

/// Refuses before the search what would fail after it.
pub fn admit_out(out: Option<&Path>) -> Result<()> {
    match out.filter(|out| out.is_dir()) {
        Some(folder) => Err(Error::invalid(format!("{} is a folder; give --out the name of a file", folder.display()))),
        None => Ok(()),
    }
}

/// Writes the matrix to `out`, or else shows it to a person.
pub fn deliver(digits: &[u8], out: Option<&Path>, context: &Context) -> Result<()> {
    match out {
        Some(path) => replace(path, digits),
        None if context.format == Format::Table => print(&format!("\n{}", String::from_utf8_lossy(digits))),
        None => Ok(()),
    }
}
