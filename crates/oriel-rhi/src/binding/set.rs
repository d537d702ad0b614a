//! Building a binding set, and keeping it current.

use std::{
    cell::{Cell, RefCell},
    ops::Range,
    rc::Rc,
};

use super::{Binding, BindingLayout, InterfaceId, Resource};
use crate::{
    AddressMode, Buffer, BufferUsage, Device, Error, Feature, FormatSupport, Result, Sampler,
    Texture, TextureKind, TextureUsage,
    backend::{BindingsId, BindingsInfo, BoundElement, BoundResource, BufferSlice},
    capabilities::MAX_UNIFORM_BUFFERS,
    device::Core,
    error::{check_aligned, check_limit, check_range, ensure, unlikely},
    pass::{Use, UseInPass},
    resource::{Owned, handle},
};

/// The resources that a pipeline's shaders read and write. It keeps them alive, and follows them
/// when they are re-created.
///
/// ```
/// # use oriel_rhi::*;
/// # let device = Device::new(&DeviceDesc::new().backend(Backend::Null))?;
/// let uniforms = device.create_buffer(&BufferDesc::uniform(100 * 256))?;
/// let texture = device.create_texture(&TextureDesc::new(Format::Rgba8, [64, 64]))?;
/// let sampler = device.create_sampler(&SamplerDesc::linear())?;
/// let set = device.create_binding_set(&[
///     Binding::dynamic_uniform(0, &uniforms, 64),
///     Binding::sampled_texture(1, &texture, &sampler),
/// ])?;
/// assert_eq!(set.layout().entries()[1].kind, BindingKind::SampledTexture);
/// # Ok::<(), Error>(())
/// ```
pub struct BindingSet(Rc<SetState>);
handle!(BindingSet);

struct SetState {
    owned: Owned<BindingsId>,
    /// The three things that a bind depends on, as they were when last found good.
    current_at: Cell<u64>,
    accepted_by: Cell<Option<InterfaceId>>,
    /// Passes up to this one need no claim. That is all of them, if no pass can write its resources.
    claimed_in_pass: Cell<u64>,
    /// The device's bind stamp when the set was last bound.
    bound_at: Cell<u64>,
    dynamic_count: Cell<usize>,
    /// The largest offset that each dynamic uniform buffer can take.
    max_offsets: [Cell<u32>; MAX_UNIFORM_BUFFERS],
    contents: RefCell<Contents>,
}

#[derive(Clone)]
struct Contents {
    layout: BindingLayout,
    /// In the layout's order.
    bindings: Vec<Binding>,
}

impl Contents {
    fn new(bindings: &[Binding]) -> Self {
        let mut bindings = bindings.to_vec();
        bindings.sort_unstable_by_key(|binding| binding.number);
        Self { layout: BindingLayout::new(bindings.iter().map(Binding::layout_entry)), bindings }
    }

    fn create(&self, core: &Core) -> Result<BindingsId> {
        self.layout.check(&core.capabilities)?;
        let mut elements = Vec::with_capacity(self.bindings.len());
        for binding in &self.bindings {
            let mut element = 0;
            resolve(core, binding, |resource| {
                elements.push(BoundElement { binding: binding.number, element, resource });
                element += 1;
            })?;
        }
        let mut stored = self.uses().filter(|(_, how)| *how == Use::Storage);
        let sampled =
            |it| self.uses().any(|(other, how)| how == Use::Read && std::ptr::eq(it, other));
        ensure!(
            !stored.any(|(resource, _)| sampled(resource)),
            Error::UsageConflict { reason: "a set has one texture both sampled and as storage" }
        );
        let info = BindingsInfo { layout: &self.layout, elements: &elements };
        core.call(|driver| driver.create_bindings(&info))
    }

    /// Whether a pass can use one of its resources in a second way.
    fn can_conflict(&self) -> bool {
        let other_uses =
            TextureUsage::RENDER_TARGET | TextureUsage::STORAGE | TextureUsage::SHADING_RATE_MAP;
        self.bindings.iter().any(|Binding { resource, .. }| {
            matches!(resource, Resource::StorageBuffer { .. })
                || resource.textures().any(|it| it.desc().usage.intersects(other_uses))
        })
    }

    /// The resources that something else in a pass could be writing, or reading as we write.
    fn uses(&self) -> impl Iterator<Item = (&UseInPass, Use)> {
        self.bindings.iter().flat_map(|Binding { resource, .. }| {
            let (buffer, how) = match resource {
                Resource::StorageBuffer { buffer, .. } => {
                    (Some(&buffer.0.use_in_pass), Use::Storage)
                }
                Resource::StorageImage { .. } => (None, Use::Storage),
                _ => (None, Use::Read),
            };
            let textures = resource.textures().map(|texture| &texture.0.use_in_pass);
            textures.chain(buffer).map(move |resource| (resource, how))
        })
    }
}

