// Right-to-left text: alignment, wrapping, eliding, mixed directions, several paragraphs and mirroring.
import QtQuick

Grid {
    id: root
    width: 640; height: 440
    columns: 3; spacing: 8; padding: 8

    readonly property string hebrew: "הסירות שטות ליד הטחנה הישנה עם שחר"
    readonly property string arabic: "تمر القوارب الصغيرة بجانب الطاحونة القديمة"

    component Cell: Text {
        width: 200; height: 62
        font { family: "DejaVu Sans"; pixelSize: 16 }
        Rectangle { anchors.fill: parent; z: -1; color: "#e8eef8" }
    }

    Cell { text: root.hebrew; wrapMode: Text.Wrap }
    Cell { text: root.arabic; wrapMode: Text.Wrap; leftPadding: 30; rightPadding: 10 }
    Cell { text: root.hebrew; wrapMode: Text.Wrap; horizontalAlignment: Text.AlignLeft }

    Cell { text: root.arabic; elide: Text.ElideRight }
    Cell { text: root.arabic; elide: Text.ElideLeft }
    Cell { text: root.arabic; elide: Text.ElideMiddle }

    Cell { text: "שלום world 12.5% (כן)!" }
    Cell { text: "Call שלום 12 עולם now." }
    Cell { text: "123 سلام [a] ٤٥٦." }

    Cell { text: "שלום!\nHello!\n12 - 34" }
    Cell { text: "Hello!\nשלום!\n12 - 34" }
    Cell { text: "!?\nשלום." }

    Cell { text: "Hello"; LayoutMirroring.enabled: true }
    Cell { text: "שלום"; horizontalAlignment: Text.AlignLeft; LayoutMirroring.enabled: true }
    Cell { text: "<b>שלום</b> <u>abc עולם</u> <font color='red'>טוב</font>"; textFormat: Text.StyledText }

    Cell { text: root.hebrew + " " + root.hebrew; wrapMode: Text.Wrap; elide: Text.ElideRight; maximumLineCount: 2 }
    Cell { text: "א\tב\tג"; font.underline: true }
    Cell { text: "שלום עולם  "; font.letterSpacing: 3; horizontalAlignment: Text.AlignHCenter }
}
