import QtQuick
import QtTest
import "parts"

TestCase {
    name: "Images"

    Badge { id: badge; icon: "checker.png"; source: "checker.png" }
    BorderImage { id: frame }
    Component { id: image; Image {} }
    Loader { id: loader; source: "parts/Badge.qml" }

    function test_a_relative_url_reads_as_it_was_written() {
        compare(String(badge.icon), "checker.png")
        compare(String(loader.source), "parts/Badge.qml")
        compare(loader.status, Loader.Ready)
    }

    function test_a_relative_url_is_resolved_by_the_item_that_uses_it() {
        compare(badge.statuses[0], Image.Ready)
        compare(badge.statuses[1], Image.Ready)
    }

    function test_source_data() {
        return [
            { tag: "query", source: "parts/checker.png?v=2#top" },
            { tag: "escapes", source: "parts/../parts/%63hecker.png" },
            { tag: "data", source: "data:image/png;base64,iVBORw0KGgoAAAANSUhEUgAAAAgAAAAICAIAAABLbSncAAAALElEQVR42mO8IydnwWXzbNUbqTARZJIJq+izVW+YP+yTxBSVChNhwipKJx0AobJchCTGNAkAAAAASUVORK5CYII=" },
        ]
    }

    function test_source(row) {
        for (const asynchronous of [false, true]) {
            const it = createTemporaryObject(image, this, { asynchronous, cache: false })
            it.source = row.source
            tryCompare(it, "status", Image.Ready)
            compare(it.implicitWidth, 8)
        }
    }

    function test_the_last_source_wins() {
        const it = createTemporaryObject(image, this, { asynchronous: true, cache: false })
        it.source = "parts/checker.png"
        compare(it.status, Image.Loading)
        it.source = ""
        wait(50)
        compare([it.status, it.implicitWidth], [Image.Null, 0])
    }

    function test_a_sci_file_describes_a_border_image() {
        frame.source = "parts/frame.sci"
        compare([frame.status, frame.width], [BorderImage.Ready, 8])
        compare([frame.border.left, frame.border.top, frame.border.right, frame.border.bottom], [3, 1, 2, 4])
        compare([frame.horizontalTileMode, frame.verticalTileMode], [BorderImage.Repeat, BorderImage.Round])
        frame.source = "parts/incomplete.sci"
        compare(frame.status, BorderImage.Error)
        frame.source = ""
        compare(frame.status, BorderImage.Null)
    }
}
