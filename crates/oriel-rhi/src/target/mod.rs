//! Render targets: the textures that a pass draws to.

mod desc;
mod layout;

use std::{
    cell::{Cell, RefCell},
    rc::Rc,
};

pub(crate) use self::desc::check_shading_rate_map;
pub use self::{
    desc::{Attachment, RenderTargetDesc},
    layout::TargetLayout,
};
use crate::{
    Device, Error, PassDesc, Result, Traffic,
    backend::TargetId,
    device::Core,
    pass::Use,
    resource::{Owned, handle},
};

fn invalid(reason: impl Into<String>) -> Error {
    Error::InvalidTarget { reason: reason.into() }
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
                let mut desc = desc.clone();
                desc.depth_stencil = None;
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

    pub(crate) fn resolves(&self) -> bool {
        self.0.desc.borrow().drawn().any(Attachment::is_resolved)
    }

    /// Whether it has attachments that a pass can discard, and all of those are transient.
    pub(crate) fn is_transient(&self) -> bool {
        let desc = self.0.desc.borrow();
        let mut discardable = desc.drawn().filter(|it| it.can_be_discarded()).peekable();
        discardable.peek().is_some() && discardable.all(|it| it.texture.desc().transient)
    }

    pub(crate) fn traffic(&self, pass: &PassDesc) -> Traffic {
        self.0.desc.borrow().traffic(pass)
    }

    /// Notes that the pass just opened uses these textures.
    pub(crate) fn claim_textures(&self, core: &Core) {
        let desc = self.0.desc.borrow();
        for texture in desc.written().map(|it| &it.texture).chain(&desc.shading_rate_map) {
            texture.0.use_in_pass.set(core, Use::Attachment);
        }
    }
}
