//! Sharing a device, its resources and its command stream with code that calls the graphics API
//! itself.
//!
//! Handles are integers and raw pointers, so that any binding of any version can take them.
//! Ownership never moves: Oriel does not free what it imports, and what it exports lasts as long
//! as the resource that it came from.
//!
//! ```
//! use oriel_rhi::{native::NativeDevice, *};
//!
//! # let device = Device::new(&DeviceDesc::new().backend(Backend::Null))?;
//! if let NativeDevice::Vulkan(vulkan) = device.native() {
//!     println!("VkDevice {:#x}", vulkan.device);
//! }
//! let mut frame = device.begin_offscreen_frame()?;
//! // SAFETY: no native commands are recorded.
//! unsafe { frame.external(|commands| println!("record into {commands:?}")) }?;
//! frame.end()?;
//! # Ok::<(), Error>(())
//! ```

#[cfg(target_vendor = "apple")]
#[cfg_attr(not(metal), allow(dead_code))]
pub(crate) mod apple;
mod d3d;
mod gl;
mod metal;
mod vulkan;
pub(crate) mod window;

pub use self::{d3d::*, gl::*, metal::*, vulkan::*};
use crate::{
    Backend, Buffer, ComputePass, Device, DeviceDesc, Error, Feature, Frame, RenderPass, Result,
    Texture, TextureDesc, TextureUsage, backend, backend::TextureId, buffer::StaleBuffers,
    device::Core, error::ensure,
};

/// The native objects behind a [`Device`].
#[derive(Clone, Debug)]
#[non_exhaustive]
#[allow(missing_docs, reason = "the variants are the backends")]
pub enum NativeDevice {
    Vulkan(VulkanDevice),
    Gl(GlContext),
    D3d11(D3d11Device),
    D3d12(D3d12Device),
    Metal(MetalDevice),
    Null,
}

impl NativeDevice {
    pub(crate) fn backend(&self) -> Backend {
        match self {
            Self::Vulkan(_) => Backend::Vulkan,
            Self::Gl(_) => Backend::OpenGl,
            Self::D3d11(_) => Backend::D3d11,
            Self::D3d12(_) => Backend::D3d12,
            Self::Metal(_) => Backend::Metal,
            Self::Null => Backend::Null,
        }
    }
}

/// The native command stream of a frame or pass.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
#[allow(missing_docs, reason = "the variants are the backends")]
pub enum NativeCommands {
    Vulkan(VulkanCommands),
    Gl(GlCommands),
    D3d11(D3d11Commands),
    D3d12(D3d12Commands),
    Metal(MetalCommands),
    Null,
}

/// The native object behind a [`Texture`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct NativeTexture {
    /// A `VkImage`, an OpenGL name, an `ID3D11Resource`, an `ID3D12Resource` or a `MTLTexture`.
    /// On OpenGL it names a renderbuffer if the texture is one.
    pub handle: u64,
    /// Its `VkImageLayout` or `D3D12_RESOURCE_STATES`, and 0 for other APIs. A texture rests in one
    /// layout, set by its usage, and is back in it after every command.
    pub layout: u32,
}

impl NativeTexture {
    /// A texture that is in `layout` now.
    pub fn new(handle: u64, layout: u32) -> Self {
        Self { handle, layout }
    }
}

/// The native object behind a [`Buffer`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct NativeBuffer {
    /// A `VkBuffer`, an OpenGL name, an `ID3D11Buffer`, an `ID3D12Resource` or a `MTLBuffer`.
    pub handle: u64,
    /// Where the contents start within it.
    pub offset: usize,
}

/// What native drawing must do to agree with Oriel's convention.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct NativeConvention {
    /// Whether clip space's +Y lands on the top row of our images, with a plain native viewport.
    pub y_up: bool,
    /// Whether clip space depth runs from 0 to 1, and not from -1.
    pub depth_zero_to_one: bool,
    /// Whether the API's own windows show row 0 at the bottom. Our images have it at the top, so
    /// native code that shows one of them there must flip it.
    pub shows_row_zero_at_bottom: bool,
}

impl NativeConvention {
    /// The column-major matrix that takes Oriel's clip space to the native one. Multiply a
    /// projection by it from the left.
    pub fn clip_matrix(&self) -> [[f32; 4]; 4] {
        let y = if self.y_up { 1.0 } else { -1.0 };
        let (scale, shift) = if self.depth_zero_to_one { (1.0, 0.0) } else { (2.0, -1.0) };
        [[1.0, 0.0, 0.0, 0.0], [0.0, y, 0.0, 0.0], [0.0, 0.0, scale, 0.0], [0.0, 0.0, shift, 1.0]]
    }
}

impl DeviceDesc {
    /// Turns off robust buffer access, which slows shaders down on some GPUs, above all mobile
    /// ones. It has an effect on Vulkan and OpenGL.
    ///
    /// # Safety
    ///
    /// No index, indirect argument or shader ever reaches past the end of a buffer.
    #[must_use]
    pub unsafe fn without_robust_access(mut self) -> Self {
        self.robust_access = false;
        self
    }
}

/// Native interop.
impl Device {
    /// Opens a device on native objects that exist already. The description's backend and adapter
    /// are ignored.
    ///
    /// # Safety
    ///
    /// The handles are valid, belong together, and outlive the device. No other thread uses the
    /// queue or context during a call into Oriel.
    pub unsafe fn adopt(native: &NativeDevice, desc: &DeviceDesc) -> Result<Self> {
        // SAFETY: passed on from the caller.
        Ok(Self::from_opened(unsafe { backend::adopt(native, desc) }?, desc))
    }

    /// The native objects, which last as long as the device. On OpenGL this also makes the context
    /// current.
    pub fn native(&self) -> NativeDevice {
        self.core.driver().native_device()
    }

