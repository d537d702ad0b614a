//! Loading fonts, and choosing among them.

use super::font_files::{Gradient, dejavu, only, with_colr_gradient, with_sbix_picture};
use super::*;

fn face_of(text: &str, style: &TextStyle) -> u32 {
    label(text, style).runs().next().unwrap().face.id
}

#[test]
fn without_fonts_text_has_lines_but_no_glyphs() {
    let fonts = Fonts::empty();
    let options = TextOptions::default().width(10.0).elide(Elide::Right).max_lines(2);
    let layout = fonts.layout("a\nb\nc", &sans(20.0), &options);
    assert_eq!((layout.line_count(), layout.width(), layout.height()), (2, 0.0, 46.0));
    assert!(glyphs(&layout).is_empty() && fonts.families().is_empty());

    assert_eq!(fonts.load_bytes(dejavu()).unwrap(), "DejaVu Sans");
    assert_eq!(fonts.families(), ["DejaVu Sans"]);
    for family in ["DejaVu Sans", "No such family", ""] {
        let layout = fonts.layout("Hello", &TextStyle::new(family, 16.0), &TextOptions::default());
        assert_eq!(layout.width(), 40.53125, "{family:?}");
    }
}

#[test]
fn loading_a_font_again_adds_nothing() {
    let fonts = only(dejavu());
    let face =
        || fonts.layout("a", &sans(9.0), &TextOptions::default()).runs().next().unwrap().face.id;
    let first = face();
    fonts.load_bytes(dejavu()).unwrap();
    assert_eq!(face(), first);
}

#[test]
fn the_system_is_asked_for_fonts_only_when_text_needs_one() {
    let fonts = Fonts::new(true);
    fonts.load_bytes(dejavu()).unwrap();
    fonts.layout("Ünï\n", &sans(12.0), &TextOptions::default());
    assert!(fonts.lock().fonts.system_fonts_pending);
    fonts.layout("中", &sans(12.0), &TextOptions::default());
    assert!(!fonts.lock().fonts.system_fonts_pending);
}

#[test]
#[cfg(target_os = "linux")]
fn a_missing_family_gets_the_substitute_that_fontconfig_names() {
    let fonts = Fonts::system();
    let width = |text, family| label(text, &TextStyle::new(family, 16.0)).width().round();
    for family in ["Courier New", "Consolas", "mono", "No such family, monospace"] {
        assert_eq!(width("iiii", family), width("MMMM", family), "{family}");
    }
    let family = |name| fonts.matched_face(&TextStyle::new(name, 16.0)).unwrap().family;
    assert_ne!(family("Times New Roman"), family("Arial"));
    assert_eq!(family("No such family"), family("sans-serif"));
}

#[test]
fn bad_fonts_are_refused_with_the_cause() {
    let whole = dejavu();
    let mut headless = whole.clone();
    let head = headless.windows(4).position(|tag| tag == b"head").unwrap();
    headless[head + 3] = b'e';
    for (data, cause) in [
        (&b""[..], "it is empty"),
        (b"<html>Not found</html>", "it is not a TrueType or OpenType font"),
        (b"wOF2\0\x01\0\0", "WOFF is not supported"),
        (&whole[..8], "table directory is damaged"),
        (&whole[..whole.len() / 2], "it is cut short: its '"),
        (&headless, "its 'head' table is missing or damaged"),
    ] {
        let fonts = Fonts::empty();
        let message = fonts.load_bytes(data).unwrap_err().to_string();
        assert!(
            message.starts_with("cannot load the font: ") && message.contains(cause),
            "{message}"
        );
        assert!(fonts.families().is_empty());
    }
}

#[test]
fn files_load_and_errors_name_them() {
    let path = std::env::temp_dir().join(format!("oriel fönt {}.ttf", std::process::id()));
    let fonts = Fonts::empty();
    let error = || fonts.load(&path).unwrap_err().to_string();
    assert!(error().starts_with(&format!("cannot read the font {}: ", path.display())));
    std::fs::write(&path, "").unwrap();
    assert_eq!(error(), format!("cannot load the font {}: it is empty", path.display()));
    std::fs::write(&path, dejavu()).unwrap();
    assert_eq!(fonts.load(&path).unwrap(), "DejaVu Sans");
    std::fs::remove_file(&path).unwrap();
}

