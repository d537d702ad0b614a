//! The tests of `oriel-quick`. Those that need no pixels run on the Null profile alone.

mod behaviour;
#[cfg(target_os = "linux")]
mod faults;
mod image_formats;
mod images;
mod input;
mod items;
mod layers;
mod layout;
mod like_qt;
mod limits;
mod locales;
mod models;
mod names;
mod ordinary;
mod particles;
mod pictures;
mod qml_tests;
mod rig;
mod scenes;
mod soak;
mod text;
mod visual;
mod wild;
mod window;
mod windows;

use std::process::ExitCode;

use oriel_testkit::{Profile, Suite};

fn main() -> ExitCode {
    if let Some(code) = locales::serve() {
        return code;
    }
    // SAFETY: no other thread has started yet.
    unsafe { std::env::set_var("LC_ALL", "en_US.UTF-8") };
    if let Some(code) = window::serve() {
        return code;
    }
    #[cfg(target_os = "linux")]
    if let Some(code) = faults::serve() {
        return code;
    }
    let mut suite = Suite::new(concat!(env!("CARGO_TARGET_TMPDIR"), "/oriel-quick"));
    suite.add(Profile::is_null, items::tests());
    suite.add(Profile::is_null, layers::tests());
    suite.add(Profile::is_null, input::tests());
    suite.add(Profile::is_null, windows::tests());
    suite.add(Profile::draws, windows::drawing_tests());
    suite.add(Profile::is_null, like_qt::tests());
    suite.add(Profile::is_null, behaviour::tests());
    suite.add(Profile::is_null, locales::tests());
    suite.add(Profile::is_null, models::tests());
    suite.add(Profile::is_null, names::tests());
    suite.add(Profile::is_null, particles::tests());
    suite.add(Profile::draws, particles::drawing_tests());
    suite.add(Profile::is_null, text::tests());
    suite.add(Profile::draws, text::drawing_tests());
    suite.add(Profile::is_null, layout::tests());
    suite.add(Profile::is_null, qml_tests::tests());
    suite.add(Profile::draws, qml_tests::drawing_tests());
    suite.add(Profile::draws, scenes::tests());
    suite.add(Profile::draws, ordinary::tests());
    suite.add(Profile::is_null, visual::tests());
    suite.add(Profile::draws, visual::drawing_tests());
    suite.add(Profile::is_null, limits::tests());
    suite.add(Profile::is_null, image_formats::tests());
    suite.add(Profile::draws, image_formats::drawing_tests());
    suite.add(Profile::is_null, images::tests());
    suite.add(Profile::is_null, pictures::tests());
    suite.add(Profile::is_null, wild::tests());
    suite.add(|_| true, wild::drawing_tests());
    suite.add_windowed(Profile::draws, window::tests());
    suite.add(|it| ["null", "vulkan"].contains(&it.name), soak::tests());
    #[cfg(target_os = "linux")]
    suite.add_windowed(|it| it.name == "vulkan", faults::tests());
    suite.run()
}
