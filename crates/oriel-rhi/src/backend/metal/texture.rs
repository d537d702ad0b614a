//! Textures, and the views through which they are sampled and written.

use std::ops::Range;

use objc2::{Message, runtime::ProtocolObject};
use objc2_foundation::{NSRange, NSString};
use objc2_metal::{
    MTLDevice, MTLResource, MTLStorageMode, MTLTexture, MTLTextureDescriptor, MTLTextureType,
    MTLTextureUsage,
};

use super::{
    Strong,
    logic::{attachment::is_memoryless, capabilities::Gpu, format::pixel_format},
};
use crate::{Error, Format, Result, TextureDesc, TextureKind, TextureUsage};

pub type Texture = ProtocolObject<dyn MTLTexture>;

pub struct MetalTexture {
    pub desc: TextureDesc,
    /// A backbuffer has them only while its drawable is acquired.
    views: Option<Views>,
    /// By level. Each is made when a set first binds it.
    storage_views: Vec<Option<Strong<dyn MTLTexture>>>,
}

/// In most textures all three are the same object.
struct Views {
    /// All of the texture, in its own format.
    whole: Strong<dyn MTLTexture>,
    sampled: Strong<dyn MTLTexture>,
    written: Strong<dyn MTLTexture>,
}

pub fn texture_type(desc: &TextureDesc) -> MTLTextureType {
    match desc.kind {
        TextureKind::D1 => MTLTextureType::Type1D,
        TextureKind::D1Array(_) => MTLTextureType::Type1DArray,
        TextureKind::D2Array(_) if desc.samples > 1 => MTLTextureType::Type2DMultisampleArray,
        TextureKind::D2Array(_) => MTLTextureType::Type2DArray,
        TextureKind::D3(_) => MTLTextureType::Type3D,
        TextureKind::Cube => MTLTextureType::TypeCube,
        _ if desc.samples > 1 => MTLTextureType::Type2DMultisample,
        _ => MTLTextureType::Type2D,
    }
}

fn usage(gpu: &Gpu, desc: &TextureDesc) -> MTLTextureUsage {
    let has = |usage| desc.usage.intersects(usage);
    let atomic = matches!(desc.format, Format::R32Uint | Format::R32Sint)
        && desc.kind != TextureKind::Cube
        && gpu.has_texture_atomics();
    let mut usage = MTLTextureUsage::empty();
    // No flag at all would mean every usage.
    usage.set(MTLTextureUsage::ShaderRead, desc.usage != TextureUsage::RENDER_TARGET);
    usage.set(MTLTextureUsage::RenderTarget, has(TextureUsage::RENDER_TARGET));
    usage.set(MTLTextureUsage::ShaderWrite, has(TextureUsage::STORAGE));
    usage.set(MTLTextureUsage::ShaderAtomic, has(TextureUsage::STORAGE) && atomic);
    // Apple's documentation waives this for sRGB, but older validation layers do not.
    usage.set(MTLTextureUsage::PixelFormatView, desc.has_other_views());
    usage
}

/// A view of some levels and layers of `base`, or `base` itself if that is all the same.
fn view(
    base: &Texture,
    desc: &TextureDesc,
    format: Format,
    levels: Range<u32>,
    layers: Range<u32>,
) -> Result<Strong<dyn MTLTexture>> {
    let format = pixel_format(format);
    let whole = levels == (0..desc.levels()) && layers == (0..desc.array_layers());
    if whole && base.pixelFormat() == format {
        return Ok(base.retain());
    }
    let [levels, layers] = [levels, layers].map(|it| NSRange::new(it.start as usize, it.len()));
    // SAFETY: the front end has checked the ranges, and that the formats differ only in sRGB.
    let view = unsafe {
        base.newTextureViewWithPixelFormat_textureType_levels_slices(
            format,
            texture_type(desc),
            levels,
            layers,
        )
    };
    view.ok_or_else(|| Error::driver("newTextureViewWithPixelFormat", "Metal refused the view"))
}

