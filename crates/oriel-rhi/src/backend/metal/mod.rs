//! The Metal backend. `logic` makes its decisions, and the other modules carry them out.
//!
//! Metal tracks hazards itself, so there are no barriers but those within a compute pass. Command
//! buffers retain what they use: a frame that was leaked outlasts its swapchain's images, and
//! overlays that add commands to ours count on it.
//!
//! Each call that can autorelease has a pool of its own. One that spanned a frame could not nest
//! with the caller's pools, nor with the frames of another device.

mod adapter;
mod encoder;
mod frame;
mod interop;
mod logic;
mod pass;
mod pipeline;
mod resource;
mod staging;
mod state;
mod swapchain;
mod texture;
mod transfer;
mod visibility;

use std::time::Duration;

use objc2::{
    rc::{Retained, autoreleasepool},
    runtime::ProtocolObject,
};
use objc2_metal::{MTLCommandQueue, MTLDevice, MTLSamplerState};

pub(super) use self::adapter::{adapters, adopt, open};
use self::{
    encoder::Commands,
    frame::FrameSlot,
    logic::{arguments::Arguments, capabilities::Gpu},
    pass::PassState,
    pipeline::{MetalPipeline, PipelineCaches},
    resource::{MetalBuffer, MetalTarget},
    staging::HostBuffer,
    swapchain::MetalSwapchain,
    texture::MetalTexture,
    transfer::MetalReadback,
};
use super::{
    BindingsId, BufferId, PipelineId, ReadbackId, SamplerId, Slab, SwapchainId, TargetId,
    TextureId, UploadId, compilations::Compilations,
};
use crate::{capabilities::MAX_FRAMES_IN_FLIGHT, device::ValidationSink};

/// Only there can GPUs be removed, depth have 24 bits, and vsync be turned off.
const MAC: bool = cfg!(any(target_os = "macos", target_abi = "macabi"));

/// An object that is known by its protocol, as nearly all of Metal's are.
type Strong<P> = Retained<ProtocolObject<P>>;

/// What shaders can be given.
#[derive(Default)]
struct Bindables {
    buffers: Slab<BufferId, MetalBuffer>,
    textures: Slab<TextureId, MetalTexture>,
    samplers: Slab<SamplerId, Strong<dyn MTLSamplerState>>,
}

/// All that a device has made.
#[derive(Default)]
struct Objects {
    bindables: Bindables,
    targets: Slab<TargetId, MetalTarget>,
    bindings: Slab<BindingsId, Arguments>,
    pipelines: Slab<PipelineId, MetalPipeline>,
    compilations: Compilations<MetalPipeline>,
    swapchains: Slab<SwapchainId, MetalSwapchain>,
    uploads: Slab<UploadId, HostBuffer>,
    readbacks: Slab<ReadbackId, MetalReadback>,
    caches: PipelineCaches,
    slots: [FrameSlot; MAX_FRAMES_IN_FLIGHT],
}

struct MetalDriver {
    device: Strong<dyn MTLDevice>,
    queue: Strong<dyn MTLCommandQueue>,
    gpu: Gpu,
    validation: Option<ValidationSink>,
    timestamps: bool,
    objects: Objects,
    commands: Commands,
    pass: PassState,
    slot: usize,
    submissions: u64,
    /// The time of a submission, with its number.
    last_gpu_time: Option<(u64, Duration)>,
    lost: bool,
}

fn pooled<T>(call: impl FnOnce() -> T) -> T {
    autoreleasepool(|_| call())
}

impl Drop for MetalDriver {
    fn drop(&mut self) {
        pooled(|| {
            // A frame that is still open is never run.
            drop(self.commands.finish());
            self.wait_for_all();
            self.objects = Objects::default();
        });
    }
}
