//! An experiment file, and the search for such files.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use super::channel;
use super::codes::CodeSet;
use super::definition::Definition;
use super::grammar;
use super::names::is_table_name;
use super::node::Node;
use super::plots::{self, Plot};
use crate::{Error, Result};

pub struct Experiment {
    pub path: PathBuf,
    /// The file's stem, which names its folder of results.
    pub name: String,
    pub title: Option<String>,
    /// The citation of the publication whose printed values it checks.
    pub publication: Option<String>,
    pub long: bool,
    pub notes: Option<Node>,
    pub tables: Vec<Definition>,
    pub plots: Vec<Plot>,
    pub root: Node,
}

impl Experiment {
    pub fn read(path: &Path) -> Result<Self> {
        Self::of_node(path, &Node::read(path)?)
    }

    pub fn of_node(path: &Path, root: &Node) -> Result<Self> {
        root.allow(&grammar::names(grammar::EXPERIMENT))?;
        let codes =
            root.entries_of("codes")?.iter().map(|entry| CodeSet::read(&entry.name, &entry.value).map(Arc::new));
        let codes = codes.collect::<Result<Vec<_>>>()?;
        let channels =
            root.entries_of("channels")?.iter().map(|entry| Ok((entry.name.clone(), channel::read(&entry.value)?)));
        let channels = channels.collect::<Result<Vec<_>>>()?;
        let mut tables: Vec<Definition> = Vec::new();
        for entry in root.entries_of("tables")? {
            if !is_table_name(&entry.name)
                || tables.iter().any(|table| table.name.to_lowercase() == entry.name.to_lowercase())
            {
                return Err(entry.place.error(
                    "a table's name becomes a file name: use letters, digits, blanks, `-`, `_` and `.`, \
                     let it differ from the others in more than case, and avoid `checks` and `findings`",
                ));
            }
            tables.push(Definition::read(entry, &codes, &channels)?);
        }
        if tables.is_empty() {
            return Err(Error::in_file(path.display(), "there is no [tables.NAME] here, so nothing would be computed"));
        }
        // Codes that a table uses are built when it is planned.
        for unused in codes.iter().filter(|set| Arc::strong_count(set) == 1) {
            unused.codes().try_for_each(|code| code.map(drop))?;
        }
        let name = path.file_stem().unwrap_or_default().to_string_lossy().into_owned();
        if name.starts_with('.') {
            return Err(Error::in_file(path.display(), "its name names its results, so it cannot start with a dot"));
        }
        Ok(Self {
            path: path.to_owned(),
            name,
            title: root.optional("title", Node::text)?.map(str::to_owned),
            publication: root.optional("publication", Node::text)?.map(str::to_owned),
            long: root.optional("long", Node::flag)?.unwrap_or(false),
            notes: root.get("notes").cloned(),
            tables,
            plots: plots::read(root)?,
            root: root.clone(),
        })
    }

    /// The other experiment files in its folder.
    pub fn siblings(&self) -> Result<Vec<PathBuf>> {
        let files = listing(self.path.parent().filter(|folder| *folder != Path::new("")).unwrap_or(Path::new(".")))?;
        Ok(files.into_iter().filter(|path| is_experiment(path) && path.file_name() != self.path.file_name()).collect())
    }
}

/// The experiment files among these files and folders, each with whether it was named itself.
///
/// With no paths, they are those under `experiments`, or else those in the current folder.
pub fn experiment_files(paths: &[PathBuf]) -> Result<Vec<(PathBuf, bool)>> {
    let mut files: Vec<(PathBuf, bool)> = Vec::new();
    for path in paths {
        match path.is_dir() {
            true => files.extend(under(path, 0)?.into_iter().map(|file| (file, false))),
            false => files.push((path.clone(), true)),
        }
    }
    if paths.is_empty() {
        let usual = Path::new("experiments");
        let found = if usual.is_dir() { under(usual, 0)? } else { listing(Path::new("."))? };
        files.extend(found.into_iter().filter(|path| is_experiment(path)).map(|file| (file, false)));
    }
    Ok(files)
}

/// Reads the [`experiment_files`].
pub fn discover(paths: &[PathBuf]) -> Result<Vec<(Experiment, bool)>> {
    let files = experiment_files(paths)?;
    if files.is_empty() {
        return Err(Error::invalid("found no experiment; name a .toml file, or a folder that holds some"));
    }
    let mut experiments: Vec<(Experiment, bool)> = Vec::new();
    for (path, named) in files {
        let experiment = Experiment::read(path.strip_prefix(".").unwrap_or(&path))?;
        match experiments.iter_mut().find(|(other, _)| other.name.to_lowercase() == experiment.name.to_lowercase()) {
            None => experiments.push((experiment, named)),
            Some((other, was_named)) if other.path.canonicalize().ok() == path.canonicalize().ok() => {
                *was_named |= named
            }
            Some((other, _)) => {
                let problem =
                    format!("its results would go to the same folder as those of {}; rename one", other.path.display());
                return Err(Error::in_file(path.display(), problem));
            }
        }
    }
    Ok(experiments)
}

/// Deep enough for any layout, and an end to a loop of links.
const DEEPEST: usize = 8;

fn under(folder: &Path, depth: usize) -> Result<Vec<PathBuf>> {
    let mut files = Vec::new();
    for path in listing(folder)? {
        if path.is_dir() && depth < DEEPEST {
            files.extend(under(&path, depth + 1)?);
        } else if is_experiment(&path) {
            files.push(path);
        }
    }
    Ok(files)
}

/// The entries that are not hidden, sorted.
pub fn listing(folder: &Path) -> Result<Vec<PathBuf>> {
    let entries =
        folder.read_dir().and_then(Iterator::collect::<std::io::Result<Vec<_>>>).map_err(Error::io("list", folder))?;
    let visible = entries.iter().filter(|entry| !entry.file_name().to_string_lossy().starts_with('.'));
    let mut paths: Vec<PathBuf> = visible.map(std::fs::DirEntry::path).collect();
    paths.sort();
    Ok(paths)
}

fn is_experiment(path: &Path) -> bool {
    let of_a_tool = ["Cargo.toml", "pyproject.toml", "rustfmt.toml"].iter().any(|name| path.ends_with(name));
    path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("toml")) && !of_a_tool
}
