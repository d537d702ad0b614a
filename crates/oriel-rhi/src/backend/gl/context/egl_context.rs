//! A context through EGL's own calls.
//!
//! glutin asks for robustness with attributes that are for desktop OpenGL only. ES refuses them,
//! and would then never report a reset.

use std::{cell::OnceCell, ffi::c_void, num::NonZeroU32, ptr};

use glutin::{
    api::egl::display::Display as EglDisplay,
    config::{AsRawConfig, Config, RawConfig},
    context::{ContextApi, ContextAttributesBuilder, PossiblyCurrentContext, Version},
    display::{AsRawDisplay, Display, GetDisplayExtensions, GetGlDisplay, RawDisplay},
    prelude::*,
    surface::{AsRawSurface, RawSurface},
};

use super::{Request, Window, failure};
use crate::{Area, Error, Result, error::ensure};

const NONE: i32 = 0x3038;
const DRAW: i32 = 0x3059;
const BUFFER_AGE: i32 = 0x313D;
const BAD_ALLOC: i32 = 0x3003;
const CONTEXT_LOST: i32 = 0x300E;
const OPENGL_ES_API: u32 = 0x30A0;
const OPENGL_API: u32 = 0x30A2;
const MAJOR_VERSION: i32 = 0x3098;
const MINOR_VERSION: i32 = 0x30FB;
const FLAGS: i32 = 0x30FC;
const DEBUG_BIT: i32 = 1;
const ROBUST_ACCESS_BIT: i32 = 4;
const PROFILE_MASK: i32 = 0x30FD;
const CORE_PROFILE_BIT: i32 = 1;
const RESET_STRATEGY: i32 = 0x31BD;
const ES_ROBUST_ACCESS: i32 = 0x30BF;
const ES_RESET_STRATEGY: i32 = 0x3138;
const LOSE_CONTEXT_ON_RESET: i32 = 0x31BF;

pub(super) struct Native {
    display: EglDisplay,
    raw_display: *const c_void,
    context: *const c_void,
    /// glutin resizes a Wayland window only for one of its own contexts, which it does not use.
    token: OnceCell<PossiblyCurrentContext>,
    config: Config,
}

/// What is the default is left out, because an old EGL knows none of these attributes.
fn attributes(request: Request, has_flags: bool) -> Vec<i32> {
    let Request { es, major, minor, robust, robust_access, debug } = request;
    let mut flags = if debug && has_flags { DEBUG_BIT } else { 0 };
    flags |= if robust && robust_access && !es { ROBUST_ACCESS_BIT } else { 0 };
    let all = [
        (es || request.is_core(), MAJOR_VERSION, major.into()),
        ((es || request.is_core()) && minor > 0, MINOR_VERSION, minor.into()),
        (request.is_core(), PROFILE_MASK, CORE_PROFILE_BIT),
        (flags != 0, FLAGS, flags),
        (robust && robust_access && es, ES_ROBUST_ACCESS, 1),
        (robust, if es { ES_RESET_STRATEGY } else { RESET_STRATEGY }, LOSE_CONTEXT_ON_RESET),
    ];
    let wanted = all.into_iter().filter(|(wanted, ..)| *wanted);
    wanted.flat_map(|(_, name, value)| [name, value]).chain([NONE]).collect()
}

fn last_error(display: &EglDisplay, call: &'static str) -> Error {
    // SAFETY: the call has no arguments.
    match unsafe { display.egl().GetError() } {
        CONTEXT_LOST => Error::DeviceLost,
        BAD_ALLOC => Error::OutOfMemory,
        code => Error::driver(call, format!("EGL error {code:#06x}")),
    }
}

// Another crate may turn on glutin's GLX, which adds a variant to each of its enums.
#[allow(irrefutable_let_patterns)]
pub(super) fn raw_surface(surface: &impl AsRawSurface) -> *const c_void {
    if let RawSurface::Egl(raw) = surface.raw_surface() { raw } else { ptr::null() }
}

impl Native {
    #[allow(irrefutable_let_patterns)]
    pub fn new(config: &Config, request: Request) -> Result<Self> {
        let parts = (config.display().raw_display(), config.display(), config.raw_config());
        let (RawDisplay::Egl(raw_display), Display::Egl(display), RawConfig::Egl(raw_config)) =
            parts
        else {
            return Err(Error::driver("eglCreateContext", "the display is not EGL's"));
        };
        let attributes =
            attributes(request, display.extensions().contains("EGL_KHR_create_context"));
        let egl = display.egl();
        // SAFETY: the config is this display's, and the attributes end in `NONE`.
        let context = unsafe {
            let bound = egl.BindAPI(if request.es { OPENGL_ES_API } else { OPENGL_API }) != 0;
            ensure!(bound, last_error(&display, "eglBindAPI"));
            egl.CreateContext(raw_display, raw_config, ptr::null(), attributes.as_ptr())
        };
        ensure!(!context.is_null(), last_error(&display, "eglCreateContext"));
        Ok(Self { display, raw_display, context, token: OnceCell::new(), config: config.clone() })
    }

