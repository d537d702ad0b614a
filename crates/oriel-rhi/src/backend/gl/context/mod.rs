//! Contexts and window surfaces, through EGL, WGL or CGL.

#[cfg_attr(any(windows, target_os = "macos"), path = "portable.rs")]
#[cfg_attr(not(any(windows, target_os = "macos")), path = "egl_context.rs")]
mod native;
#[cfg_attr(windows, path = "wgl.rs")]
#[cfg_attr(target_os = "macos", path = "cgl.rs")]
#[cfg_attr(not(any(windows, target_os = "macos")), path = "egl.rs")]
mod platform;

use std::{cell::Cell, num::NonZeroU32, ptr, rc::Rc};

use glutin::{
    config::{Api, ColorBufferType, Config, ConfigTemplateBuilder},
    display::{Display, GetGlDisplay},
    error::{Error as GlutinError, ErrorKind},
    prelude::*,
    surface::{AsRawSurface, RawSurface, Surface, SurfaceAttributesBuilder, WindowSurface},
};
use raw_window_handle::{RawDisplayHandle, RawWindowHandle};

#[cfg(any(windows, target_os = "macos"))]
pub(super) use self::native::Source;
#[cfg(not(any(windows, target_os = "macos")))]
pub(super) use self::platform::Source;
use self::{native::Native, platform::Idle};
use crate::{
    Area, Error, Result,
    error::ensure,
    native::{GlContext, window::RawWindow},
};

pub(super) type Window = Surface<WindowSurface>;

/// Newest first, because some drivers give exactly the version that is asked for.
const GL_VERSIONS: &[(u8, u8)] =
    &[(4, 6), (4, 5), (4, 4), (4, 3), (4, 2), (4, 1), (4, 0), (3, 3), (3, 2), (2, 1)];
const ES_VERSIONS: &[(u8, u8)] = &[(3, 2), (3, 1), (3, 0), (2, 0)];

fn failure(call: &'static str) -> impl Fn(GlutinError) -> Error {
    move |error| match error.error_kind() {
        ErrorKind::ContextLost => Error::DeviceLost,
        ErrorKind::OutOfMemory => Error::OutOfMemory,
        _ => Error::driver(call, error),
    }
}

fn blame_window(error: Error) -> Error {
    if matches!(error, Error::Driver { .. }) { Error::window(error) } else { error }
}

/// The kind of context to ask for.
#[derive(Clone, Copy)]
struct Request {
    es: bool,
    major: u8,
    minor: u8,
    /// Whether it reports resets, and whether it then also reads no foreign memory.
    robust: bool,
    robust_access: bool,
    debug: bool,
}

/// What a device wants of its context.
#[derive(Clone, Copy)]
pub(super) struct Wishes {
    pub es: bool,
    pub debug: bool,
    pub robust_access: bool,
    /// Whether windows should have depth and stencil, so that passes can draw to them.
    pub has_depth: bool,
}

impl Request {
    fn is_core(&self) -> bool {
        !self.es && self.major >= 3
    }
}

/// A context of our own.
pub(super) struct Context {
    context: Native,
    config: Config,
    /// What the context is current on when it has no window. It must outlive the context.
    idle: Idle,
    /// The display whose windows it can draw to.
    windows: Option<RawDisplayHandle>,
    /// The window that it was last made current on, and whether that waits for vertical sync.
    window: Cell<Option<(RawSurface, bool)>>,
}

fn rgb(bits: u8) -> ColorBufferType {
    ColorBufferType::Rgb { r_size: bits, g_size: bits, b_size: bits }
}

fn has_usual_depth(config: &Config) -> bool {
    (config.depth_size(), config.stencil_size()) == (24, 8)
}

/// Eight bits for each channel with alpha, depth and stencil if they are wanted, and as little else
/// as can be had.
fn choose_config(
    display: &Display,
    template: ConfigTemplateBuilder,
    has_depth: bool,
) -> Option<Config> {
    // CGL gives only the one format that is nearest to the template, so it must ask for the best.
    let (least_color, least_alpha) = if cfg!(target_os = "macos") { (8, 8) } else { (4, 0) };
    let template = template
        .with_buffer_type(rgb(least_color))
        .with_alpha_size(least_alpha)
        .with_depth_size(0)
        .with_stencil_size(0);
    // SAFETY: a window that the template names is alive.
    let configs = unsafe { display.find_configs(template.build()) }.ok()?;
    configs.min_by_key(|config| {
        (
            !config.hardware_accelerated(),
            config.color_buffer_type() != Some(rgb(8)),
            config.num_samples(),
            config.alpha_size() != 8,
            has_depth && !has_usual_depth(config),
            config.depth_size().saturating_add(config.stencil_size()),
        )
    })
}

fn newest_context(config: &Config, wishes: Wishes) -> Result<Native> {
    let Wishes { es, debug, robust_access, .. } = wishes;
    let mut last_error = String::new();
    for &(major, minor) in if es { ES_VERSIONS } else { GL_VERSIONS } {
        for robust in [true, false] {
            match Native::new(config, Request { es, major, minor, robust, robust_access, debug }) {
                Ok(context) => return Ok(context),
                Err(error) => last_error = error.to_string(),
            }
        }
    }
    let api = if es { "OpenGL ES 2.0" } else { "OpenGL 2.1" };
    Err(Error::driver("creating a context", format!("the driver has no {api} ({last_error})")))
}

