//! Small types of the shapes that a set of items needs, written on the public API.

use crate::Rig;
use oriel_qml::model::{Change, DelegatePool, Node};
use oriel_qml::{
    Binding, Color, Component, Engine, ObjectId, PropertyRef, Result, Signal, Type, Value,
    Vector3d, members, qt_object,
};
use std::rc::Rc;

members! {
    mod item extends qt_object {
        PARENT: Option<ObjectId> = "parent";
        DATA: Rc<Vec<Value>> = "data";
        X: f64 = "x";
        WIDTH: f64 = "width" => 10.0;
        RIGHT: f64 = "right";
        ORIGIN: Vector3d = "origin";
        BORDER_WIDTH: f64 = "border.width" => 1.0;
        BORDER_COLOR: Color = "border.color" => Color::WHITE;
        ACTION: Option<Binding> = "action";
    }
}
members! {
    mod repeater extends item {
        MODEL: Value = "model";
        DELEGATE: Option<Component> = "delegate";
    }
}
members! {
    mod changes extends qt_object {
        TARGET: Option<ObjectId> = "target";
        ACTIVE: bool = "active";
    }
}
members! {
    mod source extends qt_object { TO: f64 = "to"; }
}
members! {
    mod keys extends qt_object { PRESSED: Signal = "pressed(event)"; ACCEPTED: bool = "accepted"; }
}

fn delegates(engine: &Engine, view: ObjectId) -> Vec<ObjectId> {
    engine.state::<Vec<ObjectId>>(view).borrow().clone()
}

fn apply(engine: &Engine, view: ObjectId, change: &Change) -> Result<()> {
    let (pool, mut items) = (DelegatePool::of(engine, view), delegates(engine, view));
    match *change {
        Change::RowsInserted { first, count, .. } => {
            pool.check_room(count)?;
            for index in first..first + count {
                let adopt = |child| {
                    engine.set(child, item::PARENT, engine.get(view, item::PARENT));
                    Ok(())
                };
                items.insert(index, pool.acquire(index, adopt)?.unwrap().object);
            }
        }
        Change::RowsRemoved { first, count, .. } => {
            items.drain(first..first + count).for_each(|item| engine.destroy(item))
        }
        Change::RowsMoved { first, count, to, .. } => {
            let moved: Vec<_> = items.drain(first..first + count).collect();
            items.splice(to..to, moved);
        }
        _ => {}
    }
    engine.state::<Vec<ObjectId>>(view).replace(items);
    Ok(())
}

fn populate(engine: &Engine, view: ObjectId) {
    let apply = |engine: &Engine, view, change: &Change| {
        apply(engine, view, change).unwrap_or_else(|error| engine.warn(view, error))
    };
    let pool = DelegatePool::of(engine, view);
    pool.set_delegate(engine.get(view, repeater::DELEGATE));
    pool.set_model(&engine.get(view, repeater::MODEL), apply);
    let count = pool.row_count();
    apply(engine, view, &Change::RowsInserted { parent: Node::ROOT, first: 0, count });
}

fn toggle(engine: &Engine, object: ObjectId) {
    let saved = engine.state::<Vec<(PropertyRef, Option<Binding>, Value)>>(object);
    for (property, binding, value) in saved.take() {
        match binding {
            Some(binding) => engine.set_binding(property, binding),
            None => engine.assign(property, value).unwrap(),
        }
    }
    for (name, binding) in
        engine.custom_bindings(object).into_iter().filter(|_| engine.get(object, changes::ACTIVE))
    {
        let (target, name) =
            engine.custom_target(&name, &binding, engine.get(object, changes::TARGET)).unwrap();
        let property = engine.property(target, name).unwrap();
        saved.borrow_mut().push((property, engine.take_binding(property), engine.read(property)));
        engine.set_binding(property, binding.with_scope(target));
    }
}

