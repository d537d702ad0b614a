// What scripts see of a `Text`'s layout, and when.
import QtQuick
import QtTest

Item {
    id: root

    component Label: Text { font { family: "DejaVu Sans"; pixelSize: 16 } }
    Component { id: label; Label {} }
    Component {
        id: watched
        Label {
            property var seen: []
            onImplicitWidthChanged: seen.push(text)
        }
    }
    Component {
        id: followed
        Item {
            property alias label: inner
            property alias next: next
            property real painted: inner.paintedWidth
            width: 200
            Label { id: inner; anchors.right: parent.right }
            Item { id: next; anchors.top: inner.bottom }
        }
    }
    Component {
        id: shrinking
        Label { onTruncatedChanged: if (truncated) text = "ok"; width: 60; elide: Text.ElideRight }
    }

    TestCase {
        name: "Text"

        function make(properties) { return createTemporaryObject(label, root, properties) }
        function widthOf(text) { return make({ text, textFormat: Text.PlainText }).implicitWidth }

        function test_each_result_is_fresh_after_a_write_data() {
            const expected = {
                width: 40.53125, height: 38, implicitWidth: 40.53125, implicitHeight: 38, lineCount: 2,
                contentWidth: 40.53125, contentHeight: 38, paintedWidth: 40.53125, paintedHeight: 38,
            }
            return Object.entries(expected).map(([tag, value]) => ({ tag, value }))
        }

        function test_each_result_is_fresh_after_a_write(row) {
            const text = make({ text: "x" })
            text.text = "Hello\na"
            compare(text[row.tag], row.value)
        }

        function test_a_handler_hears_of_every_write_at_once() {
            const text = createTemporaryObject(watched, root)
            text.seen = []
            text.text = "a"
            text.text = "ab"
            compare([...new Set(text.seen)], ["a", "ab"])
        }

        function test_bindings_and_anchors_follow_at_once() {
            const scene = createTemporaryObject(followed, root)
            scene.label.text = "Hello\na"
            compare([scene.label.x, scene.next.y, scene.painted], [200 - 40.53125, 38, 40.53125])
        }

        function test_a_binding_made_after_a_write_follows_the_next() {
            const text = make({ text: "x" }), other = make({})
            text.text = "yy"
            other.x = Qt.binding(() => text.width)
            text.text = "Hello"
            compare(other.x, 40.53125)
        }

        function test_a_handler_may_change_the_text() {
            const text = createTemporaryObject(shrinking, root)
            text.text = "far too long for its box"
            compare([text.text, text.truncated, text.implicitWidth], ["ok", false, widthOf("ok")])
        }

        function test_links_are_found_after_a_write() {
            const text = make({ text: "x" })
            text.text = "<a href='there'>link</a>"
            compare(text.linkAt(5, 8), "there")
        }

        function test_alignment_follows_the_direction_until_it_is_set() {
            const text = make({ text: "abc", width: 100 })
            text.text = "אבג"
            compare([text.horizontalAlignment, text.effectiveHorizontalAlignment], [Text.AlignRight, Text.AlignRight])
            text.text = "abc"
            compare(text.horizontalAlignment, Text.AlignLeft)
            text.horizontalAlignment = Text.AlignHCenter
            text.text = "אבג"
            compare(text.horizontalAlignment, Text.AlignHCenter)
        }

        function test_the_first_variant_that_fits_is_shown() {
            const text = make({ text: "All preferences\u009cPrefs\u009cP" })
            compare(text.implicitWidth, widthOf("All preferences"))
            text.width = 90
            compare(text.contentWidth, widthOf("All preferences"))
            text.elide = Text.ElideRight
            compare([text.contentWidth, text.truncated], [widthOf("Prefs"), true])
            compare(text.implicitWidth, widthOf("All preferences"))
            text.width = 20
            compare(text.contentWidth, widthOf("P"))
        }

        function test_advance_data() {
            return [
                { tag: "empty", given: { text: "" }, advance: [-1, -1] },
                { tag: "lines", given: { text: "a\nHello" }, advance: [40.53125, 19] },
                { tag: "spaced lines", given: { text: "a\nHello", lineHeight: 2 }, advance: [40.53125, 38] },
                { tag: "aligned", given: { text: "Hello", width: 99, padding: 5, horizontalAlignment: Text.AlignRight }, advance: [40.53125, 0] },
                { tag: "wrapped", given: { text: "Hello Hello", width: 60, wrapMode: Text.Wrap }, advance: [40.53125, 19] },
                { tag: "elided", given: { text: "Hello", width: 30, elide: Text.ElideRight }, advance: [40.53125, 0] },
            ]
        }

        function test_advance(row) {
            const advance = make(row.given).advance
            compare([advance.width, advance.height], row.advance)
        }

        function test_entities() {
            const text = make({ textFormat: Text.StyledText, text: "&copy;&euro;&hellip;&deg;&eacute;&#65;&#x42;" })
            compare(text.implicitWidth, widthOf("©€…°éAB"))
        }

        function test_auto_text_knows_the_tags_that_qt_knows() {
            const tags = `a abbr address article b big blockquote body button caption center cite code dd del dfn
                div dl dt em font form head hr html i input ins kbd label link main mark meta nav nobr q qt s samp
                script section small span strike strong style sub sup table tbody td tfoot th thead title tr tt u var`
            const isShown = tag => make({ text: `<${tag}>` }).implicitWidth > 0
            compare(tags.split(/\s+/).filter(isShown).join(" "),
                    "abbr article button del form input ins label main mark nav q section strike")
        }
    }
}