impl MetalTexture {
    pub fn new(
        device: &ProtocolObject<dyn MTLDevice>,
        gpu: &Gpu,
        desc: &TextureDesc,
    ) -> Result<Self> {
        // Not every GPU can write to sRGB, so a storage image is made in the format that it writes.
        let is_storage = desc.usage.contains(TextureUsage::STORAGE);
        let descriptor = MTLTextureDescriptor::new();
        descriptor.setTextureType(texture_type(desc));
        descriptor.setPixelFormat(pixel_format(if is_storage {
            desc.write_format()
        } else {
            desc.format
        }));
        descriptor.setStorageMode(if is_memoryless(gpu, desc) {
            MTLStorageMode::Memoryless
        } else {
            MTLStorageMode::Private
        });
        descriptor.setUsage(usage(gpu, desc));
        // SAFETY: the front end has checked each number against the GPU's limits.
        unsafe {
            descriptor.setWidth(desc.size[0] as usize);
            descriptor.setHeight(desc.size[1] as usize);
            descriptor.setDepth(desc.depth() as usize);
            descriptor.setMipmapLevelCount(desc.levels() as usize);
            descriptor.setSampleCount(desc.samples as usize);
            descriptor.setArrayLength(if desc.is_array() {
                desc.array_layers() as usize
            } else {
                1
            });
        }
        let base = device.newTextureWithDescriptor(&descriptor).ok_or(Error::OutOfMemory)?;
        Self::wrap(&base, desc)
    }

    pub fn wrap(base: &Texture, desc: &TextureDesc) -> Result<Self> {
        let [first, count] = desc.array_range.unwrap_or([0, desc.array_layers()]);
        let view = |format, layers| view(base, desc, format, 0..desc.levels(), layers);
        let views = Views {
            whole: view(desc.format, 0..desc.array_layers())?,
            sampled: view(desc.read_format(), first..first + count)?,
            written: view(desc.write_format(), 0..desc.array_layers())?,
        };
        Ok(Self { views: Some(views), ..Self::backbuffer(desc) })
    }

    /// Stands for all the drawables of a layer.
    pub fn backbuffer(desc: &TextureDesc) -> Self {
        Self { desc: *desc, views: None, storage_views: Vec::new() }
    }

    /// Has a backbuffer stand for another texture, or for none.
    pub fn set_drawable(&mut self, texture: Option<Strong<dyn MTLTexture>>) {
        self.views =
            texture.map(|it| Views { whole: it.clone(), sampled: it.clone(), written: it });
    }

    #[inline]
    fn views(&self) -> &Views {
        self.views.as_ref().expect("a backbuffer is used only while it is acquired")
    }

    pub fn whole(&self) -> &Texture {
        &self.views().whole
    }

    pub fn written(&self) -> &Texture {
        &self.views().written
    }

    pub fn prepare_storage_view(&mut self, level: u32) -> Result<()> {
        let desc = &self.desc;
        self.storage_views.resize(desc.levels() as usize, None);
        if self.storage_views[level as usize].is_none() {
            let (levels, layers) = (level..level + 1, 0..desc.array_layers());
            let view = view(self.written(), desc, desc.write_format(), levels, layers)?;
            self.storage_views[level as usize] = Some(view);
        }
        Ok(())
    }

    /// The storage image of a level, or with `None` what shaders sample.
    #[inline]
    pub fn bound(&self, level: Option<u32>) -> &Texture {
        let Some(level) = level else { return &self.views().sampled };
        self.storage_views[level as usize].as_deref().expect("its set has prepared it")
    }

    pub fn set_label(&self, label: &NSString) {
        for view in self.views.iter().flat_map(|it| [&it.whole, &it.sampled, &it.written]) {
            view.setLabel(Some(label));
        }
    }

    /// Metal's slice and depth plane for a layer.
    pub fn slice_and_plane(&self, layer: u32) -> (usize, usize) {
        if self.desc.is_3d() { (0, layer as usize) } else { (layer as usize, 0) }
    }
}
