//! What the tests of Oriel's crates share. `docs/testing.md` shows how it is used.
//!
//! - [`Image`] loads and saves PNG files, and [`compare`] says whether one matches a reference.
//! - A [`Suite`] runs each test on every [`Profile`], and gives it a validated [`Gpu`].
//! - On Linux, `Xvfb` and `Weston` are private display servers, and `stand_in` is a Vulkan driver
//!   that fails on cue.
//! - [`soak()`] checks that a long run stays flat.

#![allow(missing_debug_implementations, reason = "it is not published")]

mod compare;
mod effort;
mod gpu;
mod image;
mod outcome;
mod profile;
mod runner;
#[cfg(all(unix, not(target_vendor = "apple")))]
mod servers;
mod soak;
#[cfg(target_os = "linux")]
pub mod stand_in;
mod window;

#[doc(hidden)]
pub use oriel_rhi::Feature;

#[cfg(all(unix, not(target_vendor = "apple")))]
pub use self::servers::{Weston, Xvfb, x11_screenshot};
pub use self::{
    compare::{Comparison, Rule, compare},
    effort::{fault_step, seeds},
    gpu::Gpu,
    image::{Image, Rgba},
    outcome::{Outcome, Stop},
    profile::{Profile, WindowSystem, under_wine},
    runner::{Suite, Test},
    soak::{SOAK_ENV, SOAK_PERIOD, Soak, soak},
    window::TestWindow,
};
