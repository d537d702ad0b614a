//! A scene of items, with no window and no device.

use std::{
    path::{Path, PathBuf},
    time::Duration,
};

use oriel_qml::{Engine, Limits, ObjectId};
use oriel_scene::Scene;
use oriel_shader::ShaderPack;

use crate::types::quick::assets::Assets;
use crate::types::quick::visual::window::{self, window as window_type};
use crate::{Result, core::sync::Mirror, item, world};
use crate::{input::pointer, types::quick::motion::timeline};

/// The size of a scene whose root has none.
const DEFAULT_SIZE: [f64; 2] = [640.0, 480.0];

/// A QML engine with the Qt Quick types, and the scene that it shows. It has no window and no
/// device: its owner moves time on, and syncs it to a [`Scene`] for a renderer to draw.
pub struct Stage {
    engine: Engine,
    content_item: ObjectId,
    root: Option<ObjectId>,
    mirror: Mirror,
}

impl Stage {
    /// An empty stage with the default [`Limits`].
    pub fn new() -> Self {
        Self::with_limits(Limits::default())
    }

    /// An empty stage with other limits.
    ///
    /// # Panics
    /// If the limits allow no object at all.
    pub fn with_limits(limits: Limits) -> Self {
        let engine = Engine::with_limits(limits);
        crate::types::register(&engine);
        let content_item = engine.create_object(&world::type_named(&engine, "Item"), None);
        let content_item = content_item.expect("the limits allow one object");
        world::of(&engine).content_item.set(Some(content_item));
        Self { engine, content_item, root: None, mirror: Mirror::default() }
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
        let is_window = world::is_a(engine, root, "Window");
        if !is_window && !item::is_item(engine, root) {
            let (file, found) = (path.display(), engine.type_name(root));
            engine.destroy(root);
            let message = format!("{file}: the root must be an Item or a Window, not {found}");
            return Err(oriel_qml::Error::new(message).into());
        }
        self.polish().inspect_err(|_| engine.destroy(root))?;
        if let Some(old) = self.root.replace(root) {
            engine.destroy(old);
        }
        let shown = if is_window { engine.get(root, window_type::CONTENT_ITEM) } else { None };
        let shown = shown.unwrap_or(root);
        window::attach(engine, Some(root).filter(|_| is_window));
        let size = item::size(engine, shown);
        let size =
            [0, 1].map(|axis| if size[axis] >= 1.0 { size[axis] } else { DEFAULT_SIZE[axis] });
        self.resize(size);
        item::set_parent(engine, shown, self.content_item);
        Ok(root)
    }

    /// The width and height in logical pixels.
    pub fn size(&self) -> [f64; 2] {
        item::size(&self.engine, self.content_item)
    }

    /// Gives the stage, and its root, a size in logical pixels.
    pub fn resize(&self, size: [f64; 2]) {
        let of_item = |item| [item::WIDTH, item::HEIGHT].map(|side| side.of(item));
        let of_root = match self.window() {
            Some(root) => Some([window_type::WIDTH, window_type::HEIGHT].map(|side| side.of(root))),
            None => self.root.map(of_item),
        };
        for sides in [Some(of_item(self.content_item)), of_root].into_iter().flatten() {
            for (side, length) in sides.into_iter().zip(size) {
                if self.engine.read(side).as_number() != Some(length) {
                    // A number always converts.
                    _ = self.engine.drive(side, length.into());
                }
            }
        }
    }

    /// The root, if it is a `Window`.
    pub(crate) fn window(&self) -> Option<ObjectId> {
        self.root.filter(|&root| world::is_a(&self.engine, root, "Window"))
    }

    /// What lies behind the items: the `color` of a root `Window`, or else white.
    pub fn background(&self) -> oriel_scene::Color {
        let color = self.window().map(|root| self.engine.get(root, window_type::COLOR));
        color.map_or(oriel_scene::Color::WHITE, crate::types::quick::visual::scene_color)
    }

    /// Sets the device pixels to a logical one, which scripts read as `Screen.devicePixelRatio`.
    pub fn set_device_pixel_ratio(&self, ratio: f64) {
        self.engine.set(window::host(&self.engine), window::host::PIXEL_RATIO, ratio);
    }

    /// Lets `ShaderEffect` take GLSL source files as well as packs. Call it before loading.
    ///
    /// `bake` turns a file into a pack, or says why not. It adds each file that it reads, such as
    /// an include, to the list for [`files_read`](Self::files_read), also when it fails.
    pub fn set_baker(
        &self,
        bake: impl Fn(&Path, &mut Vec<PathBuf>) -> Result<ShaderPack, String> + 'static,
    ) {
        world::shared::<Assets>(&self.engine).baker.replace(Some(Box::new(bake)));
    }

    /// Whether there has been a warning that a shader cannot be used, or that an image is too large.
    #[doc(hidden)]
    pub fn has_refused_files(&self) -> bool {
        world::shared::<Assets>(&self.engine).has_refused_files.get()
    }

    /// Every file that has been read or looked for: QML, scripts, images, fonts and shaders.
    pub fn files_read(&self) -> Vec<PathBuf> {
        let mut files = world::shared::<Assets>(&self.engine).files.borrow().clone();
        files.extend(self.engine.files_read());
        files.into_iter().collect()
    }

    /// Moves time on by one frame: timers fire, and animations take a step.
    ///
    /// # Errors
    /// The limit that the scene has hit.
    pub fn advance(&self, elapsed: Duration) -> Result<()> {
        self.engine.step(|| {
            self.engine.advance(elapsed)?;
            timeline::advance(&self.engine);
            world::of(&self.engine).tick(&self.engine, elapsed);
            pointer::refresh(&self.engine);
            Ok(())
        })
    }

    /// Whether something moves, so that each frame should follow an [`advance`](Self::advance).
    pub fn is_animating(&self) -> bool {
        world::of(&self.engine).is_ticking() || timeline::is_running(&self.engine)
    }

    /// Whether a [`sync`](Self::sync) has anything to do.
    pub fn needs_sync(&self) -> bool {
        world::of(&self.engine).needs_polish() || Mirror::is_behind(&self.engine)
    }

    /// Finishes the layouts that wait for the next frame. [`sync`](Self::sync) does this first.
    pub fn polish(&self) -> Result<()> {
        self.engine.step(|| {
            world::of(&self.engine).run_polishers(&self.engine);
            Ok(())
        })
    }

    /// Brings a scene graph up to date with the items. Given another than last time, it adds all
    /// of them to that.
    pub fn sync(&mut self, scene: &mut Scene) -> Result<()> {
        self.polish()?;
        self.engine.step(|| Ok(self.mirror.sync(&self.engine, scene)?))
    }

    pub(crate) fn has_synced(&self) -> bool {
        self.mirror.has_synced()
    }

    /// Warns, at the place of its item, of a node that a renderer has left out.
    pub fn report(&self, problem: &oriel_scene::Problem) {
        let item = self.mirror.item_of(problem.node).or(self.root).unwrap_or(self.content_item);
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
            self.engine.emit(window::host(&self.engine), window::host::ABOUT_TO_QUIT, &[]);
            self.engine.destroy(root);
        }
    }
}
