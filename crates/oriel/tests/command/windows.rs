//! A scene with two windows, on a private display.
#![cfg(target_os = "linux")]

use oriel_testkit::{Image, Rgba, Xvfb, x11_screenshot};

use crate::desk::{Desk, drawing_profiles};
use crate::screen::{OnScreen, xdotool};

const RED: Rgba = [255, 0, 0, 255];
const GREEN: Rgba = [0, 255, 0, 255];
const BLUE: Rgba = [0, 0, 255, 255];

const TWO: &str = "import QtQuick
    Window { id: root; width: 64; height: 48; color: 'red'
        Rectangle { id: puck; width: 16; height: 16; color: 'lime'
            TapHandler { onTapped: puck.parent = tools.contentItem }
            DragHandler { onActiveChanged: if (!active) console.log('dropped at', puck.x, puck.y) } }
        Item { focus: true; Keys.onEscapePressed: root.close(); Keys.onSpacePressed: tools.show() }
        Window { id: tools; title: 'tools'; x: 200; y: 100; width: 80; height: 60; color: 'blue'; visible: true
            onActiveChanged: console.log('tools active', active)
            Item { focus: true; Keys.onEscapePressed: tools.close() } } }";

#[test]
fn two_windows_draw_and_take_input() {
    let (desk, server) = (Desk::new(), Xvfb::start().unwrap());
    desk.write("two.qml", TWO);
    let threaded = drawing_profiles().into_iter().map(|profile| (profile, "threaded"));
    for (profile, render_loop) in threaded.chain([(drawing_profiles()[0], "basic")]) {
        println!("on {}, {render_loop}", profile.name);
        let mut command =
            desk.oriel_on(profile, &format!("run two.qml --render-loop {render_loop}"));
        let mut main = OnScreen::start(&desk, &server, &mut command);
        let find =
            || xdotool(&server, "search --onlyvisible --name ^tools$").trim().parse::<u32>().ok();
        let wait_for_tools = |main: &mut OnScreen<'_>, puck: Option<[u32; 2]>| {
            let blue = Image::filled([80, 60], BLUE);
            let expected =
                puck.map_or(blue.clone(), |[x, y]| blue.with_rect([x, y, 16, 16], GREEN));
            let shows = |&it: &u32| {
                x11_screenshot(Some(server.display()), it).is_ok_and(|it| it == expected)
            };
            main.running.wait_for(&format!("tools with {puck:?}"), |_| find().filter(shows))
        };
        main.wait_for_picture("puck", |image| image.count(GREEN) == 16 * 16);
        let (first, tools) = (main.window, wait_for_tools(&mut main, None));

        xdotool(&server, &format!("mousemove --window {first} 5 5 click 1"));
        main.wait_for_color(RED);
        wait_for_tools(&mut main, Some([0, 0]));
        let drag = format!(
            "mousemove --window {tools} 5 5 mousedown 1 mousemove --window {tools} 45 35 mouseup 1"
        );
        xdotool(&server, &drag);
        main.running.wait_for_message("dropped at 40 30");
        wait_for_tools(&mut main, Some([40, 30]));

        xdotool(&server, &format!("windowfocus --sync {tools} key Escape"));
        main.running.wait_for_message("tools active true");
        main.running.wait_for("closed tools", |_| find().is_none().then_some(()));
        xdotool(&server, &format!("windowfocus --sync {first} key space"));
        wait_for_tools(&mut main, Some([40, 30]));
        xdotool(&server, "mousemove 600 600");
        main.press_escape();
    }
}

#[test]
fn a_window_opens_in_an_odd_environment() {
    let (desk, server) = (Desk::new(), Xvfb::start().unwrap());
    let scene = "import QtQuick
        Rectangle { width: 64; height: 48; color: 'red'; focus: true; Keys.onEscapePressed: Qt.quit()
            TapHandler { onTapped: point => console.log(Screen.name, Screen.virtualX, Screen.devicePixelRatio,
                parent.width, 'at', point.position.x) } }";
    desk.write("a.qml", scene);
    for (name, value, scale, warning) in [
        ("WAYLAND_DISPLAY", "gone", 1.0, ""),
        ("WAYLAND_SOCKET", "no number", 1.0, ""),
        ("WINIT_X11_SCALE_FACTOR", "1,5", 1.0, "\"1,5\" is ignored"),
        ("QT_SCALE_FACTOR", "1.5", 1.5, ""),
        ("QT_SCALE_FACTOR", "-2", 1.0, "\"-2\" is ignored"),
    ] {
        println!("with {name}={value}");
        let mut command = desk.oriel_on(drawing_profiles()[0], "run a.qml");
        server.serve(&mut command).env("XDG_RUNTIME_DIR", desk.path("")).env(name, value);
        let mut main = OnScreen::start_as_it_is(&desk, &server, &mut command);
        let expected = Image::filled([64.0, 48.0].map(|side| (side * scale) as u32), RED);
        main.wait_for_picture("the scene", |image| *image == expected);
        xdotool(&server, &format!("mousemove --window {} 30 30 click 1", main.window));
        main.running.wait_for_message(&format!("screen 0 {scale} 64 at {}\n", 30.0 / scale));
        main.running.wait_for_message(warning);
        main.press_escape();
    }
}

#[test]
fn a_transparent_window_keeps_its_alpha() {
    let (desk, server) = (Desk::new(), Xvfb::start().unwrap());
    let scene = "import QtQuick
        Window { width: 64; height: 48; color: 'transparent'; flags: Qt.FramelessWindowHint
            Rectangle { width: 16; height: 16; color: 'red' }
            Rectangle { x: 16; width: 16; height: 16; color: '#330000ff' } }";
    desk.write("a.qml", scene);
    let expected = Image::filled([64, 48], [0; 4])
        .with_rect([0, 0, 16, 16], RED)
        .with_rect([16, 0, 16, 16], [0, 0, 0x33, 0x33]);
    for profile in drawing_profiles() {
        println!("on {}", profile.name);
        let mut main = OnScreen::start(&desk, &server, &mut desk.oriel_on(profile, "run a.qml"));
        // Mesa's software Vulkan driver cannot, so there the scene lies on black, with a warning.
        let is_opaque = |image: &Image| image.at(0, 0) == RED && image.at(63, 0) == [0, 0, 0, 255];
        let is_right = |image: &Image| image.difference(&expected, 1).is_none();
        let image = main.wait_for_picture("the scene", |it| is_right(it) || is_opaque(it));
        if !is_right(&image) {
            assert_eq!(profile.backend, oriel_rhi::Backend::Vulkan);
            main.running.wait_for_message("the window is opaque");
        }
    }
    let mut command = desk.oriel_on(drawing_profiles()[0], "run a.qml");
    let mut main = OnScreen::start(&desk, &server, command.env_remove("ORIEL_BACKEND"));
    main.wait_for_picture("the default backend", |image| image.difference(&expected, 1).is_none());
}
