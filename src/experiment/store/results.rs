//! The folder of one experiment's results: writing it without loss, and reading it back.

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};

use super::manifest::{self, Entry, FORMAT_VERSION, Hashes, Manifest, as_written, read};
use super::origin::{existing_files, is_same_file, recorded_path};
use super::staging::{Staged, unfinished_manifests};
use crate::algebra::Digest;
use crate::experiment::check::verdicts::Checks;
use crate::experiment::spec::file::Experiment;
use crate::experiment::spec::names::{CHECKS, FINDINGS, is_file_name};
use crate::quantity::table::Table;
use crate::{Error, Result, Work};

pub struct Folder {
    /// The folder of all results.
    out: PathBuf,
    path: PathBuf,
    stored: Option<Manifest>,
}

impl Folder {
    pub fn open(out: &Path, experiment: &Experiment) -> Result<Self> {
        let path = out.join(&experiment.name);
        Ok(Self { out: out.to_owned(), stored: Manifest::of_folder(&path)?, path })
    }

    /// Refuses to let a run drop or change tables that another experiment of the same name has stored.
    pub fn protect(&self, experiment: &Experiment, work: &Work) -> Result<()> {
        let remembered = self.note_id().and_then(|id| work.load(id)).map(PathBuf::from);
        let Some(owner) = self.other_owner(experiment, remembered) else { return Ok(()) };
        for entry in self.stored.iter().flat_map(|stored| &stored.tables) {
            let own = experiment.tables.iter().find(|table| table.name == entry.name);
            if own.map(|table| table.digest()).transpose()?.is_none_or(|inputs| inputs.to_string() != entry.inputs) {
                let problem = format!(
                    "these results come from {}, and {} would replace them. Rename one of the two, choose another \
                     --out, or pass --replace",
                    owner.display(),
                    experiment.path.display()
                );
                return Err(Error::in_file(self.path.display(), problem));
            }
        }
        Ok(())
    }

    /// The file that the stored results came from, if it is still there and is not this one.
    fn other_owner(&self, experiment: &Experiment, remembered: Option<PathBuf>) -> Option<PathBuf> {
        let files = match remembered {
            Some(file) => Vec::from_iter(file.is_file().then_some(file)),
            None => existing_files(self.stored.as_ref()?.source.as_ref()?, &self.out),
        };
        if files.iter().any(|file| is_same_file(file, &experiment.path)) { None } else { files.into_iter().next() }
    }

    /// Notes in the cache whose results these now are, where the manifest cannot say it without a path of this machine.
    pub fn remember_owner(&self, experiment: &Experiment, work: &Work) {
        let is_in_project = self.out.is_relative() && recorded_path(&experiment.path, &self.out).is_some();
        match (self.note_id(), experiment.path.canonicalize()) {
            (Some(id), Ok(file)) if !is_in_project => work.save(id, &file.to_string_lossy()),
            (Some(id), _) => work.forget(id),
            (None, _) => {}
        }
    }

    /// Names that note. It lapses when the manifest changes.
    fn note_id(&self) -> Option<Digest> {
        let (folder, manifest) = (self.path.canonicalize().ok()?, std::fs::read(self.path.join(manifest::FILE)).ok()?);
        Some(Digest::of("owner").with(folder.as_os_str().as_encoded_bytes()).with(manifest))
    }

    /// Why the results are stale, and what to do about it.
    pub fn complaint(&self, experiment: &Experiment, reason: &str) -> String {
        let owner = self.other_owner(experiment, None);
        let origin = owner.map(|file| format!(" (the results come from {})", file.display())).unwrap_or_default();
        format!("{}: {reason}{origin}; run `weightlab run {}`", experiment.name, experiment.path.display())
    }

    /// The stored tables, or else why they are stale.
    pub fn load(&self, experiment: &Experiment) -> Result<Result<Vec<Table>, String>> {
        let Some(stored) = &self.stored else {
            return Ok(Err(format!("there are no results in {}", self.path.display())));
        };
        if let Some(entry) =
            stored.tables.iter().find(|entry| !experiment.tables.iter().any(|table| table.name == entry.name))
        {
            return Ok(Err(format!("the table {} is no longer defined", entry.name)));
        }
        for (name, hash) in stored.all_files() {
            if self.intact(name, hash)?.is_none() {
                return Ok(Err(format!("{} is missing, or was changed after the run", self.path.join(name).display())));
            }
        }
        let mut tables = Vec::new();
        for table in &experiment.tables {
            let inputs = table.digest()?.to_string();
            let Some(entry) = stored.tables.iter().find(|entry| entry.name == table.name && entry.inputs == inputs)
            else {
                return Ok(Err(format!("the inputs of the table {} have changed", table.name)));
            };
            let name = format!("{}.csv", table.name);
            let bytes = entry.files.get(&name).map(|hash| self.intact(&name, hash)).transpose()?;
            let (file, bytes) = (self.path.join(name), bytes.flatten().unwrap_or_default());
            tables.push(Table::from_csv(
                &file.display().to_string(),
                &String::from_utf8_lossy(&bytes),
                &entry.columns(),
            )?);
        }
        Ok(Ok(tables))
    }

