//! The manual is true: its commands run, its links lead somewhere, and its generated pages are fresh.

use std::collections::BTreeMap;
use std::path::Path;

use crate::support::{BINARY, Sandbox, files, project, run};

fn pages() -> BTreeMap<String, String> {
    let docs = files(&project("docs")).into_iter().map(|(name, bytes)| (format!("docs/{name}"), bytes));
    let all = docs.chain([("README.md".to_owned(), std::fs::read(project("README.md")).unwrap())]);
    all.filter(|(name, _)| name.ends_with(".md"))
        .map(|(name, bytes)| (name, String::from_utf8(bytes).unwrap()))
        .collect()
}

/// The language and the text of each fenced block.
fn blocks(page: &str) -> impl Iterator<Item = (&str, &str)> {
    page.split("```").skip(1).step_by(2).filter_map(|block| block.split_once('\n'))
}

/// `sh` blocks are run. In `console` blocks the lines after a `$` command must be in its output too.
/// A block whose first line is `# NAME.EXTENSION` is saved under that name. `bash` blocks build,
/// install or need a cluster, and other tests cover those.
#[test]
fn the_commands_of_every_page_run() {
    let path = format!("{}:{}", Path::new(BINARY).parent().unwrap().display(), std::env::var("PATH").unwrap());
    let mut commands = 0;
    for (name, page) in pages() {
        let sandbox = Sandbox::new();
        let mut shell = |script: &str| {
            commands += 1;
            let ran = run(sandbox.tool("sh").args(["-ec", script]).env("PATH", &path));
            assert_eq!(ran.code, Some(0), "{name}: {script}\n{}", ran.stderr);
            ran.stdout + &ran.stderr
        };
        for (language, text) in blocks(&page) {
            let file = text
                .lines()
                .next()
                .and_then(|line| line.strip_prefix("# "))
                .filter(|it| it.contains('.') && !it.contains(' '));
            match (language, file) {
                ("sh", _) => drop(shell(text)),
                ("console", _) => {
                    for (command, shown) in
                        format!("\n{text}").split("\n$ ").skip(1).map(|it| it.split_once('\n').unwrap_or((it, "")))
                    {
                        let words = |text: &str| text.split_whitespace().collect::<Vec<_>>().join(" ");
                        let output = words(&shell(command));
                        for line in shown.lines().filter(|line| line.trim() != "...") {
                            assert!(
                                output.contains(&words(line)),
                                "{name}: `{command}` does not print `{line}`:\n{output}"
                            );
                        }
                    }
                }
                (_, Some(file)) => sandbox.write(file, text),
                _ => {}
            }
        }
    }
    assert!(commands > 20, "only {commands} commands were found");
}

#[test]
fn every_link_leads_to_a_file_and_every_page_is_linked() {
    let mut linked = Vec::new();
    for (name, page) in pages() {
        let prose: String = page.split("```").step_by(2).flat_map(|text| text.split('`').step_by(2)).collect();
        for link in prose.split("](").skip(1).filter_map(|rest| rest.split([')', '#']).next()) {
            if !link.is_empty() && !link.starts_with("http") {
                linked.push(
                    project(&name).with_file_name(link).canonicalize().unwrap_or_else(|_| panic!("{name}: {link}")),
                );
            }
        }
    }
    for name in pages().keys().filter(|name| *name != "README.md") {
        assert!(linked.contains(&project(name).canonicalize().unwrap()), "no page links to {name}");
    }
}

#[test]
fn the_generated_pages_are_fresh() {
    let sandbox = Sandbox::new();
    for (name, bytes) in files(&project("docs/reference")) {
        let arguments = name.strip_suffix(".md").map_or("schema".to_owned(), |page| format!("reference {page}"));
        assert!(
            sandbox.weightlab(&arguments).succeeds().stdout.as_bytes() == bytes,
            "{name} is stale; run `make docs`"
        );
    }
}

#[test]
fn every_command_has_an_example_a_completion_and_a_place_in_the_man_page() {
    let sandbox = Sandbox::new();
    let [help, man, completions] =
        ["--help", "man", "completions bash"].map(|it| sandbox.weightlab(it).succeeds().stdout);
    let listed =
        help.lines().skip_while(|line| *line != "Commands:").skip(1).map_while(|line| line.split_whitespace().next());
    let commands: Vec<&str> = listed.filter(|command| *command != "help").collect();
    assert!(commands.contains(&"analyze"));
    for command in commands {
        sandbox.weightlab(&format!("{command} --help")).succeeds().prints(&format!("  weightlab {command}"));
        assert!(
            man.contains(&format!(".SH {}\n", command.to_uppercase())) && completions.contains(command),
            "{command}"
        );
    }
    sandbox.write("completions.sh", completions);
    run(sandbox.tool("bash").args(["-n", "completions.sh"])).succeeds();
}
