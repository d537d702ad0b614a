//! What a caller says about text: the look of its characters, and how its lines fill a box.

use std::collections::BTreeMap;
use std::ops::Range;
use std::sync::Arc;

use parlance::{FontVariation, Tag};

use crate::Color;

/// The largest font size. Larger ones are clamped, so that every position stays finite.
const MAX_SIZE: f32 = 65_536.0;
/// The largest width, height or spacing.
const MAX_LENGTH: f32 = 1e9;

/// The look of some characters.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct TextStyle {
    /// Family names in order of preference, separated by commas. CSS's generic names, such as
    /// `monospace`, work too. If none exists, the system's sans-serif family is used.
    pub family: Arc<str>,
    /// The size of the em, in pixels, up to 65,536. The default is 12.
    pub size: f32,
    /// From 1 to 1000: 400 is normal and 700 is bold. A family without a bold face is thickened.
    pub weight: u16,
    /// Whether to use the italic face. A family without one is slanted.
    pub italic: bool,
    /// Whether to draw a line under the text.
    pub underline: bool,
    /// Whether to draw a line over the text.
    pub overline: bool,
    /// Whether to draw a line through the text.
    pub strike_out: bool,
    /// Pixels added after each character. Anything but 0 turns optional ligatures off.
    pub letter_spacing: f32,
    /// Pixels added to each gap between words.
    pub word_spacing: f32,
    /// Whether to apply the font's kerning, as is the default.
    pub kerning: bool,
    /// The colour. `None` leaves it to whatever draws the layout, which can then change it
    /// without laying the text out again.
    pub color: Option<Color>,
    /// The width and height of the blank box that each U+FFFC leaves on the baseline, for an
    /// image or another object in the text. With `None` it is an ordinary character.
    pub placeholder: Option<[f32; 2]>,
    pub(super) details: Option<Arc<Details>>,
}

/// The settings that few styles have.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub(super) struct Details {
    pub style_name: String,
    pub features: BTreeMap<[u8; 4], u16>,
    /// The bits of each value, so that they can be hashed.
    axes: BTreeMap<[u8; 4], u32>,
    pub typographic_metrics: bool,
}

impl Details {
    pub fn variations(&self) -> impl Iterator<Item = FontVariation> {
        self.axes.iter().map(|(tag, &bits)| FontVariation::new(Tag::new(tag), f32::from_bits(bits)))
    }
}

impl Default for TextStyle {
    fn default() -> Self {
        Self::new(Arc::<str>::default(), 12.0)
    }
}

impl TextStyle {
    /// Upright text of normal weight, `size` pixels to the em.
    pub fn new(family: impl Into<Arc<str>>, size: f32) -> Self {
        Self {
            family: family.into(),
            size,
            weight: 400,
            italic: false,
            underline: false,
            overline: false,
            strike_out: false,
            letter_spacing: 0.0,
            word_spacing: 0.0,
            kerning: true,
            color: None,
            placeholder: None,
            details: None,
        }
    }

    /// Sets the weight.
    pub fn weight(self, weight: u16) -> Self {
        Self { weight, ..self }
    }

    /// Sets whether the text is italic.
    pub fn italic(self, italic: bool) -> Self {
        Self { italic, ..self }
    }

    /// Sets whether the text is underlined.
    pub fn underline(self, underline: bool) -> Self {
        Self { underline, ..self }
    }

    /// Sets whether the text has a line over it.
    pub fn overline(self, overline: bool) -> Self {
        Self { overline, ..self }
    }

    /// Sets whether the text is struck out.
    pub fn strike_out(self, strike_out: bool) -> Self {
        Self { strike_out, ..self }
    }

    /// Sets the space added after each character.
    pub fn letter_spacing(self, letter_spacing: f32) -> Self {
        Self { letter_spacing, ..self }
    }

    /// Sets the space added between words.
    pub fn word_spacing(self, word_spacing: f32) -> Self {
        Self { word_spacing, ..self }
    }

    /// Sets whether the text is kerned.
    pub fn kerning(self, kerning: bool) -> Self {
        Self { kerning, ..self }
    }

    /// Sets the colour.
    pub fn color(self, color: Color) -> Self {
        Self { color: Some(color), ..self }
    }

