//! A driver whose answers a test can change: the real one, behind a loader that swaps functions.

use std::{
    cell::RefCell,
    ffi::{CStr, CString, c_char, c_void},
    mem::transmute,
};

use super::*;

type Pointer = *const c_void;

/// What the driver is to say, and what it has seen.
#[derive(Default)]
pub struct Script {
    /// The `GL_VERSION`, and all the extensions. Without it they are the real ones.
    pub identity: Option<(CString, Vec<CString>)>,
    /// How often the driver is asked about resets before it has had one.
    pub healthy_polls: Option<u32>,
    /// How often it is asked for errors before it reports a lack of memory, once.
    pub polls_with_memory: Option<u32>,
    /// The attributes that were enabled at each `glDrawArrays`.
    pub attributes_at_draws: Vec<u32>,
    /// The first layer and the number of views of each multiview attachment.
    pub multiview_attachments: Vec<[i32; 2]>,
    /// The samples of each attachment that is resolved within the tile.
    pub implicit_resolves: Vec<i32>,
    /// The attachments of each `glDiscardFramebufferEXT`.
    pub discards: Vec<Vec<u32>>,
    /// The code of each shader.
    pub sources: Vec<String>,
    extension_list: CString,
    real: Option<GlContext>,
}

impl Script {
    pub fn posing_as(version: &str, extensions: &str) -> Self {
        let text = |it: &str| CString::new(it).unwrap();
        let names = extensions.split_whitespace().map(text).collect();
        Self {
            identity: Some((text(version), names)),
            extension_list: text(extensions),
            ..Self::default()
        }
    }
}

thread_local!(static SCRIPT: RefCell<Script> = RefCell::default());

pub fn with<T>(change: impl FnOnce(&mut Script) -> T) -> T {
    SCRIPT.with_borrow_mut(change)
}

/// Calls the driver's own function.
macro_rules! real {
    ($name:literal($($argument:expr => $type:ty),*) $(-> $result:ty)?) => {{
        let address = with(|it| it.real.as_ref().expect("a context").proc_address($name));
        // SAFETY: each use states the function's signature, and passes valid arguments on.
        unsafe { transmute::<Pointer, unsafe extern "system" fn($($type),*) $(-> $result)?>(address)($($argument),*) }
    }};
}

extern "system" fn get_string(name: u32) -> *const c_char {
    let posed = with(|script| match (name, &script.identity) {
        (glow::VERSION, Some((version, _))) => Some(version.as_ptr()),
        (glow::EXTENSIONS, Some(_)) => Some(script.extension_list.as_ptr()),
        _ => None,
    });
    posed.unwrap_or_else(|| real!(c"glGetString"(name => u32) -> *const c_char))
}

extern "system" fn get_string_at(name: u32, index: u32) -> *const c_char {
    let posed = with(|it| it.identity.as_ref().map(|(_, all)| all[index as usize].as_ptr()));
    posed.unwrap_or_else(|| real!(c"glGetStringi"(name => u32, index => u32) -> *const c_char))
}

unsafe extern "system" fn get_integers(name: u32, values: *mut i32) {
    const MAX_VIEWS_OVR: u32 = 0x9631;
    let posed = with(|script| match (name, &script.identity) {
        (glow::NUM_EXTENSIONS, Some((_, all))) => Some(all.len() as i32),
        (MAX_VIEWS_OVR, Some(_)) => Some(4),
        _ => None,
    });
    match posed {
        // SAFETY: the caller has room for the parameter's value.
        Some(value) => unsafe { values.write(value) },
        None => real!(c"glGetIntegerv"(name => u32, values => *mut i32)),
    }
}

/// Counts down, and says whether the count had run out.
fn runs_out(count: &mut Option<u32>) -> bool {
    let out = *count == Some(0);
    *count = count.and_then(|it| it.checked_sub(1));
    out
}

extern "system" fn get_error() -> u32 {
    let short = with(|script| runs_out(&mut script.polls_with_memory));
    if short { glow::OUT_OF_MEMORY } else { real!(c"glGetError"() -> u32) }
}

