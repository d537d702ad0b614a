//! `Window` with its attached properties, and `Screen`: the module `QtQuick.Window`.

use std::rc::Rc;

use oriel_qml::{Engine, ObjectId, Property, TypeBuilder, Typed, Value, members, qt_object};

use super::quick::{inherit, visual::refuse};
use crate::core::window::{self, Visibility};
use crate::{MODULE, item};

members! {
    mod attached extends qt_object {
        WINDOW: Option<ObjectId> = "window";
        ACTIVE_FOCUS_ITEM: Option<ObjectId> = "activeFocusItem";
        CONTENT_ITEM: Option<ObjectId> = "contentItem";
        ACTIVE: bool = "active";
        VISIBILITY: i32 = "visibility";
        WIDTH: f64 = "width";
        HEIGHT: f64 = "height";
    }
}
members! {
    mod screen extends qt_object {
        NAME: Rc<str> = "name";
        /// No platform tells these three, and Qt leaves what it does not know empty too.
        MANUFACTURER: Rc<str> = "manufacturer";
        MODEL: Rc<str> = "model";
        SERIAL_NUMBER: Rc<str> = "serialNumber";
        VIRTUAL_X: f64 = "virtualX";
        VIRTUAL_Y: f64 = "virtualY";
        PIXEL_RATIO: f64 = "devicePixelRatio";
        PIXEL_DENSITY: f64 = "pixelDensity" => PIXELS_PER_MILLIMETRE;
        LOGICAL_PIXEL_DENSITY: f64 = "logicalPixelDensity" => PIXELS_PER_MILLIMETRE;
        AVAILABLE_WIDTH: f64 = "desktopAvailableWidth";
        AVAILABLE_HEIGHT: f64 = "desktopAvailableHeight";
        ORIENTATION: i32 = "orientation";
        PRIMARY_ORIENTATION: i32 = "primaryOrientation";
        WIDTH: f64 = "width";
        HEIGHT: f64 = "height";
    }
}

const PIXELS_PER_MILLIMETRE: f64 = 96.0 / 25.4;
const VISIBILITIES: [&str; 6] =
    ["Hidden", "AutomaticVisibility", "Windowed", "Minimized", "Maximized", "FullScreen"];

/// Values of `Qt.ScreenOrientation`.
enum Orientation {
    Portrait = 1,
    Landscape = 2,
}

pub(super) fn register(engine: &Engine) {
    let screen = define_screen(engine).build();
    let screen = engine.define("Screen", &engine.qt_object(), |it| it).attached(&screen);
    engine.export("QtQuick.Window", &screen.uncreatable().register(MODULE));

    let attached = engine
        .define("Window", &engine.qt_object(), attached::declare)
        .computed(attached::WINDOW, window_of)
        .computed(attached::ACTIVE_FOCUS_ITEM, from_window(window::ACTIVE_FOCUS_ITEM))
        .computed(attached::CONTENT_ITEM, from_window(window::CONTENT_ITEM))
        .computed(attached::ACTIVE, from_window(window::ACTIVE))
        .computed(attached::VISIBILITY, from_window(window::VISIBILITY))
        .computed(attached::WIDTH, from_window(window::WIDTH))
        .computed(attached::HEIGHT, from_window(window::HEIGHT))
        .build();
    let mut builder = inherit::extend(engine, window::define(engine), window::PALETTE)
        .attached(&attached)
        .enumerators(VISIBILITIES.into_iter().zip(0..))
        .method("close", |engine, it, _| Ok(engine.untracked(|| window::close(engine, it)).into()))
        .method("requestActivate", |engine, it, _| {
            window::request_activate(engine, it);
            Ok(Value::Undefined)
        });
    for (name, visibility) in [
        ("hide", Visibility::Hidden),
        ("show", Visibility::Windowed),
        ("showNormal", Visibility::Windowed),
        ("showMinimized", Visibility::Minimized),
        ("showMaximized", Visibility::Maximized),
        ("showFullScreen", Visibility::FullScreen),
    ] {
        builder = builder.method(name, move |engine, it, _| {
            window::set_visibility(engine, it, visibility);
            Ok(Value::Undefined)
        });
    }
    let builder = refuse(builder, &["raise", "lower", "startSystemMove", "startSystemResize"]);
    engine.export("QtQuick.Window", &builder.register(MODULE));
}

/// The window of what an attached object is on, or of the nearest item around that.
fn window_of(engine: &Engine, attached: ObjectId) -> Option<ObjectId> {
    let mut owners = std::iter::successors(Some(attached), |&it| engine.owner(it));
    window::of(
        engine,
        owners.find(|&it| item::is_item(engine, it) || window::is_window(engine, it))?,
    )
}

fn from_window<T: Typed + Default>(property: Property<T>) -> impl Fn(&Engine, ObjectId) -> T {
    move |engine, it| window_of(engine, it).map(|it| engine.get(it, property)).unwrap_or_default()
}

/// An object that is in no window has the screen of the main one.
fn from_screen<T: Typed + Default>(engine: &Engine, screen: ObjectId, property: Property<T>) -> T {
    let window = window_of(engine, screen).or_else(|| window::main(engine));
    window.map(|it| engine.get(it, property)).unwrap_or_default()
}

fn define_screen(engine: &Engine) -> TypeBuilder<'_> {
    let side = |axis: usize| {
        move |engine: &Engine, it| from_screen(engine, it, window::SCREEN_SIZE).0[axis]
    };
    let orientation = move |engine: &Engine, it| {
        let is_tall = side(0)(engine, it) < side(1)(engine, it);
        (if is_tall { Orientation::Portrait } else { Orientation::Landscape }) as i32
    };
    engine
        .define("Screen", &engine.qt_object(), screen::declare)
        .computed(screen::PIXEL_RATIO, |engine, it| from_screen(engine, it, window::PIXEL_RATIO))
        .computed(screen::NAME, |engine, it| from_screen(engine, it, window::SCREEN_NAME))
        .readonly(screen::MANUFACTURER)
        .readonly(screen::MODEL)
        .readonly(screen::SERIAL_NUMBER)
        .computed(screen::VIRTUAL_X, |engine, it| {
            from_screen(engine, it, window::SCREEN_ORIGIN).0[0]
        })
        .computed(screen::VIRTUAL_Y, |engine, it| {
            from_screen(engine, it, window::SCREEN_ORIGIN).0[1]
        })
        .computed(screen::WIDTH, side(0))
        .computed(screen::HEIGHT, side(1))
        .computed(screen::AVAILABLE_WIDTH, side(0))
        .computed(screen::AVAILABLE_HEIGHT, side(1))
        .computed(screen::ORIENTATION, orientation)
        .computed(screen::PRIMARY_ORIENTATION, orientation)
}
