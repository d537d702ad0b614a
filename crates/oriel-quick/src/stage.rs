//! A scene of items, with no window and no device.

use std::{
    path::{Path, PathBuf},
    time::Duration,
};

use oriel_qml::{Engine, Limits, ObjectId};
use oriel_scene::Scene;
use oriel_shader::ShaderPack;

use crate::core::window::{self, Visibility};
use crate::core::{application, frame, headless, sync};
use crate::input::{self, Event};
use crate::types::quick::assets::Assets;
use crate::{Result, item};

/// The size of a scene whose root has none.
const DEFAULT_SIZE: [f64; 2] = [640.0, 480.0];

/// A QML engine with the Qt Quick types, and the scene that it shows. It has no window and no
/// device: its owner moves time on, and syncs it to a [`Scene`] for a renderer to draw.
pub struct Stage {
    engine: Engine,
    /// The main window, unless the root is one.
    own_window: ObjectId,
    root: Option<ObjectId>,
}

impl Stage {
    /// An empty stage with the default [`Limits`].
    pub fn new() -> Self {
        Self::with_limits(Limits::default())
    }

    /// An empty stage with other limits.
    ///
    /// # Panics
    /// If the limits allow fewer than the three objects that an empty stage has.
    pub fn with_limits(limits: Limits) -> Self {
        let engine = Engine::with_limits(limits);
        crate::types::register(&engine);
        let own_window = engine.create_object(&window::window_type(&engine), None);
        let own_window = own_window.expect("the limits allow a stage");
        window::set_main(&engine, own_window);
        window::set_visibility(&engine, own_window, Visibility::Windowed);
        Self { engine, own_window, root: None }
    }

    /// The engine, which gets and sets properties, feeds models and connects to signals.
    pub fn engine(&self) -> &Engine {
        &self.engine
    }

    /// The root object of the file that was loaded last.
    pub fn root(&self) -> Option<ObjectId> {
        self.root
    }

    /// Shows a file in place of what it showed, and gives its root object. The stage takes the
    /// root's size. After an error the old scene stays.
    pub fn load(&mut self, path: impl AsRef<Path>) -> Result<ObjectId> {
        self.show(self.engine.load(&path)?, path.as_ref())
    }

    /// As [`load`](Self::load), for text. `path` names it in errors, and is where its sibling
    /// files and relative URLs are found; it need not exist.
    pub fn load_source(&mut self, text: &str, path: impl AsRef<Path>) -> Result<ObjectId> {
        self.show(self.engine.load_source(text, &path)?, path.as_ref())
    }

    fn show(&mut self, root: ObjectId, path: &Path) -> Result<ObjectId> {
        let engine = &self.engine;
        let is_window = window::is_window(engine, root);
        if !is_window && !item::is_item(engine, root) {
            let (file, found) = (path.display(), engine.type_name(root));
            engine.destroy(root);
            let message = format!("{file}: the root must be an Item or a Window, not {found}");
            return Err(oriel_qml::Error::new(message).into());
        }
        self.polish().inspect_err(|_| engine.destroy(root))?;
        let main = if is_window { root } else { self.own_window };
        window::set_main(engine, main);
        if let Some(old) = self.root.replace(root) {
            engine.destroy(old);
        }
        let visibility = if is_window { Visibility::Hidden } else { Visibility::Windowed };
        window::set_visibility(engine, self.own_window, visibility);
        let size = if is_window { window::size(engine, root) } else { item::size(engine, root) };
        self.resize(
            [0, 1].map(|axis| if size[axis] >= 1.0 { size[axis] } else { DEFAULT_SIZE[axis] }),
        );
        if !is_window {
            item::set_parent(engine, root, window::content_item(engine, main));
        } else if !(engine.is_set(window::VISIBLE.of(root))
            || engine.is_set(window::VISIBILITY.of(root)))
        {
            engine.set(root, window::VISIBLE, true);
        }
        Ok(root)
    }

    /// The root if that is a `Window`, or else the [window](crate::window) that holds the root. The
    /// other methods of a stage act on this one.
    pub fn main_window(&self) -> ObjectId {
        self.root.filter(|&root| window::is_window(&self.engine, root)).unwrap_or(self.own_window)
    }

    /// The width and height in logical pixels.
    pub fn size(&self) -> [f64; 2] {
        window::size(&self.engine, self.main_window())
    }

    /// Gives the stage, and its root, a size in logical pixels.
    pub fn resize(&self, size: [f64; 2]) {
        window::resize(&self.engine, self.main_window(), size);
        let Some(root) = self.root.filter(|&it| item::is_item(&self.engine, it)) else { return };
        for (side, length) in [item::WIDTH, item::HEIGHT].into_iter().zip(size) {
            if self.engine.get(root, side) != length {
                self.engine.drive_real(side.of(root), length);
            }
        }
    }

