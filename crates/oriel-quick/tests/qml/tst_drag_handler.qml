import QtQuick

TraceCase {
    name: "DragHandler"

    function puck(settings, children) {
        return `Item { id: puck; x: 10; y: 10; width: 100; height: 100; property alias handler: h
            DragHandler { id: h; ${settings ?? ""}
                onActiveChanged: log("active", active); onCanceled: log("canceled") }
            ${children ?? ""} }`
    }
    function along(item, ...points) {
        for (const [x, y] of points) { move(x, y); log(item) }
    }
    readonly property string area: `MouseArea { width: 100; height: 100
        onPressed: log("area pressed"); onClicked: log("area clicked"); onCanceled: log("area canceled") }`

    function test_mouse() {
        const item = make(puck(`onGrabChanged: change => log("grab", change)
            onTranslationChanged: delta => log("by", delta, activeTranslation, persistentTranslation)`)), h = item.handler
        press(50, 50); along(item, [55, 50], [60, 50], [65, 52], [80, 70])
        log(h.centroid.position, h.centroid.pressPosition, h.centroid.sceneGrabPosition, h.xAxis.activeValue, h.translation)
        release(80, 70); log(item, h.activeTranslation, h.persistentTranslation, h.xAxis.activeValue, h.centroid.position)
        said("grab 1; 10,10; 10,10; grab 16; active true; 25,12; by 30,20 30,20 30,20; 40,30; 40,40 40,40 65,52 30 30,20; active false; grab 32; grab 2; 40,30 0,0 30,20 0 0,0")
        press(80, 70); along(item, [100, 70], [110, 70]); release(110, 70)
        said("grab 1; grab 16; active true; 60,30; by 30,0 30,0 60,20; 70,30; active false; grab 32; grab 2")
    }
    function test_finger() {
        const item = make(puck())
        touch("p 1 50 50")
        for (const x of [55, 65, 80]) { touch(`m 1 ${x} 50`); log(item) }
        touch("r 1 80 50"); said("10,10; active true; 25,10; 40,10; active false")
    }
    function test_axes() {
        const item = make(puck(`yAxis.enabled: false; xAxis { minimum: 0; maximum: 40; onActiveValueChanged: delta => log("x by", delta) }`))
        press(50, 50); along(item, [50, 80], [65, 80], [90, 80], [150, 20], [5, 20]); release(5, 20)
        said("10,10; 10,10; active true; 40,10; x by 100; 40,10; x by -145; 0,10; active false")
    }
    function test_threshold() {
        const item = make(puck(`dragThreshold: 0`))
        press(50, 50); along(item, [51, 50], [53, 50]); release(53, 50); said("active true; 11,10; 13,10; active false")
    }
    function test_no_target() {
        const item = make(puck(`target: null`))
        press(50, 50); along(item, [70, 50], [90, 50]); log(item.handler.translation); release(90, 50); said("active true; 10,10; 10,10; 40,0; active false")
    }
    function test_other_target() {
        for (const mode of ["SnapAuto", "NoSnap", "SnapIfPressedOutsideTarget", "SnapAlways"]) {
            const item = make(puck(`target: knob; snapMode: DragHandler.${mode}`, `property alias knob: knob\nItem { id: knob; width: 20; height: 20 }`))
            press(15, 15); along(item.knob, [35, 15], [40, 15]); release(40, 15)
            press(90, 90); along(item.knob, [70, 90], [60, 90]); release(60, 90)
            if (mode === "SnapAuto") said("active true; 20,0; 25,0; active false; active true; 50,70; 40,70; active false")
            else if (mode === "NoSnap") said("active true; 20,0; 25,0; active false; active true; 5,0; -5,0; active false")
            else if (mode === "SnapAlways") said("active true; 15,-5; 20,-5; active false; active true; 50,70; 40,70; active false")
            else said("active true; 20,0; 25,0; active false; active true; 50,70; 40,70; active false")
            item.visible = false
        }
    }
    function test_turned_parent() {
        const item = make(`Item { width: 200; height: 200; rotation: 90; scale: 2\n${puck()} }`).children[0]
        press(150, 50); along(item, [170, 50], [190, 70]); log(item.handler.translation); release(190, 70); said("10,10; active true; 20,-10; 0,0; active false")
    }
    function test_takes_over_from_a_child() {
        let item = make(puck("", area))
        click(50, 50); press(50, 50); along(item, [70, 50], [90, 50]); release(90, 50); said("area pressed; area clicked; area pressed; area canceled; active true; 30,10; 50,10; active false")
        item.visible = false
        item = make(puck("", area.replace("{", "{ preventStealing: true;")))
        press(50, 50); along(item, [70, 50], [90, 50]); release(90, 50); said("area pressed; 10,10; 10,10; area clicked")
        item.visible = false
        item = make(puck("grabPermissions: PointerHandler.TakeOverForbidden", area))
        press(50, 50); along(item, [70, 50], [90, 50]); release(90, 50); said("area pressed; 10,10; 10,10; area clicked")
    }
    function test_over_an_area() {
        const item = make(`Item { ${area}\n${puck()} }`).children[1]
        click(50, 50); said("")
        touch("p 1 50 50"); touch("r 1 50 50"); said("area pressed; area clicked")
    }
    function test_with_tap_handler() {
        const item = make(puck("", `TapHandler { gesturePolicy: TapHandler.ReleaseWithinBounds; onTapped: log("tapped"); onPressedChanged: log("pressed", pressed) }`))
        click(50, 50); press(50, 50); along(item, [70, 50], [90, 50]); release(90, 50); said("pressed true; tapped; pressed false; pressed true; pressed false; active true; 30,10; 50,10; active false")
    }
    function test_nested() {
        const outer = make(`Item { width: 200; height: 200; DragHandler { onActiveChanged: log("outer", active) }\n${puck()} }`), item = outer.children[0]
        press(50, 50); along(item, [70, 50], [90, 50]); release(90, 50); log(outer); said("active true; 30,10; 50,10; active false; 0,0")
    }
    function test_in_flickable() {
        const view = make(`Flickable { width: 200; height: 200; contentHeight: 900\n${puck()} }`), item = view.contentItem.children[0]
        press(50, 100); along(item, [50, 85], [50, 80], [50, 60]); release(50, 60); log(view.contentY); said("active true; 10,-5; 10,-10; 10,-30; active false; 0")
        touch("p 1 50 50")
        for (const y of [65, 70, 90]) { touch(`m 1 50 ${y}`); log(item) }
        touch("r 1 50 90"); log(view.contentY); said("active true; 10,-15; 10,-10; 10,10; active false; 0")
        item.handler.yAxis.enabled = false
        press(50, 100); along(item, [50, 85], [50, 80], [50, 60]); log(view.contentY); mouseRelease(view, 50, 60, Qt.LeftButton, 0, 200); said("10,10; 10,10; 10,10; 20")
    }
    function test_two_items_at_once() {
        const both = make(`Item { Item { width: 50; height: 50; DragHandler {} } Item { x: 100; width: 50; height: 50; DragHandler {} } }`)
        touch("p 1 20 20"); touch("s 1", "p 2 120 20")
        for (const step of [20, 40]) { touch(`m 1 20 ${20 + step}`, `m 2 ${120 + step} 20`); log(...both.children) }
        touch("r 1 20 60", "s 2"); touch("m 2 170 20"); log(...both.children); touch("r 2 170 20")
        said("0,20 120,0; 0,40 140,0; 0,40 150,0")
    }
    function test_two_fingers() {
        const item = make(puck("minimumPointCount: 2; maximumPointCount: 2"))
        touch("p 1 20 20"); touch("m 1 20 50"); log(item); touch("s 1", "p 2 60 50")
        for (const y of [70, 90]) { touch(`m 1 20 ${y}`, `m 2 60 ${y}`); log(item, item.handler.centroid.scenePosition) }
        touch("r 1 20 90", "s 2"); touch("m 2 60 120"); log(item); touch("r 2 60 120")
        said("10,10; active true; 10,30 40,70; 10,50 40,90; active false; 10,50")
    }
}
