//! The interface between the checked front end and the graphics APIs.
//!
//! The front end checks every argument against [`Capabilities`], drops redundant state, keeps
//! dynamic buffers' contents, defers destruction, follows re-created resources, and owns each
//! swapchain's multisample and depth buffers. A backend translates what is left, one call at a
//! time, and presents the one coordinate convention whatever its API's is.

#[cfg(any(d3d11, d3d12, metal))]
mod compilations;
#[cfg(d3d11)]
mod d3d11;
#[cfg(d3d12)]
mod d3d12;
#[cfg(any(d3d11, d3d12))]
mod dxgi;
#[cfg(gl)]
mod gl;
#[cfg(any(d3d11, d3d12, test))]
mod hlsl;
#[cfg(metal)]
mod metal;
#[cfg(all(test, not(metal)))]
#[path = "metal/logic/mod.rs"]
#[allow(dead_code, unused_imports, reason = "here only its tests use it")]
mod metal_logic;
#[cfg(null)]
mod null;
#[cfg(vulkan)]
mod vulkan;

mod info;
pub(crate) mod llvmpipe;
mod mapping;
pub(crate) mod shader_code;
mod slab;
pub(crate) mod texels;
mod worker;

use std::{ops::Range, time::Duration};

pub(crate) use info::*;
pub(crate) use mapping::Mapping;
pub(crate) use slab::*;

use crate::{
    Adapter, Area, Backend, BufferDesc, ColorSpace, DeviceDesc, Error, HdrInfo, HdrMetadata,
    MemoryUsage, PassDesc, Result, SamplerDesc, SwapchainDesc, TextureDesc, Traffic, Viewport,
    capabilities::Capabilities,
    native::{
        NativeBuffer, NativeCommands, NativeDevice, NativeTexture, QueueSemaphore,
        window::RawWindow,
    },
};

/// A device that a backend has opened.
pub(crate) struct Opened {
    pub driver: Box<dyn Driver>,
    pub adapter: Adapter,
    pub capabilities: Capabilities,
}

pub(crate) fn adapters(backend: Backend) -> Result<Vec<Adapter>> {
    match backend {
        #[cfg(vulkan)]
        Backend::Vulkan => vulkan::adapters(),
        #[cfg(gl)]
        Backend::OpenGl | Backend::Gles => gl::adapters(backend),
        #[cfg(metal)]
        Backend::Metal => metal::adapters(),
        #[cfg(d3d11)]
        Backend::D3d11 => d3d11::adapters(),
        #[cfg(d3d12)]
        Backend::D3d12 => d3d12::adapters(),
        #[cfg(null)]
        Backend::Null => Ok(vec![null::adapter()]),
        #[allow(unreachable_patterns)]
        _ => Err(not_built(backend)),
    }
}

pub(crate) fn open(backend: Backend, desc: &DeviceDesc) -> Result<Opened> {
    match backend {
        #[cfg(vulkan)]
        Backend::Vulkan => vulkan::open(desc),
        #[cfg(gl)]
        Backend::OpenGl | Backend::Gles => gl::open(backend, desc),
        #[cfg(metal)]
        Backend::Metal => metal::open(desc),
        #[cfg(d3d11)]
        Backend::D3d11 => d3d11::open(desc),
        #[cfg(d3d12)]
        Backend::D3d12 => d3d12::open(desc),
        #[cfg(null)]
        Backend::Null => Ok(null::open(desc)),
        #[allow(unreachable_patterns)]
        _ => Err(not_built(backend)),
    }
}

