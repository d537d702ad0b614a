//! Barriers and layouts.
//!
//! A pass starts with all that it reads visible, and every texture resting. Between passes,
//! transfers run with no barrier until one touches what another has: a thousand uploads to
//! different buffers, or to different parts of an atlas, are one batch.
//!
//! A barrier waits only for the stages that can use its resources. So the vertices of a frame,
//! and their upload, need not wait for the fragments of the frame before.

use std::{mem, ops::Range};

use ash::vk::{self, PipelineStageFlags as Stages};

use super::{VulkanDriver, texture::Texture};
use crate::{
    BufferUsage,
    backend::{BufferId, TextureId, TextureRegion},
};

/// Past this many uploads, one more barrier is cheaper than searching them.
const MAX_TRACKED_REGIONS: usize = 128;

pub(super) const ANY_ACCESS: vk::AccessFlags = vk::AccessFlags::from_raw(
    vk::AccessFlags::MEMORY_READ.as_raw() | vk::AccessFlags::MEMORY_WRITE.as_raw(),
);

/// The stages that work on pixels. To wait for them is to wait for the whole of a draw.
pub(super) const PIXEL_STAGES: Stages = Stages::from_raw(
    Stages::EARLY_FRAGMENT_TESTS.as_raw()
        | Stages::FRAGMENT_SHADER.as_raw()
        | Stages::LATE_FRAGMENT_TESTS.as_raw()
        | Stages::COLOR_ATTACHMENT_OUTPUT.as_raw(),
);

/// The last stages that can use a texture, or a buffer that shaders read.
const SHADER_STAGES: Stages =
    Stages::from_raw(PIXEL_STAGES.as_raw() | Stages::COMPUTE_SHADER.as_raw());

#[derive(Default)]
pub(super) struct Hazards {
    /// Whether every barrier waits for everything, and each pass has one before it. That holds
    /// once the device has storage resources or native code, whose accesses are not followed.
    pub is_strict: bool,
    /// The stages of the passes so far that transfers have already waited for.
    pub awaited: Stages,
    /// Counts barriers, so that no buffer has to be told of one.
    batch: u64,
    /// Whether anything was recorded that the next pass must wait for.
    pub unfinished: bool,
    /// Whether a pass or native commands are being recorded, and so no barrier can be.
    pub in_pass: bool,
    /// Textures to move back before the next pass.
    displaced: Vec<TextureId>,
    /// The layouts of new textures. They count as resting, which a barrier ahead of the whole
    /// submission makes true, so one can be made in the middle of a pass.
    pub new: Vec<(TextureId, vk::ImageLayout)>,
    /// What this batch writes to textures.
    written: Vec<TextureRegion>,
    /// Layout changes for the next barrier.
    transitions: Vec<vk::ImageMemoryBarrier<'static>>,
}

/// The span of a buffer that the transfers of one batch have written, and whether any read it.
pub(super) struct BufferTransfers {
    /// The last stages that can use the buffer.
    stages: Stages,
    batch: Option<u64>,
    written: Range<usize>,
    read: bool,
}

impl BufferTransfers {
    pub fn new(usage: BufferUsage) -> Self {
        let is_geometry = (BufferUsage::VERTEX | BufferUsage::INDEX).contains(usage);
        let stages = if is_geometry { Stages::VERTEX_INPUT } else { SHADER_STAGES };
        Self { stages, batch: None, written: 0..0, read: false }
    }
}

impl Hazards {
    pub fn forget(&mut self, id: TextureId, texture: &Texture) {
        if texture.displaced {
            self.displaced.retain(|&it| it != id);
        }
        if texture.new
            && let Some(index) = self.new.iter().rposition(|&(it, _)| it == id)
        {
            self.new.swap_remove(index);
        }
    }

