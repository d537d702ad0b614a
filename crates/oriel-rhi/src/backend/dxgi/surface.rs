//! A window and its flip-model swapchain.

use std::{ffi::c_void, ptr};

use raw_window_handle::RawWindowHandle;
use windows::{
    Win32::{
        Foundation::{HANDLE, HWND, RECT},
        Graphics::{
            DirectComposition::{IDCompositionDevice, IDCompositionTarget},
            Dxgi::{Common::*, *},
        },
        System::Threading::WaitForSingleObject,
        UI::WindowsAndMessaging::GetClientRect,
    },
    core::{BOOL, GUID, HRESULT, IUnknown, Interface, Owned},
};

use super::{
    During, capabilities::MAX_TEXTURE_SIZE, display, format, image::Image, library, state,
};
use crate::{
    AlphaMode, Area, ColorSpace, Error, Format, HdrInfo, HdrMetadata, Result, SwapchainDesc,
    backend::{Presented, SurfaceFormat},
    error::ensure,
    native::window::RawWindow,
};

/// Past this, a frame goes ahead though the display has not asked for one.
const PACING_TIMEOUT_MS: u32 = 1000;

/// What a swapchain cannot change when it is resized.
#[derive(Clone, Copy, PartialEq)]
struct Config {
    format: SurfaceFormat,
    color_space: ColorSpace,
    buffers: u32,
    vsync: bool,
    /// Whether the buffers keep their pictures, and presents can name dirty rectangles.
    partial_updates: bool,
}

struct Chain {
    /// Ties a transparent swapchain to its window.
    composition: Option<IDCompositionTarget>,
    /// Signalled whenever the queue of frames has room.
    pacing: Option<Owned<HANDLE>>,
    raw: IDXGISwapChain1,
    config: Config,
    flags: DXGI_SWAP_CHAIN_FLAG,
    /// Whether a signal of `pacing` has been taken, and no present has used it yet.
    may_present: bool,
    /// A present has failed, so resizing is not enough.
    broken: bool,
    /// How many of the buffers have been presented since they were made.
    presented: u32,
    /// The next present's. With none, all of the buffer has changed.
    dirty: Vec<RECT>,
}

pub(crate) struct Surface {
    chain: Option<Chain>,
    compositor: Option<IDCompositionDevice>,
    factory: IDXGIFactory2,
    /// A Direct3D 11 device, or a Direct3D 12 queue.
    presenter: IUnknown,
    window: HWND,
}

impl Surface {
    pub fn new(factory: &IDXGIFactory2, presenter: IUnknown, window: &RawWindow) -> Result<Self> {
        let RawWindowHandle::Win32(handle) = window.window else {
            return Err(Error::window("Direct3D needs a Win32 window"));
        };
        Ok(Self {
            chain: None,
            compositor: None,
            factory: factory.clone(),
            presenter,
            window: HWND(handle.hwnd.get() as *mut c_void),
        })
    }

    pub fn size(&self) -> Result<[u32; 2]> {
        let mut area = RECT::default();
        // SAFETY: a window that is gone gives an error.
        unsafe { GetClientRect(self.window, &mut area) }.map_err(Error::window)?;
        Ok([area.right, area.bottom].map(|side| (side.max(0) as u32).min(MAX_TEXTURE_SIZE)))
    }

    pub fn choose_format(&mut self, desc: &SwapchainDesc) -> Result<SurfaceFormat> {
        let color_space = desc.color_space;
        let unsupported = Error::UnsupportedColorSpace { color_space };
        let format = match color_space {
            ColorSpace::Sdr if desc.srgb => Format::Bgra8Srgb,
            ColorSpace::Sdr => Format::Bgra8,
            ColorSpace::ExtendedSrgbLinear => Format::Rgba16Float,
            ColorSpace::Hdr10 => Format::Rgb10A2,
            ColorSpace::ExtendedDisplayP3Linear => return Err(unsupported),
        };
        ensure!(color_space == ColorSpace::Sdr || display::shows_hdr(self.window), unsupported);
        // Only DirectComposition shows alpha, only premultiplied, and not HDR10's two bits.
        let wants_alpha = desc.alpha != AlphaMode::Opaque && color_space != ColorSpace::Hdr10;
        if wants_alpha && self.compositor.is_none() {
            self.compositor = compositor().inspect_err(|it| tracing::debug!("{it}")).ok();
        }
        let transparent = wants_alpha && self.compositor.is_some();
        // SAFETY: the call takes no arguments.
        let stereo = desc.stereo && unsafe { self.factory.IsWindowedStereoEnabled() }.as_bool();
        let alpha = if transparent { AlphaMode::Premultiplied } else { AlphaMode::Opaque };
        Ok(SurfaceFormat { format, alpha, stereo: stereo && !transparent })
    }