/// Checks one binding, and gives each of its elements as the backend takes it.
fn resolve(core: &Core, binding: &Binding, mut give: impl FnMut(BoundResource)) -> Result<()> {
    let limits = &core.capabilities.limits;
    let slice = |buffer: &Buffer, range: &Option<Range<usize>>, usage, alignment| {
        buffer.check(core, usage)?;
        let range = range.clone().unwrap_or(0..buffer.size());
        let reason = "its range is empty";
        ensure!(!range.is_empty(), Error::InvalidBinding { binding: binding.number, reason });
        check_range("buffer bytes", range.start, range.len(), buffer.size())?;
        check_aligned("a binding's offset", range.start, alignment)?;
        Ok::<(BufferSlice, usize), Error>((buffer.at(range.start), range.len()))
    };
    match &binding.resource {
        Resource::UniformBuffer { buffer, range, dynamic_offset } => {
            let (slice, size) =
                slice(buffer, range, BufferUsage::UNIFORM, limits.uniform_alignment)?;
            check_limit!(limits, max_uniform_range, size);
            give(BoundResource::UniformBuffer { slice, size, dynamic_offset: *dynamic_offset });
        }
        Resource::StorageBuffer { buffer, range } => {
            let (slice, size) =
                slice(buffer, range, BufferUsage::STORAGE, limits.storage_alignment)?;
            check_limit!(limits, max_storage_range, size);
            check_aligned("a storage binding's size", size, 4)?;
            give(BoundResource::StorageBuffer { slice, size });
        }
        Resource::SampledTextures(elements) => {
            for (texture, sampler) in elements {
                check_pair(core, binding.number, texture, sampler)?;
                give(BoundResource::SampledTexture(texture.0.owned.id(), sampler.0.owned.id()));
            }
        }
        Resource::Textures(elements) => {
            for texture in elements {
                texture.check(core, TextureUsage::SAMPLED)?;
                give(BoundResource::Texture(texture.0.owned.id()));
            }
        }
        Resource::Sampler(sampler) => {
            sampler.0.owned.check_device(core, "sampler")?;
            give(BoundResource::Sampler(sampler.0.owned.id()));
        }
        Resource::StorageImage { texture, level } => {
            texture.check(core, TextureUsage::STORAGE)?;
            let texture = texture.subresource(*level, 0)?.texture;
            give(BoundResource::StorageImage { texture, level: *level });
        }
    }
    Ok(())
}

fn check_pair(core: &Core, binding: u32, texture: &Texture, sampler: &Sampler) -> Result<()> {
    let invalid = |reason| Error::InvalidBinding { binding, reason };
    let texture = texture.check(core, TextureUsage::SAMPLED)?;
    sampler.0.owned.check_device(core, "sampler")?;
    let sampler = sampler.desc();
    if sampler.compare.is_some() {
        ensure!(texture.format.has_depth(), invalid("a shadow sampler needs a depth texture"));
    } else if sampler.filters_linearly() {
        core.capabilities.require_format(texture.read_format(), FormatSupport::FILTERED)?;
    }
    // It has no meaning there, and Mesa's software drivers can crash on it.
    ensure!(
        sampler.anisotropy == 1 || !texture.is_1d(),
        invalid("a 1D texture cannot be filtered anisotropically")
    );
    let repeats = sampler.address_modes[..2] != [AddressMode::ClampToEdge; 2];
    ensure!(
        !(repeats && matches!(texture.kind, TextureKind::External | TextureKind::Rectangle)),
        invalid("external and rectangle textures can only be clamped to the edge")
    );
    core.capabilities.require_if(repeats && !texture.is_power_of_two(), Feature::NpotTextureRepeat)
}

impl Device {
    /// Creates a binding set from bindings in any order.
    pub fn create_binding_set(&self, bindings: &[Binding]) -> Result<BindingSet> {
        let contents = Contents::new(bindings);
        let state = SetState {
            owned: Owned::new(&self.core, contents.create(&self.core)?),
            current_at: Cell::new(0),
            accepted_by: Cell::new(None),
            claimed_in_pass: Cell::new(0),
            bound_at: Cell::new(0),
            dynamic_count: Cell::new(0),
            max_offsets: Default::default(),
            contents: RefCell::new(contents),
        };
        state.note_built();
        Ok(BindingSet(Rc::new(state)))
    }
}

impl SetState {
    fn note_built(&self) {
        self.current_at.set(self.owned.core.epoch());
        self.accepted_by.set(None);
        self.bound_at.set(0);
        self.claimed_in_pass.set(if self.contents.borrow().can_conflict() { 0 } else { u64::MAX });
        self.dynamic_count.set(0);
        for Binding { resource, .. } in &self.contents.borrow().bindings {
            if let Resource::UniformBuffer { buffer, range: Some(range), dynamic_offset: true } =
                resource
            {
                let index = self.dynamic_count.replace(self.dynamic_count.get() + 1);
                self.max_offsets[index].set((buffer.size() - range.end) as u32);
            }
        }
    }

