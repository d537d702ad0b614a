//! Where images and loaded items come from: URLs of every kind, other threads, and the program.

use std::sync::{Arc, Mutex, mpsc};
use std::{io, thread};

use oriel_quick::qml::{Bytes, ResourceProvider, Url};
use oriel_quick::{Picture, images};
use oriel_testkit::{Gpu, Outcome, Test, tests};

use crate::rig::{Rig, conformance};

pub fn tests() -> impl IntoIterator<Item = Test> {
    tests![
        a_scene_and_its_files_can_be_built_in,
        remote_files_load_in_the_background,
        an_asynchronous_image_does_not_hold_up_frames,
        a_shared_picture_has_a_url_while_it_is_kept,
    ]
}

fn asset(name: &str) -> Vec<u8> {
    std::fs::read(conformance("scenes/assets").join(name)).unwrap()
}

fn plain(size: [u32; 2]) -> Picture {
    Picture::from_premultiplied_rgba8(size, vec![255; (size[0] * size[1] * 4) as usize]).unwrap()
}

fn a_scene_and_its_files_can_be_built_in(_: &Gpu) -> Outcome {
    let mut rig = Rig::empty();
    let engine = rig.engine();
    engine.add_resource("/art/checker.png", asset("checker.png"));
    engine.add_resource("/art/checker@2x.png", asset("flag.png"));
    engine.add_resource_file("/art/swap.qsb", conformance("scenes/assets/swap.frag.qsb"));
    let main = b"import QtQuick
        Item { property var seen: [loader.width, effect.status == ShaderEffect.Error]
            Loader { id: loader; source: 'Part.qml' }
            ShaderEffect { id: effect; visible: false; fragmentShader: '/art/swap.qsb'
                property real amount; property var source: loader.item } }";
    let part = b"import QtQuick\nImage { source: '../art/checker.png' }";
    engine.embed("/app", &[("main.qml", main), ("Part.qml", part)]);
    rig.stage.load("qrc:/app/main.qml")?;
    assert_eq!(rig.get("seen"), "8,false");
    rig.stage.set_device_pixel_ratio(2.0);
    assert_eq!(rig.get("seen"), "24,false");
    assert!(matches!(&rig.stage.files_read()[..], [file] if file.ends_with("swap.frag.qsb")));
    assert_eq!(rig.said(), [""; 0]);
    Ok(())
}

/// Notes each request, and the thread that makes it.
#[derive(Clone, Default)]
struct Far(Arc<Mutex<Vec<(String, thread::ThreadId)>>>);

impl ResourceProvider for Far {
    fn read(&self, url: &Url, _: u64) -> io::Result<Bytes> {
        self.0.lock().unwrap().push((url.path().into(), thread::current().id()));
        Ok(match url.path() {
            "/checker.png" | "/flag.png" => asset(&url.path()[1..]).into(),
            "/frame.sci" => {
                b"border.left:1\nborder.top:2\nborder.right:3\nborder.bottom:4\nsource:flag.png"[..]
                    .into()
            }
            "/Part.qml" => b"import QtQuick\nItem { width: 7 }"[..].into(),
            _ => return Err(io::ErrorKind::NotFound.into()),
        })
    }

    fn is_remote(&self) -> bool {
        true
    }
}

fn remote_files_load_in_the_background(_: &Gpu) -> Outcome {
    let (mut rig, far) = (Rig::empty(), Far::default());
    rig.engine().add_scheme("far", far.clone());
    let source = "import QtQuick
        Item { property bool on; function at(name) { return on ? 'far://host/' + name : '' }
            property var statuses: [a.status, b.status, frame.status, part.status, gone.status]
            property var numbers: [a.width, b.width, frame.width, frame.border.bottom, part.width]
            Image { id: a; source: at('checker.png') } Image { id: b; source: at('checker.png') }
            BorderImage { id: frame; source: at('frame.sci') }
            Loader { id: part; source: at('Part.qml') } Loader { id: gone; source: at('Gone.qml') } }";
    rig.stage.load_source(source, "main.qml")?;
    rig.set("on", true);
    assert_eq!(rig.get("statuses"), "2,2,2,2,2");
    rig.step(0)?;
    assert_eq!([rig.get("statuses"), rig.get("numbers")], ["1,1,1,1,3", "8,8,48,4,7"]);
    assert!(matches!(&rig.said()[..], [line] if line.contains("far://host/Gone.qml")));
    let requests = far.0.lock().unwrap();
    assert_eq!(requests.iter().filter(|it| it.0 == "/checker.png").count(), 1);
    assert!(requests.iter().all(|it| it.1 != thread::current().id()));
    Ok(())
}

fn an_asynchronous_image_does_not_hold_up_frames(_: &Gpu) -> Outcome {
    let mut rig = Rig::empty();
    let ((wake, woken), (release, released)) = (mpsc::channel(), mpsc::channel());
    let released = Mutex::new(released);
    rig.engine().set_waker(move || _ = wake.send(()));
    images::add_provider(rig.engine(), "Slow", move |id, size| {
        released.lock().unwrap().recv().map_err(|_| "never released")?;
        Ok(plain([size[0], id.len() as u32]))
    });
    let source = "import QtQuick
        Image { asynchronous: true; sourceSize.width: 5; source: 'image://slow/a/b'
            property var seen: [status, implicitWidth, implicitHeight] }";
    rig.stage.load_source(source, "main.qml")?;
    rig.step(16)?;
    assert_eq!(rig.get("seen"), "2,0,0");
    release.send(())?;
    woken.recv()?;
    rig.step(16)?;
    assert_eq!(rig.get("seen"), "1,5,3");
    Ok(())
}

fn a_shared_picture_has_a_url_while_it_is_kept(_: &Gpu) -> Outcome {
    let rig = Rig::new("Image { cache: false; property var seen: [status, implicitWidth] }")?;
    let shared = images::share(rig.engine(), plain([3, 2]));
    let url = shared.url().clone();
    rig.set("source", url.clone());
    drop(shared);
    assert_eq!(rig.get("seen"), "1,3");
    rig.set("source", "");
    rig.set("source", url);
    assert_eq!(rig.get("seen"), "3,0");
    assert!(Picture::from_premultiplied_rgba8([2, 2], vec![0; 15]).is_err());
    Ok(())
}
