//! Command buffers, submissions and their timing.

use std::{mem, ops::Range, rc::Rc, time::Duration};

use ash::vk::{self, Handle};

use super::{
    Named, VulkanDriver, arena::Arena, device::Gpu, resource::c_string, sync::PIXEL_STAGES,
};
use crate::{
    Error, Result,
    backend::{Frames, Marker, Presented, SwapchainId, TextureId, Wait},
    capabilities::MAX_FRAMES_IN_FLIGHT,
};

/// Two are read. After a multiview pass has ended, lavapipe 25.0 still writes one for each view.
const QUERIES_IN_SLOT: u32 = 1 + u32::BITS;

#[derive(Default)]
pub(super) struct Submissions {
    slots: [Slot; MAX_FRAMES_IN_FLIGHT],
    /// [`QUERIES_IN_SLOT`] for each slot, or null.
    timestamps: vk::QueryPool,
    /// The latest time that is known, and the number of its submission.
    gpu_time: Option<(u64, Duration)>,
    count: u64,
    /// What the next submission waits for, and at which stages.
    waits: (Vec<vk::Semaphore>, Vec<vk::PipelineStageFlags>),
    pub signals: Vec<vk::Semaphore>,
    pub present_waits: Vec<vk::Semaphore>,
    /// The images that were acquired and have not been used, each with the layout that it is in.
    untouched: Vec<(TextureId, vk::ImageLayout)>,
    /// Whether the frame has recorded a pass.
    pub has_passes: bool,
    /// Semaphores that an acquire signals: those that the next submission waits for, and those
    /// that are free.
    acquiring: Vec<vk::Semaphore>,
    spare_semaphores: Vec<vk::Semaphore>,
}

#[derive(Default)]
struct Recorder {
    /// The pool's host memory on lavapipe. The driver keeps a pointer to it.
    arena: Option<Rc<Arena>>,
    pool: vk::CommandPool,
    /// For what must run before the frame's own commands, though it is known only after them.
    setup: vk::CommandBuffer,
    commands: vk::CommandBuffer,
    /// For what follows the first use of the backbuffer, if passes came before that.
    late: vk::CommandBuffer,
}

#[derive(Default)]
struct Slot {
    recorder: Recorder,
    fence: vk::Fence,
    /// The number of the submission whose fence has not been seen yet.
    pending: Option<u64>,
    acquire_semaphores: Vec<vk::Semaphore>,
}

impl Submissions {
    /// After a failure, `destroy` frees what was made.
    pub fn create(&mut self, gpu: &Gpu, timestamps: bool, is_software: bool) -> Result<()> {
        let device = &gpu.device;
        let pool = vk::CommandPoolCreateInfo::default()
            .flags(vk::CommandPoolCreateFlags::TRANSIENT)
            .queue_family_index(gpu.family);
        let queries = vk::QueryPoolCreateInfo::default()
            .query_type(vk::QueryType::TIMESTAMP)
            .query_count(QUERIES_IN_SLOT * MAX_FRAMES_IN_FLIGHT as u32);
        // SAFETY: the descriptions are valid for any device.
        unsafe {
            for slot in &mut self.slots {
                let recorder = &mut slot.recorder;
                recorder.arena = (is_software && gpu.is_lavapipe()).then(Rc::default);
                let host = recorder.arena.as_deref().map(Arena::callbacks);
                let created = device.create_command_pool(&pool, host.as_ref());
                recorder.pool = created.named("vkCreateCommandPool")?;
                let info = vk::CommandBufferAllocateInfo::default()
                    .command_pool(recorder.pool)
                    .command_buffer_count(3);
                let buffers =
                    device.allocate_command_buffers(&info).named("vkAllocateCommandBuffers")?;
                [recorder.setup, recorder.commands, recorder.late] =
                    [0, 1, 2].map(|it| buffers[it]);
                slot.fence =
                    device.create_fence(&Default::default(), None).named("vkCreateFence")?;
            }
            if timestamps {
                self.timestamps =
                    device.create_query_pool(&queries, None).named("vkCreateQueryPool")?;
            }
        }
        Ok(())
    }

