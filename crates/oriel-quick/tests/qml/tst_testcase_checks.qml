import QtQuick
import QtTest

// The checks of TestCase. A check that should fail runs on `subject`, which reports to `recorder`.
Item {
    id: root

    property color red: "red"
    property list<int> numbers: [1, 2]
    property int value

    QtObject { id: one }
    QtObject { id: other }
    Timer { id: timer; interval: 120; onTriggered: root.value = 7 }

    QtObject {
        id: recorder

        property var said: []

        function fail(message) { said = ["fail", message] }
        function skip(message) { said = ["skip", message] }
        function verify(holds, message) { said = ["verify", message]; return holds }
        function compare(holds, message, actual, expected) { said = [message, actual, expected]; return holds }
        function stringify(value) { return String(value) }
        function wait(ms) { test.wait(ms) }
    }

    TestCase { id: subject; when: false; optional: true; qtest_results: recorder }

    TestCase {
        id: test
        name: "Checks"

        function test_equal_data() {
            function Pair() { this.x = 1 }
            const same = () => 1
            return [
                { tag: "near numbers", a: 1, b: 1.000009 },
                { tag: "not a number", a: NaN, b: NaN },
                { tag: "infinity", a: Infinity, b: Infinity },
                { tag: "boxed", a: new String("a"), b: "a" },
                { tag: "nested", a: { p: [1, { q: null }], r: "s" }, b: { r: "s", p: [1, { q: null }] } },
                { tag: "instances", a: new Pair, b: new Pair },
                { tag: "one function", a: same, b: same },
                { tag: "dates", a: new Date(5), b: new Date(5) },
                { tag: "patterns", a: /a/gi, b: /a/ig },
                { tag: "colour and text", a: root.red, b: "#ff0000" },
                { tag: "colours", a: Qt.rgba(1, 0, 0, 1), b: root.red },
                { tag: "near points", a: Qt.point(1, 2), b: Qt.point(1, 2.000001) },
                { tag: "point and object", a: Qt.point(1, 2), b: { x: 1, y: 2 } },
                { tag: "list property", a: root.numbers, b: [1, 2] },
                { tag: "one object", a: one, b: one }
            ]
        }

        function test_equal(row) {
            compare(row.a, row.b)
            compare(row.b, row.a)
        }

        function test_unequal_data() {
            function A() { this.x = 1 }
            function B() { this.x = 1 }
            return [
                { tag: "numbers", a: 1, b: 1.00002 },
                { tag: "large numbers", a: 1e9, b: 1e9 + 1 },
                { tag: "number and text", a: 1, b: "1" },
                { tag: "number and boolean", a: 1, b: true },
                { tag: "null", a: null, b: undefined },
                { tag: "array and text", a: [1], b: "1" },
                { tag: "array and object", a: [], b: {} },
                { tag: "lengths", a: [1], b: [1, undefined] },
                { tag: "keys", a: { p: undefined }, b: {} },
                { tag: "classes", a: new A, b: new B },
                { tag: "functions", a: () => 1, b: () => 1 },
                { tag: "dates", a: new Date(5), b: new Date(6) },
                { tag: "flags", a: /a/g, b: /a/ },
                { tag: "colour and name", a: root.red, b: "red" },
                { tag: "colours", a: root.red, b: Qt.rgba(1, 0, 0.01, 1) },
                { tag: "points", a: Qt.point(1, 2), b: Qt.point(1, 3) },
                { tag: "point and size", a: Qt.point(1, 2), b: Qt.size(1, 2) },
                { tag: "two objects", a: one, b: other }
            ]
        }

        function test_unequal(row) {
            expectFailContinue("", "they differ")
            compare(row.a, row.b)
            expectFail(row.tag, "they differ")
            compare(row.b, row.a)
            fail("expectFail ends the function")
        }

        function test_expectFail_for_another_row() {
            expectFail("another", "not for this row")
            verify(true)
        }

        function test_fuzzyCompare() {
            fuzzyCompare(1, 1.5, 0.5)
            fuzzyCompare("1", 1, 0)
            fuzzyCompare(root.red, "#fe0000", 1)
            for (const [a, b] of [[1, 2.01], [root.red, "#fd0000"], ["red", "red"], [NaN, NaN]]) {
                expectFailContinue("", "too far")
                fuzzyCompare(a, b, 1)
            }
        }

        function test_tryCompare() {
            value = 0
            timer.start()
            tryCompare(root, "value", 7)
            value = 0
            timer.start()
            tryCompare(root, "value", 7, 0, "a timeout of 0 is the default")
            tryCompare([4, 5], 1, 5)
            tryCompare(root, "missing", undefined)
        }

        function test_tryVerify() {
            value = 0
            timer.start()
            tryVerify(() => value === 7)
            expectFail("", "it stays so")
            tryVerify(() => value === 0, 60)
        }

        function test_messages_data() {
            return [
                [() => subject.fail(), "fail", ""],
                [() => subject.fail("why"), "fail", "why"],
                [() => subject.skip("why"), "skip", "why"],
                [() => subject.verify(0, "why"), "verify", "why"],
                [() => subject.compare(1, "b"), "Compared values are not the same", "1", "b"],
                [() => subject.compare(1, 2, "why"), "why", "1", "2"],
                [() => subject.fuzzyCompare(1, 2), "fail", "A delta value is required for fuzzyCompare"],
                [() => subject.tryCompare(root, "x", 1, 10), "property x", "0", "1"],
                [() => subject.tryCompare(root, "x"), "fail", "A value is required for tryCompare"],
                [() => subject.tryCompare(root, "x", 1, "why"), "fail", "timeout should be a number"],
                [() => subject.tryVerify(() => false, 10), "verify", "function returned false"],
                [() => subject.tryVerify(true), "fail", "First argument must be a function"],
                [() => subject.mouseClick(5), "fail", "TypeError: mouseClick requires an Item or Window type"],
                [() => subject.touchEvent(root).press(), "fail", "No id given to TouchEventSequence::press"],
                [() => subject.isPolishScheduled(null), "fail", "Argument must be a valid Item or Window; actual type is object"],
                [() => subject.createTemporaryQmlObject(5), "fail", "First argument must be a string of QML; actual type is number"]
            ].map(row => ({ call: row[0], said: row.slice(1) }))
        }

        function test_messages(row) {
            let hasThrown = false
            try {
                row.call()
            } catch (error) {
                hasThrown = true
            }
            verify(hasThrown)
            compare(recorder.said, row.said)
        }

        function test_stringify() {
            const values = [undefined, [1, [2, "x"]], root.red, Qt.vector3d(1, 2, 3), Qt.size(1, 2), new Date(2001, 1, 3, 4, 5, 6)]
            compare(values.map(value => qtest_results.stringify(value)),
                    ["undefined", "[1,2,x]", "#ff0000", "Qt.vector3d(1, 2, 3)", "QSizeF(1, 2)", "2001-02-03T04:05:06.000"])
        }

        function test_ignored_warnings_do_not_fail() {
            failOnWarning(/./)
            ignoreWarning("first")
            ignoreWarning(/^sec.nd$/)
            console.warn("second")
            console.warn("first")
            console.log("a log line is no warning")
        }

        function test_warning_of_a_script() {
            failOnWarning(/./)
            ignoreWarning(/^file:.*tst_testcase_checks.qml:\d+.*ReferenceError: missing is not defined/)
            const object = createTemporaryObject(faulty, root)
            compare(object.x, 0)
        }

        Component { id: faulty; Item { x: missing } }
    }
}
