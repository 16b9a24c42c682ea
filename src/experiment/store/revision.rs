//! All stored tables at one moment: in a folder, or at a git revision.

use std::collections::{BTreeMap, BTreeSet};
use std::path::Path;

use super::git::GitFolder;
use super::manifest::{self, Entry, Manifest, as_written, read};
use crate::Result;
use crate::experiment::check::diff::changes;
use crate::experiment::check::verdicts::Checks;
use crate::experiment::spec::file::listing;
use crate::experiment::spec::names::{CHECKS, FINDINGS, is_table_name};
use crate::quantity::table::Table;

/// The results of one experiment.
pub struct Stored {
    pub manifest: Manifest,
    /// By name, with `checks` and `findings` among them.
    pub tables: BTreeMap<String, Table>,
    /// The tables' files that are missing, or are not what the run wrote.
    pub altered: Vec<String>,
}

#[derive(Default)]
pub struct Revision {
    /// By name.
    pub experiments: BTreeMap<String, Stored>,
    /// Whether it was read from the folder of one experiment, and so says nothing of the others.
    pub is_single: bool,
}

impl Revision {
    /// A folder of that name, or else the folder `out` as git has it at that revision.
    pub fn read(name: &str, out: &Path) -> Result<Self> {
        if Path::new(name).is_dir() { Self::of_folder(Path::new(name)) } else { Self::of_git(name, out) }
    }

    /// A folder of results, or that of one experiment.
    pub fn of_folder(folder: &Path) -> Result<Self> {
        let stored = |path: &Path| Stored::read(&path.display().to_string(), |file| read(&path.join(file)));
        if let Some(only) = stored(folder)? {
            return Ok(Self::single(folder, only));
        }
        let mut revision = Self::default();
        for path in listing(folder)?.iter().filter(|path| path.is_dir()) {
            revision.experiments.extend(stored(path)?.map(|stored| (name_of(path), stored)));
        }
        Ok(revision)
    }

    /// Sees just what [`Self::of_folder`] would have seen then.
    fn of_git(name: &str, out: &Path) -> Result<Self> {
        let stored = |git: &GitFolder, folder: &Path| {
            Stored::read(&format!("{name}:{}", out.join(folder).display()), |file| git.read(&folder.join(file)))
        };
        let (git, top) = (GitFolder::at(name, out)?, Path::new(""));
        if let Some(only) = stored(&git, top)? {
            return Ok(Self::single(out, only));
        }
        let mut revision = Self::default();
        for folder in git.paths().filter(|path| path.ends_with(manifest::FILE)).filter_map(Path::parent) {
            if folder.parent() == Some(top) && !name_of(folder).starts_with('.') {
                revision.experiments.extend(stored(&git, folder)?.map(|stored| (name_of(folder), stored)));
            }
        }
        // Git keeps the files of a linked folder where the link leads, if it has them at all.
        for link in listing(out).unwrap_or_default().iter().filter(|path| path.is_symlink() && path.is_dir()) {
            if let Ok(git) = GitFolder::at(name, link) {
                revision.experiments.extend(stored(&git, top)?.map(|stored| (name_of(link), stored)));
            }
        }
        Ok(revision)
    }

    fn single(folder: &Path, stored: Stored) -> Self {
        Self { experiments: BTreeMap::from([(name_of(folder), stored)]), is_single: true }
    }

    /// One row per difference from this revision to the `new` one.
    pub fn diff(mut self, mut new: Self) -> Result<Table> {
        match (self.is_single, new.is_single) {
            // A copy of one experiment's folder may have any name.
            (true, true) => {
                self.experiments = new.experiments.keys().cloned().zip(self.experiments.into_values()).collect();
            }
            (true, false) => new.experiments.retain(|name, _| self.experiments.contains_key(name)),
            (false, true) => self.experiments.retain(|name, _| new.experiments.contains_key(name)),
            (false, false) => {}
        }
        let mut rows = Vec::new();
        for (experiment, name) in self.names().chain(new.names()).collect::<BTreeSet<_>>() {
            let [old, new] = [&self, &new].map(|side| side.experiments.get(experiment)?.tables.get(name));
            rows.extend(
                changes(old, new)?.into_iter().map(|it| {
                    [experiment.clone(), name.clone(), it.what.to_owned(), it.key, it.column, it.old, it.new]
                }),
            );
        }
        Ok(Table::of_text(["experiment", "table", "change", "key", "column", "old", "new"], rows))
    }

    fn names(&self) -> impl Iterator<Item = (&String, &String)> {
        let experiments = self.experiments.iter();
        experiments.flat_map(|(experiment, stored)| stored.tables.keys().map(move |name| (experiment, name)))
    }
}

/// A folder's own name, also if it is given as `.`.
fn name_of(folder: &Path) -> String {
    let whole =
        if folder.file_name().is_some() { folder.to_owned() } else { folder.canonicalize().unwrap_or_default() };
    whole.file_name().unwrap_or_default().to_string_lossy().into_owned()
}

impl Stored {
    /// The experiment's own tables, in its order.
    pub fn own_tables(&self) -> impl Iterator<Item = (&Entry, &Table)> {
        self.manifest.tables.iter().filter_map(|entry| Some((entry, self.tables.get(&entry.name)?)))
    }

    /// `None` for a folder that holds no results of ours.
    fn read(folder: &str, file: impl Fn(&str) -> Result<Option<Vec<u8>>>) -> Result<Option<Self>> {
        let Some(manifest) = Manifest::among(folder, &file)? else { return Ok(None) };
        let own = manifest.tables.iter().filter(|entry| is_table_name(&entry.name));
        let verdicts = [(CHECKS, Checks::default().summary()), (FINDINGS, Checks::default().findings())];
        let files = own.map(|entry| (format!("{}.csv", entry.name), entry.columns()));
        let (mut tables, mut altered) = (BTreeMap::new(), Vec::new());
        for (name, columns) in files.chain(verdicts.map(|(name, table)| (name.to_owned(), table.columns))) {
            let bytes = file(&name)?;
            let is_intact = |hash: &str| bytes.clone().and_then(|bytes| as_written(bytes, hash)).is_some();
            if manifest.all_files().any(|(file, hash)| *file == name && !is_intact(hash)) {
                altered.push(name.clone());
            }
            let Some(bytes) = bytes else { continue };
            // Git may have changed the line ends, also those inside a cell.
            let text = String::from_utf8_lossy(&bytes).replace("\r\n", "\n");
            let table = Table::from_csv(&format!("{folder}/{name}"), &text, &columns)?;
            if !table.rows.is_empty() || ![CHECKS, FINDINGS].contains(&name.as_str()) {
                tables.insert(name[..name.len() - ".csv".len()].to_owned(), table);
            }
        }
        Ok(Some(Self { manifest, tables, altered }))
    }
}
