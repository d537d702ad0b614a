//! egui's own textures, and those that the program registers.

use std::collections::HashMap;

use egui::{
    ImageData, TextureFilter, TextureId, TextureOptions, TextureWrapMode, epaint::ImageDelta,
};
use oriel_rhi::{
    AddressMode, Binding, BindingSet, Device, Feature, Filter, Format, Frame, Region, Sampler,
    SamplerDesc, Texture, TextureDesc, TextureUsage,
};

use crate::{Error, Result};

#[derive(Clone)]
pub(crate) struct BoundTexture {
    pub texture: Texture,
    pub bindings: BindingSet,
}

impl BoundTexture {
    fn new(device: &Device, texture: &Texture, sampler: &Sampler) -> Result<Self> {
        let bindings =
            device.create_binding_set(&[Binding::sampled_texture(0, texture, sampler)])?;
        Ok(Self { texture: texture.clone(), bindings })
    }

    /// Whether sampling gives linear light. The program may re-create the texture at any time.
    pub fn is_linear(&self) -> bool {
        let desc = self.texture.desc();
        is_linear(desc.read_view.unwrap_or(desc.format))
    }
}

/// Whether shaders exchange linear light with an image of this format.
pub(crate) fn is_linear(format: Format) -> bool {
    format.is_srgb() || matches!(format, Format::Rgba16Float | Format::Rgba32Float)
}

#[derive(Default)]
pub(crate) struct Textures {
    bound: HashMap<TextureId, BoundTexture>,
    samplers: HashMap<TextureOptions, Sampler>,
    registered_count: u64,
}

impl Textures {
    pub fn get(&self, id: TextureId) -> Result<&BoundTexture> {
        self.bound.get(&id).ok_or(Error::UnknownTexture(id))
    }

    pub fn remove(&mut self, id: TextureId) {
        self.bound.remove(&id);
    }

    pub fn register(
        &mut self,
        device: &Device,
        texture: &Texture,
        sampler: &Sampler,
    ) -> Result<TextureId> {
        let id = TextureId::User(self.registered_count);
        self.bound.insert(id, BoundTexture::new(device, texture, sampler)?);
        self.registered_count += 1;
        Ok(id)
    }

    /// Makes one of egui's textures, or changes a part of it.
    pub fn set(&mut self, frame: &mut Frame<'_>, id: TextureId, delta: &ImageDelta) -> Result<()> {
        let (device, ImageData::Color(image)) = (frame.device(), &delta.image);
        let narrow = |pair: [usize; 2]| pair.map(|it| u32::try_from(it).unwrap_or(u32::MAX));
        let (size, is_empty) = (narrow(image.size), image.size.contains(&0));
        let texture = match delta.pos {
            Some(_) => self.get(id)?.texture.clone(),
            // egui allows an image with no pixels, and the RHI does not.
            None if is_empty => {
                device.create_texture_with(&TextureDesc::new(Format::Rgba8, [1, 1]), &[0u8; 4])?
            }
            None => create(device, size, delta.options)?,
        };
        if !is_empty {
            let region = Region::WHOLE.origin(narrow(delta.pos.unwrap_or_default())).size(size);
            frame.write_texture(&texture, region, &image.pixels)?;
        }
        if texture.desc().mipmaps {
            frame.generate_mips(&texture)?;
        }
        let sampler = self.sampler(device, &texture, delta.options)?;
        self.bound.insert(id, BoundTexture::new(device, &texture, &sampler)?);
        Ok(())
    }

    /// The sampler that comes as near to the options as the device and the texture allow.
    fn sampler(
        &mut self,
        device: &Device,
        texture: &Texture,
        mut options: TextureOptions,
    ) -> Result<Sampler> {
        options.mipmap_mode = options.mipmap_mode.filter(|_| texture.desc().mipmaps);
        if !can_repeat(device, texture.size()) {
            options.wrap_mode = TextureWrapMode::ClampToEdge;
        }
        if let Some(sampler) = self.samplers.get(&options) {
            return Ok(sampler.clone());
        }
        let sampler = device.create_sampler(&sampler_desc(options))?;
        self.samplers.insert(options, sampler.clone());
        Ok(sampler)
    }
}

/// OpenGL ES 2.0 repeats a texture, and gives it mip levels, only if its sides are powers of two.
fn can_repeat(device: &Device, size: [u32; 2]) -> bool {
    device.supports(Feature::NpotTextureRepeat) || size.iter().all(|side| side.is_power_of_two())
}

fn create(device: &Device, size: [u32; 2], options: TextureOptions) -> Result<Texture> {
    // Not an sRGB format, because egui filters and blends the encoded values.
    let mut desc = TextureDesc::new(Format::Rgba8, size);
    if options.mipmap_mode.is_some() && can_repeat(device, size) {
        desc = desc.mipmaps(true).usage(TextureUsage::SAMPLED | TextureUsage::GENERATE_MIPS);
    }
    Ok(device.create_texture(&desc)?)
}

fn sampler_desc(options: TextureOptions) -> SamplerDesc {
    let filter = |filter| match filter {
        TextureFilter::Nearest => Filter::Nearest,
        TextureFilter::Linear => Filter::Linear,
    };
    let desc = SamplerDesc::nearest()
        .mag_filter(filter(options.magnification))
        .min_filter(filter(options.minification))
        .address_mode(match options.wrap_mode {
            TextureWrapMode::ClampToEdge => AddressMode::ClampToEdge,
            TextureWrapMode::Repeat => AddressMode::Repeat,
            TextureWrapMode::MirroredRepeat => AddressMode::Mirror,
        });
    options.mipmap_mode.map_or(desc, |mode| desc.mip_filter(filter(mode)))
}