    /// Builds or resizes the swapchain, and describes its buffers unless it has no size. Nothing may refer
    /// to its buffers. `flush` makes a swapchain that was released let go of the window.
    pub fn configure(
        &mut self,
        desc: &SwapchainDesc,
        format: &SurfaceFormat,
        flush: impl FnOnce(),
    ) -> Result<Option<Image>> {
        let size @ [width, height] = self.size()?;
        if size.contains(&0) {
            return Ok(None);
        }
        let buffers = if desc.minimal_buffering { 2 } else { 3 };
        let config = Config {
            format: *format,
            color_space: desc.color_space,
            buffers,
            vsync: desc.vsync,
            partial_updates: desc.partial_updates,
        };
        match &mut self.chain {
            Some(chain) if chain.config == config && !chain.broken => {
                chain.presented = 0;
                // SAFETY: nothing refers to the buffers, and the flags are those of its creation.
                unsafe {
                    chain.raw.ResizeBuffers(0, width, height, DXGI_FORMAT_UNKNOWN, chain.flags)
                }
                .during("IDXGISwapChain::ResizeBuffers")?;
            }
            _ => {
                self.release_chain();
                flush();
                self.chain = Some(self.create_chain(config, size)?);
            }
        }
        let stored = format::typed(format.format.to_linear());
        Ok(Some(Image::foreign(&desc.image_desc(format, size), stored)))
    }

    fn release_chain(&mut self) {
        if self.chain.take().is_some_and(|chain| chain.composition.is_some())
            && let Some(compositor) = &self.compositor
        {
            // SAFETY: the call takes no arguments. If it fails, the last picture lingers.
            let _ = unsafe { compositor.Commit() };
        }
    }

    fn allows_tearing(&self) -> bool {
        let mut allowed = BOOL(0);
        // SAFETY: this feature's data is one `BOOL`.
        let asked = self.factory.cast::<IDXGIFactory5>().and_then(|it| unsafe {
            it.CheckFeatureSupport(DXGI_FEATURE_PRESENT_ALLOW_TEARING, (&raw mut allowed).cast(), 4)
        });
        asked.is_ok() && allowed.as_bool()
    }

    fn create_chain(&self, config: Config, [width, height]: [u32; 2]) -> Result<Chain> {
        let SurfaceFormat { format, alpha, stereo } = config.format;
        let compositor = self.compositor.as_ref().filter(|_| alpha != AlphaMode::Opaque);
        let flags = if config.vsync {
            DXGI_SWAP_CHAIN_FLAG_FRAME_LATENCY_WAITABLE_OBJECT
        } else if compositor.is_none() && self.allows_tearing() {
            DXGI_SWAP_CHAIN_FLAG_ALLOW_TEARING
        } else {
            DXGI_SWAP_CHAIN_FLAG(0)
        };
        let mut desc = DXGI_SWAP_CHAIN_DESC1 {
            Width: width,
            Height: height,
            // The flip model has no sRGB buffers, but takes sRGB views of plain ones.
            Format: format::typed(format.to_linear()),
            Stereo: stereo.into(),
            SampleDesc: DXGI_SAMPLE_DESC { Count: 1, Quality: 0 },
            BufferUsage: DXGI_USAGE_RENDER_TARGET_OUTPUT,
            BufferCount: config.buffers,
            Scaling: DXGI_SCALING_NONE,
            SwapEffect: DXGI_SWAP_EFFECT_FLIP_DISCARD,
            AlphaMode: DXGI_ALPHA_MODE_IGNORE,
            Flags: flags.0 as u32,
        };
        if stereo || compositor.is_some() || config.partial_updates {
            desc.SwapEffect = DXGI_SWAP_EFFECT_FLIP_SEQUENTIAL;
        }
        let made = match compositor {
            Some(compositor) => self.compose(compositor, desc).map(|(raw, it)| (raw, Some(it))),
            None => self.attach(&desc).map(|raw| (raw, None)),
        };
        let (raw, composition) = made.during("CreateSwapChain").map_err(|error| match error {
            Error::Driver { .. } => Error::window(format!("{error}; a window takes one swapchain")),
            _ => error,
        })?;
        set_color_space(&raw, config.color_space)?;
        let pacing = config.vsync.then(|| pace(&raw, config.buffers - 1)).flatten();
        Ok(Chain {
            composition,
            pacing,
            raw,
            config,
            flags,
            may_present: false,
            broken: false,
            presented: 0,
            dirty: Vec::new(),
        })
    }

