//! A stage in a window: the event loop, and the render loops.

mod events;
mod frames;
mod native;
mod presenter;
mod render_thread;

use std::{sync::Arc, time::Duration};

use oriel_scene::rhi::{Device, DeviceDesc};
use oriel_scene::{FrameStatistics, Hooks, Scene, Visualizer};
use winit::event_loop::{EventLoop, EventLoopProxy};

use self::{frames::Runner, presenter::Drawn};
use crate::{Error, Result, Stage};

type MakeHooks = dyn Fn(&Device) -> oriel_scene::Result<Box<dyn Hooks>> + Send + Sync;
type AfterFrame = dyn FnMut(&mut Stage, &FrameStatistics);

/// Which thread draws.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum RenderLoop {
    /// A render thread draws and presents, while the main one handles events and animates.
    #[default]
    Threaded,
    /// The main thread does it all.
    Basic,
}

/// How an [`App`] shows its stage.
#[derive(Default)]
pub struct WindowOptions {
    title: String,
    render_loop: RenderLoop,
    fixed_step: Option<Duration>,
    after_frame: Option<Box<AfterFrame>>,
    drawing: Drawing,
}

/// The options that the render thread needs.
#[derive(Clone, Default)]
struct Drawing {
    device: Option<Arc<dyn Fn() -> DeviceDesc + Send + Sync>>,
    hooks: Option<Arc<MakeHooks>>,
    visualizer: Option<Visualizer>,
    is_hdr: bool,
    skips_vsync: bool,
}

impl std::fmt::Debug for WindowOptions {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_struct("WindowOptions")
            .field("title", &self.title)
            .field("render_loop", &self.render_loop)
            .finish_non_exhaustive()
    }
}

impl WindowOptions {
    /// A window with vsync and the threaded loop. A root `Window`'s own title wins over this one.
    pub fn new(title: impl Into<String>) -> Self {
        Self { title: title.into(), ..Self::default() }
    }

    /// Sets which thread draws.
    #[must_use]
    pub fn render_loop(self, render_loop: RenderLoop) -> Self {
        Self { render_loop, ..self }
    }

    /// Describes the device. It is called on the thread that draws, and again after a loss.
    #[must_use]
    pub fn device(mut self, describe: impl Fn() -> DeviceDesc + Send + Sync + 'static) -> Self {
        self.drawing.device = Some(Arc::new(describe));
        self
    }

    /// Records commands of the program's own around the scene. `make` runs on the thread that
    /// draws, once for each device.
    #[must_use]
    pub fn hooks<H: Hooks + 'static>(
        mut self,
        make: impl Fn(&Device) -> oriel_scene::Result<H> + Send + Sync + 'static,
    ) -> Self {
        self.drawing.hooks = Some(Arc::new(move |device| Ok(Box::new(make(device)?))));
        self
    }

    /// Draws a debugging overlay.
    #[must_use]
    pub fn visualizer(mut self, visualizer: impl Into<Option<Visualizer>>) -> Self {
        self.drawing.visualizer = visualizer.into();
        self
    }

    /// Asks for an HDR swapchain. [`App::run`] fails where the window can have none.
    #[must_use]
    pub fn hdr(mut self, is_hdr: bool) -> Self {
        self.drawing.is_hdr = is_hdr;
        self
    }

    /// For benchmarks: draws frame after frame without vsync, and moves time by `step` for each.
    #[must_use]
    pub fn fixed_step(mut self, step: Duration) -> Self {
        (self.fixed_step, self.drawing.skips_vsync) = (Some(step), true);
        self
    }

    /// Calls a function on the main thread after each frame.
    #[must_use]
    pub fn after_frame(self, call: impl FnMut(&mut Stage, &FrameStatistics) + 'static) -> Self {
        Self { after_frame: Some(Box::new(call)), ..self }
    }
}

/// What other threads tell the main one.
enum Message {
    Task(Box<dyn FnOnce(&mut Stage) + Send>),
    Quit,
    /// The render thread is done with the scene.
    Drawn(Box<Scene>, Drawn),
    Failed(presenter::Failure),
}

/// A connection to the window system. A process has one, on its main thread.
///
/// ```no_run
/// use oriel_quick::{App, Stage, WindowOptions};
///
/// let mut stage = Stage::new();
/// stage.load("Main.qml")?;
/// App::new()?.run(stage, WindowOptions::new("Hello"))?;
/// # Ok::<(), oriel_quick::Error>(())
/// ```
pub struct App(EventLoop<Message>);

impl std::fmt::Debug for App {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_struct("App").finish_non_exhaustive()
    }
}

impl App {
    /// Connects to the display.
    pub fn new() -> Result<Self> {
        EventLoop::with_user_event().build().map(Self).map_err(window_error)
    }

    /// What reaches the stage from other threads while it runs.
    pub fn remote(&self) -> Remote {
        Remote(self.0.create_proxy())
    }

    /// Shows a stage in a window of its size until that is closed, and gives the code that the
    /// scene passed to `Qt.exit`, or 0.
    pub fn run(self, stage: Stage, options: WindowOptions) -> Result<i32> {
        let mut runner = Runner::new(stage, options, self.0.create_proxy());
        let ran = self.0.run_app(&mut runner);
        let code = runner.outcome()?;
        ran.map(|()| code).map_err(window_error)
    }
}

/// Reaches a running [`App`] from any thread.
#[derive(Clone)]
pub struct Remote(EventLoopProxy<Message>);

impl std::fmt::Debug for Remote {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_struct("Remote").finish_non_exhaustive()
    }
}

impl Remote {
    /// Runs a task on the main thread, between frames. It may put a new stage in the old one's
    /// place. Gives false if the app has ended.
    pub fn post(&self, task: impl FnOnce(&mut Stage) + Send + 'static) -> bool {
        self.0.send_event(Message::Task(Box::new(task))).is_ok()
    }

    /// Closes the window.
    pub fn quit(&self) {
        _ = self.0.send_event(Message::Quit);
    }
}

/// winit starts its messages with a place in its own source.
fn window_error(error: impl ToString) -> Error {
    let text = error.to_string();
    let cause = text.strip_prefix("os error at ").and_then(|rest| rest.split_once(": "));
    Error::Window { reason: cause.map_or(&*text, |(_, cause)| cause).to_owned() }
}
