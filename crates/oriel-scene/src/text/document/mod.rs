//! Text that can be edited: its contents, styles and size.

mod block;
mod geometry;
mod movement;
mod nodes;
mod tree;

use std::fmt;
use std::ops::{Bound, Range, RangeBounds};

use self::block::{Block, Settings, copy_spans, push_span};
use self::tree::{Length, Tree};
pub use self::{
    block::ParagraphStyle,
    geometry::{Affinity, Cursor},
    movement::Movement,
    nodes::DocumentNodes,
};
use super::{Fonts, TextOptions, TextStyle, Wrap};

/// Text that can be edited, as a list of [`Paragraph`](super::Paragraph)s.
///
/// `\n` ends a paragraph, and U+2028 only ends a line. Nothing is laid out until a result is
/// asked for, and then only the paragraphs that have changed. [`DocumentNodes`] draws it.
///
/// Offsets count bytes. One that lies past the end counts as the end, and one inside a character
/// as the start of that character.
///
/// ```
/// use oriel_scene::text::{Document, Fonts, Movement, TextStyle, Wrap};
///
/// let mut document = Document::new(&Fonts::system(), TextStyle::new("DejaVu Sans", 16.0));
/// document.set_width(Some(120.0));
/// document.set_wrap(Wrap::Word);
/// document.replace(.., "Boats drift past the mill\nand out to sea");
/// assert_eq!(document.line_count(), 3);
///
/// // A click in the last line, a step to the next word, and some typing.
/// let cursor = document.cursor_at_point(2.0, 45.0);
/// let at = document.moved(cursor, Movement::NextWord).offset;
/// document.replace(at..at, "far ");
/// assert_eq!(document.text(document.paragraph_at(at)), "and far out to sea");
/// ```
pub struct Document {
    settings: Settings,
    tree: Tree,
}

impl fmt::Debug for Document {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Document").field("len", &self.len()).finish_non_exhaustive()
    }
}

/// A place in the text.
struct Place<'a> {
    block: &'a Block,
    /// The text before the paragraph.
    before: Length,
    /// The offset in the paragraph, at the start of a character.
    within: usize,
}

impl Place<'_> {
    fn offset(&self) -> usize {
        self.before.bytes + self.within
    }
}

impl Document {
    /// An empty document, whose text has `style` wherever it is given no other.
    pub fn new(fonts: &Fonts, style: TextStyle) -> Self {
        let (fonts, paragraph_style) = (fonts.clone(), ParagraphStyle::default());
        let settings = Settings { fonts, style, paragraph_style, width: None, wrap: Wrap::None };
        Self { tree: Tree::new(vec![Block::new(&settings, "", Vec::new(), None)]), settings }
    }

    /// The length of the text in bytes.
    pub fn len(&self) -> usize {
        self.tree.length.bytes - 1
    }

    /// Whether it has no text.
    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// A copy of a part of the text.
    pub fn text(&self, range: impl RangeBounds<usize>) -> String {
        let [start, end] = self.places(range);
        let mut text = String::with_capacity(end.offset() - start.offset());
        let mut from = start.within;
        for index in start.before.paragraphs..end.before.paragraphs {
            text.extend([&self.tree.find(|it| it.paragraphs > index).0.text()[from..], "\n"]);
            from = 0;
        }
        text + &end.block.text()[from..end.within]
    }

    /// The range of the paragraph at an offset, without its newline.
    pub fn paragraph_at(&self, offset: usize) -> Range<usize> {
        let Place { block, before, .. } = self.place(offset);
        before.bytes..before.bytes + block.text().len()
    }

    /// Converts a byte offset to one in UTF-16 code units, which QML and input methods count in.
    pub fn offset_to_utf16(&self, offset: usize) -> usize {
        let Place { block, before, within } = self.place(offset);
        before.utf16 + block.text()[..within].encode_utf16().count()
    }

    /// Converts an offset in UTF-16 code units to a byte offset.
    pub fn offset_from_utf16(&self, units: usize) -> usize {
        let (block, before) = self.tree.find(|end| end.utf16 > units);
        let mut counted = before.utf16;
        let is_past = |character: char| {
            counted += character.len_utf16();
            counted > units
        };
        before.bytes + block.text().find(is_past).unwrap_or(block.text().len())
    }

    /// Replaces a part of the text.
    ///
    /// The new text takes the style of the character before it, or at the start of a paragraph
    /// that of the first character. New paragraphs take the style of the one where the range
    /// starts.
    pub fn replace(&mut self, range: impl RangeBounds<usize>, text: &str) {
        let [start, end] = self.places(range);
        let (head, tail) = (&start.block.text()[..start.within], &end.block.text()[end.within..]);
        let joined = [head, text, tail].concat();
        let inserted = head.len()..head.len() + text.len();
        let mut spans = Vec::new();
        copy_spans(&start.block.paragraph.spans, 0..head.len(), 0, &mut spans);
        if let Some(style) = start.block.span_style(start.within.saturating_sub(1)) {
            push_span(&mut spans, inserted.clone(), style);
        }
        let tail = end.within..end.block.text().len();
        copy_spans(&end.block.paragraph.spans, tail, inserted.end, &mut spans);

        let mut from = 0;
        let blocks = joined.split('\n').map(|text| {
            let mut own_spans = Vec::new();
            copy_spans(&spans, from..from + text.len(), 0, &mut own_spans);
            from += text.len() + 1;
            Block::new(&self.settings, text, own_spans, start.block.own_style)
        });
        let blocks = blocks.collect();
        self.tree.splice(start.before.paragraphs..end.before.paragraphs + 1, blocks);
    }

