//! Deferred properties.

use crate::Rig;
use oriel_qml::{ObjectId, members, qt_object};

members! {
    mod control extends qt_object {
        BACKGROUND: Option<ObjectId> = "background";
    }
}

/// What is said when `user` is made, with the name of its `background` at the end.
fn made(user: &str) -> Vec<String> {
    let rig = Rig::new();
    let base = rig.engine.qt_object();
    let builder = rig.engine.define("Control", &base, control::declare);
    builder.deferred(control::BACKGROUND).register("QtQuick");
    rig.load(&format!(
        "QtObject {{
            component Part: Timer {{ Component.onCompleted: console.log('built', objectName, interval) }}
            component Button: Control {{ property int size: 3; background: Part {{ objectName: 'default'; interval: size }} }}
            component Named: Control {{ background: Part {{ id: part; objectName: 'named' }} }}
            property Component button: Button {{}}
            property var made: {user}
            property QtObject later: QtObject {{ id: later; objectName: 'later' }}
            Component.onCompleted: console.log(made.background ? made.background.objectName : 'none')
        }}"
    ));
    let mut said = rig.said();
    said.sort_by_key(|line| !line.starts_with("built"));
    said
}

#[test]
fn a_default_is_built_once_with_its_bindings() {
    assert_eq!(made("Button { size: 5 }"), ["built default 5", "default"]);
}

#[test]
fn a_replaced_default_is_never_built() {
    assert_eq!(
        made("Button { background: Part { objectName: 'own' } }"),
        ["built own 1000", "own"]
    );
    assert_eq!(
        made("Button { background: Part { id: a; objectName: 'a' } }"),
        ["built a 1000", "a"]
    );
    assert_eq!(made("Button { background: null }"), ["none"]);
    assert_eq!(made("Button { background: later }"), ["later"]);
    assert_eq!(made("button.createObject(null, { background: later })"), ["later"]);
}

#[test]
fn a_read_builds_the_default_early() {
    assert_eq!(
        made("Button { background.objectName: later.objectName }"),
        ["built later 3", "later"]
    );
}

#[test]
fn an_object_with_an_id_is_always_built() {
    assert_eq!(made("Named { background: null }"), ["built named 1000", "none"]);
}
