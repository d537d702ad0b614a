import QtQuick

TraceCase {
    id: root
    name: "Windows"

    readonly property string second: `Item { property alias window: w; property alias area: area; property alias box: box
        Item { id: box; width: 20; height: 20; property var home: Window.window }
        Window { id: w; x: 400; y: 50; width: 120; height: 80
            onVisibleChanged: log("visible", visible); onClosing: log("closing")
            MouseArea { id: area; anchors.fill: parent; focus: true; onClicked: mouse => log("clicked", mouse)
                Keys.onPressed: event => log("key", event.text) } } }`

    function test_a_second_window_starts_hidden() {
        const it = make(second)
        log(it.window.visible, it.window.visibility, it.area.visible, it.area.Window.window === it.window,
            it.box.home === root.Window.window, it.window.transientParent === root.Window.window)
        said("false 0 true true true true")
        it.window.show(); log(it.window.visibility); it.window.hide(); log(it.window.visibility)
        it.window.visible = true; log(it.window.close(), it.window.visible)
        said("visible true; 2; visible false; 0; visible true; closing; visible false; true false")
    }
    function test_each_window_has_its_own_pointer() {
        const it = make(second), main = make(`MouseArea { width: 120; height: 80; onPressedChanged: log("main", pressed) }`)
        it.window.show(); waitForRendering(it.area)
        mouseClick(it.area, 30, 20); mouseClick(main, 30, 20)
        said("visible true; clicked 30,20; main true; main false")
    }
    function test_the_active_window_has_the_focus() {
        const it = make(second), main = make(`Item { Keys.onPressed: event => log("main key", event.text) }`)
        main.forceActiveFocus(); root.Window.window.requestActivate(); tryCompare(main, "activeFocus", true)
        const state = () => log(main.focus, main.activeFocus, it.area.focus, it.area.activeFocus, it.window.activeFocusItem === it.area)
        state(); keyClick("a")
        it.window.show(); it.window.requestActivate(); tryCompare(it.area, "activeFocus", true)
        state(); keyClick("b")
        root.Window.window.requestActivate(); tryCompare(main, "activeFocus", true)
        state(); keyClick("c")
        said("true true true false false; main key a; visible true; true false true true true; key b; true true true false false; main key c")
    }
    function test_an_item_moves_between_windows() {
        const it = make(second)
        it.window.show(); waitForRendering(it.area); lines = []
        it.box.parent = it.area; log(it.box.home === it.window, it.box.Window.width)
        it.window.width = 150; tryCompare(it.area, "width", 150); log(it.box.Window.width)
        it.box.parent = null; log(it.box.home, it.box.Window.width, it.box.Window.active)
        it.box.parent = it; log(it.box.home === root.Window.window)
        said("true 120; 150; null 0 false; true")
    }
    function test_a_window_from_a_component() {
        const window = make(`Window { width: 40; height: 30; visibility: Window.Windowed; property int frames; onFrameSwapped: ++frames }`)
        tryVerify(() => window.frames > 0)
        log(window.visible, window.contentItem.width, window.contentItem.Window.contentItem === window.contentItem)
        said("true 40 true")
    }
}
