//! Files as people save them, and reading them again.

use crate::Rig;
use oriel_qml::Url;
use std::path::{Path, PathBuf};

fn folder(name: &str) -> PathBuf {
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join("qml é 100%").join(name);
    std::fs::create_dir_all(&folder).unwrap();
    folder
}

#[test]
fn encodings_and_line_ends_do_not_matter() {
    let encodings: [fn(&str) -> Vec<u8>; 9] = [
        |text| format!("{text}\u{1a}").into(),
        |text| text.replace('\n', "\r\r\n").into(),
        |text| format!("\u{feff}{text}").chars().flat_map(|c| u32::from(c).to_le_bytes()).collect(),
        |text| format!("\u{feff}{text}").into(),
        |text| text.replace('\n', "\r\n").into(),
        |text| text.replace('\n', "\r").into(),
        |text| format!("\u{feff}{text}").encode_utf16().flat_map(u16::to_le_bytes).collect(),
        |text| format!("\u{feff}{text}").encode_utf16().flat_map(u16::to_be_bytes).collect(),
        |text| text.encode_utf16().flat_map(u16::to_le_bytes).collect(),
    ];
    let folder = folder("encodings");
    for encode in encodings {
        let scene = "import QtQml\nimport 'a b.js' as A\nQtObject { // é\n objectName: 'é\n' + A.word\n property url u: 'x/../a b.png' }";
        std::fs::write(folder.join("main.qml"), encode(scene)).unwrap();
        std::fs::write(folder.join("a b.js"), encode(".pragma library\nvar word = `ü\n`")).unwrap();
        let rig = Rig::new();
        let root = rig.engine.load(folder.join("main.qml")).unwrap();
        assert_eq!(rig.text(root, "objectName"), "é\nü\n");
        assert_eq!(rig.text(root, "u"), Url::from_path(folder.join("a b.png")).as_str());
    }
    assert_eq!(Url::from_path(&folder).to_path(), Some(folder.clone()));
    std::fs::write(folder.join("main.qml"), b"import QtQml\nQtObject { objectName: '\xe9' }")
        .unwrap();
    assert!(
        Rig::new()
            .engine
            .load(folder.join("main.qml"))
            .unwrap_err()
            .message()
            .starts_with("line 2 is not valid UTF-8")
    );
}

#[cfg(unix)]
#[test]
fn a_folder_need_not_be_named_in_utf8() {
    use std::{ffi::OsStr, os::unix::ffi::OsStrExt};
    let path = Path::new(OsStr::from_bytes(b"/caf\xe9/a.qml"));
    let rig = Rig::new();
    let root = rig.engine.load_source("QtObject { property url u: 'b.png' }", path).unwrap();
    let url: Url = oriel_qml::Typed::from_value(&rig.engine.get_named(root, "u").unwrap());
    assert_eq!(url.to_path(), Some(path.with_file_name("b.png")));
}

#[test]
fn a_reload_reads_the_files_again() {
    let (rig, folder) = (Rig::new(), folder("reload"));
    let (main, part) = (folder.join("main.qml"), folder.join("Part.qml"));
    std::fs::write(&main, "import QtQml\nPart {}").unwrap();
    std::fs::write(&part, "import QtQml\nTimer { interval: }").unwrap();
    assert_eq!(rig.engine.load(&main).unwrap_err().file(), Some(&*part));
    assert_eq!(rig.engine.files_read(), [part.clone(), main.clone()]);
    for interval in ["1", "2"] {
        std::fs::write(&part, format!("import QtQml\nTimer {{ interval: {interval} }}")).unwrap();
        rig.engine.clear_file_cache();
        assert_eq!(rig.text(rig.engine.load(&main).unwrap(), "interval"), interval);
    }
}

#[test]
fn modules_are_found_on_the_import_path() {
    let (rig, module) = (Rig::new(), folder("imports/Shop/Parts"));
    std::fs::write(module.join("qmldir"), "module Shop.Parts\nBell 1.0 bell.qml").unwrap();
    std::fs::write(module.join("bell.qml"), "import QtQml\nTimer { interval: 7 }").unwrap();
    let scene = "import Shop.Parts 1.0\nBell {}";
    assert!(rig.try_load(scene).unwrap_err().message().starts_with("unknown module"));
    rig.engine.add_import_path(folder("imports"));
    assert_eq!(rig.text(rig.load(scene), "interval"), "7");
}

#[test]
fn a_loaded_component_sees_its_owner_and_ends_with_it() {
    let (rig, file) = (Rig::new(), folder("component").join("Part.qml"));
    std::fs::write(&file, "import QtQml\nTimer { interval: beat }").unwrap();
    let owner = rig.load("QtObject { property int beat: 5 }");
    let component = rig.engine.load_component(&file, Some(owner)).unwrap();
    let made = rig.engine.create(component, Some(owner), |_| Ok(())).unwrap();
    assert_eq!(rig.text(made, "interval"), "5");
    rig.engine.destroy(owner);
    assert!(rig.engine.create(component, None, |_| Ok(())).is_err());
    assert!(rig.engine.load_component(file.with_file_name("Gone.qml"), None).is_err());
}

#[test]
fn the_file_that_an_unknown_type_would_be_in_counts_as_read() {
    let (rig, folder) = (Rig::new(), folder("missing"));
    rig.engine.add_import_path(&folder);
    assert!(rig.engine.load_source("Fresh {}", folder.join("main.qml")).is_err());
    assert!(rig.engine.load_source("import A.B\nQtObject {}", folder.join("main.qml")).is_err());
    for file in ["Fresh.qml", "qmldir", "A/B/qmldir"] {
        assert!(rig.engine.files_read().contains(&folder.join(file)), "{file}");
    }
}
