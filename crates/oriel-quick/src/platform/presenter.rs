//! The device, and each window's side of it. It lives on the thread that draws.

use std::collections::hash_map::Entry;

use oriel_scene::rhi::Error::{DeviceLost, OutOfMemory};
use oriel_scene::rhi::{AlphaMode, Frame, Texture, TextureDesc, WindowProxy};
use oriel_scene::rhi::{ColorSpace, Device, Format, Swapchain, SwapchainDesc};
use oriel_scene::{Color, FrameStatistics, Hooks, Options, Output, Problem, Renderer, Scene};
use rustc_hash::FxHashMap;

use super::{Message, WindowKey, app::Drawing, pipeline_cache::CacheFile};
use crate::{Error, core::snapshot};

/// A device that is lost before it has drawn this many frames was lost quickly.
const QUICK_LOSS_FRAMES: usize = 10;
const MOST_QUICK_LOSSES: u32 = 3;
/// How often a frame is repeated because it did not have its window's size.
const MOST_RESIZE_FRAMES: u32 = 3;

/// What the main thread says about a frame.
pub(super) struct Job {
    pub key: WindowKey,
    pub size: [u32; 2],
    pub pixel_ratio: f32,
    pub background: Color,
    pub is_transparent: bool,
    pub snapshots: Vec<snapshot::Order>,
}

/// What came of a frame.
pub(super) struct Drawn {
    /// `None` if it was skipped.
    pub statistics: Option<FrameStatistics>,
    pub needs_another: bool,
    pub problems: Vec<Problem>,
    pub snapshots: Vec<(u64, snapshot::Outcome)>,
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
    open: Option<OpenDevice>,
    /// Some platforms give a window's handles to its own thread only, so they are kept.
    handles: FxHashMap<WindowKey, Option<WindowProxy>>,
    drawing: Drawing,
    /// Devices that were lost quickly, in a row.
    quick_losses: u32,
}

struct OpenDevice {
    hooks: Option<Box<dyn Hooks>>,
    surfaces: FxHashMap<WindowKey, Surface>,
    cache: Option<CacheFile>,
    device: Device,
    frames: usize,
}

struct Surface {
    renderer: Renderer,
    target: Target,
    /// The window's size, and the frames since then that had another.
    misfits: ([u32; 2], u32),
}

enum Target {
    Swapchain(Box<Swapchain>),
    Texture(Texture),
}

impl Presenter {
    pub fn new(drawing: Drawing) -> Self {
        Self { open: None, handles: FxHashMap::default(), drawing, quick_losses: 0 }
    }

    pub fn open(&mut self, key: WindowKey, handles: Option<WindowProxy>) {
        self.handles.insert(key, handles);
    }

    pub fn close(&mut self, key: WindowKey) {
        self.open.iter_mut().for_each(|open| drop(open.surfaces.remove(&key)));
        self.handles.remove(&key);
    }

    pub fn release_memory(&mut self, key: WindowKey) {
        if let Some(surface) = self.open.as_mut().and_then(|it| it.surfaces.get_mut(&key)) {
            surface.renderer.release_cached_resources();
        }
    }

    /// Draws and presents. The scene goes back through `answer` as soon as it is recorded, so that
    /// the next frame can be made ready while this one waits for the display.
    pub fn draw(
        &mut self,
        mut scene: Box<Scene>,
        job: Job,
        mut answer: impl FnMut(Message),
    ) -> Result<(), Failure> {
        let handles = |key| self.handles.get(&key).and_then(Option::as_ref);
        let open = match &mut self.open {
            Some(open) => open,
            None => self.open.insert(OpenDevice::new(handles(WindowKey::MAIN), &self.drawing)?),
        };
        let OpenDevice { hooks, surfaces, cache, device, frames } = open;
        let surface = match surfaces.entry(job.key) {
            Entry::Occupied(entry) => entry.into_mut(),
            Entry::Vacant(entry) => {
                entry.insert(Surface::new(device, handles(job.key), &self.drawing, &job)?)
            }
        };
        let draw =
            |it: &snapshot::Order| (it.id, it.draw(device, &mut surface.renderer, &mut scene));
        let snapshots = job.snapshots.iter().map(draw).collect();
        let options = Options::default().device_pixel_ratio(job.pixel_ratio);
        let options = options.background(job.background).visualizer(self.drawing.visualizer);
        surface.renderer.set_options(options);
        let hooks = hooks.as_deref_mut().filter(|_| job.key == WindowKey::MAIN);
        let release =
            |scene, drawn| answer(Message::Drawn(job.key, scene, Drawn { snapshots, ..drawn }));
        let Err(error) = surface.draw(device, hooks, scene, job.size, release) else {
            *frames += 1;
            cache.iter_mut().for_each(|cache| cache.after_frame(device));
            return Ok(());
        };
        self.quick_losses = if *frames < QUICK_LOSS_FRAMES { self.quick_losses + 1 } else { 0 };
        // A new device also starts with empty caches, which may be all the memory that is missing.
        let may_pass = matches!(error, oriel_scene::Error::Device(DeviceLost | OutOfMemory))
            || device.is_lost();
        if !may_pass || self.quick_losses > MOST_QUICK_LOSSES {
            return Err(error.into());
        }
        // A scene belongs to no device, so a new one draws all of it again.
        self.open = None;
        answer(Message::DeviceLost);
        Ok(())
    }
}

