//! Measuring and arranging.

use std::{cell::Cell, rc::Rc};

use oriel_quick::qml::{Engine, ObjectId};
use oriel_quick::{item, polish};
use oriel_testkit::{Gpu, Outcome, Test, tests};

use crate::rig::Rig;

pub fn tests() -> impl IntoIterator<Item = Test> {
    tests![
        nested_positioners_are_laid_out_once_each,
        a_height_follows_a_width_in_linear_time,
        a_layout_loop_warns_once_and_lets_the_frame_end,
        ensure_polished_finishes_one_subtree,
    ]
}

fn nested_positioners_are_laid_out_once_each(_: &Gpu) -> Outcome {
    // Each level has a child that changes, so all ask for a layout, the outermost first.
    let level = "Column { onPositioningComplete: root.layouts++; \
        Item { width: 10; height: root.side }\n";
    let mut rig = Rig::new(&format!(
        "Item {{ id: root; property int layouts; property real side: 1
            property real total: children[0].height\n{}{} }}",
        level.repeat(30),
        "}".repeat(30)
    ))?;
    rig.set("layouts", 0);
    rig.set("side", 2);
    rig.step(16)?;
    assert_eq!([rig.get("total"), rig.get("layouts")], ["60", "30"]);
    Ok(())
}

/// How often a `Stack` was measured or arranged.
type Count = Rc<Cell<u32>>;

/// A rig with `Stack`, a column that makes its children as wide as itself.
fn with_stacks(body: &str) -> Outcome<(Rig, Count)> {
    thread_local!(static COUNT: Count = Count::default());
    fn measure(engine: &Engine, stack: ObjectId) {
        COUNT.with(|it| it.set(it.get() + 1));
        let children = item::children(engine, stack).into_iter();
        let height: f64 = children.map(|it| engine.get(it, item::IMPLICIT_HEIGHT)).sum();
        engine.set(stack, item::IMPLICIT_HEIGHT, height);
        polish::request_arrange(engine, stack, arrange);
    }
    fn arrange(engine: &Engine, stack: ObjectId) {
        COUNT.with(|it| it.set(it.get() + 1));
        let mut y = 0.0;
        for child in item::children(engine, stack) {
            engine.set(child, item::WIDTH, engine.get(stack, item::WIDTH));
            engine.set(child, item::Y, y);
            y += engine.get(child, item::IMPLICIT_HEIGHT);
        }
    }
    let mut rig = Rig::empty();
    let engine = rig.engine();
    engine
        .define("Stack", &item::item_type(engine), |it| it)
        .on_change(item::WIDTH, |engine, it| polish::request_arrange(engine, it, arrange))
        .on_complete(|engine, stack| {
            for child in item::children(engine, stack) {
                engine.connect(item::IMPLICIT_HEIGHT.of(child), stack, move |engine, _| {
                    polish::request_measure(engine, stack, measure);
                });
            }
            polish::request_measure(engine, stack, measure);
        })
        .register("App");
    rig.stage.load_source(&format!("import QtQuick\nimport App\n{body}"), "stacks.qml")?;
    rig.step(0)?;
    Ok((rig, COUNT.with(Rc::clone)))
}

fn a_height_follows_a_width_in_linear_time(_: &Gpu) -> Outcome {
    let wrapped = "Item { implicitHeight: 1000 / Math.max(width, 1) }\n";
    let branch = format!("{}{}\n", format!("Stack {{ {wrapped}").repeat(10), "}".repeat(10));
    let (mut rig, count) = with_stacks(&format!("Stack {{ width: 100\n{} }}", branch.repeat(20)))?;
    assert_eq!(rig.get("implicitHeight"), "2000");
    count.set(0);
    rig.set("width", 50);
    rig.step(16)?;
    assert_eq!(rig.get("implicitHeight"), "4000");
    // Each of the 201 stacks passes its width down, is measured, and places its children.
    assert_eq!(count.get(), 3 * 201);
    assert_eq!(rig.said(), [""; 0]);
    Ok(())
}

fn a_layout_loop_warns_once_and_lets_the_frame_end(_: &Gpu) -> Outcome {
    let mut rig = Rig::new(
        "Item { id: root; property int layouts; property bool grows
            Row { id: row; onPositioningComplete: root.layouts++
                Item { height: 1; width: root.grows ? row.width + 1 : 1 } } }",
    )?;
    rig.set("layouts", 0);
    rig.set("grows", true);
    rig.step(16)?;
    assert_eq!(rig.get("layouts"), "100");
    rig.step(16)?;
    let said = rig.said();
    assert!(matches!(&said[..], [it] if it.contains("the layout of this item loops")), "{said:?}");
    rig.set("grows", false);
    rig.step(16)?;
    assert!(!rig.stage.needs_sync());
    Ok(())
}

fn ensure_polished_finishes_one_subtree(_: &Gpu) -> Outcome {
    let rig = Rig::new(
        "Item { id: root; property real side: 1
            Row { Column { Item { width: root.side; height: 1 } } }
            Row { Item { width: root.side; height: 1 } } }",
    )?;
    let (engine, rows) = (rig.engine(), item::children(rig.engine(), rig.root()));
    rig.set("side", 5);
    polish::ensure_polished(engine, rows[0]);
    assert_eq!([0, 1].map(|it| engine.get(rows[it], item::WIDTH)), [5.0, 1.0]);
    assert_eq!([0, 1].map(|it| polish::is_requested(engine, rows[it])), [false, true]);
    Ok(())
}
