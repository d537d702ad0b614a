//! The layout of `Text`, and inherited fonts. `tests/qml` has what also runs under Qt.

use oriel_quick::qml::{Font, FontSize, members};
use oriel_quick::scene::text::{Fonts, TextOptions, TextStyle};
use oriel_quick::{inherit, item, window};
use oriel_testkit::{Gpu, Outcome, Stop, Test, tests};

use crate::rig::{Rig, conformance};

pub fn tests() -> Vec<Test> {
    Vec::from_iter(tests![
        several_writes_cost_one_layout,
        a_watched_result_is_made_at_once,
        a_new_width_needs_no_shaping,
        unset_members_of_a_font_are_inherited,
        an_inherited_font_follows_reparenting,
        a_window_passes_its_font_on,
        an_unused_palette_costs_no_object,
        damaged_and_inflating_web_fonts_are_refused,
        fonts_with_changed_bytes_are_refused_or_laid_out,
        a_system_without_fonts_gets_one_warning,
        hinting_gets_one_warning,
    ])
}

pub fn drawing_tests() -> impl IntoIterator<Item = Test> {
    tests![
        a_slant_axis_leans_to_the_right,
        every_kind_of_outline_is_drawn,
        curve_rendering_keeps_corners_sharp
    ]
}

/// How often the root has been laid out.
fn layouts(rig: &Rig) -> u32 {
    rig.get("#layoutCount").parse().unwrap()
}

fn several_writes_cost_one_layout(_: &Gpu) -> Outcome {
    let mut rig = Rig::new(
        "Item { property alias label: label
            Text { id: label; text: 'a'; Component.onCompleted: { text = 'b'; padding = 2 } }
            function write() {
                label.text += ' word'; label.font.pixelSize += 1; label.font.bold = !label.font.bold
                label.width = 40 + label.text.length; label.wrapMode = Text.Wrap; label.padding += 1
            }
            function read() { return [label.implicitWidth, label.height, label.lineCount > 1][2] } }",
    )?;
    let layouts = |rig: &Rig| rig.get("label.#layoutCount");
    assert_eq!(layouts(&rig), "1");
    rig.call("write");
    rig.call("write");
    assert_eq!(layouts(&rig), "1");
    assert_eq!([rig.call("read"), layouts(&rig)], ["true", "2"]);
    rig.step(16)?;
    assert_eq!(layouts(&rig), "2");

    rig.call("write");
    assert!(rig.stage.needs_sync());
    rig.step(16)?;
    assert_eq!(layouts(&rig), "3");
    rig.set("label.color", "red");
    rig.step(16)?;
    assert_eq!((layouts(&rig), rig.said()), ("3".into(), vec![]));
    Ok(())
}

fn a_watched_result_is_made_at_once(_: &Gpu) -> Outcome {
    let rig = Rig::new("Text { text: 'a'; onLineCountChanged: console.log(lineCount) }")?;
    let before = layouts(&rig);
    rig.set("text", "a\nb");
    rig.set("text", "a\nb\nc");
    assert_eq!((layouts(&rig) - before, rig.said()), (2, vec!["2".into(), "3".into()]));
    Ok(())
}

fn a_new_width_needs_no_shaping(_: &Gpu) -> Outcome {
    let mut rig = Rig::new("Text { text: 'one two three four'; width: 200; wrapMode: Text.Wrap }")?;
    for width in (1..=9).rev() {
        rig.set("width", f64::from(width) * 20.0);
        rig.step(16)?;
    }
    // The shaped text is kept from the first change of width on.
    assert_eq!((layouts(&rig), rig.get("#shapingCount")), (10, "2".into()));
    assert!(rig.get("lineCount").parse::<u32>()? >= 4);
    Ok(())
}

members! {
    mod control extends item {
        FONT: Font = "font";
    }
}
members! {
    mod button extends item {
        FLAT: bool = "flat";
        FONT: Font = "font";
    }
}
members! {
    mod shell extends window {
        FONT: Font = "font";
    }
}

