//! Frames: knowing when the GPU has finished one, and how long it took.

use std::time::Duration;

use windows::{
    Win32::{
        Foundation::{HANDLE, WAIT_TIMEOUT},
        Graphics::{Direct3D11::*, Dxgi::IDXGIDevice2},
        System::Threading::{CreateEventW, ResetEvent, WaitForSingleObject},
    },
    core::{BOOL, Interface, Owned, PCWSTR},
};

use super::{D3d11Driver, query};
use crate::{
    Result,
    backend::{
        Frames, Marker, Presented, SwapchainId, Wait,
        dxgi::{During, to_wide},
    },
};

/// How long to sleep on the event before looking whether the device has been lost.
const EVENT_TIMEOUT_MS: u32 = 100;

/// The last submission of a slot.
pub(super) struct Submission {
    finished: ID3D11Query,
    /// A query can only be polled, so this lets the thread sleep, where the system signals it.
    event: Owned<HANDLE>,
    signals_event: bool,
    pending: bool,
}

impl Submission {
    pub fn new(device: &ID3D11Device) -> Result<Self> {
        // SAFETY: the event has no name, and its handle is ours alone.
        let event = unsafe { CreateEventW(None, false, false, None).map(|it| Owned::new(it)) };
        Ok(Self {
            finished: query::create(device, D3D11_QUERY_EVENT)?,
            event: event.during("CreateEvent")?,
            signals_event: false,
            pending: false,
        })
    }
}

impl Frames for D3d11Driver {
    /// Reuse waits too, because a slot's dynamic buffers are written in place.
    fn wait(&mut self, slot: usize, wait: Wait) -> Result<bool> {
        let submission = &mut self.submissions[slot];
        if !submission.pending {
            return Ok(true);
        }
        while query::poll::<BOOL>(&self.context, &submission.finished)?.is_none() {
            if wait == Wait::Poll {
                return Ok(false);
            } else if submission.signals_event {
                // SAFETY: the handle is open.
                let woken = unsafe { WaitForSingleObject(*submission.event, EVENT_TIMEOUT_MS) };
                submission.signals_event = woken == WAIT_TIMEOUT;
            } else {
                std::thread::yield_now();
            }
        }
        submission.pending = false;
        if wait == Wait::ForCompletion && slot == self.submitted_slot {
            self.timers.wait_for_results(&self.context)?;
        }
        Ok(true)
    }

    fn begin_frame(&mut self, slot: usize) -> Result<()> {
        // The front end may know from a later submission that this one has finished. Its query is
        // read all the same, because the debug layer warns when an unread one is used again.
        self.wait(slot, Wait::ForReuse)?;
        self.slot = slot;
        self.timers.start(&self.context)
    }

    fn submit(&mut self, present: Option<SwapchainId>) -> Result<Presented> {
        self.timers.stop(&self.context);
        let submission = &mut self.submissions[self.slot];
        // SAFETY: the query and the event are this device's.
        unsafe {
            self.context.End(&submission.finished);
            let signal = ResetEvent(*submission.event)
                .and_then(|()| self.device.cast::<IDXGIDevice2>())
                .and_then(|device| device.EnqueueSetEvent(*submission.event));
            submission.signals_event = signal.is_ok();
            self.context.Flush();
        }
        (submission.pending, self.submitted_slot) = (true, self.slot);
        let presented =
            present.map_or(Ok(Presented::Done), |id| self.objects.surfaces[id].present());
        self.debug_layer.drain();
        // SAFETY: the call takes no arguments.
        unsafe { self.device.GetDeviceRemovedReason() }.during("GetDeviceRemovedReason")?;
        presented
    }

    fn last_gpu_time(&mut self) -> Option<Duration> {
        // Reading fails only on a lost device, which the next frame reports.
        let _ = self.timers.read_results(&self.context);
        self.timers.latest
    }

    fn debug_marker(&mut self, marker: Marker<'_>) {
        let Some(annotation) = &self.annotation else { return };
        let mut wide = |text| PCWSTR(to_wide(text, &mut self.marker_text).as_ptr());
        // SAFETY: the text ends with a zero, and outlives the call.
        unsafe {
            match marker {
                Marker::Push(name) => _ = annotation.BeginEvent(wide(name)),
                Marker::Pop => _ = annotation.EndEvent(),
                Marker::Insert(text) => annotation.SetMarker(wide(text)),
            }
        }
    }
}
