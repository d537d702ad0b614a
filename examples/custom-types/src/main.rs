//! Three QML types written in Rust: a model, a view, and an item that takes pointer and key events.
//!
//! Run it with `cargo run -p custom-types-example`.

mod scroll_track;
mod swatches;
#[cfg(test)]
mod tests;
mod tile_view;

use oriel_quick::{App, Result, Stage, WindowOptions};

/// The name that QML imports.
const MODULE: &str = "CustomTypes";

fn load() -> Result<Stage> {
    let mut stage = Stage::new();
    swatches::register(stage.engine());
    tile_view::register(stage.engine());
    scroll_track::register(stage.engine());
    stage.load_source(include_str!("Main.qml"), "Main.qml")?;
    Ok(stage)
}

fn main() -> Result<()> {
    App::new()?.run(load()?, WindowOptions::new("Custom types"))?;
    Ok(())
}