    /// The style of the character at an offset.
    pub fn style_at(&self, offset: usize) -> &TextStyle {
        let place = self.place(offset);
        place.block.span_style(place.within).unwrap_or(&self.settings.style)
    }

    /// Gives a style to a part of the text. With `None`, it has the default style again.
    pub fn set_style(&mut self, range: impl RangeBounds<usize>, style: Option<&TextStyle>) {
        let [start, end] = self.places(range);
        let paragraphs = start.before.paragraphs..end.before.paragraphs + 1;
        let bytes = [start.offset(), end.offset()];
        self.tree.update(paragraphs, 0, &mut |block, first| {
            let [start, end] = bytes.map(|it| it.saturating_sub(first).min(block.text().len()));
            block.set_span(start..end, style);
        });
    }

    /// The style of the paragraph at an offset.
    pub fn paragraph_style_at(&self, offset: usize) -> ParagraphStyle {
        self.place(offset).block.style(&self.settings)
    }

    /// Gives a style to the paragraphs at both ends of a range, and to those between. With `None`,
    /// they have the default style again.
    pub fn set_paragraph_style(
        &mut self,
        range: impl RangeBounds<usize>,
        style: Option<ParagraphStyle>,
    ) {
        let [first, last] = self.places(range).map(|place| place.before.paragraphs);
        self.tree.update(first..last + 1, 0, &mut |block, _| {
            if std::mem::replace(&mut block.own_style, style) != style {
                block.restyle(&self.settings);
            }
        });
    }

    /// Sets the style of all the text that has none of its own.
    pub fn set_default_style(&mut self, style: TextStyle) {
        self.change_setting(|settings| &mut settings.style, style);
    }

    /// Sets the style of all the paragraphs that have none of their own.
    pub fn set_default_paragraph_style(&mut self, style: ParagraphStyle) {
        self.change_setting(|settings| &mut settings.paragraph_style, style);
    }

    /// Sets the width for wrapping and alignment. With `None`, as at first, it is that of the
    /// widest paragraph. Lines are broken again, but nothing is shaped again.
    pub fn set_width(&mut self, width: Option<f32>) {
        let width = TextOptions { width, ..TextOptions::default() }.usable().width;
        self.change_setting(|settings| &mut settings.width, width);
    }

    /// Sets where lines may be broken. At first they are not.
    pub fn set_wrap(&mut self, wrap: Wrap) {
        self.change_setting(|settings| &mut settings.wrap, wrap);
    }

    /// The width of the widest line: QML's `contentWidth`.
    pub fn width(&self) -> f32 {
        self.tree.extent(&self.settings).width
    }

    /// The height of all the paragraphs: QML's `contentHeight`.
    pub fn height(&self) -> f32 {
        self.tree.extent(&self.settings).height as f32
    }

    /// The width at which nothing would be wrapped: QML's `implicitWidth`.
    pub fn unwrapped_width(&self) -> f32 {
        self.tree.extent(&self.settings).unwrapped_width
    }

    /// The number of lines. An empty paragraph has one.
    pub fn line_count(&self) -> usize {
        self.tree.extent(&self.settings).lines
    }

    fn change_setting<T: PartialEq>(&mut self, field: fn(&mut Settings) -> &mut T, value: T) {
        if *field(&mut self.settings) != value {
            *field(&mut self.settings) = value;
            self.tree.update(0..usize::MAX, 0, &mut |block, _| block.restyle(&self.settings));
        }
    }

    fn place(&self, offset: usize) -> Place<'_> {
        let (block, before) = self.tree.find(|end| end.bytes > offset);
        let most = (offset - before.bytes).min(block.text().len());
        let within = (0..=most).rfind(|&it| block.text().is_char_boundary(it)).unwrap_or(0);
        Place { block, before, within }
    }

    /// Both ends of a range. One that runs backwards is empty.
    fn places(&self, range: impl RangeBounds<usize>) -> [Place<'_>; 2] {
        let start = match range.start_bound() {
            Bound::Included(&start) => start,
            Bound::Excluded(&start) => start.saturating_add(1),
            Bound::Unbounded => 0,
        };
        let end = match range.end_bound() {
            Bound::Included(&end) => end.saturating_add(1),
            Bound::Excluded(&end) => end,
            Bound::Unbounded => usize::MAX,
        };
        [self.place(start), self.place(end.max(start))]
    }
}
