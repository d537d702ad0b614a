//! Local files.

use super::{Bytes, ResourceProvider, read_at_most, too_large};
use crate::Url;
use std::{fs::File, io, path::Path};

pub(super) struct Files;

pub(super) fn read(path: &Path, max_bytes: u64) -> io::Result<Bytes> {
    // Opening a pipe can wait for ever.
    let metadata = path.metadata()?;
    if !metadata.is_file() {
        return Err(io::Error::new(io::ErrorKind::InvalidInput, "it is not a regular file"));
    }
    if metadata.len() > max_bytes {
        return Err(too_large(max_bytes));
    }
    read_at_most(File::open(path)?, max_bytes)
}

impl ResourceProvider for Files {
    fn read(&self, url: &Url, max_bytes: u64) -> io::Result<Bytes> {
        read(&url.to_path().ok_or(io::ErrorKind::NotFound)?, max_bytes)
    }

    fn exists(&self, url: &Url) -> bool {
        url.to_path().is_some_and(|path| path.exists())
    }

    fn list(&self, folder: &Url) -> Vec<String> {
        let entries = folder.to_path().and_then(|path| path.read_dir().ok()).into_iter().flatten();
        entries.filter_map(|entry| entry.ok()?.file_name().into_string().ok()).collect()
    }
}
