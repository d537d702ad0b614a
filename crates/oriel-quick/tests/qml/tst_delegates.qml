import QtQuick
import QtTest

Item {
    id: root
    width: 200; height: 200

    Component { id: listModel; ListModel {} }
    Component { id: single; QtObject { property int n: 4 } }
    Component {
        id: plain
        Item {
            property alias view: view
            Repeater { id: view; Item { property var all: model; property int at: index; property var own: modelData } }
        }
    }
    Component {
        id: named
        Item {
            id: row // A delegate's `model.row` must not hide this.
            property alias view: view
            Repeater {
                id: view
                Item {
                    property int value: n
                    property int at: index
                    property var outer: row
                    function write(value) { model.n = value }
                }
            }
        }
    }
    Component {
        id: list
        ListView {
            width: 100; height: 100; cacheBuffer: 0
            delegate: Item {
                required property int n
                required property int index
                readonly property string heading: ListView.section
                width: 80; height: 20
            }
        }
    }
    Component {
        id: highlighted
        ListView {
            width: 180; height: 90; model: 3
            delegate: Item { width: 80 + 10 * index; height: 30 }
            highlight: Rectangle { width: parent.width }
        }
    }

    TestCase {
        name: "Delegates"
        when: windowShown

        function numbered(count) {
            const rows = createTemporaryObject(listModel, root)
            rows.append(Array.from({ length: count }, (_, n) => ({ n })))
            return rows
        }

        function repeater(component, model) {
            const view = createTemporaryObject(component, root).view
            view.model = model
            return view
        }

        function shown(view) {
            return Array.from({ length: view.count }, (_, i) => view.itemAt(i).at + ":" + view.itemAt(i).value).join(" ")
        }

        function test_count_data() {
            return [
                { tag: "rounded up", model: 2.5, count: 3 },
                { tag: "rounded down", model: 2.4, count: 2 },
                { tag: "text", model: "3", count: 3 },
                { tag: "array", model: ["a", "b"], count: 2 },
                { tag: "null", model: null, count: 0 },
            ]
        }

        function test_count(data) {
            compare(repeater(plain, data.model).count, data.count)
        }

        function test_the_only_role_is_model_data() {
            const rows = numbered(2), item = repeater(plain, rows).itemAt(1)
            compare([item.own, item.all.row, item.all.column, item.all.hasModelChildren], [1, 1, 0, false])
            item.all.modelData = 5
            compare([rows.get(1).n, item.own], [5, 5])
        }

        function test_a_single_object_gives_its_properties() {
            const object = createTemporaryObject(single, root), view = repeater(named, object)
            compare(shown(view), "0:4")
            object.n = 5
            compare(shown(view), "0:5")
            view.itemAt(0).write(6)
            compare(object.n, 6)
        }

        function test_two_views_share_edits() {
            const rows = numbered(3), one = repeater(named, rows), other = repeater(named, rows)
            verify(one.itemAt(0).outer === one.parent)
            one.itemAt(1).write(7)
            rows.move(0, 2, 1)
            rows.insert(1, { n: 9 })
            compare([shown(one), shown(other)], ["0:7 1:9 2:2 3:0", "0:7 1:9 2:2 3:0"])
        }

        function test_a_removed_row_has_no_index() {
            const rows = numbered(3), view = repeater(named, rows), heard = []
            view.itemRemoved.connect((index, item) => heard.push(index, item.at, item.value))
            rows.remove(1)
            compare(heard, [1, -1, 1])
            compare(shown(view), "0:0 1:2")
        }

        function test_reused_delegates_show_their_new_rows() {
            const rows = numbered(100), view = createTemporaryObject(list, root, { model: rows, reuseItems: true })
            for (let row = 1; row < 30; ++row) {
                rows.setProperty(row + 6, "n", -row)
                view.contentY = 20 * row + 5
                const item = view.itemAtIndex(row + 4)
                compare([item.index, item.n], [row + 4, rows.get(row + 4).n])
            }
        }

        function test_sections_follow_edited_roles() {
            const rows = numbered(3), view = createTemporaryObject(list, root, { model: rows })
            view.section.property = "n"
            tryVerify(() => view.itemAtIndex(1)?.heading === "1")
            rows.setProperty(1, "n", 8)
            tryVerify(() => view.itemAtIndex(1).heading === "8")
        }

        function test_arguments_are_converted() {
            const view = createTemporaryObject(list, root, { model: numbered(20) })
            view.positionViewAtIndex("8", ListView.Beginning)
            compare([view.contentY, view.itemAtIndex("9").n], [160, 9])
            compare(repeater(plain, 3).itemAt("2").at, 2)
        }

        function test_enumerators() {
            compare([ListView.TopToBottom, ListView.BottomToTop, ListView.LeftToRight, ListView.RightToLeft], [2, 3, 0, 1])
            compare(createTemporaryObject(list, root).verticalLayoutDirection, ListView.TopToBottom)
        }

        function test_the_highlight_takes_the_width_of_the_row() {
            const view = createTemporaryObject(highlighted, root)
            verify(view.highlightItem.width > 100)
            tryCompare(view.highlightItem, "width", 80)
            view.currentIndex = 2
            tryCompare(view.highlightItem, "width", 100)
        }
    }
}