    fn recheck(&self, core: &Core, interface: InterfaceId) -> Result<()> {
        ensure!(interface != InterfaceId::NONE, Error::PipelineNotSet);
        let contents = self.contents.borrow();
        let built_at = self.current_at.get();
        if built_at != core.epoch() {
            if contents.bindings.iter().any(|binding| binding.resource.replaced_since(built_at)) {
                self.owned.replace(contents.create(core)?);
                self.note_built();
            }
            self.current_at.set(core.epoch());
        }
        if self.accepted_by.get() != Some(interface) {
            core.interfaces.borrow().get(interface).accept(&contents.layout, &contents.bindings)?;
            self.accepted_by.set(Some(interface));
        }
        Ok(())
    }

    fn claim(&self, core: &Core) -> Result<()> {
        let contents = self.contents.borrow();
        contents.uses().try_for_each(|(resource, how)| resource.check(core, how))?;
        contents.uses().for_each(|(resource, how)| resource.set(core, how));
        self.claimed_in_pass.set(core.pass_number());
        Ok(())
    }

    #[inline]
    fn needs_claim(&self, core: &Core, in_render_pass: bool) -> bool {
        in_render_pass && self.claimed_in_pass.get() < core.pass_number()
    }

    #[inline]
    fn takes(&self, core: &Core, offsets: &[usize]) -> bool {
        let misaligned = core.capabilities.limits.uniform_alignment - 1;
        offsets.len() == self.dynamic_count.get()
            && (offsets.iter().zip(&self.max_offsets))
                .all(|(&offset, max)| offset <= max.get() as usize && offset & misaligned == 0)
    }

    #[cold]
    fn explain_offsets(&self, core: &Core, offsets: &[usize]) -> Result<()> {
        let (expected, given) = (self.dynamic_count.get(), offsets.len());
        ensure!(given == expected, Error::DynamicOffsetCount { expected, given });
        let contents = self.contents.borrow();
        let resources = contents.bindings.iter().map(|binding| &binding.resource);
        let dynamic = resources
            .filter(|it| matches!(it, Resource::UniformBuffer { dynamic_offset: true, .. }));
        for ((buffer, range), &offset) in dynamic.filter_map(Resource::buffer).zip(offsets) {
            check_aligned("a dynamic offset", offset, core.capabilities.limits.uniform_alignment)?;
            check_range("uniform buffer bytes", offset, range.len(), buffer.size())?;
        }
        Ok(())
    }

    /// Brings the set up to date for a bind, or says what is wrong with that.
    fn prepare(
        &self,
        core: &Core,
        interface: InterfaceId,
        offsets: &[usize],
        in_render_pass: bool,
    ) -> Result<()> {
        self.owned.check_device(core, "binding set")?;
        self.recheck(core, interface)?;
        if !self.takes(core, offsets) {
            self.explain_offsets(core, offsets)?;
        }
        if self.needs_claim(core, in_render_pass) { self.claim(core) } else { Ok(()) }
    }
}

impl BindingSet {
    /// The numbers, kinds, counts and stages of its bindings.
    pub fn layout(&self) -> BindingLayout {
        self.0.contents.borrow().layout.clone()
    }

    /// Replaces the bindings. Clones follow, while commands already recorded keep the old ones.
    /// On failure nothing changes.
    pub fn recreate(&self, bindings: &[Binding]) -> Result<()> {
        let contents = Contents::new(bindings);
        self.0.owned.replace(contents.create(&self.0.owned.core)?);
        self.0.contents.replace(contents);
        self.0.note_built();
        Ok(())
    }

    /// Whether it is the set that is bound, needs no new check, and can take this one offset.
    #[inline(always)]
    pub(crate) fn is_bound_and_takes(&self, core: &Core, offset: usize) -> bool {
        self.0.bound_at.get() == core.bind_stamp() && self.0.takes(core, &[offset])
    }

    #[inline(always)]
    pub(crate) fn note_bound(&self, core: &Core) {
        core.advance_bind_stamp();
        self.0.bound_at.set(core.bind_stamp());
    }

    /// Checks the set for a bind, and gives the native one. When nothing has changed since the
    /// last bind, this is a handful of comparisons.
    #[inline(always)]
    pub(crate) fn prepare(
        &self,
        core: &Core,
        interface: InterfaceId,
        offsets: &[usize],
        in_render_pass: bool,
    ) -> Result<BindingsId> {
        let state = &*self.0;
        let ready = std::ptr::eq(&*state.owned.core, core)
            && state.accepted_by.get() == Some(interface)
            && state.current_at.get() == core.epoch()
            && state.takes(core, offsets)
            && !state.needs_claim(core, in_render_pass);
        if !ready {
            unlikely();
            state.prepare(core, interface, offsets, in_render_pass)?;
        }
        Ok(state.owned.id())
    }
}
