import QtQuick
import QtTest

TestCase {
    id: root
    name: "ChangeSignals"

    Component { id: animation; NumberAnimation { property int heard; onLoopCountChanged: ++heard } }
    Component { id: spy; SignalSpy {} }

    function test_a_change_signal_with_a_name_of_its_own() {
        const target = createTemporaryObject(animation, root)
        const watcher = createTemporaryObject(spy, root, { target, signalName: "loopCountChanged" })
        let connected = 0
        target.loopCountChanged.connect(() => ++connected)
        target.loops = 3
        compare([target.heard, watcher.count, connected], [1, 1, 1])
    }
}
