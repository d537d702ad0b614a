//! Editing a document: what it costs, and that it ends as a new document of the same text would.

use proptest::prelude::*;

use super::font_files::{dejavu, only};
use super::*;
use crate::{Content, Rect, Scene, TextNode};

const EVERYWHERE: std::ops::Range<f32> = f32::NEG_INFINITY..f32::INFINITY;

fn document_in(fonts: &Fonts, text: &str, width: Option<f32>) -> Document {
    let mut document = Document::new(fonts, sans(16.0));
    document.set_wrap(Wrap::WordOrAnywhere);
    document.set_width(width);
    document.replace(.., text);
    document
}

fn document(text: &str, width: f32) -> Document {
    document_in(&Fonts::system(), text, Some(width))
}

/// The place and the glyphs of each node that draws a document, from the top down.
fn drawn(scene: &Scene) -> Vec<([f32; 2], Vec<Glyph>)> {
    let nodes = scene.children(scene.root()).map(|id| scene.node(id).unwrap());
    let describe = |node: &crate::Node| match &node.content {
        Content::Text(text) => {
            (node.transform.as_affine().unwrap().origin.into(), glyphs(&text.layout))
        }
        other => panic!("{other:?} is not text"),
    };
    let mut all: Vec<([f32; 2], _)> = nodes.map(describe).collect();
    all.sort_by(|a, b| a.0[1].total_cmp(&b.0[1]));
    all
}

fn black(layout: TextLayout) -> TextNode {
    TextNode::new(layout, Color::BLACK)
}

#[test]
fn only_what_is_asked_for_or_edited_is_shaped() {
    let fonts = only(dejavu());
    let shaped = || std::mem::take(&mut fonts.lock().shaped_bytes);
    let mut document = document_in(&fonts, &"ten bytes.\n".repeat(2000), Some(200.0));
    assert_eq!((document.len(), document.text(4..14), shaped()), (22_000, "bytes.\nten".into(), 0));
    assert_eq!((document.cursor_rect(document.cursor_at(25)).y, shaped()), (38.0, 30));
    assert_eq!((document.height(), shaped()), (2001.0 * 19.0, 19_970));
    document.replace(12..12, "o");
    document.replace(12..13, "ee\nt");
    assert_eq!((document.line_count(), shaped()), (2002, 13));
    document.set_width(Some(60.0));
    assert_eq!((document.line_count(), shaped()), (4002, 0));
}

#[test]
fn typing_changes_one_node_however_long_the_document_is() {
    for paragraphs in [100, 3000] {
        let mut document = document(&"some words\n".repeat(paragraphs), 200.0);
        let mut scene = Scene::new();
        let mut nodes = DocumentNodes::new(scene.root());
        let mut changes = |document: &Document, visible| {
            scene.clear_changes();
            nodes.update(&mut scene, document, visible, black).unwrap();
            (scene.changed.len(), scene.node_count() - 1)
        };
        assert_eq!(changes(&document, 0.0..180.0), (10, 10));
        assert_eq!(changes(&document, 0.0..180.0), (0, 10));
        document.replace(15..15, "x");
        assert_eq!(changes(&document, 0.0..180.0), (1, 10));
        assert_eq!(changes(&document, 19.0..199.0), (1, 10));
        assert_eq!(changes(&document, 19.0..50.0).1, 2);
    }
}

#[test]
fn selected_glyphs_take_the_selection_colour() {
    let (document, mut scene) = (document("abcd\nefgh", 200.0), Scene::new());
    let mut nodes = DocumentNodes::new(scene.root());
    let mut runs = |selection| {
        nodes.set_selection(selection);
        nodes.update(&mut scene, &document, EVERYWHERE, black).unwrap();
        let mut runs = Vec::new();
        for id in scene.children(scene.root()) {
            let Content::Text(text) = &scene.node(id).unwrap().content else { continue };
            runs.extend(text.layout.runs().map(|run| (run.glyphs.len(), run.color.is_some())));
        }
        runs
    };
    assert_eq!(runs(Some((3..7, Color::WHITE))), [(3, false), (1, true), (2, true), (2, false)]);
    assert_eq!(runs(None), [(4, false), (4, false)]);
}

