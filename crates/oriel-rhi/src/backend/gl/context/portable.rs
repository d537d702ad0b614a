//! A context through glutin, for WGL and CGL.

use std::num::NonZeroU32;

use glutin::{
    config::Config,
    context::{
        ContextApi, ContextAttributesBuilder, GlProfile, PossiblyCurrentContext, Robustness,
        Version,
    },
    display::GetGlDisplay,
    prelude::*,
    surface::SwapInterval,
};
use raw_window_handle::RawDisplayHandle;

use super::{Request, Window, failure};
use crate::{Area, Result, native::window::RawWindow};

/// The system's one driver, which can draw to any window.
pub struct Source;

impl Source {
    pub fn all(_window: Option<RawWindow>) -> Vec<Self> {
        vec![Self]
    }

    pub fn is_software(&self) -> bool {
        false
    }

    pub(super) fn windows(&self) -> Option<RawDisplayHandle> {
        Some(super::platform::display())
    }
}

pub(super) struct Native(pub PossiblyCurrentContext);

impl Native {
    pub fn new(config: &Config, request: Request) -> Result<Self> {
        let version = Some(Version::new(request.major, request.minor));
        let api = if request.es { ContextApi::Gles(version) } else { ContextApi::OpenGl(version) };
        let mut builder =
            ContextAttributesBuilder::new().with_context_api(api).with_debug(request.debug);
        // glutin cannot ask for the reports of resets alone.
        if request.robust && request.robust_access {
            builder = builder.with_robustness(Robustness::RobustLoseContextOnReset);
        }
        if request.is_core() {
            builder = builder.with_profile(GlProfile::Core);
        }
        // SAFETY: the attributes name no window and no other context.
        let context = unsafe { config.display().create_context(config, &builder.build(None)) };
        Ok(Self(context.map_err(failure("creating a context"))?.treat_as_possibly_current()))
    }

    pub fn is_current(&self) -> bool {
        self.0.is_current()
    }

    pub fn is_on(&self, window: &Window) -> bool {
        window.is_current(&self.0)
    }

    pub fn enter(&self, window: &Window) -> Result<()> {
        self.0.make_current(window).map_err(failure("making the context current"))
    }

    pub fn set_vsync(&self, window: &Window, vsync: bool) {
        let interval =
            if vsync { SwapInterval::Wait(NonZeroU32::MIN) } else { SwapInterval::DontWait };
        let _ = window.set_swap_interval(&self.0, interval);
    }

    pub fn buffer_age(&self, _window: &Window) -> u32 {
        0
    }

    pub fn swap(&self, window: &Window, _damage: &[Area]) -> Result<()> {
        window.swap_buffers(&self.0).map_err(failure("swapping buffers"))
    }

    pub fn resize(&self, window: &Window, [width, height]: [NonZeroU32; 2]) -> Result<()> {
        window.resize(&self.0, width, height);
        Ok(())
    }
}