#[test]
fn fonts_with_scrambled_tables_never_panic() {
    let files = [dejavu(), with_colr_gradient(Gradient::Outwards), with_sbix_picture()];
    let (mut dice, mut drawn) = (Dice(1), 0);
    for round in 0..30 {
        let mut file = files[round % files.len()].clone();
        for record in (12..).step_by(16).take(file[5].into()) {
            let field =
                |at: usize| u32::from_be_bytes(file[at..at + 4].try_into().unwrap()) as usize;
            let (offset, length) = (field(record + 8), field(record + 12));
            for _ in 0..dice.below(3) {
                let reach = length.min(dice.pick(&[64, 4096]));
                file[offset + dice.below(reach)] = dice.pick(&[0, 1, 0x7f, 0x80, 0xff]);
            }
        }
        let fonts = Fonts::empty();
        if fonts.load_bytes(file).is_ok() {
            let layout = fonts.layout(
                "A_ fi!é",
                &sans(12.0).underline(true),
                &wrapped(Wrap::Word).width(30.0),
            );
            assert!(layout.width().is_finite() && layout.height().is_finite());
            for run in layout.runs() {
                let key = |glyph: &Glyph| GlyphKey::bitmap(&run, glyph.id, 1.0, [0.0; 2]).0;
                drawn +=
                    run.glyphs.iter().filter_map(|glyph| run.face.rasterize(key(glyph))).count();
            }
        }
    }
    assert!(drawn > 50);
}

#[test]
fn names_are_tried_in_order_and_in_any_case() {
    let wanted = face_of("a", &sans(12.0));
    for family in ["dejavu sans", "Nothing, 'DejaVu Sans', serif"] {
        assert_eq!(face_of("a", &TextStyle::new(family, 12.0)), wanted, "{family}");
    }
    assert_eq!(glyphs(&label("abc", &TextStyle::new("Nothing", 12.0))).len(), 3);
}

#[cfg(target_os = "linux")]
#[test]
fn generic_names_and_fallback_find_system_fonts() {
    let mono = TextStyle::new("monospace", 16.0);
    assert_eq!(label("ii", &mono).width(), label("nn", &mono).width());

    // DejaVu Serif has no Hebrew.
    let layout = label("aאb", &TextStyle::new("DejaVu Serif", 16.0));
    let faces: Vec<_> = layout.runs().map(|run| run.face.id).collect();
    assert!(faces.len() == 3 && faces[0] == faces[2] && faces[0] != faces[1]);
    assert!(glyphs(&layout).iter().all(|glyph| glyph.id != 0));
}

#[cfg(target_os = "linux")]
#[test]
fn emoji_take_colour_unless_they_ask_for_text() {
    for (text, is_color) in [
        ("😀", true),
        ("😀\u{fe0e}", false),
        ("❤", false),
        ("❤\u{fe0f}", true),
        ("1", false),
        ("1\u{fe0f}\u{20e3}", true),
        ("👍🏽", true),
        ("🇳🇴", true),
        ("👩\u{200d}👩\u{200d}👧", true),
    ] {
        let layout = label(text, &sans(16.0));
        let runs: Vec<_> = layout.runs().map(|run| (run.is_color, run.glyphs.len())).collect();
        assert_eq!(runs, [(is_color, 1)], "{text}");
    }
}

#[test]
fn a_character_that_no_font_has_shows_a_box() {
    let layout = only(dejavu()).layout("中e\u{1ab0}", &sans(16.0), &TextOptions::default());
    let ids: Vec<_> = glyphs(&layout).iter().map(|glyph| glyph.id).collect();
    assert_eq!(ids[..2], [0, glyphs(&label("e", &sans(16.0)))[0].id]);
}

#[test]
fn an_axis_that_a_font_lacks_makes_no_new_faces() {
    let fonts = only(dejavu());
    let faces = (0..50).map(|step| {
        let style = sans(9.0).variation(*b"wght", [step as f32, f32::NAN, f32::INFINITY][step % 3]);
        fonts.layout("a", &style, &TextOptions::default()).runs().next().unwrap().face.id
    });
    assert_eq!(faces.collect::<std::collections::HashSet<_>>().len(), 1, "DejaVu has no axis");
}
