//! The one object that stands for the application. Scripts see it as `Qt.application`.

use std::rc::Rc;

use oriel_qml::{Engine, ObjectId, Signal, Value, members, qt_object};
use oriel_scene::text::Fonts;

pub(crate) use self::members::*;
use super::{hints, world};

members! {
    mod members extends qt_object {
        /// The window of the scene's root. Items that are in no window count as being in this one.
        MAIN_WINDOW: Option<ObjectId> = "#mainWindow";
        ACTIVE_WINDOW: Option<ObjectId> = "#activeWindow";
        /// Whether the last window has been closed, so that the application should end.
        IS_CLOSED: bool = "#closed";
        IS_ACTIVE: bool = "active";
        STATE: i32 = "state";
        NAME: Rc<str> = "name";
        DISPLAY_NAME: Rc<str> = "displayName";
        VERSION: Rc<str> = "version";
        ORGANIZATION: Rc<str> = "organization";
        DOMAIN: Rc<str> = "domain";
        ARGUMENTS: Value = "arguments";
        LAYOUT_DIRECTION: i32 = "layoutDirection";
        ABOUT_TO_QUIT: Signal = "aboutToQuit";
        STYLE_HINTS: Option<ObjectId> = "styleHints";
        INPUT_METHOD: Option<ObjectId> = "#inputMethod";
    }
}

/// Values of `Qt.ApplicationState`.
enum State {
    Inactive = 2,
    Active = 4,
}

pub(crate) fn create(engine: &Engine) -> ObjectId {
    let is_active = |engine: &Engine, it| engine.get(it, ACTIVE_WINDOW).is_some();
    let builder = engine
        .define("Application", &engine.qt_object(), declare)
        .readonly(IS_ACTIVE)
        .readonly(STATE)
        .readonly(LAYOUT_DIRECTION)
        .computed(ARGUMENTS, |_, _| {
            Value::list(std::env::args_os().map(|it| it.to_string_lossy().into_owned()))
        })
        .computed(STYLE_HINTS, |engine, _| hints::style_hints(engine))
        .computed(INPUT_METHOD, |engine, _| hints::input_method(engine))
        .method("#fontFamilies", |_, _, _| Ok(Value::list(Fonts::system().families())))
        .on_change(ACTIVE_WINDOW, move |engine, it| {
            let state = if is_active(engine, it) { State::Active } else { State::Inactive };
            engine.set(it, IS_ACTIVE, is_active(engine, it));
            engine.set(it, STATE, state as i32);
        });
    let object = engine.create_object(&builder.build(), None).expect("the limits allow a stage");
    world::of(engine).application.set(Some(object));
    object
}

pub(crate) fn of(engine: &Engine) -> ObjectId {
    world::of(engine).application.get().expect("made when the types are registered")
}