/// A scene with three types that inherit fonts. A `Button` is 14 pixels high by default.
fn with_controls(body: &str) -> Outcome<Rig> {
    let mut rig = Rig::empty();
    let engine = rig.engine();
    let builder = engine.define("Control", &item::item_type(engine), control::declare);
    inherit::inherited(builder, control::FONT, |_, _| Font::default()).register("App");
    let builder = engine.define("Shell", &window::window_type(engine), shell::declare);
    inherit::inherited(builder, shell::FONT, |_, _| Font::default()).register("App");
    let builder = engine.define("Button", &item::item_type(engine), button::declare);
    let defaults = |_: &_, _| {
        let mut font = Font::default();
        font.set_size(FontSize::Pixels(14));
        font
    };
    inherit::inherited(builder, button::FONT, defaults).register("App");
    let source = format!("import QtQuick; import App\n{body}");
    rig.stage.load_source(&source, conformance("scenes/test.qml"))?;
    Ok(rig)
}

/// The size, weight and slant of an object's font.
fn font_of(rig: &Rig, name: &str) -> String {
    ["pixelSize", "weight", "italic"]
        .map(|member| rig.get(&format!("{name}.font.{member}")))
        .join(" ")
}

/// The expected values are those of `Control` in Qt 6.9.3.
fn unset_members_of_a_font_are_inherited(_: &Gpu) -> Outcome {
    let rig = with_controls(
        "Control { property alias b: b; property alias c: c; property alias plain: plain; property alias label: label
            property int size: 30
            font.pixelSize: size; font.italic: true
            Item { Control { id: b; font.bold: true
                Button { id: c; Text { id: label; font: c.font } }
                Text { id: plain } } }
            function reset() { b.font = undefined } }",
    )?;
    assert_eq!([font_of(&rig, "c"), font_of(&rig, "plain")], ["30 700 true", "12 400 false"]);
    rig.set("b.font.underline", true);
    rig.set("size", 40);
    assert_eq!([font_of(&rig, "b"), font_of(&rig, "label")], ["40 700 true"; 2]);
    rig.set("b.font.pointSize", 6);
    assert_eq!(font_of(&rig, "c"), "8 700 true");
    rig.call("reset");
    assert_eq!(font_of(&rig, "c"), "40 400 true");
    // A member that is set to the value which it has is set all the same.
    rig.set("b.font.bold", false);
    rig.set("font.bold", true);
    assert_eq!((font_of(&rig, "c"), rig.said()), ("40 400 true".into(), vec![]));
    Ok(())
}

fn an_inherited_font_follows_reparenting(_: &Gpu) -> Outcome {
    let rig = with_controls(
        "Item { id: root; property alias button: button; property alias big: big
            Control { id: big; font.pixelSize: 30 }
            Control { id: bold; font.bold: true }
            Item { id: box; Item { Button { id: button } } }
            function intoBig() { box.parent = big }
            function intoBold() { box.parent = bold }
            function nest() { bold.parent = big }
            function orphan() { button.parent = null } }",
    )?;
    assert_eq!(font_of(&rig, "button"), "14 400 false");
    let steps = ["intoBig", "intoBold", "nest", "orphan"].map(|step| {
        rig.call(step);
        font_of(&rig, "button")
    });
    assert_eq!(steps, ["30 400 false", "14 700 false", "30 700 false", "14 400 false"]);
    Ok(())
}

fn a_window_passes_its_font_on(_: &Gpu) -> Outcome {
    let rig = with_controls(
        "Shell { property alias c: c; font.italic: true; Item { Control { id: c } } }",
    )?;
    assert_eq!(font_of(&rig, "c"), "12 400 true");
    rig.set("font.pixelSize", 20);
    assert_eq!(font_of(&rig, "c"), "20 400 true");
    Ok(())
}

