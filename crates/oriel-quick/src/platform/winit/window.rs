//! A window of winit as a native window.

use std::{cell::Cell, ops::Deref, rc::Rc, sync::Arc, time::Duration};

use ::winit::raw_window_handle::{HasWindowHandle, RawWindowHandle};
use ::winit::window::{CursorIcon, Fullscreen, ImePurpose, Window, WindowLevel};
use oriel_scene::rhi::WindowProxy;

use super::{environment, window_error};
use crate::Result;
use crate::core::window::{Flags, Visibility};
use crate::input::InputMethodQuery;
use crate::platform::{NativeWindow, Placement, Settings};

/// Some drivers report a rate that no display has. In millihertz.
const LEAST_REFRESH_RATE: u32 = 20_000;

pub(super) struct DesktopWindow {
    window: Arc<Window>,
    /// From the latest event. On X11, winit's own answer misses a change of the desktop's settings.
    pub scale: Cell<f64>,
}

impl DesktopWindow {
    pub fn new(window: Window) -> Self {
        Self { scale: window.scale_factor().into(), window: Arc::new(window) }
    }

    pub fn pixel_ratio(&self) -> f64 {
        environment::pixel_ratio(self.scale.get())
    }
}

impl Deref for DesktopWindow {
    type Target = Window;

    fn deref(&self) -> &Window {
        &self.window
    }
}

impl NativeWindow for Rc<DesktopWindow> {
    fn handles(&self) -> Result<Option<WindowProxy>> {
        WindowProxy::new(self.window.clone()).map(Some).map_err(window_error)
    }

    fn size(&self) -> [u32; 2] {
        self.inner_size().into()
    }

    fn placement(&self) -> Placement {
        let (pixel_ratio, monitor) = (self.pixel_ratio(), self.current_monitor());
        let rate = monitor.as_ref().and_then(|monitor| monitor.refresh_rate_millihertz());
        Placement {
            pixel_ratio,
            // Wayland does not tell.
            origin: self.inner_position().unwrap_or_default().to_logical::<f64>(pixel_ratio).into(),
            screen_name: monitor.as_ref().and_then(|it| it.name()).unwrap_or_default(),
            screen_origin: (monitor.as_ref())
                .map_or([0.0; 2], |it| it.position().to_logical::<f64>(pixel_ratio).into()),
            screen_size: monitor.map(|it| it.size().to_logical::<f64>(pixel_ratio).into()),
            refresh_period: (rate.filter(|&it| it >= LEAST_REFRESH_RATE))
                .map(|rate| Duration::from_secs(1000) / rate),
        }
    }

    fn request_size(&mut self, size: [f64; 2]) -> Option<[u32; 2]> {
        self.request_inner_size(environment::size(size)).map(Into::into)
    }

    fn apply(&mut self, old: &Settings, new: &Settings) {
        self.set_title(&new.title);
        if (new.minimum_size, new.maximum_size) != (old.minimum_size, old.maximum_size) {
            self.set_min_inner_size(new.minimum_size.map(environment::size));
            self.set_max_inner_size(new.maximum_size.map(environment::size));
        }
        if let Some(position) = new.position.filter(|_| new.position != old.position) {
            self.set_outer_position(environment::position(position.map(f64::from)));
        }
        if new.flags != old.flags {
            let is_on_top = new.flags.contains(Flags::STAYS_ON_TOP);
            let level = if is_on_top { WindowLevel::AlwaysOnTop } else { WindowLevel::Normal };
            self.set_decorations(!new.flags.contains(Flags::FRAMELESS));
            self.set_window_level(level);
        }
        self.set_visible(new.visibility != Visibility::Hidden);
        let turned = |mode| (new.visibility == mode) != (old.visibility == mode);
        if turned(Visibility::FullScreen) {
            let is_full = new.visibility == Visibility::FullScreen;
            self.set_fullscreen(is_full.then_some(Fullscreen::Borderless(None)));
        }
        if turned(Visibility::Maximized) {
            self.set_maximized(new.visibility == Visibility::Maximized);
        }
        if turned(Visibility::Minimized) {
            self.set_minimized(new.visibility == Visibility::Minimized);
        }
        if new.activation_requests != old.activation_requests {
            self.focus_window();
        }
    }

    fn set_cursor(&mut self, shape: i32) {
        let icon = cursor(shape);
        self.set_cursor_visible(icon.is_some());
        Window::set_cursor(self, icon.unwrap_or_default());
    }

    /// Wayland does not say when a window is hidden, and a present to such a window blocks. It
    /// tells when the next frame is wanted, which winit passes on as the redraw that we ask for.
    fn await_display(&mut self) -> bool {
        let handle = self.window_handle().map(|handle| handle.as_raw());
        let is_wayland = matches!(handle, Ok(RawWindowHandle::Wayland(_)));
        if is_wayland {
            self.pre_present_notify();
            self.request_redraw();
        }
        is_wayland
    }

    fn set_input_method(&mut self, query: Option<&InputMethodQuery>) {
        self.set_ime_allowed(query.is_some());
        if let Some(query) = query {
            let [x, y, width, height] = query.cursor_rectangle.0;
            let purpose =
                if query.is_sensitive { ImePurpose::Password } else { ImePurpose::Normal };
            self.set_ime_purpose(purpose);
            self.set_ime_cursor_area(
                environment::position([x, y]),
                environment::size([width, height]),
            );
        }
    }
}

/// The icon for a value of `Qt.CursorShape`; `None` for the blank one.
fn cursor(shape: i32) -> Option<CursorIcon> {
    Some(match shape {
        1 => CursorIcon::NResize,
        2 => CursorIcon::Crosshair,
        3 => CursorIcon::Wait,
        4 => CursorIcon::Text,
        5 => CursorIcon::NsResize,
        6 => CursorIcon::EwResize,
        7 => CursorIcon::NeswResize,
        8 => CursorIcon::NwseResize,
        9 => CursorIcon::Move,
        10 => return None,
        11 => CursorIcon::RowResize,
        12 => CursorIcon::ColResize,
        13 => CursorIcon::Pointer,
        14 => CursorIcon::NotAllowed,
        15 => CursorIcon::Help,
        16 => CursorIcon::Progress,
        17 => CursorIcon::Grab,
        18 => CursorIcon::Grabbing,
        _ => CursorIcon::Default,
    })
}