    /// Adds a change of layout to the next barrier.
    pub fn transition(
        &mut self,
        image: vk::Image,
        range: vk::ImageSubresourceRange,
        [from, to]: [vk::ImageLayout; 2],
    ) {
        let presents = to == vk::ImageLayout::PRESENT_SRC_KHR;
        self.transitions.push(
            vk::ImageMemoryBarrier::default()
                .image(image)
                .subresource_range(range)
                .old_layout(from)
                .new_layout(to)
                .src_access_mask(vk::AccessFlags::MEMORY_WRITE)
                .dst_access_mask(if presents { vk::AccessFlags::empty() } else { ANY_ACCESS })
                .src_queue_family_index(vk::QUEUE_FAMILY_IGNORED)
                .dst_queue_family_index(vk::QUEUE_FAMILY_IGNORED),
        );
    }

    fn move_to(&mut self, texture: &mut Texture, layout: vk::ImageLayout) {
        let from = mem::replace(&mut texture.layout, layout);
        if from != layout {
            self.transition(texture.image, texture.barrier_range(), [from, layout]);
        }
    }
}

fn overlap(one: &TextureRegion, other: &TextureRegion) -> bool {
    let along = |axis: usize| {
        one.origin[axis] < other.origin[axis] + other.size[axis]
            && other.origin[axis] < one.origin[axis] + one.size[axis]
    };
    one.image == other.image && along(0) && along(1)
}

impl VulkanDriver {
    /// Makes all earlier commands finish and be visible, to the CPU too.
    pub(super) fn full_barrier(&mut self) {
        self.barrier(self.commands, [Stages::ALL_COMMANDS; 2]);
        self.hazards.unfinished = false;
    }

    /// Has later transfers wait for earlier ones.
    pub(super) fn transfer_barrier(&mut self) {
        self.barrier(self.commands, [Stages::TRANSFER; 2]);
    }

    /// Has the stages `to` wait for the stages `from`, and makes the queued changes of layout.
    pub(super) fn barrier(&mut self, commands: vk::CommandBuffer, stages: [Stages; 2]) {
        let hazards = &mut self.hazards;
        let [from, mut to] = if hazards.is_strict { [Stages::ALL_COMMANDS; 2] } else { stages };
        let mut memory = vk::MemoryBarrier::default()
            .src_access_mask(vk::AccessFlags::MEMORY_WRITE)
            .dst_access_mask(ANY_ACCESS);
        if to == Stages::ALL_COMMANDS {
            to |= Stages::HOST;
            memory.dst_access_mask |= vk::AccessFlags::HOST_READ;
        }
        // SAFETY: `commands` is recording outside a render pass, and the images are alive.
        unsafe {
            self.gpu.device.cmd_pipeline_barrier(
                commands,
                from,
                to,
                vk::DependencyFlags::empty(),
                &[memory],
                &[],
                &hazards.transitions,
            );
        }
        hazards.transitions.clear();
        hazards.written.clear();
        hazards.batch += 1;
    }

    /// Notes that a texture is in a layout that we did not put it in.
    pub(super) fn note_layout(&mut self, id: TextureId, layout: vk::ImageLayout) {
        self.hazards.is_strict = true;
        if self.hazards.in_pass {
            self.move_ahead_of_frame(id, layout);
        } else {
            self.textures[id].layout = layout;
            self.list(id);
        }
    }

    fn list(&mut self, id: TextureId) {
        if !mem::replace(&mut self.textures[id].displaced, true) {
            self.hazards.displaced.push(id);
        }
    }

    pub(super) fn move_ahead_of_frame(&mut self, id: TextureId, from: vk::ImageLayout) {
        self.textures[id].new = true;
        self.hazards.new.push((id, from));
    }

    /// Queues the moves of `Hazards::new`.
    pub(super) fn move_new_textures(&mut self) {
        while let Some((id, from)) = self.hazards.new.pop() {
            let texture = &mut self.textures[id];
            texture.new = false;
            self.hazards.transition(
                texture.image,
                texture.barrier_range(),
                [from, texture.resting],
            );
        }
    }

