//! Describing a render target, and checking the description.

use super::{TargetLayout, invalid};
use crate::{
    Area, Feature, PassDesc, Result, Texture, TextureDesc, TextureKind, TextureUsage, Traffic,
    backend::{AttachmentInfo, Subresource, TargetId, TargetInfo},
    device::Core,
    error::{check_range, ensure},
    resource::setters,
};

/// Checks that a map has a texel for each tile of a target.
pub(crate) fn check_shading_rate_map(core: &Core, map: &Texture, size: [u32; 2]) -> Result<()> {
    let tiles = map.check(core, TextureUsage::SHADING_RATE_MAP)?.size;
    let needed = size.map(|it| it.div_ceil(core.capabilities.limits.shading_rate_tile_size));
    ensure!(
        tiles[0] >= needed[0] && tiles[1] >= needed[1],
        invalid(format!("its shading rate map has {tiles:?} tiles, but needs {needed:?}"))
    );
    Ok(())
}

/// One level and layer of a texture, for a pass to draw to. A `&Texture` converts to its first.
#[derive(Clone, Debug)]
pub struct Attachment {
    pub(super) texture: Texture,
    level: u32,
    layer: u32,
    resolve: Option<Box<Attachment>>,
}

impl Attachment {
    /// Level 0 of the texture's first layer.
    pub fn new(texture: &Texture) -> Self {
        Self { texture: texture.clone(), level: 0, layer: 0, resolve: None }
    }

    setters! {
        /// Picks the mip level.
        level: u32,
        /// Picks the array element, cube face or 3D slice. With multiview it is the first view's.
        layer: u32,
    }

    /// Has each pass end by resolving this multisample attachment into another. Colour is
    /// averaged; depth and stencil take sample 0.
    #[must_use]
    pub fn resolve_to(mut self, resolve: impl Into<Attachment>) -> Self {
        self.resolve = Some(Box::new(resolve.into()));
        self
    }

    pub(super) fn is_resolved(&self) -> bool {
        self.resolve.is_some()
    }

    /// Whether `PassDesc::discard_transient` speaks of it.
    pub(super) fn can_be_discarded(&self) -> bool {
        self.is_resolved() || self.texture.format().has_depth()
    }

    fn size(&self) -> [u32; 2] {
        self.texture.desc().level_size(self.level)
    }

    fn locate(
        &self,
        core: &Core,
        size: [u32; 2],
        views: u32,
    ) -> Result<(Subresource, TextureDesc)> {
        let desc = self.texture.check(core, TextureUsage::RENDER_TARGET)?;
        let image = self.texture.subresource(self.level, self.layer)?;
        core.capabilities.require_if(self.level > 0, Feature::RenderToMip)?;
        ensure!(
            self.size() == size,
            invalid(format!("its attachments differ in size: {size:?} and {:?}", self.size()))
        );
        if views > 1 {
            let array = matches!(desc.kind, TextureKind::D2Array(_));
            ensure!(array, invalid("multiview draws to 2D texture arrays"));
            check_range("layers", self.layer as usize, views as usize, desc.layers(0) as usize)?;
        }
        Ok((image, desc))
    }

    fn info(&self, core: &Core, size: [u32; 2], layout: &TargetLayout) -> Result<AttachmentInfo> {
        let (image, desc) = self.locate(core, size, layout.views)?;
        ensure!(desc.samples == layout.samples, invalid("its attachments differ in sample count"));
        ensure!(
            !desc.transient || self.can_be_discarded(),
            invalid("a transient colour attachment must be resolved")
        );
        let Some(resolve) = &self.resolve else {
            return Ok(AttachmentInfo { image, resolve: None });
        };
        let (resolved, to) = resolve.locate(core, size, layout.views)?;
        ensure!(
            desc.samples > 1 && to.samples == 1 && resolve.resolve.is_none(),
            invalid("a resolve goes from a multisample attachment to a single-sample one")
        );
        ensure!(!to.transient, invalid("a resolve cannot go to a transient texture"));
        ensure!(desc.write_format() == to.write_format(), invalid("a resolve keeps the format"));
        ensure!(!desc.format.is_integer(), invalid("integer formats cannot be resolved"));
        ensure!(!to.is_1d() && !to.is_3d(), invalid("a resolve cannot go to a 1D or 3D texture"));
        core.capabilities.require_if(desc.format.has_depth(), Feature::ResolveDepthStencil)?;
        Ok(AttachmentInfo { image, resolve: Some(resolved) })
    }
}

impl From<&Texture> for Attachment {
    fn from(texture: &Texture) -> Self {
        Self::new(texture)
    }
}

/// Describes a [`RenderTarget`](crate::RenderTarget). All attachments have one size and one sample count.
#[derive(Clone, Debug)]
pub struct RenderTargetDesc {
    colors: Vec<Attachment>,
    pub(super) depth_stencil: Option<Attachment>,
    views: u32,
    pub(super) shading_rate_map: Option<Texture>,
}