/// # Safety
///
/// As for [`Device::adopt`](crate::Device::adopt).
pub(crate) unsafe fn adopt(native: &NativeDevice, desc: &DeviceDesc) -> Result<Opened> {
    match native {
        #[cfg(vulkan)]
        // SAFETY: passed on from the caller.
        NativeDevice::Vulkan(native) => unsafe { vulkan::adopt(native, desc) },
        #[cfg(gl)]
        // SAFETY: passed on from the caller.
        NativeDevice::Gl(context) => unsafe { gl::adopt(context, desc) },
        #[cfg(metal)]
        // SAFETY: passed on from the caller.
        NativeDevice::Metal(native) => unsafe { metal::adopt(native, desc) },
        #[cfg(d3d11)]
        // SAFETY: passed on from the caller.
        NativeDevice::D3d11(native) => unsafe { d3d11::adopt(native, desc) },
        #[cfg(d3d12)]
        // SAFETY: passed on from the caller.
        NativeDevice::D3d12(native) => unsafe { d3d12::adopt(native, desc) },
        #[cfg(null)]
        NativeDevice::Null => Ok(null::open(desc)),
        #[allow(unreachable_patterns)]
        _ => Err(not_built(native.backend())),
    }
}

fn not_built(backend: Backend) -> Error {
    let elsewhere = (matches!(backend, Backend::D3d11 | Backend::D3d12) && !cfg!(windows))
        || (backend == Backend::Metal && !cfg!(target_vendor = "apple"));
    if elsewhere {
        Error::unavailable(backend, "this platform does not have it")
    } else {
        Error::unavailable(backend, "its cargo feature is off in this build")
    }
}

/// One open device. Dropping it waits for the GPU and frees every object that is left,
/// swapchains included, even in the middle of a frame or after the device was lost.
///
/// A call that fails leaks nothing and leaves the device usable, unless it returns
/// [`Error::DeviceLost`] or is `submit`. After those no frame begins, but the calls that return
/// no `Result` still come.
pub(crate) trait Driver:
    Resources + Frames + Transfers + Passes + Swapchains + Interop
{
}

impl<T: Resources + Frames + Transfers + Passes + Swapchains + Interop> Driver for T {}

/// Making and freeing objects. These calls come at any time, in the middle of a pass too, and
/// must not disturb it. What they make can be used by the very next command.
pub(crate) trait Resources {
    /// `contents` has `desc.size` bytes; without it the buffer holds zeros. A dynamic buffer has
    /// one copy for each frame slot.
    fn create_buffer(&mut self, desc: &BufferDesc, contents: Option<&[u8]>) -> Result<BufferId>;

    fn create_texture(&mut self, desc: &TextureDesc) -> Result<TextureId>;

    fn create_sampler(&mut self, desc: &SamplerDesc) -> Result<SamplerId>;

    fn create_target(&mut self, info: &TargetInfo) -> Result<TargetId>;

