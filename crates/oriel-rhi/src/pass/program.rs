//! The pipeline, bindings and push constants of either kind of pass.

use crate::{
    BindingSet, Error, Result,
    backend::{BindingsId, PipelineId},
    binding::InterfaceId,
    capabilities::{MAX_PUSH_CONSTANT_SIZE, MAX_UNIFORM_BUFFERS},
    device::Core,
    error::ensure,
    pipeline::Program,
};

bitflags::bitflags! {
    /// What stands between the pass and its next draw. One test covers it all.
    #[derive(Clone, Copy, PartialEq, Eq)]
    pub(super) struct Pending: u8 {
        const PIPELINE = 1;
        /// The backend does not have the set, though we may.
        const BINDINGS = 1 << 1;
        const PUSH_CONSTANTS = 1 << 2;
        const VERTEX_BUFFERS = 1 << 3;
        /// The backend has the set, but not its one dynamic offset.
        const OFFSET = 1 << 4;
    }
}

pub(super) struct BoundProgram {
    pub pending: Pending,
    /// Ids are not reused while a frame is recorded, so they tell what is redundant.
    pipeline: Option<PipelineId>,
    interface: InterfaceId,
    push_constant_size: usize,
    bindings: Option<BindingsId>,
    offsets: [usize; MAX_UNIFORM_BUFFERS],
    offset_count: usize,
}

impl BoundProgram {
    const UNSENT: Pending = Pending::BINDINGS.union(Pending::OFFSET);

    pub fn new() -> Self {
        Self {
            pending: Pending::PIPELINE,
            pipeline: None,
            interface: InterfaceId::NONE,
            push_constant_size: 0,
            bindings: None,
            offsets: [0; MAX_UNIFORM_BUFFERS],
            offset_count: 0,
        }
    }

    #[inline]
    pub fn has_pipeline(&self, id: PipelineId) -> bool {
        self.pipeline == Some(id)
    }

    pub fn set_pipeline(&mut self, core: &Core, id: PipelineId, program: &Program) {
        core.driver().set_pipeline(id);
        core.advance_bind_stamp();
        if program.interface != self.interface {
            self.bindings = None;
        }
        self.pipeline = Some(id);
        self.interface = program.interface;
        self.push_constant_size = program.push_constant_size;
        self.pending = Pending::empty();
        self.pending.set(Pending::BINDINGS, !program.layout.entries().is_empty());
        self.pending.set(Pending::PUSH_CONSTANTS, program.push_constant_size > 0);
    }

    #[inline(always)]
    pub fn set_bindings(
        &mut self,
        core: &Core,
        set: &BindingSet,
        offsets: &[usize],
        in_render_pass: bool,
    ) -> Result<()> {
        if let &[offset] = offsets
            && set.is_bound_and_takes(core, offset)
        {
            if std::mem::replace(&mut self.offsets[0], offset) != offset {
                self.pending.insert(Pending::OFFSET);
            }
            return Ok(());
        }
        let id = set.prepare(core, self.interface, offsets, in_render_pass)?;
        set.note_bound(core);
        let mut changed = self.bindings != Some(id) || self.pending.intersects(Self::UNSENT);
        for (kept, &offset) in self.offsets.iter_mut().zip(offsets) {
            changed |= std::mem::replace(kept, offset) != offset;
        }
        if changed {
            self.bindings = Some(id);
            self.offset_count = offsets.len();
            self.pending.remove(Self::UNSENT);
            core.driver().set_bindings(id, offsets);
        }
        Ok(())
    }

    /// The set and its new offset, if that is all that is pending. The caller hands them to the
    /// backend with its draw, which saves a call.
    #[inline(always)]
    pub fn take_offset(&mut self) -> Option<(BindingsId, usize)> {
        if self.pending.bits() != Pending::OFFSET.bits() {
            return None;
        }
        self.pending = Pending::empty();
        Some((self.bindings.unwrap_or_default(), self.offsets[0]))
    }

    pub fn set_push_constants(&mut self, core: &Core, data: &[u8]) -> Result<()> {
        ensure!(self.pipeline.is_some(), Error::PipelineNotSet);
        // A Rust struct may be padded to its alignment, where the block ends at its last member.
        let (expected, given) = (self.push_constant_size, data.len());
        ensure!(
            (expected..=expected.next_multiple_of(16)).contains(&given),
            Error::DataSize { what: "push constants", expected, given }
        );
        if expected > 0 {
            let mut padded = [0; MAX_PUSH_CONSTANT_SIZE];
            padded[..expected].copy_from_slice(&data[..expected]);
            core.driver().set_push_constants(&padded[..expected.next_multiple_of(4)]);
        }
        self.pending.remove(Pending::PUSH_CONSTANTS);
        Ok(())
    }

    /// Checks that a draw or dispatch has its shaders' inputs, and rebinds a set that was kept.
    pub fn settle(&mut self, core: &Core) -> Result<()> {
        ensure!(!self.pending.contains(Pending::PIPELINE), Error::PipelineNotSet);
        if self.pending.intersects(Self::UNSENT) {
            let Some(id) = self.bindings else { return Err(Error::BindingsNotSet) };
            core.driver().set_bindings(id, &self.offsets[..self.offset_count]);
            self.pending.remove(Self::UNSENT);
        }
        ensure!(!self.pending.contains(Pending::PUSH_CONSTANTS), Error::PushConstantsNotSet);
        Ok(())
    }
}
