//! Sets `x86_kernels`, the one switch that all x86 code sits behind.

fn main() {
    println!("cargo::rerun-if-changed=build.rs");
    println!("cargo::rustc-check-cfg=cfg(x86_kernels)");
    let is_x86 = std::env::var("CARGO_CFG_TARGET_ARCH").is_ok_and(|arch| arch == "x86_64");
    if is_x86 && std::env::var_os("CARGO_FEATURE_PORTABLE_ONLY").is_none() {
        println!("cargo::rustc-cfg=x86_kernels");
    }
}
