import QtQuick

TraceCase {
    name: "Flickable"

    function throwPastTheStart(settings) {
        const view = make(`Flickable { width: 200; height: 200; contentHeight: 400; ${settings}
            onFlickingChanged: log("flicking", flicking); onMovingChanged: log("moving", moving) }`)
        mouseDrag(view, 10, 10, 0, 180)
        log("released")
        tryCompare(view, "moving", false)
        log(view.contentY)
        view.visible = false
    }
    function test_a_throw_past_the_bounds_is_a_flick() {
        throwPastTheStart(""); said("moving true; flicking true; released; flicking false; moving false; 0")
        throwPastTheStart("boundsBehavior: Flickable.DragOverBounds"); said("moving true; flicking true; released; flicking false; moving false; 0")
        throwPastTheStart("boundsBehavior: Flickable.StopAtBounds"); said("released; 0")
    }
}
