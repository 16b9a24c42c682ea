//! Matrices and spectra in files, to and from real GAP, NumPy and SciPy.

use crate::support::{BINARY, Sandbox, project, python, random_rows, run};

fn exported(sandbox: &Sandbox, code: &str, form: &str) -> String {
    sandbox.weightlab(&format!("export {code} --as {form}")).succeeds().stdout
}

fn gap(sandbox: &Sandbox, script: &str) -> String {
    sandbox.write("script.g", format!("{script} QUIT;"));
    run(sandbox.tool("gap").args(["-q", "-b", "-A", "--quitonbreak", "script.g"])).succeeds().stdout
}

#[test]
fn what_was_understood_is_said() {
    let sandbox = Sandbox::new();
    sandbox.write("G.txt", "Tetracode over GF(3)\n1 0 1 1\n0 1 1 -1\n1 1 2 0\n");
    let ran = sandbox.weightlab("spectrum generator file=G.txt --format csv").succeeds().prints("0,1\n3,8\n");
    ran.says("read G.txt as digit rows: 3 x 4 over GF(3), rank 2; 1 line of text passed over");
    sandbox.weightlab("spectrum generator file=G.txt q=5").exits(2).says("line 1: the file says GF(3), but q is 5");
    sandbox
        .weightlab("spectrum generator file=G.txt n=5")
        .exits(2)
        .says("said to be 5, but read as digit rows it is 4");
}

#[test]
fn every_exported_matrix_reads_back_column_for_column() {
    let sandbox = Sandbox::new();
    for q in [2, 3, 4, 9] {
        sandbox.write("H.txt", random_rows(1, q, 5, 72));
        let code = format!("parity-check file=H.txt q={q}");
        let digits = exported(&sandbox, &code, "digits");
        assert!(digits.ends_with(&sandbox.read("H.txt")));
        for form in ["digits", "alist", "matrix-market", "gap", "magma", "sage", "numpy", "matlab"] {
            sandbox.write("out", exported(&sandbox, &code, form));
            assert_eq!(exported(&sandbox, "parity-check file=out", "digits"), digits, "{form} over GF({q})");
        }
    }
}

#[test]
fn gaps_lists_are_read_at_any_line_width() {
    let sandbox = Sandbox::new();
    for (code, q) in [("hamming r=4", 2), ("hamming q=9 r=2", 9), ("reed-solomon q=16 k=11", 16)] {
        sandbox.write("H.g", exported(&sandbox, code, "gap"));
        let script = r#"Read("H.g"); for width in [20..32] do SizeScreen([width, 24]); Print(H, "\n@\n"); od;"#;
        let (printed, digits) = (gap(&sandbox, script), exported(&sandbox, code, "digits"));
        assert_eq!(printed.matches('@').count(), 13);
        for text in printed.split_terminator("@\n") {
            sandbox.write("H.txt", text);
            assert_eq!(exported(&sandbox, &format!("parity-check file=H.txt q={q}"), "digits"), digits, "{text}");
        }
    }
}

#[test]
fn shifts_are_lifted_and_another_modulus_is_translated() {
    let sandbox = Sandbox::new();
    sandbox.write("H.txt", "0 1\n-1 2\n");
    let lifted = exported(&sandbox, "parity-check file=H.txt lifting=3", "digits");
    assert_eq!(lifted, "100010\n010001\n001100\n000001\n000100\n000010\n");
    // The second row is w times the first, but only if w^3 = w^2 + 1.
    sandbox.write("G.m", "G = gf([1 4; 2 5], 3, 13)");
    sandbox.weightlab("spectrum generator file=G.m").succeeds().says("rank 1");
    sandbox.weightlab("spectrum generator rows=14/25 q=8 modulus=x^3+x^2+1").succeeds().says("rank 1");
    sandbox.weightlab("spectrum generator rows=14/25 q=8").succeeds().says("rank 2");
}

