import QtQuick
import "parts"
import "parts/includer.js" as Includer

QtObject {
    id: root
    component Lamp: QtObject {
        property int level
        property int same: 2
        property int own: 5
        property QtObject part
        property alias deep: inner.k
        property QtObject inner: QtObject { id: inner; property int k; onKChanged: heard.push("deep") }
        readonly property var heard: []
        onLevelChanged: heard.push("level " + level)
        onSameChanged: heard.push("same")
        onOwnChanged: heard.push("own")
        onPartChanged: heard.push("part")
    }
    component Counter: QtObject { property int level; property int count; onLevelChanged: count++ }
    property Lamp lamp: Lamp { level: 3; same: 2; deep: 7; part: QtObject {} onLevelChanged: heard.push("outer") }
    property Component counter: Counter {}
    property Strict strict: Strict {}

    property var items: ["a"]
    property var passedOn: items
    property int length: passedOn.length
    property var v
    property int changes
    onVChanged: changes++

    property date unset
    property date day: "2020-03-04"
    property date moment: "2020-03-04T05:06:07"
    property date made: new Date(2020, 1, 2, 3, 4)
    property bool sameDate: made === made
    onUnsetChanged: changes++
    property real r
    property int i
    property color c: "red"
    property point p
    property url u
    property string language: Qt.uiLanguage

    property var got
    signal whole(int a)
    signal number(real a)
    signal text(string a)
    signal flag(bool a)
    onWhole: a => got = a
    onNumber: a => got = a
    onText: a => got = a
    onFlag: a => got = a

    function year(a: date): var { return a.getFullYear() }
    function show(f) { try { console.log(f()) } catch (e) { console.log("throws") } }
    function each(f) { show(() => [undefined, null, "3.5", "x", "", 2.7, true, {}, [3]].map(it => { try { return String(f(it)) } catch (e) { return "!" } })) }
    function rounded(value) { return Object.keys(value).map(name => Math.round(value[name] * 1000) / 1000 + 0) }

    Component.onCompleted: {
        show(() => lamp.heard.sort())
        show(() => [counter.createObject(root, { level: 1 }).count, counter.createObject(root).count])
        show(() => strict.run())
        show(() => (items.push("b"), items = items, length))
        show(() => (changes = 0, v = 3, v = 3, changes))

        show(() => [unset instanceof Date, +unset, day.toISOString(), moment.getHours(), made.getMonth(), sameDate, year(made), year(3)])
        show(() => { const copy = made; copy.setMonth(5); return made.getMonth() })
        show(() => (changes = 0, unset = new Date(5), unset = new Date(5), [changes, +unset]))
        each(it => (unset = it, +unset))
        each(it => (r = it, r))
        each(it => (i = it, i))
        each(it => (c = "red", c = it === "" ? "blue" : it, c))
        for (const signal of [whole, number, text, flag]) each(it => (signal(it), got))
        show(() => whole())
        show(() => { c = "red"; const seen = c, kept = [p], q = p; c = "blue"; p = Qt.point(1, 2); q.y = 5; return [seen, p] })

        show(() => [Qt.rgba("1", null, undefined), Qt.point("1", true), Qt.lighter("nonsense"), Qt.tint("red", 3)])
        show(() => [Qt.md5("é"), Includer.go(), Includer.fromInc])
        show(() => (Qt.uiLanguage = "fi", language))
        show(() => rounded(Qt.quaternion(0.9, 0.1, 0.3, 0.2).toEulerAngles()))
        show(() => Qt.matrix4x4(0, 2, 0, 1, 1, 0, 0, 2, 0, 0, 1, 0, 0, 0, 0, 1).mapRect(Qt.rect(1, 2, 3, 4)))
        show(() => { const m = Qt.matrix4x4(); m.lookAt(Qt.vector3d(1, 2, 3), Qt.vector3d(0, 0, 0), Qt.vector3d(0, 1, 0)); return rounded(m) })
        show(() => { const m = Qt.matrix4x4(); m.rotate(Qt.quaternion(0.5, 0.5, 0.5, 0.5)); return m })

        show(() => {
            const it = new URL("HTTPS://us:pw@Example.org:8443/b c?q=1&r=2#f")
            return [it.href, it.origin, it.protocol, it.username, it.host, it.port, it.pathname, it.search, it.hash, it.searchParams.get("r"), JSON.stringify(it)]
        })
        show(() => { const it = new URL("x", "http://a/b/c"); it.port = "81"; it.search = "?k=1"; it.hash = "#h"; u = it; return u })
        show(() => new URL("a.png"))
        show(() => { const it = new URLSearchParams("?b=1&a=2&b=3"); it.append("c", "1 &2"); it.set("a", 4); it.sort(); return [it.toString(), it.getAll("b"), it.get("z"), it.has("c")] })
    }
}
