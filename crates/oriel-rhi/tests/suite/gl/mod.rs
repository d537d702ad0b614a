//! What only OpenGL has: a current context, shared state, GLSL versions, and old drivers.

mod contexts;
mod driver;
mod faults;
mod interop;
mod linking;
mod substitute;
mod tilers;

use glow::HasContext;
use oriel_rhi::native::{GlContext, NativeDevice};

use crate::kit::*;

pub fn register(suite: &mut Suite) {
    contexts::register(suite);
    driver::register(suite);
    faults::register(suite);
    interop::register(suite);
    linking::register(suite);
    tilers::register(suite);
}

fn context_of(device: &Device) -> GlContext {
    let NativeDevice::Gl(context) = device.native() else { panic!("not an OpenGL device") };
    context
}

/// A device of the test's own, since handing out a context changes how its device treats it.
fn open_raw(gpu: &Gpu) -> Outcome<(Device, glow::Context)> {
    let device = Device::new(&gpu.desc())?;
    let context = context_of(&device);
    // SAFETY: `Device::native` has made the context current.
    let gl = unsafe { glow::Context::from_loader_function_cstr(|it| context.proc_address(it)) };
    Ok((device, gl))
}

/// Draws the flag through our API.
fn draw_flag(device: &Device) -> Outcome<Image> {
    let canvas = Canvas::new(device)?;
    canvas.draw(&colored(canvas.layout()), |pass| pass.flag())
}

fn is_legacy(gl: &glow::Context) -> bool {
    gl.version().major < 3
}

/// A copy of a pack with only the GLSL that `edit` gives back.
fn edit_glsl(pack: &ShaderPack, edit: impl Fn(shader::Key, &str) -> Option<String>) -> ShaderPack {
    let mut edited = pack.clone();
    for key in pack.keys().filter(|key| key.language == shader::Language::GLSL) {
        match edit(key, str::from_utf8(pack.code(key).unwrap().bytes()).unwrap()) {
            Some(code) => edited.set_code(key, shader::Code::new(code, "main")),
            None => drop(edited.remove_code(key)),
        }
    }
    edited
}
