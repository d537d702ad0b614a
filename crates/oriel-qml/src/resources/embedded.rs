//! The files under `qrc:`.

use super::url::{percent_decode, without_dots};
use super::{Bytes, ResourceProvider, files};
use crate::Url;
use std::collections::BTreeMap;
use std::sync::{PoisonError, RwLock, RwLockReadGuard};
use std::{io, path::PathBuf};

#[derive(Clone)]
pub(super) enum Entry {
    Bytes(Bytes),
    File(PathBuf),
}

/// By path, such as `/qt/qml/Shop/qmldir`.
#[derive(Default)]
pub(super) struct Embedded(RwLock<BTreeMap<String, Entry>>);

/// A path with one slash before each name, and none at the end.
fn key(path: &str) -> String {
    let path = without_dots(path);
    path.split('/').filter(|name| !name.is_empty()).flat_map(|name| ["/", name]).collect()
}

fn key_of(url: &Url) -> String {
    key(&String::from_utf8_lossy(&percent_decode(url.path())))
}

impl Embedded {
    fn entries(&self) -> RwLockReadGuard<'_, BTreeMap<String, Entry>> {
        self.0.read().unwrap_or_else(PoisonError::into_inner)
    }

    pub fn insert(&self, path: &str, entry: Entry) {
        self.0.write().unwrap_or_else(PoisonError::into_inner).insert(key(path), entry);
    }

    pub fn file_of(&self, url: &Url) -> Option<PathBuf> {
        url.scheme().filter(|scheme| scheme.eq_ignore_ascii_case("qrc"))?;
        if let Entry::File(path) = self.entries().get(&key_of(url))? {
            Some(path.clone())
        } else {
            None
        }
    }
}

impl ResourceProvider for Embedded {
    fn read(&self, url: &Url, max_bytes: u64) -> io::Result<Bytes> {
        let entry = self.entries().get(&key_of(url)).cloned();
        match entry {
            Some(Entry::Bytes(bytes)) => Ok(bytes),
            Some(Entry::File(path)) => files::read(&path, max_bytes),
            None => Err(io::Error::new(
                io::ErrorKind::NotFound,
                "it is not built into this program, and only local files are looked for on disk",
            )),
        }
    }

    fn exists(&self, url: &Url) -> bool {
        let is_file = self.entries().contains_key(&key_of(url));
        is_file || !self.list(url).is_empty()
    }

    fn list(&self, folder: &Url) -> Vec<String> {
        let (prefix, entries) = (key_of(folder) + "/", self.entries());
        let below =
            entries.range(prefix.clone()..).map_while(|entry| entry.0.strip_prefix(&prefix));
        let mut names: Vec<_> =
            below.filter_map(|rest| rest.split('/').next()).map(String::from).collect();
        names.dedup();
        names
    }
}
