//! `init` and `report`, with the page in real Chromium and the tables in real pdflatex.

use std::os::unix::fs::MetadataExt;

use crate::support::{Sandbox, files, project, run};

const MARKUP: &str = r#"</title></svg><script>document.title='owned'</script><img src=x> & "α_1" 5% {\bye} 码"#;

const EXPERIMENT: &str = r#"
title = '''MARKUP'''
publication = '''MARKUP'''
[codes.'<blink>']
family = "hamming"
r = 3
[codes.long]
family = "hamming"
r = 8
[channels.quiet]
p = [1e-2, 1e-20, 1e-100, 1e-200]
[tables.spectra]
title = '''MARKUP'''
kind = "spectrum"
codes = ["<blink>", "long"]
published = { file = "published/table1.csv", rows = "n == 7" }
[tables.errors]
kind = "channel-errors"
codes = ["<blink>", "long"]
channel = "quiet"
[plots.undetected]
title = '''MARKUP'''
table = "errors"
x = "p"
y = "undetected"
y_label = '''MARKUP'''
also = [{ y = "p^3", label = "<marquee>", where = "n == 7", style = "dashes" }]
"#;

fn with_results() -> Sandbox {
    let sandbox = Sandbox::with_experiment(&EXPERIMENT.replace("MARKUP", MARKUP));
    sandbox.write("published/table1.csv", "weight,quantity,printed\n3,count,7\n4,count,77\n");
    let erratum = "table1,weight=4,count,77,7,misprint,<iframe>The counts must add up to 16.";
    sandbox.write("published/errata.csv", format!("table,key,quantity,printed,correct,kind,evidence\n{erratum}\n"));
    sandbox.weightlab("run").succeeds();
    sandbox
}

/// The document as Chromium has it after loading the file. No name can be resolved, so nothing leaves the machine.
fn in_chromium(sandbox: &Sandbox, file: &str) -> String {
    let home = Sandbox::new();
    let page = file.rsplit('/').next().unwrap();
    home.write(page, sandbox.read(file));
    let mut chromium = home.tool("chromium");
    // Chromium will not start as root with its sandbox on.
    if home.path(page).metadata().unwrap().uid() == 0 {
        chromium.arg("--no-sandbox");
    }
    chromium.env("HOME", home.path("")).env_remove("XDG_CONFIG_HOME").env_remove("XDG_CACHE_HOME");
    chromium.args(["--headless", "--disable-gpu", "--no-first-run", "--disable-background-networking"]);
    run(chromium.args(["--host-resolver-rules=MAP * ~NOTFOUND", "--dump-dom"]).arg(home.path(page))).succeeds().stdout
}

#[test]
fn text_stays_text_in_a_real_browser() {
    let sandbox = with_results();
    std::fs::remove_file(sandbox.path("e.toml")).unwrap();
    std::fs::remove_dir_all(sandbox.path("published")).unwrap();
    sandbox.weightlab("report --plots figures").succeeds();
    let escaped = MARKUP.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;");

    let page = in_chromium(&sandbox, "results/report.html");
    for element in ["title", "h1", "h3", "figcaption"] {
        assert!(page.contains(&format!("<{element}>{escaped}</{element}>")), "{element}");
    }
    assert!(page.contains(">printed 77</a>") && page.contains("&lt;iframe&gt;The counts must add up to 16.</p>"));
    let longest =
        sandbox.read("results/e/spectra.csv").split([',', '\n']).max_by_key(|it| it.len()).unwrap().to_owned();
    assert!(longest.len() > 70 && page.contains(&format!(">{longest}</td>")));
    assert!(page.contains("<details><summary>256 rows, with 1 cell marked"), "a long table is folded");

    let plot = in_chromium(&sandbox, "figures/e/undetected.svg");
    assert!(!plot.contains("parsererror") && plot.contains(&escaped) && plot.contains(">−600</tspan>"), "{plot}");
    for document in [page, plot] {
        // Some versions leave `<` as it is in the value of an attribute.
        let tags: String = document.split("=\"").map(|part| part.split_once('"').map_or(part, |it| it.1)).collect();
        for foreign in ["<script", "<img", "<blink", "<marquee", "<iframe", "<link"] {
            assert!(!tags.contains(foreign), "{foreign}");
        }
    }
}

