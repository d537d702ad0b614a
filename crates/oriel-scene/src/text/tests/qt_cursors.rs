//! A document's cursors, against what `scripts/measure_qt_cursors.py` recorded from Qt's
//! `TextEdit`.

use super::qt_metrics::unescape;
use super::*;

const MOVES: [Movement; 6] = [
    Movement::NextGrapheme,
    Movement::PreviousGrapheme,
    Movement::NextWord,
    Movement::PreviousWord,
    Movement::LineStart,
    Movement::LineEnd,
];

fn numbers(text: &str) -> Vec<f32> {
    text.split([' ', ',']).map(|number| number.parse().unwrap()).collect()
}

fn document_of(text: &str, settings: &[f32]) -> Document {
    let mut document = Document::new(&Fonts::system(), sans(16.0));
    document.replace(.., text);
    document.set_width(Some(settings[0]));
    document.set_wrap(
        [Wrap::None, Wrap::Word, Wrap::None, Wrap::Anywhere, Wrap::WordOrAnywhere]
            [settings[1] as usize],
    );
    let align = match settings[2] as u8 {
        2 => Align::Right,
        4 => Align::Center,
        8 => Align::Justify,
        _ => Align::Start,
    };
    // `TextEdit` gives every paragraph the direction of the first.
    let is_right_to_left = label(text, &sans(16.0)).is_right_to_left();
    let direction = if is_right_to_left { Direction::RightToLeft } else { Direction::LeftToRight };
    document
        .set_default_paragraph_style(ParagraphStyle::default().align(align).direction(direction));
    document
}

#[test]
fn cursors_and_boundaries_are_those_of_qt() {
    let mut faults = Vec::new();
    let rows: Vec<_> = include_str!("qt_cursors.tsv").lines().skip(2).collect();
    assert!(rows.len() > 15, "the table is incomplete");
    for row in rows {
        let (text, row) = row.split_once('\t').unwrap();
        let (text, qt) = (unescape(text), row.split('\t').map(numbers).collect::<Vec<_>>());
        let document = document_of(&text, &qt[0]);
        let units = |offset| document.offset_to_utf16(offset) as f32;
        let mut check = |what: String, ours: &[f32], qt: &[f32]| {
            if ours.iter().zip(qt).any(|(ours, qt)| (ours - qt).abs() > 0.125) {
                faults.push(format!("{text:?}, {what}: {ours:?}, but Qt has {qt:?}"));
            }
        };
        let sizes = [document.width(), document.height(), document.unwrapped_width()];
        check("sizes".into(), &[&sizes[..], &[document.line_count() as f32]].concat(), &qt[1]);

        for offset in (0..=text.len()).filter(|&it| text.is_char_boundary(it)) {
            let (at, cursor) = (units(offset) as usize, document.cursor_at(offset));
            assert_eq!(document.offset_from_utf16(at), offset);
            let rect = document.cursor_rect(cursor);
            check(format!("cursor {at}"), &[rect.x, rect.y, rect.height], &qt[2][3 * at..][..3]);
            for (movement, qt) in MOVES.into_iter().zip(&qt[4..]) {
                let end = units(document.moved(cursor, movement).offset);
                check(format!("{movement:?} from {at}"), &[end], &qt[at..=at]);
            }
            let word = document.word_at(offset);
            check(
                format!("word at {at}"),
                &[units(word.start), units(word.end)],
                &qt[10][2 * at..][..2],
            );
        }

        let columns = || (-4..qt[0][0] as i32 + 10).step_by(7);
        let points =
            (9..document.height() as i32).step_by(19).flat_map(|y| columns().map(move |x| (x, y)));
        assert_eq!(points.clone().count(), qt[3].len());
        for ((x, y), &qt_hit) in points.zip(&qt[3]) {
            let mut cursor = document.cursor_at_point(x as f32, y as f32);
            // Qt has no affinity. Past the end of a line that wraps inside a word, it steps back.
            let rect = document.cursor_rect(cursor);
            if rect.y != document.cursor_rect(document.cursor_at(cursor.offset)).y
                && x as f32 > rect.x
            {
                cursor = document.moved(cursor, Movement::PreviousGrapheme);
            }
            // In right-to-left text Qt can miss the position that its own rectangles put nearest.
            let distance = |at: f32| (qt[2][3 * at as usize] - x as f32).abs();
            let is_qt_off = label(&text, &sans(16.0)).is_right_to_left()
                && distance(units(cursor.offset)) < distance(qt_hit);
            if !is_qt_off {
                check(format!("point {x}, {y}"), &[units(cursor.offset)], &[qt_hit]);
            }
        }
    }
    assert!(faults.is_empty(), "{}", faults.join("\n"));
}
