import QtQuick

TraceCase {
    name: "TapHandler"

    function tap(name, settings) {
        return `TapHandler { ${settings ?? ""}
            // Qt says twice that a grab is lost.
            property bool isCanceled
            onPressedChanged: { log("${name}", "pressed", pressed); isCanceled = isCanceled && !pressed }
            onActiveChanged: log("${name}", "active", active)
            onTapped: (point, button) => log("${name}", "tapped", point.position, button, tapCount)
            onCanceled: { if (!isCanceled) log("${name}", "canceled"); isCanceled = true }
            onLongPressed: log("${name}", "long") }`
    }
    function box(...children) { return `Item { x: 10; y: 10; width: 100; height: 100\n${children.join("\n")} }` }
    readonly property string area: `MouseArea { width: 100; height: 100
        onPressed: log("area pressed"); onClicked: log("area clicked"); onCanceled: log("area canceled") }`

    function test_grabs() {
        for (const policy of ["DragThreshold", "ReleaseWithinBounds"]) {
            const item = make(box(tap("a", `gesturePolicy: TapHandler.${policy}; onGrabChanged: (change, point) => log("grab", change, point.state)`)))
            click(20, 30)
            log("|")
            touch("p 1 20 30"); touch("r 1 20 30")
            if (policy === "DragThreshold") said("grab 1 1; a pressed true; a tapped 10,20 1 1; a pressed false; grab 2 8; |; grab 1 1; a pressed true; a tapped 10,20 0 1; a pressed false; grab 2 8")
            else said("a active true; grab 16 1; a pressed true; a tapped 10,20 1 1; a pressed false; a active false; grab 32 8; |; a active true; grab 16 1; a pressed true; a tapped 10,20 0 1; a pressed false; a active false; grab 32 8")
            item.visible = false
        }
    }
    function wander(policy) {
        const item = make(box(tap("a", "gesturePolicy: TapHandler." + policy)))
        press(20, 30); log("near"); move(25, 30); log("far"); move(60, 30); log("out"); move(150, 30)
        log("back"); move(60, 30); log("up"); release(60, 30)
        log("again"); press(20, 30); move(150, 30); release(150, 30)
        item.visible = false
    }
    function test_policies() {
        wander("DragThreshold"); said("a pressed true; near; far; a pressed false; a canceled; out; back; up; again; a pressed true; a pressed false; a canceled")
        wander("WithinBounds"); said("a active true; a pressed true; near; far; out; a pressed false; a active false; a canceled; back; up; again; a active true; a pressed true; a pressed false; a active false; a canceled")
        wander("ReleaseWithinBounds"); said("a active true; a pressed true; near; far; out; back; up; a tapped 50,20 1 1; a pressed false; a active false; again; a active true; a pressed true; a pressed false; a active false; a canceled")
        wander("DragWithinBounds"); said("a active true; a pressed true; near; far; out; a pressed false; a active false; a canceled; back; up; again; a active true; a pressed true; a pressed false; a active false; a canceled")
    }
    function test_point() {
        const item = make(box(`property alias point: h.point\nTapHandler { id: h; onTapped: log(point.position, point.pressedButtons) }`))
        const state = () => log(item.point.id, item.point.position, item.point.scenePosition, item.point.pressPosition,
            item.point.scenePressPosition, item.point.pressedButtons, item.point.modifiers)
        state(); press(20, 30, Qt.LeftButton, Qt.ShiftModifier); state(); move(22, 33); state(); release(22, 33); state()
        said("-1 0,0 0,0 0,0 0,0 0 0; 0 10,20 20,30 10,20 20,30 1 33554432; 0 12,23 22,33 10,20 20,30 1 0; 12,23 0; -1 0,0 0,0 0,0 0,0 0 0")
        touch("p 3 40 50"); state(); log(item.point.device.type, item.point.device.pointerType); touch("r 3 40 50"); state()
        said("3 30,40 40,50 30,40 40,50 0 0; 2 2; 30,40 0; -1 0,0 0,0 0,0 0,0 0 0")
    }
    function test_filters() {
        make(box(tap("right", "acceptedButtons: Qt.RightButton"), tap("control", "acceptedModifiers: Qt.ControlModifier"),
            tap("finger", "acceptedDevices: PointerDevice.TouchScreen"), tap("off", "enabled: false"),
            tap("pen", "acceptedPointerTypes: PointerDevice.Pen")))
        click(20, 30); said("")
        click(20, 30, Qt.RightButton); said("right pressed true; right tapped 10,20 2 1; right pressed false")
        click(20, 30, Qt.LeftButton, Qt.ControlModifier); said("control pressed true; control tapped 10,20 1 1; control pressed false")
        click(20, 30, Qt.LeftButton, Qt.ControlModifier | Qt.ShiftModifier); said("")
        touch("p 1 60 30"); touch("r 1 60 30"); said("finger pressed true; right pressed true; finger tapped 50,20 0 1; finger pressed false; right tapped 50,20 0 1; right pressed false")
    }
    function test_margin() {
        make(box(tap("a", "margin: 20")))
        click(125, 30); said("a pressed true; a tapped 115,20 1 1; a pressed false")
        click(135, 30); said("")
    }
    function counter(signals) {
        return make(box(`TapHandler { exclusiveSignals: ${signals}; onTapped: log("tapped", tapCount)
            onSingleTapped: log("single"); onDoubleTapped: log("double") }`))
    }
    function quickTaps(count) { for (let i = 0; i < count; ++i) { touch("p 1 20 30"); touch("r 1 20 30") } }
    function test_counting() {
        let item = counter("TapHandler.NotExclusive")
        quickTaps(3); said("tapped 1; single; tapped 2; double; tapped 3")
        touch("p 1 90 90"); touch("r 1 90 90"); said("tapped 1; single")
        item.visible = false
        for (const signals of ["TapHandler.SingleTap", "TapHandler.DoubleTap", "TapHandler.SingleTap | TapHandler.DoubleTap"]) {
            item = counter(signals)
            for (const count of [1, 2, 3]) { quickTaps(count); log("wait"); wait(600); log("|") }
            if (signals.includes("|")) said("tapped 1; wait; single; |; tapped 1; tapped 2; wait; double; |; tapped 1; tapped 2; tapped 3; wait; |")
            else if (signals.includes("Single")) said("tapped 1; single; wait; |; tapped 1; single; tapped 2; wait; |; tapped 1; single; tapped 2; tapped 3; wait; |")
            else said("tapped 1; wait; |; tapped 1; tapped 2; double; wait; |; tapped 1; tapped 2; double; tapped 3; wait; |")
            item.visible = false
        }
    }
    function test_long_press() {
        const item = make(box(`property alias held: h.timeHeld`, tap("a", "id: h; longPressThreshold: 0.2")))
        press(20, 30); wait(100); log(item.held > 0.03 && item.held < 0.2); wait(250); log("up"); release(20, 30); log(item.held)
        said("a pressed true; true; a long; up; a pressed false; -1")
    }
    function test_overlapping() {
        let item = make(box(tap("low"), `Item { width: 50; height: 50\n${tap("first")}\n${tap("second")} }`))
        click(20, 30); said("second pressed true; first pressed true; low pressed true; second tapped 10,20 1 1; second pressed false; first tapped 10,20 1 1; first pressed false; low tapped 10,20 1 1; low pressed false")
        item.visible = false
        item = make(box(tap("low"), `Item { width: 50; height: 50\n${tap("high", "gesturePolicy: TapHandler.WithinBounds")} }`))
        click(20, 30); said("high active true; high pressed true; high tapped 10,20 1 1; high pressed false; high active false")
    }
    function test_with_mouse_area() {
        let item = make(box(tap("under"), area))
        click(20, 30); said("area pressed; area clicked")
        touch("p 1 20 30"); touch("r 1 20 30"); said("area pressed; area clicked")
        item.visible = false
        item = make(box(area, `Item { width: 50; height: 50\n${tap("over")} }`))
        click(20, 30); said("over pressed true; over tapped 10,20 1 1; over pressed false")
        touch("p 1 20 30"); touch("r 1 20 30"); said("over pressed true; area pressed; area clicked; over tapped 10,20 0 1; over pressed false")
        item.visible = false
        item = make(box(area, `Item { width: 50; height: 50\n${tap("over", "gesturePolicy: TapHandler.WithinBounds")} }`))
        click(20, 30); said("over active true; over pressed true; over tapped 10,20 1 1; over pressed false; over active false")
    }
    function test_two_fingers_on_two_items() {
        make(`Item { Item { width: 50; height: 50\n${tap("a")} } Item { x: 100; width: 50; height: 50\n${tap("b")} } }`)
        touch("p 1 20 30"); touch("s 1", "p 2 120 30"); touch("r 1 20 30", "s 2"); touch("r 2 120 30")
        said("a pressed true; b pressed true; a tapped 20,30 0 1; a pressed false; b tapped 20,30 0 1; b pressed false")
    }
    function test_two_fingers_on_one_item() {
        make(box(tap("a")))
        touch("p 1 20 30"); touch("s 1", "p 2 60 30"); log("up"); touch("r 1 20 30", "s 2"); touch("r 2 60 30")
        said("a pressed true; a canceled; a pressed false; up")
    }
    function test_in_flickable() {
        for (const policy of ["DragThreshold", "ReleaseWithinBounds"]) {
            const view = make(`Flickable { width: 100; height: 100; contentHeight: 900
                Item { width: 100; height: 900\n${tap("a", "gesturePolicy: TapHandler." + policy)} } }`)
            click(50, 50)
            press(50, 90)
            for (const y of [75, 70, 40]) { wait(150); move(50, y); log(view.contentY) }
            wait(150); mouseRelease(view, 50, 40, Qt.LeftButton, 0, 150)
            if (policy === "DragThreshold") said("a pressed true; a tapped 50,50 1 1; a pressed false; a pressed true; a pressed false; a canceled; 0; 0; 30")
            else said("a active true; a pressed true; a tapped 50,50 1 1; a pressed false; a active false; a active true; a pressed true; a active false; a canceled; a pressed false; 0; 0; 30")
            view.visible = false
        }
    }
    function test_taken_away() {
        const item = make(box(`property alias handler: h`, tap("a", "id: h")))
        press(20, 30); item.handler.enabled = false; log("off"); release(20, 30); said("a pressed true; off; a tapped 10,20 1 1; a pressed false")
        item.handler.enabled = true
        const other = make(`Item { x: 150; width: 50; height: 50 }`)
        item.handler.parent = other
        click(20, 30); log("moved"); click(160, 10); said("moved; a pressed true; a tapped 10,10 1 1; a pressed false")
    }
}
