import QtQuick

TraceCase {
    name: "HoverWheelPoint"

    function hover(name, settings) { return `HoverHandler { ${settings ?? ""}\nonHoveredChanged: log("${name}", hovered) }` }
    function box(x, ...children) { return `Item { x: ${x}; y: 10; width: 100; height: 100\n${children.join("\n")} }` }
    function area(name) { return `MouseArea { width: 100; height: 100; hoverEnabled: true; onContainsMouseChanged: log("${name}", containsMouse) }` }
    // The order in which objects learn of one move is not compared.
    function visit(...places) {
        for (const x of places) {
            const before = lines.length
            move(x, 50)
            lines = lines.slice(0, before).concat(x, lines.slice(before).sort())
        }
    }

    function test_hover() {
        const item = make(box(10, "property alias h: h", hover("a", "id: h; margin: 10")))
        visit(50); log(item.h.point.position, item.h.active); visit(115, 125); log(item.h.point.position); said("50; a true; 40,40 false; 115; 125; a false; 105,40")
        visit(50); press(50, 50); visit(60, 150); release(150, 50); said("50; a true; 60; 150; a false")
        visit(50); item.h.enabled = false; log("off"); visit(55); item.h.enabled = true; visit(60); said("50; a true; a false; off; 55; 60; a true")
        item.x = 150; wait(60); said("a false")
    }
    function test_hover_overlap() {
        let item = make(box(10, hover("parent"), box(0, hover("low")), box(50, hover("high"))))
        visit(20, 70, 150, 200); said("20; low true; parent true; 70; high true; low false; 150; parent false; 200; high false")
        item.visible = false
        item = make(box(10, hover("parent"), box(0, hover("low")), box(50, hover("high", "blocking: true"))))
        visit(20, 70, 150, 200); said("20; low true; parent true; 70; high true; low false; parent false; 150; 200; high false")
        item.visible = false
        item = make(box(10, hover("parent"), box(0, hover("low")), box(50, area("area"))))
        visit(20, 70, 150, 200); said("20; low true; parent true; 70; area true; low false; 150; parent false; 200; area false")
        item.visible = false
        item = make(box(10, box(0, area("area")), box(50, hover("high"))))
        visit(20, 70, 150, 200); said("20; area true; 70; area false; high true; 150; 200; high false")
    }
    function test_hover_while_an_area_is_pressed() {
        make(box(10, hover("parent"), "MouseArea { width: 50; height: 100 }"))
        visit(20); press(20, 50); visit(70, 150); said("20; parent true; 70; 150")
        release(150, 50); move(151, 50); said("parent false")
    }
    function test_wheel() {
        const item = make(box(10, `property alias h: h
            WheelHandler { id: h; onActiveChanged: log("active", active)
                onWheel: event => log("wheel", event, event.angleDelta, event.modifiers, rotation, point.position) }`))
        mouseWheel(item, 20, 30, 0, 120); mouseWheel(item, 20, 30, 0, -360); mouseWheel(item, 20, 30, 120, 0)
        wait(250); log(item.h.rotation); said("active true; wheel 20,30 0,120 0 15 20,30; wheel 20,30 0,-360 0 -30 20,30; wheel 20,30 120,0 0 -30 20,30; active false; -30")
        item.h.orientation = Qt.Horizontal; item.h.rotationScale = 2; log(item.h.rotation); item.h.rotation = 10
        mouseWheel(item, 20, 30, 120, 0); wait(250); said("-60; active true; wheel 20,30 120,0 0 40 20,30; active false")
    }
    function test_wheel_property() {
        for (const [name, around] of [["x", true], ["scale", true], ["scale", false], ["rotation", true], ["opacity", true]]) {
            const item = make(box(10, `WheelHandler { property: "${name}"; targetTransformAroundCursor: ${around} }`))
            for (const angle of [120, 240, -120]) { mouseWheel(item.parent, 40, 50, 0, angle); log(item, item.scale, item.rotation) }
            if (name === "x") said("25,10 1 0; 55,10 1 0; 55,10 1 0")
            else if (name === "rotation") said("6.73,14.84 1 15; -2.93,21.21 1 45; 2.32,18.66 1 30")
            else if (name === "opacity") said("10,10 1 0; 10,10 1 0; 10,10 1 0")
            else if (around) said("15.2,12.6 1.26 0; 30,20 2 0; 21.75,15.87 1.59 0")
            else said("10,10 1.26 0; 10,10 2 0; 10,10 1.59 0")
            item.visible = false
        }
    }
    function test_wheel_blocking() {
        const item = make(box(10, `property alias h: h; MouseArea { anchors.fill: parent; onWheel: log("area") }
            Item { anchors.fill: parent; WheelHandler { id: h; onWheel: log("handler") }
                WheelHandler { acceptedModifiers: Qt.ControlModifier; onWheel: log("control") } }`))
        mouseWheel(item, 20, 30, 0, 120); said("handler")
        mouseWheel(item, 20, 30, 0, 120, Qt.NoButton, Qt.ControlModifier); said("control; handler")
        item.h.blocking = false; mouseWheel(item, 20, 30, 0, 120); said("handler; area")
    }
    function point(name) {
        return `PointHandler { onActiveChanged: log("${name}", active, point.position); onPointChanged: if (active) log("${name} at", point.position) }`
    }
    function test_point() {
        make(box(10, `MouseArea { anchors.fill: parent; onClicked: log("clicked") }`, `Item { anchors.fill: parent\n${point("a")} }`))
        press(20, 30); move(150, 30); move(40, 30); release(40, 30); said("a true 10,20; a at 10,20; a at 140,20; a at 30,20; clicked; a false 30,20")
    }
    function test_a_point_for_each_finger() {
        make(box(10, point("a"), point("b")))
        touch("p 1 20 30"); said("b true 10,20; b at 10,20")
        touch("s 1", "p 2 60 30"); said("b at 10,20; a true 50,20; a at 50,20")
        touch("m 1 20 50", "m 2 60 70"); said("b at 10,40; a at 50,60")
        touch("r 1 20 50", "s 2"); touch("r 2 60 70"); said("b false 10,40; a at 50,60; a false 50,60")
    }
}
