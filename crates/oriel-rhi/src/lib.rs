//! One safe rendering API over Vulkan, Metal, Direct3D 11 and 12, OpenGL and OpenGL ES, chosen
//! at run time.
//!
//! A [`Device`] makes resources. A [`Frame`] borrows the device, and holds uploads, copies and
//! passes. A [`RenderPass`] borrows the frame, and holds draws.
//!
//! ```
//! use oriel_rhi::*;
//!
//! # let pack = |path| ShaderPack::from_bytes(&std::fs::read(path).unwrap()).unwrap();
//! # let vertex_shader = pack("examples/shaders/triangle.vert.qsb");
//! # let fragment_shader = pack("examples/shaders/triangle.frag.qsb");
//! # let desc = DeviceDesc::new().backend(Backend::Null);
//! # /*
//! let desc = DeviceDesc::new();
//! # */
//! let device = Device::new(&desc)?;
//! let image = device.create_texture(&TextureDesc::render_target(Format::Rgba8, [256, 256]))?;
//! let target = device.create_render_target(&RenderTargetDesc::new().color(&image))?;
//! let corners: [[f32; 5]; 3] = [
//!     [0.0, 0.5, 1.0, 0.0, 0.0],
//!     [-0.5, -0.5, 0.0, 1.0, 0.0],
//!     [0.5, -0.5, 0.0, 0.0, 1.0],
//! ];
//! let vertices = device.create_buffer_with(BufferKind::Immutable, BufferUsage::VERTEX, &corners)?;
//! let pipeline = device.create_graphics_pipeline(
//!     &GraphicsPipelineDesc::new(&[&vertex_shader, &fragment_shader], target.layout())
//!         .vertex_buffer(VertexLayout::packed(&[VertexFormat::Float2, VertexFormat::Float3])),
//! )?;
//!
//! let mut frame = device.begin_offscreen_frame()?;
//! let mut pass = frame.begin_pass(&target, PassDesc::clear([0.0, 0.0, 0.0, 1.0]))?;
//! pass.set_pipeline(&pipeline)?;
//! pass.set_vertex_buffer(0, &vertices, 0)?;
//! pass.draw(0..3, 0..1)?;
//! pass.end();
//! let readback = frame.read_texture(&image, Region::WHOLE)?;
//! frame.end()?;
//! assert_eq!(readback.wait()?.size, [256, 256]);
//! # Ok::<(), Error>(())
//! ```
//!
//! # Conventions
//!
//! They are the same on every backend. Clip space has Y up and depth from 0 to 1. Textures,
//! viewports, scissors, `gl_FragCoord` and readbacks start at the top left.
//!
//! # Ownership
//!
//! A handle owns its resource, and clones share it. Dropping the last one is safe at any time,
//! even in the middle of a pass or after the device: the native object lives until the frames
//! that could use it have finished. A device and its resources stay on the thread that made them:
//!
//! ```compile_fail,E0277
//! # fn hand_over(texture: oriel_rhi::Texture) {
//! std::thread::spawn(move || drop(texture));
//! # }
//! ```
//!
//! # What is checked
//!
//! Ranges, usages, formats, and pipelines against their shaders are checked in every build, and
//! each failure is a named [`Error`]. Shader code, the values in index and indirect buffers, and
//! whatever passes through [`native`] are trusted.

// Some of the backend interface serves one API alone, and no platform has them all.
#![cfg_attr(not(all(vulkan, gl, null)), allow(dead_code, unused_imports))]
#![cfg_attr(not(any(vulkan, gl, d3d11, d3d12, metal, null)), allow(unused_variables))]
#![deny(unsafe_code)]

mod adapter;
mod area;
#[allow(unsafe_code)]
mod backend;
mod binding;
mod buffer;
mod capabilities;
pub mod color;
mod device;
mod error;
mod format;
mod frame;
#[allow(unsafe_code)]
pub mod native;
mod pass;
mod pipeline;
mod resource;
mod sampler;
mod swapchain;
mod target;
mod texture;
mod traffic;
mod transfer;

pub use adapter::{Adapter, AdapterKind, Backend};
pub use area::Area;
pub use backend::llvmpipe::tune_allocator_for_llvmpipe;
pub use binding::{Binding, BindingKind, BindingLayout, BindingSet, LayoutEntry, Stages};
pub use buffer::{Buffer, BufferDesc, BufferKind, BufferUsage};
pub use capabilities::{Feature, Limits};
pub use device::{CleanupId, Device, DeviceDesc, MemoryUsage, Statistics};
pub use error::{Error, Result};
pub use format::{Format, FormatSupport};
pub use frame::Frame;
pub use native::window::WindowProxy;
pub use oriel_shader::{self as shader, ShaderPack};
pub use pass::{ComputePass, IndexFormat, Indirect, PassDesc, RenderPass, Target, Viewport};
pub use pipeline::{
    Blend, BlendEquation, BlendFactor, BlendOp, ColorMask, CompareOp, ComputePipeline,
    ComputePipelineDesc, CullMode, FrontFace, GraphicsPipeline, GraphicsPipelineDesc,
    PendingPipeline, Stencil, StencilFace, StencilOp, Topology, VertexFormat, VertexLayout,
};
pub use sampler::{AddressMode, Filter, Sampler, SamplerDesc};
pub use swapchain::{
    AlphaMode, ColorSpace, HdrInfo, HdrMetadata, Rotation, Swapchain, SwapchainDesc,
};
pub use target::{Attachment, RenderTarget, RenderTargetDesc, TargetLayout};
pub use texture::{Region, Texture, TextureDesc, TextureKind, TextureUsage};
pub use traffic::Traffic;
pub use transfer::{Pixels, Readback, UpdateBatch, Upload};