    pub fn destroy(&mut self, gpu: &Gpu) {
        let device = &gpu.device;
        // SAFETY: the queues are idle, and each handle is ours or null.
        unsafe {
            for slot in &mut self.slots {
                let host = slot.recorder.arena.as_deref().map(Arena::callbacks);
                device.destroy_command_pool(slot.recorder.pool, host.as_ref());
                device.destroy_fence(slot.fence, None);
                self.spare_semaphores.append(&mut slot.acquire_semaphores);
            }
            for semaphore in self.spare_semaphores.drain(..).chain(self.acquiring.drain(..)) {
                device.destroy_semaphore(semaphore, None);
            }
            device.destroy_query_pool(self.timestamps, None);
        }
    }

    pub fn wait_for(&mut self, semaphore: vk::Semaphore, stages: vk::PipelineStageFlags) {
        self.waits.0.push(semaphore);
        self.waits.1.push(stages);
    }

    /// A semaphore for an acquire, which stays spare until `acquired` is called.
    pub fn spare_semaphore(&mut self, gpu: &Gpu) -> Result<vk::Semaphore> {
        if self.spare_semaphores.is_empty() {
            self.spare_semaphores.push(gpu.create_semaphore()?);
        }
        Ok(self.spare_semaphores[self.spare_semaphores.len() - 1])
    }

    /// Has the next submission wait for the spare semaphore, which says that the image is free.
    pub fn acquired(&mut self, image: TextureId, layout: vk::ImageLayout) {
        self.acquiring.extend(self.spare_semaphores.pop());
        self.untouched.push((image, layout));
    }

    pub fn forget(&mut self, texture: TextureId) {
        self.untouched.retain(|&(image, _)| image != texture);
    }

    fn read_gpu_time(&mut self, gpu: &Gpu, slot: usize, submission: u64) {
        if self.timestamps.is_null() || self.gpu_time.is_some_and(|(known, _)| known > submission) {
            return;
        }
        let (mut ticks, flags) = ([0u64; 2], vk::QueryResultFlags::TYPE_64);
        let first = QUERIES_IN_SLOT * slot as u32;
        // SAFETY: the finished submission wrote both queries.
        let read =
            unsafe { gpu.device.get_query_pool_results(self.timestamps, first, &mut ticks, flags) };
        if read.is_ok() {
            let ticks = ticks[1].wrapping_sub(ticks[0]) & u64::MAX >> (64 - gpu.timestamp_bits);
            let nanoseconds = ticks as f64 * f64::from(gpu.properties.limits.timestamp_period);
            self.gpu_time = Some((submission, Duration::from_nanos(nanoseconds as u64)));
        }
    }
}

impl VulkanDriver {
    fn begin_commands(&self, commands: vk::CommandBuffer) -> Result<()> {
        let once = vk::CommandBufferBeginInfo::default()
            .flags(vk::CommandBufferUsageFlags::ONE_TIME_SUBMIT);
        // SAFETY: its pool was reset when the frame began.
        unsafe { self.gpu.device.begin_command_buffer(commands, &once) }
            .named("vkBeginCommandBuffer")
    }

    fn end_commands(&self, commands: vk::CommandBuffer) -> Result<()> {
        // SAFETY: it is recording, outside a pass.
        unsafe { self.gpu.device.end_command_buffer(commands) }.named("vkEndCommandBuffer")
    }

    pub(super) fn untouched_backbuffer(&self, among: &[TextureId]) -> Option<TextureId> {
        self.submissions.untouched.iter().map(|&(image, _)| image).find(|it| among.contains(it))
    }

    /// Moves an acquired image to its resting layout, at its first use. Earlier passes go into a
    /// batch of their own, which does not wait for the display.
    pub(super) fn before_using(&mut self, texture: TextureId) {
        let all = &mut self.submissions;
        let Some(index) = all.untouched.iter().position(|it| it.0 == texture) else { return };
        let (_, layout) = all.untouched.swap_remove(index);
        self.settle();
        let late = self.submissions.slots[self.slot].recorder.late;
        if self.submissions.has_passes && self.commands != late {
            match self.begin_commands(late) {
                Ok(()) => self.commands = late,
                Err(error) => self.failure = Some(error),
            }
        }
        let texture = &self.textures[texture];
        self.hazards.transition(texture.image, texture.barrier_range(), [layout, texture.resting]);
        // The acquire's semaphore is waited for at this stage.
        self.barrier(self.commands, [vk::PipelineStageFlags::COLOR_ATTACHMENT_OUTPUT; 2]);
    }

