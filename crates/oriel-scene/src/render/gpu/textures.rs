//! The texture behind each image and glyph that is in use.

use oriel_rhi::{AddressMode, Format, Frame, Texture};
use rustc_hash::FxHashMap;
use slab::Slab;

use super::{
    Capabilities,
    atlas::{Atlas, Bitmap, EntryKey},
    pixels::{self, TextureNeeds},
};
use crate::{
    Image, Result, Sampling,
    image::{Source, Texels},
};

/// Images whose sides are at most this long go into the atlas.
const MAX_SHARED_SIDE: u32 = 512;
/// How many frames an unused image keeps its own texture for.
const IDLE_FRAMES: u64 = 120;

/// A counted reference that keeps an atlas entry or a texture on the GPU.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Claim {
    /// An entry of the colour atlas.
    Color(u32),
    /// An entry of the glyph atlas.
    Glyph(u32),
    Dedicated(u32),
}

/// A colour texture, and how it is sampled.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Sampled {
    Page(u16, Sampling),
    Dedicated(u32, Sampling),
}

/// An image with a texture to itself.
pub(crate) struct Dedicated {
    pub image: Image,
    form: TextureNeeds,
    pub texture: Option<Texture>,
    /// Counts the changes to a layer or an external texture.
    pub version: u32,
    users: u32,
    /// Since when it has been listed as idle.
    idle_since: Option<u64>,
}

pub(crate) struct Textures {
    pub colors: Atlas,
    pub glyphs: Atlas,
    own: Slab<Dedicated>,
    by_image: FxHashMap<(u64, TextureNeeds), u32>,
    pending: Vec<u32>,
    idle: Vec<u32>,
    frame: u64,
    any_size_repeats: bool,
    /// The ids of textures that binding sets should let go of.
    pub dropped: Vec<u64>,
}

impl Textures {
    pub fn new(capabilities: &Capabilities) -> Self {
        Self {
            colors: Atlas::new(Format::Rgba8, capabilities.max_texture_size),
            glyphs: Atlas::new(Format::R8, capabilities.max_texture_size),
            own: Slab::new(),
            by_image: FxHashMap::default(),
            pending: Vec::new(),
            idle: Vec::new(),
            frame: 0,
            any_size_repeats: capabilities.any_size_repeats,
            dropped: Vec::new(),
        }
    }

    /// Claims an image's place in the atlas, if it is of a kind that goes there.
    #[inline]
    pub fn claim_shared(&mut self, image: &Image) -> Option<u32> {
        let pixels = image.pixels()?;
        let is_small = pixels.size[0].max(pixels.size[1]) <= MAX_SHARED_SIDE;
        if !is_small || !matches!(pixels.texels, Texels::Bytes(_)) {
            return None;
        }
        self.colors.acquire(EntryKey::Image(image.id()), || Some(Bitmap::Image(image.clone())))
    }

    /// Claims a texture that holds an image alone, and says how it can be sampled.
    pub fn claim_dedicated(&mut self, image: &Image, mut sampling: Sampling) -> (u32, Sampling) {
        let is_limited = !self.any_size_repeats && (sampling.mipmaps || sampling.wraps());
        let form = match image.pixels() {
            Some(_) => TextureNeeds { mipmaps: sampling.mipmaps, power_of_two: is_limited },
            None => TextureNeeds::default(),
        };
        let index = self.find_or_add(image, form);
        let own = &mut self.own[index as usize];
        own.users += 1;
        if let (None, Some(texture)) = (image.pixels(), &own.texture) {
            sampling.mipmaps &= texture.desc().mipmaps;
            if is_limited && !texture.size().iter().all(|side| side.is_power_of_two()) {
                sampling = sampling.mipmaps(false).address_modes([AddressMode::ClampToEdge; 2]);
            }
        }
        (index, sampling)
    }