    /// How native drawing into our targets differs from ours.
    pub fn native_convention(&self) -> NativeConvention {
        let gl = matches!(self.backend(), Backend::OpenGl | Backend::Gles);
        NativeConvention {
            y_up: !gl && self.backend() != Backend::Vulkan,
            depth_zero_to_one: !gl,
            shows_row_zero_at_bottom: gl,
        }
    }

    /// Wraps a native texture, which Oriel never frees.
    ///
    /// # Safety
    ///
    /// It belongs to this device or its share group, is all that `desc` says, and was created for
    /// those usages. It outlives the handle and every frame that uses it.
    pub unsafe fn import_texture(
        &self,
        native: NativeTexture,
        desc: &TextureDesc,
    ) -> Result<Texture> {
        // SAFETY: passed on from the caller.
        Ok(Texture::wrap(&self.core, unsafe { import(&self.core, native, desc) }?, desc))
    }
}

/// # Safety
///
/// As for [`Device::import_texture`].
unsafe fn import(core: &Core, native: NativeTexture, desc: &TextureDesc) -> Result<TextureId> {
    ensure!(native.handle != 0, Error::interop("the texture's handle is null"));
    desc.check(&core.capabilities)?;
    let gl = matches!(core.adapter.backend, Backend::OpenGl | Backend::Gles);
    core.capabilities.require_if(gl && desc.is_renderbuffer(), Feature::RenderbufferImport)?;
    // SAFETY: passed on from the caller.
    core.call(|driver| unsafe { driver.import_texture(native, desc) })
}

/// Native interop.
impl Texture {
    /// The native texture, until this one is dropped or re-created. It is in its layout from the
    /// next submission on. The Null backend has none.
    pub fn native(&self) -> Option<NativeTexture> {
        self.0.owned.core.driver_if_any()?.native_texture(self.0.owned.id())
    }

    /// Re-creates the texture as a wrapper of a native one, such as a video's next frame. Binding
    /// sets and render targets follow it.
    ///
    /// # Safety
    ///
    /// As for [`Device::import_texture`].
    pub unsafe fn reimport(&self, native: NativeTexture, desc: &TextureDesc) -> Result<()> {
        // SAFETY: passed on from the caller.
        self.replace(unsafe { import(&self.0.owned.core, native, desc) }?, desc);
        Ok(())
    }
}

/// Native interop.
impl Buffer {
    /// The native buffer, until this one is dropped or re-created. A dynamic buffer has a copy for
    /// each [`Frame::slot`]. There is none on Null, past the last slot, or for a uniform buffer
    /// that the backend emulates.
    pub fn native(&self, slot: usize) -> Option<NativeBuffer> {
        let core = &self.0.owned.core;
        let mut driver = core.driver_if_any()?;
        let exists = slot < core.capabilities.limits.frames_in_flight;
        exists.then(|| driver.native_buffer(self.0.owned.id(), slot)).flatten()
    }
}

/// Runs native commands, and closes the bracket around them even if they panic.
fn bracket<R>(core: &Core, record: impl FnOnce(&NativeCommands) -> R) -> Result<R> {
    struct End<'a>(&'a Core);
    impl Drop for End<'_> {
        fn drop(&mut self) {
            self.0.driver().end_external();
        }
    }
    let commands = core.call(|driver| Ok(driver.begin_external()))?;
    let _end = End(core);
    Ok(record(&commands))
}

/// Native interop.
impl Frame<'_> {
    /// Records native commands between passes. They see all earlier results, and later commands
    /// see theirs.
    ///
    /// # Safety
    ///
    /// The commands are valid, and leave no native pass open. They leave each of our textures in
    /// its layout, or [`Frame::set_native_layout`] follows.
    pub unsafe fn external<R>(&mut self, record: impl FnOnce(&NativeCommands) -> R) -> Result<R> {
        let core = self.core();
        StaleBuffers::flush(core)?;
        bracket(core, record)
    }

    /// Says that native commands have left a texture in another layout, and moves it back to the
    /// one that it rests in. APIs without layouts ignore it.
    ///
    /// # Safety
    ///
    /// At this point of the frame the whole texture is in `layout`.
    pub unsafe fn set_native_layout(&mut self, texture: &Texture, layout: u32) -> Result<()> {
        let core = self.core();
        texture.check(core, TextureUsage::empty())?;
        core.call(|driver| {
            driver.restore_layout(texture.0.owned.id(), layout);
            Ok(())
        })
    }

    /// Ties this frame to other work through a Vulkan semaphore.
    ///
    /// # Safety
    ///
    /// The semaphore is this device's and outlives the frame. One that is waited for has a signal
    /// under way, and one that is signalled has none.
    pub unsafe fn add_semaphore(&mut self, semaphore: QueueSemaphore) -> Result<()> {
        self.core().call(|driver| driver.add_semaphore(semaphore))
    }
}

macro_rules! external_in_pass {
    ($($pass:ident),+) => {$(
        /// Native interop.
        impl $pass<'_> {
            /// Records native commands inside the pass. Afterwards no pipeline, set or buffer is
            /// bound; the rest of the pass's state is restored.
            ///
            /// # Safety
            ///
            /// The commands are valid inside this pass, and do not end it.
            pub unsafe fn external<R>(&mut self, record: impl FnOnce(&NativeCommands) -> R) -> Result<R> {
                /// A caller that catches a panic must not draw with what was bound before.
                struct Reset<'p, 'a>(&'p mut $pass<'a>);
                impl Drop for Reset<'_, '_> {
                    fn drop(&mut self) {
                        self.0.reset();
                    }
                }
                let pass = Reset(self);
                bracket(pass.0.core(), record)
            }
        }
    )+};
}
external_in_pass!(RenderPass, ComputePass);
