//! The state that a device shares with its handles: the driver, and the timeline of frames by
//! which objects are freed and readbacks complete.

use std::{
    cell::{Cell, RefCell, RefMut},
    collections::VecDeque,
    rc::{Rc, Weak},
    sync::atomic::{AtomicU64, Ordering},
    time::Duration,
};

use crate::{
    Adapter, Error, Feature, Result, Traffic,
    backend::{CompilationId, Driver, Marker, Object, Opened, Presented, SwapchainId, Wait},
    binding::Interfaces,
    buffer::StaleBuffers,
    capabilities::{Capabilities, MAX_FRAMES_IN_FLIGHT},
    error::ensure,
    transfer::{PendingReadback, Uploads},
};

#[derive(Clone, Copy, PartialEq, Eq)]
enum Health {
    Alive,
    Lost,
    Dropped,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum PassKind {
    Render,
    Compute,
}

/// Submissions are numbered from 1.
#[derive(Default)]
struct Timeline {
    submitted: Cell<u64>,
    /// The last submission whose objects can go.
    completed: Cell<u64>,
    recording: Cell<bool>,
    slot: Cell<usize>,
    last_in_slot: [Cell<u64>; MAX_FRAMES_IN_FLIGHT],
    retired: RefCell<VecDeque<(u64, Object)>>,
    readbacks: RefCell<VecDeque<(u64, PendingReadback)>>,
}

pub(crate) struct Core {
    this: Weak<Core>,
    /// `None` once the device is dropped. No code of the user's runs while it is borrowed.
    driver: RefCell<Option<Box<dyn Driver>>>,
    pub adapter: Adapter,
    pub capabilities: Capabilities,
    debug_markers: bool,
    health: Cell<Health>,
    timeline: Timeline,
    /// Counts re-creations, so that one comparison tells a set or target that nothing has changed.
    epoch: Cell<u64>,
    /// Counts passes, so that a resource can note how the current one uses it.
    pass_number: Cell<u64>,
    /// Names the latest bind, among those of all devices. It moves on with whatever could make a
    /// bound set invalid, so one comparison tells a set that it is still bound and checked.
    bind_stamp: Cell<u64>,
    open_pass: Cell<Option<PassKind>>,
    /// The debug groups that are open in the frame, and in its pass.
    debug_groups: [Cell<u32>; 2],
    pub interfaces: RefCell<Interfaces>,
    pub stale_buffers: StaleBuffers,
    pub uploads: Uploads,
    /// Pipelines that were dropped while they were still being compiled.
    pub unwanted_compilations: RefCell<Vec<CompilationId>>,
    pub traffic: Cell<Traffic>,
    pub live_objects: Cell<usize>,
    pub uploaded_bytes: Cell<u64>,
    pub pipeline_creation_time: Cell<Duration>,
}

impl Core {
    pub fn new(opened: Opened, debug_markers: bool) -> Rc<Self> {
        static DEVICES: AtomicU64 = AtomicU64::new(1);
        Rc::new_cyclic(|this| Self {
            this: this.clone(),
            driver: RefCell::new(Some(opened.driver)),
            adapter: opened.adapter,
            debug_markers: debug_markers && opened.capabilities.supports(Feature::DebugMarkers),
            capabilities: opened.capabilities,
            health: Cell::new(Health::Alive),
            timeline: Timeline::default(),
            epoch: Cell::new(1),
            pass_number: Cell::new(0),
            bind_stamp: Cell::new(DEVICES.fetch_add(1, Ordering::Relaxed) << 44),
            open_pass: Cell::new(None),
            debug_groups: Default::default(),
            interfaces: RefCell::default(),
            stale_buffers: StaleBuffers::default(),
            uploads: Uploads::default(),
            unwanted_compilations: RefCell::default(),
            traffic: Cell::default(),
            live_objects: Cell::new(0),
            uploaded_bytes: Cell::new(0),
            pipeline_creation_time: Cell::default(),
        })
    }

    pub fn weak(&self) -> Weak<Self> {
        self.this.clone()
    }

    /// For callers that borrow the [`Device`](crate::Device), and so know that it is there.
    #[inline]
    pub fn driver(&self) -> RefMut<'_, dyn Driver + 'static> {
        self.driver_if_any().expect("the device outlives what borrows it")
    }

    #[inline]
    pub fn driver_if_any(&self) -> Option<RefMut<'_, dyn Driver + 'static>> {
        RefMut::filter_map(self.driver.borrow_mut(), |driver| driver.as_deref_mut()).ok()
    }

