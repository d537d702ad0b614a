pragma FunctionSignatureBehavior: Ignored
pragma ValueTypeBehavior: Copy, Addressable
pragma ListPropertyAssignBehavior: Replace
pragma Strict
import QtQuick

QtObject {
    component Base: QtObject { property list<QtObject> parts: [QtObject {}] }
    property Base derived: Base { parts: [QtObject {}, QtObject {}] }
    property point p
    property var bound: same(2.5)
    function same(a: int): var { return a }
    function run(): var { const q = p; q.x = 4; p.y = 3; return [same(2.5), bound, derived.parts.length, p, q] }
}
