//! The input hooks, as a type of a program's own sees them.

use oriel_quick::input::{self, Accepts, Button, Buttons, Event, EventPoint, Filter, FocusReason};
use oriel_quick::input::{GrabTransition, InputHooks, InputMethodEvent, InputMethodQuery, Key};
use oriel_quick::input::{KeyEvent, PointState, PointerEvent, Response, TouchPoint};
use oriel_quick::qml::{Engine, Error, ObjectId, Rect, members, qt_object};
use oriel_quick::{item, window};
use oriel_testkit::{Gpu, Outcome, Test, tests};
use proptest::prelude::*;
use proptest::test_runner::{Config, RngAlgorithm, TestRng, TestRunner};

use crate::rig::Rig;

pub fn tests() -> impl IntoIterator<Item = Test> {
    tests![
        an_item_gets_only_its_own_fingers,
        an_ancestor_filters_and_takes_over,
        a_grab_ends_when_its_item_goes,
        focus_has_reasons_and_an_input_method,
        a_handler_on_the_overlay_sees_each_press,
        a_handler_shows_its_cursor,
        random_input_leaves_nothing_pressed,
    ]
}

members! {
    mod probe extends item {
        TOUCH: bool = "touch";
        FILTERS: bool = "filters";
        STEALS: bool = "steals";
    }
}

/// Says what it gets, as warnings.
struct Probe;

fn say(engine: &Engine, object: ObjectId, text: String) {
    let name = engine.get(object, qt_object::OBJECT_NAME);
    engine.warn(object, Error::new(format!("<{name} {text}")));
}

fn points(event: &PointerEvent) -> String {
    let points = event.points().iter().map(|it| format!("{}:{:?}", it.id, it.state));
    points.collect::<Vec<_>>().join(",")
}

impl InputHooks for Probe {
    fn accepts(&self, engine: &Engine, item: ObjectId) -> Accepts {
        let accepts = Accepts::buttons(Buttons::LEFT).touch(engine.get(item, probe::TOUCH));
        accepts.filtering_children(engine.get(item, probe::FILTERS))
    }

    fn pointer(&self, engine: &Engine, object: ObjectId, event: &PointerEvent) -> Response {
        say(engine, object, points(event));
        Response::accepted_if(item::is_item(engine, object))
    }

    fn filter(&self, engine: &Engine, item: ObjectId, _: ObjectId, event: &PointerEvent) -> Filter {
        say(engine, item, format!("filters {}", points(event)));
        let steals = engine.get(item, probe::STEALS) && event.point().grab(engine, item);
        if steals { Filter::Intercept } else { Filter::Pass }
    }

    fn grab_changed(
        &self,
        engine: &Engine,
        item: ObjectId,
        change: GrabTransition,
        _: &EventPoint,
    ) {
        if change == GrabTransition::CancelGrabExclusive {
            say(engine, item, "canceled".into());
        }
    }

    fn key(&self, engine: &Engine, item: ObjectId, event: &KeyEvent) -> Response {
        if !event.key.is("Tab") {
            say(engine, item, format!("key {}", event.key.text()));
        }
        Response::Ignored
    }

    fn focus_changed(&self, engine: &Engine, item: ObjectId, has: bool, reason: FocusReason) {
        say(engine, item, format!("focus {has} {reason:?}"));
    }

    fn input_method_query(&self, _: &Engine, _: ObjectId) -> Option<InputMethodQuery> {
        Some(InputMethodQuery::new(Rect([1.0, 2.0, 1.0, 10.0])))
    }

    fn input_method(&self, engine: &Engine, item: ObjectId, event: &InputMethodEvent) {
        say(engine, item, format!("[{}]{}", event.preedit, event.commit));
    }
}

fn with_probes(body: &str) -> Outcome<Rig> {
    let mut rig = Rig::empty();
    let builder = rig.engine().define("Probe", &item::item_type(rig.engine()), probe::declare);
    input::with_hooks(builder, Probe).register("QtQuick");
    rig.stage.load_source(&format!("import QtQuick\n{body}"), "probes.qml")?;
    Ok(rig)
}

fn heard(rig: &Rig) -> String {
    let said = rig.said();
    said.iter().map(|it| it.rsplit('<').next().unwrap()).collect::<Vec<_>>().join("; ")
}

fn touch(rig: &Rig, changes: &[(i32, PointState, f64)]) -> String {
    let points = changes.iter().map(|&(id, state, x)| TouchPoint::new(id, state, [x, 5.0]));
    rig.stage.send(Event::Touch(points.collect()));
    heard(rig)
}

