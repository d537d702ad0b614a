import QtQuick

Item {
    property url icon
    property alias source: aliased.source
    readonly property list<int> statuses: [bound.status, aliased.status]

    Image { id: bound; source: parent.icon }
    Image { id: aliased }
}
