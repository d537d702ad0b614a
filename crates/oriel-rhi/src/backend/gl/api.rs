//! A context's functions, and its errors.

use std::{
    cell::Cell,
    ffi::{CStr, CString, c_char, c_void},
    ops::Deref,
};

use glow::HasContext;

use super::{
    profile::{Facilities, Profile},
    readback::Texel,
};
use crate::{Error, Result, device::ValidationSink, error::ensure, native::GlContext};

pub(super) type Pointer = *const c_void;

macro_rules! functions {
    ($($name:ident = $symbol:literal ($($argument:ident: $type:ty),*) $(-> $result:ty)?;)+) => {
        /// The functions that `glow` lacks, or wraps in a way that does not serve.
        pub(super) struct Functions { $($name: Pointer,)+ }

        #[allow(clippy::too_many_arguments, reason = "the signatures are OpenGL's")]
        impl Functions {
            fn load(address: impl Fn(&str) -> Pointer) -> Self {
                Self { $($name: address($symbol),)+ }
            }

            $(pub unsafe fn $name(&self, $($argument: $type),*) $(-> $result)? {
                type Function = unsafe extern "system" fn($($type),*) $(-> $result)?;
                assert!(!self.$name.is_null(), concat!("the driver lacks ", $symbol));
                // SAFETY: this is the function's signature, and the caller vouches for the call.
                unsafe { std::mem::transmute::<Pointer, Function>(self.$name)($($argument),*) }
            })+
        }
    };
}

functions! {
    get_string = "glGetString"(name: u32) -> *const c_char;
    get_string_at = "glGetStringi"(name: u32, index: u32) -> *const c_char;
    get_integer = "glGetIntegerv"(name: u32, value: &mut i32);
    get_pointer = "glGetPointerv"(name: u32, value: &mut Pointer);
    get_query = "glGetQueryObjectui64v"(query: u32, name: u32, value: &mut u64);
    get_reset_status = "glGetGraphicsResetStatus"() -> u32;
    debug_message_callback = "glDebugMessageCallback"(callback: Pointer, parameter: Pointer);
    clip_control = "glClipControl"(origin: u32, depth: u32);
    provoking_vertex = "glProvokingVertex"(mode: u32);
    primitive_restart_index = "glPrimitiveRestartIndex"(index: u32);
    texture_view = "glTextureView"(
        view: u32, target: u32, texture: u32, format: u32, level: u32, levels: u32, layer: u32,
        layers: u32);
    tex_image_3d_multisample = "glTexImage3DMultisample"(
        target: u32, samples: i32, format: u32, width: i32, height: i32, depth: i32, fixed: u8);
    tex_storage_3d_multisample = "glTexStorage3DMultisample"(
        target: u32, samples: i32, format: u32, width: i32, height: i32, depth: i32, fixed: u8);
    tex_sub_image_1d = "glTexSubImage1D"(
        target: u32, level: i32, x: i32, width: i32, layout: u32, ty: u32, texels: *const u8);
    copy_tex_sub_image_1d = "glCopyTexSubImage1D"(
        target: u32, level: i32, to_x: i32, x: i32, y: i32, width: i32);
    framebuffer_texture_1d = "glFramebufferTexture1D"(
        target: u32, point: u32, texture_target: u32, texture: u32, level: i32);
    framebuffer_texture_multiview = "glFramebufferTextureMultiviewOVR"(
        target: u32, point: u32, texture: u32, level: i32, layer: i32, views: i32);
    framebuffer_texture_multisample = "glFramebufferTexture2DMultisampleEXT"(
        target: u32, point: u32, texture_target: u32, texture: u32, level: i32, samples: i32);
    renderbuffer_storage_implicit = "glRenderbufferStorageMultisampleEXT"(
        target: u32, samples: i32, format: u32, width: i32, height: i32);
    discard_framebuffer = "glDiscardFramebufferEXT"(target: u32, count: i32, points: *const u32);
    multi_draw_arrays_indirect = "glMultiDrawArraysIndirect"(
        mode: u32, offset: usize, count: i32, stride: i32);
    multi_draw_elements_indirect = "glMultiDrawElementsIndirect"(
        mode: u32, ty: u32, offset: usize, count: i32, stride: i32);
    multi_draw_arrays_indirect_count = "glMultiDrawArraysIndirectCount"(
        mode: u32, offset: usize, count_offset: usize, most: i32, stride: i32);
    multi_draw_elements_indirect_count = "glMultiDrawElementsIndirectCount"(
        mode: u32, ty: u32, offset: usize, count_offset: usize, most: i32, stride: i32);
}

