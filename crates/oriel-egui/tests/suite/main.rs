//! The pixels that egui's output becomes, on every profile that draws.

mod callbacks;
#[path = "../../examples/widgets/demo.rs"]
mod demo;
mod kit;
mod meshes;
mod textures;
mod widgets;

use std::process::ExitCode;

use oriel_testkit::Suite;

fn main() -> ExitCode {
    let mut suite = Suite::new(concat!(env!("CARGO_TARGET_TMPDIR"), "/egui-suite"));
    meshes::register(&mut suite);
    textures::register(&mut suite);
    callbacks::register(&mut suite);
    widgets::register(&mut suite);
    suite.run()
}