/// As a real driver's, the reset is reported only until it is complete.
extern "system" fn get_reset_status() -> u32 {
    let reset = with(|script| runs_out(&mut script.healthy_polls));
    if reset { glow::UNKNOWN_CONTEXT_RESET } else { glow::NO_ERROR }
}

extern "system" fn draw_arrays(mode: u32, first: i32, count: i32) {
    let enabled = (0..8).fold(0, |bits, location| {
        let mut on = 0;
        real!(c"glGetVertexAttribiv"(location => u32, glow::VERTEX_ATTRIB_ARRAY_ENABLED => u32, &mut on => *mut i32));
        bits | (on as u32) << location
    });
    with(|script| script.attributes_at_draws.push(enabled));
    real!(c"glDrawArrays"(mode => u32, first => i32, count => i32));
}

/// Attaches the first view alone.
extern "system" fn attach_views(
    target: u32,
    point: u32,
    texture: u32,
    level: i32,
    layer: i32,
    views: i32,
) {
    with(|script| script.multiview_attachments.push([layer, views]));
    real!(c"glFramebufferTextureLayer"(target => u32, point => u32, texture => u32, level => i32, layer => i32));
}

/// Attaches the texture with one sample.
extern "system" fn attach_resolved(
    target: u32,
    point: u32,
    kind: u32,
    texture: u32,
    level: i32,
    samples: i32,
) {
    with(|script| script.implicit_resolves.push(samples));
    real!(c"glFramebufferTexture2D"(target => u32, point => u32, kind => u32, texture => u32, level => i32));
}

/// Allocates one sample.
extern "system" fn allocate_in_tile(
    target: u32,
    samples: i32,
    format: u32,
    width: i32,
    height: i32,
) {
    with(|script| script.implicit_resolves.push(samples));
    real!(c"glRenderbufferStorage"(target => u32, format => u32, width => i32, height => i32));
}

unsafe extern "system" fn discard(_target: u32, count: i32, points: *const u32) {
    // SAFETY: the caller passes that many.
    let points = unsafe { std::slice::from_raw_parts(points, count as usize) };
    with(|script| script.discards.push(points.to_vec()));
}

unsafe extern "system" fn shader_source(
    shader: u32,
    count: i32,
    texts: *const *const u8,
    lengths: *const i32,
) {
    // SAFETY: the backend passes one text, with its length.
    let text = unsafe { std::slice::from_raw_parts(*texts, *lengths as usize) };
    with(|script| script.sources.push(String::from_utf8_lossy(text).into_owned()));
    real!(c"glShaderSource"(shader => u32, count => i32, texts => *const *const u8, lengths => *const i32));
}

fn substitute(name: &CStr) -> Option<Pointer> {
    Some(match name.to_str().ok()? {
        "glGetString" => get_string as Pointer,
        "glGetStringi" => get_string_at as Pointer,
        "glGetIntegerv" => get_integers as Pointer,
        "glShaderSource" => shader_source as Pointer,
        "glGetError" => get_error as Pointer,
        "glDrawArrays" => draw_arrays as Pointer,
        "glFramebufferTextureMultiviewOVR" => attach_views as Pointer,
        "glFramebufferTexture2DMultisampleEXT" => attach_resolved as Pointer,
        "glRenderbufferStorageMultisampleEXT"
            if with(|it| it.extension_list.to_string_lossy().contains("render_to_texture")) =>
        {
            allocate_in_tile as Pointer
        }
        "glDiscardFramebufferEXT" => discard as Pointer,
        name if name.starts_with("glGetGraphicsResetStatus") => get_reset_status as Pointer,
        _ => return None,
    })
}

/// Opens a device on the host's context, behind the substitutes. The host must outlive it.
pub fn adopt(host: &Device, gpu: &Gpu, script: Script) -> Result<Device> {
    let (loader, context) = (context_of(host), context_of(host));
    SCRIPT.set(Script { real: Some(loader.clone()), ..script });
    let context = GlContext::new(
        move |name| substitute(name).unwrap_or_else(|| loader.proc_address(name)),
        move || context.make_current(),
    );
    // SAFETY: each substitute has its function's signature, and callers keep the host.
    unsafe { Device::adopt(&NativeDevice::Gl(context), &gpu.desc()) }
}
