//! URLs, resource providers, modules that are built in, and work on other threads.

use crate::Rig;
use oriel_qml::{Bytes, ResourceProvider, Url};
use std::sync::{Arc, Mutex, mpsc};
use std::{cell::Cell, cell::RefCell, io, rc::Rc, time::Duration};

#[test]
fn urls_join_as_links_do() {
    let base = Url::new("http://a/b/c/d;p?q");
    for (reference, expected) in [
        ("g", "http://a/b/c/g"),
        ("./g/", "http://a/b/c/g/"),
        ("/g", "http://a/g"),
        ("//g", "http://g"),
        ("?y", "http://a/b/c/d;p?y"),
        ("#s", "http://a/b/c/d;p?q#s"),
        ("g?y/../x#s", "http://a/b/c/g?y/../x#s"),
        ("..", "http://a/b/"),
        ("../../../g", "http://a/g"),
        ("qrc:/g", "qrc:/g"),
    ] {
        assert_eq!(base.join(reference).as_str(), expected);
    }
    let file = std::path::absolute("what?#100%/a.qml").unwrap();
    let image = Url::from_path(&file).join("b.png?size=2#top");
    assert_eq!(image.to_path(), Some(file.with_file_name("b.png")));
    assert_eq!((image.query(), image.fragment()), (Some("size=2"), Some("top")));
}

#[test]
fn data_and_embedded_urls_are_read() {
    let engine = Rig::new().engine;
    engine.embed("/texts", &[("a b.txt", b"one")]);
    let read = |url| engine.read_url(&Url::new(url)).map(|bytes| bytes.to_vec());
    for url in [
        "qrc:/texts/a b.txt",
        "qrc:///texts/x/../a%20b.txt?1",
        "qrc:texts/a b.txt",
        "data:,on%65",
        "data:text/plain;base64,b25l",
    ] {
        assert_eq!(read(url).unwrap(), b"one", "{url}");
    }
    for (url, reason) in [
        ("qrc:/texts", "not built into"),
        ("data:;base64,?", "Base64"),
        ("data:", "comma"),
        ("gopher:/a", "no gopher: URLs"),
    ] {
        assert!(read(url).unwrap_err().message().contains(reason), "{url}");
    }
    let error = engine.resources().read(&Url::new("data:,four"), 3).unwrap_err();
    assert_eq!(error.kind(), io::ErrorKind::FileTooLarge);
}

#[test]
fn a_module_is_native_and_qml_and_is_set_up_when_imported() {
    let (rig, set_ups) = (Rig::new(), Rc::new(Cell::new(0)));
    let counted = set_ups.clone();
    rig.engine.add_module("Shop.Parts", move |engine| {
        counted.set(counted.get() + 1);
        engine.define("Shelf", &engine.qt_object(), |it| it).register("Shop.Parts");
        engine.embed(
            "/qt/qml/Shop/Parts",
            &[
                ("qmldir", b"module Shop.Parts\nimport QtQml auto\nTill 2.0 Till.qml # new\nTill 1.0 Gone.qml
                    singleton Prices 1.0 Prices.qml\nSums 1.0 js/sums.js\ninternal Timer Private.qml"),
                ("Till.qml", b"Shelf { property int sum: Sums.twice(Prices.bread); property string logo: Qt.resolvedUrl('../a.png') }"),
                ("Prices.qml", b"pragma Singleton\nQtObject { property int bread: 3 }"),
                ("Private.qml", b"QtObject {}"),
                ("js/sums.js", b".pragma library\nfunction twice(n) { return 2 * n }"),
            ],
        );
    });
    rig.load("QtObject {}");
    assert_eq!(set_ups.get(), 0);
    let source = "import Shop.Parts\nTill { property Shelf shelf: Shelf {}
        property Timer timer: Timer { interval: Sums.twice(4) }
        property var other: Qt.createComponent('qrc:///qt/qml/Shop/Parts/Till.qml').createObject() 
        property bool isTill: other instanceof Till }";
    for _ in 0..2 {
        let root = rig.engine.load_source(source, "scene.qml").unwrap();
        let texts = ["sum", "logo", "timer.interval", "isTill"].map(|name| rig.text(root, name));
        assert_eq!(texts, ["6", "qrc:/qt/qml/Shop/a.png", "8", "true"]);
    }
    assert_eq!((set_ups.get(), rig.said()), (1, vec![]));
    rig.engine.embed("/", &[("Bad.qml", b"QtObject {\n x: 1 }")]);
    assert!(rig.engine.load(":/Bad.qml").unwrap_err().to_string().starts_with("qrc:/Bad.qml:2:2:"));
}

const SITE: [(&str, &str); 5] = [
    ("/app/Page.qml", "import 'parts'\nimport 'sums.js' as Sums\nBell { interval: Sums.seven }"),
    ("/app/sums.js", "var seven = 7"),
    ("/app/parts/qmldir", "Bell 1.0 Bell.qml"),
    ("/app/parts/Bell.qml", "import QtQml\nTimer {}"),
    ("/app/a%20b.txt?v=1", "text"),
];

/// Serves [`SITE`], and notes the threads that ask.
#[derive(Clone, Default)]
struct Far(Arc<Mutex<Vec<std::thread::ThreadId>>>);

