// The `palette` of items and windows.
import QtQuick
import QtTest

Item {
    id: root

    property color theme: "red"

    Component {
        id: family
        Item {
            property alias middle: middle
            property alias leaf: leaf
            property alias aunt: aunt
            property color followed: leaf.palette.text
            Item { id: middle; Item { id: leaf } }
            Item { id: aunt }
        }
    }
    Component { id: groupFirst; Item { palette { disabled.text: "blue"; text: "red" } } }
    Component { id: groupLast; Item { palette { text: "red"; disabled { text: "blue" } } } }
    Component { id: asObject; Item { palette: Palette { text: "red"; disabled { text: "blue" } } } }
    Component { id: asGroup; Item { palette.active.text: "red"; palette.inactive.text: "red"; palette.disabled: ColorGroup { text: "blue" } } }
    Component { id: bound; Item { palette.base: root.theme } }
    Component { id: window; Window { property alias inside: inside; transientParent: null; palette.mid: "red"; Item { id: inside } } }
    Component { id: spy; SignalSpy {} }

    TestCase {
        name: "Palette"
        when: windowShown

        function test_defaults() {
            const palette = createTemporaryObject(family, root).palette
            const roles = `alternateBase base brightText button buttonText dark highlight highlightedText light link
                linkVisited mid midlight shadow text toolTipBase toolTipText window windowText placeholderText accent`
            const colors = group => roles.split(/\s+/).map(role => ("" + group[role]).slice(1)).join(" ")
            const enabled = "f7f7f7 ffffff ffffff efefef 000000 9f9f9f 308cc6 ffffff ffffff 0000ff ff00ff b8b8b8 "
                + "cacaca 767676 000000 ffffdc 000000 efefef 000000 80000000 308cc6"
            compare([palette, palette.active, palette.inactive].map(colors), [enabled, enabled, enabled])
            compare(colors(palette.disabled), "f7f7f7 efefef ffffff efefef bebebe bebebe 919191 ffffff ffffff 0000ff "
                + "ff00ff b8b8b8 cacaca b1b1b1 bebebe ffffdc 000000 efefef bebebe 80000000 919191")
        }

        function test_the_nearest_ancestor_wins_role_by_role() {
            const top = createTemporaryObject(family, root)
            top.palette.text = "red"
            top.palette.base = "green"
            compare(top.followed, "#ff0000")
            top.middle.palette.text = "blue"
            compare(top.followed, "#0000ff")
            compare(top.leaf.palette.base, "#008000")
            compare(top.aunt.palette.text, "#ff0000")
            top.middle.palette.text = undefined
            compare(top.followed, "#ff0000")
            top.palette = undefined
            compare(top.followed, "#000000")
        }

        function test_reparenting() {
            const top = createTemporaryObject(family, root)
            top.aunt.palette.text = "red"
            // Qt misses the move of an item whose own palette has never been used.
            compare(top.middle.palette.text, "#000000")
            top.middle.parent = top.aunt
            compare(top.followed, "#ff0000")
            top.leaf.parent = top
            compare(top.followed, "#000000")
        }

        function test_the_group_follows_enabled() {
            const top = createTemporaryObject(family, root)
            top.palette.text = "red"
            top.palette.disabled.text = "blue"
            top.middle.enabled = false
            compare(top.followed, "#0000ff")
            compare(top.palette.text, "#ff0000")
            top.palette.text = "green"
            compare(top.followed, "#008000")
        }

        function test_declarations_data() {
            return Object.entries({ groupFirst, groupLast, asObject, asGroup }).map(([tag, type]) => ({ tag, type }))
        }

        function test_declarations(row) {
            const item = createTemporaryObject(row.type, root)
            compare(item.palette.text, "#ff0000")
            item.enabled = false
            compare(item.palette.text, "#0000ff")
        }

        function test_a_role_can_be_bound() {
            const item = createTemporaryObject(bound, root)
            root.theme = "blue"
            compare(item.palette.base, "#0000ff")
        }

        function test_assigning_copies() {
            const top = createTemporaryObject(family, root)
            top.middle.palette.text = "red"
            top.leaf.palette.base = "blue"
            top.aunt.palette = top.leaf.palette
            top.leaf.palette.base = "green"
            compare(top.aunt.palette.text, "#ff0000")
            compare(top.aunt.palette.base, "#0000ff")
        }

        function test_a_change_is_signalled() {
            const top = createTemporaryObject(family, root)
            const changes = createTemporaryObject(spy, root, { target: top.leaf.palette, signalName: "changed" })
            top.palette.text = "red"
            verify(changes.count > 0)
        }

        function test_a_window_passes_its_palette_on() {
            const shown = createTemporaryObject(window, root)
            compare(shown.inside.palette.mid, "#ff0000")
            shown.palette.active.base = "red"
            shown.palette.inactive.base = "blue"
            shown.show()
            shown.requestActivate()
            tryCompare(shown, "active", true)
            tryCompare(shown.inside.palette, "base", "#ff0000")
            root.Window.window.requestActivate()
            tryCompare(shown, "active", false)
            tryCompare(shown.inside.palette, "base", "#0000ff")
        }
    }
}
