import QtQuick
import QtTest.Private
import "compare.js" as Compare

// The functions that a test calls. runner.rs decides which test runs when.
//
// Names that begin with qtest_ are not documented. Existing tests use qtest_results, qtest_fail and
// qtest_compareInternal, and know the messages of the two errors that end a test function.
Item {
    id: testCase

    property string name
    property bool when: true
    property bool optional
    property bool windowShown
    property bool running
    property bool completed

    property var qtest_results: TestResult {
        function stringify(value) {
            return Compare.describe(value)
        }
    }
    property var qtest_temporaryObjects: []

    visible: false
    onWhenChanged: helper.schedule(testCase)
    Component.onCompleted: helper.enroll(testCase)

    function initTestCase() {}
    function cleanupTestCase() {}
    function init() {}
    function cleanup() {}

    // Checks

    function fail(message) {
        qtest_fail(message)
    }

    function skip(message) {
        qtest_results.skip(qtest_text(message))
        throw new Error("QtQuickTest::skip")
    }

    function verify(condition, message, ...extra) {
        if (extra.length > 0)
            qtest_fail("More than two arguments given to verify(). Did you mean tryVerify() or tryCompare()?")
        qtest_goOnIf(qtest_results.verify(!!condition, qtest_text(message)))
    }

    function compare(actual, expected, message) {
        qtest_reportComparison(qtest_compareInternal(actual, expected), actual, expected,
                               message === undefined ? "Compared values are not the same" : message)
    }

    function fuzzyCompare(actual, expected, delta, message) {
        if (delta === undefined)
            qtest_fail("A delta value is required for fuzzyCompare")
        qtest_reportComparison(helper.areClose(actual, expected, Number(delta)), actual, expected,
                               message === undefined ? `Compared values are not the same with delta(${delta})` : message)
    }

    function tryCompare(object, property, ...rest) {
        const [expected, timeout, message] = rest
        if (typeof property !== "string" && typeof property !== "number")
            qtest_fail("A property name as string or index is required for tryCompare")
        if (rest.length === 0)
            qtest_fail("A value is required for tryCompare")
        if (timeout !== undefined && typeof timeout !== "number")
            qtest_fail("timeout should be a number")
        qtest_waitUntil(() => qtest_compareInternal(object[property], expected), timeout)
        const actual = object[property]
        qtest_reportComparison(qtest_compareInternal(actual, expected), actual, expected,
                               message === undefined ? `property ${property}` : message)
    }

    function tryVerify(condition, timeout, message) {
        if (typeof condition !== "function")
            qtest_fail("First argument must be a function")
        if (timeout && typeof timeout !== "number")
            qtest_fail("timeout argument must be a number")
        if (message && typeof message !== "string")
            qtest_fail("message argument must be a string")
        qtest_waitUntil(condition, timeout)
        qtest_goOnIf(qtest_results.verify(!!condition(), message || "function returned false"))
    }

    function expectFail(tag, message) {
        qtest_warnOfMissing("expectFail", tag, message)
        qtest_goOnIf(qtest_results.expectFail(qtest_text(tag), qtest_text(message)))
    }

    function expectFailContinue(tag, message) {
        qtest_warnOfMissing("expectFailContinue", tag, message)
        qtest_goOnIf(qtest_results.expectFailContinue(qtest_text(tag), qtest_text(message)))
    }

    // Warnings

    function warn(message) {
        qtest_results.warn(qtest_text(message))
    }

    function ignoreWarning(message) {
        qtest_results.ignoreWarning(...qtest_pattern(message))
    }

    function failOnWarning(message) {
        qtest_results.failOnWarning(...qtest_pattern(message))
    }

    // Time

    function wait(ms) {
        qtest_results.wait(Number(ms))
    }

    function sleep(ms) {
        qtest_results.sleep(Number(ms))
    }

    function waitForRendering(item, timeout) {
        qtest_checkItem(item, "waitForRendering")
        return helper.waitForRendering(item, timeout === undefined ? 5000 : Number(timeout))
    }

    function isPolishScheduled(itemOrWindow) {
        if (!helper.isItemOrWindow(itemOrWindow))
            qtest_fail(`Argument must be a valid Item or Window; actual type is ${typeof itemOrWindow}`)
        return helper.isPolishScheduled(itemOrWindow)
    }

    function waitForPolish(itemOrWindow, timeout) {
        if (!helper.isItemOrWindow(itemOrWindow))
            qtest_fail(`First argument must be a valid Item or Window; actual type is ${typeof itemOrWindow}`)
        if (timeout !== undefined && typeof timeout !== "number")
            qtest_fail(`Second argument must be a number; actual type is ${typeof timeout}`)
        return qtest_waitUntil(() => !helper.isPolishScheduled(itemOrWindow), timeout)
    }

    function waitForItemPolished(item, timeout) {
        return waitForPolish(item, timeout)
    }

    // Objects

    function findChild(parent, objectName) {
        return helper.findChild(parent, String(objectName))
    }

    function grabImage(item) {
        return helper.grabImage(item)
    }

    function createTemporaryObject(component, parent, properties) {
        if (typeof component !== "object")
            qtest_fail(`First argument must be a Component; actual type is ${typeof component}`)
        if (properties && typeof properties !== "object")
            qtest_fail(`Third argument must be an object; actual type is ${typeof properties}`)
        return qtest_keepTemporary(component.createObject(parent === undefined ? null : parent, properties || {}))
    }

    function createTemporaryQmlObject(qml, parent, filePath) {
        if (typeof qml !== "string")
            qtest_fail(`First argument must be a string of QML; actual type is ${typeof qml}`)
        if (!parent || typeof parent !== "object")
            qtest_fail(`Second argument must be a valid parent object; actual type is ${typeof parent}`)
        if (filePath !== undefined && typeof filePath !== "string")
            qtest_fail(`Third argument must be a file path string; actual type is ${typeof filePath}`)
        return qtest_keepTemporary(Qt.createQmlObject(qml, parent, filePath))
    }

    // Keys

    function keyPress(key, modifiers, delay) {
        qtest_checkSent(events.keyPress(key, modifiers, delay))
    }

    function keyRelease(key, modifiers, delay) {
        qtest_checkSent(events.keyRelease(key, modifiers, delay))
    }

    function keyClick(key, modifiers, delay) {
        qtest_checkSent(events.keyClick(key, modifiers, delay))
    }

    function keySequence(sequence) {
        qtest_checkSent(events.keySequence(sequence))
    }

    // The mouse and touch

    function mousePress(item, x, y, button, modifiers, delay) {
        qtest_sendMouse("mousePress", item, x, y, button, modifiers, delay)
    }

    function mouseRelease(item, x, y, button, modifiers, delay) {
        qtest_sendMouse("mouseRelease", item, x, y, button, modifiers, delay)
    }

    function mouseClick(item, x, y, button, modifiers, delay) {
        qtest_sendMouse("mouseClick", item, x, y, button, modifiers, delay)
    }

    function mouseDoubleClickSequence(item, x, y, button, modifiers, delay) {
        qtest_sendMouse("mouseDoubleClickSequence", item, x, y, button, modifiers, delay)
    }

    function mouseMove(item, x, y, delay, buttons, modifiers) {
        qtest_sendMouse("mouseMove", item, x, y, delay, buttons, modifiers)
    }

    function mouseWheel(item, x, y, xDelta, yDelta, buttons, modifiers, delay) {
        qtest_sendMouse("mouseWheel", item, x, y, buttons, modifiers, xDelta, yDelta, delay)
    }

    function mouseDrag(item, x, y, dx, dy, button, modifiers, delay) {
        qtest_checkItem(item, "mouseDrag")
        const held = button === undefined ? Qt.LeftButton : button
        const moveBy = (right, down) => mouseMove(item, x + right, y + down, Math.max(1, delay || 0), held, modifiers)
        const threshold = helper.dragThreshold
        // A long drag stops at a third and at two thirds of its way.
        const third = distance => Math.abs(Math.round(distance / 3)) > threshold ? Math.round(distance / 3) : 0

        mousePress(item, x, y, held, modifiers, delay)
        // The first move starts the drag. As in Qt, it only ever goes right and down.
        moveBy(dx > 0 ? threshold + 1 : 0, dy > 0 ? threshold + 1 : 0)
        if (third(dx) || third(dy)) {
            moveBy(third(dx), third(dy))
            moveBy(2 * third(dx), 2 * third(dy))
        }
        moveBy(dx, dy)
        mouseRelease(item, x + dx, y + dy, held, modifiers, delay)
    }

    function touchEvent(item) {
        qtest_checkItem(item, "touchEvent")
        let points = []
        const sequence = {
            commit() {
                const committed = points
                points = []
                qtest_checkSent(events.touch(item, committed))
                return sequence
            }
        }
        for (const action of ["press", "move", "stationary", "release"]) {
            sequence[action] = (id, target, x, y) => {
                if (id === undefined)
                    qtest_fail(`No id given to TouchEventSequence::${action}`)
                const on = target || item
                points.push([action, id, on, x === undefined ? on.width / 2 : x, y === undefined ? on.height / 2 : y])
                return sequence
            }
        }
        return sequence
    }

    // What the functions above share

    function qtest_fail(message) {
        qtest_results.fail(qtest_text(message))
        throw new Error("QtQuickTest::fail")
    }

    function qtest_goOnIf(mayGoOn) {
        if (!mayGoOn)
            throw new Error("QtQuickTest::fail")
    }

    function qtest_text(message) {
        return message === undefined ? "" : String(message)
    }

    function qtest_compareInternal(actual, expected) {
        return Compare.areEqual(actual, expected, value => helper.isValueType(value), [])
    }

    function qtest_reportComparison(areEqual, actual, expected, message) {
        const describe = value => areEqual ? "" : qtest_results.stringify(value)
        qtest_goOnIf(qtest_results.compare(areEqual, String(message), describe(actual), describe(expected)))
    }

    function qtest_warnOfMissing(caller, tag, message) {
        if (tag === undefined)
            warn(`tag argument missing from ${caller}()`)
        if (message === undefined)
            warn(`message argument missing from ${caller}()`)
    }

    // A text, and for a regular expression also a function that tries it.
    function qtest_pattern(message) {
        return message instanceof RegExp ? [message.source, text => text.search(message) >= 0] : [qtest_text(message)]
    }

    // Looks as often as Qt does, so that a test sees the same states. A timeout of 0 is the default.
    function qtest_waitUntil(condition, timeout) {
        if (condition())
            return true
        wait(0)
        for (let left = timeout || 5000; !condition(); left -= 50) {
            if (!(left > 0))
                return false
            wait(50)
        }
        return true
    }

    function qtest_keepTemporary(object) {
        qtest_temporaryObjects.push(object)
        return object
    }

    function qtest_checkItem(item, caller) {
        if (!helper.isItemOrWindow(item))
            qtest_fail(`TypeError: ${caller} requires an Item or Window type`)
    }

    function qtest_checkSent(isSent) {
        if (!isSent)
            qtest_fail("window not shown")
    }

    function qtest_sendMouse(method, item, x, y, ...rest) {
        qtest_checkItem(item, method)
        qtest_checkSent(events[method](item, x === undefined ? item.width / 2 : Number(x),
                                       y === undefined ? item.height / 2 : Number(y), ...rest))
    }

    // What runner.rs calls

    function qtest_functions() {
        const names = []
        for (const key in testCase) {
            // A signal, such as that of a property named test_x, is no test.
            if (/^(test_|benchmark_|init_data$)/.test(key) && typeof testCase[key] === "function"
                    && !(key.endsWith("Changed") && key.slice(0, -"Changed".length) in testCase))
                names.push(key)
        }
        return names
    }

    function qtest_catching(work) {
        try {
            return work()
        } catch (error) {
            const isError = error instanceof Error
            const message = isError ? error.message : Compare.describe(error)
            if (!message.startsWith("QtQuickTest::"))
                helper.reportException(message, isError ? String(error.stack) : "")
        }
    }

    // The tag of each row, and a function that gives the row, so that the row is not copied.
    function qtest_rows(dataFunction) {
        return qtest_catching(() => {
            const table = testCase[dataFunction]()
            return Object.keys(table || []).map(key => {
                const row = table[key]
                return [row && row.tag ? String(row.tag) : `row ${key}`, () => row]
            })
        })
    }

    // Says whether the function returned each time.
    function qtest_call(functionName, row, times) {
        return qtest_catching(() => {
            for (let i = 0; i < times; ++i)
                testCase[functionName](row ? row() : undefined)
            return true
        })
    }

    function qtest_destroyTemporaryObjects() {
        for (const object of qtest_temporaryObjects.splice(0))
            helper.destroyNow(object)
    }

    TestEvent { id: events }
    TestHelper { id: helper }
}
