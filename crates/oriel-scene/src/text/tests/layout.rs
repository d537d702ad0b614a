//! What Qt's figures cannot show: which glyphs are where, spans, and absurd input.

use super::*;

fn ids(layout: &TextLayout) -> Vec<u16> {
    glyphs(layout).iter().map(|glyph| glyph.id).collect()
}

/// The glyphs of some characters, each shaped alone.
fn ids_of(characters: &str) -> Vec<u16> {
    characters.chars().flat_map(|c| ids(&label(&c.to_string(), &sans(16.0)))).collect()
}

#[test]
fn layouts_and_fonts_cross_threads() {
    let fonts = Fonts::system();
    let made =
        std::thread::spawn(move || fonts.layout("Hello", &sans(16.0), &TextOptions::default()));
    let layout = made.join().unwrap();
    std::thread::scope(|scope| drop(scope.spawn(|| assert_eq!(layout.width(), 40.53125))));
    assert!(layout == layout.clone() && layout != label("Hello", &sans(16.0)));
}

#[test]
fn mixed_directions_are_put_in_visual_order() {
    assert_eq!(ids(&label("ab אבג 12 ד cd", &sans(16.0))), ids_of("abד12גבאcd"));
    let layout = lay_out("אב (ab)", &sans(16.0), TextOptions::default().width(200.0));
    assert_eq!(ids(&layout), ids_of("(ab)בא"));
    assert!(layout.is_right_to_left() && glyphs(&layout)[0].x > 130.0);
}

#[test]
fn arabic_letters_join() {
    let joined = ids(&label("ببب", &sans(16.0)));
    assert_eq!(joined, ids_of("\u{fe90}\u{fe92}\u{fe91}"));
}

#[test]
fn each_mode_of_eliding_keeps_its_part() {
    for (elide, kept) in [(Elide::Left, "…6789"), (Elide::Middle, "01…89"), (Elide::Right, "0123…")]
    {
        let layout =
            lay_out("0123456789", &sans(16.0), TextOptions::default().width(60.0).elide(elide));
        assert_eq!(ids(&layout), ids_of(kept), "{elide:?}");
    }
    let options = TextOptions::default().width(60.0).elide(Elide::Right).max_lines(1);
    assert_eq!(ids(&lay_out("01\n23", &sans(16.0), options)), ids_of("01…"));
}

#[test]
fn a_soft_hyphen_shows_only_at_a_break() {
    let broken =
        |width| ids(&lay_out("abc\u{ad}de", &sans(16.0), wrapped(Wrap::Word).width(width)));
    assert_eq!((broken(40.0), broken(80.0)), (ids_of("abc-de"), ids_of("abcde")));
}

#[test]
fn scripts_without_spaces_wrap_between_words() {
    let lines = |text| lay_out(text, &sans(16.0), wrapped(Wrap::Word).width(1.0)).line_count();
    assert_eq!((lines("ภาษาไทย"), lines("中文。字")), (2, 3));
}

#[test]
fn later_spans_win_and_odd_ranges_are_harmless() {
    let (red, blue) = (Color::from([1.0, 0.0, 0.0, 1.0]), Color::from([0.0, 0.0, 1.0, 1.0]));
    let spans = [
        Span::new(1..999, sans(16.0).color(red)),
        Span::new(3..5, sans(32.0).color(blue).underline(true)),
        Span::new(std::ops::Range { start: 4, end: 0 }, sans(99.0)),
    ];
    // The second span starts inside the é.
    let layout =
        Fonts::system().layout_spans("abécd", &sans(16.0), &spans, &TextOptions::default());
    let runs: Vec<_> = layout.runs().map(|run| (run.glyphs.len(), run.size, run.color)).collect();
    assert_eq!(
        runs,
        [(1, 16.0, None), (2, 16.0, Some(red)), (1, 32.0, Some(blue)), (1, 16.0, Some(red))]
    );
    assert_eq!(layout.height(), label("c", &sans(32.0)).height());

    let placed = glyphs(&layout);
    let hits: Vec<_> = placed.iter().map(|glyph| layout.span_at(glyph.x + 1.0, 20.0)).collect();
    assert_eq!(hits, [None, Some(0), Some(0), Some(1), Some(0)]);
    assert_eq!(layout.span_at(placed[1].x + 1.0, 50.0), None);
    let [Decoration { x, width, color, .. }] = *layout.decorations() else {
        panic!("one underline")
    };
    assert_eq!((x, x + width, color), (placed[3].x, placed[4].x, Some(blue)));
}

