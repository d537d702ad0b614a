//! Times text layout, and prints one line of JSON. `peers/qt_text.py` runs it beside Qt.

use std::hint::black_box;
use std::time::Instant;

use oriel_scene::text::{Fonts, TextOptions, TextStyle, Wrap};

const ROWS: usize = 2000;

fn seconds<T>(work: impl FnOnce() -> T) -> (f64, T) {
    let start = Instant::now();
    let result = black_box(work());
    (start.elapsed().as_secs_f64(), result)
}

fn main() {
    let (open, fonts) = seconds(Fonts::system);
    let (title, detail) =
        (TextStyle::new("DejaVu Sans", 16.0), TextStyle::new("DejaVu Sans", 13.0));
    let free = TextOptions::default();
    let (first, _) = seconds(|| fonts.layout("Parcel", &title, &free));

    // The two labels of each row of the `list_scroll` benchmark.
    let mut rows: Vec<f64> = (0..ROWS)
        .map(|row| {
            let (depot, gate) = (row * 7 % 93, row * 13 % 41);
            let name = format!("Parcel {row}");
            let note = format!("Left depot {depot} and is due at gate {gate} before noon");
            seconds(|| (fonts.layout(&name, &title, &free), fonts.layout(&note, &detail, &free))).0
        })
        .collect();
    rows.sort_by(f64::total_cmp);

    let page = "Small boats drift past the old mill at dawn. ".repeat(100);
    let column = free.width(400.0).wrap(Wrap::Word);
    let times = (0..20).map(|_| seconds(|| fonts.layout(&page, &title, &column)).0);
    let page = times.fold(f64::MAX, f64::min);

    let [open, first, row, page] = [open, first, rows[ROWS / 2], page].map(|time| time * 1e6);
    println!(
        r#"{{"open": {open:.1}, "first_label": {first:.1}, "list_row": {row:.1}, "page": {page:.1}}}"#
    );
}
