//! Windows. Each has a tree of items, a focus, pointers and a scene graph of its own.
//!
//! A window is an object of the QML type `Window`. Every [`Stage`](crate::Stage) has a main one:
//! the scene's root if that is a `Window`, or else one that holds the root.
//!
//! ```
//! use oriel_quick::{Stage, scene::Scene, window};
//!
//! let mut stage = Stage::new();
//! let source = "import QtQuick
//!     Item { Window { width: 30; height: 20; visible: true; Item { objectName: 'inside' } } }";
//! let root = stage.load_source(source, "Main.qml")?;
//! let inside = stage.engine().find_child(root, "inside").unwrap();
//! let second = window::of(stage.engine(), inside).unwrap();
//! assert_ne!(second, stage.main_window());
//! assert_eq!(window::size(stage.engine(), second), [30.0, 20.0]);
//! stage.sync_window(second, &mut Scene::new())?;
//! # Ok::<(), oriel_quick::Error>(())
//! ```

use std::cell::{Cell, RefCell};
use std::rc::Rc;

use oriel_qml::{Color, Engine, ObjectId, Point, Signal, Size, Type, TypeBuilder, Value};
use oriel_qml::{members, qt_object};

pub(crate) use self::members::*;
pub use self::members::{ACTIVE, ACTIVE_FOCUS_ITEM, HEIGHT, MEMBER_COUNT, VISIBLE, WIDTH};
use super::item::tree::{self, SceneId};
use super::world::{self, Warn};
use super::{application, input, item, sync};

members! {
    mod members extends qt_object {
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
        PALETTE: Option<ObjectId> = "palette";
        VISIBLE: bool = "visible";
        VISIBILITY: i32 = "visibility";
        ACTIVE: bool = "active";
        CONTENT_ITEM: Option<ObjectId> = "contentItem";
        TRANSIENT_PARENT: Option<ObjectId> = "transientParent";
        DATA: Rc<Vec<Value>> = "data";
        CLOSING: Signal = "closing(close)";
        FRAME_SWAPPED: Signal = "frameSwapped";
        OVERLAY: Option<ObjectId> = "#overlay";
        /// The platform writes these five.
        PIXEL_RATIO: f64 = "#devicePixelRatio" => 1.0;
        SCREEN_SIZE: Size = "#screenSize" => Size([1920.0, 1080.0]);
        SCREEN_NAME: Rc<str> = "#screenName";
        SCREEN_ORIGIN: Point = "#screenOrigin";
        /// Where the window's content begins on the desktop.
        ORIGIN: Point = "#origin";
        /// How often the window has asked to be made the active one.
        ACTIVATION_REQUESTS: i32 = "#activationRequests";
    }
}
members! {
    mod close_event extends qt_object {
        ACCEPTED: bool = "accepted" => true;
    }
}

/// The `maximumWidth` and `maximumHeight` of a window that has no limit.
pub(crate) const UNLIMITED: i32 = 16_777_215;
/// Above anything that a scene would choose, as in Qt.
const OVERLAY_Z: f64 = 1_000_001.0;

bitflags::bitflags! {
    /// The values of `Qt.WindowType` that have an effect.
    #[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
    pub(crate) struct Flags: i32 {
        const TOOL_TIP = 0xd;
        const FRAMELESS = 0x800;
        const STAYS_ON_TOP = 0x4_0000;
        const DOES_NOT_ACCEPT_FOCUS = 0x20_0000;
    }
}

/// The values of `visibility`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Visibility {
    #[default]
    Hidden,
    Automatic,
    Windowed,
    Minimized,
    Maximized,
    FullScreen,
}

#[derive(Default)]
pub(crate) struct Windows {
    /// Oldest first, each with the scene that its items are in while it is not the main window.
    all: RefCell<Vec<(ObjectId, SceneId)>>,
    /// Whether a window system decides which window is active, and where each lies.
    pub has_platform: Cell<bool>,
}

