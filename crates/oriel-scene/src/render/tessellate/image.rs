//! Images as quads.

use glam::{FloatExt, Vec2};
use oriel_rhi::AddressMode;

use super::{Placement, QuadPaint, Sensitivity, Tessellator, quads::ShaderParameters};
use crate::{
    ImageNode, Rect, Sampling, Tiling,
    content::ImageStyle,
    rect::Bounds,
    render::gpu::{
        atlas::AtlasPosition,
        textures::{Claim, Sampled, Textures},
    },
};

/// The most tiles that are quads of their own. Where there would be more, they are made larger.
const MAX_TILES: f32 = 65_536.0;

/// A column or a row of quads. Each pair is its start and its end.
#[derive(Clone, Copy)]
struct Strip {
    place: [f32; 2],
    /// In the image's pixels.
    source: [f32; 2],
    /// An end that is not solid fades out.
    solid: [bool; 2],
}

impl Strip {
    fn new(place: [f32; 2], source: [f32; 2]) -> Self {
        Self { place, source, solid: [true; 2] }
    }

    fn source_at(&self, place: f32) -> f32 {
        place.remap(self.place[0], self.place[1], self.source[0], self.source[1])
    }
}

/// How an image lies along one axis: a border, the middle and another border.
struct Axis {
    places: [f32; 4],
    sources: [f32; 4],
    tiling: Tiling,
    /// The length of one copy of the middle.
    tile: f32,
    offset: f32,
}

impl Axis {
    fn new(axis: usize, rect: Bounds, source: Bounds, style: &ImageStyle) -> Self {
        let cuts = |bounds: Bounds, scale: f32| {
            let [start, end] = [axis, axis + 2].map(|it| bounds.edges()[it]);
            let [before, after] =
                [axis, axis + 2].map(|it| (style.nine_patch[it] * scale).max(0.0));
            let middle = (start + before).min(end);
            [start, middle, (end - after).max(middle), end]
        };
        let (places, sources) = (cuts(rect, style.pixel_size), cuts(source, 1.0));
        let (room, own) = (places[2] - places[1], (sources[2] - sources[1]) * style.pixel_size);
        let tiling =
            if own > 0.0 && own.is_finite() { style.tiling[axis] } else { Tiling::Stretch };
        let (tile, offset) = match tiling {
            Tiling::Stretch => (room, 0.0),
            Tiling::Repeat => (own, (-style.tile_offset[axis]).rem_euclid(own).max(0.0)),
            Tiling::Round => (room / (room / own).ceil(), 0.0),
        };
        Self { places, sources, tiling, tile, offset }
    }

    fn tiles(&self) -> f32 {
        ((self.places[2] - self.places[1] + self.offset) / self.tile - 1e-4).ceil().max(1.0)
    }

    /// With `wraps`, the sampler makes the copies. Otherwise there are `most` at most.
    fn strips(&self, wraps: bool, most: f32) -> Vec<Strip> {
        let ([start, from, to, end], [first, low, high, last]) = (self.places, self.sources);
        let mut strips = vec![Strip::new([start, from], [first, low])];
        let source_at = |along: f32, tile: f32| low + (high - low) * along / tile;
        if self.tiling == Tiling::Stretch && wraps {
            // The borders sample only their own texels, as if the sampler did not wrap along this
            // axis.
            let (rim, inner) = (0.5 * (to - from) / (high - low), [low + 0.5, high - 0.5]);
            strips.push(Strip::new([from, from + rim], [inner[0]; 2]));
            strips.push(Strip::new([from + rim, to - rim], inner));
            strips.push(Strip::new([to - rim, to], [inner[1]; 2]));
        } else if self.tiling == Tiling::Stretch {
            strips.push(Strip::new([from, to], [low, high]));
        } else if wraps {
            let source = [0.0, to - from].map(|it| source_at(it + self.offset, self.tile));
            strips.push(Strip::new([from, to], source));
        } else {
            let count = self.tiles().min(most);
            let tile = self.tile * (self.tiles() / count);
            let edge = |index: u32| from - self.offset + index as f32 * tile;
            strips.extend((0..count as u32).map(|index| {
                let far = if index + 1 == count as u32 { to } else { edge(index + 1) };
                let place = [edge(index).max(from), far];
                Strip::new(place, place.map(|it| source_at(it - edge(index), tile).min(high)))
            }));
        }
        strips.push(Strip::new([to, end], [high, last]));
        strips.retain(|strip| strip.place[0] < strip.place[1]);
        strips
    }
}

/// Has both outer edges fade over a pixel.
fn soften(strips: &mut Vec<Strip>, pixel: f32) {
    for end in [0, 1] {
        let Some(last) = strips.len().checked_sub(1) else { return };
        let (strip, outward) = (&mut strips[last * end], [-0.5, 0.5][end]);
        let inner = strip.place[end] - outward * pixel.min(strip.place[1] - strip.place[0]);
        let mut fringe = Strip::new([inner; 2], [strip.source_at(inner); 2]);
        fringe.place[end] = strip.place[end] + outward * pixel;
        (fringe.source[end], fringe.solid[end]) = (strip.source[end], false);
        (strip.place[end], strip.source[end]) = (inner, fringe.source[1 - end]);
        strips.insert((last + 1) * end, fringe);
    }
}

