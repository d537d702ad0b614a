//! The device's side of a window. It lives on the thread that draws.

use std::sync::Arc;

use oriel_scene::rhi::Error::{DeviceLost, OutOfMemory};
use oriel_scene::rhi::{ColorSpace, Device, DeviceDesc, Swapchain, SwapchainDesc, WindowProxy};
use oriel_scene::{Color, FrameStatistics, Hooks, Options, Output, Problem, Renderer, Scene};
use winit::window::Window;

use super::Drawing;
use crate::Error;

/// What the main thread says about a frame.
#[derive(Clone, Copy)]
pub(super) struct Job {
    pub size: [u32; 2],
    pub pixel_ratio: f32,
    pub background: Color,
}

/// What came of a frame.
pub(super) struct Drawn {
    /// `None` if it was skipped.
    pub statistics: Option<FrameStatistics>,
    pub needs_another: bool,
    pub problems: Vec<Problem>,
}

impl Drawn {
    const SKIPPED: Self = Self { statistics: None, needs_another: true, problems: Vec::new() };
}

/// An [`Error`] that can cross threads.
pub(super) enum Failure {
    Scene(oriel_scene::Error),
    Window(&'static str),
}

impl<E: Into<oriel_scene::Error>> From<E> for Failure {
    fn from(error: E) -> Self {
        Self::Scene(error.into())
    }
}

impl From<Failure> for Error {
    fn from(failure: Failure) -> Self {
        match failure {
            Failure::Scene(error) => Self::Scene(error),
            Failure::Window(reason) => Self::Window { reason: reason.to_owned() },
        }
    }
}

pub(super) struct Presenter {
    open: Option<Open>,
    window: Arc<Window>,
    /// Some platforms give a window's handles to its own thread only.
    handles: WindowProxy,
    drawing: Drawing,
    /// Devices that were lost in a row, each within its first few frames.
    quick_losses: u32,
}

struct Open {
    hooks: Option<Box<dyn Hooks>>,
    renderer: Renderer,
    swapchain: Swapchain,
    device: Device,
    frames: usize,
}

impl Presenter {
    pub fn new(window: Arc<Window>, handles: WindowProxy, drawing: Drawing) -> Self {
        Self { open: None, window, handles, drawing, quick_losses: 0 }
    }

    /// Draws and presents. `release` gets the scene back as soon as it is recorded, so that the
    /// next frame can be made ready while this one waits for the display.
    pub fn draw(
        &mut self,
        scene: Box<Scene>,
        job: Job,
        release: impl FnOnce(Box<Scene>, Drawn),
    ) -> Result<(), Failure> {
        let open = match &mut self.open {
            Some(open) => open,
            None => self.open.insert(Open::new(&self.handles, &self.drawing, job.size)?),
        };
        let options = Options::default().device_pixel_ratio(job.pixel_ratio);
        open.renderer
            .set_options(options.background(job.background).visualizer(self.drawing.visualizer));
        let Err(error) = open.draw(scene, job.size, release) else { return Ok(()) };
        self.quick_losses = if open.frames < 10 { self.quick_losses + 1 } else { 0 };
        // A new device also starts with empty caches, which may be all the memory that is missing.
        let may_pass = matches!(error, oriel_scene::Error::Device(DeviceLost | OutOfMemory))
            || open.device.is_lost();
        if !may_pass || self.quick_losses > 3 {
            return Err(error.into());
        }
        // The scene belongs to no device, so a new one draws all of it again.
        self.open = None;
        self.window.request_redraw();
        Ok(())
    }

    pub fn release_memory(&mut self) {
        if let Some(open) = &mut self.open {
            open.renderer.release_cached_resources();
        }
    }
}

impl Open {
    fn new(window: &WindowProxy, drawing: &Drawing, size: [u32; 2]) -> Result<Self, Failure> {
        let desc = drawing.device.as_ref().map_or_else(DeviceDesc::new, |describe| describe());
        let device = Device::new(&desc.window(window.clone()))?;
        let desc = SwapchainDesc::new(size).depth_stencil(true).vsync(!drawing.skips_vsync);
        let mut swapchain = device.create_swapchain(window.clone(), &desc)?;
        if drawing.is_hdr {
            let spaces = [
                ColorSpace::ExtendedSrgbLinear,
                ColorSpace::ExtendedDisplayP3Linear,
                ColorSpace::Hdr10,
            ];
            let space = spaces.into_iter().find(|&space| swapchain.supports(space));
            let space = space.ok_or(Failure::Window("this window cannot show HDR"))?;
            swapchain.recreate(&desc.color_space(space))?;
        }
        let hooks = drawing.hooks.as_ref().map(|make| make(&device)).transpose()?;
        Ok(Self { hooks, renderer: Renderer::new(&device)?, swapchain, device, frames: 0 })
    }

    fn draw(
        &mut self,
        mut scene: Box<Scene>,
        size: [u32; 2],
        release: impl FnOnce(Box<Scene>, Drawn),
    ) -> oriel_scene::Result<()> {
        self.swapchain.resize(size);
        let mut frame = match self.device.begin_frame(&mut self.swapchain) {
            Ok(Some(frame)) => frame,
            other => {
                release(scene, Drawn::SKIPPED);
                return Ok(other.map(drop)?);
            }
        };
        let rendered = match &mut self.hooks {
            Some(hooks) => {
                self.renderer.render_with(&mut frame, &mut scene, Output::BACKBUFFER, &mut **hooks)
            }
            None => self.renderer.render(&mut frame, &mut scene, Output::BACKBUFFER),
        };
        let drawn = Drawn {
            statistics: rendered.as_ref().ok().copied(),
            needs_another: self.renderer.needs_frame(&scene),
            problems: self.renderer.take_problems(),
        };
        release(scene, drawn);
        rendered?;
        frame.end()?;
        self.frames += 1;
        Ok(())
    }
}
