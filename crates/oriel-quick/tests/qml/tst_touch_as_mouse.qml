import QtQuick

TraceCase {
    name: "TouchAsMouse"

    function area(name, settings) {
        return `MouseArea { width: 100; height: 100; ${settings ?? ""}
            onPressed: mouse => log("${name} pressed", mouse, mouse.button, mouse.source); onCanceled: log("${name} canceled")
            onPositionChanged: mouse => log("${name} at", mouse, mouse.buttons); onClicked: log("${name} clicked") }`
    }

    function test_one_finger() {
        const item = make(area("a"))
        touch("p 4 20 30"); touch("m 4 25 40"); touch("r 4 25 40"); log(item.containsMouse)
        said("a pressed 20,30 1 2; a at 25,40 1; a clicked; false")
    }
    function test_a_second_finger_is_no_mouse() {
        make(`Item { ${area("a")}\n${area("b", "x: 100")} }`)
        touch("p 1 20 30"); touch("s 1", "p 2 120 30"); touch("s 1", "r 2 120 30"); touch("r 1 20 30")
        touch("p 2 120 30"); touch("r 2 120 30")
        said("a pressed 20,30 1 2; a clicked; b pressed 20,30 1 2; b clicked")
    }
    function test_two_flickables_at_once() {
        const view = `Flickable { width: 100; height: 200; contentHeight: 900 }`, row = make(`Row { ${view}\n${view} }`)
        touch("p 1 50 150"); touch("s 1", "p 2 150 150")
        for (const y of [135, 130, 100]) touch(`m 1 50 ${y}`, `m 2 150 ${2 * y - 150}`)
        log(row.children[0].contentY, row.children[1].contentY)
        touch("r 1 50 100", "r 2 150 50")
        said("30 60")
    }
    function test_a_flickable_takes_a_finger_from_an_area() {
        const view = make(`Flickable { width: 100; height: 100; contentHeight: 900\n${area("a")} }`)
        touch("p 1 50 90")
        for (const y of [75, 70, 40]) touch(`m 1 50 ${y}`)
        log(view.contentY); touch("r 1 50 40")
        said("a pressed 50,90 1 2; a at 50,75 1; a canceled; 30")
    }
    function test_an_item_with_a_mask() {
        const item = make(`Item { width: 100; height: 100; containmentMask: Item { x: 50; width: 100; height: 20 }
            TapHandler { onTapped: point => log(point.position) } }`)
        click(20, 10); click(120, 10); click(60, 50); log(item.contains(Qt.point(20, 10)), item.contains(Qt.point(120, 10)))
        said("120,10; false true")
    }
}
