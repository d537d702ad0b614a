//! Choosing a device, and drawing an image with no window.

use anyhow::{Context, Result, ensure};
use oriel_rhi::{
    Backend, Device, DeviceDesc, Format, Frame, Region, RenderTarget, RenderTargetDesc, Target,
    TargetLayout, Texture, TextureDesc,
};

use crate::picture::Picture;

/// The option that every command which opens a device has.
#[derive(Clone, Copy, clap::Args)]
pub struct BackendChoice {
    /// The graphics API: vulkan, opengl, gles, d3d11, d3d12, metal or null
    #[arg(long, value_name = "B")]
    pub backend: Option<Backend>,
}

impl BackendChoice {
    pub fn device_desc(&self) -> DeviceDesc {
        self.backend.into_iter().fold(DeviceDesc::new(), DeviceDesc::backend)
    }

    /// For a command that draws many frames. Null has no driver whose memory is worth keeping.
    pub fn tune_allocator(&self) {
        if self.backend != Some(Backend::Null) {
            oriel_rhi::tune_allocator_for_llvmpipe();
        }
    }
}

/// Parses `WxH`.
pub fn parse_size(text: &str) -> Result<[u32; 2], &'static str> {
    let side = |side: &str| side.trim().parse().ok().filter(|&side| side > 0);
    let size = text.split_once(['x', 'X', '×']).and_then(|(w, h)| Some([side(w)?, side(h)?]));
    size.ok_or("expected a width and a height above 0, such as 640x480")
}

/// Refuses a size that no texture or window of the device can have.
pub fn check_size(device: &Device, [width, height]: [u32; 2]) -> Result<()> {
    let (limit, backend) = (device.limits().max_texture_size, device.backend());
    ensure!(
        width.max(height) <= limit,
        "{width}x{height} is too large: the limit of {backend} here is {limit} pixels a side"
    );
    Ok(())
}

/// An image to draw to and read back.
pub struct Canvas {
    texture: Texture,
    target: RenderTarget,
}

impl Canvas {
    pub fn new(device: &Device, size: [u32; 2]) -> Result<Self> {
        check_size(device, size)?;
        let texture = device.create_texture(&TextureDesc::render_target(Format::Rgba8, size))?;
        let target = device.create_render_target(&RenderTargetDesc::new().color(&texture))?;
        Ok(Self { texture, target })
    }

    pub fn texture(&self) -> &Texture {
        &self.texture
    }

    pub fn layout(&self) -> TargetLayout {
        self.target.layout()
    }

    /// Runs one frame, and gives what it drew.
    pub fn render(
        &self,
        device: &Device,
        draw: impl FnOnce(&mut Frame, Target, [u32; 2]) -> Result<()>,
    ) -> Result<Picture> {
        let size = self.target.size();
        let mut frame = device.begin_offscreen_frame()?;
        draw(&mut frame, (&self.target).into(), size)?;
        let readback = frame.read_texture(&self.texture, Region::WHOLE)?;
        frame.end()?;
        let rgba = readback.wait()?.into_rgba8().context("the image is not 8-bit RGBA")?;
        Ok(Picture { size, rgba })
    }
}
