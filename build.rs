//! Sets `x86_kernels` and `neon_kernel`, the switches that all x86 and Arm code sits behind, and `WEIGHTLAB_SOURCE`,
//! a fingerprint of the source that keeps one build from reading the tables that another cached.

use std::hash::{DefaultHasher, Hash, Hasher};
use std::path::{Path, PathBuf};
use std::{env, fs, io};

fn main() -> io::Result<()> {
    println!("cargo::rustc-check-cfg=cfg(x86_kernels, neon_kernel, under_qemu, fuzzing)");
    let has = |key: &str, value: &str| {
        env::var(format!("CARGO_CFG_TARGET_{key}")).is_ok_and(|values| values.split(',').any(|it| it == value))
    };
    if env::var_os("CARGO_FEATURE_PORTABLE_ONLY").is_none() {
        if has("ARCH", "x86_64") {
            println!("cargo::rustc-cfg=x86_kernels");
        } else if has("ARCH", "aarch64") && has("FEATURE", "neon") && has("ENDIAN", "little") {
            println!("cargo::rustc-cfg=neon_kernel");
        }
    }

    println!("cargo::rerun-if-changed=src");
    let mut hasher = DefaultHasher::new();
    hash_folder(Path::new("src"), &mut hasher)?;
    println!("cargo::rustc-env=WEIGHTLAB_SOURCE={:016x}", hasher.finish());
    Ok(())
}

fn hash_folder(folder: &Path, hasher: &mut DefaultHasher) -> io::Result<()> {
    let mut paths: Vec<PathBuf> = fs::read_dir(folder)?.map(|entry| Ok(entry?.path())).collect::<io::Result<_>>()?;
    paths.sort();
    for path in paths {
        if path.is_dir() {
            hash_folder(&path, hasher)?;
        } else {
            fs::read(&path)?.hash(hasher);
        }
    }
    Ok(())
}