/// Starts the type `Window`, with all that the core needs of it.
pub(crate) fn define(engine: &Engine) -> TypeBuilder<'_> {
    drop(engine.define("CloseEvent", &engine.qt_object(), close_event::declare).build());
    engine
        .define("Window", &engine.qt_object(), members::declare)
        .change_signal("windowTitleChanged", TITLE)
        .readonly(CONTENT_ITEM)
        .readonly(ACTIVE)
        .readonly(ACTIVE_FOCUS_ITEM)
        .default_property(DATA)
        .on_append(DATA, |engine, window, child| {
            if let Some(content) = content_item(engine, window) {
                item::adopt(engine, content, child);
            }
        })
        .computed(DATA, |engine, window| {
            content_item(engine, window).map(|it| engine.get(it, item::DATA)).unwrap_or_default()
        })
        .on_create(create)
        .on_complete(|engine, window| {
            if !engine.is_set(TRANSIENT_PARENT.of(window)) {
                follow_declared_parent(engine, window);
            }
            follow_shown(engine, window);
        })
        .on_destroy(remove)
        .on_change(WIDTH, resize_content)
        .on_change(HEIGHT, resize_content)
        .on_change(X, follow_position)
        .on_change(Y, follow_position)
        .on_change(VISIBLE, follow_visible)
        .on_change(VISIBILITY, follow_visibility)
        .on_change(PIXEL_RATIO, |engine, window| {
            let content = content_item(engine, window);
            content.into_iter().for_each(|it| tree::announce_pixel_ratio(engine, it));
        })
}

/// `Window`, as the base for a type of your own in the engine of a [`Stage`](crate::Stage).
pub fn window_type(engine: &Engine) -> Type {
    engine.declaring_type(CONTENT_ITEM)
}

/// Whether an object is a live window.
pub fn is_window(engine: &Engine, object: ObjectId) -> bool {
    engine.has(object, CONTENT_ITEM)
}

/// All windows, shown or not, oldest first.
pub fn all(engine: &Engine) -> Vec<ObjectId> {
    world::of(engine).windows.all.borrow().iter().map(|it| it.0).collect()
}

/// The window that an item is in, or the object itself if it is a window. A binding follows it.
pub fn of(engine: &Engine, object: ObjectId) -> Option<ObjectId> {
    if !item::is_item(engine, object) {
        return is_window(engine, object).then_some(object);
    }
    let top = std::iter::successors(Some(object), |&it| engine.get(it, item::PARENT)).last()?;
    engine.owner(top).filter(|&it| content_item(engine, it) == Some(top))
}

/// The item at the top of a window's tree. `None` for any object but a window.
pub fn content_item(engine: &Engine, window: ObjectId) -> Option<ObjectId> {
    is_window(engine, window).then(|| engine.get(window, CONTENT_ITEM))?
}

/// The item that fills a window and lies above all its other items: the parent for popups. It is
/// made on first use. A [handler](input::attach_handler) on it sees every press in the window.
pub fn overlay(engine: &Engine, window: ObjectId) -> Option<ObjectId> {
    let content = content_item(engine, window)?;
    if let Some(overlay) = engine.get(window, OVERLAY).filter(|&it| engine.is_alive(it)) {
        return Some(overlay);
    }
    engine.untracked(|| {
        let overlay = engine.create_object(&item::item_type(engine), Some(window));
        let overlay = overlay.or_warn(engine, window)?;
        engine.set(overlay, item::Z, OVERLAY_Z);
        item::set_parent(engine, overlay, content);
        engine.set(window, OVERLAY, overlay);
        resize_content(engine, window);
        Some(overlay)
    })
}

/// A window's width and height in logical pixels.
pub fn size(engine: &Engine, window: ObjectId) -> [f64; 2] {
    [WIDTH, HEIGHT].map(|side| engine.get(window, side))
}

/// Gives a window a size as its user would, so that a binding on it stays.
pub(crate) fn resize(engine: &Engine, window: ObjectId, size: [f64; 2]) {
    for (side, length) in [WIDTH, HEIGHT].into_iter().zip(size) {
        if engine.get(window, side) != length {
            engine.drive_real(side.of(window), length);
        }
    }
}

/// What lies behind a window's items.
pub(crate) fn background(engine: &Engine, window: ObjectId) -> oriel_scene::Color {
    engine.get(window, COLOR).to_rgba().into()
}

pub(crate) fn main(engine: &Engine) -> Option<ObjectId> {
    engine.get(application::of(engine), application::MAIN_WINDOW)
}

/// Makes a window the main one. It takes over what the platform has said of the one before.
pub(crate) fn set_main(engine: &Engine, window: ObjectId) {
    let old = main(engine).filter(|&it| engine.is_alive(it));
    if old == Some(window) {
        return;
    }
    if let Some(old) = old {
        copy_screen(engine, old, window);
        engine.set(window, ORIGIN, engine.get(old, ORIGIN));
    }
    engine.set(application::of(engine), application::MAIN_WINDOW, window);
    for window in old.into_iter().chain([window]) {
        if let (Some(content), Some(scene)) = (content_item(engine, window), scene(engine, window))
        {
            tree::move_to_scene(engine, content, scene);
        }
    }
    if old.is_none() || old == active(engine) {
        set_active(engine, window, true);
    }
}

