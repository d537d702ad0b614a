//! What a recording of Qt cannot show: gestures that depend on real time, costs, and bad input.

use oriel_quick::input::{Event, Key, Modifiers};
use oriel_testkit::{Gpu, Outcome, Test, tests};

use crate::{like_qt::play, rig::Rig};

pub fn tests() -> impl IntoIterator<Item = Test> {
    tests![
        a_held_press_is_no_click,
        a_flickable_steals_a_drag_and_coasts,
        a_drag_past_the_end_springs_back,
        nested_flickables_share_by_direction,
        a_flicked_list_snaps_to_a_row,
        hover_follows_items_that_move,
        keys_carry_text_and_modifiers,
        a_list_makes_only_the_delegates_that_it_shows,
        a_list_reuses_delegates,
        delegates_may_edit_their_model,
        random_edits_keep_a_list_in_step,
        layouts_and_animations_need_no_javascript_and_come_to_rest,
        a_frame_animation_counts_frames,
        an_animation_can_stand_for_a_handler,
        mistakes_are_named,
        wild_numbers_do_no_harm,
    ]
}

fn steps(rig: &mut Rig, steps: &str) -> Outcome {
    steps.split(", ").try_for_each(|step| play(rig, step))
}

fn number(rig: &Rig, name: &str) -> f64 {
    rig.get(name).parse().unwrap()
}

/// Upwards at 1,000 pixels a second, for 50 pixels after the threshold.
const SWIPE: &str = "move 50 90, press, move 50 78, move 50 75, wait 10, move 50 65, wait 20, move 50 45, wait 20, move 50 25";

fn a_held_press_is_no_click(_: &Gpu) -> Outcome {
    let mut rig = Rig::new(
        "MouseArea { width: 99; height: 99; onClicked: console.log('click')
            onPressAndHold: console.log('hold', mouse.wasHeld) }",
    )?;
    steps(&mut rig, "move 5 5, press, wait 500, release, press, wait 790")?;
    assert_eq!(rig.said(), ["click"]);
    steps(&mut rig, "wait 10, release")?;
    assert_eq!(rig.said(), ["hold true"]);
    Ok(())
}

fn a_flickable_steals_a_drag_and_coasts(_: &Gpu) -> Outcome {
    let mut rig = Rig::new(
        "Flickable { width: 100; height: 100; contentHeight: 2000; property alias area: area
            onMovementEnded: console.log('ended')
            MouseArea { id: area; anchors.fill: parent
                onClicked: console.log('click'); onCanceled: console.log('canceled') } }",
    )?;
    steps(&mut rig, SWIPE)?;
    assert_eq!(
        [rig.get("contentY"), rig.get("dragging"), rig.get("area.pressed")],
        ["50", "true", "false"]
    );
    steps(&mut rig, "release, wait 1500")?;
    // The mean of the smoothed speeds of three moves, as `qt/flicks.qml` shows for Qt.
    let speed: f64 = (700.0 + 910.0 + 973.0) / 3.0;
    assert_eq!(number(&rig, "contentY"), (50.0 + speed * speed / 3000.0).round());
    assert_eq!(rig.said(), ["canceled", "ended"]);
    assert!(!rig.stage.is_animating());

    // A press stops a flick, and is no click.
    steps(&mut rig, &format!("{SWIPE}, release, wait 100, press, release"))?;
    assert_eq!(rig.said(), ["canceled", "ended"]);
    let stopped_at = rig.get("contentY");
    rig.set("area.preventStealing", true);
    steps(&mut rig, &format!("wait 500, {SWIPE}, release, wait 100"))?;
    assert_eq!((rig.get("contentY"), rig.said()), (stopped_at, vec!["click".into()]));
    Ok(())
}

fn a_drag_past_the_end_springs_back(_: &Gpu) -> Outcome {
    let mut rig = Rig::new("Flickable { width: 100; height: 100; contentHeight: 200 }")?;
    let pull = "move 50 10, press, move 50 25, move 50 30, move 50 90, wait 200";
    steps(&mut rig, pull)?;
    assert_eq!([rig.get("contentY"), rig.get("verticalOvershoot")], ["-30", "-30"]);
    steps(&mut rig, &format!("release, wait 400, {SWIPE}, release, wait 80"))?;
    assert!(number(&rig, "contentY") > 100.0);
    steps(&mut rig, "wait 700")?;
    assert_eq!([rig.get("contentY"), rig.get("moving")], ["100", "false"]);
    rig.set("contentY", 0);
    rig.set("boundsBehavior", 0);
    steps(&mut rig, pull)?;
    assert_eq!([rig.get("contentY"), rig.get("dragging")], ["0", "false"]);
    Ok(())
}

