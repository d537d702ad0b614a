//! Binding sets and samplers, made once for each combination.

use std::collections::hash_map::Entry;

use oriel_rhi::{
    AddressMode, Binding, BindingSet, Buffer, Device, Filter, Format, Frame, Region, Sampler,
    SamplerDesc, Texture, TextureDesc,
};
use rustc_hash::{FxHashMap, FxHashSet};

use crate::{Result, Sampling};

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum BindingKey {
    Block { binding: u32, size: usize },
    Image { binding: u32, texture: u64, sampling: Sampling },
}

/// A sampler's binding, and its texture if it has one.
pub(crate) type BoundImage<'a> = (u32, Option<(&'a Texture, Sampling)>);

pub(crate) struct Bindings {
    sets: FxHashMap<Box<[BindingKey]>, BindingSet>,
    samplers: FxHashMap<Sampling, Sampler>,
    /// One transparent texel, for samplers that have no image.
    blank: Texture,
    blank_is_written: bool,
    key: Vec<BindingKey>,
}

impl Bindings {
    pub fn new(device: &Device) -> Result<Self> {
        Ok(Self {
            sets: FxHashMap::default(),
            samplers: FxHashMap::default(),
            blank: device.create_texture(&TextureDesc::new(Format::Rgba8, [1, 1]))?,
            blank_is_written: false,
            key: Vec::new(),
        })
    }

    /// Returns the number of bytes uploaded.
    pub fn upload(&mut self, frame: &mut Frame<'_>) -> Result<usize> {
        if self.blank_is_written {
            return Ok(0);
        }
        frame.write_texture(&self.blank, Region::WHOLE, &[0u8; 4])?;
        self.blank_is_written = true;
        Ok(4)
    }

    /// The set of a block of `uniforms`, as its binding and size, and of some images.
    pub fn set<'a>(
        &mut self,
        device: &Device,
        uniforms: &Buffer,
        block: Option<(u32, usize)>,
        images: impl Iterator<Item = BoundImage<'a>> + Clone,
    ) -> Result<BindingSet> {
        let blank = (&self.blank, Sampling::NEAREST);
        self.key.clear();
        self.key.extend(block.map(|(binding, size)| BindingKey::Block { binding, size }));
        self.key.extend(images.clone().map(|(binding, image)| {
            let (texture, sampling) = image.unwrap_or(blank);
            BindingKey::Image { binding, texture: texture.id(), sampling }
        }));
        if let Some(set) = self.sets.get(self.key.as_slice()) {
            return Ok(set.clone());
        }

        let block = block.map(|(binding, size)| Binding::dynamic_uniform(binding, uniforms, size));
        let mut bindings = Vec::from_iter(block);
        for (binding, image) in images {
            let (texture, sampling) = image.unwrap_or(blank);
            let sampler = match self.samplers.entry(sampling) {
                Entry::Occupied(entry) => entry.into_mut(),
                Entry::Vacant(entry) => entry.insert(device.create_sampler(&describe(sampling))?),
            };
            bindings.push(Binding::sampled_texture(binding, texture, sampler));
        }
        let set = device.create_binding_set(&bindings)?;
        self.sets.insert(self.key.as_slice().into(), set.clone());
        Ok(set)
    }

    /// Drops the sets that would keep these textures alive.
    pub fn forget(&mut self, textures: &mut Vec<u64>) {
        if !textures.is_empty() {
            let gone: FxHashSet<u64> = textures.drain(..).collect();
            let is_gone = |part: &_| matches!(part, BindingKey::Image { texture, .. } if gone.contains(texture));
            self.sets.retain(|parts, _| !parts.iter().any(is_gone));
        }
    }
}

fn describe(Sampling { filter, mipmaps, address_modes: [x, y] }: Sampling) -> SamplerDesc {
    let desc = SamplerDesc::linear().mag_filter(filter).min_filter(filter);
    let desc = desc.address_modes([x, y, AddressMode::ClampToEdge]);
    if mipmaps { desc.mip_filter(Filter::Linear) } else { desc }
}
