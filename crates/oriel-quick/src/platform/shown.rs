//! Keeping a `Window` and its native window in step.

use std::{
    rc::Rc,
    time::{Duration, Instant},
};

use oriel_qml::{Engine, ObjectId, Point, Size};
use oriel_scene::{Color, Scene};

use super::{NativeWindow, Platform, Settings, WindowKey, WindowOptions, transparency};
use crate::core::window::{self, Flags, Visibility};
use crate::input::{self, InputMethodQuery};
use crate::{Error, Result, Stage};

/// Window systems count pixels in 16 bits, and end the program that asks for more.
const MAX_SIDE: f64 = 16384.0;
/// The side of a window that gives none, as in Qt.
const DEFAULT_SIDE: f64 = 160.0;
const DEFAULT_REFRESH_PERIOD: Duration = Duration::from_nanos(1_000_000_000 / 60);

/// A window that has a native one.
pub(super) struct Shown {
    pub key: WindowKey,
    pub object: ObjectId,
    pub native: Box<dyn NativeWindow>,
    /// In device pixels.
    pub size: [u32; 2],
    pub pixel_ratio: f64,
    pub refresh_period: Duration,
    pub is_occluded: bool,
    /// Whether it has an alpha channel, which its `color` decided when it was opened.
    pub is_transparent: bool,
    /// Since when the last frame has waited to be shown. Another would block the thread that draws.
    pub awaits_display_since: Option<Instant>,
    /// `None` while the render thread has it.
    pub scene: Option<Box<Scene>>,
    /// Whether to draw though the items are as they were.
    pub is_frame_due: bool,
    pub last_background: Color,
    /// Whether the scene graph holds the nodes of a stage that has been replaced.
    pub has_old_nodes: bool,
    /// For a window with no `title`.
    default_title: Rc<str>,
    settings: Settings,
    /// The `Window`'s size when the two last agreed.
    agreed_size: [f64; 2],
    cursor: i32,
    input_method: Option<InputMethodQuery>,
}

impl Shown {
    pub fn open(
        platform: &mut dyn Platform,
        stage: &Stage,
        (key, object): (WindowKey, ObjectId),
        options: &WindowOptions,
    ) -> Result<Self> {
        let size = window::size(stage.engine(), object);
        let size @ [width, height] = size.map(|side| if side >= 1.0 { side } else { DEFAULT_SIDE });
        if width.max(height) > MAX_SIDE {
            let reason = format!(
                "{width}x{height} is too large: the limit of a window is {MAX_SIDE} pixels a side"
            );
            return Err(Error::Window { reason });
        }
        let is_transparent =
            transparency::is_granted(platform, &options.drawing, stage.engine(), object);
        let native = platform.open_window(key, size, is_transparent)?;
        let mut shown = Self {
            key,
            object,
            size: native.size(),
            native,
            pixel_ratio: 1.0,
            refresh_period: DEFAULT_REFRESH_PERIOD,
            is_occluded: false,
            is_transparent,
            awaits_display_since: None,
            scene: Some(Box::default()),
            is_frame_due: true,
            last_background: Color::WHITE,
            has_old_nodes: false,
            default_title: options.title.as_str().into(),
            settings: Settings::default(),
            agreed_size: size,
            cursor: 0,
            input_method: None,
        };
        shown.inform(stage);
        shown.follow(stage.engine());
        Ok(shown)
    }

    pub fn is_seen(&self) -> bool {
        !(self.is_occluded
            || self.awaits_display_since.is_some()
            || self.settings.visibility == Visibility::Hidden
            || self.size.contains(&0))
    }

    /// Tells the `Window` about the native one and its display.
    pub fn inform(&mut self, stage: &Stage) {
        let (engine, placement) = (stage.engine(), self.native.placement());
        self.is_frame_due |= self.pixel_ratio != placement.pixel_ratio;
        self.pixel_ratio = placement.pixel_ratio;
        self.refresh_period = placement.refresh_period.unwrap_or(DEFAULT_REFRESH_PERIOD);
        if let Some(size) = placement.screen_size {
            engine.set(self.object, window::SCREEN_SIZE, Size(size));
        }
        engine.set(self.object, window::SCREEN_NAME, placement.screen_name);
        engine.set(self.object, window::SCREEN_ORIGIN, Point(placement.screen_origin));
        engine.set(self.object, window::ORIGIN, Point(placement.origin));
        engine.set(self.object, window::PIXEL_RATIO, self.pixel_ratio);
        if !self.size.contains(&0) {
            let size = self.size.map(|side| f64::from(side) / self.pixel_ratio);
            match self.key {
                WindowKey::MAIN => stage.resize(size),
                _ => window::resize(engine, self.object, size),
            }
        }
        self.agreed_size = window::size(engine, self.object);
    }

    /// Shows the cursor and the input method that the items ask for.
    pub fn follow_input(&mut self, engine: &Engine) {
        let shape = input::cursor_shape(engine, self.object);
        if std::mem::replace(&mut self.cursor, shape) != shape {
            self.native.set_cursor(shape);
        }
        let query = input::input_method_query(engine, self.object);
        if query != self.input_method {
            self.native.set_input_method(query.as_ref());
            self.input_method = query;
        }
    }

    /// Does what the `Window` has asked for since the last call.
    pub fn follow(&mut self, engine: &Engine) {
        let size = window::size(engine, self.object);
        if std::mem::replace(&mut self.agreed_size, size) != size {
            let size = size.map(|it| if it >= 1.0 { it.min(MAX_SIDE) } else { 1.0 });
            self.size = self.native.request_size(size).unwrap_or(self.size);
            self.is_frame_due = true;
        }
        let settings = self.read_settings(engine);
        if settings != self.settings {
            self.native.apply(&self.settings, &settings);
            (self.settings, self.is_frame_due) = (settings, true);
        }
        self.is_frame_due |= window::background(engine, self.object) != self.last_background;
    }

    /// Takes it off the screen now, though the render thread may hold it a little longer.
    pub fn hide(&mut self) {
        let hidden = Settings { visibility: Visibility::Hidden, ..self.settings.clone() };
        self.native.apply(&self.settings, &hidden);
    }

    fn read_settings(&self, engine: &Engine) -> Settings {
        let pair = |sides: [_; 2]| sides.map(|side| engine.get::<i32>(self.object, side));
        let limit = |sides, unset| {
            let limit = Some(pair(sides)).filter(|&limit| limit != [unset; 2]);
            limit.map(|limit| limit.map(|side| f64::from(side).clamp(1.0, MAX_SIDE)))
        };
        let is_placed = [window::X, window::Y].iter().any(|it| engine.is_set(it.of(self.object)));
        let title = engine.get(self.object, window::TITLE);
        Settings {
            title: if title.is_empty() { self.default_title.clone() } else { title },
            visibility: match window::is_shown(engine, self.object) {
                true => window::visibility(engine, self.object),
                false => Visibility::Hidden,
            },
            flags: Flags::from_bits_truncate(engine.get(self.object, window::FLAGS)),
            position: is_placed.then(|| pair([window::X, window::Y])),
            minimum_size: limit([window::MINIMUM_WIDTH, window::MINIMUM_HEIGHT], 0),
            maximum_size: limit([window::MAXIMUM_WIDTH, window::MAXIMUM_HEIGHT], window::UNLIMITED),
            activation_requests: engine.get(self.object, window::ACTIVATION_REQUESTS),
        }
    }
}