fn nested_flickables_share_by_direction(_: &Gpu) -> Outcome {
    let mut rig = Rig::new(
        "Flickable { width: 100; height: 100; contentHeight: 900; property alias inner: inner
            Flickable { id: inner; width: 100; height: 900; contentWidth: 900 } }",
    )?;
    steps(&mut rig, &format!("{SWIPE}, wait 200, release"))?;
    steps(
        &mut rig,
        "move 90 50, press, move 75 50, move 70 50, move 40 20, wait 200, release, wheel -1, wait 400",
    )?;
    assert_eq!([rig.get("contentY"), rig.get("inner.contentX")], ["122", "30"]);
    Ok(())
}

fn a_flicked_list_snaps_to_a_row(_: &Gpu) -> Outcome {
    let mut rig = Rig::new(
        "ListView { width: 100; height: 100; model: 100; snapMode: ListView.SnapToItem
            delegate: Item { width: 100; height: 70 } }",
    )?;
    steps(&mut rig, &format!("{SWIPE}, release, wait 2000"))?;
    assert_eq!(rig.get("contentY"), "280");
    rig.set("snapMode", 2);
    rig.set("highlightRangeMode", 2);
    steps(&mut rig, &format!("{SWIPE}, release, wait 2000"))?;
    assert_eq!([rig.get("contentY"), rig.get("currentIndex")], ["350", "5"]);
    Ok(())
}

fn hover_follows_items_that_move(_: &Gpu) -> Outcome {
    let mut rig = Rig::new(
        "Item { width: 99; height: 99; property alias area: area
            MouseArea { id: area; x: 50; width: 20; height: 20; hoverEnabled: true; cursorShape: Qt.PointingHandCursor } }",
    )?;
    let seen = |rig: &Rig| (rig.get("area.containsMouse") == "true", rig.stage.cursor_shape());
    steps(&mut rig, "move 10 10")?;
    assert_eq!(seen(&rig), (false, 0));
    rig.set("area.x", 0);
    rig.step(16)?;
    assert_eq!(seen(&rig), (true, 13));
    rig.stage.send(Event::PointerLeft);
    assert!(!seen(&rig).0);
    Ok(())
}

fn keys_carry_text_and_modifiers(_: &Gpu) -> Outcome {
    let rig = Rig::new(
        "Item { focus: true; Keys.onBacktabPressed: console.log('back')
            Keys.onPressed: console.log(event.key === Qt.Key_Q, event.text, event.modifiers === Qt.ShiftModifier, event.isAutoRepeat) }",
    )?;
    rig.stage.send(Event::ModifiersChanged(Modifiers::SHIFT));
    assert!(!rig.stage.send(Event::KeyPressed(Key::typing("q").repeated(true))));
    assert!(rig.stage.send(Event::KeyPressed(Key::named("Tab"))));
    assert_eq!(rig.said(), ["true q true true", "back"]);
    Ok(())
}

fn a_list_makes_only_the_delegates_that_it_shows(_: &Gpu) -> Outcome {
    let mut rig = Rig::new(
        "ListView { id: list; width: 100; height: 95; model: 2000000000; cacheBuffer: 0; property int made
            delegate: Item { height: 10; Component.onCompleted: ++list.made } }",
    )?;
    assert_eq!(rig.get("made"), "10");
    let objects = rig.engine().object_count();
    for row in 0..100 {
        rig.set("contentY", 1e9 + 2.0 + f64::from(row) * 10.0);
        rig.step(16)?;
    }
    assert_eq!(rig.get("made"), "119");
    rig.set("currentIndex", -1);
    rig.step(16)?;
    assert_eq!(rig.engine().object_count(), objects);
    Ok(())
}

fn a_list_reuses_delegates(_: &Gpu) -> Outcome {
    let mut rig = Rig::new(
        "ListView { id: list; width: 100; height: 95; model: 500; cacheBuffer: 0; reuseItems: true
            property int made; property int reused
            function top() { return itemAt(1, contentY).objectName }
            delegate: Item { width: 9; height: 10; objectName: index
                Component.onCompleted: ++list.made; ListView.onReused: ++list.reused } }",
    )?;
    for row in 1..=100 {
        rig.set("contentY", row * 10 + 2);
        rig.step(16)?;
    }
    assert_eq!([rig.call("top"), rig.get("made"), rig.get("reused")], ["100", "12", "98"]);
    Ok(())
}

