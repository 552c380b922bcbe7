//! Finds out what the compiler and the target have.

use std::env;
use std::process::Command;

fn main() {
    println!("cargo::rerun-if-changed=build.rs");
    println!("cargo::rustc-check-cfg=cfg(has_rust_1_95, has_corosensei)");
    // Its std has what the newest impls of `Pretty` need.
    if minor_version().is_none_or(|minor| minor >= 95) {
        println!("cargo::rustc-cfg=has_rust_1_95");
    }
    if has_corosensei() {
        println!("cargo::rustc-cfg=has_corosensei");
    }
}

/// The 85 of `rustc 1.85.0`.
fn minor_version() -> Option<u32> {
    let output = Command::new(env::var_os("RUSTC")?).arg("--version").output().ok()?;
    String::from_utf8(output.stdout).ok()?.split('.').nth(1)?.parse().ok()
}

/// Whether `Cargo.toml` gives the target corosensei, and not stacker.
fn has_corosensei() -> bool {
    let target = |key| env::var(format!("CARGO_CFG_TARGET_{key}")).unwrap_or_default();
    let arch = target("ARCH");
    match &*target("OS") {
        "linux" | "android" => matches!(&*arch, "x86" | "x86_64" | "arm" | "aarch64" | "riscv64"),
        "macos" | "ios" => matches!(&*arch, "x86_64" | "aarch64"),
        "windows" => matches!(&*arch, "x86" | "x86_64"),
        _ => false,
    }
}