/// The scene that a window's items are in.
pub(crate) fn scene(engine: &Engine, window: ObjectId) -> Option<SceneId> {
    if engine.untracked(|| main(engine)) == Some(window) {
        return Some(SceneId::MAIN);
    }
    world::of(engine).windows.all.borrow().iter().find(|it| it.0 == window).map(|it| it.1)
}

/// The device pixel ratio of the window that shows a scene.
pub(crate) fn pixel_ratio_of(engine: &Engine, scene: SceneId) -> f64 {
    let own = world::of(engine).windows.all.borrow().iter().find(|it| it.1 == scene).map(|it| it.0);
    own.or_else(|| main(engine)).map_or(1.0, |window| engine.get(window, PIXEL_RATIO))
}

/// The window that has the keyboard.
pub(crate) fn active(engine: &Engine) -> Option<ObjectId> {
    engine.get(application::of(engine), application::ACTIVE_WINDOW)
}

pub(crate) fn set_active(engine: &Engine, window: ObjectId, is_active: bool) {
    let old = active(engine);
    if (old == Some(window)) == is_active {
        return;
    }
    let new = is_active.then_some(window);
    engine.set(application::of(engine), application::ACTIVE_WINDOW, new);
    if let Some(old) = old {
        engine.set(old, ACTIVE_FOCUS_ITEM, None);
    }
    input::focus::follow_active_window(engine);
    for window in old.into_iter().chain(new) {
        engine.set(window, ACTIVE, active(engine) == Some(window));
    }
}

/// Sets the `activeFocusItem` of the active window.
pub(crate) fn show_focus_item(engine: &Engine, item: Option<ObjectId>) {
    if let Some(window) = active(engine) {
        engine.set(window, ACTIVE_FOCUS_ITEM, item);
    }
}

/// Asks for the keyboard. With no platform, the window has it in the next frame.
pub(crate) fn request_activate(engine: &Engine, window: ObjectId) {
    let count = engine.untracked(|| engine.get(window, ACTIVATION_REQUESTS));
    engine.set(window, ACTIVATION_REQUESTS, count.wrapping_add(1));
    engine.defer(window, activate_without_platform);
}

fn activate_without_platform(engine: &Engine, window: ObjectId) {
    let flags = Flags::from_bits_retain(engine.get(window, FLAGS));
    let refuses = flags.contains(Flags::TOOL_TIP) || flags.contains(Flags::DOES_NOT_ACCEPT_FOCUS);
    if !world::of(engine).windows.has_platform.get() && is_shown(engine, window) && !refuses {
        set_active(engine, window, true);
    }
}

/// With no platform, the main window gets the keyboard back from one that goes away.
fn pass_activation_on(engine: &Engine, window: ObjectId) {
    if active(engine) == Some(window) && main(engine) != Some(window) {
        match main(engine).filter(|_| !world::of(engine).windows.has_platform.get()) {
            Some(main) => set_active(engine, main, true),
            None => set_active(engine, window, false),
        }
    }
}

pub(crate) fn visibility(engine: &Engine, window: ObjectId) -> Visibility {
    use Visibility::*;
    let all = [Hidden, Automatic, Windowed, Minimized, Maximized, FullScreen];
    all.into_iter().find(|&it| it as i32 == engine.get(window, VISIBILITY)).unwrap_or(Windowed)
}

/// What `show`, `hide` and their kin do.
pub(crate) fn set_visibility(engine: &Engine, window: ObjectId, visibility: Visibility) {
    // A number and a truth value always convert.
    _ = engine.drive(VISIBILITY.of(window), (visibility as i32).into());
    _ = engine.drive(VISIBLE.of(window), (visibility != Visibility::Hidden).into());
}

/// Whether the window should be on the screen.
pub(crate) fn is_shown(engine: &Engine, window: ObjectId) -> bool {
    engine.get(window, VISIBLE) && visibility(engine, window) != Visibility::Hidden
}

/// Asks the window's `onClosing`, and says whether it has closed. The application ends when no
/// window is left but transient ones.
pub(crate) fn close(engine: &Engine, window: ObjectId) -> bool {
    let mut is_accepted = true;
    if let Ok(event) = engine.create_object(&engine.declaring_type(close_event::ACCEPTED), None) {
        engine.emit(window, CLOSING, &[event.into()]);
        is_accepted = engine.get(event, close_event::ACCEPTED);
        engine.destroy(event);
    }
    let is_primary = |it| engine.get(it, TRANSIENT_PARENT).is_none();
    if is_accepted && engine.is_alive(window) {
        let may_end =
            is_primary(window) && (is_shown(engine, window) || main(engine) == Some(window));
        set_visibility(engine, window, Visibility::Hidden);
        if may_end && !all(engine).into_iter().any(|it| is_shown(engine, it) && is_primary(it)) {
            engine.set(application::of(engine), application::IS_CLOSED, true);
        }
    }
    is_accepted
}