    fn attach(&self, desc: &DXGI_SWAP_CHAIN_DESC1) -> windows::core::Result<IDXGISwapChain1> {
        let Self { factory, presenter, window, .. } = self;
        // SAFETY: the window outlives the surface, and the presenter is of this factory's adapter.
        unsafe {
            let raw = factory.CreateSwapChainForHwnd(presenter, *window, desc, None, None)?;
            // Going full screen is the window's own business.
            let hands_off = DXGI_MWA_NO_WINDOW_CHANGES | DXGI_MWA_NO_ALT_ENTER;
            let _ = factory.MakeWindowAssociation(*window, hands_off);
            Ok(raw)
        }
    }

    fn compose(
        &self,
        compositor: &IDCompositionDevice,
        mut desc: DXGI_SWAP_CHAIN_DESC1,
    ) -> windows::core::Result<(IDXGISwapChain1, IDCompositionTarget)> {
        (desc.Scaling, desc.AlphaMode) = (DXGI_SCALING_STRETCH, DXGI_ALPHA_MODE_PREMULTIPLIED);
        // SAFETY: as in `attach`. The target keeps its visual alive, and the visual its content.
        unsafe {
            let raw = self.factory.CreateSwapChainForComposition(&self.presenter, &desc, None)?;
            let target = compositor.CreateTargetForHwnd(self.window, true)?;
            let visual = compositor.CreateVisual()?;
            visual.SetContent(&raw)?;
            target.SetRoot(&visual)?;
            compositor.Commit()?;
            Ok((raw, target))
        }
    }

    fn chain(&self) -> &Chain {
        self.chain.as_ref().expect("the swapchain has images")
    }

    pub fn buffer<T: Interface>(&self, index: u32) -> Result<T> {
        // SAFETY: a wrong index or interface gives an error.
        unsafe { self.chain().raw.GetBuffer(index) }.during("IDXGISwapChain::GetBuffer")
    }

    #[cfg(d3d12)]
    pub fn current_buffer(&self) -> Result<usize> {
        let chain: IDXGISwapChain3 = self.chain().raw.cast().during("asking for DXGI 1.4")?;
        // SAFETY: the call takes no arguments.
        Ok(unsafe { chain.GetCurrentBackBufferIndex() } as usize)
    }

    #[cfg(d3d12)]
    pub fn buffer_count(&self) -> u32 {
        self.chain().config.buffers
    }

    /// Sleeps until a frame can be queued, so that it is drawn from fresh input.
    pub fn wait_for_room(&mut self) {
        if let Some(Chain { pacing: Some(pacing), may_present: may @ false, .. }) = &mut self.chain
        {
            // SAFETY: the handle is open.
            unsafe { WaitForSingleObject(**pacing, PACING_TIMEOUT_MS) };
            *may = true;
        }
    }

    /// The buffers take turns, so each comes back after as many presents as there are buffers.
    pub fn buffer_age(&self) -> u32 {
        let Chain { presented, config, .. } = self.chain();
        if *presented == config.buffers { config.buffers } else { 0 }
    }

