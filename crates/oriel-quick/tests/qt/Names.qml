// Compares the rows of names.tsv with the types that exist here.
import QtQuick

Item {
    id: root

    property int checked
    property color probe

    // Names that may be missing. Those that exist must still have Qt's numbers.
    readonly property var leftOut: new RegExp("^(" + [
        // No property, method or signal of QML takes these enumerators.
        "\\w+.Item[A-Z]\\w+", "(Gradient|ListModel|Locale|Window).[A-Z]\\w*", "\\w*Image.(HandleDPR|NoOption|UseProviderOptions)",
        "StandardKey.(\\w+Match|\\w+Text)",
        // These belong to what is not supported.
        "(Accessible|PointerDevice).[A-Z]\\w+", "Drag.(Automatic|Internal|None)",
        "\\w+.(paletteCreated|windowChanged)", "Emitter.(emitParticles|particleCountChanged)", "ParticleSystem.systemInitialized",
        "ImageParticle.(bypassOptimizationsChanged|countChanged)", "(Flickable|ListView).isAtBoundaryChanged", "Gradient.updated",
        "GridMesh.geometryChanged", "\\w*Image.(paintedGeometryChanged|sourceClipRectChanged)", "ListModel.(headerData|layout)\\w+",
        "Scale.scaleChanged", "SpringAnimation.syncChanged", "Text.(lineLaidOut|contentSizeChanged)",
        "Window.((after|before|sceneGraph)\\w+|focusObjectChanged|safeAreaMarginsChanged|windowStateChanged)",
    ].join("|") + ")$")

    function make(text) {
        try {
            return Qt.createQmlObject("import QtQuick; import QtQuick.Particles; import QtQml.Models\n" + text, root)
        } catch (error) {
            return null
        }
    }

    function wrongColors(words) {
        return words.filter(word => {
            const [name, value] = word.split("=")
            ++checked
            try { probe = Qt.color(name) } catch (error) { return true }
            return name === "transparent" ? probe.a !== 0 : String(probe) !== value
        })
    }

    function wrongEnumerators(type, words) {
        const reader = make(`QtObject { function has() { return typeof ${type} !== "undefined" }
            function read(key) { return ${type}[key] } }`)
        return words.filter(word => {
            const [key, value] = word.split("=")
            if (!reader.has() || reader.read(key) === undefined && leftOut.test(`${type}.${key}`))
                return false
            ++checked
            return reader.read(key) !== Number(value)
        })
    }

    function wrongSignals(type, words) {
        const object = make(`${type} {}`)
        return words.filter(word => {
            const [name, announced] = word.split(":")
            const properties = announced?.split(",") ?? (name.endsWith("Changed") ? [] : null)
            const isNeeded = properties === null || !properties.length || properties.some(it => object && it in object)
            if (!object || !isNeeded || leftOut.test(`${type}.${name}`))
                return false
            ++checked
            return !make(`${type} { on${name[0].toUpperCase()}${name.slice(1)}: {} }`)
        })
    }

    // A line that names what differs, or nothing.
    function compare(row) {
        const cells = row.split("\t"), words = cells.pop().split(" "), [kind, type] = cells
        const wrong = kind === "colors" ? wrongColors(words) : kind === "signals" ? wrongSignals(type, words) : wrongEnumerators(type, words)
        return wrong.length ? `${cells.join(" ")}: ${wrong.join(" ")}\n` : ""
    }
}
