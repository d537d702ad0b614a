//! Our measurements beside those of Qt's `Text`, which `scripts/measure_qt_text.py` recorded.

use super::*;

/// Qt keeps lengths in 64ths of a pixel.
const TOLERANCE: f32 = 2.01 / 64.0;

/// With these properties Qt wraps its own ellipsis out of sight. Ours shows, and adds to the width.
const QT_LOSES_THE_ELLIPSIS: &str =
    "font.pixelSize=29 width=242 wrapMode=WordWrap elide=ElideRight height=70 font.letterSpacing=1";

/// Expands `{a}`, a character in hexadecimal.
pub(super) fn unescape(text: &str) -> String {
    let character = |code| char::from_u32(u32::from_str_radix(code, 16).unwrap()).unwrap();
    let parts = text.split(['{', '}']).enumerate();
    parts
        .map(|(i, part)| if i % 2 == 0 { part.into() } else { character(part).to_string() })
        .collect()
}

fn parse_properties(properties: &str) -> (TextStyle, TextOptions) {
    let (mut style, mut options) = (sans(16.0), TextOptions::default());
    for (name, value) in properties.split_whitespace().map(|p| p.split_once('=').unwrap()) {
        let number = || value.parse::<f32>().unwrap();
        match (name, value) {
            ("font.pixelSize", _) => style.size = number(),
            ("font.weight", _) => style.weight = number() as u16,
            ("font.italic", "True") => style.italic = true,
            ("font.kerning", "False") => style.kerning = false,
            ("font.letterSpacing", _) => style.letter_spacing = number(),
            ("font.wordSpacing", _) => style.word_spacing = number(),
            ("width", _) => options.width = Some(number()),
            ("height", _) => options.height = Some(number()),
            ("maximumLineCount", _) => options.max_lines = Some(number() as usize),
            ("lineHeight", _) if properties.contains("FixedHeight") => {
                options.line_height = LineHeight::Fixed(number());
            }
            ("lineHeight", _) => options.line_height = LineHeight::Proportional(number()),
            (_, "FixedHeight") => {}
            (_, "WordWrap") => options.wrap = Wrap::Word,
            (_, "WrapAnywhere") => options.wrap = Wrap::Anywhere,
            (_, "Wrap") => options.wrap = Wrap::WordOrAnywhere,
            (_, "ElideLeft") => options.elide = Elide::Left,
            (_, "ElideMiddle") => options.elide = Elide::Middle,
            (_, "ElideRight") => options.elide = Elide::Right,
            (_, "AlignHCenter") => options.align = Align::Center,
            (_, "AlignRight") => options.align = Align::Right,
            (_, "AlignJustify") => options.align = Align::Justify,
            _ => panic!("unknown property {name}={value}"),
        }
    }
    (style, options)
}

#[test]
fn sizes_breaks_and_elision_are_those_of_qt() {
    let rows: Vec<_> = include_str!("qt_metrics.tsv").lines().skip(2).collect();
    let mut failures = Vec::new();
    for row in &rows {
        let columns: Vec<_> = row.split('\t').collect();
        let (style, options) = parse_properties(columns[1]);
        let layout = lay_out(&unescape(columns[0]), &style, options);
        let mut ours = vec![
            layout.unwrapped_width(),
            layout.unelided_height(),
            layout.width(),
            layout.height(),
            layout.baseline(),
            layout.line_count() as f32,
            layout.is_truncated().into(),
        ];
        if columns.len() > 2 + ours.len() {
            ours.extend(
                layout.lines().iter().flat_map(|&(width, y)| [width, y - layout.baseline()]),
            );
        }
        let figures = columns[2..].iter().flat_map(|column| column.split([' ', '@']));
        let qt: Vec<f32> = figures.map(|figure| figure.parse().unwrap()).collect();
        // Once it has wrapped, Qt's implicit width depends on the width in two cases. Ours never
        // does.
        let is_limited =
            options.max_lines.is_some() && layout.is_truncated() && options.elide != Elide::Right;
        if options.wrap != Wrap::None && (is_limited || columns[0].contains("{ad}")) {
            ours[0] = qt[0];
        }
        if columns[1] == QT_LOSES_THE_ELLIPSIS {
            ours[2] = qt[2];
        }
        if qt.len() != ours.len() || qt.iter().zip(&ours).any(|(a, b)| (a - b).abs() > TOLERANCE) {
            failures
                .push(format!("{:?} {}\n    Qt {qt:?}\n    we {ours:?}", columns[0], columns[1]));
        }
    }
    assert!(rows.len() > 300);
    assert!(
        failures.is_empty(),
        "{} of {} differ:\n{}",
        failures.len(),
        rows.len(),
        failures.join("\n")
    );
}
