import QtQuick
import QtTest

// The events that TestCase makes.
Item {
    id: root
    width: 200; height: 200
    focus: true

    property var log: []
    property int later

    function noteKey(sign, event) {
        log.push(`${sign}${event.key.toString(16)} '${event.text}' ${(event.modifiers >> 24).toString(16)}`)
    }

    function noteMouse(what, event) {
        log.push(`${what} ${event.x},${event.y}` + (event.modifiers & Qt.ShiftModifier ? " shift" : "")
                 + (event.button > Qt.LeftButton ? ` ${event.button}` : ""))
    }

    Keys.onPressed: event => { noteKey("+", event); Qt.callLater(() => ++later) }
    Keys.onReleased: event => noteKey("-", event)

    MouseArea {
        id: area
        x: 10; y: 10; width: 101; height: 101
        hoverEnabled: true
        acceptedButtons: Qt.AllButtons
        onPressed: event => noteMouse("press", event)
        onReleased: event => noteMouse("release", event)
        onDoubleClicked: event => noteMouse("double", event)
        onPositionChanged: event => noteMouse("move", event)
        onWheel: event => log.push(`wheel ${event.x},${event.y} ${event.angleDelta.x},${event.angleDelta.y}`)
    }

    Item {
        id: pad
        y: 120; width: 200; height: 80
        PointHandler { id: first }
        PointHandler { id: second }
    }

    TestCase {
        name: "Events"
        when: windowShown

        function test_events_data() {
            return [
                ["code", () => keyClick(Qt.Key_A), "+41 'a' 0", "-41 'a' 0"],
                ["character", () => keyClick("A"), "+41 'A' 0", "-41 'A' 0"],
                ["no text", () => keyClick(Qt.Key_Delete), "+1000007 '' 0", "-1000007 '' 0"],
                ["press", () => keyPress(Qt.Key_Return, Qt.ControlModifier), "+1000021 '' 4", "+1000004 '\r' 4"],
                ["release", () => keyRelease(Qt.Key_Return, Qt.ControlModifier), "-1000004 '\r' 4", "-1000021 '' 0"],
                ["keypad", () => keyClick(Qt.Key_1, Qt.KeypadModifier), "+31 '1' 20", "-31 '1' 20"],
                ["sequence", () => keySequence("Ctrl+Shift+A,Esc"), "+1000020 '' 2", "+1000021 '' 6", "+41 'a' 6",
                 "-41 'a' 6", "-1000021 '' 2", "-1000020 '' 0", "+1000000 '\x1b' 0", "-1000000 '\x1b' 0"],
                ["plus", () => keySequence("Alt++"), "+1000023 '' 8", "+2b '+' 8", "-2b '+' 8", "-1000023 '' 0"],
                ["standard", () => keySequence(StandardKey.MoveToNextChar), "+1000014 '' 0", "-1000014 '' 0"],
                ["centre", () => mouseClick(area), "press 51,51", "release 51,51"],
                ["two clicks", () => { mouseClick(area, 1.4, 2.6); mouseClick(area, 1.4, 2.6) },
                 "press 1,3", "release 1,3", "press 1,3", "release 1,3"],
                ["double click", () => mouseDoubleClickSequence(area, 5, 5, Qt.RightButton, Qt.ShiftModifier),
                 "press 5,5 shift 2", "release 5,5 shift 2", "press 5,5 shift 2", "double 5,5 shift 2", "release 5,5 shift 2"],
                ["by hand", () => { mousePress(area, 1, 1); mouseMove(area, 4, 4, -1, Qt.LeftButton, Qt.ShiftModifier); mouseRelease(area, 9, 9) },
                 "press 1,1", "move 4,4 shift", "release 9,9"],
                ["hover", () => mouseMove(area, 7, 8), "move 7,8"],
                ["window", () => mouseClick(root.Window.window, 30, 30), "press 20,20", "release 20,20"],
                ["wheel", () => mouseWheel(area, 20, 20, 10, -120), "wheel 20,20 10,-120"],
                ["short drag", () => mouseDrag(area, 10, 10, 31, 30), "press 10,10", "move 21,21", "move 41,40", "release 41,40"],
                ["long drag", () => mouseDrag(area, 10, 10, 80, 0),
                 "press 10,10", "move 21,10", "move 37,10", "move 64,10", "move 90,10", "release 90,10"],
                ["drag back", () => mouseDrag(area, 90, 90, -80, -5),
                 "press 90,90", "move 90,90", "move 63,90", "move 36,90", "move 10,85", "release 10,85"],
                ["finger", () => touchEvent(area).press(0).commit().move(0, area, 3.5, 3).commit().release(0, area, 4, 3).commit(),
                 "press 51,51", "move 4,3", "release 4,3"]
            ].map(row => ({ tag: row[0], act: row[1], log: row.slice(2) }))
        }

        function test_events(row) {
            log = []
            row.act()
            compare(log, row.log)
        }

        function test_deferred_work_follows_a_key() {
            later = 0
            keyClick("x")
            compare(later, 1)
        }

        function test_delay() {
            const start = Date.now()
            mouseClick(area, 1, 1, Qt.LeftButton, Qt.NoModifier, 60)
            verify(Date.now() - start >= 55)
        }

        function test_two_fingers() {
            const touch = touchEvent(pad)
            touch.press(1, pad, 10, 10)
            verify(!first.active && !second.active, "nothing is sent before commit()")
            touch.commit().stationary(1).press(2, root, 150, 140).commit()
            verify(first.active && second.active)
            compare([first.point.position.x, second.point.position.x].sort(), [10, 150])
            touch.release(1, pad, 10, 10).release(2, pad, 150, 20).commit()
            verify(!first.active && !second.active)
        }
    }
}
