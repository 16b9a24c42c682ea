//! A scratch folder with a cache of its own, in which tests run the binary as a user would.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::process::{Command, Output};

pub const BINARY: &str = env!("CARGO_BIN_EXE_weightlab");

/// A path in the checkout.
pub fn project(path: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join(path)
}

pub struct Sandbox(tempfile::TempDir);

impl Sandbox {
    /// Its path has a blank, a quote and a letter outside ASCII, so that every test tries those.
    pub fn new() -> Self {
        Self(tempfile::Builder::new().prefix("weightlab's tést ").tempdir().unwrap())
    }

    /// A sandbox that holds one experiment, `e.toml`.
    pub fn with_experiment(toml: &str) -> Self {
        let sandbox = Self::new();
        sandbox.write("e.toml", toml);
        sandbox
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    pub fn write(&self, name: &str, content: impl AsRef<[u8]>) {
        std::fs::create_dir_all(self.path(name).parent().unwrap()).unwrap();
        std::fs::write(self.path(name), content).unwrap();
    }

    pub fn read(&self, name: &str) -> String {
        std::fs::read_to_string(self.path(name)).unwrap_or_else(|error| panic!("{name}: {error}"))
    }

    /// Replaces text that must be in the file.
    pub fn edit(&self, name: &str, old: &str, new: &str) {
        let text = self.read(name);
        assert!(text.contains(old), "{name} lacks {old}");
        self.write(name, text.replacen(old, new, 1));
    }

    /// Copies a folder to `name`, over what is there.
    pub fn copy(&self, folder: &Path, name: &str) {
        files(folder).iter().for_each(|(file, bytes)| self.write(&format!("{name}/{file}"), bytes));
    }

    /// Any program, started here. A missing one fails the test.
    pub fn tool(&self, program: &str) -> Command {
        let mut command = Command::new(program);
        command.current_dir(self.0.path()).env("WEIGHTLAB_CACHE", self.path(".cache"));
        command
    }

    /// The binary, with arguments as they would be typed in a shell.
    pub fn command(&self, arguments: &str) -> Command {
        let mut command = self.tool(BINARY);
        command.args(shlex::split(arguments).unwrap());
        command
    }

    pub fn weightlab(&self, arguments: &str) -> Ran {
        run(&mut self.command(arguments))
    }
}

/// Every file under a folder, by its relative path.
pub fn files(folder: &Path) -> BTreeMap<String, Vec<u8>> {
    let mut all = BTreeMap::new();
    for entry in folder.read_dir().unwrap_or_else(|error| panic!("{}: {error}", folder.display())) {
        let (path, name) = entry.map(|entry| (entry.path(), entry.file_name().into_string().unwrap())).unwrap();
        match path.is_dir() {
            true => all.extend(files(&path).into_iter().map(|(inner, bytes)| (format!("{name}/{inner}"), bytes))),
            false => all.extend([(name, std::fs::read(path).unwrap())]),
        }
    }
    all
}

/// The Python that `make test` sets up.
pub fn python(sandbox: &Sandbox) -> Command {
    sandbox.tool(project("target/python/bin/python").to_str().unwrap())
}

pub fn run(command: &mut Command) -> Ran {
    let program = command.get_program().to_owned();
    command.output().unwrap_or_else(|error| panic!("{program:?}: {error}; `make test` installs the tools")).into()
}

#[derive(Debug)]
pub struct Ran {
    /// `None` after a signal.
    pub code: Option<i32>,
    pub stdout: String,
    pub stderr: String,
}

impl From<Output> for Ran {
    fn from(output: Output) -> Self {
        let [stdout, stderr] = [output.stdout, output.stderr].map(|bytes| String::from_utf8_lossy(&bytes).into_owned());
        Self { code: output.status.code(), stdout, stderr }
    }
}

impl Ran {
    #[track_caller]
    pub fn exits(self, code: i32) -> Self {
        assert_eq!(self.code, Some(code), "{}\n{}", self.stdout, self.stderr);
        self
    }

    #[track_caller]
    pub fn succeeds(self) -> Self {
        self.exits(0)
    }

    /// Standard error holds this.
    #[track_caller]
    pub fn says(self, text: &str) -> Self {
        assert!(self.stderr.contains(text), "standard error lacks `{text}`:\n{}", self.stderr);
        self
    }

    /// Standard output holds this.
    #[track_caller]
    pub fn prints(self, text: &str) -> Self {
        assert!(self.stdout.contains(text), "standard output lacks `{text}`:\n{}", self.stdout);
        self
    }

    pub fn json(&self) -> serde_json::Value {
        serde_json::from_str(&self.stdout).unwrap_or_else(|error| panic!("{error}:\n{}", self.stdout))
    }
}

/// A seeded matrix over GF(q), q <= 10, as digit rows.
pub fn random_rows(seed: u64, q: u32, height: usize, width: usize) -> String {
    use rand::{Rng, SeedableRng};
    let mut random = rand_xoshiro::Xoshiro256PlusPlus::seed_from_u64(seed);
    let mut row = || (0..width).map(|_| random.random_range(0..q).to_string()).collect::<String>() + "\n";
    (0..height).map(|_| row()).collect()
}

/// The code that digit rows over GF(q) generate, in GAP's language, for a prime q or q = 4.
pub fn gap_code(rows: &str, q: u32) -> String {
    let rows: Vec<String> = rows.lines().map(|row| format!("\"{row}\"")).collect();
    let symbols = if q == 4 { "[0*Z(4), Z(4)^0, Z(4), Z(4)^2]".to_owned() } else { format!("([0..{q}-1]*Z({q})^0)") };
    format!(
        "GeneratorMatCode(List([{}], row -> List(row, c -> {symbols}[IntChar(c) - 47])), GF({q}))",
        rows.join(",\n")
    )
}
