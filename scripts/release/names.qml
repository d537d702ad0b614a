import QtQuick
import "words.js" as Words

// Prints every name that QML can use. No type lists its enumerators, and no module its types, so
// this tries each word in the release's source.
Item {
    id: root

    function membersOf(object) {
        return Object.keys(object).filter(key => !key.includes(".")).flatMap(key => {
            const value = object[key]
            const isGroup = /^[a-z]/.test(key) && value && typeof value === "object" && !Array.isArray(value)
            const inner = isGroup && !Qt.isQtObject(value) ? Object.keys(value) : []
            return [key].concat(inner.map(name => `${key}.${name}`))
        })
    }

    function make(module, text) {
        try {
            return Qt.createQmlObject(`import QtQuick as Q; import ${module} as M; ${text}`, root)
        } catch (error) {
            return null
        }
    }

    function enumeratorsOf(type) {
        return Words.capitalized.filter(word => typeof type[word] === "number")
    }

    function wordsOf(object, isWanted) {
        return Words.lower.filter(word => {
            try {
                return !(word in {}) && isWanted(object[word])
            } catch (error) {
                return false
            }
        })
    }

    function methodsOf(object) {
        return wordsOf(object, value => typeof value === "function")
    }

    // An `@` marks them.
    function attachedMembersOf(type) {
        const isOwn = word => word !== "destroy" && word !== "objectName"
        return wordsOf(type, value => value !== undefined).filter(isOwn).map(word => "@" + word)
    }

    Component.onCompleted: {
        console.log("NAMES", "QtQml", "Qt", enumeratorsOf(Qt).concat(methodsOf(Qt)).join(" "))
        for (const module of Words.modules) {
            const names = make(module, "Q.Item { function type(name) { return M[name] } }")
            for (const name of names ? Words.capitalized.filter(word => names.type(word)) : []) {
                const object = make(module, `M.${name} {}`)
                const members = enumeratorsOf(names.type(name)).concat(object ? [...membersOf(object), ...methodsOf(object)] : [])
                console.log("NAMES", module, name, members.concat(attachedMembersOf(names.type(name))).join(" "))
            }
        }
    }
}
