//! Reading the text of documents, which may have to come from a server first.

use crate::error::{Position, fail};
use crate::{Bytes, Engine, Error, ObjectId, Result, Url, compile::Unit, source};
use rustc_hash::FxHashMap;
use std::{collections::BTreeSet, io, path::PathBuf, rc::Rc};

const MAX_FILE_BYTES: u64 = 16 << 20;

#[derive(Default)]
pub(super) struct Sources {
    files_read: BTreeSet<PathBuf>,
    /// The answers for remote documents, by name. Failures are kept only for the load that met them.
    fetched: FxHashMap<PathBuf, Result<Bytes, (io::ErrorKind, String)>>,
    /// While a compilation may not wait: the remote documents that it has asked for in vain.
    wanted: Option<Vec<Url>>,
}

impl Engine {
    /// Every local file that was read or tried, even by a load that failed: QML, JavaScript and
    /// `qmldir` files, and those of [`read_url`](Self::read_url).
    pub fn files_read(&self) -> Vec<PathBuf> {
        self.0.library.borrow().sources.files_read.iter().cloned().collect()
    }

    pub(crate) fn note_read(&self, url: &Url) {
        self.0.library.borrow_mut().sources.files_read.extend(self.local_file(url));
    }

    fn source_bytes(&self, url: &Url) -> io::Result<Bytes> {
        if !self.is_remote(url) {
            return self.resources().read(url, MAX_FILE_BYTES);
        }
        let mut library = self.0.library.borrow_mut();
        if let Some(fetched) = library.sources.fetched.get(&url.document_name()) {
            return fetched.clone().map_err(|(kind, reason)| io::Error::new(kind, reason));
        }
        if let Some(wanted) = &mut library.sources.wanted {
            wanted.push(url.clone());
            return Err(io::ErrorKind::WouldBlock.into());
        }
        drop(library);
        self.untimed(|| self.resources().read(url, MAX_FILE_BYTES))
    }

    fn decode_source(&self, url: &Url, bytes: io::Result<Bytes>) -> Result<String> {
        self.note_read(url);
        let decode = || match bytes {
            Ok(bytes) => source::decode(bytes.to_vec()),
            Err(error) if error.kind() == io::ErrorKind::FileTooLarge => {
                fail!("the file is over the limit of {} MiB", MAX_FILE_BYTES >> 20)
            }
            Err(error) => Err(Error::new(format!("cannot read the file: {error}"))),
        };
        decode().map_err(|error| error.at(&url.document_name(), Position::default()))
    }

    pub(crate) fn read_source(&self, url: &Url) -> Result<String> {
        self.decode_source(url, self.source_bytes(url))
    }

    pub(super) fn read_source_if_present(&self, url: &Url) -> Result<Option<String>> {
        match self.source_bytes(url) {
            Err(error) if error.kind() == io::ErrorKind::WouldBlock => fail!("{error}"),
            // Servers refuse a missing file in many ways.
            Err(error) if error.kind() != io::ErrorKind::FileTooLarge => Ok(None),
            bytes => self.decode_source(url, bytes).map(Some),
        }
    }

    /// Compiles a document without waiting for a server, and calls `done`, now or later.
    ///
    /// Only compiling shows which files a document needs. So each attempt runs until it misses
    /// one, that file is fetched on another thread, and the next attempt gets further.
    pub(crate) fn compile_without_waiting(
        &self,
        url: Url,
        owner: ObjectId,
        done: impl FnOnce(&Engine, Result<Rc<Unit>>) + 'static,
    ) {
        let outer = self.0.library.borrow_mut().sources.wanted.replace(Vec::new());
        let unit = self.unit_from_url(&url);
        let wanted = std::mem::replace(&mut self.0.library.borrow_mut().sources.wanted, outer);
        let Some(missing) = wanted.into_iter().flatten().next() else {
            if unit.is_err() {
                self.0.library.borrow_mut().sources.fetched.retain(|_, answer| answer.is_ok());
            }
            return done(self, unit);
        };
        let (resources, text) = (self.resources().clone(), missing.as_str().to_owned());
        let read = move || resources.read(&Url::new(&text), MAX_FILE_BYTES);
        self.spawn(owner, read, move |engine, bytes| {
            // `WouldBlock` is kept for a file that has not been asked for yet.
            let kind = |kind| {
                if kind == io::ErrorKind::WouldBlock { io::ErrorKind::TimedOut } else { kind }
            };
            let answer = bytes.map_err(|error| (kind(error.kind()), error.to_string()));
            engine.0.library.borrow_mut().sources.fetched.insert(missing.document_name(), answer);
            engine.compile_without_waiting(url, owner, done);
        });
    }

    /// Whether the compilation that is running has missed a remote file, so that its results are
    /// incomplete and must not be kept.
    pub(super) fn is_missing_sources(&self) -> bool {
        self.0.library.borrow().sources.wanted.as_ref().is_some_and(|wanted| !wanted.is_empty())
    }
}