#[test]
fn affinity_chooses_the_side_of_a_wrap_and_of_a_change_of_direction() {
    let rect =
        |document: &Document, offset, affinity| document.cursor_rect(Cursor { offset, affinity });
    let wrapped = document("0123456789", 55.0);
    assert_eq!(rect(&wrapped, 5, Affinity::Downstream), Rect::new(0.0, 19.0, 0.0, 19.0));
    assert_eq!(rect(&wrapped, 5, Affinity::Upstream), Rect::new(50.859375, 0.0, 0.0, 19.0));
    let mixed = document("ab אבג cd", 200.0);
    assert_eq!(
        [Affinity::Upstream, Affinity::Downstream].map(|it| rect(&mixed, 3, it).x),
        [25.03125, 51.5625]
    );
}

#[test]
fn left_and_right_cross_each_grapheme_in_the_order_of_the_screen() {
    for (text, forward, back, sign) in [
        ("ab אבג 12 cd e\u{301}f", Movement::Right, Movement::Left, 1.0),
        ("אב ab גד 12 הו ז\u{5b8}", Movement::Left, Movement::Right, -1.0),
    ] {
        let document = document(&format!("{text}\n{text}"), 300.0);
        let (mut cursor, graphemes) = (Cursor::default(), text.chars().count() - 1);
        let mut step = |movement| {
            let before = document.cursor_rect(cursor);
            cursor = document.moved(cursor, movement);
            let after = document.cursor_rect(cursor);
            ((after.x - before.x) * sign, after.y - before.y)
        };
        assert_eq!(step(back), (0.0, 0.0));
        assert!((0..graphemes).all(|_| matches!(step(forward), (1.0.., 0.0))), "{text}");
        assert_eq!((step(forward).1, step(back).1), (19.0, -19.0));
        assert!((0..graphemes).all(|_| matches!(step(back), (..-1.0, 0.0))), "{text}");
        assert_eq!(cursor.offset, 0);
    }
}

#[test]
fn words_and_lines_are_crossed_in_both_directions() {
    let hebrew = document("אב גד", 100.0);
    let cursor = hebrew.moved(Cursor::default(), Movement::WordLeft);
    assert_eq!((cursor.offset, hebrew.moved(cursor, Movement::WordRight).offset), (5, 0));

    let digits = document("012345\n01\n012345", 100.0);
    let (mut cursor, mut stops) = (digits.cursor_at(4), Vec::new());
    let x = digits.cursor_rect(cursor).x;
    for movement in [[Movement::Down(x); 3], [Movement::Up(x); 3]].concat() {
        cursor = digits.moved(cursor, movement);
        stops.push(cursor.offset);
    }
    assert_eq!(stops, [9, 14, 14, 9, 4, 4]);
}

#[test]
fn a_selection_has_a_rectangle_for_each_stretch_on_the_screen() {
    let document = document("ab אבג cd\nab\nab", 200.0);
    let edges = |range, visible| -> Vec<_> {
        let rects = document.selection_rects(range, visible).into_iter();
        rects.map(|it: Rect| [it.x, it.x + it.width, it.y]).collect()
    };
    assert_eq!(edges(1..5, EVERYWHERE), [[9.796875, 25.03125, 0.0], [40.875, 51.5625, 0.0]]);
    assert_eq!(edges(0..99, 20.0..30.0), [[0.0, 19.953125, 19.0]]);
    assert!(edges(1..1, EVERYWHERE).is_empty());
}

#[test]
fn paragraph_styles_move_their_lines() {
    let mut document = document_in(&Fonts::system(), "0000\n00\n00", None);
    let style = ParagraphStyle::default().margins([7.0, 5.0, 0.0, 3.0]);
    document.set_paragraph_style(6..6, Some(style));
    document.set_paragraph_style(8.., Some(ParagraphStyle::default().align(Align::Right)));
    let lines: Vec<_> = (0..).map_while(|number| document.line(number)).collect();
    let corners: Vec<_> = lines.iter().map(|line| (line.rect.x, line.rect.y, line.next)).collect();
    assert_eq!(corners, [(0.0, 0.0, Some(5)), (7.0, 24.0, Some(8)), (20.34375, 46.0, None)]);
    document.replace(6..6, "\n");
    assert_eq!(document.paragraph_style_at(7), style);
}

