//! Textures that the renderer draws to, with their depth and multisample buffers.

use std::rc::{Rc, Weak};

use oriel_rhi::{
    Attachment, Device, Format, FormatSupport, RenderTarget, RenderTargetDesc, Texture, TextureDesc,
};

use crate::Result;

/// Whether a scene can be blended into a format, and the result be sampled and copied.
pub(crate) fn can_draw_to(device: &Device, format: Format) -> bool {
    let needed = FormatSupport::RENDER_TARGET | FormatSupport::BLENDED | FormatSupport::FILTERED;
    device.format_support(format).contains(needed | FormatSupport::COPY)
}

/// The most samples up to `wanted` that a format can be drawn with.
pub(crate) fn sample_count(device: &Device, format: Format, wanted: u32) -> u32 {
    if wanted <= 1 {
        return 1;
    }
    let for_depth = device.sample_counts(device.depth_stencil_format());
    let counts = device.sample_counts(format).into_iter();
    counts.filter(|count| *count <= wanted && for_depth.contains(count)).max().unwrap_or(1)
}

pub(crate) struct Surface {
    pub texture: Texture,
    pub target: RenderTarget,
    /// What the texture was when the target was made.
    desc: TextureDesc,
    samples: u32,
    _depth: Rc<Texture>,
}

impl Surface {
    pub fn is_for(&self, desc: &TextureDesc, samples: u32) -> bool {
        (&self.desc, self.samples) == (desc, samples)
    }
}

/// Every pass clears depth and stencil, so surfaces of one size share a buffer.
#[derive(Default)]
pub(crate) struct DepthBuffers(Vec<Weak<Texture>>);

impl DepthBuffers {
    pub fn surface(&mut self, device: &Device, texture: Texture, samples: u32) -> Result<Surface> {
        let desc = texture.desc();
        let buffer = |format| TextureDesc::renderbuffer(format, desc.size).samples(samples);
        let is_gpu = !device.is_software();
        let wanted = buffer(device.depth_stencil_format()).transient(is_gpu);
        self.0.retain(|depth| depth.strong_count() > 0);
        let depth = match self.0.iter().filter_map(Weak::upgrade).find(|it| it.desc() == wanted) {
            Some(depth) => depth,
            None => {
                let depth = Rc::new(device.create_texture(&wanted)?);
                self.0.push(Rc::downgrade(&depth));
                depth
            }
        };
        let color = match samples {
            1 => Attachment::new(&texture),
            _ => {
                let format = desc.write_view.unwrap_or(desc.format);
                let desc = buffer(format).transient(is_gpu && device.has_pass_areas());
                Attachment::new(&device.create_texture(&desc)?).resolve_to(&texture)
            }
        };
        let target = RenderTargetDesc::new().color(color).depth_stencil(&*depth);
        let target = device.create_render_target(&target)?;
        Ok(Surface { texture, target, desc, samples, _depth: depth })
    }
}
