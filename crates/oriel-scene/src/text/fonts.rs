//! The handle to a set of fonts, and the way into layout.

use std::fmt;
use std::io::Read;
use std::path::{Path, PathBuf};
use std::sync::{Arc, LazyLock, Mutex, MutexGuard, PoisonError};

use skrifa::raw::{FileRef, TableProvider};
use skrifa::{FontRef, MetadataProvider, attribute::Style, string::StringId};

use super::column::Room;
use super::shaping::Shaper;
use super::steps::Styled;
use super::{Direction, Span, TextLayout, TextOptions, TextStyle, matching};

/// Above the largest real font collections, which are about 200 MB.
const MAX_FILE_SIZE: u64 = 512 << 20;

/// Why a font could not be loaded.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum FontError {
    /// The file could not be read.
    #[error("cannot read the font {}: {source}", path.display())]
    #[non_exhaustive]
    Read {
        /// The file.
        path: PathBuf,
        /// What the system said.
        source: std::io::Error,
    },
    /// The data is not a font, or is a damaged one.
    #[error("cannot load the font{}: {reason}", path.as_ref().map(|p| format!(" {}", p.display())).unwrap_or_default())]
    #[non_exhaustive]
    Invalid {
        /// The file, if the data came from one.
        path: Option<PathBuf>,
        /// What is wrong with it.
        reason: String,
    },
}

/// What a font file says about one of its faces.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct FaceInfo {
    /// The name of its family.
    pub family: String,
    /// Its name within the family, such as `Bold Italic`.
    pub style_name: String,
    /// From 1 to 1000: 400 is normal and 700 is bold.
    pub weight: u16,
    /// Whether it is italic or oblique.
    pub italic: bool,
}

impl FaceInfo {
    /// Describes the first face of a TrueType or OpenType file. `None` if `data` is no such file.
    pub fn from_bytes(data: &[u8]) -> Option<Self> {
        Some(Self::of(&FontRef::from_index(data, 0).ok()?))
    }

    fn of(font: &FontRef<'_>) -> Self {
        Self {
            family: matching::name_of(
                font,
                &[StringId::TYPOGRAPHIC_FAMILY_NAME, StringId::FAMILY_NAME],
            ),
            style_name: matching::style_name(font),
            weight: font.attributes().weight.value() as u16,
            italic: font.attributes().style != Style::Normal,
        }
    }
}

/// A set of fonts, which lays text out.
///
/// Clones share their fonts and caches, and may be used from any thread; they take turns.
#[derive(Clone)]
pub struct Fonts(Arc<Mutex<Shaper>>);

impl fmt::Debug for Fonts {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Fonts").finish_non_exhaustive()
    }
}

impl Fonts {
    /// The process's one set of the system's fonts, with any that were loaded into it.
    ///
    /// The system is not asked for its fonts until some text needs one.
    pub fn system() -> Self {
        static SYSTEM: LazyLock<Fonts> = LazyLock::new(|| Fonts::new(true));
        SYSTEM.clone()
    }

    /// A new set that holds only what is loaded into it, so text looks the same on every machine.
    /// The first family loaded is its default. Until then, text has lines but no glyphs.
    pub fn empty() -> Self {
        Self::new(false)
    }

    pub(super) fn new(with_system_fonts: bool) -> Self {
        Self(Arc::new(Mutex::new(Shaper::new(with_system_fonts))))
    }

    /// Adds a TrueType or OpenType font, or a collection of them, and returns the name of its
    /// (first) family. A loaded family hides a system family of the same name.
    pub fn load_bytes(&self, data: impl Into<Vec<u8>>) -> Result<String, FontError> {
        self.add(data.into()).map_err(|reason| FontError::Invalid { path: None, reason })
    }

    /// Adds the font in a file, as [`load_bytes`](Self::load_bytes) does.
    pub fn load(&self, path: impl AsRef<Path>) -> Result<String, FontError> {
        let path = path.as_ref();
        let invalid = |reason| FontError::Invalid { path: Some(path.into()), reason };
        // Opening a pipe can wait for ever.
        if path.metadata().is_ok_and(|it| !it.is_file()) {
            return Err(invalid("it is not a regular file".into()));
        }
        let mut data = Vec::new();
        std::fs::File::open(path)
            .and_then(|file| file.take(MAX_FILE_SIZE + 1).read_to_end(&mut data))
            .map_err(|source| FontError::Read { path: path.into(), source })?;
        if data.len() as u64 > MAX_FILE_SIZE {
            return Err(invalid(format!("it is larger than {} MB", MAX_FILE_SIZE >> 20)));
        }
        self.add(data).map_err(invalid)
    }

