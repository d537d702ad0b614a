import QtQuick
import QtTest

Rectangle {
    id: root
    width: 80; height: 40; color: "white"

    Rectangle {
        id: box
        width: 40; height: 20; color: "red"; visible: false
        Rectangle { x: 20; width: 20; height: 20; color: "blue" }
    }
    Item { id: empty }
    Image { id: copy }

    TestCase {
        name: "Grab"
        when: windowShown

        function test_an_image_shows_the_result_data() {
            return [{ tag: "own size", width: 40 }, { tag: "larger", width: 80, size: Qt.size(80, 40) }]
        }

        function test_an_image_shows_the_result(row) {
            let isSaved
            const keep = result => {
                copy.source = result.url
                isSaved = result.saveToFile("no/such/folder/a.png")
            }
            verify(row.size ? box.grabToImage(keep, row.size) : box.grabToImage(keep))
            tryVerify(() => isSaved === false)
            compare([copy.width, copy.height], [row.width, row.width / 2])
            const shot = grabImage(root)
            compare(shot.pixel(row.width / 4, 5), Qt.rgba(1, 0, 0, 1))
            compare(shot.pixel(row.width * 3 / 4, 5), Qt.rgba(0, 0, 1, 1))
        }

        function test_an_item_without_a_size_is_refused() {
            verify(!empty.grabToImage(() => fail("there is nothing to grab")))
        }
    }
}