fn delegates_may_edit_their_model(_: &Gpu) -> Outcome {
    for view in ["Repeater", "ListView"] {
        let mut rig = Rig::new(&format!(
            "Item {{ id: root; width: 99; height: 99; property alias view: view
                function names() {{ return Array.from({{ length: view.count }}, (_, i) => (view.itemAtIndex ?? view.itemAt)(i).objectName) }}
                {view} {{ id: view; width: 99; height: 99; model: ListModel {{ id: rows; ListElement {{ n: 0 }} }}
                    delegate: MouseArea {{ width: 99; height: 10; objectName: index + ':' + n
                        Component.onCompleted: if (n < 3) rows.insert(0, {{ n: n + 1 }})
                        onClicked: {{ rows.remove(index); console.log(root.width, n) }} }} }} }}"
        ))?;
        assert_eq!(rig.call("names"), "0:3,1:2,2:1,3:0", "{view}");
        steps(&mut rig, "move 5 5, press, release, wait 10")?;
        assert_eq!((rig.get("view.count"), rig.said().len()), ("3".into(), 1), "{view}");
    }
    Ok(())
}

fn random_edits_keep_a_list_in_step(_: &Gpu) -> Outcome {
    let mut rig = Rig::new(
        "ListView { width: 50; height: 100; spacing: 1; cacheBuffer: 20; model: ListModel { id: rows }
            delegate: Item { width: 50; height: 10 + n % 23; property int row: index; property int value: n }
            property int seed: 7
            function random(end) { seed = seed * 16807 % 2147483647; return seed % end }
            function edit() {
                for (let edits = 1 + random(3); edits > 0; --edits) {
                    const at = random(rows.count || 1), some = 1 + random(Math.min(4, rows.count - at) || 1)
                    switch (rows.count ? random(8) : 0) {
                    case 0: case 1: rows.insert(at, Array.from({ length: 1 + random(6) }, () => ({ n: random(999) }))); break
                    case 2: case 3: rows.remove(at, some); break
                    case 4: rows.move(at, random(rows.count - some + 1), some); break
                    case 5: positionViewAtIndex(at, random(5)); break
                    case 6: currentIndex = at; break
                    case 7: reuseItems = !reuseItems
                    }
                }
            }
            function fault() {
                if (count !== rows.count || count && currentItem.row !== currentIndex) return 'count or current row'
                let row = indexAt(1, contentY)
                if (row < 0) row = indexAt(1, contentY + 1)
                for (let y = itemAtIndex(row)?.y ?? contentY; count && row < count && y < contentY + height; ++row) {
                    const item = itemAtIndex(row)
                    if (item?.row !== row || item.value !== rows.get(row).n || Math.abs(item.y - y) > 1e-6) return 'row ' + row
                    y += item.height + spacing
                }
                return 'none'
            } }",
    )?;
    for round in 0..300 {
        rig.call("edit");
        rig.step(16)?;
        assert_eq!((rig.call("fault"), rig.said()), ("none".into(), vec![]), "round {round}");
    }
    Ok(())
}

fn layouts_and_animations_need_no_javascript_and_come_to_rest(_: &Gpu) -> Outcome {
    let mut rig = Rig::new(
        "Item { id: root; width: 200; height: 200; property alias grid: grid
            Grid { id: grid; anchors.centerIn: parent; Repeater { model: 8
                Item { width: 5; height: 5; NumberAnimation on width { to: 10; duration: 50; easing.type: Easing.OutBack } } } }
            ListView { anchors.fill: parent; model: 99; delegate: Item { width: ListView.view.width; height: 20 } }
            states: State { when: grid.width === 40; PropertyChanges { grid.opacity: 0.5 } }
            transitions: Transition { NumberAnimation { property: 'opacity'; duration: 50 } } }",
    )?;
    assert!(rig.stage.is_animating());
    steps(&mut rig, "wait 120")?;
    assert_eq!([rig.get("grid.x"), rig.get("grid.opacity")], ["80", "0.5"]);
    assert!(!rig.engine().has_started_javascript());
    assert!(!rig.stage.is_animating() && !rig.stage.needs_sync());
    assert_eq!(rig.engine().time_to_next_task(), None);
    Ok(())
}

