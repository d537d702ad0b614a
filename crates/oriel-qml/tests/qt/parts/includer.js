var mine = 1
var found = Qt.include("included.js"), missing = Qt.include("none.js")
function go() { return [inc(), fromInc, found.status, missing.status] }
