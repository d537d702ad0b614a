//! Swapchains: drawing to windows.

mod damage;
mod desc;
mod hdr;

use std::{fmt, rc::Rc};

use raw_window_handle::{HasDisplayHandle, HasWindowHandle};

use self::damage::Damage;
pub use self::{
    desc::{AlphaMode, ColorSpace, Rotation, SwapchainDesc},
    hdr::{HdrInfo, HdrMetadata},
};
use crate::{
    Attachment, Device, Error, Format, RenderTarget, RenderTargetDesc, Result, TargetLayout,
    Texture, TextureDesc,
    backend::{Acquired, Presented, SurfaceFormat, SurfaceImages, SwapchainId},
    device::Core,
    error::{check_limit, ensure},
    native::window::Window,
    target::check_shading_rate_map,
};

/// A window in the middle of a resize can go out of date again and again.
const ACQUIRE_ATTEMPTS: usize = 3;

/// The images that a window shows in turn. It keeps the window alive, follows its size, and owns
/// its depth and multisample buffers.
///
/// ```
/// # use oriel_rhi::*;
/// fn draw(device: &Device, swapchain: &mut Swapchain) -> Result<()> {
///     let Some(mut frame) = device.begin_frame(swapchain)? else { return Ok(()) };
///     let pass = frame.begin_pass(Target::Backbuffer, PassDesc::clear([0.1, 0.2, 0.4, 1.0]))?;
///     println!("drawing {:?} pixels", pass.size());
///     pass.end();
///     frame.end()
/// }
/// ```
pub struct Swapchain {
    core: Rc<Core>,
    id: SwapchainId,
    desc: SwapchainDesc,
    format: SurfaceFormat,
    layout: TargetLayout,
    depth_stencil_format: Format,
    /// Empty while the window has no size, and after a failed build.
    backbuffers: Vec<Backbuffer>,
    /// Theirs, which must not go with them: unlike them, any frame can have used it.
    shading_rate_map: Option<Texture>,
    size: [u32; 2],
    rotation: Rotation,
    /// The surface's size before the last build. The images' can differ, on a rotated display.
    built_for: [u32; 2],
    out_of_date: bool,
    acquired: Option<usize>,
    /// Whether a frame draws to it. Outside that frame's borrow, the frame has been leaked.
    pub(crate) is_in_frame: bool,
    pub(crate) damage: Damage,
    hdr_metadata: Option<HdrMetadata>,
    _window: Window,
}

pub(crate) struct Backbuffer {
    /// One for each eye.
    targets: Vec<RenderTarget>,
    pub texture: Texture,
}

impl Backbuffer {
    pub fn target(&self, eye: usize) -> &RenderTarget {
        self.targets.get(eye).unwrap_or(&self.targets[0])
    }
}

impl Device {
    /// Creates a swapchain on a window, which it keeps alive: pass an `Arc` or an `Rc` of it.
    /// A window can have one swapchain, and a device many.
    ///
    /// The device should have been opened with [`DeviceDesc::window`](crate::DeviceDesc::window).
    pub fn create_swapchain(
        &self,
        window: impl HasWindowHandle + HasDisplayHandle + 'static,
        desc: &SwapchainDesc,
    ) -> Result<Swapchain> {
        let window = Window::new(window);
        let raw = window.raw()?;
        let mut swapchain = Swapchain {
            core: self.core.clone(),
            id: self.core.call(|driver| driver.create_swapchain(&raw))?,
            desc: desc.clone(),
            format: SurfaceFormat {
                format: Format::Rgba8,
                alpha: AlphaMode::Opaque,
                stereo: false,
            },
            layout: TargetLayout::new(),
            depth_stencil_format: self.depth_stencil_format(),
            backbuffers: Vec::new(),
            shading_rate_map: None,
            size: [0, 0],
            rotation: Rotation::None,
            built_for: [0, 0],
            out_of_date: true,
            acquired: None,
            is_in_frame: false,
            damage: Damage::new(),
            hdr_metadata: None,
            _window: window,
        };
        swapchain.recreate(desc)?;
        Ok(swapchain)
    }
}

impl Swapchain {
    /// What it was last created as, with the latest window size.
    pub fn desc(&self) -> &SwapchainDesc {
        &self.desc
    }

    /// The size of its images in pixels. It changes only in [`Device::begin_frame`] and
    /// [`Swapchain::recreate`], and is zero until the window first has a size.
    pub fn size(&self) -> [u32; 2] {
        self.size
    }

