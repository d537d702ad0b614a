//! What only Direct3D has, and what it has to be talked into.

mod bytecode;
#[cfg(d3d12)]
mod dxil;
#[cfg(d3d11)]
mod interop11;
#[cfg(d3d12)]
mod interop12;
mod linking;
mod memory;
#[cfg(d3d12)]
mod removal;
mod screen;
#[cfg(gl)]
mod wgl;

use std::ffi::c_void;

use windows::core::Interface;

use crate::kit::*;

pub fn register(suite: &mut Suite) {
    linking::register(suite);
    bytecode::register(suite);
    #[cfg(d3d12)]
    dxil::register(suite);
    memory::register(suite);
    screen::register(suite);
    #[cfg(gl)]
    wgl::register(suite);
    #[cfg(d3d11)]
    interop11::register(suite);
    #[cfg(d3d12)]
    interop12::register(suite);
    #[cfg(d3d12)]
    removal::register(suite);
}

/// A reference of our own to an object that Oriel has exported.
fn share<T: Interface>(handle: *mut c_void) -> T {
    // SAFETY: each caller passes a handle of this interface, whose owner is alive.
    unsafe { T::from_raw_borrowed(&handle) }.expect("a handle").clone()
}

fn texture_handle<T: Interface>(texture: &Texture) -> T {
    share(texture.native().expect("a native texture").handle as _)
}

fn draws_a_flag(gpu: &Gpu, device: &Device) -> Outcome {
    let canvas = Canvas::new(device)?;
    gpu.expect_image(&canvas.draw(&colored(canvas.layout()), |pass| pass.flag())?, &flag(SIZE))
}
