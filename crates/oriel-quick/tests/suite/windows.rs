//! Several windows in one scene.

use std::sync::{Arc, Mutex};
use std::time::Duration;

use oriel_quick::rhi::{Format, Region, TextureDesc};
use oriel_quick::scene::{Color, Options, Renderer, Scene};
use oriel_quick::{App, RenderLoop, WindowOptions, window};
use oriel_testkit::{Gpu, Image, Outcome, Test, tests};

use crate::rig::Rig;

pub fn tests() -> impl IntoIterator<Item = Test> {
    tests![windows_that_come_and_go_leave_nothing, an_app_ends_with_its_last_window]
}

pub fn drawing_tests() -> impl IntoIterator<Item = Test> {
    tests![each_window_draws_its_own_items]
}

const RED: [u8; 4] = [255, 0, 0, 255];
const GREEN: [u8; 4] = [0, 255, 0, 255];
const BLUE: [u8; 4] = [0, 0, 255, 255];
const WHITE: [u8; 4] = [255; 4];

/// The pixels in the middle of the three cells of a row.
fn cells(gpu: &Gpu, renderer: &mut Renderer, scene: &mut Scene) -> Outcome<[[u8; 4]; 3]> {
    let texture = gpu.create_texture(&TextureDesc::render_target(Format::Rgba8, [30, 10]))?;
    renderer.set_options(Options::default().background(Color::WHITE));
    renderer.repaint_all();
    let mut frame = gpu.begin_offscreen_frame()?;
    renderer.render(&mut frame, scene, &texture)?;
    let readback = frame.read_texture(&texture, Region::WHOLE)?;
    frame.end()?;
    assert_eq!(renderer.take_problems(), []);
    let image: Image = readback.wait()?.into();
    Ok([5, 15, 25].map(|x| image.at(x, 5)))
}

fn each_window_draws_its_own_items(gpu: &Gpu) -> Outcome {
    let mut rig = Rig::new(
        "Item { id: root; width: 30; height: 10; property alias second: second; property alias green: green
            component Cell: Rectangle { width: 10; height: 10 }
            Item { id: red; width: 10; height: 10; layer.enabled: true; layer.effect: ShaderEffect {}
                Cell { color: 'red' } }
            Window { id: second; width: 30; height: 10; visible: true
                Cell { id: green; x: 10; color: 'lime' }
                ShaderEffectSource { x: 20; width: 10; height: 10; sourceItem: Cell { color: 'blue' } } }
            function swap() { red.parent = second.contentItem; green.parent = root }
            function thereAndBack() { green.parent = second.contentItem; green.parent = root } }",
    )?;
    let second = rig.engine().get_named(rig.root(), "second")?.as_object().unwrap();
    let (mut other, mut renderers) = (Scene::new(), [Renderer::new(gpu)?, Renderer::new(gpu)?]);
    let mut both = |rig: &mut Rig| -> Outcome<_> {
        rig.step(16)?;
        rig.stage.sync_window(second, &mut other)?;
        let [first, last] = &mut renderers;
        Ok([cells(gpu, first, &mut rig.scene)?, cells(gpu, last, &mut other)?])
    };
    assert_eq!(both(&mut rig)?, [[RED, WHITE, WHITE], [WHITE, GREEN, BLUE]]);
    // The sync of the main window takes this change from the engine's log.
    rig.set("green.x", 0);
    assert_eq!(both(&mut rig)?, [[RED, WHITE, WHITE], [GREEN, WHITE, BLUE]]);
    rig.set("green.x", 10);
    rig.call("swap");
    assert_eq!(both(&mut rig)?, [[WHITE, GREEN, WHITE], [RED, WHITE, BLUE]]);
    rig.call("thereAndBack");
    assert_eq!(both(&mut rig)?, [[WHITE, GREEN, WHITE], [RED, WHITE, BLUE]]);
    assert!(!rig.stage.needs_sync() && rig.said().is_empty());
    Ok(())
}

fn windows_that_come_and_go_leave_nothing(_: &Gpu) -> Outcome {
    let mut rig = Rig::new(
        "Item { id: root; property alias isOpen: loader.active; property bool hasFocus: field.activeFocus
            Item { id: field; focus: true } Rectangle { id: guest }
            Loader { id: loader; active: false
                sourceComponent: Window { visible: true; Component.onCompleted: guest.parent = contentItem } }
            function back() { guest.parent = root } }",
    )?;
    let mut counts = Vec::new();
    for _ in 0..3 {
        rig.set("isOpen", true);
        rig.step(16)?;
        let second = *window::all(rig.engine()).last().unwrap();
        rig.stage.sync_window(second, &mut Scene::new())?;
        assert_eq!(rig.get("hasFocus"), "false");
        rig.set("isOpen", false);
        rig.step(16)?;
        rig.call("back");
        rig.step(16)?;
        assert_eq!((window::all(rig.engine()).len(), rig.get("hasFocus").as_str()), (1, "true"));
        counts.push((rig.engine().object_count(), rig.scene.node_count()));
    }
    assert!(counts.iter().all(|&it| it == counts[0]) && rig.said().is_empty(), "{counts:?}");
    Ok(())
}

/// The dialog closes first and the main window next, and neither ends the app.
const THREE_WINDOWS: &str = "Window { id: main; width: 40; height: 30
    component Closer: Window { width: 20; height: 20; visible: true; property bool isDue: true
        onFrameSwapped: if (isDue && visible) { console.log(title, close()); due() }
        signal due }
    Closer { title: 'dialog'; onDue: { console.log('main', main.close()); last.isDue = true; last.color = 'red' } }
    Closer { id: last; title: 'last'; transientParent: null; isDue: false } }";

fn an_app_ends_with_its_last_window(gpu: &Gpu) -> Outcome {
    for render_loop in [RenderLoop::Threaded, RenderLoop::Basic] {
        let (rig, app, devices) =
            (Rig::new(THREE_WINDOWS)?, App::offscreen(), Arc::new(Mutex::new(0)));
        let (remote, count, backend) = (app.remote(), devices.clone(), gpu.backend());
        std::thread::spawn(move || {
            std::thread::sleep(Duration::from_secs(60));
            remote.post(|_| panic!("the app has not ended"));
        });
        let options = WindowOptions::new("three").render_loop(render_loop).device(move || {
            *count.lock().unwrap() += 1;
            oriel_quick::rhi::DeviceDesc::new().backend(backend)
        });
        let said = Arc::new(Mutex::new(Vec::new()));
        let log = said.clone();
        rig.engine().on_message(move |it| log.lock().unwrap().push(format!("{it:?}")));
        assert_eq!(app.run(rig.stage, options)?, 0);
        let expected =
            ["dialog true", "main true", "last true"].map(|it| format!("Console({it:?})"));
        assert_eq!((&said.lock().unwrap()[..], *devices.lock().unwrap()), (&expected[..], 1));
    }
    Ok(())
}
