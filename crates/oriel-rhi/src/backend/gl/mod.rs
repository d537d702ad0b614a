//! The OpenGL and OpenGL ES backend.
//!
//! Transfers run at once. A pass is recorded, and replayed when it ends. So no code of the user's
//! runs between a pass's calls: the context is made current once, creating a resource disturbs
//! nothing, and cached state has to hold only for the length of a replay.

mod adapter;
mod api;
mod baseline;
mod buffer;
mod capabilities;
mod compilation;
mod context;
mod debug;
mod format;
mod frame;
mod glsl;
mod interop;
mod pass;
mod pipeline;
mod present;
mod profile;
mod program;
mod readback;
mod replay;
mod resource;
mod sampler;
mod swapchain;
mod target;
mod texture;
mod timers;
mod transfer;
mod uniforms;

use std::rc::Rc;

use glow::HasContext;

pub(super) use self::adapter::{adapters, adopt, open};
use self::{
    api::Api,
    compilation::GlCompilation,
    context::Context,
    debug::{Annotations, DebugOutput},
    frame::Timeline,
    pass::Recording,
    program::Programs,
    readback::GlReadback,
    resource::Objects,
    swapchain::GlSwapchain,
};
use super::{CompilationId, Opened, ReadbackId, Slab, SwapchainId, UploadId};
use crate::{Adapter, DeviceDesc, Error, Feature, Format, FormatSupport, Limits, Result};

struct GlDriver {
    gl: Api,
    limits: Limits,
    objects: Objects,
    programs: Programs,
    compilations: Slab<CompilationId, GlCompilation>,
    uploads: Slab<UploadId, glow::Buffer>,
    readbacks: Slab<ReadbackId, GlReadback>,
    swapchains: Slab<SwapchainId, GlSwapchain>,
    draws_srgb: bool,
    timeline: Timeline,
    recording: Recording,
    annotations: Annotations,
    debug_output: Option<DebugOutput>,
    scratch: Scratch,
    /// Whether native code has the context too, so that its state can change between any two calls.
    shared: bool,
    /// What went wrong in a call that cannot say so. The frame's submission reports it.
    failure: Option<Error>,
    /// `None` if the context is adopted. It is dropped last.
    context: Option<Rc<Context>>,
}

/// Objects and memory that hold nothing from one call to the next.
struct Scratch {
    /// `None` where the context has no vertex arrays.
    vertex_array: Option<glow::VertexArray>,
    /// For reading from textures.
    framebuffer: glow::Framebuffer,
    /// For indirect draws whose indices do not start their buffer.
    indices: glow::Buffer,
    /// For texels that must be repacked.
    memory: Vec<u64>,
}

impl Scratch {
    fn new(gl: &Api) -> Result<Self> {
        // SAFETY: the context has each kind of object.
        unsafe {
            let vertex_array = gl.has.vertex_arrays.then(|| gl.named(gl.create_vertex_array()));
            Ok(Self {
                vertex_array: vertex_array.transpose()?,
                framebuffer: gl.named(gl.create_framebuffer())?,
                indices: gl.named(gl.create_buffer())?,
                memory: Vec::new(),
            })
        }
    }

    fn destroy(&self, gl: &Api) {
        // SAFETY: the objects are ours, and are not used again.
        unsafe {
            self.vertex_array.into_iter().for_each(|array| gl.delete_vertex_array(array));
            gl.delete_framebuffer(self.framebuffer);
            gl.delete_buffer(self.indices);
        }
    }
}

/// The first `size` bytes of a vector of words, which grows to hold them.
fn bytes_of(words: &mut Vec<u64>, size: usize) -> Result<&mut [u8]> {
    let needed = size.div_ceil(size_of::<u64>());
    if let Some(more @ 1..) = needed.checked_sub(words.len()) {
        words.try_reserve_exact(more).map_err(|_| Error::OutOfMemory)?;
        words.resize(needed, 0);
    }
    Ok(&mut bytemuck::cast_slice_mut(words)[..size])
}