    /// Makes a call that can fail, and remembers if it loses the device.
    pub fn call<T>(&self, call: impl FnOnce(&mut dyn Driver) -> Result<T>) -> Result<T> {
        self.check_health()?;
        let result = call(&mut *self.driver());
        if matches!(result, Err(Error::DeviceLost)) {
            self.mark_lost();
        }
        result
    }

    pub fn check_health(&self) -> Result<()> {
        match self.health.get() {
            Health::Alive => Ok(()),
            Health::Lost => Err(Error::DeviceLost),
            Health::Dropped => Err(Error::DeviceDropped),
        }
    }

    /// Frees every native object. Handles that remain can only be dropped.
    pub fn shut_down(&self) {
        // Readbacks that were submitted can still be had afterwards.
        let _ = self.wait_idle();
        self.health.set(Health::Dropped);
        self.timeline.readbacks.take();
        self.uploads.revoke_all();
        let in_use = self.live_objects.get() - self.timeline.retired.take().len();
        if in_use > 0 {
            tracing::debug!("the device was dropped before {in_use} of its resources");
        }
        drop(self.driver.take());
    }

    #[inline]
    pub fn epoch(&self) -> u64 {
        self.epoch.get()
    }

    pub fn advance_epoch(&self) -> u64 {
        self.advance_bind_stamp();
        self.epoch.set(self.epoch() + 1);
        self.epoch()
    }

    #[inline]
    pub fn bind_stamp(&self) -> u64 {
        self.bind_stamp.get()
    }

    #[inline]
    pub fn advance_bind_stamp(&self) {
        self.bind_stamp.set(self.bind_stamp() + 1);
    }

    pub fn count_new_object(&self) {
        self.live_objects.set(self.live_objects.get() + 1);
    }

    pub fn count_upload(&self, bytes: usize) {
        self.uploaded_bytes.set(self.uploaded_bytes.get() + bytes as u64);
    }

    pub fn count_traffic(&self, more: Traffic) {
        let mut traffic = self.traffic.get();
        traffic += more;
        self.traffic.set(traffic);
    }

    pub fn set_label(&self, object: Object, label: &str) {
        if self.debug_markers
            && let Some(mut driver) = self.driver_if_any()
        {
            driver.set_label(object, label);
        }
    }

    pub fn submissions(&self) -> u64 {
        self.timeline.submitted.get()
    }

    /// Destroys an object once no frame can be using it.
    pub fn retire(&self, object: Object, made_after: u64) {
        if self.health.get() == Health::Dropped {
            return;
        }
        let last_use = self.timeline.submitted.get() + u64::from(self.is_recording());
        // One that no frame has seen must not wait, or the next would still initialise it.
        if last_use <= self.timeline.completed.get().max(made_after) {
            self.destroy(object);
        } else {
            self.timeline.retired.borrow_mut().push_back((last_use, object));
        }
    }

    /// Drops handles that the frame being recorded cannot have used, and destroys their objects
    /// as soon as earlier frames have finished.
    pub fn destroy_now<T>(&self, handles: T) -> Result<()> {
        let idle = self.wait_idle();
        let earlier = self.timeline.retired.borrow().len();
        drop(handles);
        let objects = self.timeline.retired.borrow_mut().split_off(earlier);
        objects.into_iter().for_each(|(_, object)| self.destroy(object));
        idle
    }

    fn destroy(&self, object: Object) {
        self.live_objects.set(self.live_objects.get() - 1);
        self.driver().destroy(object);
    }

    pub fn is_recording(&self) -> bool {
        self.timeline.recording.get()
    }

    /// The slot of the frame being recorded, or of the next one.
    pub fn slot(&self) -> usize {
        self.timeline.slot.get()
    }

    pub fn wait_for_slot(&self) -> Result<()> {
        ensure!(!self.is_recording(), Error::FrameInProgress);
        self.wait_for(self.timeline.last_in_slot[self.slot()].get(), Wait::ForReuse).map(drop)
    }

    /// Follows [`Core::wait_for_slot`].
    pub fn begin_recording(&self) -> Result<()> {
        self.call(|driver| driver.begin_frame(self.slot()))?;
        self.timeline.recording.set(true);
        Ok(())
    }

    pub fn submit(&self, present: Option<SwapchainId>) -> Result<Presented> {
        let timeline = &self.timeline;
        self.close_debug_groups();
        timeline.recording.set(false);
        timeline.submitted.set(timeline.submitted.get() + 1);
        timeline.last_in_slot[self.slot()].set(timeline.submitted.get());
        // The frame's uploads and transitions went with it, so nothing can be trusted any more.
        self.call(|driver| driver.submit(present)).inspect_err(|_| self.mark_lost())
    }

