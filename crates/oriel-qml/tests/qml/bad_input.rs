//! Mistakes get a place and a cause, and runaway scenes hit a limit.

use crate::{Rig, brief};
use oriel_qml::Limits;
use proptest::prelude::*;
use proptest::sample::{Index, select};
use proptest::test_runner::RngSeed;
use std::time::Duration;

#[test]
fn mistakes_are_placed_and_explained() {
    for (text, expected) in [
        ("import QtQuik\nQtObject {}", "2:8: unknown module \"QtQuik\"; did you mean \"QtQuick\"?"),
        (
            "import \"nowhere\"\nQtObject {}",
            "2:8: cannot import \"nowhere\": there is no such file",
        ),
        ("Timr {}", "2:1: unknown type \"Timr\"; did you mean \"Timer\"?"),
        (
            "Timer { intervall: 3 }",
            "2:9: unknown Timer property \"intervall\"; did you mean \"interval\"?",
        ),
        (
            "Timer { onTrigered: stop() }",
            "2:9: unknown Timer property \"onTrigered\"; did you mean \"onTriggered\"?",
        ),
        ("Timer { property strin s }", "2:18: unknown type \"strin\"; did you mean \"string\"?"),
        ("Timer { interval: 'long' }", "2:19: cannot assign \"long\" to a property of type int"),
        ("Timer { interval: 1; interval: 2 }", "2:22: \"interval\" is set twice"),
        ("Timer { interval 3 }", "2:18: syntax error: expected \":\", found \"3\""),
        ("Timer { interval: (3 }", "2:22: syntax error: expected \")\""),
        ("Timer { interval: 3 + }", "2:23: syntax error: expected an expression"),
        ("Timer { objectName: 'a }", "2:21: syntax error: this string is never closed"),
        ("Timer {", "2:8: syntax error: expected \"}\", found the end of the file"),
        ("Timer { onTriggered: {\n  let = = 3 } }", "3:9: SyntaxError"),
        ("Timer { Timer {} }", "2:9: Timer has no default property"),
        ("ListModel { count: 3 }", "2:13: cannot assign to the read-only property \"count\""),
        ("Timer { id: a; property var o: Timer { id: a } }", "2:44: the id \"a\" is used twice"),
        (
            "Timer { id: root; property alias a: rot.x }",
            "2:28: unknown id \"rot\"; did you mean \"root\"?",
        ),
        (
            "Timer { id: t; property alias a: t.runing }",
            "2:25: unknown Timer property \"runing\"; did you mean \"running\"?",
        ),
        ("Timer { id: t; property alias a: t.b; property alias b: t.a }", "2:25: the alias to"),
        ("Timer { required property int n }", "2:1: the required property \"n\" is not set"),
        (
            "Timer { property Timer t: QtObject {} }",
            "2:27: cannot assign QtObject to a property of type Timer",
        ),
        ("Timer { Timer on interval {} }", "2:9: Timer cannot be used with \"on\""),
        (
            "Timer { component A: Timer { property var a: A {} } property var a: A {} }",
            "2:46: A is instantiated recursively",
        ),
    ] {
        let rig = Rig::new();
        let error = rig.try_load(text).expect_err(text);
        assert!(brief(&error).starts_with(expected), "{text}\n{error}");
        assert!(error.file().unwrap().ends_with("scene.qml"));
        assert_eq!(rig.engine.object_count(), 0, "{text}");
    }
}

#[test]
fn runaway_scenes_hit_a_named_limit() {
    let deep =
        format!("{}null{}", "QtObject { property var o: ".repeat(10_000), "}".repeat(10_000));
    let diamond = |it| {
        let next = it + 1;
        format!(
            "property real b{it}: a{it} + 1; property real c{it}: a{it} + 2; property real a{next}: b{it} + c{it}; "
        )
    };
    let diamonds: String = (0..40).map(diamond).collect();
    let diamonds =
        format!("Timer {{ property real a0; {diamonds} Component.onCompleted: a0 = 1 }}");
    let derived =
        |it| format!("component T{}: T{it} {{}} property Component c{it}: T{it} {{}} ", it + 1);
    let derived = format!(
        "Timer {{ component T0: Timer {{}} {} }}",
        (0..1100).map(derived).collect::<String>()
    );
    let slow =
        "property int pN: { const end = Date.now() + 40; while (Date.now() < end); return 1 } ";
    let slow: String = (0..500).map(|it| slow.replace('N', &it.to_string())).collect();
    for (text, cause) in [
        (&*diamonds, "time limit"),
        (&derived, "nested deeper than the limit of 1024"),
        (&format!("Timer {{ {slow} }}"), "time limit"),
        (&format!("Timer {{ {} {{}} }}", "a".repeat(300)), "limit of 256 bytes"),
        ("Timer { running: /(a+)+$/.test('a'.repeat(50) + 'b') }", "time limit"),
        ("Timer { Component.onCompleted: new Promise(() => { for (;;); }) }", "time limit"),
        (&*deep, "nested deeper than the limit of 128"),
        ("Timer { interval: { while (true) {} } }", "time limit"),
        (
            "Timer { function spin() { for (;;) try { for (;;); } catch (e) {} } Component.onCompleted: spin() }",
            "time limit",
        ),
        (
            "Timer { Component.onCompleted: { const all = []; for (;;) all.push(new ArrayBuffer(1 << 20)) } }",
            "more memory than the limit of 16 MiB",
        ),
        (
            "Timer { property Component c: Timer {} Component.onCompleted: { for (;;) c.createObject(this) } }",
            "more objects than the limit of 62 at a time",
        ),
    ] {
        let mut limits = Limits::default();
        (limits.objects, limits.script_memory) = (500, 16 << 20);
        if cause == "time limit" {
            limits.script_time = Duration::from_millis(100);
        }
        let rig = Rig::with_limits(limits);
        let error = rig.try_load(text).unwrap_err();
        assert!(error.message().contains(cause) && error.line() == 2, "{error}");
        assert_eq!(rig.text(rig.load("Timer { interval: 3 }"), "interval"), "3");
    }
}

