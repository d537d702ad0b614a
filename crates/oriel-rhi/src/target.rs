//! Render targets: the textures that a pass draws to.

use std::{
    cell::{Cell, RefCell},
    fmt,
    rc::Rc,
};

use crate::{
    Device, Error, Feature, Format, FormatSupport, Result, Texture, TextureDesc, TextureKind,
    TextureUsage,
    backend::{AttachmentInfo, Subresource, TargetId, TargetInfo},
    capabilities::{Capabilities, MAX_COLOR_ATTACHMENTS},
    device::Core,
    error::{check_limit, check_range, ensure},
    pass::Use,
    resource::{Owned, handle, setters},
};

/// What a pipeline must know about its target. A pipeline works with every target and swapchain
/// whose layout equals the one it was made for, so this also serves as a cache key.
///
/// ```
/// use oriel_rhi::{Format, TargetLayout};
///
/// let layout = TargetLayout::new().color(Format::Rgba8).depth_stencil(Format::Depth16).samples(4);
/// assert_eq!(layout.color_formats(), [Format::Rgba8]);
/// assert_ne!(layout, layout.samples(1));
/// ```
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct TargetLayout {
    colors: [Format; MAX_COLOR_ATTACHMENTS],
    /// May count past the array, which is refused when the layout is used.
    color_count: u8,
    /// The format of the depth and stencil attachment.
    pub depth_stencil: Option<Format>,
    /// Samples in each pixel.
    pub samples: u32,
    /// Layers drawn at once. More than 1 is multiview.
    pub views: u32,
    /// Whether there is a shading rate map.
    pub shading_rate_map: bool,
}

impl Default for TargetLayout {
    fn default() -> Self {
        Self::new()
    }
}

impl TargetLayout {
    /// A layout with no attachments yet.
    pub fn new() -> Self {
        Self {
            colors: [Format::Rgba8; MAX_COLOR_ATTACHMENTS],
            color_count: 0,
            depth_stencil: None,
            samples: 1,
            views: 1,
            shading_rate_map: false,
        }
    }

    /// Adds a colour attachment.
    #[must_use]
    pub fn color(mut self, format: Format) -> Self {
        if let Some(next) = self.colors.get_mut(usize::from(self.color_count)) {
            *next = format;
        }
        self.color_count = self.color_count.saturating_add(1);
        self
    }

    setters! {
        /// Adds a depth and stencil attachment.
        depth_stencil: Format => Some,
        /// Sets the samples in each pixel.
        samples: u32,
        /// Sets the number of layers drawn at once.
        views: u32,
        /// Says whether there is a shading rate map.
        shading_rate_map: bool,
    }

    /// The formats of the colour attachments.
    pub fn color_formats(&self) -> &[Format] {
        &self.colors[..usize::from(self.color_count).min(MAX_COLOR_ATTACHMENTS)]
    }

    pub(crate) fn check(&self, capabilities: &Capabilities) -> Result<()> {
        let colors = self.color_formats();
        check_limit!(capabilities.limits, max_color_attachments, self.color_count);
        ensure!(
            !colors.is_empty() || self.depth_stencil.is_some(),
            invalid("it has no attachment")
        );
        ensure!(
            !colors.iter().any(|format| format.has_depth()),
            invalid("a colour attachment has a depth format")
        );
        ensure!(
            self.depth_stencil.is_none_or(Format::has_depth),
            invalid("the depth attachment has a colour format")
        );
        for &format in colors.iter().chain(&self.depth_stencil) {
            capabilities.require_format(format, FormatSupport::RENDER_TARGET)?;
            capabilities.require_samples(format, self.samples)?;
        }
        ensure!(self.views > 0, invalid("it has 0 views"));
        capabilities.require_if(self.views > 1, Feature::Multiview)?;
        check_limit!(capabilities.limits, max_views, self.views);
        capabilities.require_if(self.shading_rate_map, Feature::ShadingRateMap)
    }
}

impl fmt::Debug for TargetLayout {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter
            .debug_struct("TargetLayout")
            .field("colors", &self.color_formats())
            .field("depth_stencil", &self.depth_stencil)
            .field("samples", &self.samples)
            .field("views", &self.views)
            .field("shading_rate_map", &self.shading_rate_map)
            .finish()
    }
}

fn invalid(reason: impl Into<String>) -> Error {
    Error::InvalidTarget { reason: reason.into() }
}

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
    texture: Texture,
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
        let Some(resolve) = &self.resolve else {
            return Ok(AttachmentInfo { image, resolve: None });
        };
        let (resolved, to) = resolve.locate(core, size, layout.views)?;
        ensure!(
            desc.samples > 1 && to.samples == 1 && resolve.resolve.is_none(),
            invalid("a resolve goes from a multisample attachment to a single-sample one")
        );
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

/// Describes a [`RenderTarget`]. All attachments have one size and one sample count.
#[derive(Clone, Debug)]
pub struct RenderTargetDesc {
    colors: Vec<Attachment>,
    depth_stencil: Option<Attachment>,
    views: u32,
    shading_rate_map: Option<Texture>,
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