fn a_frame_animation_counts_frames(_: &Gpu) -> Outcome {
    let mut rig = Rig::new(
        "Item { FrameAnimation { running: true
            onTriggered: if (currentFrame === 4) { console.log(elapsedTime, frameTime); stop() } } }",
    )?;
    (0..6).try_for_each(|_| rig.step(250))?;
    assert_eq!(rig.said(), ["1 0.25"]);
    assert!(!rig.stage.is_animating());
    Ok(())
}

/// Qt does the same, but adds a warning.
fn an_animation_can_stand_for_a_handler(_: &Gpu) -> Outcome {
    let mut rig = Rig::new(
        "MouseArea { id: area; width: 99; height: 99
            onClicked: NumberAnimation { target: area; property: 'z'; to: 10; duration: 100 } }",
    )?;
    steps(&mut rig, "wait 50, move 5 5, press, release, wait 50")?;
    assert_eq!((rig.get("z"), rig.said()), ("5".into(), vec![]));
    Ok(())
}

fn mistakes_are_named(_: &Gpu) -> Outcome {
    for (body, expected) in [
        ("Row { Item { width: 1; height: 1; anchors.left: parent.left } }", "so Row does nothing"),
        ("Item { anchors.left: 5 }", "an anchor must be a line of an item"),
        (
            "Item { id: a; anchors.left: b.right } Item { id: b; width: 5; anchors.left: a.right }",
            "the anchors of this item loop",
        ),
        ("Repeater { model: 2; QtObject {} }", "a delegate must be an Item, not QtObject"),
        ("ListView { model: 2; delegate: QtObject {} }", "a delegate must be an Item"),
        ("Loader { source: 'https://example.invalid/A.qml' }", "is not a local .qml file"),
        (
            "NumberAnimation { target: root; property: 'widht'; to: 1; running: true }",
            "did you mean \"width\"",
        ),
        ("SequentialAnimation { PauseAnimation { running: true } }", "not in a group"),
        (
            "ParallelAnimation { id: g; Component.onCompleted: { animations = [g, g]; x.start() } }
             ParallelAnimation { id: x; animations: [g] }",
            "inside itself",
        ),
        (
            "states: State { when: true; PropertyChanges { root.activeFocus: true } }",
            "read-only property",
        ),
        ("states: State { when: root.x === 0; PropertyChanges { root.x: 1 } }", "loop"),
        ("Repeater { model: 2000000000; Item {} }", "more objects than the limit"),
        ("Component.onCompleted: grabToImage(1)", "the first argument must be a function"),
        ("Rectangle { gradient: 'Dawn' }", "Dawn is neither a Gradient nor a preset"),
    ] {
        let mut rig = Rig::empty();
        let source = format!("import QtQuick\nItem {{ id: root; {body} }}");
        let said = match rig.stage.load_source(&source, "test.qml") {
            Ok(_) => rig.step(0).map(|()| rig.said())?.join("\n"),
            Err(error) => error.to_string(),
        };
        assert!(said.contains(expected) && said.contains("test.qml:"), "{body}\n{said}");
    }
    Ok(())
}

fn wild_numbers_do_no_harm(_: &Gpu) -> Outcome {
    let mut rig = Rig::new(
        "Item { id: root; width: 99; height: 99; property real n: 1
            Grid { columns: n; rows: -n; spacing: n; padding: n; Repeater { model: 3; Item { width: n; height: 4 } } }
            Flow { width: n; spacing: n; Item { width: n; height: n; anchors.margins: n } }
            Item { x: n; y: n; Behavior on x { SpringAnimation { spring: n; mass: n; modulus: n; velocity: n } }
                Behavior on y { SmoothedAnimation { velocity: n; maximumEasingTime: n } }
                NumberAnimation on z { to: n; loops: n; easing { type: n; period: n; amplitude: n } } }
            ListView { id: list; anchors.fill: parent; model: 50; spacing: n; contentY: n; currentIndex: n; topMargin: n
                cacheBuffer: n; flickDeceleration: n; maximumFlickVelocity: n; preferredHighlightEnd: n
                highlightRangeMode: ListView.StrictlyEnforceRange; highlight: Item {}
                delegate: MouseArea { width: 99; height: n; drag { target: list; minimumY: n; maximumY: -n } } } }",
    )?;
    for n in [f64::NAN, f64::INFINITY, -1e300, -7.0, 0.0, 2e9, 1e300, 20.0] {
        rig.set("n", n);
        steps(&mut rig, &format!("{SWIPE}, release, wheel 1, wait 20"))?;
    }
    assert!(rig.engine().object_count() < 500);
    Ok(())
}
