//! SVG, which is drawn at the size that is wanted.

use std::io::{Cursor, Read};
use std::sync::{Arc, OnceLock, mpsc};
use std::{thread, time::Duration};

use oriel_qml::{Resources, Url};
use resvg::tiny_skia::{Pixmap, Transform};
use resvg::usvg::{self, ImageHrefResolver, fontdb, roxmltree};

use super::{File, GZIP_SIGNATURE, MAX_BYTES, Picture, Refusal, check_size};

/// The most text, after inflating and with its entities put in.
const MOST_TEXT: u64 = 64 << 20;
const MOST_NESTING: usize = 128;
/// Masks, patterns and the like that use another. The parser follows a chain of them on the stack.
const MOST_LINKED_DEFINITIONS: usize = 1000;
const STACK_BYTES: usize = 64 << 20;
/// Filters and patterns can ask for endless work, and drawing cannot be stopped. So it runs on a
/// thread of its own, which is left behind after this long.
const MOST_TIME: Duration = Duration::from_secs(10);

pub(crate) struct Drawing {
    text: String,
    url: String,
    resources: Resources,
}

impl Drawing {
    pub(super) fn new(file: &File<'_>) -> Result<Self, Refusal> {
        let mut bytes = Vec::new();
        let reader: Box<dyn Read> = match file.bytes.starts_with(GZIP_SIGNATURE) {
            true => Box::new(flate2::read::GzDecoder::new(&file.bytes[..])),
            false => Box::new(&file.bytes[..]),
        };
        reader.take(MOST_TEXT + 1).read_to_end(&mut bytes).map_err(Refusal::damaged)?;
        let text = to_text(bytes)?;
        if text.len() as u64 + most_from_entities(&text) > MOST_TEXT {
            return Err(Refusal::over_bytes("its text, with its entities, needs", MOST_TEXT));
        }
        Ok(Self { text, url: file.url.as_str().into(), resources: file.resources.clone() })
    }

    /// `size` turns the drawing's own size into that of the picture.
    pub fn draw(
        self,
        size: impl FnOnce([u32; 2]) -> [u32; 2] + Send + 'static,
    ) -> Result<Picture, Refusal> {
        let (sender, receiver) = mpsc::channel();
        let thread = thread::Builder::new().name("oriel-svg".into()).stack_size(STACK_BYTES);
        thread.spawn(move || _ = sender.send(self.draw_here(size)))?;
        receiver.recv_timeout(MOST_TIME).unwrap_or_else(|error| match error {
            mpsc::RecvTimeoutError::Timeout => Err(Refusal::over_limit(
                "drawing it takes",
                &format!("{} seconds", MOST_TIME.as_secs()),
            )),
            mpsc::RecvTimeoutError::Disconnected => Err("it cannot be drawn".into()),
        })
    }

    fn draw_here(&self, size: impl FnOnce([u32; 2]) -> [u32; 2]) -> Result<Picture, Refusal> {
        let tree = self.parse()?;
        let own = [tree.size().width(), tree.size().height()];
        let size = size(own.map(|side| ((side + 0.001) as u32).max(1)));
        check_size(size)?;
        let mut pixmap = Pixmap::new(size[0], size[1]).ok_or("it has no size")?;
        let scale = Transform::from_scale(size[0] as f32 / own[0], size[1] as f32 / own[1]);
        resvg::render(&tree, scale, &mut pixmap.as_mut());
        Ok(Picture::from_premultiplied_rgba8(size, pixmap.take())?)
    }

    fn parse(&self) -> Result<usvg::Tree, Refusal> {
        let text = self.text.trim_start_matches(|c: char| c.is_whitespace() || c == '\u{feff}');
        let text = text.trim_end_matches(['\0', '\u{1a}']);
        let options = roxmltree::ParsingOptions { allow_dtd: true, ..Default::default() };
        let document =
            roxmltree::Document::parse_with_options(text, options).map_err(Refusal::damaged)?;
        check_structure(&document)?;
        // Qt takes an inch for 90 pixels, but a point for one.
        let is_in_points =
            document.root_element().attribute("width").is_some_and(|it| it.ends_with("pt"));
        let mut options = usvg::Options {
            dpi: if is_in_points { 72.0 } else { 90.0 },
            max_depth: 4 * MOST_NESTING as u32,
            image_href_resolver: ImageHrefResolver {
                resolve_data: Box::new(|_, bytes, _| raster_image(bytes)),
                resolve_string: Box::new(|reference, _| {
                    let url = Some(Url::new(&self.url).join(reference))
                        .filter(|it| !self.resources.is_remote(it))?;
                    raster_image(self.resources.read(&url, MAX_BYTES).ok()?.to_vec().into())
                }),
            },
            ..usvg::Options::default()
        };
        if document.descendants().any(|node| node.tag_name().name() == "text") {
            options.fontdb = system_fonts();
            options.font_family = options.fontdb.family_name(&fontdb::Family::SansSerif).into();
        }
        usvg::Tree::from_xmltree(&document, &options).map_err(|error| match error {
            usvg::Error::ElementsLimitReached
            | usvg::Error::ParsingFailed(roxmltree::Error::NodesLimitReached) => {
                Refusal::over_limit("its `use` elements make", "a million elements")
            }
            other => Refusal::damaged(other),
        })
    }
}

