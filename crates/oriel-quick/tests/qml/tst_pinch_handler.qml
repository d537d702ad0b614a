import QtQuick

TraceCase {
    name: "PinchHandler"

    function photo(settings, children) {
        return `Item { x: 50; y: 50; width: 200; height: 200; property alias handler: h
            PinchHandler { id: h; ${settings ?? ""}
                onActiveChanged: log("active", active) }
            ${children ?? ""} }`
    }
    function state(item) { log(item, item.scale, item.rotation) }
    // Each step is the places of two fingers.
    function pinch(item, first, ...steps) {
        touch(`p 1 ${first[0]} ${first[1]}`); touch("s 1", `p 2 ${first[2]} ${first[3]}`)
        for (const it of steps) { touch(`m 1 ${it[0]} ${it[1]}`, `m 2 ${it[2]} ${it[3]}`); state(item) }
        const last = steps[steps.length - 1]
        touch(`r 1 ${last[0]} ${last[1]}`, `r 2 ${last[2]} ${last[3]}`)
    }

    function test_scale() {
        const item = make(photo(`onScaleChanged: delta => log("by", delta, activeScale, persistentScale)`))
        pinch(item, [130, 150, 170, 150], [125, 150, 175, 150], [110, 150, 190, 150], [90, 150, 210, 150], [70, 150, 230, 150])
        log(item.handler.activeScale, item.handler.persistentScale, item.handler.scale); said("50,50 1 0; active true; 50,50 1 0; by 1.5 1.5 1.5; 50,50 1.5 0; by 1.33 2 2; 50,50 2 0; active false; 1 2 2")
        pinch(item, [70, 150, 230, 150], [90, 150, 210, 150], [120, 150, 180, 150]); said("active true; 50,50 2 0; by 0.5 0.5 1; 50,50 1 0; active false")
    }
    function test_target_that_is_already_scaled() {
        const item = make(photo(`minimumScale: 0.4`))
        item.scale = 0.8; item.rotation = 30
        pinch(item, [130, 150, 170, 150], [110, 150, 190, 150], [90, 150, 210, 150], [145, 150, 155, 150])
        log(item.handler.persistentScale, item.handler.persistentRotation); said("active true; 50,50 1 0; 50,50 1.5 0; 50,50 0.4 0; active false; 0.4 0")
    }
    function test_off_centre() {
        const item = make(photo())
        pinch(item, [80, 100, 120, 100], [60, 100, 140, 100], [40, 100, 160, 100], [60, 120, 180, 120])
        log(item.handler.persistentTranslation, item.handler.activeTranslation); said("active true; 50,50 1 0; 75,75 1.5 0; 95,95 1.5 0; active false; 20,20 0,0")
    }
    function test_rotation() {
        const item = make(photo(`onRotationChanged: delta => log("by", delta, activeRotation, persistentRotation)`))
        pinch(item, [100, 150, 200, 150], [110, 120, 190, 180], [120, 110, 180, 190], [150, 100, 150, 200], [190, 120, 110, 180])
        log(item.handler.activeRotation, item.handler.persistentRotation); said("active true; 50,50 1 0; by 16.26 16.26 16.26; 50,50 1 16.26; by 36.87 53.13 53.13; 50,50 1 53.13; by 53.13 106.26 106.26; 50,50 1 106.26; active false; 0 106.26")
    }
    function test_limits() {
        const item = make(photo(`scaleAxis.maximum: 1.2; rotationAxis { minimum: -10; maximum: 10 } xAxis.maximum: 60; yAxis.enabled: false`))
        pinch(item, [130, 150, 170, 150], [110, 150, 190, 150], [90, 120, 210, 180], [130, 140, 250, 200], [160, 170, 220, 170]); said("active true; 50,50 1 0; 50,50 1.2 10; 60,50 1.2 10; 60,50 0.75 0; active false")
    }
    function test_disabled_axes() {
        const item = make(photo(`scaleAxis.enabled: false; rotationAxis.enabled: false`))
        pinch(item, [130, 150, 170, 150], [110, 150, 190, 150], [130, 170, 210, 170], [140, 160, 240, 200]); said("active true; 50,50 1 0; 70,70 1 0; 90,80 1 0; active false")
    }
    function test_no_target() {
        const item = make(photo(`target: null; onTranslationChanged: delta => log("by", delta, activeTranslation)`))
        pinch(item, [130, 150, 170, 150], [110, 150, 190, 150], [100, 160, 220, 160])
        log(item.handler.persistentScale); said("active true; by 0,0 0,0; 50,50 1 0; by 10,10 10,10; 50,50 1 0; active false; 1.5")
    }
    function test_point_count() {
        const item = make(photo())
        touch("p 1 130 150"); touch("m 1 100 150"); state(item); touch("s 1", "p 2 170 150")
        touch("m 1 80 150", "m 2 190 150"); touch("m 1 70 150", "m 2 200 150"); state(item)
        log("third"); touch("s 1", "s 2", "p 3 150 100"); touch("m 1 60 150", "m 2 210 150", "s 3"); state(item)
        log("up"); touch("r 1 60 150", "r 2 210 150", "r 3 150 100")
        press(100, 100); move(150, 150); release(150, 150); state(item)
        said("50,50 1 0; active true; 62.86,50 1.86 0; third; active false; 62.86,50 1.86 0; up; 62.86,50 1.86 0")
    }
    function test_drag_then_pinch() {
        const item = make(photo("", `DragHandler { onActiveChanged: log("drag", active) }`))
        touch("p 1 130 150"); touch("m 1 110 150"); state(item); touch("s 1", "p 2 170 150")
        touch("m 1 90 150", "m 2 190 150"); touch("m 1 65 150", "m 2 215 150"); state(item)
        touch("s 1", "r 2 215 150"); touch("m 1 65 170"); touch("m 1 65 180"); state(item); touch("r 1 65 180")
        said("drag true; 30,50 1 0; drag false; active true; 15,50 2.5 0; active false; 15,50 2.5 0")
    }
    function test_in_flickable() {
        const view = make(`Flickable { width: 300; height: 300; contentWidth: 900; contentHeight: 900\n${photo()} }`)
        pinch(view.contentItem.children[0], [130, 150, 170, 150], [110, 150, 190, 150], [90, 150, 210, 150], [70, 150, 230, 150])
        log(view.contentX); said("active true; 50,50 1 0; 50,50 1.5 0; 50,50 2 0; active false; 0")
    }
}
