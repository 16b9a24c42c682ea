//! All stored tables at one moment: in a folder, or at a git revision.

use std::collections::{BTreeMap, BTreeSet};
use std::path::Path;
use std::process::Command;

use super::manifest::{self, Entry, Manifest};
use super::results::{self, CHECKS, FINDINGS};
use crate::algebra::Digest;
use crate::experiment::check::diff::changes;
use crate::experiment::check::verdicts::Checks;
use crate::experiment::spec::file::listing;
use crate::quantity::table::Table;
use crate::{Error, Result};

/// The results of one experiment.
pub struct Stored {
    pub manifest: Manifest,
    /// By name, with `checks` and `findings` among them.
    pub tables: BTreeMap<String, Table>,
    /// The tables' files that are missing, or are not what the run wrote.
    pub altered: Vec<String>,
}

/// Experiments by name.
pub struct Revision(pub BTreeMap<String, Stored>);

impl Revision {
    /// A folder of that name, or else the folder `out` as git has it at that revision.
    pub fn read(name: &str, out: &Path) -> Result<Self> {
        if Path::new(name).is_dir() { Self::of_folder(Path::new(name)) } else { Self::of_git(name, out) }
    }

    /// A folder of results, or that of one experiment.
    pub fn of_folder(folder: &Path) -> Result<Self> {
        let single = folder.join(manifest::FILE).exists();
        let mut experiments = BTreeMap::new();
        for path in if single { vec![folder.to_owned()] } else { listing(folder)? } {
            if path.join(manifest::FILE).exists() {
                let name = if single { ".".into() } else { path.file_name().unwrap_or_default().to_string_lossy() };
                let stored = Stored::read(&path.display().to_string(), |file| results::read(&path.join(file)))?;
                experiments.insert(name.into_owned(), stored);
            }
        }
        Ok(Self(experiments))
    }

    fn of_git(revision: &str, out: &Path) -> Result<Self> {
        let git = |arguments: &[&str]| {
            let neither = |reason: &str| {
                Error::invalid(format!("`{revision}` is neither a folder nor a git revision: {}", reason.trim()))
            };
            let output = Command::new("git")
                .args(arguments)
                .output()
                .map_err(|error| neither(&format!("cannot run git: {error}")))?;
            if output.status.success() {
                Ok(output.stdout)
            } else {
                Err(neither(&String::from_utf8_lossy(&output.stderr)))
            }
        };
        let listed = git(&["ls-tree", "-r", "-z", "--end-of-options", revision, &out.to_string_lossy()])?;
        let listed = String::from_utf8_lossy(&listed);
        // Each entry is `mode blob object<TAB>path`.
        let objects: BTreeMap<&Path, &str> = listed
            .split('\0')
            .filter_map(|entry| {
                entry.split_once('\t').and_then(|(about, path)| Some((Path::new(path), about.rsplit(' ').next()?)))
            })
            .collect();
        let mut experiments = BTreeMap::new();
        for folder in objects.keys().filter(|path| path.ends_with(manifest::FILE)).filter_map(|path| path.parent()) {
            let blob = |file: &str| {
                objects.get(&*folder.join(file)).map(|object| git(&["cat-file", "blob", object])).transpose()
            };
            let stored = Stored::read(&format!("{revision}:{}", folder.display()), blob)?;
            experiments.insert(folder.file_name().unwrap_or_default().to_string_lossy().into_owned(), stored);
        }
        Ok(Self(experiments))
    }

    /// One row per difference from this revision to the `new` one.
    pub fn diff(&self, new: &Self) -> Result<Table> {
        let mut rows = Vec::new();
        for (experiment, name) in self.names().chain(new.names()).collect::<BTreeSet<_>>() {
            let [old, new] =
                [self, new].map(|revision| revision.0.get(experiment).and_then(|stored| stored.tables.get(name)));
            rows.extend(changes(old, new)?.into_iter().map(|change| {
                [
                    experiment.clone(),
                    name.clone(),
                    change.what.to_owned(),
                    change.key,
                    change.column,
                    change.old,
                    change.new,
                ]
            }));
        }
        Ok(Table::of_text(["experiment", "table", "change", "key", "column", "old", "new"], rows))
    }

    fn names(&self) -> impl Iterator<Item = (&String, &String)> {
        self.0.iter().flat_map(|(experiment, stored)| stored.tables.keys().map(move |name| (experiment, name)))
    }
}

impl Stored {
    /// The experiment's own tables, in its order.
    pub fn own_tables(&self) -> impl Iterator<Item = (&Entry, &Table)> {
        self.manifest.tables.iter().filter_map(|entry| Some((entry, self.tables.get(&entry.name)?)))
    }

    fn read(folder: &str, file: impl Fn(&str) -> Result<Option<Vec<u8>>>) -> Result<Self> {
        let manifest =
            Manifest::parse(&format!("{folder}/{}", manifest::FILE), &file(manifest::FILE)?.unwrap_or_default())?;
        let own = manifest.tables.iter().filter(|entry| results::is_table_name(&entry.name));
        let verdicts = [(CHECKS, Checks::default().summary()), (FINDINGS, Checks::default().findings())];
        let files = own.map(|entry| (format!("{}.csv", entry.name), entry.columns()));
        let (mut tables, mut altered) = (BTreeMap::new(), Vec::new());
        for (name, columns) in files.chain(verdicts.map(|(name, table)| (name.to_owned(), table.columns))) {
            let text = file(&name)?.map(|bytes| String::from_utf8_lossy(&bytes).into_owned());
            // Git may have given the file the line ends of Windows.
            let forms = text.iter().flat_map(|text| [Digest::of(text), Digest::of(text.replace("\r\n", "\n"))]);
            let hashes: Vec<String> = forms.map(|digest| digest.to_string()).collect();
            if manifest.all_files().any(|(file, hash)| *file == name && !hashes.contains(hash)) {
                altered.push(name.clone());
            }
            let Some(text) = text else { continue };
            let table = Table::from_csv(&format!("{folder}/{name}"), &text, &columns)?;
            if !table.rows.is_empty() || ![CHECKS, FINDINGS].contains(&name.as_str()) {
                tables.insert(name[..name.len() - ".csv".len()].to_owned(), table);
            }
        }
        Ok(Self { manifest, tables, altered })
    }
}
