import QtQml
import QtTest.Private

QtObject {
    readonly property int dragThreshold: helper.dragThreshold
    readonly property QtObject qtest_helper: TestHelper { id: helper }

    function signalHandlerName(signalName) {
        return /^on_*[A-Z]/.test(signalName)
            ? signalName
            : "on" + signalName.replace(/[^_]/, letter => letter.toUpperCase())
    }
}
