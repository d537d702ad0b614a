//! The commands that take a QML scene.

pub mod bench;
pub mod render;
pub mod run;

use std::{path::Path, time::Duration};

use anyhow::{Context, Result};
use oriel_quick::{App, Stage, WindowOptions, qml::Limits};

use crate::gpu::BackendChoice;

/// How far time moves in a frame that follows no display.
const FRAME: Duration = Duration::from_nanos(1_000_000_000u64.div_ceil(60));

pub fn new_stage() -> Stage {
    let mut limits = Limits::default();
    if crate::guard::is_lifted() {
        limits.script_time = Duration::MAX;
        (limits.script_memory, limits.step_memory) = (usize::MAX, usize::MAX);
    }
    let stage = Stage::with_limits(limits);
    #[cfg(feature = "http")]
    stage.engine().enable_http();
    #[cfg(feature = "bake")]
    stage.set_baker(|path, files| {
        let mut notes = Vec::new();
        let pack = crate::preview::bake(path, files, &mut notes);
        notes.iter().for_each(|note| eprintln!("{note}"));
        pack.map_err(|error| format!("{error:#}"))
    });
    stage
}

fn load(path: &Path) -> Result<Stage> {
    let mut stage = new_stage();
    stage.load(path)?;
    Ok(stage)
}

fn connect() -> Result<App> {
    // `App::new` turns a panic of the windowing library into an error, which is all to print.
    let hook = std::panic::take_hook();
    std::panic::set_hook(Box::new(|_| {}));
    let app = App::new();
    std::panic::set_hook(hook);
    app.context("there is no display to open a window on; `oriel render` needs none")
}

fn file_name(path: &Path) -> String {
    path.file_name().unwrap_or_default().display().to_string()
}

fn window_options(path: &Path, command: &str, backend: BackendChoice) -> WindowOptions {
    backend.tune_allocator();
    let options = WindowOptions::new(format!("{} - oriel {command}", file_name(path)));
    if backend.backend.is_some() { options.device(move || backend.device_desc()) } else { options }
}
