// A test case that compares what a scene has logged with what it logs under Qt.
import QtQuick
import QtTest

TestCase {
    id: testCase
    width: 300; height: 300
    visible: true
    when: windowShown

    property var lines: []
    property var fingers

    function show(value) {
        if (typeof value === "number")
            return String(Math.round(value * 100) / 100 + 0)
        return value && value.x !== undefined ? show(value.x) + "," + show(value.y) : String(value)
    }
    function log(...values) { lines.push(values.map(show).join(" ")) }
    // Compares all that has been logged since the last call.
    function said(expected) {
        const actual = lines.join("; ")
        lines = []
        compare(actual, expected)
    }
    function make(source) {
        const item = createTemporaryQmlObject("import QtQuick\n" + source, testCase)
        fingers = touchEvent(testCase)
        lines = []
        return item
    }
    // Each change is "p", "m", "s" or "r" (press, move, stay, release), an id, x and y.
    function touch(...changes) {
        for (const change of changes) {
            const [kind, id, x, y] = change.split(" ")
            if (kind === "s")
                fingers.stationary(Number(id))
            else
                fingers[{ p: "press", m: "move", r: "release" }[kind]](Number(id), testCase, Number(x), Number(y))
        }
        fingers.commit()
        // Qt holds a finger's moves back until the next frame.
        wait(40)
    }
    function press(x, y, button, modifiers) { mousePress(testCase, x, y, button ?? Qt.LeftButton, modifiers ?? 0) }
    function release(x, y, button, modifiers) { mouseRelease(testCase, x, y, button ?? Qt.LeftButton, modifiers ?? 0) }
    function click(x, y, button, modifiers) { mouseClick(testCase, x, y, button ?? Qt.LeftButton, modifiers ?? 0) }
    function move(x, y) { mouseMove(testCase, x, y) }

    function cleanup() { move(299, 299) }
}
