//! `Window` and `Screen`. The render loop reads what they ask for, and writes what is so.

use std::{cell::Cell, rc::Rc};

use oriel_qml::{
    Color, Engine, ObjectId, Point, Property, Signal, Typed, Value, members, qt_object,
};

use super::warn;
use crate::{MODULE, item, world};

members! {
    pub(crate) mod window extends qt_object {
        WIDTH: f64 = "width";
        HEIGHT: f64 = "height";
        X: i32 = "x";
        Y: i32 = "y";
        MINIMUM_WIDTH: i32 = "minimumWidth";
        MINIMUM_HEIGHT: i32 = "minimumHeight";
        MAXIMUM_WIDTH: i32 = "maximumWidth" => UNLIMITED;
        MAXIMUM_HEIGHT: i32 = "maximumHeight" => UNLIMITED;
        FLAGS: i32 = "flags" => 1;
        ACTIVE_FOCUS_ITEM: Option<ObjectId> = "activeFocusItem";
        TITLE: Rc<str> = "title";
        COLOR: Color = "color" => Color::WHITE;
        VISIBLE: bool = "visible" => true;
        VISIBILITY: i32 = "visibility" => WINDOWED;
        ACTIVE: bool = "active";
        CONTENT_ITEM: Option<ObjectId> = "contentItem";
        DATA: Rc<Vec<Value>> = "data";
        CLOSING: Signal = "closing(close)";
        FRAME_SWAPPED: Signal = "frameSwapped";
    }
}
members! {
    /// What the render loop knows. One object holds it, which scripts see as `Qt.application`.
    pub(crate) mod host extends qt_object {
        WINDOW: Option<ObjectId> = "#window";
        ACTIVE_FOCUS_ITEM: Option<ObjectId> = "#activeFocusItem";
        IS_CLOSED: bool = "#closed";
        PIXEL_RATIO: f64 = "#devicePixelRatio" => 1.0;
        SCREEN_WIDTH: f64 = "#width" => 1920.0;
        SCREEN_HEIGHT: f64 = "#height" => 1080.0;
        /// Where the window's content begins on the desktop.
        ORIGIN: Point = "#origin";
        IS_ACTIVE: bool = "active" => true;
        STATE: i32 = "state" => APPLICATION_ACTIVE;
        NAME: Rc<str> = "name";
        DISPLAY_NAME: Rc<str> = "displayName";
        VERSION: Rc<str> = "version";
        ORGANIZATION: Rc<str> = "organization";
        DOMAIN: Rc<str> = "domain";
        ARGUMENTS: Value = "arguments";
        LAYOUT_DIRECTION: i32 = "layoutDirection";
        ABOUT_TO_QUIT: Signal = "aboutToQuit";
    }
}
members! {
    mod attached extends qt_object {
        ACTIVE_FOCUS_ITEM: Option<ObjectId> = "activeFocusItem";
        WINDOW: Option<ObjectId> = "window";
        CONTENT_ITEM: Option<ObjectId> = "contentItem";
        ACTIVE: bool = "active";
        WIDTH: f64 = "width";
        VISIBILITY: i32 = "visibility";
        HEIGHT: f64 = "height";
    }
}
members! {
    mod screen extends qt_object {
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
members! {
    mod close_event extends qt_object {
        ACCEPTED: bool = "accepted" => true;
    }
}

const PIXELS_PER_MILLIMETRE: f64 = 96.0 / 25.4;
const APPLICATION_INACTIVE: i32 = 2;
const APPLICATION_ACTIVE: i32 = 4;
pub(crate) const UNLIMITED: i32 = 16_777_215;
pub(crate) const FRAMELESS: i32 = 0x800;
pub(crate) const STAYS_ON_TOP: i32 = 0x4_0000;
pub(crate) const HIDDEN: i32 = 0;
const WINDOWED: i32 = 2;
pub(crate) const MINIMIZED: i32 = 3;
pub(crate) const MAXIMIZED: i32 = 4;
pub(crate) const FULL_SCREEN: i32 = 5;
const VISIBILITIES: [&str; 6] =
    ["Hidden", "AutomaticVisibility", "Windowed", "Minimized", "Maximized", "FullScreen"];

#[derive(Default)]
struct Host(Cell<Option<ObjectId>>);

pub(crate) fn host(engine: &Engine) -> ObjectId {
    world::shared::<Host>(engine).0.get().expect("made when the types are registered")
}

pub(super) fn pixel_ratio(engine: &Engine) -> f64 {
    engine.get(host(engine), host::PIXEL_RATIO)
}

/// The content item of an object that is a `Window`.
pub(crate) fn content_of(engine: &Engine, object: ObjectId) -> Option<ObjectId> {
    world::is_a(engine, object, "Window").then(|| engine.get(object, window::CONTENT_ITEM))?
}

fn orientation(engine: &Engine, screen: ObjectId) -> i32 {
    let [width, height] = [screen::WIDTH, screen::HEIGHT].map(|side| engine.get(screen, side));
    if width < height { 1 } else { 2 }
}

fn from_host<T: Typed>(property: Property<T>) -> impl Fn(&Engine, ObjectId) -> T {
    move |engine, _| engine.get(host(engine), property)
}

fn of_stage(side: Property<f64>) -> impl Fn(&Engine, ObjectId) -> f64 {
    move |engine, _| world::of(engine).content_item.get().map_or(0.0, |it| engine.get(it, side))
}

pub(super) fn register(engine: &Engine) {
    let object = engine.qt_object();
    let host = engine
        .define("Application", &object, host::declare)
        .readonly(host::IS_ACTIVE)
        .readonly(host::STATE)
        .readonly(host::LAYOUT_DIRECTION)
        .computed(host::ARGUMENTS, |_, _| {
            Value::list(std::env::args_os().map(|it| it.to_string_lossy().into_owned()))
        })
        .on_change(host::IS_ACTIVE, |engine, host| {
            let is_active = engine.get(host, host::IS_ACTIVE);
            engine.set(
                host,
                host::STATE,
                if is_active { APPLICATION_ACTIVE } else { APPLICATION_INACTIVE },
            );
        })
        .on_change(host::PIXEL_RATIO, |engine, _| super::image::follow_pixel_ratio(engine));
    let host = engine.create_object(&host.build(), None).ok();
    world::shared::<Host>(engine).0.set(host);
    engine.set_global("Application", host);
    let event = engine.define("CloseEvent", &object, close_event::declare).build();
    world::remember(engine, "CloseEvent", event);

    let screen = engine
        .define("Screen", &object, screen::declare)
        .computed(screen::PIXEL_RATIO, from_host(host::PIXEL_RATIO))
        .computed(screen::WIDTH, from_host(host::SCREEN_WIDTH))
        .computed(screen::HEIGHT, from_host(host::SCREEN_HEIGHT))
        .computed(screen::AVAILABLE_WIDTH, from_host(host::SCREEN_WIDTH))
        .computed(screen::AVAILABLE_HEIGHT, from_host(host::SCREEN_HEIGHT))
        .computed(screen::ORIENTATION, orientation)
        .computed(screen::PRIMARY_ORIENTATION, orientation)
        .build();
    let screen = engine.define("Screen", &object, |it| it).attached(&screen).uncreatable();
    engine.export("QtQuick.Window", &screen.register(MODULE));

    let attached = engine
        .define("Window", &object, attached::declare)
        .computed(attached::WINDOW, from_host(host::WINDOW))
        .computed(attached::ACTIVE_FOCUS_ITEM, from_host(host::ACTIVE_FOCUS_ITEM))
        .computed(attached::ACTIVE, from_host(host::IS_ACTIVE))
        .computed(attached::CONTENT_ITEM, |engine, object| {
            match from_host(host::WINDOW)(engine, object) {
                Some(root) => engine.get(root, window::CONTENT_ITEM),
                None => world::of(engine).content_item.get(),
            }
        })
        .computed(attached::VISIBILITY, |engine, object| {
            let root = from_host(host::WINDOW)(engine, object);
            root.map_or(WINDOWED, |root| engine.get(root, window::VISIBILITY))
        })
        .computed(attached::WIDTH, of_stage(item::WIDTH))
        .computed(attached::HEIGHT, of_stage(item::HEIGHT))
        .build();
    let mut builder = engine
        .define("Window", &object, window::declare)
        .attached(&attached)
        .enumerators(VISIBILITIES.into_iter().zip(0..))
        .readonly(window::CONTENT_ITEM)
        .computed(window::ACTIVE_FOCUS_ITEM, from_host(host::ACTIVE_FOCUS_ITEM))
        .computed(window::ACTIVE, from_host(host::IS_ACTIVE))
        .default_property(window::DATA)
        .on_append(window::DATA, |engine, root, child| {
            if let Some(content) = engine.get(root, window::CONTENT_ITEM) {
                item::tree::adopt(engine, content, child);
            }
        })
        .on_create(|engine, root| {
            let content = engine.create_object(&world::type_named(engine, "Item"), Some(root));
            engine.set(root, window::CONTENT_ITEM, content.ok());
        })
        .on_complete(|engine, root| {
            if engine.owner(root).is_some() {
                warn(engine, root, "a Window is supported only as the root of a scene");
            }
        })
        .on_change(window::WIDTH, resize_content)
        .on_change(window::HEIGHT, resize_content)
        .method("close", |engine, _, _| Ok(close(engine).into()));
    for (name, visibility) in [
        ("hide", HIDDEN),
        ("show", WINDOWED),
        ("showNormal", WINDOWED),
        ("showMinimized", MINIMIZED),
        ("showMaximized", MAXIMIZED),
        ("showFullScreen", FULL_SCREEN),
    ] {
        builder = builder.method(name, move |engine, root, _| {
            engine.set(root, window::VISIBILITY, visibility);
            engine.set(root, window::VISIBLE, visibility != HIDDEN);
            Ok(Value::Undefined)
        });
    }
    let builder = super::refuse(
        builder,
        &["raise", "lower", "requestActivate", "startSystemMove", "startSystemResize"],
    );
    engine.export("QtQuick.Window", &world::remember(engine, "Window", builder.register(MODULE)));
}

fn resize_content(engine: &Engine, root: ObjectId) {
    let is_shown = engine.get(host(engine), host::WINDOW) == Some(root);
    let stage = world::of(engine).content_item.get().filter(|_| is_shown);
    for content in [stage, engine.get(root, window::CONTENT_ITEM)].into_iter().flatten() {
        for (side, given) in [(item::WIDTH, window::WIDTH), (item::HEIGHT, window::HEIGHT)] {
            _ = engine.drive(side.of(content), engine.get(root, given).into());
        }
    }
}

pub(crate) fn follow_focus(engine: &Engine, _: ObjectId) {
    engine.set(host(engine), host::ACTIVE_FOCUS_ITEM, crate::input::focus::active_item(engine));
}

/// Says which `Window` is the root now.
pub(crate) fn attach(engine: &Engine, root: Option<ObjectId>) {
    engine.set(host(engine), host::WINDOW, root);
}

/// Asks the root's `onClosing`, and says whether the window closes.
pub(crate) fn close(engine: &Engine) -> bool {
    let mut is_accepted = true;
    if let Some(root) = engine.get(host(engine), host::WINDOW)
        && let Ok(event) = engine.create_object(&world::type_named(engine, "CloseEvent"), None)
    {
        engine.emit(root, window::CLOSING, &[event.into()]);
        is_accepted = engine.get(event, close_event::ACCEPTED);
        engine.destroy(event);
    }
    engine.set(host(engine), host::IS_CLOSED, is_accepted);
    is_accepted
}
