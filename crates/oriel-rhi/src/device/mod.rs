//! The device: what it is, what it can do, and its end. Each resource's module adds its own
//! `create_` method.

mod core;
mod desc;
mod pipeline_cache;

use std::{
    cell::{Cell, RefCell},
    fmt,
    rc::Rc,
    time::Duration,
};

pub(crate) use self::core::{Core, PassKind};
pub use self::desc::DeviceDesc;
pub(crate) use self::desc::ValidationSink;
use crate::{
    Adapter, Backend, Error, Feature, Format, FormatSupport, Limits, Result, Traffic,
    backend::Opened, error::ensure, native::window::Window,
};

type Cleanup = Box<dyn FnOnce(&Device)>;

/// An open GPU, or a software renderer.
///
/// Dropping it waits for the GPU and frees all its native objects. Handles that remain are inert.
///
/// ```
/// use oriel_rhi::*;
///
/// let device = Device::new(&DeviceDesc::new().backend(Backend::Null))?;
/// println!("{} through {}", device.adapter().name, device.backend());
/// assert!(device.format_support(Format::Rgba8).contains(FormatSupport::RENDER_TARGET));
/// # Ok::<(), Error>(())
/// ```
pub struct Device {
    pub(crate) core: Rc<Core>,
    cleanups: RefCell<Vec<(CleanupId, Cleanup)>>,
    cleanups_added: Cell<u64>,
    is_software: bool,
    /// The driver may hold on to this window's display.
    _window: Option<Window>,
}

/// Names a callback given to [`Device::add_cleanup`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct CleanupId(u64);

/// Running totals of a device.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Statistics {
    /// Native buffers, textures, samplers, targets, binding sets and pipelines, including those
    /// that wait for a frame to finish before they go.
    pub live_objects: usize,
    /// Bytes that the program has written to buffers and textures.
    pub uploaded_bytes: u64,
    /// Time that this thread has spent creating pipelines, and waiting for them.
    pub pipeline_creation_time: Duration,
    /// GPU memory, on backends where Oriel allocates it.
    pub memory: Option<MemoryUsage>,
}

/// The state of a device's memory allocator.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct MemoryUsage {
    /// Blocks taken from the driver.
    pub blocks: usize,
    /// Allocations within those blocks.
    pub allocations: usize,
    /// Bytes in allocations.
    pub used_bytes: u64,
    /// Bytes in blocks but in no allocation.
    pub unused_bytes: u64,
}

impl Device {
    /// Opens a device.
    ///
    /// With no backend named, this tries [`Backend::PREFERRED`] in order and takes the first that
    /// has a GPU, or else the first that works. If none does, the error says why each failed.
    pub fn new(desc: &DeviceDesc) -> Result<Self> {
        Ok(Self::from_opened(desc.open()?, desc))
    }

    pub(crate) fn from_opened(opened: Opened, desc: &DeviceDesc) -> Self {
        let Adapter { backend, name, driver, .. } = &opened.adapter;
        tracing::info!("opened {name} through {backend} ({driver})");
        Self {
            is_software: desc.is_software(&opened.adapter),
            core: Core::new(opened, desc.debug_markers),
            cleanups: RefCell::default(),
            cleanups_added: Cell::new(0),
            _window: desc.window.clone(),
        }
    }

    /// The graphics API in use.
    pub fn backend(&self) -> Backend {
        self.core.adapter.backend
    }

    /// The hardware and driver in use.
    pub fn adapter(&self) -> &Adapter {
        &self.core.adapter
    }

    /// Whether the processor does the drawing, which favours other ways to draw than a GPU does.
    /// It is false on Null, and with [`DeviceDesc::treat_as_gpu`].
    pub fn is_software(&self) -> bool {
        self.is_software
    }

    /// Whether a pass with an [area](crate::PassDesc::area) can clear colour and resolve, and moves
    /// no bytes outside that area. Vulkan, OpenGL and Null can.
    pub fn has_pass_areas(&self) -> bool {
        self.core.capabilities.pass_areas
    }

    /// Whether the device has a feature.
    pub fn supports(&self, feature: Feature) -> bool {
        self.core.capabilities.supports(feature)
    }

    /// The largest sizes and counts, and the alignments.
    pub fn limits(&self) -> &Limits {
        &self.core.capabilities.limits
    }

    /// What the device can do with a format. It is empty if the device lacks the format.
    pub fn format_support(&self, format: Format) -> FormatSupport {
        self.core.capabilities.format_support(format)
    }