impl GlDriver {
    fn open(
        mut gl: Api,
        context: Option<Rc<Context>>,
        adapter: Adapter,
        desc: &DeviceDesc,
    ) -> Result<Opened> {
        baseline::prepare_transfers(&gl);
        // Errors from before an adoption, and from probing, are nobody's fault.
        gl.take_error();
        let capabilities = debug::quietly(&mut gl, |gl| {
            gl.half_reads =
                [Format::R16Float, Format::Rgba16Float].map(|it| readback::probe(gl, it));
            capabilities::query(gl)
        });
        gl.take_error();
        gl.check_reset()?;
        baseline::set_conventions(&gl, context.is_some());
        gl.error_sink = desc.validation.clone().filter(|_| !gl.has.debug);
        let timestamps = desc.timestamps && capabilities.supports(Feature::Timestamps);
        let sink = desc.validation.clone().filter(|_| gl.has.debug);
        let driver = Self {
            limits: capabilities.limits,
            objects: Objects::default(),
            programs: Programs::new(capabilities.supports(Feature::PipelineCache)),
            compilations: Slab::default(),
            uploads: Slab::default(),
            readbacks: Slab::default(),
            swapchains: Slab::default(),
            draws_srgb: capabilities
                .format_support(Format::Rgba8Srgb)
                .contains(FormatSupport::RENDER_TARGET),
            scratch: Scratch::new(&gl)?,
            timeline: Timeline::new(&gl, timestamps)?,
            recording: Recording::default(),
            annotations: Annotations::new(&gl),
            debug_output: sink.map(|sink| DebugOutput::install(&gl, sink)),
            shared: context.is_none(),
            failure: None,
            context,
            gl,
        };
        driver.leave();
        Ok(Opened { driver: Box::new(driver), adapter, capabilities })
    }

    /// Each call that reaches OpenGL starts here, or with `enter`.
    fn make_current(&self) -> Result<()> {
        match &self.context {
            Some(context) => context.make_current(),
            None if self.gl.context.make_current() => Ok(()),
            None => Err(Error::interop("the adopted OpenGL context cannot be made current")),
        }
    }

    /// Makes the context current, and ready for transfers and for checking errors.
    fn enter(&self) -> Result<()> {
        self.make_current()?;
        if self.shared {
            // Native code's errors must not be taken for ours.
            self.gl.take_error();
            baseline::prepare_transfers(&self.gl);
        }
        Ok(())
    }

    /// As `enter`, for calls that ask for their own errors. They must not take those of earlier
    /// commands, or a frame that has lost an upload would go on as if it were whole.
    fn enter_to_check(&mut self) -> Result<()> {
        self.enter()?;
        if !self.shared {
            self.collect_errors();
        }
        Ok(())
    }

    /// As `enter`, for calls that return no `Result`.
    fn entered(&mut self) -> bool {
        let entered = self.enter();
        self.note(entered)
    }

    fn note(&mut self, result: Result<()>) -> bool {
        let succeeded = result.is_ok();
        self.failure = self.failure.take().or(result.err());
        succeeded
    }
}

impl Drop for GlDriver {
    fn drop(&mut self) {
        // Without the context, calls would delete another context's objects.
        if self.make_current().is_ok() {
            let gl = &self.gl;
            // SAFETY: the call has no arguments.
            unsafe { gl.finish() };
            self.objects.destroy_all(gl, &mut self.programs);
            for id in self.readbacks.ids() {
                self.readbacks.remove(id).discard(gl);
            }
            for id in self.compilations.ids() {
                self.compilations.remove(id).linking.discard(gl);
            }
            for id in self.uploads.ids() {
                // SAFETY: the buffer is ours.
                unsafe { gl.delete_buffer(self.uploads.remove(id)) };
            }
            self.timeline.destroy(gl);
            self.scratch.destroy(gl);
            self.debug_output.take().into_iter().for_each(|output| output.uninstall(gl));
        }
        for id in self.swapchains.ids() {
            super::Swapchains::destroy_swapchain(self, id);
        }
    }
}
