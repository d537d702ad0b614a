//! Textures that many small images, or many glyphs, share.

use etagere::{AllocId, AtlasAllocator, size2};
use glam::Vec2;
use oriel_rhi::{Format, Frame, Region, Texture, TextureDesc};
use rustc_hash::FxHashMap;
use slab::Slab;

use crate::{
    Image, Result,
    image::Texels,
    text::{GlyphImage, GlyphKey},
};

/// The side of a new atlas, which is enough for a simple scene.
const FIRST_SIDE: u32 = 256;
/// Below this side, a full atlas grows. From this side on, it first evicts unused entries.
const SOFT_SIDE: u32 = 1024;
pub(crate) const MAX_SIDE: u32 = 2048;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) enum EntryKey {
    Image(u64),
    Glyph(GlyphKey),
}

/// An entry's pixels. They are kept, so that the atlas can be packed again.
pub(crate) enum Bitmap {
    Image(Image),
    Glyph(GlyphImage),
}

impl Bitmap {
    fn texels(&self) -> ([u32; 2], &[u8]) {
        match self {
            Self::Glyph(glyph) => ([glyph.width, glyph.height], &glyph.pixels),
            Self::Image(image) => match image.pixels().map(|it| (it.size, &it.texels)) {
                Some((size, Texels::Bytes(bytes))) => (size, bytes),
                _ => ([0; 2], &[]),
            },
        }
    }

    /// The size with a border that repeats the edge, so that filtering never reads a neighbour.
    fn padded_size(&self) -> [u32; 2] {
        self.texels().0.map(|side| side + 2)
    }
}

/// Where a bitmap lies.
#[derive(Clone, Copy)]
pub(crate) struct AtlasPosition {
    pub page: u16,
    id: AllocId,
    /// The top left corner of the bitmap's border, in texels.
    corner: [u32; 2],
    /// A texel's side, as a share of the page's.
    texel: f32,
}

impl AtlasPosition {
    /// The texture coordinate of a point that is measured in the bitmap's texels.
    #[inline]
    pub fn coordinate(&self, point: Vec2) -> Vec2 {
        (point + Vec2::new(self.corner[0] as f32, self.corner[1] as f32) + 1.0) * self.texel
    }
}

pub(crate) struct Entry {
    name: EntryKey,
    pub bitmap: Bitmap,
    pub location: AtlasPosition,
    users: u32,
    released_at: u64,
    uploaded: bool,
}

struct Page {
    side: u32,
    allocator: AtlasAllocator,
    /// Made at the first upload, since a page may not outlast its frame.
    texture: Option<Texture>,
}

pub(crate) struct Atlas {
    format: Format,
    max_side: u32,
    pages: Vec<Page>,
    entries: Slab<Entry>,
    by_name: FxHashMap<EntryKey, u32>,
    /// The entries that wait to be uploaded. Some may have been evicted since.
    pending: Vec<u32>,
    unused: usize,
    releases: u64,
}

impl Atlas {
    pub fn new(format: Format, max_texture_size: u32) -> Self {
        Self {
            format,
            max_side: MAX_SIDE.min(max_texture_size),
            pages: Vec::new(),
            entries: Slab::new(),
            by_name: FxHashMap::default(),
            pending: Vec::new(),
            unused: 0,
            releases: 0,
        }
    }

    #[inline]
    pub fn entry(&self, index: u32) -> &Entry {
        &self.entries[index as usize]
    }

    pub fn texture(&self, page: u16) -> Option<&Texture> {
        self.pages[usize::from(page)].texture.as_ref()
    }

    pub fn bytes(&self) -> usize {
        self.pages.iter().map(|page| self.format.image_bytes([page.side; 2])).sum()
    }

    /// Keeps a bitmap in the atlas until it is released. `None` if there is none, or it is too
    /// large.
    #[inline]
    pub fn acquire(
        &mut self,
        name: EntryKey,
        make: impl FnOnce() -> Option<Bitmap>,
    ) -> Option<u32> {
        let Some(&index) = self.by_name.get(&name) else { return self.insert(name, make()?) };
        let entry = &mut self.entries[index as usize];
        self.unused -= usize::from(entry.users == 0);
        entry.users += 1;
        Some(index)
    }

    #[inline]
    pub fn release(&mut self, index: u32) {
        let entry = &mut self.entries[index as usize];
        self.releases += 1;
        (entry.users, entry.released_at) = (entry.users - 1, self.releases);
        self.unused += usize::from(entry.users == 0);
    }

    pub fn release_all(&mut self) {
        self.entries.iter_mut().for_each(|(_, entry)| entry.users = 0);
        self.unused = self.entries.len();
    }

    fn insert(&mut self, name: EntryKey, bitmap: Bitmap) -> Option<u32> {
        let size = bitmap.padded_size();
        let mut location = self.find_room(size);
        let is_large = self.pages.iter().any(|page| page.side >= SOFT_SIDE.min(self.max_side));
        if location.is_none() && !is_large && self.unused > 0 {
            self.evict_dropped_images();
            location = self.find_room(size);
        }
        while location.is_none() && is_large && self.unused > 0 {
            self.evict(self.unused.div_ceil(2));
            location = self.find_room(size);
        }
        let location = location.or_else(|| self.add_page(size))?;
        let entry = Entry { name, bitmap, location, users: 1, released_at: 0, uploaded: false };
        let index = self.entries.insert(entry) as u32;
        self.by_name.insert(name, index);
        self.pending.push(index);
        Some(index)
    }