impl Default for RenderTargetDesc {
    fn default() -> Self {
        Self::new()
    }
}

impl RenderTargetDesc {
    /// A target with no attachments yet.
    pub fn new() -> Self {
        Self { colors: Vec::new(), depth_stencil: None, views: 1, shading_rate_map: None }
    }

    /// Adds a colour attachment, for the next output location of the fragment shader.
    #[must_use]
    pub fn color(mut self, attachment: impl Into<Attachment>) -> Self {
        self.colors.push(attachment.into());
        self
    }

    /// Sets the depth and stencil attachment.
    #[must_use]
    pub fn depth_stencil(mut self, attachment: impl Into<Attachment>) -> Self {
        self.depth_stencil = Some(attachment.into());
        self
    }

    setters! {
        /// Has each draw go to this many layers of every attachment, with `gl_ViewIndex`.
        views: u32,
    }

    /// Shades each tile at the rate in its texel of `map`. Tiles are
    /// [`Limits::shading_rate_tile_size`](crate::Limits::shading_rate_tile_size) pixels wide, and
    /// the map covers the target.
    #[must_use]
    pub fn shading_rate_map(mut self, map: &Texture) -> Self {
        self.shading_rate_map = Some(map.clone());
        self
    }

    /// The attachments that draws go to.
    pub(super) fn drawn(&self) -> impl Iterator<Item = &Attachment> {
        self.colors.iter().chain(&self.depth_stencil)
    }

    /// What a pass moves, on a backend that does all that the description allows.
    pub(super) fn traffic(&self, pass: &PassDesc) -> Traffic {
        let pixels = pass.area.unwrap_or(Area::whole(self.size())).pixels() * u64::from(self.views);
        let mut traffic = Traffic::default();
        for attachment in self.drawn() {
            let desc = attachment.texture.desc();
            let (is_cleared, loaded, stored) = if desc.format.has_depth() {
                (pass.depth_stencil.is_some(), &mut traffic.depth_loaded, &mut traffic.depth_stored)
            } else {
                (pass.color.is_some(), &mut traffic.color_loaded, &mut traffic.color_stored)
            };
            let plane = pixels * desc.format.block_bytes() as u64;
            if !(desc.transient || is_cleared || pass.overwrite) {
                *loaded += plane * u64::from(desc.samples);
            }
            if !(desc.transient || pass.discard_transient && attachment.can_be_discarded()) {
                *stored += plane * u64::from(desc.samples);
            }
            if attachment.is_resolved() {
                *stored += plane;
            }
        }
        traffic
    }

    /// Every image that a pass writes, resolves included.
    pub(super) fn written(&self) -> impl Iterator<Item = &Attachment> {
        self.drawn()
            .flat_map(|attachment| std::iter::once(attachment).chain(attachment.resolve.as_deref()))
    }

    pub(super) fn size(&self) -> [u32; 2] {
        self.written().next().map_or([0, 0], Attachment::size)
    }

    pub(super) fn layout(&self) -> TargetLayout {
        let format = |attachment: &Attachment| attachment.texture.desc().write_format();
        let mut layout =
            self.colors.iter().map(format).fold(TargetLayout::new(), TargetLayout::color);
        layout.depth_stencil = self.depth_stencil.as_ref().map(format);
        let samples = self.written().next().map_or(1, |first| first.texture.desc().samples);
        layout.samples(samples).views(self.views).shading_rate_map(self.shading_rate_map.is_some())
    }

    pub(super) fn create(&self, core: &Core) -> Result<TargetId> {
        let (size, layout) = (self.size(), self.layout());
        for attachment in self.written() {
            attachment.texture.check(core, TextureUsage::RENDER_TARGET)?;
        }
        layout.check(&core.capabilities)?;
        let info = |attachment: &Attachment| attachment.info(core, size, &layout);
        let info = TargetInfo {
            layout,
            size,
            colors: self.colors.iter().map(info).collect::<Result<_>>()?,
            depth_stencil: self.depth_stencil.as_ref().map(info).transpose()?,
            shading_rate_map: self.shading_rate_map.as_ref().map(|map| map.0.owned.id()),
        };
        for (index, one) in self.written().enumerate() {
            // Slices of one 3D level cannot change state apart from each other.
            let overlaps = |other: &Attachment| {
                (&one.texture, one.level) == (&other.texture, other.level)
                    && (one.texture.desc().is_3d() || one.layer.abs_diff(other.layer) < self.views)
            };
            ensure!(!self.written().take(index).any(overlaps), invalid("it has one image twice"));
        }
        if let Some(map) = &self.shading_rate_map {
            check_shading_rate_map(core, map, size)?;
            ensure!(
                self.written().all(|attachment| attachment.texture != *map),
                invalid("it draws to its own shading rate map")
            );
        }
        core.call(|driver| driver.create_target(&info))
    }
}