/// Also gives the attached type of `Keys`.
fn rig() -> (Rig, Type) {
    let rig = Rig::new();
    let (engine, object) = (&rig.engine, &rig.engine.qt_object());
    let item = engine
        .define("Item", object, item::declare)
        .track_changes()
        .resettable(item::WIDTH)
        .enumerators([("Wide", 100)])
        .computed(item::RIGHT, |engine, item| {
            engine.get(item, item::X) + engine.get(item, item::WIDTH)
        })
        .default_property(item::DATA)
        .on_append(item::DATA, |engine, parent, child| {
            if engine.property(child, "parent").is_ok() {
                engine.set(child, item::PARENT, parent);
            }
        })
        .register("QtQuick");
    engine
        .define("Repeater", &item, repeater::declare)
        .default_property(repeater::DELEGATE)
        .on_complete(populate)
        .register("QtQuick");
    engine
        .define("Changes", object, changes::declare)
        .custom_parsed()
        .on_change(changes::ACTIVE, toggle)
        .register("QtQuick");
    engine
        .define("Jump", object, source::declare)
        .on_target(|engine, jump, target| {
            engine.connect(source::TO.of(jump), jump, move |engine, _| {
                engine.drive(target, engine.get(jump, source::TO).into()).unwrap()
            });
        })
        .register("QtQuick");
    engine
        .define("Clamp", object, source::declare)
        .on_target(|engine, clamp, target| {
            engine.intercept(target, clamp, move |engine, value| {
                engine
                    .drive(
                        target,
                        value.as_number().unwrap().min(engine.get(clamp, source::TO)).into(),
                    )
                    .unwrap()
            });
        })
        .register("QtQuick");
    let attached = engine.define("Keys", object, keys::declare).build();
    engine
        .define("Keys", object, |builder| builder)
        .attached(&attached)
        .uncreatable()
        .register("QtQuick");
    (rig, attached)
}

fn names(rig: &Rig, view: ObjectId) -> String {
    assert_eq!(rig.said(), [""; 0]);
    delegates(&rig.engine, view)
        .iter()
        .map(|&item| rig.text(item, "objectName"))
        .collect::<Vec<_>>()
        .join(" ")
}

#[test]
fn delegates_see_every_kind_of_model() {
    for (model, delegate, expected) in [
        ("3", "objectName: index + ':' + modelData + model.index", "0:00 1:11 2:22"),
        ("['a', 'b']", "objectName: modelData + root.x", "a7 b7"),
        (
            "[{ n: 1 }, { n: 2 }]",
            "required property int n; required property int index; objectName: index + ':' + n",
            "0:1 1:2",
        ),
        ("[{ n: 1 }]", "Item { id: inner; x: modelData.n } objectName: inner.x", "1"),
        (
            "ListModel { ListElement { n: 4 } }",
            "objectName: [n, model.n, modelData].join()",
            "4,4,4",
        ),
        (
            "ListModel { ListElement { x: 4; y: 1 } }",
            "required x; required property var model; objectName: x + model.y",
            "5",
        ),
    ] {
        let (rig, _) = rig();
        let view = rig
            .load(&format!("Repeater {{ id: root; x: 7; model: {model}; Item {{ {delegate} }} }}"));
        assert_eq!(names(&rig, view), expected);
        rig.engine.destroy(view);
        assert_eq!(rig.engine.object_count(), 0);
    }
}

