//! What a paragraph adds to a single layout: reuse, boxes for lines, elided text and placeholders.

use super::font_files::{dejavu, only};
use super::*;
use crate::Rect;

const TEXT: &str = "Small boats drift past the old mill";

#[test]
fn another_box_gives_the_same_layout_without_shaping_again() {
    let fonts = only(dejavu());
    let paragraph = Paragraph::new(&fonts, TEXT, sans(16.0));
    assert_eq!(fonts.lock().shaped_bytes, 0);
    for width in [400.0, 120.0, 50.0] {
        let options = wrapped(Wrap::Word).width(width).align(Align::Center);
        assert_eq!(
            glyphs(&paragraph.layout(&options)),
            glyphs(&lay_out(TEXT, &sans(16.0), options))
        );
    }
    assert_eq!(fonts.lock().shaped_bytes, TEXT.len());
}

#[test]
fn each_glyph_knows_where_its_cluster_starts() {
    let offsets: Vec<_> =
        glyphs(&label("é ffi אב", &sans(16.0))).iter().map(|it| it.offset).collect();
    assert_eq!(offsets, [0, 3, 9, 7]);
}

#[test]
fn lines_flow_through_their_own_boxes() {
    let paragraph = Paragraph::new(&Fonts::system(), TEXT, sans(16.0));
    let first = paragraph.measure_line(0, Wrap::Word, 60.0);
    assert_eq!((&TEXT[first.range], first.next, first.rect.height), ("Small ", Some(6), 19.0));
    assert_eq!(first.advance, label("Small", &sans(16.0)).width());
    assert_eq!(&TEXT[paragraph.measure_line(6, Wrap::Word, 130.0).range], "boats drift past ");

    let boxes = [Rect::new(40.0, 5.0, 60.0, 19.0), Rect::new(10.0, 50.0, 130.0, 30.0)];
    let layout = paragraph.layout_in_boxes(&wrapped(Wrap::Word).width(200.0), &boxes);
    let starts = glyphs(&layout).into_iter().filter(|it| [0, 6, 23].contains(&it.offset));
    let starts: Vec<_> = starts.map(|it| [it.x, it.y - first.ascent]).collect();
    assert_eq!((starts, layout.height()), (vec![[40.0, 5.0], [10.0, 50.0], [0.0, 80.0]], 99.0));
}

#[test]
fn elided_text_keeps_the_direction_marks_that_it_hides() {
    let elided = |text: &str, mode, width| {
        Paragraph::new(&Fonts::system(), text, sans(16.0)).elided_text(mode, width)
    };
    assert_eq!(elided("0123456789", Elide::Middle, 60.0), "01…89");
    assert_eq!(elided("0123456789", Elide::Right, 600.0), "0123456789");
    assert_eq!(elided("\u{202e}0123456789", Elide::Left, 60.0), "\u{202e}…6789");
}

#[test]
fn an_arabic_letter_keeps_its_form_where_it_is_elided() {
    let first_glyphs = |text, options| {
        let mut all = glyphs(&lay_out(text, &sans(16.0), options));
        all.sort_by_key(|glyph| glyph.offset);
        all[..3].iter().map(|glyph| glyph.id).collect::<Vec<_>>()
    };
    let (word, options) = ("ببببببببببب", TextOptions::default());
    assert_eq!(
        first_glyphs(word, options.width(32.0).elide(Elide::Right)),
        first_glyphs(word, options)
    );
    let paragraph = Paragraph::new(&Fonts::system(), word, sans(16.0));
    assert_eq!(paragraph.elided_text(Elide::Right, 32.0), "ببب\u{200d}…");
}

#[test]
fn a_placeholder_leaves_a_blank_box_on_the_baseline() {
    let span = Span::new(1..4, sans(16.0).placeholder(30.0, 40.0));
    let layout =
        Fonts::system().layout_spans("a\u{fffc}b", &sans(16.0), &[span], &TextOptions::default());
    let [a, b] = glyphs(&layout)[..] else { panic!("the placeholder has a glyph") };
    assert_eq!((b.x - a.x, layout.baseline()), (label("a", &sans(16.0)).width() + 30.0, 40.0));
}
