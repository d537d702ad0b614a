//! The Direct3D 12 backend.
//!
//! One command list is always open. Each resource rests in one state, from which copies and passes
//! move it, so a draw records straight into the list.

mod adapter;
mod bindings;
mod commands;
mod descriptors;
mod frame;
mod indirect;
mod interop;
mod memory;
mod mips;
mod pass;
mod pipeline;
mod pool;
mod resource;
mod root;
mod states;
mod swapchain;
mod target;
mod texture;
mod transfer;

use std::{mem::ManuallyDrop, rc::Rc, time::Duration};

use windows::{
    Win32::Graphics::{Direct3D12::*, Dxgi::IDXGIFactory2},
    core::Interface,
};

pub(super) use self::adapter::{adapters, adopt, open};
use self::{
    bindings::Bindings,
    commands::Commands,
    descriptors::Descriptors,
    frame::Timer,
    memory::{Memory, Page, Resource},
    mips::MipGenerator,
    pass::PassState,
    pipeline::Pipeline,
    pool::Lease,
    resource::Buffer,
    root::RootSignatures,
    target::Target,
    texture::Texture,
    transfer::Readback,
};
use super::{
    BindingsId, BufferId, PipelineId, ReadbackId, SamplerId, Slab, SwapchainId, TargetId,
    TextureId, UploadId,
    compilations::Compilations,
    dxgi::{FRAMES_IN_FLIGHT, debug::debug_layer, surface::Surface},
    hlsl::BytecodeCache,
};
use crate::{DeviceDesc, Error, Result};

debug_layer!(
    ID3D12InfoQueue,
    D3D12_MESSAGE,
    D3D12_INFO_QUEUE_FILTER,
    [D3D12_MESSAGE_SEVERITY_INFO, D3D12_MESSAGE_SEVERITY_MESSAGE],
    ignoring [
        // A pass's clear values are not known when its textures are made.
        D3D12_MESSAGE_ID_CLEARRENDERTARGETVIEW_MISMATCHINGCLEARVALUE,
        D3D12_MESSAGE_ID_CLEARDEPTHSTENCILVIEW_MISMATCHINGCLEARVALUE,
        // A fragment shader may have more outputs than its target has attachments.
        D3D12_MESSAGE_ID_CREATEGRAPHICSPIPELINESTATE_RENDERTARGETVIEW_NOT_SET,
        D3D12_MESSAGE_ID_DRAW_EMPTY_SCISSOR_RECTANGLE,
        // Readbacks share pages, so one range is read while the GPU writes another.
        D3D12_MESSAGE_ID_EXECUTECOMMANDLISTS_GPU_WRITTEN_READBACK_RESOURCE_MAPPED,
    ]
);

/// Fields drop in order, so the device goes after its objects, and the debug layer speaks last.
struct D3d12Driver {
    commands: Commands,
    pass: PassState,
    in_frame: bool,
    slot: usize,
    /// The fence value of each slot's last submission.
    slot_fences: [u64; FRAMES_IN_FLIGHT],
    /// What went wrong in a call that cannot fail, for `submit` to report.
    failure: Option<Error>,
    timer: Option<Timer>,
    last_gpu_time: Option<Duration>,
    marker_text: Vec<u16>,

    bindings: Slab<BindingsId, Bindings>,
    targets: Slab<TargetId, Target>,
    pipelines: Slab<PipelineId, Pipeline>,
    compilations: Compilations<Pipeline>,
    buffers: Slab<BufferId, Buffer>,
    textures: Slab<TextureId, Texture>,
    samplers: Slab<SamplerId, D3D12_SAMPLER_DESC>,
    uploads: Slab<UploadId, Lease<Page>>,
    readbacks: Slab<ReadbackId, Readback>,
    surfaces: Slab<SwapchainId, Surface>,

    memory: Memory,
    descriptors: Descriptors,
    bytecode: BytecodeCache,
    root_signatures: RootSignatures,
    command_signatures: Vec<((D3D12_INDIRECT_ARGUMENT_TYPE, u32), ID3D12CommandSignature)>,
    /// Where an indirect dispatch finds arguments that its shader also has as storage.
    dispatch_arguments: Option<Rc<Resource>>,
    mips: MipGenerator,
    /// Ten times the highest one that the device runs.
    shader_model: u32,

    factory: IDXGIFactory2,
    device: ID3D12Device,
    debug_layer: DebugLayer,
}

impl D3d12Driver {
    fn new(
        device: ID3D12Device,
        queue: ID3D12CommandQueue,
        factory: IDXGIFactory2,
        shader_model: u32,
        desc: &DeviceDesc,
    ) -> Result<Self> {
        let mut memory = Memory::new(&device);
        let timer =
            desc.timestamps.then(|| Timer::new(&device, &queue, &mut memory)).transpose()?;
        Ok(Self {
            commands: Commands::new(&device, queue)?,
            pass: PassState::default(),
            in_frame: false,
            slot: 0,
            slot_fences: [0; FRAMES_IN_FLIGHT],
            failure: None,
            timer,
            last_gpu_time: None,
            marker_text: Vec::new(),
            bindings: Slab::default(),
            targets: Slab::default(),
            pipelines: Slab::default(),
            compilations: Compilations::default(),
            uploads: Slab::default(),
            buffers: Slab::default(),
            textures: Slab::default(),
            samplers: Slab::default(),
            readbacks: Slab::default(),
            surfaces: Slab::default(),
            memory,
            descriptors: Descriptors::new(&device),
            bytecode: BytecodeCache::default(),
            root_signatures: RootSignatures::default(),
            command_signatures: Vec::new(),
            dispatch_arguments: None,
            mips: MipGenerator::default(),
            shader_model,
            factory,
            debug_layer: DebugLayer::new(&device, desc),
            device,
        })
    }

    /// Keeps the first failure of a call that cannot report one.
    fn defer<T>(&mut self, result: Result<T>) -> Option<T> {
        result.map_err(|error| _ = self.failure.get_or_insert(error)).ok()
    }
}

impl Drop for D3d12Driver {
    fn drop(&mut self) {
        let _ = self.commands.wait_idle();
    }
}

/// An object for a field of a description, with no reference counted. The description must not be
/// used after the object has gone.
fn lend<T: Interface>(object: &T) -> ManuallyDrop<Option<T>> {
    // SAFETY: the copy is never dropped, so the object's count stays right.
    ManuallyDrop::new(Some(unsafe { std::ptr::read(object) }))
}
