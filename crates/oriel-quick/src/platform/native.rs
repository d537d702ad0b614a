//! Keeping the system's window and the stage in step.

use std::{rc::Rc, sync::Arc, time::Duration};

use winit::dpi::{LogicalPosition, LogicalSize};
use winit::event_loop::ActiveEventLoop;
use winit::window::{Fullscreen, Window, WindowLevel};

use super::{events, window_error};
use crate::types::quick::visual::window::{self, host, window as root};
use crate::{Error, Result, Stage};

/// Window systems count pixels in 16 bits, and end the program that asks for more.
const MAX_SIDE: f64 = 16384.0;

/// What a root `Window` asks for.
#[derive(Clone, Default, PartialEq)]
struct Wishes {
    title: Rc<str>,
    is_hidden: bool,
    visibility: i32,
    flags: i32,
    position: Option<[i32; 2]>,
    least: Option<[f64; 2]>,
    most: Option<[f64; 2]>,
}

impl Wishes {
    fn of(stage: &Stage) -> Self {
        let (engine, Some(object)) = (stage.engine(), stage.window()) else {
            return Self::default();
        };
        let pair = |sides: [_; 2]| sides.map(|side| engine.get::<i32>(object, side));
        let limit = |sides, unset| {
            let limit = Some(pair(sides)).filter(|&limit| limit != [unset; 2]);
            limit.map(|limit| limit.map(|side| f64::from(side).clamp(1.0, MAX_SIDE)))
        };
        let visibility = engine.get(object, root::VISIBILITY);
        let is_placed = [root::X, root::Y].iter().any(|it| engine.is_set(it.of(object)));
        Self {
            title: engine.get(object, root::TITLE),
            is_hidden: !engine.get(object, root::VISIBLE) || visibility == window::HIDDEN,
            visibility,
            flags: engine.get(object, root::FLAGS),
            position: is_placed.then(|| pair([root::X, root::Y])),
            least: limit([root::MINIMUM_WIDTH, root::MINIMUM_HEIGHT], 0),
            most: limit([root::MAXIMUM_WIDTH, root::MAXIMUM_HEIGHT], window::UNLIMITED),
        }
    }
}

pub(super) struct NativeWindow {
    pub window: Arc<Window>,
    /// In device pixels.
    pub size: [u32; 2],
    pub scale: f64,
    pub is_occluded: bool,
    /// The display's time between refreshes.
    pub period: Duration,
    title: String,
    granted: Wishes,
    /// The stage's size when the two last agreed.
    stage_size: [f64; 2],
    cursor: i32,
}

impl NativeWindow {
    pub fn open(event_loop: &ActiveEventLoop, stage: &Stage, title: &str) -> Result<Self> {
        let stage_size @ [width, height] = stage.size();
        if width.max(height) > MAX_SIDE {
            let reason = format!(
                "{width}x{height} is too large: the limit of a window is {MAX_SIDE} pixels a side"
            );
            return Err(Error::Window { reason });
        }
        let attributes = Window::default_attributes()
            .with_title(title)
            .with_visible(false)
            .with_inner_size(LogicalSize::new(width, height));
        let window = Arc::new(event_loop.create_window(attributes).map_err(window_error)?);
        let mut native = Self {
            size: window.inner_size().into(),
            scale: window.scale_factor(),
            window,
            is_occluded: false,
            period: Duration::ZERO,
            title: title.to_owned(),
            granted: Wishes { is_hidden: true, ..Wishes::default() },
            stage_size,
            cursor: 0,
        };
        native.inform(stage);
        native.follow(stage);
        Ok(native)
    }

    pub fn is_seen(&self) -> bool {
        !(self.is_occluded || self.granted.is_hidden || self.size.contains(&0))
    }

    /// Tells the stage about the window and its display.
    pub fn inform(&mut self, stage: &Stage) {
        let (engine, monitor) = (stage.engine(), self.window.current_monitor());
        let rate = monitor.as_ref().and_then(|monitor| monitor.refresh_rate_millihertz());
        self.period = Duration::from_secs(1000) / rate.filter(|&it| it >= 20_000).unwrap_or(60_000);
        if let Some(size) = monitor.map(|monitor| monitor.size().to_logical::<f64>(self.scale)) {
            engine.set(window::host(engine), host::SCREEN_WIDTH, size.width);
            engine.set(window::host(engine), host::SCREEN_HEIGHT, size.height);
        }
        engine.set(window::host(engine), host::IS_ACTIVE, self.window.has_focus());
        // Wayland does not tell.
        let origin = self.window.inner_position().unwrap_or_default().to_logical::<f64>(self.scale);
        engine.set(window::host(engine), host::ORIGIN, oriel_qml::Point(origin.into()));
        stage.set_device_pixel_ratio(self.scale);
        if !self.size.contains(&0) {
            stage.resize(self.size.map(|side| f64::from(side) / self.scale));
        }
        self.stage_size = stage.size();
    }

    pub fn follow_cursor(&mut self, stage: &Stage) {
        let shape = stage.cursor_shape();
        if std::mem::replace(&mut self.cursor, shape) != shape {
            let icon = events::cursor(shape);
            self.window.set_cursor_visible(icon.is_some());
            self.window.set_cursor(icon.unwrap_or_default());
        }
    }

    /// Does what the scene has asked of the window since the last call. Says whether it was anything.
    pub fn follow(&mut self, stage: &Stage) -> bool {
        if std::mem::replace(&mut self.stage_size, stage.size()) != self.stage_size {
            let [width, height] =
                self.stage_size.map(|it| if it >= 1.0 { it.min(MAX_SIDE) } else { 1.0 });
            if let Some(size) = self.window.request_inner_size(LogicalSize::new(width, height)) {
                self.size = size.into();
            }
        }
        let (window, new) = (&self.window, Wishes::of(stage));
        if new == self.granted {
            return false;
        }
        let old = std::mem::replace(&mut self.granted, new.clone());
        window.set_title(if new.title.is_empty() { &self.title } else { &new.title });
        if (new.least, new.most) != (old.least, old.most) {
            window.set_min_inner_size(new.least.map(LogicalSize::<f64>::from));
            window.set_max_inner_size(new.most.map(LogicalSize::<f64>::from));
        }
        if let Some(position) = new.position.filter(|_| new.position != old.position) {
            window.set_outer_position(LogicalPosition::<i32>::from(position));
        }
        if new.flags != old.flags {
            let is_on_top = new.flags & window::STAYS_ON_TOP != 0;
            window.set_decorations(new.flags & window::FRAMELESS == 0);
            window.set_window_level(if is_on_top {
                WindowLevel::AlwaysOnTop
            } else {
                WindowLevel::Normal
            });
        }
        window.set_visible(!new.is_hidden);
        let turned = |mode| (new.visibility == mode) != (old.visibility == mode);
        if turned(window::FULL_SCREEN) {
            let is_full = new.visibility == window::FULL_SCREEN;
            window.set_fullscreen(is_full.then_some(Fullscreen::Borderless(None)));
        }
        if turned(window::MAXIMIZED) {
            window.set_maximized(new.visibility == window::MAXIMIZED);
        }
        if turned(window::MINIMIZED) {
            window.set_minimized(new.visibility == window::MINIMIZED);
        }
        true
    }
}
