//! Every printed cell is checked, and `docs/publications.md` counts the verdicts as they are.

use std::collections::BTreeMap;
use std::path::Path;

use crate::support::{files, project};

const PUBLICATIONS: [&str; 5] = ["davydov1981", "acct1994", "desaki1997", "afanassiev2016", "afanassiev2017"];

fn records(path: &Path) -> Vec<csv::StringRecord> {
    let reader = csv::Reader::from_path(path).unwrap_or_else(|error| panic!("{}: {error}", path.display()));
    reader.into_records().map(Result::unwrap).collect()
}

/// The names of the files directly in a folder that end so, without that ending.
fn stems(folder: &str, ending: &str) -> Vec<String> {
    let names = files(&project(folder)).into_keys().filter(|name| !name.contains('/'));
    names.filter_map(|name| name.strip_suffix(ending).map(str::to_owned)).collect()
}

/// For each printed table, its cells and then the count of each verdict, over all experiments in the folder.
fn verdicts(folder: &str) -> BTreeMap<String, [usize; 5]> {
    let mut tables: BTreeMap<String, [usize; 5]> = BTreeMap::new();
    for experiment in stems(&format!("experiments/{folder}"), ".toml") {
        for row in records(&project(&format!("results/{experiment}/checks.csv"))) {
            let sums = tables.entry(row[0].to_owned()).or_default();
            sums.iter_mut().zip(row.iter().skip(2)).for_each(|(sum, count)| *sum += count.parse::<usize>().unwrap());
        }
    }
    tables
}

fn page() -> String {
    std::fs::read_to_string(project("docs/publications.md")).unwrap()
}

#[test]
fn every_cell_of_every_file_gets_one_verdict() {
    let folders = project("experiments").read_dir().unwrap().map(|entry| entry.unwrap().file_name());
    for folder in folders.map(|name| name.into_string().unwrap()) {
        let published = format!("experiments/{folder}/published");
        if !project(&published).exists() {
            assert!(!PUBLICATIONS.contains(&folder.as_str()), "{published} is missing");
            continue;
        }
        let names = stems(&published, ".csv").into_iter().filter(|name| name != "errata" && !name.starts_with("input"));
        let printed: BTreeMap<String, usize> =
            names.map(|name| (name.clone(), records(&project(&format!("{published}/{name}.csv"))).len())).collect();
        let checked: BTreeMap<_, _> = verdicts(&folder).into_iter().map(|(name, counts)| (name, counts[0])).collect();
        assert_eq!(checked, printed, "the cells checked, and those in {published}");
    }
    assert_eq!(verdicts("acct1994").values().map(|counts| counts[0]).sum::<usize>(), 4241);
}

#[test]
fn the_page_has_the_counts_of_the_results() {
    let rows = PUBLICATIONS.map(|folder| {
        let tables = verdicts(folder);
        let totals = [0, 1, 2, 3, 4].map(|j| tables.values().map(|counts| counts[j]).sum::<usize>().to_string());
        format!("| `{folder}` | {} |\n", totals.join(" | "))
    });
    assert!(page().contains(&rows.concat()), "docs/publications.md should have these rows:\n{}", rows.concat());
}

#[test]
fn the_page_lists_every_paper_and_every_experiment_of_the_proceedings() {
    let page = page();
    let is_paper = |line: &&str| line.split('|').nth(1).is_some_and(|first| first.trim().parse::<u32>().is_ok());
    let papers: Vec<&str> = page.lines().skip_while(|line| !line.contains("The 52 papers")).filter(is_paper).collect();
    assert_eq!(papers.len(), 52);
    let names = papers.iter().flat_map(|line| line.split('`').skip(1).step_by(2));
    let (mut named, mut present) =
        (Vec::from_iter(names.map(|name| format!("acct1994-{name}"))), stems("experiments/acct1994", ".toml"));
    named.sort();
    present.sort();
    assert_eq!(named, present);
}
