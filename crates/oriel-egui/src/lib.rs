//! Draws [`egui`] through the [Oriel RHI](rhi), on any of its backends.
//!
//! A [`Renderer`] takes what egui has made in two steps. [`Renderer::prepare`] uploads it, outside
//! any pass, and [`Renderer::draw`] draws it in a pass of yours. Input is left to a crate such as
//! `egui-winit`.
//!
//! ```
//! use oriel_egui::{Renderer, egui, rhi::*};
//!
//! let device = Device::new(&DeviceDesc::new().backend(Backend::Null))?;
//! let image = device.create_texture(&TextureDesc::render_target(Format::Rgba8, [320, 240]))?;
//! let target = device.create_render_target(&RenderTargetDesc::new().color(&image))?;
//! let (context, mut renderer) = (egui::Context::default(), Renderer::new());
//!
//! let output = context.run(egui::RawInput::default(), |context| {
//!     egui::CentralPanel::default().show(context, |ui| ui.label("Hello"));
//! });
//! let primitives = context.tessellate(output.shapes, output.pixels_per_point);
//!
//! let mut frame = device.begin_offscreen_frame()?;
//! renderer.prepare(&mut frame, &primitives, &output.textures_delta, output.pixels_per_point)?;
//! let mut pass = frame.begin_pass(&target, PassDesc::clear([0.0, 0.0, 0.0, 1.0]))?;
//! renderer.draw(&mut pass)?;
//! pass.end();
//! frame.end()?;
//! # Ok::<(), oriel_egui::Error>(())
//! ```

mod callbacks;
mod meshes;
mod renderer;
mod textures;

pub use egui;
pub use oriel_rhi as rhi;

pub use self::{callbacks::CallbackInfo, renderer::Renderer};

/// Why egui's output could not be drawn.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The RHI refused a call, or the device failed.
    #[error(transparent)]
    Rhi(#[from] rhi::Error),

    /// A texture was never given to this renderer, or has been freed.
    #[error("this renderer has no texture {0:?}")]
    UnknownTexture(egui::TextureId),

    /// A paint callback was made for another renderer, or for another backend of egui.
    #[error("a paint callback was not made by this renderer")]
    UnknownCallback,

    /// A mesh has an index that is past its vertices.
    #[error("a mesh has an index that is past its vertices")]
    InvalidMesh,
}

/// The result of this crate's calls.
pub type Result<T, E = Error> = std::result::Result<T, E>;