impl Context {
    /// Makes the newest context that the source has, and makes it current.
    pub fn new(source: &Source, wishes: Wishes) -> Result<Rc<Self>> {
        let Wishes { es, has_depth, .. } = wishes;
        let template =
            ConfigTemplateBuilder::new().with_api(if es { Api::GLES2 } else { Api::OPENGL });
        let (config, idle) = source.open(|display, adapt| {
            let reason = if es { "none is for OpenGL ES" } else { "none is for desktop OpenGL" };
            let mut templates = adapt(template).into_iter();
            let config = templates.find_map(|template| choose_config(display, template, has_depth));
            config.ok_or_else(|| Error::driver("choosing a pixel format", reason))
        })?;
        let context = Self {
            context: newest_context(&config, wishes)?,
            config,
            idle,
            windows: source.windows(),
            window: Cell::new(None),
        };
        context.idle.make_current(&context.context)?;
        Ok(Rc::new(context))
    }

    /// A handle that keeps neither the context alive nor its display, which may be a window's.
    pub fn handle(self: &Rc<Self>) -> GlContext {
        let (loader, context) = (Rc::downgrade(self), Rc::downgrade(self));
        GlContext::new(
            move |name| {
                loader
                    .upgrade()
                    .map_or(ptr::null(), |it| it.config.display().get_proc_address(name))
            },
            move || context.upgrade().is_some_and(|context| context.make_current().is_ok()),
        )
    }

    pub fn make_current(&self) -> Result<()> {
        if self.context.is_current() {
            return Ok(());
        }
        self.window.set(None);
        self.idle.make_current(&self.context)
    }

    pub fn has_alpha(&self) -> bool {
        self.config.alpha_size() > 0
    }

    /// Whether a window's buffers are just like an `Rgba8` texture with `Depth24Stencil8`.
    pub fn suits_passes(&self) -> bool {
        let config = &self.config;
        has_usual_depth(config)
            && (config.color_buffer_type(), config.alpha_size()) == (Some(rgb(8)), 8)
            && config.num_samples() <= 1
    }

    pub fn create_window(&self, window: &RawWindow) -> Result<Window> {
        // glutin makes a CGL surface on the main thread, which may be waiting for this one.
        #[cfg(target_os = "macos")]
        ensure!(
            objc2::MainThreadMarker::new().is_some(),
            Error::window("on macOS, OpenGL draws to windows from the main thread only")
        );
        ensure!(
            self.windows == Some(window.display),
            Error::window("OpenGL needs `DeviceDesc::window`, with a window on the same display")
        );
        let attributes = SurfaceAttributesBuilder::<WindowSurface>::new().build(
            window.window,
            NonZeroU32::MIN,
            NonZeroU32::MIN,
        );
        // SAFETY: the front end keeps the window alive for longer than its swapchain.
        unsafe { self.config.display().create_window_surface(&self.config, &attributes) }
            .map_err(|error| blame_window(failure("creating a surface")(error)))
    }

    /// A surface lives on while a context is current on it, and its window is about to go.
    pub fn destroy_window(&self, window: Window) {
        if self.window.get().is_some_and(|(current, _)| current == window.raw_surface()) {
            self.window.set(None);
            let _ = self.idle.leave_window(&self.context);
        }
    }

    /// Only Wayland and macOS have to be told.
    pub fn resize_window(&self, window: &Window, size: [u32; 2]) -> Result<()> {
        use RawDisplayHandle::{AppKit, Wayland};
        match (self.windows, size.map(NonZeroU32::new)) {
            (Some(Wayland(_) | AppKit(_)), [Some(width), Some(height)]) => {
                self.context.resize(window, [width, height])
            }
            _ => Ok(()),
        }
    }

    /// Makes the window the default framebuffer.
    pub fn enter_window(&self, window: &Window, vsync: bool) -> Result<()> {
        let wanted = Some((window.raw_surface(), vsync));
        if self.window.get() != wanted || !self.context.is_on(window) {
            self.context.enter(window).map_err(blame_window)?;
            self.window.set(wanted);
            // Some drivers keep the interval with the context, and some cannot change it at all.
            self.context.set_vsync(window, vsync);
        }
        Ok(())
    }

    /// How many swaps ago the window's back buffer was shown, or 0. The window has been entered.
    pub fn buffer_age(&self, window: &Window) -> u32 {
        self.context.buffer_age(window)
    }

    /// `damage` counts rows from the bottom. If it is empty, everything has changed.
    pub fn swap(&self, window: &Window, damage: &[Area]) -> Result<()> {
        self.context.swap(window, damage).map_err(blame_window)
    }
}

impl Drop for Context {
    fn drop(&mut self) {
        // A context that is current is not freed.
        if self.context.is_current() {
            Idle::release(&self.context);
        }
    }
}

/// Whether the program, not the window system, says how large a window's surface is.
pub(super) fn takes_size_from_program(window: &RawWindow) -> bool {
    matches!(window.window, RawWindowHandle::Wayland(_))
}

/// Turns the common template into those to try on a platform, best first.
type Adapt<'a> = &'a dyn Fn(ConfigTemplateBuilder) -> Vec<ConfigTemplateBuilder>;
