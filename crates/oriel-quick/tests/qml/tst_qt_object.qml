pragma ComponentBehavior: Bound
import QtQuick
import QtTest

TestCase {
    name: "QtObject"

    Repeater { id: bound; model: 1; Item { property string kind: typeof index } }
    Repeater { id: declared; model: 2; Item { required property int index } }

    function test_a_bound_delegate_sees_only_required_properties() {
        compare(bound.itemAt(0).kind, "undefined")
        compare(declared.itemAt(1).index, 1)
    }

    function test_hints() {
        compare(Qt.styleHints.startDragDistance, 10)
        compare(Qt.styleHints.mousePressAndHoldInterval, 800)
        verify(Qt.application.styleHints === Qt.styleHints)
        Qt.inputMethod.show()
        compare(Qt.inputMethod.visible, false)
    }

    function test_font_families() {
        verify(Qt.fontFamilies().indexOf("DejaVu Sans") >= 0)
    }

    function test_request() {
        const request = new XMLHttpRequest()
        request.open("GET", "data:,hi")
        request.send()
        tryVerify(() => request.readyState === XMLHttpRequest.DONE)
        compare(request.responseText, "hi")
    }
}