/// A context's functions. Whatever takes one expects the context to be current, which
/// `GlDriver::make_current` sees to at the start of each call from the front end.
pub(super) struct Api {
    glow: glow::Context,
    pub raw: Functions,
    pub profile: Profile,
    pub has: Facilities,
    pub context: GlContext,
    /// Whether fixed-function state exists, as it does outside core profiles and ES.
    pub compatibility: bool,
    /// Whether passes can draw straight into a window, and so shaders must work either way up.
    pub draws_to_windows: bool,
    /// How ES 2.0 reads 16-bit floats with one channel, and with four.
    pub half_reads: [Option<Texel>; 2],
    /// Takes the codes of `glGetError` where there is no debug output to say more.
    pub error_sink: Option<ValidationSink>,
    /// A reset is reported only until it is complete, so it must be remembered.
    lost: Cell<bool>,
}

impl Deref for Api {
    type Target = glow::Context;

    #[inline]
    fn deref(&self) -> &glow::Context {
        &self.glow
    }
}

fn address(context: &GlContext, name: &str) -> Pointer {
    CString::new(name).map_or(std::ptr::null(), |name| context.proc_address(&name))
}

/// # Safety
///
/// `text` is null, or a string that the driver has just returned.
unsafe fn owned(text: *const c_char) -> Option<String> {
    // SAFETY: the driver's strings end in a zero.
    (!text.is_null()).then(|| unsafe { CStr::from_ptr(text) }.to_string_lossy().into_owned())
}

/// # Safety
///
/// As for [`Api::new`].
unsafe fn read_profile(context: &GlContext) -> Result<Profile> {
    let failed = |reason: &str| Error::driver("glGetString", reason);
    let raw = Functions::load(|name| address(context, name));
    ensure!(!raw.get_string.is_null(), failed("the loader does not find it"));
    // SAFETY: every version has these queries, and the indexed one is used only from 3.0 on.
    unsafe {
        let version =
            owned(raw.get_string(glow::VERSION)).ok_or_else(|| failed("no context is current"))?;
        let unreadable = || failed(&format!("`{version}` is no version"));
        let extensions = if Profile::new(&version, "").ok_or_else(unreadable)?.is_legacy() {
            owned(raw.get_string(glow::EXTENSIONS)).unwrap_or_default()
        } else {
            let mut count = 0;
            raw.get_integer(glow::NUM_EXTENSIONS, &mut count);
            let name = |index| owned(raw.get_string_at(glow::EXTENSIONS, index));
            (0..count as u32).filter_map(name).collect::<Vec<_>>().join(" ")
        };
        Profile::new(&version, &extensions).ok_or_else(unreadable)
    }
}

impl Api {
    /// # Safety
    ///
    /// The context is current, and its loader gives its functions.
    pub unsafe fn new(context: GlContext) -> Result<Self> {
        // SAFETY: passed on from the caller.
        let profile = unsafe { read_profile(&context) }?;
        let has = Facilities::of(&profile);
        let (major, minor) = (profile.version / 10, profile.version % 10);
        ensure!(
            profile.since(21, 20) && has.framebuffers,
            Error::driver(
                "opening the context",
                format!(
                    "it is {major}.{minor}, but 2.1 with framebuffer objects or ES 2.0 is needed"
                )
            )
        );
        let find = |name: &str| address(&context, profile.alias(name).as_deref().unwrap_or(name));
        let mut api = Self {
            // SAFETY: passed on from the caller.
            glow: unsafe { glow::Context::from_loader_function(find) },
            raw: Functions::load(find),
            profile,
            has,
            context,
            compatibility: false,
            draws_to_windows: false,
            half_reads: [None; 2],
            error_sink: None,
            lost: Cell::new(false),
        };
        api.compatibility = match (api.profile.es, api.profile.version) {
            (true, _) => false,
            (_, ..=30) => true,
            (_, 31) => api.profile.lists("ARB_compatibility"),
            _ => api.integer(glow::CONTEXT_PROFILE_MASK) & glow::CONTEXT_CORE_PROFILE_BIT == 0,
        };
        Ok(api)
    }

