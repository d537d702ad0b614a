import QtQuick
import QtTest

Item {
    id: root
    width: 50; height: 50

    property var log: []

    Keys.onShortcutOverride: event => log.push(`outer ${event.text}`)

    Item {
        id: inner
        focus: true
        Keys.onShortcutOverride: event => {
            log.push(`inner ${event.text} ${event.accepted}`)
            event.accepted = event.text === "b"
        }
        Keys.onPressed: event => log.push(`pressed ${event.text} ${event.accepted}`)
        Keys.onReleased: event => log.push("released")
    }

    MouseArea {
        id: area
        anchors.fill: parent
        onPressed: mouse => log.push(`press ${mouse.flags} ${mouse.source}`)
        onDoubleClicked: mouse => log.push(`double ${mouse.flags} ${mouse.source}`)
    }

    TestCase {
        name: "ShortcutOverride"
        when: windowShown

        function init() {
            log = []
            inner.Keys.enabled = true
        }

        function test_comes_before_each_press() {
            keyClick("a")
            compare(log, ["inner a false", "outer a", "pressed a false", "released"])
        }

        function test_ends_where_it_is_accepted() {
            keyClick("b")
            compare(log, ["inner b false", "pressed b false", "released"])
        }

        function test_disabled() {
            inner.Keys.enabled = false
            keyClick("a")
            compare(log, ["inner a false", "outer a"])
        }

        function test_mouse_flags() {
            mouseDoubleClickSequence(area)
            compare(log, ["press 0 0", "press 0 0", "double 0 0"])
        }
    }
}