#[test]
fn memory_outside_javascript_is_limited_too() {
    let mut limits = Limits::default();
    limits.step_memory = 100 << 20;
    let text = "Timer { property Component c: Timer {}
        Component.onCompleted: { const objectName = 'x'.repeat(1e7); for (let i = 0; i < 60; i++) c.createObject(this, { objectName }) } }";
    let error = Rig::with_limits(limits).try_load(text).unwrap_err();
    assert!(error.message().ends_with("more memory than the limit of 100 MiB"), "{error}");
}

#[test]
fn waiting_is_no_part_of_the_time() {
    let mut limits = Limits::default();
    limits.script_time = Duration::from_millis(100);
    let rig = Rig::with_limits(limits);
    rig.engine.on_message(|_| std::thread::sleep(Duration::from_millis(100)));
    let root = rig.load("Timer { interval: { for (let i = 0; i < 3; i++) print(); for (let i = 0; i < 3e4; i++); return 7 } }");
    assert_eq!(rig.text(root, "interval"), "7");
}

#[test]
fn endless_recursion_never_overflows_the_stack() {
    for text in [
        "Timer { function f() { return f() + 1 } interval: f() }",
        "Timer { onIntervalChanged: interval++; Component.onCompleted: interval++ }",
        "Timer { signal s; Component.onCompleted: { s.connect(s); s() } }",
        "Timer { property Component c: Timer { Component.onCompleted: c.createObject(this) } Component.onCompleted: c.createObject(this) }",
        &format!("Timer {{ interval: {}1{} }}", "(".repeat(50_000), ")".repeat(50_000)),
    ] {
        let rig = Rig::new();
        let complaint = rig
            .try_load(text)
            .err()
            .map_or_else(|| rig.said().join("\n"), |error| error.to_string());
        assert!(
            complaint.contains("stack") || complaint.contains("recursi"),
            "{text:.90}: {complaint}"
        );
    }
}

#[test]
fn a_tree_within_the_nesting_limit_loads() {
    let rig = Rig::new();
    let root =
        rig.load(&format!("{}null{}", "QtObject { property var o: ".repeat(128), "}".repeat(128)));
    assert_eq!(rig.engine.object_count(), 128);
    rig.engine.destroy(root);
    assert_eq!(rig.engine.object_count(), 0);
}

#[test]
fn scripts_have_no_files_or_network() {
    let rig = Rig::new();
    let root = rig.load("Timer { property var kinds: [typeof XMLHttpRequest, typeof fetch, typeof require, typeof std, typeof os, typeof host]
        property string refusal: Qt.createComponent('Cargo.toml').errorString() }");
    assert_eq!(rig.text(root, "kinds"), ["undefined"; 6].join(","));
    assert!(rig.text(root, "refusal").ends_with("is not a local .qml file"));
}

const SAMPLES: [&str; 3] = [
    include_str!("../qt/order.qml"),
    include_str!("../qt/types.qml"),
    include_str!("../qt/parts/Card.qml"),
];

#[test]
fn truncated_files_are_refused_with_a_line() {
    let rig = Rig::new();
    for source in SAMPLES {
        for cut in (0..source.trim_end().len()).step_by(7) {
            let error = rig.engine.load_source(&source[..cut], "scene.qml").unwrap_err();
            assert!(error.line() > 0, "{error}");
        }
    }
    assert_eq!(rig.engine.object_count(), 0);
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn damaged_files_load_or_are_refused_with_a_line(
        source in select(&SAMPLES[..]),
        edits in prop::collection::vec((any::<Index>(), 0..5usize, "[ -~\n]{0,2}|é| as | on |function"), 1..4),
    ) {
        let (rig, mut text) = (Rig::new(), Vec::from_iter(source.chars()));
        for (at, length, new) in edits {
            let at = at.index(text.len() - length);
            text.splice(at..at + length, new.chars());
        }
        match rig.engine.load_source(&String::from_iter(text), "tests/qt/scene.qml") {
            Ok(root) => rig.engine.destroy(root),
            Err(error) => prop_assert!(error.line() > 0, "{error}"),
        }
    }
}
