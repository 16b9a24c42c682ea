//! Error rates on the Gaussian channel, from the command line to the plot.

use crate::support::{Sandbox, files};

#[test]
fn the_digits_are_those_that_the_error_allows() {
    let sandbox = Sandbox::new();
    // Repetition gains nothing, so this is Q(sqrt(2)) = 0.07864960352...
    sandbox
        .weightlab("table awgn ebn0=0 --code generator rows=11111 --format csv")
        .succeeds()
        .prints(",7.86496035e-2,");
    let extremes = sandbox.weightlab("table awgn ebn0=-10,30 --code polar n=64 k=50 --format csv").succeeds();
    extremes.prints(",1.52777005e13,").prints(",9.99999e-1,").prints(",3.21822678e-1357,");
}

#[test]
fn what_has_no_bound_says_why() {
    let sandbox = Sandbox::new();
    sandbox.weightlab("table awgn ebn0=3 --code golay n=12").exits(2).says("binary image");
    sandbox.weightlab("table awgn ebn0=3 --code pac n=256 k=128").exits(2).says("`max_weight` gives an estimate");
    sandbox.weightlab("table awgn ebn0=3 max_weight=7 --code golay n=24").succeeds().says("no word up to weight 7");
}

#[test]
fn a_report_plots_the_bounds_and_names_an_estimate() {
    let sandbox = Sandbox::new();
    sandbox.write(
        "e.toml",
        "codes.golay = { family = 'golay', n = 24 }
        tables.whole = { kind = 'awgn', codes = ['golay'], ebn0 = [0, 1.5, 3, 4.5, 6] }
        tables.light = { kind = 'awgn', codes = ['golay'], ebn0 = '0..6', max_weight = 8 }",
    );
    sandbox.weightlab("run e.toml").succeeds();
    assert_eq!(sandbox.read("results/e/whole.csv").lines().count(), 6);
    sandbox.weightlab("report --plots site").succeeds();
    let pages: String = files(&sandbox.path("site")).values().map(|bytes| String::from_utf8_lossy(bytes)).collect();
    for text in ["Eb/N0 in dB", "tangential-sphere bound", "union bound", "estimate from low weights"] {
        assert!(pages.contains(text), "{text}");
    }
}