    fn create_bindings(&mut self, info: &BindingsInfo<'_>) -> Result<BindingsId>;

    fn create_graphics_pipeline(&mut self, info: &GraphicsInfo<'_>) -> Result<PipelineId>;

    fn create_compute_pipeline(&mut self, info: &ProgramInfo<'_>) -> Result<PipelineId>;

    /// As `create_graphics_pipeline`, but leaves the slow part to another thread if it can.
    fn start_graphics_pipeline(&mut self, info: &GraphicsInfo<'_>) -> Result<Compilation> {
        self.create_graphics_pipeline(info).map(Compilation::Done)
    }

    fn start_compute_pipeline(&mut self, info: &ProgramInfo<'_>) -> Result<Compilation> {
        self.create_compute_pipeline(info).map(Compilation::Done)
    }

    /// Whether `finish_compilation` would return at once.
    fn is_compiled(&mut self, _compilation: CompilationId) -> bool {
        true
    }

    /// Waits for the pipeline, and frees the id even if that has failed. Dropping the driver
    /// waits for the compilations that are left.
    fn finish_compilation(&mut self, _compilation: CompilationId) -> Result<PipelineId> {
        unreachable!("this backend starts no compilation")
    }

    /// No unfinished frame uses the object. It may never have been in a frame at all, and targets
    /// and sets that name it may be destroyed later, though they are not used again.
    fn destroy(&mut self, object: Object);

    /// Comes only when debug markers are on.
    fn set_label(&mut self, object: Object, label: &str);

    /// What [`Resources::load_pipeline_cache`] takes. The front end adds a header and a checksum.
    fn save_pipeline_cache(&mut self) -> Vec<u8>;

    /// Takes whole data saved by the same adapter and driver. Says whether it was accepted.
    fn load_pipeline_cache(&mut self, data: &[u8]) -> bool;

    /// Frees spare staging memory and cached shaders. The GPU is idle and no frame is open.
    fn release_cached_resources(&mut self);

    fn memory_usage(&self) -> Option<MemoryUsage>;
}

/// Frames. A slot is a number below `frames_in_flight`, and has one submission at a time.
pub(crate) trait Frames {
    /// Says whether the slot's last submission, if any, has finished. Submissions finish in order.
    ///
    /// Where the driver itself keeps objects alive and orders all access, `Wait::ForReuse` need
    /// not block.
    fn wait(&mut self, slot: usize, wait: Wait) -> Result<bool>;

    /// The slot has been waited for and its readbacks taken, so its memory can be used again.
    fn begin_frame(&mut self, slot: usize) -> Result<()>;

    /// Ends the frame, and shows the swapchain's acquired image if one is named.
    fn submit(&mut self, present: Option<SwapchainId>) -> Result<Presented>;

    /// How long the GPU took over the latest submission whose time is known.
    fn last_gpu_time(&mut self) -> Option<Duration>;

    /// Comes only when debug markers are on. Groups nest properly within a frame or pass.
    fn debug_marker(&mut self, marker: Marker<'_>);
}

/// Commands between passes. Each sees the results of all that was recorded before it.
/// No range or region is empty.
pub(crate) trait Transfers {
    /// Brings the current slot's copy of a dynamic buffer up to date. `contents` is the whole
    /// buffer, which differs from that copy only in `changed`.
    fn flush_dynamic_buffer(
        &mut self,
        buffer: BufferId,
        contents: &[u8],
        changed: &[Range<usize>],
    ) -> Result<()>;

    /// Writes to a buffer that is not dynamic, at any alignment.
    fn write_buffer(&mut self, buffer: BufferId, offset: usize, data: &[u8]) -> Result<()>;

    /// The buffers differ, and neither is dynamic or uniform. Any alignment.
    fn copy_buffer(&mut self, from: BufferSlice, to: BufferSlice, size: usize) -> Result<()>;

    /// Reads a buffer that is not dynamic, at any alignment.
    fn read_buffer(&mut self, from: BufferSlice, size: usize) -> Result<ReadbackId>;

    /// Rows of texels or blocks lie `stride` bytes apart in `data`, top first, at any alignment.
    /// The last one need not be padded.
    fn write_texture(&mut self, to: &TextureRegion, data: &[u8], stride: usize) -> Result<()>;

    /// Staging memory of its own that stays mapped, or `None` where there is no such thing. Like
    /// `destroy_upload`, this can come at any time.
    fn create_upload(&mut self, _size: usize) -> Result<Option<(UploadId, Mapping)>> {
        Ok(None)
    }

    /// No unfinished frame uses it. It may never have been written from.
    fn destroy_upload(&mut self, _upload: UploadId) {}

    /// As `write_buffer`, from the start of an upload. With `false` nothing was done and the upload
    /// is still mapped, so the front end copies from it.
    fn write_buffer_from(
        &mut self,
        _to: BufferSlice,
        _from: UploadId,
        _size: usize,
    ) -> Result<bool> {
        Ok(false)
    }

    /// As `write_texture`, from the start of an upload. `false` is as for `write_buffer_from`.
    fn write_texture_from(
        &mut self,
        _to: &TextureRegion,
        _from: UploadId,
        _stride: usize,
    ) -> Result<bool> {
        Ok(false)
    }

    /// The regions have one size, and formats that are equal but for sRGB. They may be different
    /// levels or layers of one texture. The source may be a backbuffer.
    fn copy_texture(&mut self, from: &TextureRegion, to: &TextureRegion) -> Result<()>;

    fn read_texture(&mut self, from: &TextureRegion) -> Result<ReadbackId>;

    /// Fills every level of every layer from level 0.
    fn generate_mips(&mut self, texture: TextureId) -> Result<()>;

    /// Gives the tightly packed bytes of a readback whose submission has finished, and frees its id.
    fn take_readback(&mut self, readback: ReadbackId) -> Result<Vec<u8>>;
}

/// Render and compute passes. No state lasts from one pass to the next.
///
/// Before a draw or dispatch, the front end has set all the state that it reads. It sets bindings,
/// push constants and vertex buffers again after each change of pipeline, and everything again
/// after external commands. Viewport, scissor, blend constants, stencil reference and index
/// buffer must outlast a change of pipeline.
pub(crate) trait Passes {
    /// Clears and resolves cover the description's area, or else the whole target. An integer
    /// attachment takes the colour cast to integers. A transient texture need be neither loaded
    /// nor stored.
    fn begin_render_pass(&mut self, target: TargetId, desc: &PassDesc) -> Result<()>;

    /// What the pass just begun moves. `least` is what its description needs.
    fn pass_traffic(&mut self, least: Traffic) -> Traffic {
        least
    }

    /// Resolves, and makes all writes visible to later commands.
    fn end_render_pass(&mut self);

    fn begin_compute_pass(&mut self) -> Result<()>;

    /// Makes all writes visible to later commands.
    fn end_compute_pass(&mut self);

    /// A graphics or compute pipeline, as the pass is.
    fn set_pipeline(&mut self, pipeline: PipelineId);

    /// The set has the pipeline's layout. There is an offset for each uniform buffer that is
    /// marked `dynamic_offset`, in binding order.
    fn set_bindings(&mut self, bindings: BindingsId, offsets: &[usize]);

    /// The pipeline's whole block, padded with zeros to a multiple of 4 bytes.
    fn set_push_constants(&mut self, data: &[u8]);

    /// Only for slots that the current pipeline reads. `stride` is that pipeline's.
    fn set_vertex_buffer(&mut self, slot: usize, buffer: BufferSlice, stride: u32);

    fn set_index_buffer(&mut self, buffer: BufferSlice, format: crate::IndexFormat);

    fn set_viewport(&mut self, viewport: &Viewport);

    /// The rectangle lies within the target, and may be empty. Scissoring is always on.
    fn set_scissor(&mut self, origin: [u32; 2], size: [u32; 2]);

    fn set_blend_constants(&mut self, color: [f32; 4]);

    fn set_stencil_reference(&mut self, reference: u8);

    /// Comes only with `Feature::ShadingRate`. Against a map, the coarser rate wins.
    fn set_shading_rate(&mut self, rate: [u32; 2]);

    /// Neither range is empty.
    fn draw(&mut self, vertices: Range<u32>, instances: Range<u32>);

    /// The commonest pair of calls, as one: the set that is bound gets a new value for its one
    /// dynamic offset, and one instance is drawn.
    fn draw_at_offset(&mut self, bindings: BindingsId, offset: usize, vertices: Range<u32>) {
        self.set_bindings(bindings, &[offset]);
        self.draw(vertices, 0..1);
    }

    /// Neither range is empty.
    fn draw_indexed(&mut self, indices: Range<u32>, base_vertex: i32, instances: Range<u32>);

    /// Loops over the records where the API has no multi-draw.
    fn draw_indirect(&mut self, draws: &IndirectDraws);

    /// Makes the dispatches so far finish, and their writes visible, before the next begins or
    /// reads its arguments.
    fn compute_barrier(&mut self);

    /// No count is 0.
    fn dispatch(&mut self, groups: [u32; 3]);

    fn dispatch_indirect(&mut self, arguments: BufferSlice);
}

/// Windows. A swapchain's images are ordinary textures, and the front end draws to them through
/// ordinary targets. Any call but `acquire` can come while a frame for something else is open.
pub(crate) trait Swapchains {
    /// Makes the surface, with no images yet. The window outlives it.
    fn create_swapchain(&mut self, window: &RawWindow) -> Result<SwapchainId>;

    /// The GPU is idle, and the swapchain's textures and their targets have been destroyed.
    fn destroy_swapchain(&mut self, swapchain: SwapchainId);

    /// The live size in pixels. Where the surface has none of its own, it is `window_size`
    /// within the driver's bounds, or zero if that is.
    fn surface_size(&mut self, swapchain: SwapchainId, window_size: [u32; 2]) -> Result<[u32; 2]>;

    /// What the images would be like. Fails with [`Error::UnsupportedColorSpace`], or with
    /// [`Error::Window`] if readback or sRGB is asked for and cannot be had.
    fn choose_surface_format(
        &mut self,
        swapchain: SwapchainId,
        desc: &SwapchainDesc,
    ) -> Result<SurfaceFormat>;

    /// Builds or rebuilds the images at the live size, or gives `None` if that is zero. The GPU is
    /// idle, and the old textures and their targets have been destroyed. An image that was
    /// acquired and not presented is given up.
    fn configure_swapchain(
        &mut self,
        swapchain: SwapchainId,
        desc: &SwapchainDesc,
        format: &SurfaceFormat,
    ) -> Result<Option<SurfaceImages>>;

    /// Comes between `wait` and `begin_frame`. The image stays acquired, over any number of
    /// submissions, until one presents it.
    fn acquire(&mut self, swapchain: SwapchainId) -> Result<Acquired>;

    /// How many presents ago the acquired image was shown, if it still holds that picture, and
    /// otherwise 0. Comes after `acquire`, and only with `SwapchainDesc::partial_updates`.
    fn buffer_age(&mut self, _swapchain: SwapchainId) -> u32 {
        0
    }

    /// The next submission presents an image that differs from the last one only in these areas.
    /// Each lies within it and is not empty, but there may be none.
    fn set_damage(&mut self, _swapchain: SwapchainId, _areas: &[Area]) {}

    fn hdr_info(&mut self, swapchain: SwapchainId, color_space: ColorSpace) -> HdrInfo;

    /// Says whether the driver took it. Comes only while the swapchain has images.
    fn set_hdr_metadata(&mut self, swapchain: SwapchainId, metadata: &HdrMetadata) -> bool;
}

/// Sharing objects and command streams with native code. Nothing imported is ever freed.
pub(crate) trait Interop {
    /// On OpenGL this also makes the context current.
    fn native_device(&mut self) -> NativeDevice;

    fn native_buffer(&mut self, buffer: BufferId, slot: usize) -> Option<NativeBuffer>;

    fn native_texture(&mut self, texture: TextureId) -> Option<NativeTexture>;

    /// Moves the image from `native.layout` to its resting state before the next command.
    ///
    /// # Safety
    ///
    /// As for [`Device::import_texture`](crate::Device::import_texture).
    unsafe fn import_texture(
        &mut self,
        native: NativeTexture,
        desc: &TextureDesc,
    ) -> Result<TextureId>;

    /// Between passes: records the move from `layout` back to the resting state.
    fn restore_layout(&mut self, _texture: TextureId, _layout: u32) {}

    /// In or between passes. Between them, native commands see all earlier results.
    fn begin_external(&mut self) -> NativeCommands;

    /// Forgets cached state, binds the pass's target again, and between passes makes the native
    /// commands' writes visible.
    fn end_external(&mut self);

    /// Adds a semaphore to the next submission, or to the next present.
    fn add_semaphore(&mut self, _semaphore: QueueSemaphore) -> Result<()> {
        Err(Error::interop("queue semaphores exist only on Vulkan"))
    }
}
