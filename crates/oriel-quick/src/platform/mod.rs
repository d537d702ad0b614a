//! What a window system must provide, and the loop that runs a stage on any of them.
//!
//! A platform owns the event loop. It calls a [`Runner`](runner::Runner) when it starts, wakes, has
//! an event or a message, is about to sleep, and ends. The runner calls back through [`Platform`]
//! and [`NativeWindow`].

mod app;
mod offscreen;
mod pipeline_cache;
mod presenter;
mod render_thread;
mod runner;
mod shown;
mod transparency;
mod winit;

use std::{panic::RefUnwindSafe, rc::Rc, sync::Arc, time::Duration};

use oriel_scene::{Scene, rhi::WindowProxy};

pub use self::app::{App, Remote, RenderLoop, WindowOptions};
pub use self::pipeline_cache::PipelineCache;
use crate::core::window::{Flags, Visibility};
use crate::input::{Event, InputMethodQuery};
use crate::{Result, Stage};

/// Names a native window for as long as the loop runs.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
struct WindowKey(u32);

impl WindowKey {
    const MAIN: Self = Self(0);
}

trait Platform {
    /// Makes a hidden window of a size in logical pixels. Its events carry `key`. Whether the
    /// desktop may show through it cannot change later.
    fn open_window(
        &mut self,
        key: WindowKey,
        size: [f64; 2],
        is_transparent: bool,
    ) -> Result<Box<dyn NativeWindow>>;

    fn is_x11(&self) -> bool {
        false
    }
}

trait NativeWindow {
    /// What a swapchain is made from. With `None`, frames go to a texture.
    fn handles(&self) -> Result<Option<WindowProxy>>;
    /// In device pixels.
    fn size(&self) -> [u32; 2];
    fn placement(&self) -> Placement;
    /// Asks for a size in logical pixels. It gives the new size in device pixels, unless a
    /// [`WindowEvent::Resized`] will.
    fn request_size(&mut self, size: [f64; 2]) -> Option<[u32; 2]>;
    fn apply(&mut self, old: &Settings, new: &Settings);
    /// `shape` is a value of `Qt.CursorShape`.
    fn set_cursor(&mut self, shape: i32);
    /// Comes before each frame. With `true`, the window can take no further frame until its next
    /// [`WindowEvent::Exposed`].
    fn await_display(&mut self) -> bool {
        false
    }
    /// `None` turns input methods off.
    fn set_input_method(&mut self, query: Option<&InputMethodQuery>);
}

/// Where a window is, and on what kind of screen. Lengths are in logical pixels.
#[derive(Default)]
struct Placement {
    pixel_ratio: f64,
    /// Where the content begins on the desktop.
    origin: [f64; 2],
    screen_name: String,
    /// Where the screen begins on the desktop.
    screen_origin: [f64; 2],
    screen_size: Option<[f64; 2]>,
    /// The display's time between refreshes.
    refresh_period: Option<Duration>,
}

/// What a `Window` asks of its native window. Lengths are in logical pixels.
#[derive(Clone, Default, PartialEq)]
struct Settings {
    title: Rc<str>,
    visibility: Visibility,
    flags: Flags,
    position: Option<[i32; 2]>,
    minimum_size: Option<[f64; 2]>,
    maximum_size: Option<[f64; 2]>,
    /// A change asks for the keyboard.
    activation_requests: i32,
}

/// What has happened to a native window.
enum WindowEvent {
    Input(Event),
    CloseRequested,
    Destroyed,
    /// Its picture has been lost, or the display is ready for the next one.
    Exposed,
    /// Its [`Placement`] has changed.
    Moved,
    /// In device pixels.
    Resized([u32; 2]),
    Occluded(bool),
}

/// What other threads tell the main one.
enum Message {
    Task(Box<dyn FnOnce(&mut Stage) + Send>),
    /// Background work is done, and waits for the engine.
    Wake,
    Quit,
    /// The render thread is done with a window's scene.
    Drawn(WindowKey, Box<Scene>, presenter::Drawn),
    /// All windows must be drawn again, on a new device.
    DeviceLost,
    Failed(presenter::Failure),
}

/// Takes a message to the event loop and wakes that. It gives false once the loop has ended.
type Sender = Arc<dyn Fn(Message) -> bool + Send + Sync + RefUnwindSafe>;