    /// The surface's size at this instant, which the next frame will take on.
    pub fn surface_size(&self) -> Result<[u32; 2]> {
        self.core.call(|driver| driver.surface_size(self.id, self.desc.window_size))
    }

    /// Tells the swapchain the window's new size in pixels. Most window systems tell it
    /// themselves, and then theirs counts; Wayland does not.
    pub fn resize(&mut self, window_size: [u32; 2]) {
        self.desc.window_size = window_size;
    }

    /// A number that goes up by one with each frame, and that no other swapchain has. By it, code
    /// that repaints only its changes knows whether the last frame was its own.
    pub fn frame_number(&self) -> u64 {
        self.damage.frame_number()
    }

    /// The format of its images.
    pub fn format(&self) -> Format {
        self.format.format
    }

    /// What pipelines that draw to it are made for. Only [`Swapchain::recreate`] changes it.
    pub fn layout(&self) -> TargetLayout {
        self.layout
    }

    /// How the window system treats its alpha, which may fall short of the wish.
    pub fn alpha(&self) -> AlphaMode {
        self.format.alpha
    }

    /// Whether each eye has an image of its own.
    pub fn is_stereo(&self) -> bool {
        self.format.stereo
    }

    /// How far the program must turn its picture. Without
    /// [`pre_transform`](SwapchainDesc::pre_transform) it need not, unless the driver insists.
    pub fn rotation(&self) -> Rotation {
        self.rotation
    }

    /// Whether the window's present display can show a colour space.
    pub fn supports(&self, color_space: ColorSpace) -> bool {
        let desc = SwapchainDesc::new(self.desc.window_size).color_space(color_space);
        self.core.call(|driver| driver.choose_surface_format(self.id, &desc)).is_ok()
    }

    /// What the window's display can show. The query may be slow.
    pub fn hdr_info(&self) -> HdrInfo {
        let info = self.core.call(|driver| Ok(driver.hdr_info(self.id, self.desc.color_space)));
        info.unwrap_or(HdrInfo::Unknown)
    }

    /// Tells the display about HDR content, now and after each rebuild. Says whether the driver
    /// has taken it.
    pub fn set_hdr_metadata(&mut self, metadata: HdrMetadata) -> bool {
        self.hdr_metadata = Some(metadata);
        let shows_hdr = self.desc.color_space != ColorSpace::Sdr && !self.backbuffers.is_empty();
        shows_hdr
            && self.core.call(|driver| Ok(driver.set_hdr_metadata(self.id, &metadata))) == Ok(true)
    }

    /// Rebuilds the swapchain as something else. If the description is refused, nothing changes.
    pub fn recreate(&mut self, desc: &SwapchainDesc) -> Result<()> {
        let reason = "`srgb` is for SDR only";
        ensure!(
            !desc.srgb || desc.color_space == ColorSpace::Sdr,
            Error::InvalidSwapchain { reason }
        );
        if let Some(map) = &desc.shading_rate_map {
            let size = self.core.call(|driver| driver.surface_size(self.id, desc.window_size))?;
            check_shading_rate_map(&self.core, map, size)?;
        }
        let format = self.core.call(|driver| driver.choose_surface_format(self.id, desc))?;
        let mut layout = TargetLayout::new().color(format.format).samples(desc.samples);
        layout.depth_stencil = desc.depth_stencil.then_some(self.depth_stencil_format);
        layout.shading_rate_map = desc.shading_rate_map.is_some();
        layout.check(&self.core.capabilities)?;
        (self.desc, self.format, self.layout) = (desc.clone(), format, layout);
        self.out_of_date = true;
        self.build_if_needed().map(drop)
    }

    pub(crate) fn belongs_to(&self, core: &Rc<Core>) -> bool {
        Rc::ptr_eq(&self.core, core)
    }

    /// Says whether there are images to draw to.
    fn build_if_needed(&mut self) -> Result<bool> {
        let surface_size = self.surface_size()?;
        if surface_size.contains(&0) {
            self.out_of_date = true;
            return Ok(false);
        }
        if self.out_of_date || surface_size != self.built_for {
            let [width, height] = surface_size;
            check_limit!(self.core.capabilities.limits, max_texture_size, width.max(height));
            self.out_of_date = true;
            self.release_backbuffers()?;
            let (id, desc, format) = (self.id, &self.desc, &self.format);
            let Some(images) = self.core.call(|it| it.configure_swapchain(id, desc, format))?
            else {
                return Ok(false);
            };
            self.adopt_images(images)?;
            (self.built_for, self.out_of_date) = (surface_size, false);
            if let Some(metadata) = self.hdr_metadata {
                self.set_hdr_metadata(metadata);
            }
        }
        Ok(true)
    }