    /// Every image that a pass writes, resolves included.
    fn written(&self) -> impl Iterator<Item = &Attachment> {
        let drawn = self.colors.iter().chain(&self.depth_stencil);
        drawn
            .flat_map(|attachment| std::iter::once(attachment).chain(attachment.resolve.as_deref()))
    }

    fn size(&self) -> [u32; 2] {
        self.written().next().map_or([0, 0], Attachment::size)
    }

    fn layout(&self) -> TargetLayout {
        let format = |attachment: &Attachment| attachment.texture.desc().write_format();
        TargetLayout {
            depth_stencil: self.depth_stencil.as_ref().map(format),
            samples: self.written().next().map_or(1, |first| first.texture.desc().samples),
            views: self.views,
            shading_rate_map: self.shading_rate_map.is_some(),
            ..self.colors.iter().map(format).fold(TargetLayout::new(), TargetLayout::color)
        }
    }

    fn create(&self, core: &Core) -> Result<TargetId> {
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

/// The textures that a pass draws to. It keeps them alive, and follows them when they are
/// re-created.
///
/// ```
/// # use oriel_rhi::*;
/// # let device = Device::new(&DeviceDesc::new().backend(Backend::Null))?;
/// let size = [320, 240];
/// let image = device.create_texture(&TextureDesc::render_target(Format::Rgba8, size))?;
/// let buffer = |format| device.create_texture(&TextureDesc::renderbuffer(format, size).samples(4));
/// let target = device.create_render_target(
///     &RenderTargetDesc::new()
///         .color(Attachment::new(&buffer(Format::Rgba8)?).resolve_to(&image))
///         .depth_stencil(&buffer(device.depth_stencil_format())?),
/// )?;
/// assert_eq!(target.layout().samples, 4);
/// # Ok::<(), Error>(())
/// ```
pub struct RenderTarget(Rc<TargetState>);
handle!(RenderTarget);

struct TargetState {
    owned: Owned<TargetId>,
    desc: RefCell<RenderTargetDesc>,
    /// The device's epoch when the native target was last known to be current.
    current_at: Cell<u64>,
    /// Made when a pass first asks for it.
    without_depth_stencil: RefCell<Option<RenderTarget>>,
}

impl Device {
    /// Creates a render target.
    pub fn create_render_target(&self, desc: &RenderTargetDesc) -> Result<RenderTarget> {
        RenderTarget::new(&self.core, desc.clone())
    }
}

impl RenderTarget {
    pub(crate) fn new(core: &Rc<Core>, desc: RenderTargetDesc) -> Result<Self> {
        Ok(Self(Rc::new(TargetState {
            owned: Owned::new(core, desc.create(core)?),
            desc: RefCell::new(desc),
            current_at: Cell::new(core.epoch()),
            without_depth_stencil: RefCell::new(None),
        })))
    }

    /// The size of its attachments in pixels.
    pub fn size(&self) -> [u32; 2] {
        self.0.desc.borrow().size()
    }

    /// What pipelines that draw to it are made for.
    pub fn layout(&self) -> TargetLayout {
        self.0.desc.borrow().layout()
    }

    /// Replaces the attachments. Clones follow. On failure nothing changes.
    pub fn recreate(&self, desc: &RenderTargetDesc) -> Result<()> {
        let core = &self.0.owned.core;
        self.0.owned.replace(desc.create(core)?);
        self.0.current_at.set(core.epoch());
        self.0.desc.replace(desc.clone());
        self.0.without_depth_stencil.take();
        Ok(())
    }

    /// The target that has only the colour attachments of this one.
    pub(crate) fn without_depth_stencil(&self) -> Result<Self> {
        let desc = self.0.desc.borrow();
        if desc.depth_stencil.is_none() {
            return Ok(self.clone());
        }
        Ok(match &mut *self.0.without_depth_stencil.borrow_mut() {
            Some(target) => target.clone(),
            empty => {
                let desc = RenderTargetDesc { depth_stencil: None, ..desc.clone() };
                empty.insert(Self::new(&self.0.owned.core, desc)?).clone()
            }
        })
    }

    /// The native target, rebuilt first if one of its textures has been.
    pub(crate) fn current(&self, core: &Core) -> Result<TargetId> {
        let TargetState { owned, desc, current_at, .. } = &*self.0;
        owned.check_device(core, "render target")?;
        let desc = desc.borrow();
        let mut textures = desc.written().map(|it| &it.texture).chain(&desc.shading_rate_map);
        if textures.any(|texture| texture.0.owned.replaced_since(current_at.get())) {
            owned.replace(desc.create(core)?);
            current_at.set(core.epoch());
        }
        Ok(owned.id())
    }

    /// Notes that the pass just opened uses these textures.
    pub(crate) fn claim_textures(&self, core: &Core) {
        let desc = self.0.desc.borrow();
        for texture in desc.written().map(|it| &it.texture).chain(&desc.shading_rate_map) {
            texture.0.use_in_pass.set(core, Use::Attachment);
        }
    }
}
