//! One font at one weight and slant, and its measurements.

use std::fmt;
use std::sync::atomic::{AtomicU32, Ordering};

use fontique::{Blob, CharmapIndex, FontInfo, Synthesis};
use parlance::FontVariation;
use skrifa::instance::{Location, NormalizedCoord, Size};
use skrifa::raw::TableProvider;
use skrifa::{FontRef, GlyphId, MetadataProvider};

/// The shear of a synthesised italic: 12 degrees.
const SLANT: f32 = 0.2126;
/// How far a synthesised bold grows on each side, in ems.
const THICKENING: f32 = 1.0 / 48.0;
/// Axes are set in steps of 1/256 of their reach, so that an animation makes few faces.
const AXIS_STEPS: f32 = 256.0;

static NEXT_ID: AtomicU32 = AtomicU32::new(0);

/// A font, ready to draw.
pub(crate) struct Face {
    /// Unique in the process, so that one atlas can serve several sets of fonts.
    pub(super) id: u32,
    pub(super) data: Blob<u8>,
    pub(super) index: u32,
    pub(super) synthesis: Synthesis,
    pub(super) location: Location,
    pub(super) units_per_em: f32,
    /// Ems in a font unit.
    pub(super) unit: f32,
    /// The shear that stands in for a missing italic, or 0.
    pub(super) slant: f32,
    /// The growth in ems that stands in for a missing bold, or 0.
    pub(super) thickening: f32,
    pub(super) has_color: bool,
    charmap: CharmapIndex,
    /// In ems.
    metrics: Metrics,
}

/// The vertical measurements of a face. All are positive in ordinary fonts.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Metrics {
    pub ascent: f32,
    pub descent: f32,
    /// From the baseline down to the top of the underline.
    pub underline_offset: f32,
    pub line_thickness: f32,
}

/// The horizontal measurements of a glyph, in font units.
#[derive(Clone, Copy, Debug)]
pub(super) struct GlyphMetrics {
    pub advance: f32,
    /// From the origin to the right edge of the ink.
    pub right: f32,
    pub is_blank: bool,
    pub is_color: bool,
}

impl fmt::Debug for Face {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Face({})", self.id)
    }
}

impl Face {
    pub(super) fn new(
        info: &FontInfo,
        data: Blob<u8>,
        synthesis: Synthesis,
        thicken: bool,
        slant: bool,
    ) -> Option<Self> {
        let font = FontRef::from_index(data.as_ref(), info.index()).ok()?;
        let location = font.axes().location(synthesis.variation_settings().iter().copied());
        let raw = font.metrics(Size::unscaled(), &location);
        if raw.units_per_em == 0 {
            return None;
        }
        let units_per_em = f32::from(raw.units_per_em);
        let has_bitmaps = font.cbdt().is_ok() || font.sbix().is_ok();
        // Like Qt, fit the whole line of a bitmap-only font into the size, so that an emoji
        // does not make its line taller.
        let height = raw.ascent - raw.descent;
        let fit = has_bitmaps && font.outline_glyphs().format().is_none() && height > units_per_em;
        let unit = if fit { height } else { units_per_em }.recip();
        let metrics = Metrics {
            ascent: raw.ascent * unit,
            descent: -raw.descent * unit,
            underline_offset: raw.underline.map_or(0.1, |line| -line.offset * unit),
            line_thickness: raw.underline.map_or(0.05, |line| line.thickness * unit),
        };
        Some(Self {
            id: NEXT_ID.fetch_add(1, Ordering::Relaxed),
            index: info.index(),
            has_color: has_bitmaps || font.colr().is_ok(),
            slant: if slant { SLANT } else { 0.0 },
            thickening: if thicken { THICKENING } else { 0.0 },
            charmap: info.charmap_index(),
            data,
            synthesis,
            location,
            units_per_em,
            unit,
            metrics,
        })
    }

    /// The place on its variable axes after these settings.
    pub(super) fn varied_location(&self, variations: &[FontVariation]) -> Location {
        let Some(font) = self.font() else { return self.location.clone() };
        let given = variations.iter().map(|it| (skrifa::Tag::new(&it.tag.to_bytes()), it.value));
        let mut location =
            font.axes().location(self.synthesis.variation_settings().iter().copied().chain(given));
        for coordinate in location.coords_mut() {
            *coordinate =
                NormalizedCoord::from_f32((coordinate.to_f32() * AXIS_STEPS).round() / AXIS_STEPS);
        }
        location
    }

    /// The same font at another place on its axes, and perhaps with its typographic metrics.
    pub(super) fn variant(&self, location: Location, typographic_metrics: bool) -> Self {
        let mut metrics = self.metrics;
        if let Some(table) =
            self.font().filter(|_| typographic_metrics).and_then(|it| it.os2().ok())
        {
            metrics.ascent = f32::from(table.s_typo_ascender()) * self.unit;
            metrics.descent = -f32::from(table.s_typo_descender()) * self.unit;
        }
        Self {
            id: NEXT_ID.fetch_add(1, Ordering::Relaxed),
            data: self.data.clone(),
            location,
            metrics,
            ..*self
        }
    }

    pub(super) fn font(&self) -> Option<FontRef<'_>> {
        FontRef::from_index(self.data.as_ref(), self.index).ok()
    }

    /// The glyph that the font has for `character`.
    pub(super) fn glyph(&self, character: char) -> Option<u16> {
        let id = self.charmap.charmap(self.data.as_ref())?.map(character)?;
        u16::try_from(id).ok().filter(|&id| id != 0)
    }

    /// The measurements in pixels, at `size` pixels to the em.
    pub(super) fn metrics(&self, size: f32) -> Metrics {
        Metrics {
            ascent: floor_64th(self.metrics.ascent * size),
            descent: floor_64th(self.metrics.descent * size),
            underline_offset: self.metrics.underline_offset * size,
            line_thickness: self.metrics.line_thickness * size,
        }
    }

    pub(super) fn measure(&self, id: u16) -> GlyphMetrics {
        let Some(font) = self.font() else {
            return GlyphMetrics { advance: 0.0, right: 0.0, is_blank: true, is_color: false };
        };
        let id = GlyphId::from(id);
        let metrics = font.glyph_metrics(Size::unscaled(), &self.location);
        let is_color = self.has_color
            && (font.color_glyphs().get(id).is_some()
                || font.bitmap_strikes().iter().any(|strike| strike.get(id).is_some()));
        let ink = metrics.bounds(id).filter(|ink| ink.x_max > ink.x_min && !is_color);
        GlyphMetrics {
            advance: metrics.advance_width(id).unwrap_or(0.0),
            right: ink.map_or(0.0, |ink| ink.x_max + self.slant * ink.y_max),
            is_blank: ink.is_none() && !is_color,
            is_color,
        }
    }
}

/// Rounds down to a 64th of a pixel. Qt measures text in these, and the differences would add up
/// to a pixel in a long line.
pub(super) fn floor_64th(pixels: f32) -> f32 {
    // The nudge keeps an exact multiple from dropping a step through rounding error.
    (pixels * 64.0 + 1e-3).floor() / 64.0
}