    /// Gives the next frame the last one's memory if the GPU is done with it. That is still in the
    /// processor's cache, and the other slot may then never need any.
    fn take_over_last_slot(&mut self, next: usize) {
        if let Ok([last, next]) = self.submissions.slots.get_disjoint_mut([self.slot, next])
            && last.pending.is_none()
        {
            mem::swap(&mut last.recorder, &mut next.recorder);
            self.uploads.finished(self.slot);
        }
    }

    /// Says whether there was anything to record.
    fn record_setup(&mut self, setup: vk::CommandBuffer) -> Result<bool> {
        if self.fills.is_empty() && self.hazards.new.is_empty() {
            return Ok(false);
        }
        self.begin_commands(setup)?;
        self.record_fills(setup);
        self.move_new_textures();
        self.barrier(
            setup,
            [vk::PipelineStageFlags::TRANSFER, vk::PipelineStageFlags::ALL_COMMANDS],
        );
        self.end_commands(setup).map(|()| true)
    }

    fn submit_and_present(&mut self, present: Option<SwapchainId>) -> Result<Presented> {
        let image = present.map(|id| self.swapchains[id].acquired());
        image.iter().for_each(|image| self.before_using(image.texture));
        self.failure.take().map_or(Ok(()), Err)?;
        self.settle();
        if let Some(image) = image {
            let texture = &self.textures[image.texture];
            let layouts = [texture.resting, vk::ImageLayout::PRESENT_SRC_KHR];
            self.hazards.transition(texture.image, texture.barrier_range(), layouts);
            self.barrier(
                self.commands,
                [PIXEL_STAGES, vk::PipelineStageFlags::COLOR_ATTACHMENT_OUTPUT],
            );
        }
        self.write_timestamp(1, vk::PipelineStageFlags::BOTTOM_OF_PIPE);
        let Recorder { setup, commands, late, .. } = self.submissions.slots[self.slot].recorder;
        let is_split = mem::take(&mut self.commands) == late;
        let buffers = &[setup, commands, late][..if is_split { 3 } else { 2 }];
        buffers[1..].iter().try_for_each(|&buffer| self.end_commands(buffer))?;
        let buffers = &buffers[usize::from(!self.record_setup(setup)?)..];

        let all = &mut self.submissions;
        all.signals.extend(image.map(|image| image.drawn));
        let early_waits = if is_split { all.waits.0.len() } else { 0 };
        for &semaphore in &all.acquiring {
            all.waits.0.push(semaphore);
            all.waits.1.push(vk::PipelineStageFlags::COLOR_ATTACHMENT_OUTPUT);
        }
        let batch = |buffers, waits: Range<usize>| {
            vk::SubmitInfo::default()
                .command_buffers(buffers)
                .wait_semaphores(&all.waits.0[waits.clone()])
                .wait_dst_stage_mask(&all.waits.1[waits])
        };
        let (early, last) = buffers.split_at(if is_split { buffers.len() - 1 } else { 0 });
        let batches = [
            batch(early, 0..early_waits),
            batch(last, early_waits..all.waits.0.len()).signal_semaphores(&all.signals),
        ];
        let (batches, slot) = (&batches[usize::from(!is_split)..], &mut all.slots[self.slot]);
        // SAFETY: the buffers have ended, the fence was reset, and each wait has a signal under way.
        unsafe { self.gpu.device.queue_submit(self.gpu.queue, batches, slot.fence) }
            .named("vkQueueSubmit")?;
        all.has_passes = false;
        all.count += 1;
        slot.pending = Some(all.count);
        slot.acquire_semaphores.append(&mut all.acquiring);
        all.waits.0.clear();
        all.waits.1.clear();
        all.signals.clear();
        self.uploads.submitted(self.slot);
        self.downloads.submitted(self.slot);
        present.map_or(Ok(Presented::Done), |id| self.present(id))
    }