#[test]
fn a_long_sparse_matrix_is_read_and_written_but_never_eliminated() {
    let sandbox = Sandbox::new();
    let entries = (1..=32_400).flat_map(|i| [i * 7 % 32_400 + 1, 32_400 + i].map(|j| format!("{i} {j} 1\n")));
    let head = "%%MatrixMarket matrix coordinate integer general\n% Field: GF(2)\n32400 64800 64800\n";
    sandbox.write("H.mtx", head.to_owned() + &entries.collect::<String>());
    sandbox.write("H.alist", exported(&sandbox, "parity-check file=H.mtx", "alist"));
    assert!(exported(&sandbox, "parity-check file=H.alist", "matrix-market") == sandbox.read("H.mtx"));
    let ran = sandbox.weightlab("export parity-check file=H.alist --generator --as alist").exits(2);
    ran.says("32400 x 64800 over GF(2), rank 32400").says("Gaussian elimination");
    sandbox
        .weightlab("table parameters --code parity-check file=H.alist --format csv")
        .succeeds()
        .prints("64800,32400");
}

#[test]
fn gap_reads_ours_and_we_read_what_it_prints() {
    let sandbox = Sandbox::new();
    let codes = ["hsiao k=64", "golay n=12", "hamming q=4 r=4", "reed-solomon q=16 k=11", "reed-solomon q=49 k=45"];
    let script = codes.iter().enumerate().map(|(i, code)| {
        sandbox.write(&format!("{i}.g"), exported(&sandbox, code, "gap"));
        format!(r#"Read("{i}.g"); Print(Length(H[1]) - RankMat(H), "\n@\n", H, "\n@\n"); Display(H); Print("@\n");"#)
    });
    let printed = gap(&sandbox, &script.collect::<String>());
    let parts: Vec<&str> = printed.split_terminator("@\n").collect();
    assert_eq!(parts.iter().step_by(3).map(|k| k.trim()).collect::<Vec<_>>(), ["64", "6", "81", "11", "45"]);
    for ((code, q), parts) in codes.iter().zip([2, 3, 4, 16, 49]).zip(parts.chunks(3)) {
        for text in &parts[1..] {
            sandbox.write("H.txt", text);
            let back = exported(&sandbox, &format!("parity-check file=H.txt q={q}"), "digits");
            assert_eq!(back, exported(&sandbox, code, "digits"), "{text}");
        }
    }
}

#[test]
fn our_symbols_are_gaps_in_every_field() {
    let sandbox = Sandbox::new();
    // GAP spells each power of its generator by its coordinates, and we must find the same powers.
    let script = r#"for q in Filtered([3..256], IsPrimePowerInt) do
        p := SmallestRootInt(q);; m := LogInt(q, p);; basis := Basis(GF(q), List([0..m-1], i -> Z(q)^i));;
        symbol := x -> List(Coefficients(basis, x), IntFFE) * List([0..m-1], i -> p^i);;
        Print(q, "@", [List([0..q-2], i -> symbol(Z(q)^i))], "@\n"); od;"#;
    let printed = gap(&sandbox, script).replace("\\\n", "");
    let parts: Vec<&str> = printed.trim_end().split_terminator('@').collect();
    assert_eq!(parts.len(), 2 * 69);
    for pair in parts.chunks(2) {
        let ours = exported(&sandbox, &format!("reed-solomon q={} k=2 --generator", pair[0].trim()), "matlab");
        let numbers = |text: &str| text.split(|c: char| !c.is_ascii_digit()).flat_map(str::parse).collect::<Vec<u32>>();
        assert_eq!(numbers(ours.split([';', ']']).nth(1).unwrap()), numbers(pair[1]), "GF({})", pair[0]);
    }
}

#[test]
fn scipy_reads_ours_and_we_read_what_it_and_numpy_write() {
    let sandbox = Sandbox::new();
    sandbox.write("H.txt", random_rows(2, 3, 8, 72));
    let digits = exported(&sandbox, "parity-check file=H.txt q=3", "digits");
    sandbox.write("H.mtx", exported(&sandbox, "parity-check file=H.txt q=3", "matrix-market"));
    sandbox.write("ours.py", exported(&sandbox, "parity-check file=H.txt q=3", "numpy"));
    let script = "import numpy, ours, scipy.io
sparse = scipy.io.mmread('H.mtx'); H = sparse.toarray()
assert (H == ours.H).all()
scipy.io.mmwrite('0.mtx', sparse); scipy.io.mmwrite('1.mtx', H.astype(float)); numpy.savetxt('2.txt', H)
for i, text in enumerate([H, repr(H), H.astype(float), H.tolist(), numpy.tile(H, 9)]): print(text, file=open(f'{i + 3}.txt', 'w'))";
    run(python(&sandbox).args(["-c", script])).succeeds();
    for file in ["0.mtx", "1.mtx", "2.txt", "3.txt", "4.txt", "5.txt", "6.txt"] {
        assert_eq!(exported(&sandbox, &format!("parity-check file={file} q=3"), "digits"), digits, "{file}");
    }
    sandbox.weightlab("spectrum parity-check file=7.txt q=3").exits(2).says("`...` hides part of the matrix");
}

#[test]
fn probabilities_follow_from_a_spectrum_alone() {
    let tables = |code: &str| {
        let table = |kind: &str, more: &str| format!("[tables.{kind}]\nkind = '{kind}'\ncodes = ['c']\n{more}\n");
        let tables = [table("channel-errors", "channel = 'p'"), table("properness", ""), table("distance", "")];
        format!("[codes.c]\n{code}\n[channels.p]\np = [1e-3, 0.25]\n{}", tables.concat())
    };
    let counted = Sandbox::with_experiment(&tables("family = 'ebch'\nn = 32\nk = 16"));
    let given = Sandbox::with_experiment(&tables("family = 'spectrum'\nn = 32\nfile = 'half.csv'"));
    given.write("half.csv", "weight;count\n8;620\n12;13 888\n16;36 518\n");
    counted.weightlab("run e.toml").succeeds();
    given.weightlab("run e.toml").succeeds().says("[32,16] code over GF(2); the upper half mirrors the lower");
    for table in ["channel-errors", "properness", "distance"].map(|name| format!("results/e/{name}.csv")) {
        assert_eq!(given.read(&table), counted.read(&table));
    }
    let figures = given.weightlab("analyze spectrum file=half.csv n=32 --format json").succeeds().json();
    assert!(figures["d"] == 8 && figures["proper"].is_boolean() && figures["covering_radius"].is_null(), "{figures}");
    given.edit("e.toml", "kind = 'distance'", "kind = 'matrix'");
    given.weightlab("run e.toml").exits(2).says("only its spectrum was given");
}

#[test]
fn huge_claims_are_refused_before_anything_is_allocated() {
    let sandbox = Sandbox::new();
    let market = |rest: &str| format!("%%MatrixMarket matrix {rest}\n1 1 1\n");
    for (text, fault) in [
        ("4000000000 3000000000\n3 6\n3 3 3\n".to_owned(), "the limit is"),
        ("65000 65000\n3 6\n3 3 3\n".to_owned(), "the alist ends here"),
        (market("coordinate integer general\n3000000000 3000000000 1"), "the limit is"),
        (market("coordinate integer general\n9 9 3000000000"), "the limit is"),
        (market("array integer general\n60000 60000"), "the limit is"),
        ("4000000000'h3\n4000000000'h5\n".to_owned(), "the limit is"),
        ("s[0] = ^c[4000000000:0];\ns[1] = c[0] ^ c[1];".to_owned(), "outside its range"),
        ("1, 2, 4-4000000000\n".to_owned(), "the limit is"),
    ] {
        sandbox.write("H.txt", &text);
        let capped = r#"ulimit -v 4000000; ulimit -t 1; exec "$0" spectrum parity-check file=H.txt --threads 1"#;
        run(sandbox.tool("sh").args(["-c", capped, BINARY])).exits(2).says(fault);
    }
}

/// openpyxl and odfpy wrote the two files.
#[test]
fn a_workbook_gives_the_matrix_in_its_cells() {
    let sandbox = Sandbox::new();
    sandbox.copy(&project("tests/fixtures/workbooks"), ".");
    for file in ["hamming.xlsx", "hamming.ods"] {
        assert_eq!(exported(&sandbox, &format!("parity-check file={file}"), "digits"), "1010101\n0110011\n0001111\n");
    }
}