    /// What lies behind the items: the `color` of a root `Window`, or else white.
    pub fn background(&self) -> oriel_scene::Color {
        window::background(&self.engine, self.main_window())
    }

    /// Sets the device pixels to a logical one, which scripts read as `Screen.devicePixelRatio`.
    pub fn set_device_pixel_ratio(&self, ratio: f64) {
        for window in window::all(&self.engine) {
            self.engine.set(window, window::PIXEL_RATIO, ratio);
        }
    }

    /// Delivers an event at the stage's present time, and says whether an item took it. After a
    /// pause, [`advance`](Self::advance) first: clicks, flicks and the animations that an event
    /// starts are timed by that clock.
    pub fn send(&self, event: Event) -> bool {
        input::send(&self.engine, self.main_window(), event)
    }

    /// The shape of the cursor, as a value of `Qt.CursorShape`: the `cursorShape` of the
    /// `MouseArea` or handler under it.
    pub fn cursor_shape(&self) -> i32 {
        input::cursor_shape(&self.engine, self.main_window())
    }

    /// Lets `ShaderEffect` take GLSL source files as well as packs. Call it before loading.
    ///
    /// `bake` turns a file into a pack, or says why not. It adds each file that it reads, such as
    /// an include, to the list for [`files_read`](Self::files_read), also when it fails.
    pub fn set_baker(
        &self,
        bake: impl Fn(&Path, &mut Vec<PathBuf>) -> Result<ShaderPack, String> + 'static,
    ) {
        self.engine.shared::<Assets>().baker.replace(Some(Box::new(bake)));
    }

    /// Whether there has been a warning that a shader cannot be used, or that an image is too large.
    #[doc(hidden)]
    pub fn has_refused_files(&self) -> bool {
        self.engine.shared::<Assets>().has_refused_files.get()
    }

    /// Every file that has been read or looked for: QML, scripts, images, fonts and shaders.
    pub fn files_read(&self) -> Vec<PathBuf> {
        let mut files = self.engine.shared::<Assets>().files.borrow().clone();
        files.extend(self.engine.files_read());
        files.into_iter().collect()
    }

    /// Moves time on by one frame: timers fire, and animations take a step.
    ///
    /// # Errors
    /// The limit that the scene has hit.
    pub fn advance(&self, elapsed: Duration) -> Result<()> {
        frame::advance(&self.engine, elapsed)
    }

    /// Whether something moves, so that each frame should follow an [`advance`](Self::advance).
    pub fn is_animating(&self) -> bool {
        frame::is_animating(&self.engine)
    }

    /// Whether a [`sync`](Self::sync) has anything to do.
    pub fn needs_sync(&self) -> bool {
        frame::needs_sync(&self.engine, self.main_window())
    }

    /// Finishes the layouts that wait for the next frame. [`sync`](Self::sync) does this first.
    pub fn polish(&self) -> Result<()> {
        frame::polish(&self.engine)
    }

    /// Brings a scene graph up to date with the items. Given another than last time, it adds all
    /// of them to that.
    pub fn sync(&mut self, scene: &mut Scene) -> Result<()> {
        self.sync_window(self.main_window(), scene)
    }

    /// As [`sync`](Self::sync), for any [window](crate::window). Each needs a scene graph of its own.
    pub fn sync_window(&mut self, window: ObjectId, scene: &mut Scene) -> Result<()> {
        frame::sync(&self.engine, window, scene)?;
        headless::draw_snapshots(&self.engine, window, scene, &mut None)();
        Ok(())
    }

    /// Warns, at the place of its item, of a node that a renderer has left out.
    pub fn report(&self, problem: &oriel_scene::Problem) {
        let item =
            sync::item_of(&self.engine, problem.node).or(self.root).unwrap_or(self.own_window);
        crate::types::quick::visual::warn(
            &self.engine,
            item,
            format!("not drawn: {}", problem.error),
        );
    }
}

impl std::fmt::Debug for Stage {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_struct("Stage")
            .field("root", &self.root)
            .field("size", &self.size())
            .finish_non_exhaustive()
    }
}

impl Default for Stage {
    fn default() -> Self {
        Self::new()
    }
}

impl Drop for Stage {
    fn drop(&mut self) {
        // `Component.onDestruction` handlers run, as they do when Qt quits.
        if let Some(root) = self.root.filter(|_| !std::thread::panicking()) {
            self.engine.emit(application::of(&self.engine), application::ABOUT_TO_QUIT, &[]);
            self.engine.destroy(root);
        }
    }
}
