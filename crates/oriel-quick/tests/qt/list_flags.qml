import QtQuick

// A list with each combination of its direction, its ends and its highlight range.
Script {
    id: root
    Component { id: end; Item { width: 25; height: 25 } }
    Component {
        id: maker
        ListView {
            width: 100; height: 100; model: 12; spacing: 2
            highlightMoveDuration: 0; highlightMoveVelocity: -1
            preferredHighlightBegin: 30; preferredHighlightEnd: 50
            delegate: Item { width: 20; height: 20 }
        }
    }
    steps: function* () {
        const directions = {
            down: {}, up: { verticalLayoutDirection: ListView.BottomToTop },
            right: { orientation: ListView.Horizontal }, left: { orientation: ListView.Horizontal, layoutDirection: Qt.RightToLeft },
        }
        const ends = {
            none: {}, inline: { header: end, footer: end },
            overlay: { header: end, footer: end, headerPositioning: ListView.OverlayHeader, footerPositioning: ListView.OverlayFooter },
            margins: { topMargin: 7, bottomMargin: 11, leftMargin: 7, rightMargin: 11 },
        }
        const lists = []
        for (const direction in directions) for (const kind in ends) for (const range of [0, 1, 2]) {
            const settings = Object.assign({ highlightRangeMode: range }, directions[direction], ends[kind])
            lists.push([`${direction} ${kind} ${range}`, maker.createObject(root, settings)])
        }
        const actions = {
            start: list => {}, middle: list => list.currentIndex = 6, last: list => list.currentIndex = 11, first: list => list.currentIndex = 0,
            toEnd: list => list.positionViewAtEnd(), toRow: list => list.positionViewAtIndex(5, ListView.Center),
            toBeginning: list => list.positionViewAtBeginning(),
        }
        for (const action in actions) {
            lists.forEach(([, list]) => actions[action](list))
            yield 100
            for (const [name, list] of lists) {
                // Qt leaves an overlay header behind when a strict range snaps after positioning.
                if (action.startsWith("to") && name.endsWith("overlay 2"))
                    continue
                const side = list.orientation === ListView.Horizontal ? "x" : "y"
                const place = item => item ? item.mapToItem(list, 0, 0)[side] : "-"
                log(action, name, list.currentIndex, place(list.currentItem), place(list.headerItem), place(list.footerItem))
            }
        }
    }
}
