//! Frames: recording and submitting commands. Uploads, copies and readbacks are in `transfer`.

use std::fmt;

use crate::{
    ComputePass, Device, Error, PassDesc, RenderPass, Result, Swapchain, Target,
    buffer::StaleBuffers, device::Core, error::ensure, pass::debug_markers,
};

/// Uploads, copies, readbacks and passes, which run in the order in which they are recorded.
///
/// A device has one frame at a time. Finish it with [`Frame::end`]; dropping it acts as
/// [`Frame::submit`], but loses the error.
///
/// A frame borrows its device:
///
/// ```compile_fail,E0505
/// # use oriel_rhi::*;
/// # fn draw(device: Device) -> Result<()> {
/// let frame = device.begin_offscreen_frame()?;
/// drop(device);
/// frame.end()
/// # }
/// ```
///
/// It borrows its swapchain too, so the backbuffer cannot change under it:
///
/// ```compile_fail,E0499
/// # use oriel_rhi::*;
/// # fn draw(device: &Device, swapchain: &mut Swapchain) -> Result<()> {
/// let Some(frame) = device.begin_frame(swapchain)? else { return Ok(()) };
/// swapchain.resize([640, 480]);
/// frame.end()
/// # }
/// ```
#[must_use = "call `end` to submit the frame"]
pub struct Frame<'a> {
    device: &'a Device,
    pub(crate) swapchain: Option<&'a mut Swapchain>,
    number: u64,
    ended: bool,
}

impl Device {
    /// Begins a frame that draws to textures only. It needs no window and no display.
    pub fn begin_offscreen_frame(&self) -> Result<Frame<'_>> {
        self.core.wait_for_slot()?;
        self.core.begin_recording()?;
        Ok(Frame {
            device: self,
            swapchain: None,
            number: self.core.submissions() + 1,
            ended: false,
        })
    }

    /// Begins a frame that draws to a window, after waiting until the window can take one.
    ///
    /// The swapchain is rebuilt first if the window's size has changed or the driver asks for it,
    /// so take the size from the frame or its pass. `None` means that there is nothing to draw to
    /// now, as when the window is minimized: skip the frame.
    pub fn begin_frame<'a>(&'a self, swapchain: &'a mut Swapchain) -> Result<Option<Frame<'a>>> {
        ensure!(swapchain.belongs_to(&self.core), Error::WrongDevice { resource: "swapchain" });
        self.core.wait_for_slot()?;
        if !swapchain.acquire()? {
            return Ok(None);
        }
        self.core.begin_recording().inspect_err(|_| swapchain.give_up_images())?;
        swapchain.is_in_frame = true;
        Ok(Some(Frame {
            device: self,
            swapchain: Some(swapchain),
            number: self.core.submissions() + 1,
            ended: false,
        }))
    }
}

impl<'a> Frame<'a> {
    /// The device, once a pass that was leaked has been ended.
    pub(crate) fn core(&mut self) -> &'a Core {
        self.device.core.close_pass();
        &self.device.core
    }

    /// The device, which can create resources in the middle of a frame.
    pub fn device(&self) -> &'a Device {
        self.device
    }

    /// The swapchain that this frame draws to, which has the backbuffer's size and layout.
    pub fn swapchain(&self) -> Option<&Swapchain> {
        self.swapchain.as_deref()
    }

    /// The size in pixels of the image that this frame will present. An offscreen frame has none.
    pub fn backbuffer_size(&self) -> Result<[u32; 2]> {
        self.swapchain().map(Swapchain::size).ok_or(Error::NoBackbuffer)
    }

    /// Which of the [`frames_in_flight`](crate::Limits::frames_in_flight) this is. The GPU has
    /// finished the last frame that had the same slot, which matters only to native code.
    pub fn slot(&self) -> usize {
        self.device.core.slot()
    }

    /// A number that is higher for each frame that the device begins. By it, code that fills
    /// dynamic buffers knows when it is called twice in one frame.
    pub fn number(&self) -> u64 {
        self.number
    }

    /// Begins a pass that draws to the backbuffer or to a `&RenderTarget`.
    pub fn begin_pass<'t>(
        &mut self,
        target: impl Into<Target<'t>>,
        desc: PassDesc,
    ) -> Result<RenderPass<'_>> {
        self.core();
        let eye = match target.into() {
            Target::Texture(target) => return RenderPass::begin(self.device, target, &desc),
            Target::Backbuffer => 0,
            Target::RightBackbuffer => 1,
        };
        let swapchain = self.swapchain.as_deref_mut().ok_or(Error::NoBackbuffer)?;
        swapchain.damage.begin_pass();
        RenderPass::begin(self.device, swapchain.backbuffer().target(eye), &desc)
    }

    /// Begins a pass that runs compute shaders.
    pub fn begin_compute_pass(&mut self) -> Result<ComputePass<'_>> {
        self.core();
        ComputePass::begin(self.device)
    }

    debug_markers!();

    /// Submits what has been recorded and waits for it, so that its readbacks are ready. The frame
    /// then goes on, with no debug group open.
    pub fn flush(&mut self) -> Result<()> {
        let core = self.core();
        self.submit_commands(false)?;
        // A frame that cannot record again has no way to go on.
        core.wait_idle().and_then(|()| core.begin_recording()).inspect_err(|_| core.mark_lost())
    }

    /// Submits the frame. One with a swapchain is presented, and an offscreen one is waited for.
    pub fn end(mut self) -> Result<()> {
        self.close(true)?;
        if self.swapchain.is_none() { self.device.wait_idle() } else { Ok(()) }
    }

    /// Submits the frame, but neither presents nor waits. The GPU works on it while the next frame
    /// is recorded.
    pub fn submit(mut self) -> Result<()> {
        self.close(false)
    }

    fn close(&mut self, present: bool) -> Result<()> {
        self.ended = true;
        self.swapchain.iter_mut().for_each(|swapchain| swapchain.is_in_frame = false);
        let result = self.submit_commands(present);
        self.device.core.advance_slot();
        result
    }

    fn submit_commands(&mut self, present: bool) -> Result<()> {
        let core = self.core();
        // Native commands can read dynamic buffers with no pass to bring them up to date.
        let flushed = StaleBuffers::flush(core);
        match self.swapchain.as_deref_mut().filter(|_| present) {
            Some(swapchain) => swapchain.present()?,
            None => drop(core.submit(None)?),
        }
        flushed.inspect_err(|_| core.mark_lost())
    }
}

impl Drop for Frame<'_> {
    fn drop(&mut self) {
        if !self.ended {
            let _ = self.close(false);
        }
    }
}

impl fmt::Debug for Frame<'_> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.debug_struct("Frame").field("slot", &self.slot()).finish_non_exhaustive()
    }
}
