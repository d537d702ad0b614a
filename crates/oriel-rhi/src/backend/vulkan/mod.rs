//! The Vulkan backend.
//!
//! Every texture rests in one layout, which render passes start from and return to, so a draw
//! records straight into the command buffer. Only transfers move a texture away, and `sync` moves
//! it back. Clip space is turned Y-up by a viewport of negative height.
//!
//! In the `SAFETY` comments, "checked" means by the front end, which also keeps every object alive
//! until the frames that name it have finished, and makes all calls from one thread.

mod adapter;
mod arena;
mod bindings;
mod buffer;
mod capabilities;
mod convert;
mod device;
mod extensions;
mod frame;
mod instance;
mod interop;
mod lavapipe;
mod memory;
mod memory_types;
mod pass;
mod pipeline;
mod render_pass;
mod resource;
mod surface;
mod swapchain;
mod sync;
mod target;
mod texture;
mod transfer;

use ash::vk;

use self::{
    bindings::{Bindings, Layouts},
    buffer::{Buffer, BufferFill},
    device::Gpu,
    frame::Submissions,
    instance::Instance,
    memory::{BoundBuffer, Memory, Staged, Staging},
    pipeline::Pipeline,
    render_pass::RenderPasses,
    swapchain::Swapchain,
    sync::Hazards,
    target::Target,
    texture::Texture,
};
use super::{
    BindingsId, BufferId, BufferSlice, CompilationId, Object, Opened, PipelineId, ReadbackId,
    Resources, SamplerId, Slab, SwapchainId, Swapchains, TargetId, TextureId, Transfers, UploadId,
    worker::Job,
};
use crate::{Adapter, Area, DeviceDesc, Error, IndexFormat, Result, native::VulkanDevice};

struct VulkanDriver {
    /// The frame's command buffer, or null between frames.
    commands: vk::CommandBuffer,
    /// The pipeline that was last set in the open pass.
    bound: Pipeline,
    /// The set that was last bound and the start of its uniform buffer, if it has just one and
    /// need not be kept for resuming.
    simple_set: Option<(vk::DescriptorSet, u32)>,
    /// The open render pass, or null.
    render_pass: vk::RenderPass,
    /// The target, the area and the index buffer of the last render pass.
    target: TargetId,
    area: Area,
    indices: Option<(BufferSlice, IndexFormat)>,
    /// What a multiview pass on lavapipe has set, in case it is paused.
    settings: Option<Vec<lavapipe::Setting>>,
    /// What went wrong in a call that cannot say so. The frame's submission reports it.
    failure: Option<Error>,
    /// Room for a debug label and its NUL.
    label: Vec<u8>,
    external_between_passes: bool,
    slot: usize,
    buffers: Slab<BufferId, Buffer>,
    textures: Slab<TextureId, Texture>,
    samplers: Slab<SamplerId, vk::Sampler>,
    targets: Slab<TargetId, Target>,
    bindings: Slab<BindingsId, Bindings>,
    pipelines: Slab<PipelineId, Pipeline>,
    swapchains: Slab<SwapchainId, Swapchain>,
    readbacks: Slab<ReadbackId, Staged>,
    compilations: Slab<CompilationId, Job<Result<Pipeline>>>,
    mapped_uploads: Slab<UploadId, BoundBuffer>,
    /// The first contents of new buffers, which go ahead of the next submission's commands.
    fills: Vec<BufferFill>,
    hazards: Hazards,
    layouts: Layouts,
    render_passes: RenderPasses,
    pipeline_cache: vk::PipelineCache,
    submissions: Submissions,
    uploads: Staging,
    downloads: Staging,
    // These two drop last, in this order.
    memory: Memory,
    gpu: Gpu,
}

pub(super) fn adapters() -> Result<Vec<Adapter>> {
    let instance = Instance::create(instance::system_loader()?, &DeviceDesc::new())?;
    Ok(adapter::list(&instance)?.into_iter().map(|(adapter, _)| adapter).collect())
}

pub(super) fn open(desc: &DeviceDesc) -> Result<Opened> {
    let native = VulkanDevice { get_instance_proc_addr: desc.vulkan_loader, ..Default::default() };
    // SAFETY: there are no handles to trust, and whoever set a loader has vouched for it.
    unsafe { adopt(&native, desc) }
}