    /// Sets the size of the blank box that each U+FFFC leaves.
    pub fn placeholder(self, width: f32, height: f32) -> Self {
        Self { placeholder: Some([width, height]), ..self }
    }

    /// Chooses the family's face by its name, such as `Condensed Bold`, in place of the weight and
    /// the slant. It may be a named instance of a variable font. A name that no face has is
    /// ignored.
    pub fn style_name(self, name: &str) -> Self {
        self.with_details(|details| details.style_name = name.into())
    }

    /// Sets an OpenType feature, such as `*b"tnum"`: 0 is off, 1 is on, and more picks an
    /// alternative. It wins over what kerning and letter spacing ask for.
    pub fn feature(self, tag: [u8; 4], value: u16) -> Self {
        self.with_details(|details| _ = details.features.insert(tag, value))
    }

    /// Sets an axis of a variable font, such as `*b"wdth"`. The value is kept within the axis's
    /// range. A font without the axis ignores it.
    pub fn variation(self, axis: [u8; 4], value: f32) -> Self {
        self.with_details(|details| _ = details.axes.insert(axis, usable_length(value).to_bits()))
    }

    /// Sets whether lines take their height from the font's typographic ascent and descent, which
    /// are often smaller than the usual ones.
    pub fn typographic_metrics(self, is_on: bool) -> Self {
        self.with_details(|details| details.typographic_metrics = is_on)
    }

    fn with_details(self, change: impl FnOnce(&mut Details)) -> Self {
        let mut details = self.details.map(Arc::unwrap_or_clone).unwrap_or_default();
        change(&mut details);
        Self { details: (details != Details::default()).then(|| Arc::new(details)), ..self }
    }

    pub(super) fn usable_placeholder(&self) -> Option<[f32; 2]> {
        self.placeholder.map(|size| size.map(|side| within(side, 0.0, MAX_LENGTH)))
    }

    pub(super) fn usable_size(&self) -> f32 {
        within(self.size, 0.0, MAX_SIZE)
    }

    /// Letter and word spacing.
    pub(super) fn usable_spacing(&self) -> [f32; 2] {
        [self.letter_spacing, self.word_spacing].map(usable_length)
    }

    /// Whether kerning and ligatures may reach from text in this style into text in `other`.
    pub(super) fn shapes_like(&self, other: &Self) -> bool {
        let key = |s: &Self| (s.usable_size(), s.weight, s.italic, s.kerning, s.usable_spacing());
        key(self) == key(other) && self.family == other.family && self.details == other.details
    }
}

/// A part of a string with a style of its own.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Span {
    /// Byte offsets. The span holds each character that starts in the range.
    pub range: Range<usize>,
    /// The whole style: nothing is inherited.
    pub style: TextStyle,
}

impl Span {
    /// Gives `style` to the bytes in `range`.
    pub fn new(range: Range<usize>, style: TextStyle) -> Self {
        Self { range, style }
    }
}

/// Where a line that is wider than its box may be broken.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Wrap {
    /// Only at newlines.
    #[default]
    None,
    /// Between words. A word that is wider than the box sticks out.
    Word,
    /// Between any two characters.
    Anywhere,
    /// Between words, and inside a word that is wider than the box.
    WordOrAnywhere,
}

/// Which part of text that does not fit gives way to an ellipsis.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Elide {
    /// None: the text sticks out.
    #[default]
    None,
    /// The start of a single line.
    Left,
    /// The middle of a single line.
    Middle,
    /// The end of a single line, or of the last line that the height or the line limit allows.
    Right,
}

/// The direction in which a paragraph reads.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Direction {
    /// That of its first letter.
    #[default]
    Auto,
    /// From left to right.
    LeftToRight,
    /// From right to left.
    RightToLeft,
}

/// Where lines lie across their box.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Align {
    /// At the left, or at the right if the text reads from right to left.
    #[default]
    Start,
    /// At the left.
    Left,
    /// In the middle.
    Center,
    /// At the right.
    Right,
    /// Wrapped lines fill the width, with wider spaces, or letters if they have no spaces.
    /// Others lie at the start.
    Justify,
}

