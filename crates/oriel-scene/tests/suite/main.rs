//! The scene graph's tests. Each runs on every backend, as `docs/testing.md` explains.

mod kit;
mod naive;

mod bandwidth;
mod clips;
mod counts;
mod debugging;
#[cfg(target_os = "linux")]
mod faults;
mod frames;
mod hdr;
mod images;
mod layers;
mod materials;
mod misuse;
mod native;
mod qt;
mod random;
mod soak;
mod text;
mod wild;

use std::process::ExitCode;

use oriel_testkit::Suite;

fn main() -> ExitCode {
    let mut suite = Suite::new(concat!(env!("CARGO_TARGET_TMPDIR"), "/scene-suite"));
    random::register(&mut suite);
    clips::register(&mut suite);
    counts::register(&mut suite);
    debugging::register(&mut suite);
    #[cfg(target_os = "linux")]
    faults::register(&mut suite);
    frames::register(&mut suite);
    bandwidth::register(&mut suite);
    hdr::register(&mut suite);
    images::register(&mut suite);
    layers::register(&mut suite);
    materials::register(&mut suite);
    misuse::register(&mut suite);
    native::register(&mut suite);
    qt::register(&mut suite);
    soak::register(&mut suite);
    text::register(&mut suite);
    wild::register(&mut suite);
    suite.run()
}
