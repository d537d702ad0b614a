//! `App`, which shows a stage, and its options.

use std::{sync::Arc, time::Duration};

use oriel_scene::rhi::{Device, DeviceDesc};
use oriel_scene::{FrameStatistics, Hooks, Visualizer};

use super::{Message, PipelineCache, Sender, offscreen, runner::Runner, winit};
use crate::{Result, Stage};

type MakeHooks = dyn Fn(&Device) -> oriel_scene::Result<Box<dyn Hooks>> + Send + Sync;
type AfterFrame = dyn FnMut(&mut Stage, &FrameStatistics);

/// Which thread draws.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum RenderLoop {
    /// A render thread draws and presents, while the main one handles events and animates. OpenGL on
    /// macOS allows no such thread, and takes the basic loop.
    #[default]
    Threaded,
    /// The main thread does it all.
    Basic,
}

/// How an [`App`] shows its stage.
#[derive(Default)]
pub struct WindowOptions {
    pub(super) title: String,
    pub(super) render_loop: RenderLoop,
    pub(super) fixed_step: Option<Duration>,
    pub(super) after_frame: Option<Box<AfterFrame>>,
    pub(super) drawing: Drawing,
}

/// The options that the render thread needs.
#[derive(Clone, Default)]
pub(super) struct Drawing {
    pub(super) device: Option<Arc<dyn Fn() -> DeviceDesc + Send + Sync>>,
    pub(super) hooks: Option<Arc<MakeHooks>>,
    pub(super) visualizer: Option<Visualizer>,
    pub(super) is_hdr: bool,
    pub(super) skips_vsync: bool,
    pub(super) pipeline_cache: PipelineCache,
}

impl Drawing {
    pub(super) fn device_desc(&self) -> DeviceDesc {
        self.device.as_ref().map_or_else(DeviceDesc::new, |describe| describe())
    }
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

    /// Records commands of the program's own around the main window's scene. `make` runs on the
    /// thread that draws, once for each device.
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

    /// Sets where compiled pipelines are kept between runs, or turns that off.
    #[must_use]
    pub fn pipeline_cache(mut self, cache: PipelineCache) -> Self {
        self.drawing.pipeline_cache = cache;
        self
    }

    /// For benchmarks: draws frame after frame without vsync, and moves time by `step` for each.
    #[must_use]
    pub fn fixed_step(mut self, step: Duration) -> Self {
        (self.fixed_step, self.drawing.skips_vsync) = (Some(step), true);
        self
    }

    /// Calls a function on the main thread after each frame of the main window.
    #[must_use]
    pub fn after_frame(self, call: impl FnMut(&mut Stage, &FrameStatistics) + 'static) -> Self {
        Self { after_frame: Some(Box::new(call)), ..self }
    }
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
pub struct App(EventLoop);

enum EventLoop {
    Desktop(Box<winit::EventLoop>),
    Offscreen(offscreen::EventLoop),
}

impl std::fmt::Debug for App {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_struct("App").finish_non_exhaustive()
    }
}

impl App {
    /// Connects to the display.
    pub fn new() -> Result<Self> {
        Ok(Self(EventLoop::Desktop(Box::new(winit::EventLoop::new()?))))
    }

    /// An app with no display, for tests and servers. It runs as one with a display does, but its
    /// windows are textures, and its only input is what a [`Remote`] sends. There can be any number
    /// of these, on any thread.
    pub fn offscreen() -> Self {
        Self(EventLoop::Offscreen(offscreen::EventLoop::new()))
    }

    /// What reaches the stage from other threads while it runs.
    pub fn remote(&self) -> Remote {
        Remote(match &self.0 {
            EventLoop::Desktop(it) => it.sender.clone(),
            EventLoop::Offscreen(it) => it.sender.clone(),
        })
    }

    /// Shows a stage's windows until the last one is closed, and gives the code that the scene
    /// passed to `Qt.exit`, or 0. All windows share one device.
    pub fn run(self, stage: Stage, options: WindowOptions) -> Result<i32> {
        let mut runner = Runner::new(stage, options, self.remote().0);
        let ran = match self.0 {
            EventLoop::Desktop(it) => it.run(&mut runner),
            EventLoop::Offscreen(it) => {
                it.run(&mut runner);
                Ok(())
            }
        };
        let code = runner.outcome()?;
        ran.map(|()| code)
    }
}

/// Reaches a running [`App`] from any thread.
#[derive(Clone)]
pub struct Remote(Sender);

impl std::fmt::Debug for Remote {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_struct("Remote").finish_non_exhaustive()
    }
}

impl Remote {
    /// Runs a task on the main thread, between frames. It may put a new stage in the old one's
    /// place. Gives false if the app has ended.
    pub fn post(&self, task: impl FnOnce(&mut Stage) + Send + 'static) -> bool {
        self.0(Message::Task(Box::new(task)))
    }

    /// Closes the windows, and ends the app.
    pub fn quit(&self) {
        self.0(Message::Quit);
    }
}