#[test]
fn the_page_of_the_papers_is_whole_and_needs_nothing() {
    let sandbox = Sandbox::new();
    sandbox.copy(&project("results"), "results");
    std::fs::remove_file(sandbox.path("results/report.html")).ok();
    let ran = sandbox.weightlab("report --plots figures").succeeds();
    assert!(!ran.stderr.contains("warning"), "{}", ran.stderr);
    let page = sandbox.read("results/report.html");
    assert!(page.find("464 match").unwrap() < page.find("<table").unwrap(), "the verdicts come first");
    assert!(!page.contains("class=\"alarm\"") && !page.contains(" src=") && !page.contains("url("));
    let values = |attribute| page.split(attribute).skip(1).map(|rest| rest.split('"').next().unwrap());
    let places: std::collections::HashSet<&str> = values(" id=\"").collect();
    values(" href=\"").for_each(|link| assert!(places.contains(link.strip_prefix('#').unwrap()), "{link}"));
    sandbox.weightlab("report --threads 1").succeeds();
    assert!(sandbox.read("results/report.html") == page);
}

#[test]
fn pdflatex_compiles_tables_and_differences() {
    let sandbox = with_results();
    sandbox.copy(&sandbox.path("results"), "old");
    sandbox.edit("e.toml", "r = 8", "r = 4");
    let tables = sandbox.weightlab("report --format latex").succeeds().prints(r"\toprule").stdout;
    sandbox.weightlab("run").succeeds();
    let changes = sandbox.weightlab("diff old --format latex").exits(1).stdout;
    let changes: Vec<&str> = changes.lines().take(30).chain([r"\bottomrule\end{tabular}"]).collect();
    let preamble = r"\documentclass{article}\usepackage{booktabs}\begin{document}";
    sandbox.write("paper.tex", format!("{preamble}\n{tables}\n{}\n\\end{{document}}\n", changes.join("\n")));
    run(sandbox.tool("pdflatex").args(["-halt-on-error", "-interaction=nonstopmode", "paper.tex"])).succeeds();
    sandbox.weightlab("report e/spectra --format markdown").succeeds().prints("| \\<blink\\> | 7 | 4 | 3 | 7 |");
    sandbox.weightlab("report e/spectre --format markdown").exits(2).says("did you mean `spectra`?");
}

#[test]
fn a_failed_check_and_a_changed_file_are_shown() {
    let sandbox = with_results();
    sandbox.edit("published/table1.csv", "3,count,7", "3,count,8");
    sandbox.edit(
        "e.toml",
        "channel = \"quiet\"",
        "channel = \"quiet\"\ncolumns.rare = \"p < 1e-3\"\nexpect = \"rare\"",
    );
    sandbox.weightlab("run").exits(1);
    sandbox.edit("results/e/errors.csv", "1e-20", "1e-21");
    sandbox.weightlab("report").succeeds().says("changed after the run: errors.csv");
    let page = sandbox.read("results/report.html");
    for text in ["1 mismatch", "printed 8<", "2 broken expectations", "expected true", "not to be trusted: errors.csv"]
    {
        assert!(page.contains(text), "{text}");
    }
}

#[test]
fn a_bad_plot_is_refused_at_its_line_before_anything_is_written() {
    for (right, wrong, message) in [
        ("y = \"undetected\"", "y = \"undetcted\"", "did you mean `undetected`?"),
        ("table = \"errors\"", "table = \"error\"", "did you mean `errors`?"),
        ("x = \"p\"", "x = \"p\"\nx_range = [1, 0]", "the lesser first"),
        ("x = \"p\"", "x = \"p\"\nbinomial = true", "the binomial needs"),
        ("y = \"p^3\"", "y = \"A(3)\"", "stored columns alone"),
        ("[plots.undetected]", "[plots.'../up']", "becomes a file name"),
    ] {
        let sandbox = with_results();
        std::fs::remove_dir_all(sandbox.path("results")).unwrap();
        sandbox.edit("e.toml", right, wrong);
        sandbox.weightlab("run").exits(2).says(message).says("e.toml:");
        assert!(!sandbox.path("results").exists());
    }
}

#[test]
fn init_gives_an_experiment_that_works_and_nothing_is_overwritten() {
    let sandbox = Sandbox::new();
    sandbox.weightlab("report").exits(2).says("`weightlab run`");
    sandbox.weightlab("init").succeeds();
    for command in ["run", "check"] {
        sandbox.weightlab(command).succeeds().says("8 cells in print: 8 match");
    }
    sandbox.weightlab("report --plots figures").succeeds();
    assert!(files(&sandbox.path("figures")).keys().eq(["first/spectra.svg", "first/undetected.svg"]));

    sandbox.write("first.toml", "mine");
    sandbox.write("results/report.html", "mine");
    sandbox.weightlab("init").exits(2).says("not empty");
    sandbox.weightlab("report").exits(2).says("will not replace it");
    assert_eq!([sandbox.read("first.toml"), sandbox.read("results/report.html")], ["mine"; 2]);
    sandbox.weightlab("report --out site").succeeds();
    assert!(sandbox.read("site/report.html").contains("Extended BCH codes of length 64"));
}
