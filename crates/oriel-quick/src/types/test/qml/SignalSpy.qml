import QtQuick
import QtTest.Private

Item {
    id: spy

    property var target: null
    property string signalName
    readonly property int count: tally.count
    readonly property bool valid: tally.valid
    readonly property var signalArguments: tally.emissions

    function clear() {
        tally.awaited = 0
        tally.emissions = []
        tally.count = 0
    }

    // Each call waits for one more emission, which may have come already.
    function wait(timeout) {
        const awaited = ++tally.awaited
        for (let left = timeout === undefined ? 5000 : timeout; tally.count < awaited && left > 0; left -= 50)
            results.wait(50)
        if (!results.verify(tally.count >= awaited, `wait for signal ${signalName}`))
            throw new Error("QtQuickTest::fail")
    }

    function qtest_signalHandlerName(name) {
        return util.signalHandlerName(name)
    }

    function qtest_update() {
        if (tally.target === target && tally.signalName === signalName)
            return
        tally.target = target
        tally.signalName = signalName
        tally.emissions = []
        tally.valid = helper.watchSignal(target, util.signalHandlerName(signalName), function () {
            tally.emissions.push(arguments)
            ++tally.count
        })
        if (target && signalName && !tally.valid)
            console.log(`Signal '${signalName}' not found`)
    }

    visible: false
    onTargetChanged: qtest_update()
    onSignalNameChanged: qtest_update()
    Component.onCompleted: qtest_update()

    QtObject {
        id: tally

        property var target: null
        property string signalName
        property bool valid
        property int count
        property int awaited
        property var emissions: []
    }

    TestHelper { id: helper }
    TestResult { id: results }
    TestUtil { id: util }
}