/// Where an image's pixels are.
struct ImageLocation {
    sampled: Sampled,
    size: Vec2,
    location: Option<AtlasPosition>,
}

impl ImageLocation {
    #[inline]
    fn coordinate(&self, pixel: Vec2) -> Vec2 {
        self.location.map_or(pixel / self.size, |location| location.coordinate(pixel))
    }

    fn wraps(&self) -> bool {
        matches!(self.sampled, Sampled::Dedicated(_, sampling) if sampling.wraps())
    }
}

impl Tessellator {
    /// `None` for a layer or an external image that has no texture yet.
    #[inline]
    fn find(&mut self, node: &ImageNode, textures: &mut Textures) -> Option<ImageLocation> {
        let style = node.style();
        // One sampler serves tiling along either axis, so that all such nodes share a batch.
        let repeats = style.tiling != [Tiling::Stretch; 2]
            && style.source.is_none()
            && style.nine_patch == [0.0; 4];
        let wrap = if repeats { AddressMode::Repeat } else { AddressMode::ClampToEdge };
        let sampling =
            Sampling::LINEAR.filter(style.filter).mipmaps(style.mipmaps).address_modes([wrap; 2]);
        let to_size = |size: [u32; 2]| Vec2::new(size[0] as f32, size[1] as f32);
        if !sampling.mipmaps
            && !sampling.wraps()
            && let Some(index) = textures.claim_shared(&node.image)
        {
            self.claims.push(Claim::Color(index));
            let location = textures.colors.entry(index).location;
            let (sampled, size) =
                (Sampled::Page(location.page, sampling), to_size(node.image.size()?));
            return Some(ImageLocation { sampled, size, location: Some(location) });
        }
        let (index, sampling) = textures.claim_dedicated(&node.image, sampling);
        self.claims.push(Claim::Dedicated(index));
        let size =
            node.image.size().or(textures.own(index).texture.as_ref().map(|it| it.size()))?;
        Some(ImageLocation {
            sampled: Sampled::Dedicated(index, sampling),
            size: to_size(size),
            location: None,
        })
    }

    #[inline]
    pub(super) fn image(
        &mut self,
        node: &ImageNode,
        placement: &Placement<'_>,
        textures: &mut Textures,
    ) {
        if !node.rect.is_drawable() {
            return;
        }
        let Some(found) = self.find(node, textures) else { return };
        let style = node.style();
        let tint = style.tint.to_bytes(placement.opacity);
        let blended = !node.image.is_opaque() || tint[3] < u8::MAX || style.antialiasing;
        self.quads.paint(QuadPaint { image: Some(found.sampled), blended, ..QuadPaint::OPAQUE });
        if node.is_plain() {
            let [start, end] = [Vec2::ZERO, found.size].map(|pixel| found.coordinate(pixel));
            let points = Bounds::new(start.x, start.y, end.x, end.y).corners();
            self.quads.push(
                node.rect.bounds().corners(),
                [tint; 4],
                points,
                ShaderParameters::IMAGE,
            );
        } else {
            self.patches(node, &found, tint, placement);
        }
    }

    fn patches(
        &mut self,
        node: &ImageNode,
        found: &ImageLocation,
        tint: [u8; 4],
        placement: &Placement<'_>,
    ) {
        let (rect, style) = (node.rect.bounds(), node.style());
        let whole = Rect::sized(found.size.x, found.size.y);
        let source = style.source.unwrap_or(whole);
        if !source.is_drawable() || !source.bounds().overlaps(whole.bounds()) {
            return;
        }
        let source = source.bounds().intersection(whole.bounds());
        let axes = [0, 1].map(|axis| Axis::new(axis, rect, source, style));
        let [columns, rows] = [0, 1].map(|axis| {
            let most = (MAX_TILES / axes[1 - axis].tiles()).max(MAX_TILES.sqrt()).floor();
            let mut strips = axes[axis].strips(found.wraps(), most);
            if style.antialiasing {
                self.sensitivity = Sensitivity::Scale;
                soften(&mut strips, placement.pixel(rect.corners()[0] + rect.size() / 2.0)[axis]);
            }
            if style.mirror[axis] {
                let sum = rect.edges()[axis] + rect.edges()[axis + 2];
                strips.iter_mut().for_each(|strip| strip.place = strip.place.map(|it| sum - it));
            }
            strips
        });
        for (row, column) in rows.iter().flat_map(|row| columns.iter().map(move |it| (row, it))) {
            let ends = [(0, 0), (1, 0), (0, 1), (1, 1)];
            let corners = ends.map(|(x, y)| Vec2::new(column.place[x], row.place[y]));
            let points =
                ends.map(|(x, y)| found.coordinate(Vec2::new(column.source[x], row.source[y])));
            let colors =
                ends.map(|(x, y)| if column.solid[x] && row.solid[y] { tint } else { [0; 4] });
            self.quads.push(corners, colors, points, ShaderParameters::IMAGE);
        }
    }
}