#[test]
fn random_text_with_absurd_lengths_gives_finite_layouts() {
    const PIECES: &[&str] = &[
        "a",
        "word",
        " ",
        "  ",
        "\n",
        "\r\n",
        "\r",
        "\t",
        "ffi",
        "\u{ad}",
        "\u{301}",
        "אב",
        "سلام",
        "(",
        ")",
        "😀",
        "\u{200d}",
        "\u{fe0f}",
        "中",
        "\0",
        "\u{202e}",
        "\u{2067}",
        "\u{2069}",
        "\u{2029}",
        "\u{85}",
        "12",
        "ภาษา",
        "क्षि",
        "\u{10ffff}",
        "\u{feff}",
        "🇳",
    ];
    const LENGTHS: &[f32] = &[
        f32::NAN,
        f32::INFINITY,
        f32::NEG_INFINITY,
        f32::MAX,
        -5.0,
        0.0,
        1e-30,
        1.0,
        14.0,
        14.0,
        40.0,
        90.0,
    ];
    let mut dice = Dice(7);
    for _ in 0..300 {
        let text: String = (0..dice.below(12)).map(|_| dice.pick(PIECES)).collect();
        let style = |dice: &mut Dice| {
            let style = sans(dice.pick(LENGTHS))
                .weight(dice.pick(&[0, 400, 700, u16::MAX]))
                .underline(true);
            style.letter_spacing(dice.pick(LENGTHS)).word_spacing(dice.pick(LENGTHS))
        };
        let spans: Vec<_> = (0..dice.below(3))
            .map(|_| Span::new(dice.below(9)..dice.below(30), style(&mut dice)))
            .collect();
        let max_lines = dice.pick(&[0, 1, 2, usize::MAX]);
        let options =
            wrapped(dice.pick(&[Wrap::None, Wrap::Word, Wrap::Anywhere, Wrap::WordOrAnywhere]))
                .width(dice.pick(LENGTHS))
                .height(dice.pick(LENGTHS))
                .elide(dice.pick(&[Elide::None, Elide::Left, Elide::Middle, Elide::Right]))
                .align(dice.pick(&[Align::Start, Align::Center, Align::Justify]))
                .vertical_align(VerticalAlign::Center)
                .line_height(dice.pick(&[LineHeight::Fixed, LineHeight::Proportional])(
                    dice.pick(LENGTHS),
                ))
                .max_lines(max_lines);
        let layout = Fonts::system().layout_spans(&text, &style(&mut dice), &spans, &options);

        let mut figures = vec![layout.width(), layout.height(), layout.baseline()];
        figures.extend([layout.unwrapped_width(), layout.unelided_height()]);
        figures.extend(glyphs(&layout).iter().flat_map(|glyph| [glyph.x, glyph.y]));
        figures.extend(layout.decorations().iter().flat_map(|d| [d.x, d.y, d.width, d.height]));
        assert!(figures.iter().all(|figure| figure.is_finite()), "{text:?} {options:?} {layout:?}");
        assert!((1..=max_lines.max(1)).contains(&layout.line_count()));
    }
}

#[test]
fn long_text_loses_nothing() {
    let options = wrapped(Wrap::WordOrAnywhere).width(110.0);
    let layout = lay_out(&"words ".repeat(2000), &sans(16.0), options);
    assert_eq!((layout.line_count(), glyphs(&layout).len()), (1000, 10_000));
    let marks = lay_out(&format!("a{}", "\u{301}".repeat(1000)), &sans(16.0), options);
    assert_eq!(marks.line_count(), 1);
}

#[test]
fn bidi_isolates_are_cut_off_only_when_nested_too_deeply() {
    assert!(label(&"\u{2068}".repeat(1_000_000), &sans(16.0)).is_truncated());
    assert!(!label(&"\u{2068}a\u{2069}".repeat(200), &sans(16.0)).is_truncated());
}

#[test]
fn text_past_the_limit_is_cut_off_between_characters() {
    let text = "€".repeat(steps::MAX_TEXT_BYTES / 3 + 1);
    assert!(Fonts::empty().layout(&text, &sans(16.0), &TextOptions::default()).is_truncated());
}
