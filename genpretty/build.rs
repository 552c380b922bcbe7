//! Finds out whether the compiler's std has what the newest impls of `Pretty` need.

use std::env;
use std::process::Command;

fn main() {
    println!("cargo::rerun-if-changed=build.rs");
    println!("cargo::rustc-check-cfg=cfg(has_rust_1_95)");
    if minor_version().is_none_or(|minor| minor >= 95) {
        println!("cargo::rustc-cfg=has_rust_1_95");
    }
}

/// The 85 of `rustc 1.85.0`.
fn minor_version() -> Option<u32> {
    let output = Command::new(env::var_os("RUSTC")?).arg("--version").output().ok()?;
    String::from_utf8(output.stdout).ok()?.split('.').nth(1)?.parse().ok()
}