    /// Finishes the transfers that were recorded, and moves every texture back.
    pub(super) fn settle(&mut self) {
        while let Some(id) = self.hazards.displaced.pop() {
            let texture = &mut self.textures[id];
            texture.displaced = false;
            let resting = texture.resting;
            self.hazards.move_to(texture, resting);
        }
        if mem::take(&mut self.hazards.unfinished) || !self.hazards.transitions.is_empty() {
            self.barrier(self.commands, [Stages::TRANSFER, Stages::ALL_COMMANDS]);
        }
    }

    /// Comes before a pass of either kind, and before native commands.
    pub(super) fn before_pass(&mut self) {
        self.hazards.unfinished |= self.hazards.is_strict;
        self.settle();
        (self.hazards.in_pass, self.hazards.awaited) = (true, Stages::empty());
    }

    /// Comes before each transfer command, with what it touches.
    pub(super) fn before_transfer(&mut self, touches: &[Touch<'_>]) {
        let (mut conflict, mut users) = (false, Stages::empty());
        for touch in touches {
            conflict |= self.prepare(touch);
            users |= match *touch {
                Touch::ReadBuffer(id) | Touch::WriteBuffer(id, _) => {
                    self.buffers[id].transfers.stages
                }
                Touch::ReadTexture(_) | Touch::WriteTexture(_) => SHADER_STAGES,
            };
        }
        if !self.hazards.transitions.is_empty() {
            (conflict, users) = (true, users | SHADER_STAGES);
        }
        if conflict || !self.hazards.awaited.contains(users) {
            self.barrier(self.commands, [users | Stages::TRANSFER, Stages::TRANSFER]);
            self.hazards.awaited |= users;
        }
        touches.iter().for_each(|touch| self.remember(touch));
        self.hazards.unfinished = true;
    }

    /// Queues the change of layout that a touch needs, and says whether it conflicts with the batch.
    fn prepare(&mut self, touch: &Touch<'_>) -> bool {
        let batch = Some(self.hazards.batch);
        match *touch {
            Touch::ReadBuffer(id) => {
                let earlier = &self.buffers[id].transfers;
                earlier.batch == batch && !earlier.written.is_empty()
            }
            Touch::WriteBuffer(id, ref bytes) => {
                let earlier = &self.buffers[id].transfers;
                let overlaps =
                    bytes.start < earlier.written.end && earlier.written.start < bytes.end;
                earlier.batch == batch && (earlier.read || overlaps)
            }
            Touch::ReadTexture(id) => {
                self.displace(id, vk::ImageLayout::TRANSFER_SRC_OPTIMAL);
                false
            }
            Touch::WriteTexture(region) => {
                self.displace(region.image.texture, vk::ImageLayout::TRANSFER_DST_OPTIMAL);
                let written = &self.hazards.written;
                written.len() >= MAX_TRACKED_REGIONS || written.iter().any(|it| overlap(it, region))
            }
        }
    }

    /// Queues a move to a transfer layout.
    pub(super) fn displace(&mut self, id: TextureId, layout: vk::ImageLayout) {
        self.hazards.move_to(&mut self.textures[id], layout);
        self.list(id);
    }

    fn remember(&mut self, touch: &Touch<'_>) {
        let (id, bytes) = match *touch {
            Touch::ReadTexture(_) => return,
            Touch::WriteTexture(region) => return self.hazards.written.push(*region),
            Touch::ReadBuffer(id) => (id, None),
            Touch::WriteBuffer(id, ref bytes) => (id, Some(bytes.clone())),
        };
        let (transfers, batch) = (&mut self.buffers[id].transfers, Some(self.hazards.batch));
        if transfers.batch != batch {
            (transfers.batch, transfers.written, transfers.read) = (batch, 0..0, false);
        }
        let written = &mut transfers.written;
        match bytes {
            None => transfers.read = true,
            Some(bytes) if written.start == written.end => *written = bytes,
            Some(bytes) => *written = written.start.min(bytes.start)..written.end.max(bytes.end),
        }
    }
}

/// One end of a transfer.
pub(super) enum Touch<'a> {
    ReadBuffer(BufferId),
    WriteBuffer(BufferId, Range<usize>),
    ReadTexture(TextureId),
    WriteTexture(&'a TextureRegion),
}
