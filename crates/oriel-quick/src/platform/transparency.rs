//! Whether a window that asks to be transparent can be.
//!
//! On X11, Mesa's software Vulkan driver sends its pictures with a depth of 24 bits, as seen in
//! Mesa 22.3. The server refuses those for a transparent window, which then shows nothing at all.
//! `a_transparent_window_keeps_its_alpha`, in the command's tests, covers this.

use std::sync::Arc;

use oriel_qml::{Engine, Error, ObjectId};
use oriel_scene::rhi::{Backend, Device, DeviceDesc};

use super::{Platform, app::Drawing};
use crate::core::window;

fn asks_for_it(engine: &Engine, window: ObjectId) -> bool {
    engine.get(window, window::COLOR).to_rgba()[3] < 1.0
}

/// It opens a device, so ask only for a transparent window.
fn driver_fails(platform: &dyn Platform, drawing: &Drawing) -> bool {
    let is_lavapipe =
        |it: Device| it.backend() == Backend::Vulkan && it.adapter().name.starts_with("llvmpipe");
    platform.is_x11() && Device::new(&drawing.device_desc()).is_ok_and(is_lavapipe)
}

/// Turns to OpenGL if the main window needs that, and nobody has chosen a backend.
pub(super) fn choose_backend(
    platform: &dyn Platform,
    drawing: &mut Drawing,
    engine: &Engine,
    main: ObjectId,
) {
    let open_gl = || DeviceDesc::new().backend(Backend::OpenGl);
    let is_chosen = drawing.device.is_some() || std::env::var_os("ORIEL_BACKEND").is_some();
    if !is_chosen
        && asks_for_it(engine, main)
        && driver_fails(platform, drawing)
        && Device::new(&open_gl()).is_ok()
    {
        drawing.device = Some(Arc::new(open_gl));
    }
}

/// Whether to open a window with an alpha channel. It warns if the window cannot have one.
pub(super) fn is_granted(
    platform: &dyn Platform,
    drawing: &Drawing,
    engine: &Engine,
    window: ObjectId,
) -> bool {
    if !asks_for_it(engine, window) {
        return false;
    }
    let fails = driver_fails(platform, drawing);
    if fails {
        let cause = "the window is opaque: on X11, Mesa's software Vulkan driver cannot draw \
                     a transparent one; its OpenGL driver can";
        engine.warn(window, Error::new(cause));
    }
    !fails
}
