//! The Direct3D 11 backend. The runtime tracks hazards, so each pass ends with nothing bound.

mod adapter;
mod bindings;
mod frame;
mod interop;
mod pass;
mod pipeline;
mod query;
mod resource;
mod swapchain;
mod texture;
mod transfer;

use windows::{
    Win32::Graphics::{Direct3D11::*, Dxgi::IDXGIFactory2},
    core::Interface,
};

pub(super) use self::adapter::{adapters, adopt, open};
use self::{
    bindings::Bindings,
    frame::Submission,
    pass::PassState,
    pipeline::Pipeline,
    query::Timers,
    resource::Buffer,
    texture::{Target, Texture},
    transfer::Readback,
};
use super::{
    BindingsId, BufferId, Frames, PipelineId, ReadbackId, SamplerId, Slab, SwapchainId, TargetId,
    TextureId, Wait,
    compilations::Compilations,
    dxgi::{During, FRAMES_IN_FLIGHT, debug::debug_layer, library, surface::Surface},
    hlsl::BytecodeCache,
};
use crate::{DeviceDesc, Result, capabilities::MAX_PUSH_CONSTANT_SIZE};

debug_layer!(
    ID3D11InfoQueue,
    D3D11_MESSAGE,
    D3D11_INFO_QUEUE_FILTER,
    [D3D11_MESSAGE_SEVERITY_INFO, D3D11_MESSAGE_SEVERITY_MESSAGE],
    // A fragment shader may have more outputs than its target has attachments.
    ignoring[D3D11_MESSAGE_ID_DEVICE_DRAW_RENDERTARGETVIEW_NOT_SET]
);

#[derive(Default)]
struct Objects {
    bindings: Slab<BindingsId, Bindings>,
    targets: Slab<TargetId, Target>,
    pipelines: Slab<PipelineId, Pipeline>,
    compilations: Compilations<Pipeline>,
    buffers: Slab<BufferId, Buffer>,
    textures: Slab<TextureId, Texture>,
    samplers: Slab<SamplerId, ID3D11SamplerState>,
    readbacks: Slab<ReadbackId, Readback>,
    surfaces: Slab<SwapchainId, Surface>,
}

struct D3d11Driver {
    objects: Objects,
    pass: PassState,
    /// Two small buffers that are written again for any draw.
    push_constants: ID3D11Buffer,
    first_vertex: ID3D11Buffer,
    submissions: [Submission; FRAMES_IN_FLIGHT],
    /// Whether native code has the context, and so may leave anything bound between our calls.
    shared: bool,
    slot: usize,
    submitted_slot: usize,
    timers: Timers,
    bytecode: BytecodeCache,
    storage_registers: usize,
    is_wine: bool,
    annotation: Option<ID3DUserDefinedAnnotation>,
    marker_text: Vec<u16>,
    context: ID3D11DeviceContext1,
    device: ID3D11Device,
    factory: IDXGIFactory2,
    debug_layer: DebugLayer,
}

impl D3d11Driver {
    fn new(
        device: ID3D11Device,
        factory: IDXGIFactory2,
        level_11_1: bool,
        shared: bool,
        desc: &DeviceDesc,
    ) -> Result<Self> {
        // SAFETY: the call takes no arguments.
        let context = unsafe { device.GetImmediateContext() }.and_then(|it| it.cast());
        let context: ID3D11DeviceContext1 = context.during("asking for Direct3D 11.1")?;
        let small = |bind| resource::dynamic_buffer(&device, bind, MAX_PUSH_CONSTANT_SIZE);
        let submission = || Submission::new(&device);
        Ok(Self {
            objects: Objects::default(),
            pass: PassState::default(),
            push_constants: small(D3D11_BIND_CONSTANT_BUFFER)?,
            first_vertex: small(D3D11_BIND_VERTEX_BUFFER)?,
            submissions: [submission()?, submission()?],
            shared,
            slot: 0,
            submitted_slot: 0,
            timers: if desc.timestamps { Timers::new(&device)? } else { Timers::default() },
            bytecode: BytecodeCache::default(),
            storage_registers: if level_11_1 { 64 } else { 8 },
            is_wine: library::is_wine(),
            annotation: context.cast().ok(),
            marker_text: Vec::new(),
            debug_layer: DebugLayer::new(&device, desc),
            context,
            device,
            factory,
        })
    }
}

/// Has the runtime destroy what was released. It waits with that until a flush.
fn flush_releases(context: &ID3D11DeviceContext1) {
    // SAFETY: the call takes no arguments.
    unsafe { context.Flush() };
}

impl Drop for D3d11Driver {
    fn drop(&mut self) {
        for slot in 0..FRAMES_IN_FLIGHT {
            let _ = self.wait(slot, Wait::ForCompletion);
        }
        self.unbind_all();
        self.objects = Objects::default();
        flush_releases(&self.context);
    }
}