fn an_unused_palette_costs_no_object(_: &Gpu) -> Outcome {
    let rig = Rig::new("Item { property alias leaf: leaf; Item { Item { Item { id: leaf } } } }")?;
    let before = rig.engine().object_count();
    rig.set("palette.text", "red");
    assert_eq!(
        (rig.get("leaf.palette.text"), rig.engine().object_count()),
        ("#ff0000".into(), before + 2)
    );
    Ok(())
}

fn damaged_and_inflating_web_fonts_are_refused(_: &Gpu) -> Outcome {
    let woff = include_bytes!("../qml/fonts/serif.woff");
    let woff2 = include_bytes!("../qml/fonts/serif.woff2");
    let mut inflating = woff.to_vec();
    inflating[56..60].fill(0xff);
    let rig = Rig::new("Item { property alias loader: loader; FontLoader { id: loader } }")?;
    for (name, data, cause) in [
        ("inflating", inflating, "it unpacks to more than 128 MB"),
        ("short", woff[..woff.len() / 2].to_vec(), "its WOFF data is damaged"),
        ("short2", woff2[..woff2.len() / 2].to_vec(), "its WOFF2 data is damaged"),
        ("header", woff[..10].to_vec(), "its WOFF data is damaged"),
    ] {
        rig.engine().add_resource(&format!("/{name}"), data);
        rig.set("loader.source", format!("qrc:/{name}"));
        let said = rig.said().concat();
        assert!(said.contains(cause) && said.contains(name), "{said}");
        assert_eq!(rig.get("loader.status"), "3");
    }
    Ok(())
}

fn fonts_with_changed_bytes_are_refused_or_laid_out(_: &Gpu) -> Outcome {
    let files: [&[u8]; 3] = [
        include_bytes!("../qml/fonts/cff.otf"),
        include_bytes!("../qml/fonts/collection.ttc"),
        include_bytes!("../qml/fonts/variable.ttf"),
    ];
    for file in files {
        let mut loaded = 0;
        for at in (0..file.len()).step_by(file.len() / 150) {
            let (fonts, mut data) = (Fonts::empty(), file.to_vec());
            data[at] = !data[at];
            let Ok(family) = fonts.load_bytes(data) else { continue };
            let style = TextStyle::new(family, 20.0).style_name("Narrow").variation(*b"wdth", 70.0);
            let layout =
                fonts.layout("Hill AV", &style.typographic_metrics(true), &TextOptions::default());
            assert!((layout.width() + layout.height()).is_finite(), "byte {at}");
            loaded += 1;
        }
        assert!(loaded > 75, "only {loaded} loaded, so little was tried");
    }
    Ok(())
}

fn hinting_gets_one_warning(_: &Gpu) -> Outcome {
    let text = "Text { text: 'a'; renderType: Text.NativeRendering; font.hintingPreference: Font.PreferFullHinting }";
    let said = Rig::new(&format!("Item {{ {text} {text} }}"))?.said();
    assert!(said.len() == 1 && said[0].contains("never hinted"), "{said:?}");
    Ok(())
}

/// A process has one set of system fonts, so the test runs itself again with an empty one.
fn a_system_without_fonts_gets_one_warning(_: &Gpu) -> Outcome {
    if !cfg!(target_os = "linux") {
        return Err(Stop::NotApplicable("only Fontconfig can be given no fonts".into()));
    }
    let config = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/qml/fonts/none.conf");
    if std::env::var_os("FONTCONFIG_FILE").is_some_and(|it| it == config) {
        let said = Rig::new("Column { Text { text: 'one' } Text { text: 'two' } }")?.said();
        assert!(said.len() == 1 && said[0].contains("the system has no fonts"), "{said:?}");
        return Ok(());
    }
    let mut command = std::process::Command::new(std::env::current_exe()?);
    command.arg("null::text::a_system_without_fonts").env("FONTCONFIG_FILE", config);
    let output = command.env_remove("ORIEL_TEST_WORKER").output()?;
    let printed = String::from_utf8_lossy(&output.stdout);
    assert!(output.status.success() && printed.contains("1 passed"), "{printed}");
    Ok(())
}