    /// Writes the slot's first or second query.
    fn write_timestamp(&self, query: u32, stage: vk::PipelineStageFlags) {
        let (device, pool) = (&self.gpu.device, self.submissions.timestamps);
        if !pool.is_null() {
            let query = QUERIES_IN_SLOT * self.slot as u32 + query;
            // SAFETY: the frame is recording outside a pass, and the query's last result was read.
            unsafe {
                device.cmd_reset_query_pool(self.commands, pool, query, 1);
                device.cmd_write_timestamp(self.commands, stage, pool, query);
            }
        }
    }
}

impl Frames for VulkanDriver {
    fn wait(&mut self, index: usize, wait: Wait) -> Result<bool> {
        let slot = &mut self.submissions.slots[index];
        let Some(submission) = slot.pending else { return Ok(true) };
        let timeout = if wait == Wait::Poll { 0 } else { u64::MAX };
        // SAFETY: the fence was submitted.
        match unsafe { self.gpu.device.wait_for_fences(&[slot.fence], true, timeout) } {
            Err(vk::Result::TIMEOUT) if wait == Wait::Poll => return Ok(false),
            Ok(()) => {}
            Err(vk::Result::ERROR_DEVICE_LOST) => return Err(Error::DeviceLost),
            Err(_) => self.gpu.wait_for_queue(self.gpu.queue)?,
        }
        slot.pending = None;
        self.submissions.read_gpu_time(&self.gpu, index, submission);
        Ok(true)
    }

    fn begin_frame(&mut self, index: usize) -> Result<()> {
        // The front end may have waited only for a later submission, and so not on this fence.
        self.wait(index, Wait::ForReuse)?;
        self.take_over_last_slot(index);
        self.slot = index;
        self.uploads.reclaim(&self.gpu, &mut self.memory, index);
        self.downloads.reclaim(&self.gpu, &mut self.memory, index);
        let slot = &mut self.submissions.slots[index];
        self.submissions.spare_semaphores.append(&mut slot.acquire_semaphores);
        let Recorder { pool, commands, .. } = slot.recorder;
        // SAFETY: the slot's last submission has finished.
        unsafe {
            self.gpu.device.reset_fences(&[slot.fence]).named("vkResetFences")?;
            let flags = vk::CommandPoolResetFlags::empty();
            self.gpu.device.reset_command_pool(pool, flags).named("vkResetCommandPool")?;
        }
        self.begin_commands(commands)?;
        self.commands = commands;
        self.write_timestamp(0, vk::PipelineStageFlags::TOP_OF_PIPE);
        Ok(())
    }

    fn submit(&mut self, present: Option<SwapchainId>) -> Result<Presented> {
        // After a failure the device counts as lost, and its objects are freed with no more waits.
        self.submit_and_present(present).inspect_err(|_| self.gpu.wait_for_queues())
    }

    fn last_gpu_time(&mut self) -> Option<Duration> {
        for slot in 0..MAX_FRAMES_IN_FLIGHT {
            // A failure is reported by the next wait that has to succeed.
            let _ = self.wait(slot, Wait::Poll);
        }
        self.submissions.gpu_time.map(|(_, time)| time)
    }

    fn debug_marker(&mut self, marker: Marker<'_>) {
        let Some(debug) = &self.gpu.debug else { return };
        let name = match marker {
            Marker::Push(name) | Marker::Insert(name) => c_string(name, &mut self.label),
            Marker::Pop => c"",
        };
        let label = vk::DebugUtilsLabelEXT::default().label_name(name);
        // SAFETY: the frame is recording, and its groups nest.
        unsafe {
            match marker {
                Marker::Push(_) => debug.cmd_begin_debug_utils_label(self.commands, &label),
                Marker::Insert(_) => debug.cmd_insert_debug_utils_label(self.commands, &label),
                Marker::Pop => debug.cmd_end_debug_utils_label(self.commands),
            }
        }
    }
}