/// The window's native one has closed, so its items need no nodes until it opens again.
pub(crate) fn forget_surface(engine: &Engine, window: ObjectId) {
    scene(engine, window).into_iter().for_each(|scene| sync::forget(engine, scene));
}

fn create(engine: &Engine, window: ObjectId) {
    let scene = world::of(engine).tree.borrow_mut().new_scene();
    world::of(engine).windows.all.borrow_mut().push((window, scene));
    if let Some(main) = engine.untracked(|| main(engine)).filter(|&it| engine.is_alive(it)) {
        engine.untracked(|| copy_screen(engine, main, window));
    }
    let content = engine.create_object(&item::item_type(engine), Some(window));
    if let Some(content) = content.or_warn(engine, window) {
        engine.set(content, item::IS_FOCUS_SCOPE, true);
        engine.set(window, CONTENT_ITEM, content);
        tree::move_to_scene(engine, content, scene);
    }
}

fn copy_screen(engine: &Engine, from: ObjectId, to: ObjectId) {
    engine.set(to, PIXEL_RATIO, engine.get(from, PIXEL_RATIO));
    engine.set(to, SCREEN_SIZE, engine.get(from, SCREEN_SIZE));
    engine.set(to, SCREEN_NAME, engine.get(from, SCREEN_NAME));
    engine.set(to, SCREEN_ORIGIN, engine.get(from, SCREEN_ORIGIN));
}

fn remove(engine: &Engine, window: ObjectId) {
    pass_activation_on(engine, window);
    let mut all = world::of(engine).windows.all.borrow_mut();
    let removed = all.iter().position(|it| it.0 == window).map(|index| all.remove(index));
    drop(all);
    removed.into_iter().for_each(|(_, scene)| sync::forget(engine, scene));
}

/// A window that is declared in another, or in an item, is transient for that one's window.
fn follow_declared_parent(engine: &Engine, window: ObjectId) {
    let owners = std::iter::successors(engine.owner(window), |&it| engine.owner(it));
    let mut hosts = owners.filter(|&it| item::is_item(engine, it) || is_window(engine, it));
    if let Some(host) = hosts.next() {
        let parent = oriel_qml::Binding::new(move |engine| of(engine, host).into());
        engine.set_binding(TRANSIENT_PARENT.of(window), parent);
    }
}

fn resize_content(engine: &Engine, window: ObjectId) {
    for item in [CONTENT_ITEM, OVERLAY].into_iter().filter_map(|it| engine.get(window, it)) {
        for (side, length) in [item::WIDTH, item::HEIGHT].into_iter().zip(size(engine, window)) {
            engine.drive_real(side.of(item), length);
        }
    }
}

fn follow_position(engine: &Engine, window: ObjectId) {
    if !world::of(engine).windows.has_platform.get() {
        engine.set(window, ORIGIN, Point([X, Y].map(|it| engine.get(window, it).into())));
    }
}

/// `visible` and `visibility` follow each other, but a file that gives both keeps both.
fn follow_visible(engine: &Engine, window: ObjectId) {
    let is_visible = engine.get(window, VISIBLE);
    let is_given = !engine.is_complete(window) && engine.is_set(VISIBILITY.of(window));
    if !is_given && is_visible == (visibility(engine, window) == Visibility::Hidden) {
        let visibility = if is_visible { Visibility::Windowed } else { Visibility::Hidden };
        engine.set(window, VISIBILITY, visibility as i32);
    }
    follow_shown(engine, window);
}

fn follow_visibility(engine: &Engine, window: ObjectId) {
    if visibility(engine, window) == Visibility::Automatic {
        return engine.set(window, VISIBILITY, Visibility::Windowed as i32);
    }
    if engine.is_complete(window) || !engine.is_set(VISIBLE.of(window)) {
        engine.set(window, VISIBLE, visibility(engine, window) != Visibility::Hidden);
    }
}

fn follow_shown(engine: &Engine, window: ObjectId) {
    match engine.is_complete(window).then(|| is_shown(engine, window)) {
        Some(true) if main(engine) != Some(window) => engine.defer(window, |engine, window| {
            if main(engine) != Some(window) {
                activate_without_platform(engine, window);
            }
        }),
        Some(false) => pass_activation_on(engine, window),
        _ => {}
    }
}