/// Over 60 pixels, Qt's synthesised 12 degrees are 12.8 pixels, and the font's own 10 are 10.6.
fn a_slant_axis_leans_to_the_right(gpu: &Gpu) -> Outcome {
    for (setting, expected) in [("italic: true", 12..=14), ("styleName: 'Italic'", 10..=11)] {
        let mut rig = Rig::new(&format!(
            "Text {{ width: 80; height: 120; text: 'l'; font {{ family: loader.name; pixelSize: 100; {setting} }}
                property alias loader: loader; FontLoader {{ id: loader }} }}"
        ))?;
        rig.engine()
            .add_resource("/leaning.ttf", include_bytes!("../qml/fonts/leaning.ttf").to_vec());
        rig.set("loader.source", "qrc:/leaning.ttf");
        let (image, _) = rig.render(gpu)?;
        let [top, bottom] = [25, 85].map(|y| (0..80).find(|&x| image.at(x, y)[0] < 128));
        let lean = top.zip(bottom).map(|(top, bottom)| top as i32 - bottom as i32);
        let holds = lean.is_some_and(|it| expected.contains(&it));
        gpu.expect_of_image(&image, holds, &format!("with {setting} it leans by {lean:?}"))?;
    }
    Ok(())
}

/// Each font is made from DejaVu Sans, so its H covers the same area, or half at half the width.
fn every_kind_of_outline_is_drawn(gpu: &Gpu) -> Outcome {
    let ink = |data: &[u8], font: &str| -> Outcome<f64> {
        let mut rig = Rig::new(&format!(
            "Text {{ width: 100; height: 120; text: 'H'; font {{ family: loader.name; pixelSize: 100; {font} }}
                function family() {{ return fontInfo.family }}
                property alias loader: loader; FontLoader {{ id: loader }} }}"
        ))?;
        rig.engine().add_resource("/font", data.to_vec());
        rig.set("loader.source", "qrc:/font");
        assert_eq!(rig.call("family"), rig.get("loader.name"));
        Ok(rig.render(gpu)?.0.pixels().iter().map(|it| 1.0 - f64::from(it[0]) / 255.0).sum())
    };
    let variable = include_bytes!("../qml/fonts/variable.ttf");
    let plain = ink(variable, "")?;
    for (area, share) in [
        (ink(include_bytes!("../qml/fonts/cff.otf"), "")?, 1.0),
        (ink(include_bytes!("../qml/fonts/collection.ttc"), "")?, 1.0),
        (ink(variable, "variableAxes: ({ wdth: 50 })")?, 0.5),
        (ink(variable, "weight: 900")?, 1.25),
    ] {
        assert!(
            plain > 1500.0 && (area / plain - share).abs() < 0.03,
            "{area} of {plain}, not {share}"
        );
    }
    Ok(())
}

/// The top left corner of an H that is 2,000 pixels high. A distance field rounds it off.
fn curve_rendering_keeps_corners_sharp(gpu: &Gpu) -> Outcome {
    let missing = |setting: &str| -> Outcome<usize> {
        let mut rig = Rig::new(&format!(
            "Item {{ width: 60; height: 60; Text {{ x: -186; y: -388; text: 'H'; {setting}
                font {{ family: 'DejaVu Sans'; pixelSize: 2000 }} }} }}"
        ))?;
        let image = rig.render(gpu)?.0;
        let [left, top] = [
            (0..60).find(|&x| image.at(x, 59)[0] < 128),
            (0..60).find(|&y| image.at(59, y)[0] < 128),
        ]
        .map(Option::unwrap);
        Ok(image.crop([left, top, 30, 30]).pixels().iter().filter(|it| it[0] >= 128).count())
    };
    let settings = [
        "",
        "renderTypeQuality: Text.VeryHighRenderTypeQuality",
        "renderType: Text.CurveRendering",
    ];
    let [plain, high, curve] =
        [missing(settings[0])?, missing(settings[1])?, missing(settings[2])?];
    assert!(high < plain && 3 * curve < plain, "{plain}, {high} and {curve} pixels are missing");
    Ok(())
}