/// # Safety
///
/// As for [`Device::adopt`](crate::Device::adopt).
pub(super) unsafe fn adopt(native: &VulkanDevice, desc: &DeviceDesc) -> Result<Opened> {
    // SAFETY: passed on from the caller.
    let (gpu, adapter) = unsafe { Gpu::open(native, desc) }?;
    let capabilities = capabilities::query(&gpu);
    let mut driver = VulkanDriver {
        commands: vk::CommandBuffer::null(),
        bound: Pipeline::default(),
        simple_set: None,
        render_pass: vk::RenderPass::null(),
        target: TargetId::default(),
        area: Area::default(),
        indices: None,
        settings: None,
        failure: None,
        label: Vec::new(),
        external_between_passes: false,
        slot: 0,
        buffers: Slab::default(),
        textures: Slab::default(),
        samplers: Slab::default(),
        targets: Slab::default(),
        bindings: Slab::default(),
        pipelines: Slab::default(),
        swapchains: Slab::default(),
        readbacks: Slab::default(),
        compilations: Slab::default(),
        mapped_uploads: Slab::default(),
        fills: Vec::new(),
        hazards: Hazards::default(),
        layouts: Layouts::default(),
        render_passes: RenderPasses::new(capabilities.limits.shading_rate_tile_size),
        pipeline_cache: vk::PipelineCache::null(),
        submissions: Submissions::default(),
        uploads: Staging::for_uploads(),
        downloads: Staging::for_downloads(),
        memory: Memory::new(&gpu)?,
        gpu,
    };
    driver.pipeline_cache = driver.create_pipeline_cache(&[])?;
    driver.hazards.is_strict = native.device != 0;
    let timestamps = desc.timestamps && driver.gpu.timestamp_bits > 0;
    driver.submissions.create(&driver.gpu, timestamps, desc.is_software(&adapter))?;
    Ok(Opened { driver: Box::new(driver), adapter, capabilities })
}

impl Drop for VulkanDriver {
    fn drop(&mut self) {
        self.gpu.wait_for_queues();
        // First, so that no command buffer that is still being recorded names what goes next.
        self.submissions.destroy(&self.gpu);
        self.compilations.ids().into_iter().for_each(|id| drop(self.finish_compilation(id)));
        self.mapped_uploads.ids().into_iter().for_each(|id| self.destroy_upload(id));
        let objects = (self.pipelines.ids().into_iter().map(Object::from))
            .chain(self.bindings.ids().into_iter().map(Object::from))
            .chain(self.targets.ids().into_iter().map(Object::from))
            .chain(self.samplers.ids().into_iter().map(Object::from))
            .chain(self.textures.ids().into_iter().map(Object::from))
            .chain(self.buffers.ids().into_iter().map(Object::from));
        objects.for_each(|object| self.destroy(object));
        self.swapchains.ids().into_iter().for_each(|id| self.destroy_swapchain(id));
        self.uploads.destroy(&self.gpu, &mut self.memory);
        self.downloads.destroy(&self.gpu, &mut self.memory);
        self.layouts.destroy(&self.gpu);
        self.render_passes.destroy(&self.gpu);
        // SAFETY: the cache is ours or null, and no pipeline is being created.
        unsafe { self.gpu.device.destroy_pipeline_cache(self.pipeline_cache, None) };
    }
}

/// Turns Vulkan's result into ours.
trait Named<T> {
    fn named(self, call: &'static str) -> Result<T>;
}

impl<T> Named<T> for ash::prelude::VkResult<T> {
    fn named(self, call: &'static str) -> Result<T> {
        self.map_err(|code| match code {
            vk::Result::ERROR_DEVICE_LOST => Error::DeviceLost,
            vk::Result::ERROR_OUT_OF_HOST_MEMORY
            | vk::Result::ERROR_OUT_OF_DEVICE_MEMORY
            | vk::Result::ERROR_TOO_MANY_OBJECTS => Error::OutOfMemory,
            vk::Result::ERROR_SURFACE_LOST_KHR => surface::lost(),
            vk::Result::ERROR_NATIVE_WINDOW_IN_USE_KHR => {
                Error::window("something else already draws to it")
            }
            _ => Error::driver(call, format_args!("VK_{code:?}")),
        })
    }
}
