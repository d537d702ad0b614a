//! Code that uses all of the last release's public API. It is compiled and never run.
//!
//! An error here means that a change breaks the builds of users, so mend the change. The folder
//! `release` is never edited: `scripts/check-api` knows its checksum.

// A new warning, such as a deprecation, fails the build of a user who denies warnings.
#![deny(warnings)]
#![allow(clippy::all, dead_code, unused_imports)]

#[rustfmt::skip]
#[path = "../release/doc_examples.rs"]
#[allow(unused, reason = "rustdoc allows it too")]
mod doc_examples;
#[rustfmt::skip]
#[path = "../release/examples/mod.rs"]
mod examples;
#[rustfmt::skip]
#[path = "../release/manual/mod.rs"]
#[allow(unused, reason = "rustdoc allows it too")]
mod manual;
#[rustfmt::skip]
#[path = "../release/signatures/mod.rs"]
#[allow(unreachable_patterns, reason = "a struct has only one pattern")]
mod signatures;

// The manual's code calls these helpers of its tests. Only their types matter here.
extern crate self as oriel_manual;

fn enter_folder() {}

fn validated(desc: oriel_rhi::DeviceDesc) -> oriel_rhi::DeviceDesc {
    desc
}

fn read(_: &oriel_rhi::Device, _: &oriel_rhi::Texture) -> oriel_rhi::Result<oriel_testkit::Image> {
    unreachable!("the manual's code is never run here")
}

mod screen {
    pub(crate) fn window() -> oriel_testkit::TestWindow {
        unreachable!("the manual's code is never run here")
    }

    pub(crate) fn end_once_drawn() {}
}
