import QtQuick
import QtTest

// Which functions and cases run, and in what order.
Item {
    id: root

    property var calls: []
    property var cases: []

    Timer { id: timer; interval: 150; running: rows.completed }

    TestCase {
        name: "Last"
        when: rows.completed && late.completed

        function test_functions() {
            compare(calls, ["initTestCase", "init", "benchmark", "cleanup", "init", "Z", "cleanup", "init", "a", "cleanup",
                            "data", "init", "b1", "cleanup", "init", "b2", "cleanup", "init", "skips", "cleanup", "cleanupTestCase"])
        }

        function test_cases() {
            compare(cases, ["Rows", "Functions", "Shown", "Late"])
            verify(running && !completed)
            verify(!rows.running && rows.completed)
            verify(!never.completed)
        }
    }

    TestCase {
        name: "Shown"
        when: windowShown

        function test_window() {
            cases.push(name)
            compare([root.width, root.Window.width, root.Window.height], [0, 200, 200])
            verify(root.Window.active)
            verify(!visible)
            root.width = 300
            root.height = 50
            tryCompare(root.Window, "width", 300)
        }
    }

    TestCase {
        name: "Functions"

        property bool hasMeasured

        function initTestCase() { cases.push(name); calls.push("initTestCase") }
        function cleanupTestCase() { calls.push("cleanupTestCase") }
        function init() { calls.push("init") }
        function cleanup() { calls.push("cleanup") }
        function test_b_data() { calls.push("data"); return [{ tag: "one", n: 1 }, { n: 2 }] }
        function test_b(row) { calls.push("b" + row.n) }
        function test_a() { calls.push("a") }
        function test_Z() { calls.push("Z") }
        function test_skips() { calls.push("skips"); skip("as it should"); calls.push("after skip") }
        function helper() { calls.push("helper") }

        // Qt runs a benchmark once more, to warm up. That run is left out of the calls.
        function benchmark_once_x() {
            if (hasMeasured)
                calls.splice(-2)
            else
                calls.push("benchmark")
            hasMeasured = true
        }
    }

    TestCase {
        id: rows
        name: "Rows"

        property var seen: []
        property int repeats
        readonly property var shared: ({ tag: "shared" })

        function initTestCase() { cases.push(name) }
        function init_data() { return [shared] }
        function benchmark_repeats() { ++repeats; sleep(10) }
        function test_a(row) { verify(row === shared); seen.push(row.tag) }
        function test_b_data() { return [{ tag: "own" }] }
        function test_b(row) { seen.push(row.tag) }
        function test_c_data() { return [] }
        function test_c() { fail("it has no row") }
        function cleanupTestCase() { compare(seen, ["shared", "own"]); verify(repeats > 2) }
    }

    TestCase {
        id: late
        name: "Late"
        when: false

        function test_ran() { cases.push(name); verify(rows.completed) }

        Connections { target: timer; function onTriggered() { late.when = true } }
    }

    TestCase {
        id: never
        when: false
        optional: true

        function test_never() { fail("its time never comes") }
    }
}