    fn find_room(&mut self, [width, height]: [u32; 2]) -> Option<AtlasPosition> {
        self.pages.iter_mut().enumerate().find_map(|(index, page)| {
            let room = page.allocator.allocate(size2(width as i32, height as i32))?;
            let corner = room.rectangle.min.to_array().map(|it| it as u32);
            Some(AtlasPosition {
                page: index as u16,
                id: room.id,
                corner,
                texel: 1.0 / page.side as f32,
            })
        })
    }

    fn add_page(&mut self, size: [u32; 2]) -> Option<AtlasPosition> {
        let needed = size[0].max(size[1]).next_power_of_two();
        let next = self.pages.last().map_or(FIRST_SIDE, |page| page.side * 2);
        if needed > self.max_side {
            return None;
        }
        self.push_page(needed.max(next).min(self.max_side));
        self.find_room(size)
    }

    fn push_page(&mut self, side: u32) {
        let allocator = AtlasAllocator::new(size2(side as i32, side as i32));
        self.pages.push(Page { side, allocator, texture: None });
    }

    /// Drops this many of the unused entries, those first that have been unused for longest.
    fn evict(&mut self, count: usize) {
        let unused = self.entries.iter().filter(|(_, entry)| entry.users == 0);
        let mut unused: Vec<_> = unused.map(|(index, entry)| (entry.released_at, index)).collect();
        unused.sort_unstable();
        unused.iter().take(count).for_each(|&(_, index)| self.remove(index));
    }

    /// Evicts the images that the program has dropped, since they cannot be shown again.
    fn evict_dropped_images(&mut self) {
        let is_orphan = |entry: &Entry| {
            entry.users == 0 && matches!(&entry.bitmap, Bitmap::Image(it) if it.clone_count() == 1)
        };
        let dropped_runs = self.entries.iter().filter(|(_, entry)| is_orphan(entry));
        let dropped_runs: Vec<_> = dropped_runs.map(|(index, _)| index).collect();
        dropped_runs.into_iter().for_each(|index| self.remove(index));
    }

    fn remove(&mut self, unused: usize) {
        let Entry { name, location, .. } = self.entries.remove(unused);
        self.by_name.remove(&name);
        self.pages[usize::from(location.page)].allocator.deallocate(location.id);
        self.unused -= 1;
    }

    /// Drops every unused entry, and the pages at the end that are then empty.
    pub fn trim(&mut self, dropped: &mut Vec<u64>) {
        self.evict(self.unused);
        while let Some(page) = self.pages.pop_if(|page| page.allocator.is_empty()) {
            dropped.extend(page.texture.map(|it| it.id()));
        }
    }

    /// Moves several small pages into one large one, since each page costs a batch. Returns whether
    /// it did, and so whether all texture coordinates are stale.
    pub fn repack(&mut self, dropped: &mut Vec<u64>) -> bool {
        if self.pages.len() < 2 || self.pages[0].side == self.max_side {
            return false;
        }
        let size = |entry: &Entry| entry.bitmap.padded_size();
        let area: f32 =
            self.entries.iter().map(|it| size(it.1).map(|it| it as f32)).map(|[w, h]| w * h).sum();
        let largest = self.pages[self.pages.len() - 1].side;
        let side = ((area * 1.3).sqrt() as u32).next_power_of_two().max(largest);
        dropped.extend(self.pages.drain(..).filter_map(|page| Some(page.texture?.id())));
        self.push_page(side.min(self.max_side));

        let mut all: Vec<_> =
            self.entries.iter().map(|(index, entry)| (size(entry), index)).collect();
        all.sort_unstable_by_key(|&([_, height], index)| (std::cmp::Reverse(height), index));
        self.pending.clear();
        for (size, index) in all {
            let location = self.find_room(size).or_else(|| self.add_page(size));
            let entry = &mut self.entries[index];
            (entry.location, entry.uploaded) =
                (location.expect("it has fitted a page before"), false);
            self.pending.push(index as u32);
        }
        true
    }

    /// Returns the number of bytes uploaded.
    pub fn upload(&mut self, frame: &mut Frame<'_>) -> Result<usize> {
        let (mut padded, mut bytes) = (Vec::new(), 0);
        while let Some(&index) = self.pending.last() {
            if let Some(entry) = self.entries.get_mut(index as usize).filter(|it| !it.uploaded) {
                let page = &mut self.pages[usize::from(entry.location.page)];
                let texture = match &mut page.texture {
                    Some(texture) => texture,
                    empty => {
                        let desc = TextureDesc::new(self.format, [page.side; 2]);
                        let texture = empty.insert(frame.device().create_texture(&desc)?);
                        texture.set_label("scene atlas");
                        texture
                    }
                };
                pad(&entry.bitmap, self.format.block_bytes(), &mut padded);
                let region =
                    Region::WHOLE.origin(entry.location.corner).size(entry.bitmap.padded_size());
                frame.write_texture(texture, region, &padded)?;
                entry.uploaded = true;
                bytes += padded.len();
            }
            self.pending.pop();
        }
        Ok(bytes)
    }
}

fn pad(bitmap: &Bitmap, texel: usize, padded: &mut Vec<u8>) {
    let ([width, _], bytes) = bitmap.texels();
    let rows = || bytes.chunks_exact(width as usize * texel);
    padded.clear();
    for row in rows().take(1).chain(rows()).chain(rows().next_back()) {
        padded.extend_from_slice(&row[..texel]);
        padded.extend_from_slice(row);
        padded.extend_from_slice(&row[row.len() - texel..]);
    }
}
