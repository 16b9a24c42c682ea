//! Light words and distances, as a user asks for them.

use crate::support::{Sandbox, random_rows};

const STEANE: &str = "1010101\n0110011\n0001111\n";

fn csv(sandbox: &Sandbox, arguments: &str) -> String {
    sandbox.weightlab(&format!("{arguments} --format csv")).succeeds().stdout
}

/// The cells of the one row of a table.
fn cells(table: &str) -> Vec<String> {
    table.lines().nth(1).unwrap().split(',').map(str::to_owned).collect()
}

#[test]
fn low_weights_come_where_the_whole_spectrum_is_refused() {
    let sandbox = Sandbox::new();
    sandbox.write("g.txt", random_rows(1, 2, 64, 128));
    sandbox.weightlab("spectrum generator file=g.txt").exits(2).says("--max-weight");
    let counted = sandbox.weightlab("spectrum generator file=g.txt --max-weight 10 --format csv").succeeds();
    assert_eq!(counted.says("by information-sets").stdout, "weight,count\n0,1\n");
    let residue = "spectrum quadratic-residue n=80 --max-weight 16 --method information-sets --confirm";
    assert_eq!(csv(&sandbox, residue), "weight,count\n0,1\n16,97565\n");
}

#[test]
fn every_door_leaves_out_the_words_of_a_subcode() {
    let sandbox = Sandbox::new();
    sandbox.write("the checks.txt", STEANE);
    let steane = r#"parity-check 'file=the checks.txt' --outside "generator 'file=the checks.txt'""#;
    assert_eq!(csv(&sandbox, &format!("spectrum {steane}")), "weight,count\n3,7\n7,1\n");
    assert_eq!(csv(&sandbox, &format!("spectrum {steane} --max-weight 6 --method clusters")), "weight,count\n3,7\n");
    assert_eq!(cells(&csv(&sandbox, &format!("distance {steane}")))[..3], ["3"; 3]);
    let dual = "spectrum simplex k=3 --dual --outside 'simplex k=3'";
    assert_eq!(csv(&sandbox, dual), "weight,count\n3,7\n7,1\n");

    sandbox.write("h.txt", STEANE);
    sandbox.write(
        "e.toml",
        "codes.c = { family = 'parity-check', file = 'h.txt' }
        tables.s = { kind = 'spectrum', codes = ['c'], outside_file = 'h.txt' }
        tables.d = { kind = 'distance', codes = ['c'], outside = 'generator rows=1110000/1001100/0101010' }",
    );
    sandbox.weightlab("run e.toml").succeeds();
    assert_eq!(sandbox.read("results/e/s.csv"), "code,n,k,weight,count\nc,7,4,3,7\nc,7,4,7,1\n");
    assert_eq!(sandbox.read("results/e/d.csv"), "code,n,k,d,at_least,at_most\nc,7,4,3,3,3\n");
}

#[test]
fn the_words_are_listed_by_weight_and_position() {
    let sandbox = Sandbox::new();
    let listed = |keys: &str| {
        let table = csv(&sandbox, &format!("table light-words {keys} --code generator rows=1011/0112 q=3"));
        Vec::from_iter(table.lines().skip(1).map(|row| row.splitn(5, ',').last().unwrap().to_owned()))
    };
    let all = ["1,3,0 1 2,1 1 2", "2,3,0 1 3,1 2 2", "3,3,0 2 3,1 1 1", "4,3,1 2 3,1 1 2"];
    assert_eq!(listed(""), all);
    assert_eq!(listed("max_weight=4 method=clusters"), all);
    assert_eq!(listed("'outside=generator rows=0112 q=3'"), all[..3]);
    assert_eq!(listed("max_weight=2").len(), 0);
}

#[test]
fn a_budget_gives_a_range_that_is_the_same_on_any_number_of_threads() {
    let sandbox = Sandbox::new();
    sandbox.write("g.txt", random_rows(2, 2, 128, 256));
    let range =
        |threads| csv(&sandbox, &format!("distance generator file=g.txt --seconds 0.2 --no-cache --threads {threads}"));
    let table = range(1);
    assert_eq!((table.lines().next(), &table), (Some("d,at_least,at_most,positions,symbols"), &range(3)));
    let row = cells(&table);
    let [at_least, at_most] = [1, 2].map(|column| row[column].parse::<usize>().unwrap());
    assert!(row[0].is_empty() && (8..at_most).contains(&at_least) && at_most < 45, "{table}");
    assert_eq!(row[3].split(' ').count(), at_most);
    assert_eq!(cells(&csv(&sandbox, "table distance seconds=0.2 --code generator file=g.txt"))[3..], row);
}

#[test]
fn a_proof_that_is_out_of_reach_gives_way_to_a_range() {
    let sandbox = Sandbox::new();
    sandbox.write("g.txt", random_rows(2, 2, 128, 256));
    sandbox
        .weightlab("table distance --code generator file=g.txt --dry-run")
        .succeeds()
        .prints("range")
        .prints("10 CPU");
}

#[test]
fn what_is_wrong_is_named() {
    let sandbox = Sandbox::new();
    for (arguments, problem) in [
        ("distance hamming r=3 --outside 'hamming r=4'", "the same length"),
        ("distance hamming r=3 --outside 'generator rows=1000000'", "is no subcode"),
        ("spectrum hamming r=3 --outside 'haming r=3'", "did you mean `hamming`"),
        ("spectrum hamming r=3 --outside ''", "--outside needs a family"),
        ("spectrum hamming r=3 --method clusters", "give --max-weight"),
        ("distance hamming r=3 --seconds=-1", "from 0 up"),
        ("distance hamming r=3 --seconds nan", "from 0 up"),
        ("table distance seconds=soon --code hamming r=3", "seconds"),
        ("table distance 'outside=generator file=h.txt' --code hamming r=3", "`outside_file`"),
        ("table light-words max_weight=3 method=gray --code hamming r=3", "lists no words"),
    ] {
        sandbox.weightlab(arguments).exits(2).says(problem);
    }
}
