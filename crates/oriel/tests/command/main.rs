//! The command as its users run it.

mod bad_input;
#[cfg(feature = "bake")]
mod bake;
mod completions;
mod desk;
mod info;
mod preview;
mod qml_tests;
mod scenes;
#[cfg(target_os = "linux")]
mod screen;
mod windows;
