//! Value types that a program registers, and lazy properties.

use crate::Rig;
use oriel_qml::{Typed, Value, ValueType, ValueTypeBuilder, members, qt_object};
use std::{cell::Cell, rc::Rc};

#[derive(Clone, Debug, Default, PartialEq)]
struct Dash {
    length: f64,
}

impl ValueType for Dash {
    const NAME: &'static str = "dash";
    fn describe(builder: ValueTypeBuilder<Self>) -> ValueTypeBuilder<Self> {
        builder.member("length", |it| it.length, |it, length| it.length = length)
    }
}

#[derive(Clone, Debug, Default, PartialEq)]
struct Pen {
    width: Option<i32>,
    name: Rc<str>,
    dash: Dash,
}

impl ValueType for Pen {
    const NAME: &'static str = "pen";
    fn describe(builder: ValueTypeBuilder<Self>) -> ValueTypeBuilder<Self> {
        builder
            .member("width", |it| it.width.unwrap_or(1), |it, width| it.width = Some(width))
            .reset("width", |it| it.width = None)
            .member("name", |it| it.name.clone(), |it, name| it.name = name)
            .member("dash", |it| it.dash.clone(), |it, dash| it.dash = dash)
            .readonly_member("isThick", |it| it.width > Some(4))
            .convert_from(|value| Some(Pen { name: value.as_str()?.into(), ..Pen::default() }))
    }
}

members! {
    mod line extends qt_object {
        PEN: Pen = "pen";
        TEXT: Rc<str> = "text";
        LENGTH: i32 = "length";
    }
}

fn rig() -> Rig {
    let rig = Rig::new();
    rig.engine.register_value_type::<Pen>();
    rig.engine.define("Line", &rig.engine.qt_object(), line::declare).register("QtQuick");
    rig
}

#[test]
fn members_have_bindings_of_their_own() {
    let rig = rig();
    let root = rig.load(
        "Line { property int n: 2; pen.width: n * 2; pen.name: 'ink'; pen.dash.length: n + 0.5
            property bool thick: pen.isThick; property int changes; onPenChanged: changes++
            function rename() { pen.name = 'lead' } function reset() { pen.width = undefined } }",
    );
    let pen = |width, name: &str, length| Pen { width, name: name.into(), dash: Dash { length } };
    assert_eq!(rig.engine.get(root, line::PEN), pen(Some(4), "ink", 2.5));
    rig.engine.set_named(root, "changes", 0).unwrap();
    rig.engine.invoke(root, "rename", &[]).unwrap();
    rig.engine.set_named(root, "n", 3).unwrap();
    assert_eq!(rig.engine.get(root, line::PEN), pen(Some(6), "lead", 3.5));
    assert_eq!([rig.text(root, "thick"), rig.text(root, "changes")], ["true", "3"]);
    rig.engine.invoke(root, "reset", &[]).unwrap();
    assert_eq!(rig.engine.get(root, line::PEN).width, None);
    // A whole value ends the bindings of the members.
    rig.engine.set_named(root, "pen", pen(None, "new", 0.0)).unwrap();
    rig.engine.set_named(root, "n", 9).unwrap();
    assert_eq!(rig.engine.get(root, line::PEN), pen(None, "new", 0.0));
    assert_eq!(rig.said(), [""; 0]);
}

#[test]
fn whole_values_are_copied_and_converted() {
    let rig = rig();
    let root = rig.load(
        "Line { pen: 'ink'; property pen copy: pen; property pen viaScript: [pen][0]
            property pen literal: ({ width: 3, dash: { length: 2 }, other: 1 })
            property alias same: inner.pen; same.width: 7; property Line inner: Line { id: inner } }",
    );
    let pen = |name| Pen::from_value(&rig.engine.get_named(root, name).unwrap());
    rig.engine.set_named(root, "pen.dash.length", 4).unwrap();
    let expected = Pen { width: None, name: "ink".into(), dash: Dash { length: 4.0 } };
    assert_eq!([pen("copy"), pen("viaScript")], [expected.clone(), expected]);
    assert_eq!(rig.text(root, "literal"), "pen(3, , dash(2), false)");
    assert_eq!(pen("inner.pen").width, Some(7));
    let refusal = |name, value: Value| rig.engine.set_named(root, name, value).unwrap_err();
    assert_eq!(refusal("pen", 5.into()).message(), "cannot assign 5 to a property of type pen");
    assert!(refusal("pen.isThick", true.into()).message().contains("read-only"));
    assert!(rig.try_load("Line { pen.width: 'wide' }").is_err());
    assert_eq!(rig.said(), [""; 0]);
}

#[test]
fn a_filter_sees_writes_of_members() {
    let rig = Rig::new();
    rig.engine
        .define("Line", &rig.engine.qt_object(), line::declare)
        .filtered(line::PEN, |_, _, pen| Pen { width: pen.width.min(Some(5)), ..pen })
        .register("QtQuick");
    assert_eq!(rig.text(rig.load("Line { pen.width: 9 }"), "pen.width"), "5");
}

#[test]
fn a_lazy_property_is_worked_out_when_it_is_read() {
    let (rig, runs) = (Rig::new(), Rc::new(Cell::new(0)));
    let counted = runs.clone();
    rig.engine
        .define("Line", &rig.engine.qt_object(), line::declare)
        .lazy(line::LENGTH)
        .on_change(line::TEXT, |engine, line| engine.invalidate(line))
        .on_refresh(move |engine, line| {
            counted.set(counted.get() + 1);
            engine.set(line, line::LENGTH, engine.get(line, line::TEXT).len() as i32);
        })
        .register("QtQuick");
    let root = rig.load("Line { text: 'a'; function twice() { return length * 2 } }");
    rig.engine.set(root, line::TEXT, "abc");
    assert_eq!((&*rig.engine.get(root, line::TEXT), runs.get()), ("abc", 0));
    assert_eq!([rig.engine.get(root, line::LENGTH), rig.engine.get(root, line::LENGTH)], [3, 3]);
    rig.engine.set(root, line::TEXT, "abcd");
    assert_eq!((rig.engine.invoke(root, "twice", &[]).unwrap(), runs.get()), (8.into(), 2));
}