    /// A depth and stencil format that can be an attachment. No single one exists everywhere.
    pub fn depth_stencil_format(&self) -> Format {
        let packed = Format::Depth24Stencil8;
        let usable = self.format_support(packed).contains(FormatSupport::RENDER_TARGET);
        if usable { packed } else { Format::Depth32FloatStencil8 }
    }

    /// The sample counts that an attachment of this format can have, ascending from 1.
    pub fn sample_counts(&self, format: Format) -> Vec<u32> {
        self.core.capabilities.sample_counts(format).collect()
    }

    /// The highest sample count up to `wanted` that both [`Format::Rgba8`] and
    /// [`Device::depth_stencil_format`] can have, and at least 1.
    pub fn best_sample_count(&self, wanted: u32) -> u32 {
        let for_depth = self.sample_counts(self.depth_stencil_format());
        let for_color = self.core.capabilities.sample_counts(Format::Rgba8);
        for_color.filter(|count| *count <= wanted && for_depth.contains(count)).max().unwrap_or(1)
    }

    /// The shading rates, as a fragment's width and height in pixels, that a target with this
    /// many samples can have. The first is 1 by 1.
    pub fn shading_rates(&self, samples: u32) -> Vec<[u32; 2]> {
        self.core.capabilities.shading_rates(samples).collect()
    }

    /// Whether the device has been lost. Then drop it with its resources, and open a new one.
    pub fn is_lost(&self) -> bool {
        self.core.check_health().is_err()
    }

    /// Whether a [`Frame`](crate::Frame) is open.
    pub fn is_recording(&self) -> bool {
        self.core.is_recording()
    }

    /// Waits for all submitted frames. Their readbacks are then ready, and what was dropped
    /// during them is freed.
    pub fn wait_idle(&self) -> Result<()> {
        self.core.wait_idle()
    }

    /// Waits for the GPU, then frees spare staging memory and cached shaders. Call it between
    /// frames, when memory is short.
    pub fn release_cached_resources(&self) -> Result<()> {
        ensure!(!self.is_recording(), Error::FrameInProgress);
        self.wait_idle()?;
        self.core.driver().release_cached_resources();
        Ok(())
    }

    /// How long the GPU took over the latest frame whose time is known. It is `None` without
    /// [`DeviceDesc::timestamps`], and until a frame has finished.
    pub fn last_gpu_time(&self) -> Option<Duration> {
        self.core.driver().last_gpu_time()
    }

    /// The running totals.
    pub fn statistics(&self) -> Statistics {
        Statistics {
            live_objects: self.core.live_objects.get(),
            uploaded_bytes: self.core.uploaded_bytes.get(),
            pipeline_creation_time: self.core.pipeline_creation_time.get(),
            memory: self.core.driver().memory_usage(),
        }
    }

    /// That part of [`Device::statistics`], which is cheap to ask for.
    #[doc(hidden)]
    pub fn pipeline_creation_time(&self) -> Duration {
        self.core.pipeline_creation_time.get()
    }

    /// The bytes of images that the commands recorded so far move. It is cheap to ask.
    pub fn traffic(&self) -> Traffic {
        self.core.traffic.get()
    }

    /// Has `cleanup` run when the device is dropped, while its native objects still exist and the
    /// GPU is idle. Callbacks run newest first.
    pub fn add_cleanup(&self, cleanup: impl FnOnce(&Device) + 'static) -> CleanupId {
        let id = CleanupId(self.cleanups_added.replace(self.cleanups_added.get() + 1));
        self.cleanups.borrow_mut().push((id, Box::new(cleanup)));
        id
    }

    /// Drops a cleanup callback without running it.
    pub fn remove_cleanup(&self, id: CleanupId) {
        let index = self.cleanups.borrow().iter().position(|(other, _)| *other == id);
        // Dropped outside the borrow, because what it captured may call back in.
        drop(index.map(|index| self.cleanups.borrow_mut().remove(index)));
    }
}

impl Drop for Device {
    fn drop(&mut self) {
        /// The driver must go before the window does, even if a callback panics.
        struct ShutDown(Rc<Core>);
        impl Drop for ShutDown {
            fn drop(&mut self) {
                self.0.shut_down();
            }
        }
        let _shut_down = ShutDown(self.core.clone());
        let _ = self.wait_idle();
        while let Some((_, cleanup)) = self.cleanups.get_mut().pop() {
            cleanup(self);
        }
    }
}

impl fmt::Debug for Device {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.debug_tuple("Device").field(self.adapter()).finish()
    }
}