    /// Describes the face that text in `style` is drawn with. `None` if there are no fonts at all.
    pub fn matched_face(&self, style: &TextStyle) -> Option<FaceInfo> {
        let fonts = &mut self.lock().fonts;
        let primary = fonts.stack(style)?.primary();
        let font = fonts.face(primary).font()?;
        let (info, legacy) = (FaceInfo::of(&font), matching::legacy_family(&font));
        let was_asked_for =
            style.family.split(',').any(|it| matching::bare_name(it).eq_ignore_ascii_case(&legacy));
        Some(if was_asked_for { FaceInfo { family: legacy, ..info } } else { info })
    }

    /// The names of all families, sorted.
    pub fn families(&self) -> Vec<String> {
        self.lock().fonts.family_names()
    }

    /// Lays out `text` in one style.
    pub fn layout(&self, text: &str, style: &TextStyle, options: &TextOptions) -> TextLayout {
        self.layout_spans(text, style, &[], options)
    }

    /// Lays out `text` in `style`, except where `spans` say otherwise. Where spans overlap, the
    /// later one wins.
    ///
    /// ```
    /// use oriel_scene::text::{Fonts, Span, TextOptions, TextStyle};
    ///
    /// let (fonts, options) = (Fonts::system(), TextOptions::default());
    /// let style = TextStyle::new("sans-serif", 16.0);
    /// let bold = Span::new(2..6, style.clone().weight(700));
    /// let layout = fonts.layout_spans("A bold word", &style, &[bold], &options);
    /// assert_eq!(layout.span_at(30.0, 10.0), Some(0));
    /// ```
    pub fn layout_spans(
        &self,
        text: &str,
        style: &TextStyle,
        spans: &[Span],
        options: &TextOptions,
    ) -> TextLayout {
        let source = Styled { text, style, spans };
        let shaper = &mut *self.lock();
        let styles = source.resolve(shaper);
        let shaped = source.shape(shaper, &styles, Direction::Auto);
        source.lay_out(shaper, &styles, &shaped, &Room::label(options))
    }

    fn add(&self, data: Vec<u8>) -> Result<String, String> {
        check(&data)?;
        self.lock().fonts.add(data).ok_or_else(|| "it has no family name or character map".into())
    }

    pub(super) fn lock(&self) -> MutexGuard<'_, Shaper> {
        // Only caches and scratch space are inside, and each layout starts them afresh.
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

/// Says what is wrong with a font file. Damage inside a glyph only blanks that glyph.
fn check(data: &[u8]) -> Result<(), String> {
    match data.get(..4) {
        Some(b"\0\x01\0\0" | b"OTTO" | b"true" | b"ttcf") => {}
        Some(b"wOFF" | b"wOF2") => {
            return Err("WOFF is not supported; convert it to TrueType or OpenType".into());
        }
        _ if data.is_empty() => return Err("it is empty".into()),
        _ => return Err("it is not a TrueType or OpenType font".into()),
    }
    let bad_directory = |_| "its table directory is damaged or cut short".to_owned();
    for font in FileRef::new(data).map_err(bad_directory)?.fonts() {
        let font = font.map_err(bad_directory)?;
        for table in font.table_directory().table_records() {
            if u64::from(table.offset()) + u64::from(table.length()) > data.len() as u64 {
                return Err(format!("it is cut short: its '{}' table is incomplete", table.tag()));
            }
        }
        let required = [
            ("head", font.head().is_ok_and(|head| head.units_per_em() >= 16)),
            ("maxp", font.maxp().is_ok()),
            ("hhea", font.hhea().is_ok()),
            ("hmtx", font.hmtx().is_ok()),
            ("cmap", font.cmap().is_ok()),
            ("name", font.name().is_ok()),
        ];
        if let Some((name, _)) = required.iter().find(|(_, sound)| !sound) {
            return Err(format!("its '{name}' table is missing or damaged"));
        }
    }
    Ok(())
}
