//! What a folder provides: its QML files, and what its `qmldir` file says.

use crate::resources::url::escape;
use crate::{Url, source};
use rustc_hash::FxHashMap;
use std::{path::PathBuf, rc::Rc};

type Version = (u32, u32);

pub(super) struct Entry {
    pub file: PathBuf,
    version: Version,
    /// It is `internal`, or the `qmldir` file leaves it out. It then hides no other import's type.
    pub is_unlisted: bool,
}

#[derive(Default)]
pub(super) struct Folder {
    pub url: Url,
    pub has_qmldir: bool,
    /// The name in the `module` line.
    pub module: Option<Rc<str>>,
    /// The modules that come with this one.
    pub imports: Vec<Rc<str>>,
    pub types: FxHashMap<Rc<str>, Entry>,
    pub scripts: std::collections::BTreeMap<Rc<str>, Entry>,
}

fn version(text: &str) -> Option<Version> {
    let (major, minor) = text.split_once('.').unwrap_or((text, "0"));
    Some((major.parse().ok()?, minor.parse().ok()?))
}

impl Folder {
    /// `url` ends in a slash.
    pub fn new(url: &Url, file_names: &[String], qmldir: Option<&str>) -> Self {
        let mut folder = Self { url: url.clone(), has_qmldir: qmldir.is_some(), ..Self::default() };
        let file = |name: &str| url.join(&format!("./{}", escape(name))).document_name();
        for line in source::normalize(qmldir.unwrap_or_default()).lines() {
            let words = line.split_whitespace().take_while(|word| !word.starts_with('#'));
            let words: Vec<_> = words.collect();
            let (is_unlisted, name, rest) = match words[..] {
                ["module", name] => {
                    folder.module = Some(name.into());
                    continue;
                }
                ["import", name, ..] | ["default", "import", name, ..] => {
                    folder.imports.push(name.into());
                    continue;
                }
                ["internal", name, ref rest @ ..] => (true, name, rest),
                ["singleton", name, ref rest @ ..] | [name, ref rest @ ..] => (false, name, rest),
                [] => continue,
            };
            let Some(path) = rest.last().filter(|_| name.starts_with(char::is_uppercase)) else {
                continue;
            };
            let location = if Url::new(path).scheme().is_some() || path.starts_with('/') {
                url.join(path).document_name()
            } else {
                file(path)
            };
            let entry = Entry {
                file: location,
                version: version(rest[0]).unwrap_or_default(),
                is_unlisted,
            };
            let is_newest =
                |old: Option<&Entry>| old.is_none_or(|old| old.version <= entry.version);
            if path.ends_with(".qml") && is_newest(folder.types.get(name)) {
                folder.types.insert(name.into(), entry);
            } else if path.ends_with(".js") && is_newest(folder.scripts.get(name)) {
                folder.scripts.insert(name.into(), entry);
            }
        }
        for file_name in file_names {
            let name = file_name.strip_suffix(".ui.qml").or(file_name.strip_suffix(".qml"));
            if let Some(name) = name.filter(|name| name.starts_with(char::is_uppercase)) {
                let entry = || Entry {
                    file: file(file_name),
                    version: (0, 0),
                    is_unlisted: qmldir.is_some(),
                };
                folder.types.entry(name.into()).or_insert_with(entry);
            }
        }
        folder
    }
}