    /// Whether the stored verdicts are these.
    pub fn has_checks(&self, checks: &Checks) -> bool {
        let hashes = check_files(checks).map(|(name, bytes)| (name, Digest::of(bytes).to_string()));
        self.stored.as_ref().is_some_and(|stored| stored.files == Hashes::from(hashes))
    }

    /// The name of a plot that was added, changed or removed since the run.
    pub fn changed_plot<'a>(&'a self, experiment: &'a Experiment) -> Option<&'a str> {
        let (stored, defined) = (&self.stored.as_ref()?.plots, &experiment.plots);
        let changed = stored.iter().chain(defined).find(|plot| !stored.contains(plot) || !defined.contains(plot));
        changed.map(|plot| plot.name.as_str())
    }

    /// Writes what differs to temporary files. Nothing that is stored changes yet.
    pub fn stage(&self, experiment: &Experiment, tables: &[Table], checks: &Checks) -> Result<Staged> {
        let (title, publication) = (experiment.title.clone(), experiment.publication.clone());
        let mut manifest = Manifest { format_version: FORMAT_VERSION, title, publication, ..Manifest::default() };
        manifest.source = recorded_path(&experiment.path, &self.out);
        (manifest.codes, manifest.plots) = (Manifest::codes_of(&experiment.root), experiment.plots.clone());
        let hashes = |files: &[(String, Vec<u8>)]| {
            files.iter().map(|(name, bytes)| (name.clone(), Digest::of(bytes).to_string())).collect()
        };
        let mut files = Vec::from(check_files(checks));
        manifest.files = hashes(&files);
        for (definition, table) in experiment.tables.iter().zip(tables) {
            let pair = self.table_files(&definition.name, table)?;
            manifest.tables.push(Entry {
                name: definition.name.clone(),
                title: definition.title.clone(),
                kind: definition.kind.name.to_owned(),
                keys: table.columns.iter().filter(|column| column.key).map(|column| column.name.clone()).collect(),
                types: Entry::types_of(&table.columns),
                rows: table.rows.len(),
                inputs: definition.digest()?.to_string(),
                files: hashes(&pair),
                formulas: Entry::formulas_of(&experiment.root, &definition.name),
                marks: checks.marks.get(&definition.name).cloned().unwrap_or_default(),
            });
            files.extend(pair);
        }
        // The manifest goes last, so that results cut off midway are seen to be stale.
        files.push((manifest::FILE.to_owned(), manifest.to_json().into_bytes()));
        self.stage_files(&files)
    }

    fn stage_files(&self, files: &[(String, Vec<u8>)]) -> Result<Staged> {
        let unfinished = unfinished_manifests(&self.path);
        let mut intact = BTreeSet::new();
        for (name, hash) in self.stored.iter().chain(&unfinished).flat_map(Manifest::all_files) {
            intact.extend(self.intact(name, hash)?.map(|_| name));
        }
        // A table that is still defined is replaced even if it was changed by hand.
        let is_ours = |name: &String| {
            let is_listed = |stored: &Manifest| stored.all_files().any(|(known, _)| known == name);
            intact.contains(name) || self.stored.as_ref().is_some_and(|it| name == manifest::FILE || is_listed(it))
        };
        let mut staged = Staged::new(&self.path)?;
        for name in intact.iter().filter(|name| !files.iter().any(|(kept, _)| kept == **name)) {
            staged.remove(name);
        }
        for (name, bytes) in files {
            let path = self.path.join(name);
            match read(&path)? {
                Some(present) if present == *bytes => {}
                Some(_) if !is_ours(name) => {
                    let problem = "weightlab did not write this file and will not replace it; move it away";
                    return Err(Error::in_file(path.display(), problem));
                }
                _ => staged.write(name, bytes)?,
            }
        }
        Ok(staged)
    }

    /// A Parquet file stays while its rows do, so that a newer writer does not touch every result.
    fn table_files(&self, name: &str, table: &Table) -> Result<[(String, Vec<u8>); 2]> {
        let (csv_name, parquet_name, csv) = (format!("{name}.csv"), format!("{name}.parquet"), table.to_csv());
        let same = self.stored.iter().flat_map(|stored| &stored.tables).find(|entry| {
            entry.files.get(&csv_name) == Some(&Digest::of(&csv).to_string()) && entry.columns() == table.columns
        });
        let kept = same.and_then(|entry| entry.files.get(&parquet_name)).map(|hash| self.intact(&parquet_name, hash));
        let parquet = kept.transpose()?.flatten().map_or_else(|| table.to_parquet(FORMAT_VERSION), Ok)?;
        Ok([(csv_name, csv.into_bytes()), (parquet_name, parquet)])
    }

    /// The file's bytes, if they are still those that were written.
    fn intact(&self, name: &str, hash: &str) -> Result<Option<Vec<u8>>> {
        let bytes = if is_file_name(name) { read(&self.path.join(name))? } else { None };
        Ok(bytes.and_then(|bytes| as_written(bytes, hash)))
    }
}

fn check_files(checks: &Checks) -> [(String, Vec<u8>); 2] {
    [(CHECKS, checks.summary()), (FINDINGS, checks.findings())]
        .map(|(name, table)| (name.to_owned(), table.to_csv().into_bytes()))
}