#[derive(Clone, Debug)]
enum Edit {
    Replace(usize, usize, String),
    Enlarge(usize, usize, bool),
    Width(Option<f32>),
    /// Lays out a part, so that later edits find results to keep or to discard.
    Draw(f32),
}

fn edits() -> impl Strategy<Value = Vec<Edit>> {
    let pieces = [
        "a", "ffi", " ", "word ", "\n", "\u{2028}", "\t", "אב", "سلا", "\u{301}", "𝔸", "\u{ad}",
        "\r",
    ];
    let pieces = prop::collection::vec(prop::sample::select(pieces.to_vec()), 0..8);
    let text = prop_oneof![4 => pieces.prop_map(|it| it.concat()), 1 => Just("x\n".repeat(40))];
    let length = || prop_oneof![4 => 0..6_usize, 1 => 0..200_usize];
    let edit = prop_oneof![
        5 => (0..150_usize, length(), text).prop_map(|(at, len, text)| Edit::Replace(at, len, text)),
        2 => (0..150_usize, length(), any::<bool>()).prop_map(|(at, len, it)| Edit::Enlarge(at, len, it)),
        1 => prop::option::of(0.0..120.0_f32).prop_map(Edit::Width),
        3 => (0.0..2000.0_f32).prop_map(Edit::Draw),
    ];
    prop::collection::vec(edit, 0..16)
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 96, failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn any_edits_give_the_layout_of_the_final_text(edits in edits()) {
        let (fonts, large, mut width) = (Fonts::system(), sans(24.0), Some(80.0));
        let (mut edited, mut scene) = (document_in(&fonts, "", width), Scene::new());
        let mut nodes = DocumentNodes::new(scene.root());
        // The expected text, and for each byte whether it is large.
        let (mut text, mut is_large) = (String::new(), Vec::<bool>::new());
        for edit in edits {
            let floor = |it: usize| (0..=it.min(text.len())).rfind(|&it| text.is_char_boundary(it)).unwrap();
            match edit {
                Edit::Replace(at, len, new) => {
                    edited.replace(at..at + len, &new);
                    let range = floor(at)..floor(at + len);
                    let starts_paragraph = range.start == 0 || text[..range.start].ends_with('\n');
                    let model = is_large.get(range.start - usize::from(!starts_paragraph)) == Some(&true);
                    is_large.splice(range.clone(), new.bytes().map(|_| model));
                    text.replace_range(range, &new);
                }
                Edit::Enlarge(at, len, is_on) => {
                    edited.set_style(at..at + len, is_on.then_some(&large));
                    is_large[floor(at)..floor(at + len)].fill(is_on);
                }
                Edit::Width(new) => {
                    edited.set_width(new);
                    width = new;
                }
                Edit::Draw(y) => nodes.update(&mut scene, &edited, y / 2.0..y, black).unwrap(),
            }
            text.match_indices('\n').for_each(|(at, _)| is_large[at] = false);
        }

        let mut fresh = document_in(&fonts, &text, width);
        for (at, character) in text.char_indices().filter(|it| is_large[it.0]) {
            fresh.set_style(at..at + character.len_utf8(), Some(&large));
        }
        prop_assert_eq!(edited.text(..), &*text);
        prop_assert_eq!(edited.offset_to_utf16(usize::MAX), text.encode_utf16().count());
        let sizes = |it: &Document| (it.width(), it.height(), it.unwrapped_width(), it.line_count());
        prop_assert_eq!(sizes(&edited), sizes(&fresh));
        for offset in 0..=text.len() {
            let cursor = fresh.cursor_at(offset);
            let rect = fresh.cursor_rect(cursor);
            prop_assert_eq!((edited.cursor_at(offset), edited.cursor_rect(cursor)), (cursor, rect));
            let hit = edited.cursor_at_point(rect.x, rect.y + 1.0);
            prop_assert_eq!(edited.line_number(hit), edited.line_number(cursor));
        }
        let mut fresh_scene = Scene::new();
        DocumentNodes::new(fresh_scene.root()).update(&mut fresh_scene, &fresh, EVERYWHERE, black).unwrap();
        nodes.update(&mut scene, &edited, EVERYWHERE, black).unwrap();
        prop_assert_eq!(drawn(&scene), drawn(&fresh_scene));
    }
}
