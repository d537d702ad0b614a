//! `Qt.styleHints` and `Qt.inputMethod`, which are made when a script first reads them.

use std::cell::OnceCell;

use oriel_qml::{Engine, ObjectId, Rect, Value, members, qt_object};

use super::input::{DOUBLE_CLICK_INTERVAL, DRAG_THRESHOLD, PRESS_AND_HOLD_INTERVAL};

members! {
    mod style extends qt_object {
        DOUBLE_CLICK: f64 = "mouseDoubleClickInterval";
        PRESS_AND_HOLD: f64 = "mousePressAndHoldInterval";
        DRAG_DISTANCE: f64 = "startDragDistance";
        DRAG_TIME: i32 = "startDragTime";
        DRAG_VELOCITY: i32 = "startDragVelocity";
        CURSOR_FLASH_TIME: i32 = "cursorFlashTime";
        KEYBOARD_INTERVAL: i32 = "keyboardInputInterval";
        WHEEL_LINES: i32 = "wheelScrollLines";
        TAB_FOCUS: i32 = "tabFocusBehavior";
        COLOR_SCHEME: i32 = "colorScheme";
        FOCUS_ON_TOUCH_RELEASE: bool = "setFocusOnTouchRelease";
        SINGLE_CLICK: bool = "singleClickActivation";
        HOVER_EFFECTS: bool = "useHoverEffects";
        FULL_SCREEN: bool = "showIsFullScreen";
        MAXIMIZED: bool = "showIsMaximized";
    }
}

members! {
    mod keyboard extends qt_object {
        IS_VISIBLE: bool = "visible";
        IS_ANIMATING: bool = "animating";
        RECTANGLE: Rect = "keyboardRectangle";
    }
}

/// `Qt.TabFocusAllControls`.
const ALL_CONTROLS: i32 = 0xff;

#[derive(Default)]
struct Made {
    style_hints: OnceCell<Option<ObjectId>>,
    input_method: OnceCell<Option<ObjectId>>,
}

/// The hints are Qt's defaults, and read-only, because nothing would follow a change.
pub(super) fn style_hints(engine: &Engine) -> Option<ObjectId> {
    use style::*;
    *engine.shared::<Made>().style_hints.get_or_init(|| {
        let mut builder = engine.define("StyleHints", &engine.qt_object(), declare);
        for (hint, value) in [
            (DOUBLE_CLICK, DOUBLE_CLICK_INTERVAL.as_millis() as f64),
            (PRESS_AND_HOLD, PRESS_AND_HOLD_INTERVAL.as_millis() as f64),
            (DRAG_DISTANCE, DRAG_THRESHOLD),
        ] {
            builder = builder.initial(hint, value).readonly(hint);
        }
        for (hint, value) in [
            (DRAG_TIME, 500),
            (DRAG_VELOCITY, 0),
            (CURSOR_FLASH_TIME, 1000),
            (KEYBOARD_INTERVAL, 400),
            (WHEEL_LINES, 3),
            (TAB_FOCUS, ALL_CONTROLS),
            (COLOR_SCHEME, 0),
        ] {
            builder = builder.initial(hint, value).readonly(hint);
        }
        for hint in [FOCUS_ON_TOUCH_RELEASE, SINGLE_CLICK, HOVER_EFFECTS, FULL_SCREEN, MAXIMIZED] {
            builder = builder.readonly(hint);
        }
        engine.create_object(&builder.build(), None).ok()
    })
}

/// It is Qt's input method on a desktop with no virtual keyboard: there is nothing to show or hide.
pub(super) fn input_method(engine: &Engine) -> Option<ObjectId> {
    use keyboard::*;
    *engine.shared::<Made>().input_method.get_or_init(|| {
        let builder = engine.define("InputMethod", &engine.qt_object(), declare);
        let builder = builder.readonly(IS_VISIBLE).readonly(IS_ANIMATING).readonly(RECTANGLE);
        let builder = ["show", "hide"]
            .into_iter()
            .fold(builder, |builder, name| builder.method(name, |_, _, _| Ok(Value::Undefined)));
        engine.create_object(&builder.build(), None).ok()
    })
}