    pub fn is_current(&self) -> bool {
        // SAFETY: the call has no arguments.
        unsafe { self.display.egl().GetCurrentContext() == self.context }
    }

    pub fn is_on(&self, window: &Window) -> bool {
        // SAFETY: the call only asks.
        unsafe { self.display.egl().GetCurrentSurface(DRAW) == raw_surface(window) }
    }

    /// `surface` is null, or a live surface of this context's config.
    pub fn enter_raw(&self, surface: *const c_void) -> Result<()> {
        // SAFETY: the display and context are alive, and EGL checks the surface.
        let done = unsafe {
            self.display.egl().MakeCurrent(self.raw_display, surface, surface, self.context)
        };
        ensure!(done != 0, last_error(&self.display, "eglMakeCurrent"));
        Ok(())
    }

    pub fn enter(&self, window: &Window) -> Result<()> {
        self.enter_raw(raw_surface(window))
    }

    pub fn release(&self) {
        let none = ptr::null();
        // SAFETY: the display is alive.
        unsafe { self.display.egl().MakeCurrent(self.raw_display, none, none, none) };
    }

    pub fn set_vsync(&self, _window: &Window, vsync: bool) {
        // SAFETY: the display is alive.
        unsafe { self.display.egl().SwapInterval(self.raw_display, vsync.into()) };
    }

    pub fn buffer_age(&self, window: &Window) -> u32 {
        let mut age = 0;
        if self.display.extensions().contains("EGL_EXT_buffer_age") {
            // SAFETY: the display and the surface are alive. A failure leaves the age as it is.
            unsafe {
                self.display.egl().QuerySurface(
                    self.raw_display,
                    raw_surface(window),
                    BUFFER_AGE,
                    &mut age,
                )
            };
        }
        age.try_into().unwrap_or(0)
    }

    pub fn swap(&self, window: &Window, damage: &[Area]) -> Result<()> {
        let (egl, display, surface) = (self.display.egl(), self.raw_display, raw_surface(window));
        let takes_damage = |name| !damage.is_empty() && self.display.extensions().contains(name);
        let numbers = damage.iter().flat_map(|it| it.origin.into_iter().chain(it.size));
        let mut numbers: Vec<_> = numbers.map(|it| it as i32).collect();
        let (rectangles, count) = (numbers.as_mut_ptr(), damage.len() as i32);
        // SAFETY: the display and the surface are alive, and each rectangle is four numbers.
        let done = unsafe {
            if takes_damage("EGL_KHR_swap_buffers_with_damage") {
                egl.SwapBuffersWithDamageKHR(display, surface, rectangles, count)
            } else if takes_damage("EGL_EXT_swap_buffers_with_damage") {
                egl.SwapBuffersWithDamageEXT(display, surface, rectangles, count)
            } else {
                egl.SwapBuffers(display, surface)
            }
        };
        ensure!(done != 0, last_error(&self.display, "eglSwapBuffers"));
        Ok(())
    }

    pub fn resize(&self, window: &Window, [width, height]: [NonZeroU32; 2]) -> Result<()> {
        if self.token.get().is_none() {
            let create = |api| {
                let attributes = ContextAttributesBuilder::new().with_context_api(api).build(None);
                // SAFETY: the attributes name no window and no other context.
                unsafe { self.config.display().create_context(&self.config, &attributes) }
            };
            let version = |major, minor| Some(Version::new(major, minor));
            let token = create(ContextApi::Gles(version(2, 0)))
                .or_else(|_| create(ContextApi::OpenGl(version(2, 1))));
            let _ = self
                .token
                .set(token.map_err(failure("creating a context"))?.treat_as_possibly_current());
        }
        self.token.get().into_iter().for_each(|token| window.resize(token, width, height));
        Ok(())
    }
}

impl Drop for Native {
    fn drop(&mut self) {
        // SAFETY: the context is ours, and is not used again.
        unsafe { self.display.egl().DestroyContext(self.raw_display, self.context) };
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn resets_are_reported_even_without_robust_access() {
        let request = Request {
            es: true,
            major: 2,
            minor: 0,
            robust: true,
            robust_access: false,
            debug: false,
        };
        let reports = [ES_RESET_STRATEGY, LOSE_CONTEXT_ON_RESET, NONE];
        assert_eq!(attributes(request, true)[2..], reports);
        let robust = attributes(Request { robust_access: true, ..request }, true);
        assert_eq!(robust[2..], [&[ES_ROBUST_ACCESS, 1][..], &reports].concat());
    }
}
