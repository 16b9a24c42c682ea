//! The crate as a dependency, and the direction of its imports.

use crate::support::{Sandbox, files, project, run};

const PROGRAM: &str = r#"
use weightlab::{Code, Error, Kernel, Request, Side, Work};

fn main() -> weightlab::Result<()> {
    let code = Code::from_family("bch", &[("n", "31"), ("k", "16")])?.apply("extend", &[])?;
    let request = Request::default().side(Side::Dual).max_weight(8).method("transform");
    let work = Work::default().with_kernel(Kernel::default());
    println!("{code} {} {:?}", weightlab::spectrum(&code, &request, &work)?, Kernel::available().len());
    assert!(matches!(Code::from_family("haming", &[]), Err(Error::Invalid { .. })));
    Ok(())
}
"#;

#[test]
fn an_outside_program_builds_on_the_mathematics_alone_and_without_the_x86_kernels() {
    let sandbox = Sandbox::new();
    let manifest = format!(
        "[package]\nname = 'outside'\nedition = '2024'\n[profile.dev]\ndebug = false\n[dependencies]\n\
         weightlab = {{ path = {:?}, default-features = false, features = ['portable-only'] }}\n",
        project("")
    );
    sandbox.write("Cargo.toml", manifest);
    sandbox.write("Cargo.lock", std::fs::read(project("Cargo.lock")).unwrap());
    sandbox.write("src/main.rs", PROGRAM);
    let mut cargo = sandbox.tool(env!("CARGO"));
    cargo.args(["run", "--offline", "--target-dir", env!("CARGO_TARGET_TMPDIR")]);
    assert_eq!(run(&mut cargo).succeeds().stdout, "[32,16] 0:1 8:620 1\n");
    let locked = sandbox.read("Cargo.lock");
    assert!(!locked.contains("\"polars\"") && !locked.contains("\"clap\""));
}

#[test]
fn a_module_imports_only_from_those_above_it() {
    let order = "algebra work formats code spectrum bounds analysis hardware search table experiment report cli";
    let order: Vec<&str> = order.split(' ').collect();
    let sources = files(&project("src"));
    for (place, module) in order.iter().enumerate() {
        let own: Vec<_> = sources.iter().filter(|(name, _)| name.starts_with(&format!("{module}/"))).collect();
        assert!(!own.is_empty(), "{module}");
        for (name, bytes) in own.into_iter().filter(|(name, _)| !name.ends_with("tests.rs")) {
            let source = String::from_utf8_lossy(bytes);
            let product = source.split("#[cfg(test)]\nmod tests {").next().unwrap();
            for below in &order[place + 1..] {
                assert!(!product.contains(&format!("crate::{below}::")), "{name} imports from {below}");
            }
        }
    }
}
