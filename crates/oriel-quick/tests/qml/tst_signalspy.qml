import QtQuick
import QtTest

Item {
    id: root
    width: 50; height: 50

    signal sent(int number, string text)
    signal _hidden

    MouseArea { id: area; anchors.fill: parent }
    Timer { id: timer; interval: 80 }
    Component { id: spies; SignalSpy {} }
    Component { id: items; Item {} }
    SignalSpy { id: declared; target: root; signalName: "sent" }

    TestCase {
        name: "SignalSpy"
        when: windowShown

        function spyOn(target, signalName) {
            return createTemporaryObject(spies, root, { target, signalName })
        }

        function test_counts_and_keeps_arguments() {
            verify(declared.valid && !declared.visible)
            root.sent(1, "a")
            root.sent(2, "b")
            compare(declared.count, 2)
            compare(declared.signalArguments.length, 2)
            compare([declared.signalArguments[0][0], declared.signalArguments[1][1]], [1, "b"])
            compare(declared.signalArguments[0].length, 2)
            declared.clear()
            compare([declared.count, declared.signalArguments.length, declared.valid], [0, 0, true])
        }

        function test_names_data() {
            return [
                { tag: "xChanged", target: root, emit: () => ++root.x },
                { tag: "onSent", target: root, emit: () => root.sent(0, "") },
                { tag: "_hidden", target: root, emit: () => root._hidden() },
                // MouseArea has a property of this name too.
                { tag: "pressed", target: area, emit: () => mouseClick(area) }
            ]
        }

        function test_names(row) {
            const spy = spyOn(row.target, row.tag)
            verify(spy.valid)
            row.emit()
            compare(spy.count, 1)
        }

        function test_invalid() {
            verify(!spyOn(root, "missing").valid)
            verify(!spyOn(root, "width").valid)
            verify(!spyOn(root, "").valid)
            verify(!spyOn(null, "sent").valid)
        }

        function test_follows_its_target() {
            const [a, b] = [0, 1].map(() => createTemporaryObject(items, root))
            const spy = spyOn(a, "xChanged")
            ++a.x
            spy.target = b
            compare([spy.count, spy.signalArguments.length], [1, 0])
            ++a.x
            ++b.x
            compare(spy.count, 2)
            spy.signalName = "yChanged"
            ++b.x
            compare(spy.count, 2)
            spy.target = null
            ++b.y
            compare([spy.count, spy.valid], [2, false])
        }

        function test_wait() {
            const spy = spyOn(timer, "triggered")
            timer.start()
            spy.wait()
            compare(spy.count, 1)
            timer.start()
            tryCompare(spy, "count", 2)
            // That emission has not been waited for yet.
            spy.wait(0)
            expectFail("", "there is no third")
            spy.wait(20)
        }
    }
}
