//! How to choose and open a device.

use std::{env, ffi::c_void, fmt, ptr, sync::Arc};

use raw_window_handle::{HasDisplayHandle, HasWindowHandle};

use crate::{
    Adapter, AdapterKind, Backend, Error, Result,
    backend::{self, Opened},
    native::window::Window,
    resource::setters,
};

/// Takes each warning and error of the native validation layer, on any thread.
pub(crate) type ValidationSink = Arc<dyn Fn(&str) + Send + Sync>;

/// How to open a [`Device`](crate::Device).
///
/// Environment variables fill in what the program leaves open. `ORIEL_BACKEND` names the backend,
/// `ORIEL_VALIDATE=1` turns validation on, and `ORIEL_TREAT_AS_GPU=1` is
/// [`DeviceDesc::treat_as_gpu`].
///
/// ```
/// use oriel_rhi::{Backend, Device, DeviceDesc};
///
/// let adapters = Backend::Null.adapters()?;
/// let device = Device::new(&DeviceDesc::new().adapter(adapters[0].clone()).timestamps(true))?;
/// assert_eq!(device.adapter(), &adapters[0]);
/// # Ok::<(), oriel_rhi::Error>(())
/// ```
#[derive(Clone)]
pub struct DeviceDesc {
    pub(crate) backend: Option<Backend>,
    pub(crate) adapter: Option<Adapter>,
    pub(crate) prefer_software: bool,
    pub(crate) window: Option<Window>,
    pub(crate) validation: Option<ValidationSink>,
    pub(crate) debug_markers: bool,
    pub(crate) timestamps: bool,
    pub(crate) treat_as_gpu: bool,
    pub(crate) robust_access: bool,
    pub(crate) vulkan_extensions: Vec<String>,
    /// A `vkGetInstanceProcAddr`, or null for the system's.
    pub(crate) vulkan_loader: *const c_void,
}

impl Default for DeviceDesc {
    fn default() -> Self {
        Self::new()
    }
}

impl DeviceDesc {
    /// The best adapter of the first backend that works.
    pub fn new() -> Self {
        let is_set = |name| env::var_os(name).is_some_and(|it| !it.is_empty() && it != "0");
        let validate = is_set("ORIEL_VALIDATE");
        let desc = Self {
            backend: None,
            adapter: None,
            prefer_software: false,
            window: None,
            validation: None,
            debug_markers: validate,
            timestamps: false,
            treat_as_gpu: is_set("ORIEL_TREAT_AS_GPU"),
            robust_access: true,
            vulkan_extensions: Vec::new(),
            vulkan_loader: ptr::null(),
        };
        if validate {
            desc.validate(|message| eprintln!("oriel validation: {message}"))
        } else {
            desc
        }
    }

    setters! {
        /// Uses this backend, with no fallback to another API.
        backend: Backend => Some,
        /// Uses this adapter, from [`Backend::adapters`], and its backend.
        adapter: Adapter => Some,
        /// Takes a software renderer if there is one.
        prefer_software: bool,
        /// Passes labels and debug groups on to graphics debuggers.
        debug_markers: bool,
        /// Measures each frame for [`Device::last_gpu_time`](crate::Device::last_gpu_time), where
        /// the device has [`Feature::Timestamps`](crate::Feature::Timestamps).
        timestamps: bool,
        /// Drives a software renderer as a GPU is driven, for tests and benchmarks. What only makes
        /// it faster is left out; the ways around its wrong results stay.
        treat_as_gpu: bool,
    }

    /// Opens a device that can draw to this window, and to others on its display. OpenGL must
    /// know this before it can make any swapchain.
    ///
    /// The device keeps the window alive, so pass an `Arc` or an `Rc` of it.
    #[must_use]
    pub fn window(mut self, window: impl HasWindowHandle + HasDisplayHandle + 'static) -> Self {
        self.window = Some(Window::new(window));
        self
    }

    /// Turns on the native validation layer or debug output, and hands each of its warnings and
    /// errors to `report`, which must not panic. A backend whose layer is not installed fails.
    #[must_use]
    pub fn validate(mut self, report: impl Fn(&str) + Send + Sync + 'static) -> Self {
        self.validation = Some(Arc::new(report));
        self
    }

    /// Enables an instance or device extension for the program's own Vulkan calls. Vulkan is
    /// unavailable if the driver lacks it.
    #[must_use]
    pub fn vulkan_extension(mut self, name: &str) -> Self {
        self.vulkan_extensions.push(name.to_owned());
        self
    }

    /// Puts a backend's adapters in the order to try them: the named one alone, or the best first.
    pub(crate) fn rank_adapters(&self, mut adapters: Vec<Adapter>) -> Result<Vec<Adapter>> {
        if let Some(named) = &self.adapter {
            adapters.retain(|adapter| adapter == named);
            if adapters.is_empty() {
                let reason = format!("it no longer lists the adapter `{}`", named.name);
                return Err(Error::unavailable(named.backend, reason));
            }
        }
        adapters.sort_unstable_by_key(|it| (it.kind.rank(self.prefer_software), it.index));
        Ok(adapters)
    }

    pub(super) fn open(&self) -> Result<Opened> {
        let open = |it: Backend| backend::open(it, self).map_err(|error| it.blame(error));
        if let Some(backend) = self.named_backend()? {
            return open(backend);
        }
        // A later backend on a GPU beats an earlier one in software, unless software is wanted.
        let mut second_best = None;
        let mut failures = Vec::new();
        for &backend in Backend::PREFERRED {
            match open(backend) {
                Ok(it) if (it.adapter.kind == AdapterKind::Cpu) == self.prefer_software => {
                    return Ok(it);
                }
                Ok(it) => second_best = second_best.or(Some(it)),
                Err(error) => {
                    tracing::debug!("{error}");
                    failures.push(error);
                }
            }
        }
        second_best.ok_or(Error::NoBackend { failures })
    }

    /// Whether an adapter gets what makes software renderers faster.
    pub(crate) fn is_software(&self, adapter: &Adapter) -> bool {
        adapter.kind == AdapterKind::Cpu && adapter.backend != Backend::Null && !self.treat_as_gpu
    }

    /// The backend that the program or the environment names.
    #[doc(hidden)]
    pub fn named_backend(&self) -> Result<Option<Backend>> {
        let in_code = self.adapter.as_ref().map(|adapter| adapter.backend).or(self.backend);
        match env::var_os("ORIEL_BACKEND") {
            Some(name) if in_code.is_none() && !name.is_empty() => {
                name.to_string_lossy().parse().map(Some)
            }
            _ => Ok(in_code),
        }
    }
}

impl fmt::Debug for DeviceDesc {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter
            .debug_struct("DeviceDesc")
            .field("backend", &self.backend)
            .field("adapter", &self.adapter)
            .finish_non_exhaustive()
    }
}
