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