/// XML is in UTF-8 or UTF-16, unless it declares another encoding.
fn to_text(bytes: Vec<u8>) -> Result<String, Refusal> {
    let unit: fn([u8; 2]) -> u16 = match bytes[..] {
        [0xff, 0xfe, ..] | [_, 0, ..] => u16::from_le_bytes,
        [0xfe, 0xff, ..] | [0, ..] => u16::from_be_bytes,
        _ => return String::from_utf8(bytes).or_else(|error| from_legacy(error.as_bytes())),
    };
    let units: Vec<_> = bytes.as_chunks().0.iter().map(|&pair| unit(pair)).collect();
    Ok(String::from_utf16_lossy(&units))
}

/// Reads what is not UTF-8: a file that declares Latin-1, or one with such bytes only in comments.
fn from_legacy(bytes: &[u8]) -> Result<String, Refusal> {
    let text = String::from_utf8_lossy(bytes);
    let declaration = text.trim_start().strip_prefix("<?xml").and_then(|it| it.split_once("?>"));
    let encoding =
        declaration.and_then(|it| it.0.split_once("encoding")?.1.split(['"', '\'']).nth(1));
    let is_latin1 = match encoding.map(str::to_ascii_lowercase).as_deref() {
        Some("iso-8859-1" | "latin1") => true,
        // It differs from Latin-1 only in this range.
        Some("windows-1252") => !bytes.iter().any(|byte| (0x80..0xa0).contains(byte)),
        _ => false,
    };
    if is_latin1 {
        return Ok(bytes.iter().map(|&it| char::from(it)).collect());
    }
    let mut pieces = text.split("<!--");
    let first = pieces.next().into_iter();
    let mut outside_comments =
        first.chain(pieces.map(|it| it.split_once("-->").map_or(it, |it| it.1)));
    if outside_comments.any(|it| it.contains(char::REPLACEMENT_CHARACTER)) {
        return Err("its text is not valid UTF-8; save it as UTF-8".into());
    }
    Ok(text.into_owned())
}

/// An upper bound of the bytes that entities add to the text.
fn most_from_entities(text: &str) -> u64 {
    /// The parser lets one reference lead to this many others.
    const MOST_NESTED: u64 = 256;
    let mut values = Vec::new();
    let mut rest = text;
    while let Some((_, declaration)) = rest.split_once("<!ENTITY")
        && let Some(start) = declaration.find(['"', '\''])
        && let Some((value, _)) = declaration[start + 1..].split_once(&declaration[start..=start])
    {
        values.push(value);
        rest = &declaration[start + 1..];
        if values.len() > 10_000 {
            return MOST_TEXT;
        }
    }
    let longest = values.iter().map(|value| value.len() as u64).max().unwrap_or(0);
    let nested = if values.iter().any(|value| value.contains('&')) { MOST_NESTED } else { 1 };
    longest * nested * text.matches('&').count() as u64
}

fn check_structure(document: &roxmltree::Document<'_>) -> Result<(), Refusal> {
    if document.root_element().tag_name().name() != "svg" {
        return Err("it is neither PNG nor JPEG, and its XML is not SVG".into());
    }
    if document.descendants().any(|node| node.ancestors().nth(MOST_NESTING + 1).is_some()) {
        return Err(Refusal::over_limit(
            "its elements are nested",
            &format!("{MOST_NESTING} deep"),
        ));
    }
    let has_link = |node: roxmltree::Node<'_, '_>| {
        node.attributes().any(|it| it.value().contains("url(") || it.name() == "class")
    };
    let is_linked = |node: &roxmltree::Node<'_, '_>| {
        matches!(node.tag_name().name(), "clipPath" | "filter" | "marker" | "mask" | "pattern")
            && node.descendants().any(has_link)
    };
    if document.descendants().filter(is_linked).nth(MOST_LINKED_DEFINITIONS).is_some() {
        let limit = format!("{MOST_LINKED_DEFINITIONS} masks and patterns that use others");
        return Err(Refusal::over_limit("it has", &limit));
    }
    Ok(())
}

/// A picture inside the drawing, if it is within the limit for pixels.
fn raster_image(bytes: Arc<Vec<u8>>) -> Option<usvg::ImageKind> {
    let reader = image::ImageReader::new(Cursor::new(&bytes[..])).with_guessed_format().ok()?;
    let format = reader.format()?;
    check_size(reader.into_dimensions().ok()?.into()).ok()?;
    Some(match format {
        image::ImageFormat::Png => usvg::ImageKind::PNG(bytes),
        image::ImageFormat::Jpeg => usvg::ImageKind::JPEG(bytes),
        image::ImageFormat::Gif => usvg::ImageKind::GIF(bytes),
        image::ImageFormat::WebP => usvg::ImageKind::WEBP(bytes),
        _ => return None,
    })
}

/// Read when the first drawing with text needs them.
fn system_fonts() -> Arc<fontdb::Database> {
    static FONTS: OnceLock<Arc<fontdb::Database>> = OnceLock::new();
    let load = || {
        let mut fonts = fontdb::Database::new();
        fonts.load_system_fonts();
        // The names that the generic families start with need not be installed.
        let names: Vec<_> =
            fonts.faces().filter_map(|face| Some(face.families.first()?.0.clone())).collect();
        let choose = |wanted: [&str; 3]| {
            let found = wanted.into_iter().find(|it| names.iter().any(|name| name == it));
            found.or(names.first().map(String::as_str)).unwrap_or_default().to_owned()
        };
        fonts.set_sans_serif_family(choose(["DejaVu Sans", "Noto Sans", "Arial"]));
        fonts.set_serif_family(choose(["DejaVu Serif", "Noto Serif", "Times New Roman"]));
        fonts.set_monospace_family(choose(["DejaVu Sans Mono", "Noto Sans Mono", "Courier New"]));
        Arc::new(fonts)
    };
    FONTS.get_or_init(load).clone()
}
