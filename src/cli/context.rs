//! What every command shares: the common flags, the environment and standard output.

use std::io::Write;
use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::sync::atomic::AtomicBool;

use super::console::Console;
use crate::quantity::table::Table;
use crate::report::{self, Format};
use crate::work::cache::Cache;
use crate::{Error, Kernel, Result, Work};

#[derive(clap::Args)]
pub struct Options {
    /// How many threads compute [default: one per core]
    #[arg(long, global = true, value_name = "N", value_parser = clap::value_parser!(u16).range(1..=4096))]
    threads: Option<u16>,
    /// The form of the data on standard output
    #[arg(long, global = true, value_enum, default_value_t)]
    format: Format,
}

/// The flags of the commands that compute.
#[derive(clap::Args)]
pub struct Effort {
    /// Neither read the cache nor write it
    #[arg(long)]
    pub no_cache: bool,
    /// Run a job that would be refused for its estimated time
    #[arg(long)]
    pub force: bool,
    /// Count every spectrum twice, with no work unit in common, and fail if the two differ
    #[arg(long)]
    pub confirm: bool,
}

impl Effort {
    /// The flags that a shard on another machine must get too.
    pub fn flags(&self) -> impl Iterator<Item = &'static str> {
        [(self.force, "--force"), (self.confirm, "--confirm")]
            .into_iter()
            .filter_map(|(given, flag)| given.then_some(flag))
    }
}

pub struct Context {
    pub format: Format,
    program: Option<PathBuf>,
    kernel: Kernel,
    stop: Arc<AtomicBool>,
}

impl Context {
    pub fn new(Options { threads, format }: Options, program: Option<PathBuf>, stop: Arc<AtomicBool>) -> Result<Self> {
        if let Some(threads) = threads {
            let pool = rayon::ThreadPoolBuilder::new().num_threads(threads.into()).build_global();
            pool.map_err(|error| Error::invalid(format!("cannot start {threads} threads: {error}")))?;
        }
        let kernel = variable("WEIGHTLAB_KERNEL").map(|name| name.to_string_lossy().parse()).transpose();
        let kernel = kernel.map_err(|error: Error| error.about("WEIGHTLAB_KERNEL"))?.unwrap_or_default();
        Ok(Self { format, program, kernel, stop })
    }

    /// What a cluster's tasks start.
    pub fn program(&self) -> Result<PathBuf> {
        self.program
            .clone()
            .map_or_else(std::env::current_exe, Ok)
            .map_err(Error::io("find", Path::new("this program")))
    }

    /// For one code: the chosen methods are told on the terminal.
    pub fn work(&self, effort: &Effort) -> Work {
        self.work_with(effort, Arc::new(Console::talkative()))
    }

    pub fn work_with(&self, effort: &Effort, console: Arc<Console>) -> Work {
        let cache = Cache::new(cache_folder().filter(|_| !effort.no_cache), console.clone());
        Work {
            kernel: self.kernel,
            forced: effort.force,
            confirm: effort.confirm,
            stop: self.stop.clone(),
            observer: Some(console),
            store: Some(Arc::new(cache)),
            ..Work::default()
        }
    }

    pub fn show(&self, table: &Table) -> Result<()> {
        print(&report::render(table, self.format))
    }
}

/// Writes to standard output. A reader that has seen enough, such as `head`, is no error.
pub fn print(text: &str) -> Result<()> {
    let mut stdout = std::io::stdout().lock();
    match stdout.write_all(text.as_bytes()).and_then(|()| stdout.flush()) {
        Err(error) if error.kind() == std::io::ErrorKind::BrokenPipe => Ok(()),
        other => other.map_err(Error::io("write", Path::new("to standard output"))),
    }
}

pub fn cache_folder() -> Option<PathBuf> {
    let usual = || variable("XDG_CACHE_HOME").or_else(|| Some(std::env::home_dir()?.join(".cache")));
    variable("WEIGHTLAB_CACHE").or_else(|| Some(usual()?.join("weightlab")))
}

/// For the commands that are of no use without one.
pub fn required_cache_folder() -> Result<PathBuf> {
    let folder =
        cache_folder().ok_or_else(|| Error::invalid("there is no home folder for the cache; set WEIGHTLAB_CACHE"))?;
    std::path::absolute(&folder).map_err(Error::io("find", &folder))
}

fn variable(name: &str) -> Option<PathBuf> {
    std::env::var_os(name).filter(|value| !value.is_empty()).map(PathBuf::from)
}