    fn release_backbuffers(&mut self) -> Result<()> {
        self.acquired = None;
        self.damage.forget();
        if self.is_in_frame {
            // The leaked frame's commands name these images, so nothing may be added to them.
            self.core.mark_lost();
        }
        let idle = self.core.destroy_now(std::mem::take(&mut self.backbuffers));
        self.shading_rate_map = None;
        idle
    }

    /// For when no frame could begin. Another's frame must not inherit the acquired image.
    pub(crate) fn give_up_images(&mut self) {
        self.out_of_date = true;
        let _ = self.release_backbuffers();
    }

    fn adopt_images(
        &mut self,
        SurfaceImages { size, rotation, textures }: SurfaceImages,
    ) -> Result<()> {
        let core = &self.core;
        let image_desc = self.desc.image_desc(&self.format, size);
        // Owned from here on, so that they are released whatever fails below.
        let wrap =
            |id| Backbuffer { targets: Vec::new(), texture: Texture::wrap(core, id, &image_desc) };
        self.backbuffers = textures.into_iter().map(wrap).collect();

        self.shading_rate_map.clone_from(&self.desc.shading_rate_map);
        let samples = self.layout.samples;
        let buffer = |format| {
            let desc = TextureDesc::renderbuffer(format, size).samples(samples);
            Texture::new(core, &desc.transient(self.desc.transient_buffers))
        };
        for eye in 0..image_desc.layers(0) {
            let multisample = (samples > 1).then(|| buffer(self.format.format)).transpose()?;
            let mut shared = RenderTargetDesc::new();
            if let Some(format) = self.layout.depth_stencil {
                shared = shared.depth_stencil(&buffer(format)?);
            }
            if let Some(map) = &self.desc.shading_rate_map {
                shared = shared.shading_rate_map(map);
            }
            for backbuffer in &mut self.backbuffers {
                let image = Attachment::new(&backbuffer.texture).layer(eye);
                let color = match &multisample {
                    Some(multisample) => Attachment::new(multisample).resolve_to(image),
                    None => image,
                };
                backbuffer.targets.push(RenderTarget::new(core, shared.clone().color(color))?);
            }
        }
        (self.size, self.rotation) = (size, rotation);
        Ok(())
    }

    /// Gets an image to draw to, or says that there is none now.
    pub(crate) fn acquire(&mut self) -> Result<bool> {
        for _ in 0..ACQUIRE_ATTEMPTS {
            if !self.build_if_needed()? {
                break;
            }
            // A frame that was not presented left its image with us.
            if self.acquired.is_none() {
                match self.core.call(|driver| driver.acquire(self.id))? {
                    Acquired::Image(index) => self.acquired = Some(index),
                    Acquired::OutOfDate => self.out_of_date = true,
                    Acquired::NotReady => break,
                }
            }
            if self.acquired.is_some() {
                let age = self.desc.partial_updates.then(|| self.core.driver().buffer_age(self.id));
                self.damage.begin_frame(age.unwrap_or(0));
                return Ok(true);
            }
        }
        Ok(false)
    }

    pub(crate) fn backbuffer(&self) -> &Backbuffer {
        &self.backbuffers[self.acquired.expect("a frame begins only once an image is acquired")]
    }

    /// Submits the frame, and shows the acquired image.
    pub(crate) fn present(&mut self) -> Result<()> {
        self.acquired = None;
        if let Some(areas) = self.damage.present() {
            self.core.driver().set_damage(self.id, areas);
        }
        self.out_of_date |= self.core.submit(Some(self.id))? == Presented::OutOfDate;
        Ok(())
    }
}

impl Drop for Swapchain {
    fn drop(&mut self) {
        // The surface must go while the window exists, so this cannot be deferred.
        let _ = self.release_backbuffers();
        if let Some(mut driver) = self.core.driver_if_any() {
            driver.destroy_swapchain(self.id);
        }
    }
}

impl fmt::Debug for Swapchain {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.debug_tuple("Swapchain").field(&self.size).field(&self.layout).finish()
    }
}
