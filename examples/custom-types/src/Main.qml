import QtQuick
import CustomTypes

Rectangle {
    width: 500; height: 360
    color: "#20242b"

    Swatches { id: swatches }

    TileView {
        id: tiles
        objectName: "tiles"
        anchors { fill: parent; rightMargin: bar.width }
        clip: true
        model: swatches
        tileSize: 120
        contentY: Math.round(bar.position * Math.max(0, contentHeight - height))

        delegate: Rectangle {
            id: tile
            required property int index
            required property string name
            required property var model

            objectName: name
            color: name
            radius: 14
            scale: 0.92
            border { color: "white"; width: tile.model.liked ? 5 : 0 }

            Text { anchors.centerIn: parent; text: tile.name; color: "white" }

            // A left click writes a role. A right click removes the row.
            MouseArea {
                anchors.fill: parent
                acceptedButtons: Qt.LeftButton | Qt.RightButton
                onClicked: mouse => {
                    if (mouse.button === Qt.LeftButton)
                        tile.model.liked = !tile.model.liked
                    else
                        swatches.remove(tile.index)
                }
            }
        }
    }

    ScrollTrack {
        id: bar
        objectName: "bar"
        anchors.right: parent.right
        width: 20; height: parent.height
        focus: true
        step: tiles.tileSize / Math.max(1, tiles.contentHeight - tiles.height)
    }
}
