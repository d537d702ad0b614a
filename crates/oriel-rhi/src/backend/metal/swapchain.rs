//! Swapchains on a `CAMetalLayer`.

use objc2::{Message, available, rc::Retained};
use objc2_core_foundation::{CFRetained, CFString, CGSize};
use objc2_core_graphics::{
    CGColorSpace, kCGColorSpaceExtendedLinearDisplayP3, kCGColorSpaceExtendedLinearSRGB,
    kCGColorSpaceSRGB,
};
use objc2_foundation::NSData;
use objc2_metal::MTLTexture;
use objc2_quartz_core::{CAEDRMetadata, CAMetalDrawable, CAMetalLayer, CATransaction};

use super::{
    MAC, MetalDriver, Strong,
    logic::{format::pixel_format, surface},
    pooled,
    texture::MetalTexture,
    visibility::Visibility,
};
use crate::{
    AlphaMode, ColorSpace, HdrInfo, HdrMetadata, Result, Rotation, SwapchainDesc,
    backend::{Acquired, SurfaceFormat, SurfaceImages, SwapchainId, Swapchains, TextureId},
    native::{apple::Screen, window::RawWindow},
};

pub struct MetalSwapchain {
    layer: Retained<CAMetalLayer>,
    screen: Screen,
    visibility: Visibility,
    occlusion: surface::Occlusion,
    color_space: ColorSpace,
    /// The texture that stands for every drawable, since the last build.
    backbuffer: TextureId,
    acquired: Option<Strong<dyn CAMetalDrawable>>,
}

/// Whether layers have the properties for extended dynamic range.
fn has_edr() -> bool {
    available!(macos = 11.0, ios = 16.0, visionos = 1.0)
}

fn color_space(color_space: ColorSpace) -> Option<CFRetained<CGColorSpace>> {
    // This constant came with macOS 11, and a program that links to it cannot start on an older
    // system, not even to use OpenGL. Its value is its own name.
    let pq = CFString::from_static_str("kCGColorSpaceITUR_2100_PQ");
    // SAFETY: these are constants of Core Graphics, which it has had since macOS 10.14.3.
    let name = unsafe {
        match color_space {
            ColorSpace::Sdr => kCGColorSpaceSRGB,
            ColorSpace::ExtendedSrgbLinear => kCGColorSpaceExtendedLinearSRGB,
            ColorSpace::Hdr10 => &*pq,
            ColorSpace::ExtendedDisplayP3Linear => kCGColorSpaceExtendedLinearDisplayP3,
        }
    };
    CGColorSpace::with_name(Some(name))
}

/// Changes layers without animation. A render thread has no run loop to commit changes for it.
fn transaction(change: impl FnOnce()) {
    pooled(|| {
        CATransaction::begin();
        CATransaction::setDisableActions(true);
        change();
        CATransaction::commit();
    });
}

impl MetalDriver {
    /// Gives up the acquired drawable. The layer reuses it once it is released.
    pub(super) fn take_drawable(
        &mut self,
        swapchain: SwapchainId,
    ) -> Option<Strong<dyn CAMetalDrawable>> {
        let swapchain = &mut self.objects.swapchains[swapchain];
        let drawable = swapchain.acquired.take()?;
        self.objects.bindables.textures[swapchain.backbuffer].set_drawable(None);
        Some(drawable)
    }
}

impl Swapchains for MetalDriver {
    fn create_swapchain(&mut self, window: &RawWindow) -> Result<SwapchainId> {
        let layer = window.layer()?;
        // SAFETY: it points to a `CAMetalLayer`, which `layer` holds.
        let layer = unsafe { layer.as_ptr().cast::<CAMetalLayer>().as_ref() }.retain();
        Ok(self.objects.swapchains.insert(MetalSwapchain {
            layer,
            screen: Screen::new(window),
            visibility: Visibility::new(window),
            occlusion: surface::Occlusion::default(),
            color_space: ColorSpace::Sdr,
            backbuffer: TextureId::default(),
            acquired: None,
        }))
    }

    fn destroy_swapchain(&mut self, swapchain: SwapchainId) {
        pooled(|| drop(self.objects.swapchains.remove(swapchain)));
    }

    fn surface_size(&mut self, swapchain: SwapchainId, _window_size: [u32; 2]) -> Result<[u32; 2]> {
        let layer = &self.objects.swapchains[swapchain].layer;
        let (CGSize { width, height }, scale) =
            pooled(|| (layer.bounds().size, layer.contentsScale()));
        Ok(surface::pixel_size([width, height], scale, self.gpu.max_texture_size()))
    }

