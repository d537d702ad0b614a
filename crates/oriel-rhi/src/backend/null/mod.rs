//! The Null backend: it has every portable feature, keeps what is uploaded, and draws nothing.

mod pass;
mod resource;
mod swapchain;
mod transfer;

use std::time::Duration;

use self::resource::{NullBuffer, NullTexture};
use super::{
    BindingsId, BufferId, Frames, Interop, Marker, Opened, PipelineId, Presented, ReadbackId,
    Resources, SamplerId, Slab, SwapchainId, TargetId, TextureId, Wait,
};
use crate::{
    Adapter, AdapterKind, Backend, DeviceDesc, Feature, Format, FormatSupport, Limits, Result,
    TextureDesc,
    capabilities::{Capabilities, FormatCapabilities, MAX_BUFFER_SIZE, ShadingRate},
    native::{NativeBuffer, NativeCommands, NativeDevice, NativeTexture},
};

const FRAMES_IN_FLIGHT: usize = 2;
const MAX_TEXTURE_SIZE: u32 = 16384;

#[derive(Default)]
struct NullDriver {
    buffers: Slab<BufferId, NullBuffer>,
    textures: Slab<TextureId, NullTexture>,
    samplers: Slab<SamplerId, ()>,
    targets: Slab<TargetId, ()>,
    bindings: Slab<BindingsId, ()>,
    pipelines: Slab<PipelineId, ()>,
    swapchains: Slab<SwapchainId, ()>,
    readbacks: Slab<ReadbackId, Vec<u8>>,
    slot: usize,
    timestamps: bool,
    last_gpu_time: Option<Duration>,
}

pub(super) fn adapter() -> Adapter {
    Adapter {
        backend: Backend::Null,
        name: "Null".to_owned(),
        driver: "none".to_owned(),
        vendor_id: 0,
        device_id: 0,
        kind: AdapterKind::Cpu,
        index: 0,
    }
}

pub(super) fn open(desc: &DeviceDesc) -> Opened {
    let limits = Limits {
        max_texture_size: MAX_TEXTURE_SIZE,
        max_cube_size: MAX_TEXTURE_SIZE,
        max_texture_3d_size: 2048,
        max_array_layers: 2048,
        max_color_attachments: 8,
        max_views: 6,
        max_uniform_range: 65536,
        max_storage_range: MAX_BUFFER_SIZE,
        max_uniform_buffers: 8,
        max_textures: 16,
        max_storage_buffers: 8,
        max_storage_images: 8,
        max_vertex_storage_buffers: 8,
        max_fragment_storage_buffers: 8,
        max_vertex_inputs: 16,
        max_vertex_outputs: 16,
        max_patch_size: 32,
        max_work_groups: 65535,
        max_work_group_invocations: 1024,
        max_work_group_size: [1024, 1024, 64],
        max_anisotropy: 16,
        shading_rate_tile_size: 16,
        frames_in_flight: FRAMES_IN_FLIGHT,
        ..Limits::MINIMAL
    };
    let only_opengl = |feature| {
        use Feature::*;
        matches!(feature, ExternalTextures | RectangleTextures | RenderbufferImport)
    };
    let mut capabilities = Capabilities::new(limits, |it| !only_opengl(it), format_capabilities);
    capabilities.shading_rates =
        [[1, 2], [2, 1], [2, 2]].map(|size| ShadingRate { size, sample_counts: 1 | 4 }).into();
    capabilities.pass_areas = true;
    let driver = NullDriver { timestamps: desc.timestamps, ..NullDriver::default() };
    Opened { driver: Box::new(driver), adapter: adapter(), capabilities }
}

/// What a typical desktop GPU offers, so that a program which passes here is likely to run there.
fn format_capabilities(format: Format) -> FormatCapabilities {
    use FormatSupport as S;
    let mut support = S::all();
    if format.is_compressed() {
        support -= S::RENDER_TARGET | S::BLENDED | S::STORAGE | S::GENERATE_MIPS;
    } else if format.has_depth() {
        support -= S::UPLOAD | S::BLENDED | S::STORAGE | S::GENERATE_MIPS;
        support.set(S::READBACK, matches!(format, Format::Depth16 | Format::Depth32Float));
    } else if format.is_integer() {
        support -= S::FILTERED | S::BLENDED | S::GENERATE_MIPS;
    } else if format.is_srgb() || matches!(format, Format::Bgra8 | Format::Bgr10A2) {
        support -= S::STORAGE;
    }
    let sample_counts = if support.contains(S::RENDER_TARGET) { 2 | 4 | 8 } else { 0 };
    FormatCapabilities { support, sample_counts }
}

impl Frames for NullDriver {
    fn wait(&mut self, _slot: usize, _wait: Wait) -> Result<bool> {
        Ok(true)
    }

    fn begin_frame(&mut self, slot: usize) -> Result<()> {
        self.slot = slot;
        Ok(())
    }

    fn submit(&mut self, _present: Option<SwapchainId>) -> Result<Presented> {
        self.last_gpu_time = self.timestamps.then_some(Duration::ZERO);
        Ok(Presented::Done)
    }

    fn last_gpu_time(&mut self) -> Option<Duration> {
        self.last_gpu_time
    }

    fn debug_marker(&mut self, _marker: Marker<'_>) {}
}

impl Interop for NullDriver {
    fn native_device(&mut self) -> NativeDevice {
        NativeDevice::Null
    }

    fn native_buffer(&mut self, _buffer: BufferId, _slot: usize) -> Option<NativeBuffer> {
        None
    }

    fn native_texture(&mut self, _texture: TextureId) -> Option<NativeTexture> {
        None
    }

    unsafe fn import_texture(&mut self, _: NativeTexture, desc: &TextureDesc) -> Result<TextureId> {
        self.create_texture(desc)
    }

    fn begin_external(&mut self) -> NativeCommands {
        NativeCommands::Null
    }

    fn end_external(&mut self) {}
}
