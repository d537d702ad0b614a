// The value type `font`, and `FontLoader`.
import QtQuick
import QtTest

Item {
    id: root

    property font declared: ({ pixelSize: 20, bold: true })
    property int size: 15

    Component { id: plain; Text {} }
    Component { id: loader; FontLoader {} }
    Component { id: bound; Text { font.pixelSize: root.size; font.italic: true } }
    Component { id: copied; Text { font: root.declared } }
    Component { id: spy; SignalSpy { signalName: "fontChanged" } }

    TestCase {
        name: "Font"

        function sizes(font) { return [font.pixelSize, font.pointSize] }

        function test_defaults() {
            const font = createTemporaryObject(plain, root).font
            compare(sizes(font), [12, 9])
            compare([font.family, font.weight, font.bold, font.kerning], ["Sans Serif", 400, false, true])
            compare("" + font, "QFont(Sans Serif,9,-1,5,400,0,0,0,0,0,0,0,0,0,0,1)")
        }

        function test_pixels_win_over_points() {
            const text = createTemporaryObject(plain, root)
            text.font.pointSize = 10.3
            compare(sizes(text.font), [13, 10.3])
            text.font.pixelSize = 20.6
            compare(sizes(text.font), [21, 15.75])
            text.font.pointSize = 8
            text.font.pixelSize = 0
            text.font.pixelSize = -3
            compare(sizes(text.font), [21, 15.75])
        }

        function test_bold_is_a_weight() {
            const text = createTemporaryObject(plain, root)
            text.font.weight = 550
            verify(text.font.bold)
            text.font.bold = true
            compare(text.font.weight, 700)
            text.font.bold = false
            compare(text.font.weight, 400)
            text.font.weight = 5000
            compare(text.font.weight, 1000)
        }

        function test_spacing_is_in_64ths() {
            const text = createTemporaryObject(plain, root)
            text.font.letterSpacing = 1.3
            text.font.wordSpacing = -1.3
            compare([text.font.letterSpacing, text.font.wordSpacing], [1.296875, -1.296875])
        }

        function test_assigning_a_whole_font_replaces_every_member() {
            const text = createTemporaryObject(bound, root)
            const changes = createTemporaryObject(spy, root, { target: text })
            text.font = Qt.font({ underline: true, weight: 300, bold: true })
            compare([text.font.pixelSize, text.font.italic, text.font.underline, text.font.weight], [12, false, true, 300])
            compare(changes.count, 1)
            text.font = "Courier"
            compare([text.font.family, text.font.underline], ["Courier", false])
            text.font = { pixelSize: 30 }
            compare(sizes(text.font), [30, 22.5])
        }

        function test_qt_font() {
            compare(sizes(Qt.font({ pixelSize: 20, pointSize: 30 })), [40, 30])
            compare(sizes(Qt.font({ pointSize: 10.5 })), [13, 10])
            verify(Qt.font({ bold: true }) === Qt.font({ bold: true }))
            for (const wrong of [{}, { size: 1 }, { bold: 1 }, 3]) {
                let hasThrown = false
                try { Qt.font(wrong) } catch (error) { hasThrown = true }
                verify(hasThrown, JSON.stringify(wrong))
            }
        }

        function test_a_member_may_be_repeated_in_a_later_group() {
            const source = "import QtQuick; Text { font.pixelSize: 40; font { pixelSize: 30; bold: true } }"
            const text = createTemporaryQmlObject(source, root)
            compare([text.font.pixelSize, text.font.bold], [40, true])
        }

        function test_bindings_on_members_and_on_the_whole() {
            const member = createTemporaryObject(bound, root), whole = createTemporaryObject(copied, root)
            root.size = 31
            root.declared.italic = true
            compare([member.font.pixelSize, member.font.italic], [31, true])
            compare([whole.font.pixelSize, whole.font.bold, whole.font.italic], [20, true, true])
        }

        function test_font_info_names_the_face_in_use() {
            const text = createTemporaryObject(plain, root, { text: "a", "font.family": "DejaVu Sans" })
            compare([text.fontInfo.family, text.fontInfo.styleName], ["DejaVu Sans", "Book"])
            text.font.family = "No such family"
            verify(text.fontInfo.family !== "No such family")
        }

        function test_loader_data() {
            return ["leaning.ttf", "serif.woff", "serif.woff2"].map(tag => ({ tag }))
        }

        function test_loader(row) {
            const font = createTemporaryObject(loader, root)
            compare(font.status, FontLoader.Null)
            font.source = Qt.resolvedUrl("fonts/" + row.tag)
            tryCompare(font, "status", FontLoader.Ready)
            verify(font.name !== "")
            const text = createTemporaryObject(plain, root, { text: "Hill", font: font.font })
            compare(text.fontInfo.family, font.name)

            ignoreWarning(/annot load/)
            font.source = Qt.resolvedUrl("fonts/README.md")
            tryCompare(font, "status", FontLoader.Error)
            compare(font.name, "")
        }
    }
}