    fn choose_surface_format(
        &mut self,
        swapchain: SwapchainId,
        desc: &SwapchainDesc,
    ) -> Result<SurfaceFormat> {
        let headroom = self.objects.swapchains[swapchain].screen.headroom();
        surface::choose_format(desc, has_edr() && headroom.potential > 1.0, MAC)
    }

    fn configure_swapchain(
        &mut self,
        id: SwapchainId,
        desc: &SwapchainDesc,
        format: &SurfaceFormat,
    ) -> Result<Option<SurfaceImages>> {
        let size = self.surface_size(id, desc.window_size)?;
        let swapchain = &mut self.objects.swapchains[id];
        pooled(|| swapchain.acquired = None);
        if size.contains(&0) {
            return Ok(None);
        }
        let layer = &swapchain.layer;
        transaction(|| {
            layer.setDevice(Some(&self.device));
            layer.setPixelFormat(pixel_format(format.format));
            layer.setColorspace(color_space(desc.color_space).as_deref());
            layer.setDrawableSize(CGSize::new(size[0].into(), size[1].into()));
            layer.setFramebufferOnly(!desc.readback);
            layer.setOpaque(format.alpha == AlphaMode::Opaque);
            layer.setMaximumDrawableCount(if desc.minimal_buffering { 2 } else { 3 });
            if MAC {
                layer.setDisplaySyncEnabled(desc.vsync);
            }
            if has_edr() {
                layer.setWantsExtendedDynamicRangeContent(desc.color_space != ColorSpace::Sdr);
                layer.setEDRMetadata(None);
            }
        });
        let backbuffer = MetalTexture::backbuffer(&desc.image_desc(format, size));
        swapchain.backbuffer = self.objects.bindables.textures.insert(backbuffer);
        swapchain.color_space = desc.color_space;
        Ok(Some(SurfaceImages {
            size,
            rotation: Rotation::None,
            textures: vec![swapchain.backbuffer],
        }))
    }

    fn acquire(&mut self, swapchain: SwapchainId) -> Result<Acquired> {
        let swapchain = &mut self.objects.swapchains[swapchain];
        if swapchain.occlusion.skips_frame(swapchain.visibility.is_visible()) {
            return Ok(Acquired::NotReady);
        }
        let backbuffer = &mut self.objects.bindables.textures[swapchain.backbuffer];
        pooled(|| {
            // This waits for the display, and gives up after a second.
            let Some(drawable) = swapchain.layer.nextDrawable() else {
                return Ok(Acquired::NotReady);
            };
            // A view that owns the layer may have changed it.
            let (texture, desc) = (drawable.texture(), &backbuffer.desc);
            if [texture.width(), texture.height()] != desc.size.map(|side| side as usize)
                || texture.pixelFormat() != pixel_format(desc.format)
            {
                return Ok(Acquired::OutOfDate);
            }
            backbuffer.set_drawable(Some(texture));
            swapchain.acquired = Some(drawable);
            Ok(Acquired::Image(0))
        })
    }

    fn hdr_info(&mut self, swapchain: SwapchainId, _color_space: ColorSpace) -> HdrInfo {
        let headroom = self.objects.swapchains[swapchain].screen.headroom();
        HdrInfo::DisplayReferred {
            headroom: headroom.current,
            potential_headroom: headroom.potential,
        }
    }

    fn set_hdr_metadata(&mut self, swapchain: SwapchainId, metadata: &HdrMetadata) -> bool {
        let swapchain = &self.objects.swapchains[swapchain];
        // Before macOS 13 there is no asking, and every Mac has it.
        let can_ask = available!(macos = 13.0, ios = 16.0, visionos = 1.0);
        if !has_edr() || can_ask && !CAEDRMetadata::isAvailable() {
            return false;
        }
        transaction(|| {
            let metadata =
                CAEDRMetadata::HDR10MetadataWithDisplayInfo_contentInfo_opticalOutputScale(
                    Some(&NSData::with_bytes(&surface::mastering_display(metadata))),
                    Some(&NSData::with_bytes(&surface::content_light_level(metadata))),
                    surface::optical_output_scale(swapchain.color_space),
                );
            swapchain.layer.setEDRMetadata(Some(&metadata));
        });
        true
    }
}
