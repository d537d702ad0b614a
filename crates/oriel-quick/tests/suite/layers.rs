//! The crate's imports run one way: platform, types, core.

use std::{fs, path::Path};

use oriel_quick::Stage;
use oriel_quick::input::{Button, Event};
use oriel_testkit::{Gpu, Outcome, Test, tests};

// Here nothing but the public API is in reach.
#[path = "../../src/types/quick/handlers/mod.rs"]
mod handlers;

pub fn tests() -> impl IntoIterator<Item = Test> {
    tests![lower_layers_import_no_higher_one, the_handlers_work_from_outside_the_crate]
}

/// The lines of code below a folder of `src` that have any of these texts.
fn mentions(folder: &Path, texts: &[&str]) -> Vec<String> {
    let mut found = Vec::new();
    for path in fs::read_dir(folder).unwrap().map(|it| it.unwrap().path()) {
        if path.is_dir() {
            found.extend(mentions(&path, texts));
        } else if path.extension().is_some_and(|it| it == "rs") {
            let source = fs::read_to_string(&path).unwrap();
            let code = source.lines().filter(|line| !line.trim_start().starts_with("//"));
            let lines = code.filter(|line| texts.iter().any(|text| line.contains(text)));
            found.extend(lines.map(|line| format!("{}: {line}", path.display())));
        }
    }
    found
}

fn lower_layers_import_no_higher_one(_: &Gpu) -> Outcome {
    let source = Path::new(env!("CARGO_MANIFEST_DIR")).join("src");
    assert!(!mentions(&source.join("platform"), &["winit::"]).is_empty());
    assert_eq!(mentions(&source.join("types"), &["platform::", "winit::"]), [""; 0]);
    let higher = ["types::", "platform::", "winit::", "Stage", "MODULE", "test::", "images::"];
    assert_eq!(mentions(&source.join("core"), &higher), [""; 0]);
    Ok(())
}

fn the_handlers_work_from_outside_the_crate(_: &Gpu) -> Outcome {
    let mut stage = Stage::new();
    handlers::register(stage.engine(), "Outside");
    let source = "import QtQuick; import Outside as O
        Item { width: 50; height: 50; property alias taps: tap.tapCount; O.TapHandler { id: tap } }";
    let root = stage.load_source(source, "outside.qml")?;
    stage.send(Event::PointerMoved([5.0, 5.0]));
    stage.send(Event::PointerPressed(Button::Left));
    stage.send(Event::PointerReleased(Button::Left));
    assert_eq!(stage.engine().get_named(root, "taps")?, 1.into());
    Ok(())
}
