//! Has `include_pack!` and `include_structs!` find what the release's baker made.

fn main() {
    println!("cargo::rustc-env=OUT_DIR={}/release/manual", env!("CARGO_MANIFEST_DIR"));
    println!("cargo::rerun-if-changed=build.rs");
}