/// Where text lies in the height of its box.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum VerticalAlign {
    /// At the top.
    #[default]
    Top,
    /// In the middle.
    Center,
    /// At the bottom.
    Bottom,
}

/// The distance from the top of a line to the top of the next.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum LineHeight {
    /// A multiple of the line's own height. The default is 1.
    Proportional(f32),
    /// A number of pixels.
    Fixed(f32),
}

impl Default for LineHeight {
    fn default() -> Self {
        Self::Proportional(1.0)
    }
}

impl LineHeight {
    pub(super) fn pitch(self, natural: f32) -> f32 {
        let pitch = match self {
            Self::Proportional(factor) => natural * factor,
            Self::Fixed(pixels) => pixels,
        };
        within(pitch, 0.0, MAX_LENGTH)
    }

    /// The whole pixels by which a closely set line passes the top of the next.
    pub(super) fn overflow(self, natural: f32) -> f32 {
        let overflow = match self {
            Self::Proportional(factor) => f64::from(natural) * (1.0 - f64::from(factor)),
            Self::Fixed(pixels) => f64::from(natural - pixels),
        };
        within(overflow.floor() as f32, 0.0, natural.max(0.0))
    }
}

/// How lines fill a box. By default the box fits the text, and lines end only at newlines.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct TextOptions {
    /// The width of the box, for wrapping, eliding and alignment. One that is negative or not
    /// finite counts as `None`.
    pub width: Option<f32>,
    /// The height of the box, for vertical alignment and for [`Elide::Right`]. One that is
    /// negative or not finite counts as `None`.
    pub height: Option<f32>,
    /// Where lines may be broken.
    pub wrap: Wrap,
    /// What gives way to an ellipsis. It needs a width.
    pub elide: Elide,
    /// The horizontal alignment.
    pub align: Align,
    /// The vertical alignment. It needs a height.
    pub vertical_align: VerticalAlign,
    /// The distance between lines.
    pub line_height: LineHeight,
    /// The most lines to show. The first is always shown.
    pub max_lines: Option<usize>,
}

impl TextOptions {
    /// Sets the width of the box.
    pub fn width(self, width: f32) -> Self {
        Self { width: Some(width), ..self }
    }

    /// Sets the height of the box.
    pub fn height(self, height: f32) -> Self {
        Self { height: Some(height), ..self }
    }

    /// Sets where lines may be broken.
    pub fn wrap(self, wrap: Wrap) -> Self {
        Self { wrap, ..self }
    }

    /// Sets what gives way to an ellipsis.
    pub fn elide(self, elide: Elide) -> Self {
        Self { elide, ..self }
    }

    /// Sets the horizontal alignment.
    pub fn align(self, align: Align) -> Self {
        Self { align, ..self }
    }

    /// Sets the vertical alignment.
    pub fn vertical_align(self, vertical_align: VerticalAlign) -> Self {
        Self { vertical_align, ..self }
    }

    /// Sets the distance between lines.
    pub fn line_height(self, line_height: LineHeight) -> Self {
        Self { line_height, ..self }
    }

    /// Sets the most lines to show.
    pub fn max_lines(self, max_lines: usize) -> Self {
        Self { max_lines: Some(max_lines), ..self }
    }

    pub(super) fn line_limit(&self) -> usize {
        self.max_lines.map_or(usize::MAX, |lines| lines.max(1))
    }

    pub(super) fn elides_last_line(&self) -> bool {
        self.elide == Elide::Right && self.width.is_some()
    }

    /// The same options, without lengths that mean nothing.
    pub(super) fn usable(self) -> Self {
        let usable = |length: Option<f32>| {
            length.filter(|l| l.is_finite() && *l >= 0.0).map(|l| l.min(MAX_LENGTH))
        };
        Self { width: usable(self.width), height: usable(self.height), ..self }
    }
}

/// A length that may be negative, made finite.
pub(super) fn usable_length(length: f32) -> f32 {
    within(length, -MAX_LENGTH, MAX_LENGTH)
}

/// Clamps `value`, and takes NaN for 0.
fn within(value: f32, least: f32, most: f32) -> f32 {
    if value.is_nan() { 0.0 } else { value.clamp(least, most) }
}
