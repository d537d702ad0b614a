import QtQuick
import "parts/module.mjs" as Module

QtObject {
    id: root
    property int n: 4
    property list<int> numbers: [1, 2]
    property color c: "red"
    property point p: Qt.point(1, 2)
    property var q: Qt.point(1, 2)
    property font f
    property font g
    property font twice
    twice.pixelSize: 40
    twice { pixelSize: 30; italic: true }
    property string lines: "one
two" + 'a\
b'
    property bool matches: { if (n) /['}]/.test("'"); else false }
    property int last: { let k = n; if (k > 9) return 0; k * 2 }
    property int chosen: switch (n) { case 3: 30; break; case 4: 40; break; default: 50 }
    property int tried: try { absent.x } catch (error) { 7 }
    property bool compared: n < 5 > (0)
    property Timer child: Timer {
        id: child
        function owner() { return who() }
    }
    signal moved(int x, string label)
    onMoved: function () { console.log(arguments.length, arguments[0], this === root) }

    function who() { return this }
    function toInt(a: int): var { return a }
    function toReal(a: real): var { return a }
    function toText(a: string): var { return a }
    function toBool(a: bool): var { return a }
    function toTimer(a: Timer): var { return a }
    function faded(a: color): color { return Qt.rgba(a.r, a.g, a.b, 0.5) }
    function half(a: int): int { return a / 2 }
    function noInt(): int { }
    function noReal(): real { return }
    function anything(a: var, b: list<int>): var { return a }
    function* counter() { yield n; yield n + 1 }
    function show(f) { try { console.log(f()) } catch (e) { console.log("throws", e.name) } }

    Component.onCompleted: {
        for (const convert of [toInt, toReal, toText, toBool])
            show(() => [undefined, null, "3.5", 2.7, "red", true].map(it => String(convert(it))))
        show(() => [toTimer(child) === child, String(toTimer(root)), String(toTimer(3))])
        show(() => [faded("red"), half(7), noInt(), noReal(), anything(3, [1])])
        show(() => [(child as Timer) === child, String(root as Timer), (child as Timer).interval])
        show(() => [p === q, p == q, p !== q, p === Qt.size(1, 2), p == "QPointF(1, 2)", f === g, f !== twice])
        show(() => [[c].indexOf(Qt.rgba(1, 0, 0, 1)), [p].includes(q), [root].indexOf(child)])
        show(() => { switch (c) { case Qt.rgba(0, 0, 1, 1): return "blue"; case Qt.rgba(1, 0, 0, 1): return "red" } })
        show(() => { const a = Qt.rgba(1, 0, 0, 1), b = Qt.rgba(1, 0, 0, 1); a.g = 1; return [a, b] })
        show(() => [Array.isArray(numbers), numbers instanceof Array, JSON.stringify(numbers), [0].concat(numbers), ...numbers])
        show(() => [JSON.stringify(p), Object.keys(Qt.rect(1, 2, 3, 4)), twice.pixelSize, twice.italic])
        show(() => [JSON.stringify(lines), matches, last, chosen, tried, compared, ...counter()])
        show(() => [child.owner() === root, root.hasOwnProperty("who"), "n" in root, "absent" in root])
        show(() => { const names = []; for (const name in root) names.push(name); return names.includes("who") })
        show(() => { const made = { n }; ({ n } = { n: 5 }); [c] = ["blue"]; n++; return [made.n, n, c] })
        show(() => { let n = 1; { let c = 2; n += c } return [n, root.n, c] })
        show(() => { var local = 2; return [eval("local + n"), eval("typeof absent"), typeof (absent)] })
        show(() => { const error = new Error("x"); return [error.lineNumber, error.fileName.endsWith("/scripts.qml")] })
        show(() => child = null)
        show(() => [Module.doubled(n), Module.next(), Module.next()])
        show(() => { const heard = () => console.log("heard"); root.onNChanged.connect(heard); n++; nChanged.disconnect(heard); n++ })
        moved(3, "a")
    }
}
