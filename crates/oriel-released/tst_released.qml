import QtQuick
import QtTest
import "release/qml.js" as Release

// Every type, member and enumerator that the last release had is still there. An `@` marks an
// attached member.
TestCase {
    id: root
    name: "Released"

    function test_type_data() {
        return Release.types.map(([module, name, members]) => ({ tag: `${module}.${name}`, module, name, members }))
    }

    function test_type({ module, name, members }) {
        const make = text => createTemporaryQmlObject(`import QtQuick as Q; import ${module} as M; ${text}`, root)
        const type = name === "Qt" ? Qt : make(`Q.Item { function type() { return M.${name} } }`).type()
        verify(type, "the type exists")
        let object
        const isGone = member => {
            if (/^[A-Z]/.test(member))
                return typeof type[member] !== "number"
            if (member.startsWith("@"))
                return type[member.slice(1)] === undefined
            if (type === Qt)
                return typeof Qt[member] !== "function"
            object = object || make(`M.${name} {}`)
            const [first, second] = member.split(".")
            return !(first in object) || second !== undefined && !(second in object[first])
        }
        compare(members.split(" ").filter(member => member && isGone(member)), [], "members are gone")
    }
}