    /// The address of a function that needs no alias.
    pub fn address(&self, name: &str) -> Pointer {
        address(&self.context, name)
    }

    pub fn string(&self, name: u32) -> String {
        // SAFETY: a name that the driver does not know gives null.
        unsafe { owned(self.raw.get_string(name)) }.unwrap_or_default()
    }

    /// A parameter that is one number.
    pub fn integer(&self, name: u32) -> u32 {
        // SAFETY: callers name only parameters with a single value.
        unsafe { self.get_parameter_i32(name) }.max(0) as u32
    }

    #[inline]
    pub fn switch(&self, capability: u32, on: bool) {
        // SAFETY: neither call touches memory.
        unsafe { if on { self.enable(capability) } else { self.disable(capability) } }
    }

    pub fn can_invalidate(&self) -> bool {
        self.has.invalidate || self.has.discard
    }

    /// Says that these attachments of the bound framebuffer hold nothing that is needed.
    pub fn invalidate(&self, points: &[u32]) {
        // SAFETY: the list goes with its length, and each call is made only where it exists.
        unsafe {
            match points {
                [] => {}
                _ if self.has.invalidate => self.invalidate_framebuffer(glow::FRAMEBUFFER, points),
                _ if self.has.discard => {
                    self.raw.discard_framebuffer(
                        glow::FRAMEBUFFER,
                        points.len() as i32,
                        points.as_ptr(),
                    );
                }
                _ => {}
            }
        }
    }

    pub fn mark_lost(&self) {
        self.lost.set(true);
    }

    pub fn check_reset(&self) -> Result<()> {
        // SAFETY: the function exists, and works on a lost context too.
        if self.has.reset_status && unsafe { self.raw.get_reset_status() } != glow::NO_ERROR {
            self.mark_lost();
        }
        ensure!(!self.lost.get(), Error::DeviceLost);
        Ok(())
    }

    /// Clears the error flags, and gives the gravest.
    pub fn take_error(&self) -> u32 {
        // A lost context may report its error for ever.
        const MOST_FLAGS: usize = 8;
        let mut gravest = glow::NO_ERROR;
        for _ in 0..MOST_FLAGS {
            // SAFETY: the call has no arguments.
            match unsafe { self.get_error() } {
                glow::NO_ERROR => break,
                glow::CONTEXT_LOST => self.mark_lost(),
                _ if gravest == glow::OUT_OF_MEMORY => {}
                error => gravest = error,
            }
        }
        gravest
    }

    /// Says whether all went well since the last check. `call` names the work in the error.
    pub fn check(&self, call: &'static str) -> Result<()> {
        let error = self.take_error();
        self.check_reset()?;
        match error {
            glow::NO_ERROR => Ok(()),
            glow::OUT_OF_MEMORY => Err(Error::OutOfMemory),
            code => {
                let error = Error::driver(call, format!("OpenGL error {code:#06x}"));
                if let Some(report) = &self.error_sink {
                    report(&error.to_string());
                }
                Err(error)
            }
        }
    }

    /// Takes a new object's name, or explains why the driver gave none.
    pub fn named<T>(&self, name: Result<T, String>) -> Result<T> {
        const CALL: &str = "creating an object";
        name.map_err(|reason| self.check(CALL).err().unwrap_or(Error::driver(CALL, reason)))
    }
}