    pub fn set_damage(&mut self, areas: &[Area]) {
        // The first present of new buffers must be whole.
        if let Some(chain) = self.chain.as_mut().filter(|it| it.presented > 0) {
            // An empty list would mean everything, so one pixel stands for no change.
            let nothing = areas.is_empty().then(|| state::rectangle([0; 2], [1; 2]));
            chain
                .dirty
                .extend(areas.iter().map(|it| state::rectangle(it.origin, it.size)).chain(nothing));
        }
    }

    pub fn present(&mut self) -> Result<Presented> {
        let Some(chain) = &mut self.chain else { return Ok(Presented::OutOfDate) };
        chain.may_present = false;
        let tears = chain.flags == DXGI_SWAP_CHAIN_FLAG_ALLOW_TEARING;
        let flags = if tears { DXGI_PRESENT_ALLOW_TEARING } else { DXGI_PRESENT(0) };
        let interval = chain.config.vsync.into();
        let parameters = DXGI_PRESENT_PARAMETERS {
            DirtyRectsCount: chain.dirty.len() as u32,
            pDirtyRects: chain.dirty.as_mut_ptr(),
            ..Default::default()
        };
        // SAFETY: the current buffer is ready to be shown, only a chain made for it tears, and the
        // rectangles lie within the buffer.
        let result = unsafe {
            if chain.dirty.is_empty() {
                chain.raw.Present(interval, flags)
            } else {
                chain.raw.Present1(interval, flags, &parameters)
            }
        };
        chain.dirty.clear();
        chain.presented = chain.config.buffers.min(chain.presented + 1);
        match result.ok().during("IDXGISwapChain::Present") {
            Err(error @ Error::Driver { .. }) => {
                tracing::debug!("{error}");
                chain.broken = true;
                Ok(Presented::OutOfDate)
            }
            result => result.map(|()| Presented::Done),
        }
    }

    pub fn hdr_info(&self) -> HdrInfo {
        display::hdr_info(self.window)
    }

    pub fn set_hdr_metadata(&self, metadata: &HdrMetadata) -> bool {
        let metadata = display::hdr10_metadata(metadata);
        // SAFETY: the struct has no padding, and is what this type of metadata takes.
        let taken = self.chain().raw.cast::<IDXGISwapChain4>().and_then(|it| unsafe {
            let bytes =
                std::slice::from_raw_parts((&raw const metadata).cast(), size_of_val(&metadata));
            it.SetHDRMetaData(DXGI_HDR_METADATA_TYPE_HDR10, Some(bytes))
        });
        taken.is_ok()
    }
}

impl Drop for Surface {
    fn drop(&mut self) {
        self.release_chain();
    }
}

fn compositor() -> Result<IDCompositionDevice> {
    type Create = unsafe extern "system" fn(*mut c_void, *const GUID, library::Out) -> HRESULT;
    // SAFETY: this is the function's signature. With no device, it can still show swapchains.
    unsafe {
        let create: Create = library::function("dcomp.dll", c"DCompositionCreateDevice")?;
        library::object("DCompositionCreateDevice", |id, out| create(ptr::null_mut(), id, out))
    }
}

fn set_color_space(raw: &IDXGISwapChain1, color_space: ColorSpace) -> Result<()> {
    let native = match color_space {
        ColorSpace::ExtendedSrgbLinear => DXGI_COLOR_SPACE_RGB_FULL_G10_NONE_P709,
        ColorSpace::Hdr10 => DXGI_COLOR_SPACE_RGB_FULL_G2084_NONE_P2020,
        _ => return Ok(()),
    };
    // SAFETY: a colour space that the swapchain cannot have gives an error.
    let set = raw.cast::<IDXGISwapChain3>().and_then(|it| unsafe { it.SetColorSpace1(native) });
    set.map_err(|_| Error::UnsupportedColorSpace { color_space })
}

/// Lets this many frames queue up, and gives the object that says when there is room for one.
fn pace(raw: &IDXGISwapChain1, frames: u32) -> Option<Owned<HANDLE>> {
    let raw = raw.cast::<IDXGISwapChain2>().ok()?;
    // SAFETY: the swapchain was made with a waitable object, whose handle is ours to close.
    unsafe {
        let _ = raw.SetMaximumFrameLatency(frames);
        Some(raw.GetFrameLatencyWaitableObject())
            .filter(|it| !it.is_invalid())
            .map(|it| Owned::new(it))
    }
}