fn press_at(rig: &Rig, x: f64) {
    rig.stage.send(Event::PointerMoved([x, 5.0]));
    rig.stage.send(Event::PointerPressed(Button::Left));
}

fn an_item_gets_only_its_own_fingers(_: &Gpu) -> Outcome {
    use PointState::*;
    let rig = with_probes(
        "Row { Probe { objectName: 'a'; width: 50; height: 50; touch: true }
            Probe { objectName: 'b'; width: 50; height: 50; touch: true } }",
    )?;
    assert_eq!(touch(&rig, &[(7, Pressed, 10.0), (8, Pressed, 60.0)]), "b 8:Pressed; a 7:Pressed");
    assert_eq!(touch(&rig, &[(9, Pressed, 20.0)]), "a 7:Stationary,9:Pressed");
    assert_eq!(touch(&rig, &[(7, Updated, 70.0)]), "a 7:Updated,9:Stationary");
    assert_eq!(touch(&rig, &[(8, Released, 60.0), (5, Updated, 1.0)]), "b 8:Released");
    assert_eq!(touch(&rig, &[(9, Pressed, 60.0)]), "a canceled; b 9:Pressed");
    assert!(rig.stage.send(Event::TouchCanceled));
    assert_eq!(heard(&rig), "a canceled; b canceled");
    Ok(())
}

fn an_ancestor_filters_and_takes_over(_: &Gpu) -> Outcome {
    let rig = with_probes(
        "Probe { objectName: 'outer'; width: 50; height: 50; filters: true
            Probe { objectName: 'middle'; anchors.fill: parent; filters: true
                Probe { objectName: 'inner'; anchors.fill: parent } } }",
    )?;
    press_at(&rig, 5.0);
    assert_eq!(heard(&rig), "middle filters 0:Pressed; outer filters 0:Pressed; inner 0:Pressed");
    rig.set("steals", true);
    rig.stage.send(Event::PointerMoved([9.0, 5.0]));
    assert_eq!(heard(&rig), "middle filters 0:Updated; outer filters 0:Updated; inner canceled");
    rig.stage.send(Event::PointerReleased(Button::Left));
    assert_eq!(heard(&rig), "outer 0:Released");
    Ok(())
}

fn a_grab_ends_when_its_item_goes(_: &Gpu) -> Outcome {
    for change in ["it.visible = false", "it.enabled = false", "it.parent = other.contentItem"] {
        let mut rig = with_probes(&format!(
            "Item {{ Probe {{ id: it; objectName: 'a'; width: 50; height: 50 }} Window {{ id: other }}
                function change() {{ {change} }} }}"
        ))?;
        press_at(&rig, 5.0);
        rig.call("change");
        rig.step(16)?;
        assert!(!rig.stage.send(Event::PointerReleased(Button::Left)));
        assert_eq!(heard(&rig), "a 0:Pressed; a canceled", "{change}");
    }
    Ok(())
}

fn focus_has_reasons_and_an_input_method(_: &Gpu) -> Outcome {
    let rig = with_probes(
        "Item { Probe { id: a; objectName: 'a'; activeFocusOnTab: true }
            Probe { objectName: 'b'; activeFocusOnTab: true }
            function click() { a.forceActiveFocus(Qt.MouseFocusReason) } }",
    )?;
    assert!(!rig.stage.send(Event::InputMethod(InputMethodEvent::commit("lost"))));
    rig.call("click");
    rig.stage.send(Event::KeyPressed(Key::named("Tab")));
    assert_eq!(heard(&rig), "a focus true Mouse; a focus false Tab; b focus true Tab");
    rig.stage.send(Event::InputMethod(InputMethodEvent::preedit("ni", Some(2..2))));
    rig.stage.send(Event::InputMethod(InputMethodEvent::commit("に")));
    rig.stage.send(Event::KeyPressed(Key::typing("x")));
    assert_eq!(heard(&rig), "b [ni]; b []に; b key x");
    rig.stage.send(Event::ActiveChanged(false));
    rig.stage.send(Event::ActiveChanged(true));
    assert_eq!(heard(&rig), "b focus false ActiveWindow; b focus true ActiveWindow");
    Ok(())
}

fn a_handler_on_the_overlay_sees_each_press(_: &Gpu) -> Outcome {
    let rig = with_probes("Probe { objectName: 'root'; width: 50; height: 40; z: 1000 }")?;
    let engine = rig.engine();
    let overlay = window::overlay(engine, rig.stage.main_window()).unwrap();
    let of_type =
        input::with_hooks(engine.define("Spy", &engine.qt_object(), |it| it), Probe).build();
    let spy = engine.create_object(&of_type, Some(overlay))?;
    engine.set(spy, qt_object::OBJECT_NAME, "spy");
    input::attach_handler(engine, spy, Some(overlay));
    rig.stage.resize([80.0, 60.0]);
    assert_eq!(item::size(engine, overlay), [80.0, 60.0]);
    press_at(&rig, 70.0);
    assert_eq!(heard(&rig), "spy 0:Pressed; root 0:Pressed");
    Ok(())
}

