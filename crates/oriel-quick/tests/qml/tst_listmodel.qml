import QtQuick
import QtTest

TestCase {
    id: root
    name: "ListModel"

    Component { id: staticModel; ListModel {} }
    Component { id: dynamicModel; ListModel { dynamicRoles: true } }
    Component { id: reader; QtObject { property var rows; property int first: rows.get(0).n } }

    property int outside: 3
    ListModel {
        id: actions
        property int own: 4
        ListElement { n: 1; look: function() { return [outside, actions.own, typeof own, typeof n] } }
    }

    function test_a_function_in_an_element_sees_the_file_but_not_the_model() {
        compare(actions.get(0).look(), [3, 4, "undefined", "undefined"])
    }

    function numbered(count) {
        const rows = createTemporaryObject(staticModel, root)
        rows.append(Array.from({ length: count }, (_, n) => ({ n })))
        return rows
    }

    function numbers(rows) {
        return Array.from({ length: rows.count }, (_, row) => rows.get(row).n)
    }

    function test_edits() {
        const rows = numbered(5)
        rows.move(0, 3, 2)
        compare(numbers(rows), [2, 3, 4, 0, 1])
        rows.insert(1, [{ n: 7 }, { n: 8 }])
        compare(numbers(rows), [2, 7, 8, 3, 4, 0, 1])
        rows.move(5, 1, 2)
        rows.remove(3, 2)
        rows.set(5, { n: 9 })
        compare(numbers(rows), [2, 0, 1, 3, 4, 9])
    }

    function test_row_numbers_are_converted() {
        const rows = numbered(4)
        rows.remove("1")
        rows.remove(0.7)
        compare(numbers(rows), [2, 3])
        compare(rows.get("1").n, 3)
        compare(rows.get(-1), undefined)
    }

    function test_a_missing_role_has_the_empty_value_of_its_type() {
        const rows = createTemporaryObject(staticModel, root)
        rows.append([{ n: 1, text: "a", flag: true }, { other: 1 }])
        compare([rows.get(1).n, rows.get(1).text, rows.get(1).flag], [0, "", false])
        rows.set(0, { text: null })
        compare(rows.get(0).text, "")
        compare(Object.keys(rows.get(1)), ["n", "text", "flag", "other"])
    }

    function test_dynamic_roles_have_no_type() {
        const rows = createTemporaryObject(dynamicModel, root)
        rows.append([{ n: 1, text: "a" }, { other: 1 }])
        compare(rows.get(1).n, undefined)
        rows.set(0, { n: "one", text: null })
        compare([rows.get(0).n, rows.get(0).text], ["one", null])
        ignoreWarning(/empty/)
        rows.dynamicRoles = false
        compare(rows.dynamicRoles, true)
    }

    function test_an_element_follows_its_row() {
        const rows = numbered(4), element = rows.get(1)
        verify(element === rows.get(1))
        rows.move(1, 3, 1)
        rows.insert(0, { n: 5 })
        element.n = 9
        compare(numbers(rows), [5, 0, 2, 3, 9])
        rows.setProperty(4, "late", "new")
        compare(element.late, "new")
        rows.remove(4)
        compare(element.n, undefined)
    }

    function test_a_binding_follows_an_element() {
        const rows = numbered(2), bound = createTemporaryObject(reader, root, { rows })
        rows.setProperty(0, "n", 7)
        compare(bound.first, 7)
        rows.set(0, { n: 9 })
        compare(bound.first, 9)
    }

    function test_a_list_of_objects_is_a_model() {
        const rows = createTemporaryObject(staticModel, root)
        rows.append({ tags: [{ n: 1, inner: [{ n: 3 }] }] })
        rows.get(0).tags.append({ n: 2 })
        compare(numbers(rows.get(0).tags), [1, 2])
        compare(numbers(rows.get(0).tags.get(0).inner), [3])
        rows.set(0, { tags: [{ n: 4 }] })
        compare(numbers(rows.get(0).tags), [4])
    }

    function test_signals() {
        const rows = numbered(1), heard = []
        for (const name of ["rowsAboutToBeInserted", "rowsInserted", "rowsAboutToBeRemoved", "rowsRemoved"])
            rows[name].connect((parent, first, last) => heard.push([name, first, last, rows.count].join(" ")))
        rows.countChanged.connect(() => heard.push("countChanged"))
        rows.dataChanged.connect((first, last) => heard.push("dataChanged " + first.row + last.row))
        rows.append({ n: 1, text: "a" })
        rows.set(1, { n: 2, text: "b" })
        rows.set(1, { n: 2, text: "b" })
        rows.clear()
        compare(heard, ["rowsAboutToBeInserted 1 1 1", "rowsInserted 1 1 2", "countChanged", "dataChanged 11",
            "rowsAboutToBeRemoved 0 1 2", "rowsRemoved 0 1 0", "countChanged"])
    }

    function test_model_indexes() {
        const rows = numbered(3)
        compare([rows.rowCount(), rows.columnCount(), rows.index(2, 0).row], [3, 1, 2])
        verify(!rows.index(3, 0).valid)
        verify(rows.setData(rows.index(1, 0), 7, 0))
        compare(rows.data(rows.index(1, 0), 0), 7)
    }
}
