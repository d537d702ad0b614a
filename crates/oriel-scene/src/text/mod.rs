//! Fonts and text layout, with the metrics of Qt Quick's `Text`.
//!
//! [`Fonts`] turns a string, a [`TextStyle`] and [`TextOptions`] into a [`TextLayout`]. Lengths
//! are in logical pixels, from the top left corner of the text's box, with Y down.
//!
//! A [`Paragraph`] keeps its shaped text, to lay it out again in another box. A [`Document`] is a
//! list of paragraphs that can be edited, with cursors and selections.
//!
//! ```
//! use oriel_scene::text::{Elide, Fonts, TextOptions, TextStyle};
//!
//! let fonts = Fonts::system();
//! let style = TextStyle::new("DejaVu Sans, sans-serif", 16.0);
//! let options = TextOptions::default().width(100.0).elide(Elide::Right);
//! let layout = fonts.layout("This sentence is too long for its box", &style, &options);
//! assert!(layout.is_truncated() && layout.width() <= 100.0);
//! ```

mod arranging;
mod breaking;
mod collection;
mod color_bitmap;
mod color_layers;
mod column;
mod distance;
mod document;
mod elide;
mod face;
mod fonts;
mod layout;
mod matching;
mod paragraph;
mod placing;
mod raster;
mod shaping;
mod steps;
mod style;
#[cfg(test)]
mod tests;

pub use document::{Affinity, Cursor, Document, DocumentNodes, Movement, ParagraphStyle};
pub(crate) use face::Face;
pub use fonts::{FaceInfo, FontError, Fonts};
pub(crate) use layout::{Decoration, Glyph, GlyphRun};
pub use layout::{Line, TextLayout};
pub use paragraph::Paragraph;
pub(crate) use raster::{GlyphFormat, GlyphImage, GlyphKey};
pub use style::{
    Align, Direction, Elide, LineHeight, Span, TextOptions, TextStyle, VerticalAlign, Wrap,
};