    /// Even on a lost device, objects are in use until their frames have been waited for.
    pub fn mark_lost(&self) {
        if self.health.get() == Health::Alive {
            self.health.set(Health::Lost);
            for slot in 0..self.capabilities.limits.frames_in_flight {
                let _ = self.driver().wait(slot, Wait::ForCompletion);
            }
        }
    }

    pub fn advance_slot(&self) {
        self.timeline.slot.set((self.slot() + 1) % self.capabilities.limits.frames_in_flight);
    }

    pub fn wait_idle(&self) -> Result<()> {
        self.wait_for(self.timeline.submitted.get(), Wait::ForCompletion).map(drop)
    }

    /// Says whether a submission has finished, and if so frees and completes what waited on it.
    pub fn wait_for(&self, submission: u64, wait: Wait) -> Result<bool> {
        self.check_health()?;
        let timeline = &self.timeline;
        ensure!(submission <= timeline.submitted.get(), Error::ReadbackNotSubmitted);
        // A submission that is in no slot was waited for before its slot was used again.
        let slot = timeline.last_in_slot.iter().position(|last| last.get() == submission);
        if let Some(slot) = slot.filter(|_| submission > 0)
            && !self.call(|driver| driver.wait(slot, wait))?
        {
            return Ok(false);
        }
        timeline.completed.set(timeline.completed.get().max(submission));
        while let Some(readback) = pop_completed(&timeline.readbacks, submission) {
            readback.complete(self);
        }
        while let Some(object) = pop_completed(&timeline.retired, submission) {
            self.destroy(object);
        }
        self.uploads.free_finished(self, timeline.completed.get());
        self.free_unwanted_pipelines();
        Ok(true)
    }

    fn free_unwanted_pipelines(&self) {
        self.unwanted_compilations.borrow_mut().retain(|&id| {
            let mut driver = self.driver();
            let is_compiled = driver.is_compiled(id);
            if is_compiled && let Ok(pipeline) = driver.finish_compilation(id) {
                driver.destroy(pipeline.into());
            }
            !is_compiled
        });
    }

    /// Completes a readback with the frame being recorded, whose number is returned.
    pub fn queue_readback(&self, readback: PendingReadback) -> u64 {
        let submission = self.timeline.submitted.get() + 1;
        self.timeline.readbacks.borrow_mut().push_back((submission, readback));
        submission
    }

    /// The number of the pass that is open, or that was last.
    #[inline]
    pub fn pass_number(&self) -> u64 {
        self.pass_number.get()
    }

    pub fn is_in_pass(&self) -> bool {
        self.open_pass.get().is_some()
    }

    pub fn open_pass(&self, kind: PassKind) {
        self.pass_number.set(self.pass_number() + 1);
        self.advance_bind_stamp();
        self.open_pass.set(Some(kind));
    }

    /// Ends the open pass, if any. A frame calls this too, in case its pass was leaked.
    pub fn close_pass(&self) {
        let Some(kind) = self.open_pass.get() else { return };
        self.close_debug_groups();
        self.open_pass.set(None);
        match kind {
            PassKind::Render => self.driver().end_render_pass(),
            PassKind::Compute => self.driver().end_compute_pass(),
        }
    }

    fn open_debug_groups(&self) -> &Cell<u32> {
        &self.debug_groups[usize::from(self.open_pass.get().is_some())]
    }

    fn close_debug_groups(&self) {
        while self.pop_debug_group().is_ok() {}
    }

    pub fn push_debug_group(&self, name: &str) {
        self.open_debug_groups().set(self.open_debug_groups().get() + 1);
        self.debug_marker(Marker::Push(name));
    }

    pub fn pop_debug_group(&self) -> Result<()> {
        let groups = self.open_debug_groups();
        groups.set(groups.get().checked_sub(1).ok_or(Error::NoDebugGroup)?);
        self.debug_marker(Marker::Pop);
        Ok(())
    }

    pub fn debug_marker(&self, marker: Marker<'_>) {
        if self.debug_markers && self.is_recording() {
            self.driver().debug_marker(marker);
        }
    }
}

fn pop_completed<T>(queue: &RefCell<VecDeque<(u64, T)>>, completed: u64) -> Option<T> {
    let mut queue = queue.borrow_mut();
    let (submission, _) = queue.front()?;
    if *submission > completed {
        return None;
    }
    queue.pop_front().map(|(_, item)| item)
}