impl ResourceProvider for Far {
    fn read(&self, url: &Url, _: u64) -> io::Result<Bytes> {
        self.0.lock().unwrap().push(std::thread::current().id());
        let file = SITE.iter().find(|file| file.0 == url.path()).ok_or(io::ErrorKind::NotFound)?;
        Ok(file.1.as_bytes().into())
    }

    fn is_remote(&self) -> bool {
        true
    }
}

fn load_remote_page(rig: &Rig, site: &str) {
    let root = rig.load(&format!(
        "QtObject {{ property Component page: Qt.createComponent('{site}/app/Page.qml')
            property Component gone: Qt.createComponent('{site}/app/Gone.qml')
            property var states: [page.status, page.progress, gone.status]
            function interval() {{ return page.createObject().interval }} }}"
    ));
    assert_eq!(rig.text(root, "states"), "2,0,2");
    rig.engine.advance(Duration::ZERO).unwrap();
    assert_eq!(rig.text(root, "states"), "1,1,3");
    assert_eq!(rig.engine.invoke(root, "interval", &[]).unwrap(), 7.into());
    assert_eq!(rig.said(), [""; 0]);
}

#[test]
fn a_remote_component_is_read_by_other_threads() {
    let (rig, far) = (Rig::new(), Far::default());
    rig.engine.add_scheme("far", far.clone());
    load_remote_page(&rig, "far://host");
    assert!(!far.0.lock().unwrap().contains(&std::thread::current().id()));
}

#[test]
fn without_a_waker_results_come_in_order_and_at_once() {
    let (rig, seen) = (Rig::new(), Rc::new(RefCell::new(Vec::new())));
    let (owner, doomed) = (rig.load("QtObject {}"), rig.load("QtObject {}"));
    let jobs: Vec<_> = (0..100)
        .map(|n| {
            let seen = seen.clone();
            rig.engine.spawn(
                if n == 7 { doomed } else { owner },
                move || n,
                move |_, n| seen.borrow_mut().push(n),
            )
        })
        .collect();
    rig.engine.destroy(doomed);
    rig.engine.cancel_job(jobs[50]);
    assert_eq!(rig.engine.time_to_next_task(), Some(Duration::ZERO));
    rig.engine.advance(Duration::ZERO).unwrap();
    assert_eq!(seen.take(), Vec::from_iter((0..100).filter(|n| ![7, 50].contains(n))));
    assert!(!rig.engine.has_background_work());
}

#[test]
fn with_a_waker_the_clock_does_not_wait() {
    let (engine, result) = (Rig::new().engine, Rc::new(Cell::new(0)));
    let ((wake, woken), (release, released)) = (mpsc::channel(), mpsc::channel());
    engine.set_waker(move || wake.send(()).unwrap());
    let kept = result.clone();
    engine.spawn(None, move || released.recv().unwrap(), move |_, n| kept.set(n));
    engine.advance(Duration::ZERO).unwrap();
    assert_eq!((engine.has_background_work(), engine.time_to_next_task()), (true, None));
    release.send(5).unwrap();
    woken.recv().unwrap();
    engine.advance(Duration::ZERO).unwrap();
    assert_eq!((result.get(), engine.has_background_work()), (5, false));
}

#[cfg(feature = "http")]
#[test]
fn http_is_read_only_when_it_is_enabled() {
    use std::io::{BufRead, BufReader, Write};

    let listener = std::net::TcpListener::bind("127.0.0.1:0").unwrap();
    let site = format!("http://{}", listener.local_addr().unwrap());
    std::thread::spawn(move || {
        for mut stream in listener.incoming().flatten() {
            let mut reader = BufReader::new(&stream);
            // What starts otherwise is TLS, which this server does not speak.
            if !reader.fill_buf().is_ok_and(|start| start.starts_with(b"G")) {
                continue;
            }
            let head: Vec<_> =
                reader.lines().map_while(Result::ok).take_while(|it| !it.is_empty()).collect();
            let path = head[0].split(' ').nth(1).unwrap();
            let (status, body) = match SITE.iter().find(|file| file.0 == path) {
                Some(file) => ("200 OK", file.1),
                None if path == "/moved" => ("302 Found\r\nLocation: /app/sums.js", ""),
                None if path == "/ring" => ("302 Found\r\nLocation: /ring", ""),
                None => ("404 Not Found", ""),
            };
            let length = body.len();
            _ = write!(
                stream,
                "HTTP/1.1 {status}\r\nContent-Length: {length}\r\nConnection: close\r\n\r\n{body}"
            );
        }
    });
    let rig = Rig::new();
    let url = |path: &str| Url::new(&format!("{site}{path}"));
    let read = |path| rig.engine.read_url(&url(path)).map(|bytes| bytes.to_vec());
    assert!(read("/moved").unwrap_err().message().contains("no http: URLs"));
    rig.engine.enable_http();
    assert_eq!(read("/app/a b.txt?v=1#end").unwrap(), b"text");
    assert_eq!(read("/moved").unwrap(), b"var seven = 7");
    assert!(read("/gone").unwrap_err().message().ends_with("status 404"));
    assert!(read("/ring").unwrap_err().message().contains("redirect"));
    let error = rig.engine.resources().read(&url("/moved"), 5).unwrap_err();
    assert_eq!(error.kind(), io::ErrorKind::FileTooLarge);
    assert!(rig.engine.read_url(&Url::new(&site.replace("http:", "https:"))).is_err());
    load_remote_page(&rig, &site);
}
