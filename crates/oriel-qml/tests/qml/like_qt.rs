//! Each scene in `tests/qt` must print what Qt 6.9.3 printed, which `ask_qt.py` records.

use crate::Rig;
use oriel_qml::Message;
use std::{path::Path, time::Duration};

fn check(name: &str) {
    let (rig, scene) =
        (Rig::new(), Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/qt").join(name));
    let root =
        rig.engine.load(scene.with_extension("qml")).unwrap_or_else(|error| panic!("{error}"));
    (0..60).for_each(|_| rig.engine.advance(Duration::from_millis(16)).unwrap());
    let line = |message: &Message| match message {
        Message::Console(text) => text.clone(),
        other => {
            eprintln!("{other:?}");
            "warning".into()
        }
    };
    let said: Vec<_> = rig.messages.take().iter().map(line).collect();
    let expected = std::fs::read_to_string(scene.with_extension("txt")).unwrap();
    assert_eq!(said, expected.lines().collect::<Vec<_>>());
    rig.engine.destroy(root);
    assert!(!rig.engine.is_alive(root));
}

#[test]
fn signals_and_handlers_run_in_order() {
    check("order");
}

#[test]
fn values_convert_and_print() {
    check("values");
}

#[test]
fn components_aliases_and_imports() {
    check("components");
}

#[test]
fn binding_connections_timer_and_list_model() {
    check("types");
}

#[test]
fn names_annotations_and_value_types_in_scripts() {
    check("scripts");
}

#[test]
fn handlers_conversions_dates_pragmas_and_the_qt_object() {
    check("language");
}