fn a_handler_shows_its_cursor(_: &Gpu) -> Outcome {
    let rig = Rig::new(
        "Item { width: 99; height: 99
            Item { width: 50; height: 50; HoverHandler { cursorShape: Qt.OpenHandCursor }
                DragHandler { cursorShape: Qt.ClosedHandCursor } } }",
    )?;
    let shape_at = |x| {
        rig.stage.send(Event::PointerMoved([x, 5.0]));
        rig.stage.cursor_shape()
    };
    assert_eq!([shape_at(70.0), shape_at(5.0)], [0, 17]);
    rig.stage.send(Event::PointerPressed(Button::Left));
    assert_eq!([shape_at(6.0), shape_at(30.0)], [17, 18]);
    rig.stage.send(Event::PointerReleased(Button::Left));
    assert_eq!([rig.stage.cursor_shape(), shape_at(5.0)], [17, 0]);
    Ok(())
}

/// Handlers, areas and flickables that overlap, and that hide, move and destroy each other.
const CROWD: &str = "Item { id: root; width: 100; height: 100
    property var all: []
    function busy() { return all.filter(it => it && (it.pressed || it.active || it.dragging)).length }
    function meddle() {
        const it = all[++turn * 7 % all.length], item = it?.parent
        if (!item || item === root) return
        switch (turn % 9) { case 0: item.visible = !item.visible; break; case 3: it.enabled = !it.enabled; break
            case 5: if (turn % 4 == 0) item.destroy(); break; case 7: item.parent = root }
    }
    property int turn
    component Tile: Item { width: 60; height: 60
        TapHandler { id: a; gesturePolicy: root.turn % 4; onTapped: root.meddle() }
        DragHandler { id: b; onActiveChanged: root.meddle(); xAxis.minimum: 0; xAxis.maximum: 50; yAxis.enabled: false }
        PinchHandler { id: c; target: null; onUpdated: root.meddle() } PointHandler { id: d }
        HoverHandler { onHoveredChanged: root.meddle() }
        MouseArea { id: e; width: 30; height: 60; hoverEnabled: true; onPressed: root.meddle(); drag.filterChildren: true }
        Component.onCompleted: root.all.push(a, b, c, d, e) }
    Flickable { id: f; anchors.fill: parent; contentHeight: 300; pressDelay: 40
        Item { Tile {} Tile { x: 30; y: 30; Tile { y: 20 } } }
        Flickable { id: g; y: 60; width: 100; height: 40; contentWidth: 300; Item { Tile {} } } }
    Component.onCompleted: all.push(f, g) }";

fn random_input_leaves_nothing_pressed(_: &Gpu) -> Outcome {
    let step = (0..12, 0..3, -10.0..110.0, -10.0..110.0, 0..60u64);
    let config = Config { cases: 40, failure_persistence: None, ..Config::default() };
    let mut runner =
        TestRunner::new_with_rng(config, TestRng::deterministic_rng(RngAlgorithm::ChaCha));
    let result = runner.run(&proptest::collection::vec(step, 60), |steps| {
        let mut rig = Rig::new(CROWD).unwrap();
        for (kind, id, x, y, time) in steps {
            let button = if id == 2 { Button::Right } else { Button::Left };
            let finger = |state| Event::Touch(vec![TouchPoint::new(id, state, [x, y])]);
            rig.stage.send(match kind {
                0..3 => Event::PointerMoved([x, y]),
                3 => Event::PointerPressed(button),
                4 => Event::PointerReleased(button),
                5 => Event::Wheel([0.0, x]),
                6 | 7 => finger(PointState::Pressed),
                8 => finger(PointState::Released),
                _ => finger(PointState::Updated),
            });
            rig.step(time).unwrap();
        }
        for button in [Button::Left, Button::Right] {
            rig.stage.send(Event::PointerReleased(button));
        }
        let fingers = (0..3).map(|id| TouchPoint::new(id, PointState::Released, [0.0; 2]));
        rig.stage.send(Event::Touch(fingers.collect()));
        rig.step(100).unwrap();
        prop_assert_eq!(rig.call("busy"), "0");
        prop_assert_eq!(rig.said(), [""; 0]);
        Ok(())
    });
    result.unwrap();
    Ok(())
}
