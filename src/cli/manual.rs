//! `weightlab completions`, `man`, `schema` and `reference`: the program describes itself.

use clap::{Command, CommandFactory};
use clap_complete::Shell;

use super::context::print;
use super::{Arguments, Status};
use crate::Result;
use crate::experiment::spec::schema::schema;
use crate::report::reference::{self, GENERATED};

#[derive(clap::Subcommand)]
pub enum Manual {
    /// Print the script that completes commands and flags in a shell
    #[command(
        after_help = "Example:\n  weightlab completions bash > ~/.local/share/bash-completion/completions/weightlab"
    )]
    Completions {
        /// The shell
        shell: Shell,
    },
    /// Print the man page
    #[command(after_help = "Example:\n  weightlab man | man -l -")]
    Man,
    /// Print the JSON Schema of experiment files, for an editor
    #[command(after_help = "Example:\n  weightlab schema > experiment.schema.json")]
    Schema,
    /// Print a page of the reference, as Markdown
    #[command(after_help = "Example:\n  weightlab reference limits")]
    Reference {
        /// The page
        page: Page,
    },
}

#[derive(Clone, Copy, clap::ValueEnum)]
pub enum Page {
    Commands,
    Keys,
    Codes,
    Tables,
    Limits,
}

impl Manual {
    pub fn execute(self) -> Result<Status> {
        let mut command = Arguments::command();
        command.build();
        print(&match self {
            Self::Completions { shell } => {
                let mut script = Vec::new();
                clap_complete::generate(shell, &mut command, "weightlab", &mut script);
                String::from_utf8_lossy(&script).into_owned()
            }
            Self::Man => man_page(&command),
            Self::Schema => format!("{:#}\n", schema()),
            Self::Reference { page: Page::Commands } => commands_page(&command),
            Self::Reference { page: Page::Keys } => reference::keys(),
            Self::Reference { page: Page::Codes } => reference::catalogue(
                "Codes",
                &[("family", "Families"), ("step", "Steps"), ("method", "Spectrum methods")],
            ),
            Self::Reference { page: Page::Tables } => reference::catalogue("Tables", &[("table kind", "Table kinds")]),
            Self::Reference { page: Page::Limits } => reference::limits(),
        })?;
        Ok(Status::Fine)
    }
}

/// The name and the `--help` of the program, and then of each command.
fn helps(program: &Command) -> impl Iterator<Item = (&str, String)> {
    let all = std::iter::once(program).chain(program.get_subcommands().filter(|command| command.get_name() != "help"));
    all.map(|command| {
        let help = command.clone().render_help().to_string();
        (command.get_name(), help.lines().map(|line| format!("{}\n", line.trim_end())).collect())
    })
}

fn commands_page(program: &Command) -> String {
    let sections: String = helps(program).map(|(name, help)| format!("\n## {name}\n\n```text\n{help}```\n")).collect();
    format!("# Commands\n\n{GENERATED}\n{sections}")
}

/// One page for all commands, so that there is one file to install.
fn man_page(program: &Command) -> String {
    let mut page = roff::Roff::new();
    page.control("TH", ["WEIGHTLAB", "1"]).control("SH", ["NAME"]);
    page.text([roff::roman(format!("weightlab - {}", program.get_about().unwrap_or_default()))]);
    for (name, help) in helps(program) {
        let heading = if name == program.get_name() { "synopsis" } else { name };
        page.control("SH", [heading.to_uppercase().as_str()]).control("nf", []);
        help.lines().for_each(|line| _ = page.text([roff::roman(line)]));
        page.control("fi", []);
    }
    page.render()
}
