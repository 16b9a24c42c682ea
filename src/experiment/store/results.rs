//! The folder of one experiment's results: writing it without loss, and reading it back.

use std::path::{Path, PathBuf};

use super::manifest::{self, Entry, FORMAT_VERSION, Hashes, Manifest};
use crate::algebra::Digest;
use crate::experiment::check::verdicts::Checks;
use crate::experiment::spec::file::Experiment;
use crate::quantity::table::Table;
use crate::work::files::write_beside;
use crate::{Error, Result};

pub const CHECKS: &str = "checks.csv";
pub const FINDINGS: &str = "findings.csv";

/// Whether a name is safe as a file's on every system, and so cannot leave its folder.
fn is_file_name(name: &str) -> bool {
    name.starts_with(|c: char| c.is_alphanumeric() || c == '_')
        && name.len() <= 200
        && name.chars().all(|c| c.is_alphanumeric() || " -_.".contains(c))
}

pub fn is_table_name(name: &str) -> bool {
    is_file_name(&format!("{name}.parquet"))
        && ![CHECKS, FINDINGS].contains(&format!("{name}.csv").to_lowercase().as_str())
}

pub struct Folder {
    path: PathBuf,
    stored: Option<Manifest>,
}

/// New files that lie beside the old ones, ready to take their place.
pub struct Staged {
    files: Vec<(tempfile::TempPath, PathBuf)>,
    obsolete: Vec<PathBuf>,
}

impl Folder {
    pub fn open(out: &Path, experiment: &Experiment) -> Result<Self> {
        let path = out.join(&experiment.name);
        let file = path.join(manifest::FILE);
        let stored = read(&file)?.map(|bytes| Manifest::parse(&file.display().to_string(), &bytes)).transpose()?;
        Ok(Self { path, stored })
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
            let file = self.path.join(format!("{}.csv", table.name));
            let bytes = read(&file)?.unwrap_or_default();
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

    /// Writes what differs to temporary files. Nothing that is stored changes yet.
    pub fn stage(&self, experiment: &Experiment, tables: &[Table], checks: &Checks) -> Result<Staged> {
        let (title, publication) = (experiment.title.clone(), experiment.publication.clone());
        let mut manifest = Manifest { format_version: FORMAT_VERSION, title, publication, ..Manifest::default() };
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

        let mut staged = Staged { files: Vec::new(), obsolete: Vec::new() };
        for (name, hash) in self.stored.iter().flat_map(Manifest::all_files) {
            if !files.iter().any(|(kept, _)| kept == name) && self.intact(name, hash)?.is_some() {
                staged.obsolete.push(self.path.join(name));
            }
        }
        for (name, bytes) in files {
            let path = self.path.join(&name);
            let ours = name == manifest::FILE
                || self.stored.iter().flat_map(Manifest::all_files).any(|(known, _)| *known == name);
            match read(&path)? {
                Some(present) if present == bytes => {}
                Some(_) if !ours => {
                    return Err(Error::in_file(
                        path.display(),
                        "weightlab did not write this file and will not replace it; move it away",
                    ));
                }
                _ => staged
                    .files
                    .push((write_beside(&path, |out| out.write_all(&bytes).map_err(Error::io("write", &path)))?, path)),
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
        // Git may have given a text file the line ends of Windows.
        let unix = |bytes: &[u8]| String::from_utf8_lossy(bytes).replace("\r\n", "\n");
        Ok(bytes.filter(|bytes| Digest::of(bytes).to_string() == hash || Digest::of(unix(bytes)).to_string() == hash))
    }
}

impl Staged {
    pub fn commit(self) -> Result<()> {
        for path in &self.obsolete {
            std::fs::remove_file(path).map_err(Error::io("remove", path))?;
        }
        self.files
            .into_iter()
            .try_for_each(|(new, path)| new.persist(&path).map_err(|failed| Error::io("replace", &path)(failed.error)))
    }
}

fn check_files(checks: &Checks) -> [(String, Vec<u8>); 2] {
    [(CHECKS, checks.summary()), (FINDINGS, checks.findings())]
        .map(|(name, table)| (name.to_owned(), table.to_csv().into_bytes()))
}

pub fn read(path: &Path) -> Result<Option<Vec<u8>>> {
    match std::fs::read(path) {
        Err(error) if error.kind() == std::io::ErrorKind::NotFound => Ok(None),
        other => other.map(Some).map_err(Error::io("read", path)),
    }
}
