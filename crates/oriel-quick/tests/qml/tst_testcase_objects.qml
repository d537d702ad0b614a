import QtQuick
import QtTest

// Time, layouts, and finding and making objects.
Item {
    id: root
    width: 100; height: 100

    property var gone: []

    Timer { id: timer; interval: 100; property int count; onTriggered: ++count }
    NumberAnimation { id: animation; target: mover; property: "x"; from: 0; to: 100; duration: 400 }
    Rectangle { id: mover; width: 5; height: 5 }
    Column { id: column; Item { id: cell; width: 1; height: 1 } }
    Item {
        id: family
        objectName: "family"
        Item { Item { objectName: "twin" } QtObject { id: deep; objectName: "deep" } }
        Item { id: near; objectName: "twin" }
        Repeater { model: 2; Item { objectName: "delegate" + index } }
    }
    Item { id: guest; objectName: "guest"; parent: family }
    Component { id: mortal; Item { Component.onDestruction: root.gone.push(objectName) } }

    TestCase {
        name: "Objects"
        when: windowShown

        property Item kept

        function cleanup() {
            if (kept)
                compare(kept.objectName, "a", "temporary objects outlive cleanup()")
        }

        function test_temporary_1_are_made() {
            kept = createTemporaryObject(mortal, root, { objectName: "a" })
            compare(kept.parent, root)
            compare(createTemporaryObject(mortal, undefined, { objectName: "b" }).parent, null)
            createTemporaryObject(mortal, root, { objectName: "c" }).destroy()
            compare(createTemporaryQmlObject("import QtQuick; Item { objectName: 'text'; x: 4 }", root).x, 4)
            compare(gone, [])
            wait(0)
            compare(gone, ["c"])
        }

        function test_temporary_2_are_gone() {
            compare(gone.sort(), ["a", "b", "c"])
            compare(kept, null)
            compare(findChild(root, "text"), null)
        }

        function test_findChild() {
            compare(findChild(family, "twin"), near)
            compare(findChild(root, "deep"), deep)
            compare(findChild(family, "guest"), guest)
            compare(findChild(family, "delegate1").objectName, "delegate1")
            compare(findChild(family, "family"), null)
            compare(findChild(null, "twin"), null)
        }

        function test_wait_plays_the_scene() {
            const start = Date.now()
            animation.start()
            wait(200)
            verify(mover.x > 0)
            verify(Date.now() - start >= 195)
            tryCompare(animation, "running", false)
            compare(mover.x, 100)
        }

        function test_sleep_plays_nothing() {
            const start = Date.now()
            timer.start()
            sleep(150)
            verify(Date.now() - start >= 145)
            compare(timer.count, 0)
            tryCompare(timer, "count", 1)
        }

        function test_polish_data() {
            return [
                { tag: "item", wait: () => waitForPolish(column) },
                { tag: "window", wait: () => waitForPolish(root.Window.window) },
                { tag: "old name", wait: () => waitForItemPolished(column) },
                { tag: "frame", wait: () => { mover.y++; return waitForRendering(column) } }
            ]
        }

        function test_polish(row) {
            cell.height += 5
            verify(isPolishScheduled(column) && isPolishScheduled(root.Window.window))
            verify(!isPolishScheduled(cell))
            verify(row.wait())
            verify(!isPolishScheduled(column))
            compare(column.height, cell.height)
        }
    }
}
