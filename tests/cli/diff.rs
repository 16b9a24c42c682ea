//! `weightlab diff`.

use crate::experiments::COMPARISON;
use crate::support::{Sandbox, run};

fn commit(sandbox: &Sandbox) {
    for arguments in ["init -q", "add results", "-c user.name=test -c user.email=test@example.org commit -qm results"] {
        run(sandbox.tool("git").args(arguments.split(' '))).succeeds();
    }
}

#[test]
fn changes_show_between_revisions_and_between_folders() {
    let sandbox = Sandbox::with_experiment(COMPARISON);
    sandbox.weightlab("run").succeeds();
    sandbox.copy(&sandbox.path("results"), "old");
    commit(&sandbox);
    sandbox.weightlab("diff").succeeds().says("no differences");

    sandbox.edit("e.toml", "\"panchenko-1\"", "\"panchenko-1\", blocks = [0, 1, 2, 4]");
    sandbox.edit("e.toml", "[32, 64, 128]", "[16, 32, 64]");
    sandbox.edit("e.toml", "[tables.errors]", "[tables.decoding]");
    sandbox.weightlab("run").succeeds();
    let changes = sandbox
        .weightlab("diff --format csv")
        .exits(1)
        .prints("e,spectra,changed,code=panchenko;n=72;k=64;weight=5,count,38586,38587\n")
        .prints("e,spectra,row added,code=hsiao;n=22;k=16;weight=0,,,count=1\n")
        .prints("e,spectra,row removed,code=hsiao;n=137;k=128;weight=0,,count=1,\n")
        .prints("e,decoding,table added,")
        .prints("e,errors,table removed,");
    commit(&sandbox);
    for sides in ["HEAD~1 HEAD", "old results", "old HEAD", "HEAD~1"] {
        assert_eq!(sandbox.weightlab(&format!("diff {sides} --format csv")).exits(1).stdout, changes.stdout, "{sides}");
    }
    sandbox.weightlab("diff nowhere").exits(2).says("`nowhere` is neither a folder nor a git revision");
}