#[test]
fn rust_feeds_a_model_and_delegates_follow() {
    let (rig, _) = rig();
    let model = rig.engine.create_list_model(None).unwrap();
    rig.engine.set_global("people", model);
    let view = rig.load("Repeater { model: people; Item { objectName: index + name; function rename() { model.name = 'z' } } }");
    let edit = |method, arguments: &[Value]| {
        rig.engine.invoke(model, method, arguments).unwrap();
        names(&rig, view)
    };
    assert_eq!(
        edit(
            "append",
            &[Value::list(["a", "b", "c"].map(|name| Value::map([("name", name.into())])))]
        ),
        "0a 1b 2c"
    );
    assert_eq!(edit("move", &[0.into(), 2.into(), 1.into()]), "0b 1c 2a");
    assert_eq!(edit("setProperty", &[1.into(), "name".into(), "d".into()]), "0b 1d 2a");
    assert_eq!(edit("remove", &[0.into()]), "0d 1a");
    let items = delegates(&rig.engine, view);
    DelegatePool::of(&rig.engine, view).set_index(items[0], 1);
    rig.engine.invoke(items[1], "rename", &[]).unwrap();
    assert_eq!(names(&rig, view), "1z 1z");
}

#[test]
fn common_bindings_never_start_javascript() {
    let (rig, _) = rig();
    let root = rig.load("Item { id: root; width: Item.Wide; Repeater { objectName: 'view'; model: 300
        Item { x: 40 + Math.floor(index / 200) * parent.width; border { width: root.border.width + 1; color: Qt.rgba(index % 7 / 7, 0, 0, 1) }
            origin.y: right; objectName: qsTr('Parcel %1').arg(index) + (index % 2 ? ' odd' : '') } } }");
    rig.engine.set(root, item::WIDTH, 200);
    let last = rig.engine.find_child(root, "Parcel 299 odd").unwrap();
    assert_eq!(
        ["x", "border.width", "border.color", "origin"].map(|name| rig.text(last, name)),
        ["240", "2", "#b60000", "QVector3D(0, 250, 0)"]
    );
    assert!(!rig.engine.has_started_javascript());
}

#[test]
fn a_huge_model_is_refused_at_once() {
    let error = rig().0.try_load("Repeater { model: 2000000000; Item {} }").unwrap_err();
    assert_eq!(crate::brief(&error), "2:1: the scene needs more objects than the limit of 2000000");
}

#[test]
fn value_sources_drive_and_interceptors_catch() {
    let (rig, _) = rig();
    let root = rig.load("Item { property real goal: 99; width: goal; Clamp on width { to: 50 } Jump on origin.x { to: goal * 2 } }");
    let state = || (rig.engine.get(root, item::WIDTH), rig.engine.get(root, item::ORIGIN).0[0]);
    assert_eq!(state(), (99.0, 198.0));
    rig.engine.set_named(root, "goal", 70).unwrap();
    assert_eq!(state(), (50.0, 140.0));
    rig.engine.set_named(root, "goal", 20).unwrap();
    assert_eq!(state(), (20.0, 40.0));
}

#[test]
fn property_changes_replace_and_restore_bindings() {
    let (rig, _) = rig();
    let root = rig.load("Item { id: root; property bool on; property alias a: a; Item { id: a; x: root.x + 1; width: 30 }
        Changes { target: a; active: root.on; x: width * 2; root.border.color: 'red' } }");
    let state = || [rig.text(root, "a.x"), rig.text(root, "border.color")];
    rig.engine.set_named(root, "on", true).unwrap();
    rig.engine.set_named(root, "x", 5).unwrap();
    assert_eq!(state(), ["60", "#ff0000"]);
    rig.engine.set_named(root, "on", false).unwrap();
    assert_eq!(state(), ["6", "#ffffff"]);
}

#[test]
fn attached_signals_carry_event_objects() {
    let (rig, keys) = rig();
    let root = rig.load("Item { id: root; Keys.onPressed: event.accepted = x === 0; property bool seen: root.Keys.accepted; action: x += 2 }");
    let (attached, event) = (
        rig.engine.existing_attached(root, &keys).unwrap(),
        rig.engine.create_object(&keys, None).unwrap(),
    );
    rig.engine.emit(attached, keys::PRESSED, &[event.into()]);
    assert!(rig.engine.get(event, keys::ACCEPTED));
    rig.engine.set(attached, keys::ACCEPTED, true);
    assert_eq!(rig.text(root, "seen"), "true");
    rig.engine.evaluate(&rig.engine.get(root, item::ACTION).unwrap()).unwrap();
    assert_eq!(rig.engine.get(root, item::X), 2.0);
}

