import QtQuick
import QtTest

Item {
    id: root
    width: 40; height: 30

    Rectangle {
        id: flag
        x: 5; y: 6; width: 20; height: 10
        color: "#102030"
        Rectangle { id: corner; width: 4; height: 2; color: "#ff0000" }
    }
    Item { id: empty }

    TestCase {
        name: "Grab"
        when: windowShown

        function test_size() {
            const image = grabImage(flag)
            compare([image.width, image.height], [20, 10])
            compare(image.size, Qt.size(20, 10))
            compare(grabImage(empty).size, Qt.size(40, 30))
            compare(grabImage(null), null)
        }

        function test_pixels() {
            const image = grabImage(flag)
            compare(image.pixel(3, 1), "#ff0000")
            compare(image.pixel(4, 1), "#102030")
            compare([image.red(3, 2), image.green(3, 2), image.blue(3, 2), image.alpha(3, 2)], [16, 32, 48, 255])
            compare(image.pixel(20, 0), undefined)
            compare(grabImage(root).pixel(0, 0), "#ffffff")
        }

        function test_equals() {
            const before = grabImage(flag)
            verify(before.equals(grabImage(flag)))
            corner.x = 1
            verify(!before.equals(grabImage(flag)))
            corner.x = 0
            verify(before.equals(grabImage(flag)))
            verify(!before.equals(null))
        }

        function test_save_throws() {
            let message = ""
            try {
                grabImage(flag).save("no such folder/flag.png")
            } catch (error) {
                message = error.message
            }
            verify(message.startsWith("Can't save to no such folder/flag.png"), message)
        }
    }
}