impl OpenDevice {
    fn new(window: Option<&WindowProxy>, drawing: &Drawing) -> Result<Self, Failure> {
        let desc = drawing.device_desc();
        let device = Device::new(&match window {
            Some(window) => desc.window(window.clone()),
            None => desc,
        })?;
        let cache = CacheFile::load(&drawing.pipeline_cache, &device);
        let hooks = drawing.hooks.as_ref().map(|make| make(&device)).transpose()?;
        Ok(Self { hooks, surfaces: FxHashMap::default(), cache, device, frames: 0 })
    }
}

impl Drop for OpenDevice {
    fn drop(&mut self) {
        self.cache.iter_mut().for_each(|cache| cache.save(&self.device));
    }
}

fn create_texture(device: &Device, size: [u32; 2]) -> oriel_scene::Result<Texture> {
    Ok(device.create_texture(&TextureDesc::render_target(Format::Rgba8, size))?)
}

fn create_swapchain(
    device: &Device,
    window: &WindowProxy,
    drawing: &Drawing,
    job: &Job,
) -> Result<Swapchain, Failure> {
    let alpha = if job.is_transparent { AlphaMode::Premultiplied } else { AlphaMode::Opaque };
    let desc =
        SwapchainDesc::new(job.size).alpha(alpha).depth_stencil(true).vsync(!drawing.skips_vsync);
    // A software rasteriser copies a picture faster than it repaints what an older image lacks.
    let desc = desc.partial_updates(!device.is_software());
    // A program's own passes may keep the depth buffer from one to the next.
    let desc = desc.transient_buffers(!device.is_software() && drawing.hooks.is_none());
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
    Ok(swapchain)
}

impl Surface {
    fn new(
        device: &Device,
        window: Option<&WindowProxy>,
        drawing: &Drawing,
        job: &Job,
    ) -> Result<Self, Failure> {
        let target = match window {
            Some(window) => {
                Target::Swapchain(create_swapchain(device, window, drawing, job)?.into())
            }
            None => Target::Texture(create_texture(device, job.size)?),
        };
        Ok(Self { renderer: Renderer::new(device)?, target, misfits: (job.size, 0) })
    }

    fn draw(
        &mut self,
        device: &Device,
        hooks: Option<&mut (dyn Hooks + 'static)>,
        mut scene: Box<Scene>,
        size: [u32; 2],
        release: impl FnOnce(Box<Scene>, Drawn),
    ) -> oriel_scene::Result<()> {
        let mut drawn = Drawn {
            statistics: None,
            needs_another: true,
            problems: Vec::new(),
            snapshots: Vec::new(),
        };
        let (mut frame, output) = match self.target.begin_frame(device, size) {
            Ok(Some(begun)) => begun,
            other => {
                release(scene, drawn);
                return other.map(drop);
            }
        };
        let rendered = match hooks {
            Some(hooks) => self.renderer.render_with(&mut frame, &mut scene, output, hooks),
            None => self.renderer.render(&mut frame, &mut scene, output),
        };
        drawn.statistics = rendered.as_ref().ok().copied();
        // EGL may give a surface its window's new size only at the next swap.
        let misfits = if self.misfits.0 == size { self.misfits.1 } else { 0 };
        let is_misfit =
            frame.backbuffer_size().is_ok_and(|it| it != size) && misfits < MOST_RESIZE_FRAMES;
        self.misfits = (size, misfits + u32::from(is_misfit));
        drawn.needs_another = is_misfit || self.renderer.needs_frame(&scene);
        drawn.problems = self.renderer.take_problems();
        release(scene, drawn);
        rendered?;
        frame.end()?;
        Ok(())
    }
}

impl Target {
    /// `None` if a window can take no frame now.
    fn begin_frame<'a>(
        &'a mut self,
        device: &'a Device,
        size: [u32; 2],
    ) -> oriel_scene::Result<Option<(Frame<'a>, Output<'a>)>> {
        Ok(match self {
            Self::Swapchain(swapchain) => {
                swapchain.resize(size);
                device.begin_frame(swapchain)?.map(|frame| (frame, Output::BACKBUFFER))
            }
            Self::Texture(texture) => {
                if texture.size() != size {
                    *texture = create_texture(device, size)?;
                }
                Some((device.begin_offscreen_frame()?, (&*texture).into()))
            }
        })
    }
}