#[test]
fn an_attached_object_can_be_a_target() {
    let (rig, keys) = rig();
    let root = rig.load(
        "Item { id: root; Connections { target: root.Keys; function onPressed() { root.x = 3 } } }",
    );
    rig.engine.emit(rig.engine.existing_attached(root, &keys).unwrap(), keys::PRESSED, &[]);
    assert_eq!(rig.engine.get(root, item::X), 3.0);
}

#[test]
fn changes_are_reported_once_with_their_bits() {
    let (rig, _) = rig();
    let root = rig.load("Item { width: 5; property color tint: 'red'; property Component c: Item {} function make() { return c.createObject(this) } }");
    let (engine, child) =
        (&rig.engine, rig.engine.invoke(root, "make", &[]).unwrap().as_object().unwrap());
    assert_eq!(engine.get(child, item::PARENT), Some(root));
    assert_eq!(engine.read(engine.declared_properties(root)[0].1).to_string(), "#ff0000");
    engine.set_binding(
        item::X.of(child),
        Binding::new(move |engine| engine.get(root, item::RIGHT).into()),
    );
    engine.take_changes(|_, _| {});
    engine.set(root, item::X, 1);
    engine.assign(item::WIDTH.of(root), Value::Undefined).unwrap();
    let mut seen = Vec::new();
    engine.take_changes(|change, _| seen.push((change.object, change.bits())));
    assert_eq!(seen, [(root, item::X.bit() | item::WIDTH.bit()), (child, item::X.bit())]);
    assert_eq!(engine.get(child, item::X), 11.0);
    assert!(!engine.has_changes() && !engine.is_set(item::WIDTH.of(root)));
}

/// `drive_animated` is only a faster way, so reads, watchers and a copy kept from the log must not tell.
#[test]
fn animated_numbers_act_as_any_others() {
    let (rig, _) = rig();
    let engine = &rig.engine;
    let mut rng = fastrand::Rng::with_seed(1);
    let mut below = |end: usize| rng.usize(..end);
    let properties = [item::X, item::WIDTH];
    let make = || rig.load("Item { x: 0; width: 0 }");
    let mut items = [make(), make()];
    let (mut expected, mut copy) = ([[0.0; 2]; 2], [[0.0; 2]; 2]);
    for step in 1..5000 {
        let (nth, side, value) = (below(2), below(2), f64::from(step));
        let property = properties[side].of(items[nth]);
        match below(12) {
            0 => engine.assign(property, value.into()).unwrap(),
            1 => engine.drive_real(property, value),
            2 => {
                let watcher = make();
                let follow = Binding::new(move |engine| engine.read(property));
                engine.set_binding(item::X.of(watcher), follow);
                engine.drive_animated(0, property, value);
                assert_eq!(engine.get(watcher, item::X), value);
                engine.destroy(watcher);
            }
            3 => {
                engine.destroy(std::mem::replace(&mut items[nth], make()));
                (expected[nth], copy[nth]) = ([0.0; 2], [0.0; 2]);
                continue;
            }
            4 => engine.drive_animated(below(4), property, value),
            _ => engine.drive_animated(2 * nth + side, property, value),
        }
        expected[nth][side] = value;
        assert_eq!(items.map(|it| properties.map(|side| engine.get(it, side))), expected);
        if below(6) == 0 {
            engine.take_changes(|change, _| {
                let Some(nth) = items.iter().position(|it| *it == change.object) else { return };
                for (kept, side) in copy[nth].iter_mut().zip(properties) {
                    if change.bits() & side.bit() != 0 {
                        let logged = change.sole_number(side.bit());
                        *kept = logged.unwrap_or_else(|| engine.get(change.object, side));
                    }
                }
            });
            assert_eq!(copy, expected, "step {step}");
        }
    }
}