    fn find_or_add(&mut self, image: &Image, form: TextureNeeds) -> u32 {
        *self.by_image.entry((image.id(), form)).or_insert_with(|| {
            let (image, idle_since) = (image.clone(), Some(self.frame));
            let own = Dedicated { image, form, texture: None, version: 0, users: 0, idle_since };
            let index = self.own.insert(own) as u32;
            self.pending.push(index);
            self.idle.push(index);
            index
        })
    }

    #[inline]
    pub fn release(&mut self, claim: Claim) {
        match claim {
            Claim::Color(index) => self.colors.release(index),
            Claim::Glyph(index) => self.glyphs.release(index),
            Claim::Dedicated(index) => {
                let own = &mut self.own[index as usize];
                own.users -= 1;
                if own.users == 0 && own.idle_since.replace(self.frame).is_none() {
                    self.idle.push(index);
                }
            }
        }
    }

    pub fn release_all(&mut self) {
        self.colors.release_all();
        self.glyphs.release_all();
        self.idle.clear();
        for (index, own) in &mut self.own {
            (own.users, own.idle_since) = (0, Some(self.frame));
            self.idle.push(index as u32);
        }
    }

    pub fn own(&self, index: u32) -> &Dedicated {
        &self.own[index as usize]
    }

    /// Gives a layer's or an external image its texture, or says that its texels are new.
    pub fn supply(&mut self, image: &Image, texture: Option<&Texture>) {
        let index = self.find_or_add(image, TextureNeeds::default());
        let own = &mut self.own[index as usize];
        own.version = own.version.wrapping_add(1);
        if own.texture.as_ref() != texture {
            let old = std::mem::replace(&mut own.texture, texture.cloned());
            self.dropped.extend(old.map(|it| it.id()));
        }
    }

    pub fn resolve(&self, sampled: Sampled) -> Option<(&Texture, Sampling)> {
        match sampled {
            Sampled::Page(page, sampling) => Some((self.colors.texture(page)?, sampling)),
            Sampled::Dedicated(index, sampling) => {
                Some((self.own(index).texture.as_ref()?, sampling))
            }
        }
    }

    /// Returns whether the atlases' texture coordinates have changed.
    pub fn repack(&mut self) -> bool {
        self.colors.repack(&mut self.dropped) | self.glyphs.repack(&mut self.dropped)
    }

    /// Returns the number of bytes uploaded.
    pub fn upload(&mut self, frame: &mut Frame<'_>) -> Result<usize> {
        self.frame += 1;
        self.drop_idle(IDLE_FRAMES);
        let mut bytes = self.colors.upload(frame)? + self.glyphs.upload(frame)?;
        while let Some(&index) = self.pending.last() {
            if let Some(own) = self.own.get_mut(index as usize)
                && let (Source::Pixels(pixels), None) = (own.image.source(), &own.texture)
            {
                let (texture, size) = pixels::upload(frame, pixels, own.form)?;
                own.texture = Some(texture);
                bytes += size;
            }
            self.pending.pop();
        }
        Ok(bytes)
    }

    /// Drops the textures of images that are gone, and of pixels unused for so many frames.
    fn drop_idle(&mut self, frames: u64) {
        self.idle.retain(|&index| {
            let own = &mut self.own[index as usize];
            if own.users > 0 {
                own.idle_since = None;
                return false;
            }
            let is_old = own.idle_since.is_some_and(|since| self.frame - since >= frames);
            let goes = own.image.clone_count() == 1 || is_old && own.image.pixels().is_some();
            if goes {
                let own = self.own.remove(index as usize);
                self.by_image.remove(&(own.image.id(), own.form));
                self.dropped.extend(own.texture.map(|it| it.id()));
            }
            !goes
        });
    }

    /// Drops all that is unused.
    pub fn trim(&mut self) {
        self.colors.trim(&mut self.dropped);
        self.glyphs.trim(&mut self.dropped);
        self.drop_idle(0);
    }
}
