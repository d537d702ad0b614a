//! The file that keeps a device's compiled pipelines from one run to the next.
//!
//! A cache only saves time, so every failure here is ignored.

use std::fs::{self, DirBuilder, File};
use std::io::{self, Read, Write};
use std::path::{Path, PathBuf};
use std::sync::atomic::{AtomicU32, Ordering};
use std::thread::{self, JoinHandle};
use std::{env, ffi::OsString, process, time::Duration};

use oriel_scene::rhi::{Adapter, Device, Feature};

/// A cache that outgrows this starts anew, since drivers never drop what is no longer used.
const MAX_BYTES: u64 = 64 << 20;
/// New pipelines are saved once this many frames in a row have made none.
const QUIET_FRAMES: u32 = 120;

/// Where an [`App`](crate::App) keeps its compiled pipelines, so that it starts faster next time.
/// There is one file for each program and adapter. One that is damaged is ignored.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum PipelineCache {
    /// `oriel/pipelines` in the user's cache folder, unless `ORIEL_PIPELINE_CACHE` is `0`.
    #[default]
    UserFolder,
    /// This folder. The files hold machine code, so only the user should be able to write to it.
    Folder(PathBuf),
    /// Nothing is read or written.
    Off,
}

impl PipelineCache {
    fn folder(&self, variable: impl Fn(&str) -> Option<OsString>) -> Option<PathBuf> {
        let path = |name| variable(name).map(PathBuf::from).filter(|path| path.is_absolute());
        let base = match self {
            Self::Off => return None,
            Self::Folder(folder) => return Some(folder.clone()),
            Self::UserFolder if variable("ORIEL_PIPELINE_CACHE").is_some_and(|it| it == "0") => {
                return None;
            }
            Self::UserFolder if cfg!(windows) => path("LOCALAPPDATA")?,
            Self::UserFolder if cfg!(target_vendor = "apple") => {
                path("HOME")?.join("Library/Caches")
            }
            Self::UserFolder => {
                path("XDG_CACHE_HOME").or_else(|| Some(path("HOME")?.join(".cache")))?
            }
        };
        Some(base.join("oriel").join("pipelines"))
    }
}

pub(super) struct CacheFile {
    path: PathBuf,
    /// The length of what the file holds. A driver's data only grows.
    saved_length: usize,
    /// The device's time in making pipelines, which grows with each new one.
    creation_time: Duration,
    /// The frames since the last pipeline was made, if that has not been saved.
    quiet_frames: Option<u32>,
    writer: Option<JoinHandle<io::Result<()>>>,
}

impl CacheFile {
    /// Gives the device what the file holds.
    pub fn load(place: &PipelineCache, device: &Device) -> Option<Self> {
        let folder = place.folder(|name| env::var_os(name));
        let folder = folder.filter(|_| device.supports(Feature::PipelineCache))?;
        let path = folder.join(file_name(device.adapter()));
        let saved = read(&path).ok().filter(|saved| device.load_pipeline_cache(saved));
        Some(Self {
            path,
            saved_length: saved.map_or(0, |saved| saved.len()),
            creation_time: Duration::ZERO,
            quiet_frames: None,
            writer: None,
        })
    }

    /// Saves new pipelines while the program runs, since it may never end in an orderly way.
    pub fn after_frame(&mut self, device: &Device) {
        let time = device.pipeline_creation_time();
        let has_new = std::mem::replace(&mut self.creation_time, time) != time;
        self.quiet_frames = if has_new { Some(0) } else { self.quiet_frames.map(|it| it + 1) };
        if self.quiet_frames.take_if(|frames| *frames >= QUIET_FRAMES).is_some() {
            self.save(device);
        }
    }

    /// Takes the device's data, and has another thread write it if there is anything new.
    pub fn save(&mut self, device: &Device) {
        let data = device.save_pipeline_cache();
        if !data.is_empty() && std::mem::replace(&mut self.saved_length, data.len()) != data.len() {
            self.finish_writing();
            let path = self.path.clone();
            let writer = thread::Builder::new().name("oriel-cache".into());
            self.writer = writer.spawn(move || write(&path, &data)).ok();
        }
    }

    fn finish_writing(&mut self) {
        _ = self.writer.take().map(JoinHandle::join);
    }
}

impl Drop for CacheFile {
    fn drop(&mut self) {
        self.finish_writing();
    }
}

/// The driver's version is not in the name, so that an update replaces the file.
fn file_name(adapter: &Adapter) -> String {
    let program = env::current_exe().unwrap_or_default();
    let program = program.file_stem().unwrap_or_default().to_string_lossy();
    let name = format!("{program:.60}-{}-{:.60}", adapter.backend, adapter.name);
    name.replace(|it: char| !it.is_ascii_alphanumeric() && it != '-', "_") + ".bin"
}

fn read(path: &Path) -> io::Result<Vec<u8>> {
    let mut data = Vec::new();
    // Opening a pipe would wait for a writer.
    if fs::metadata(path)?.is_file() {
        File::open(path)?.take(MAX_BYTES).read_to_end(&mut data)?;
    }
    Ok(data)
}

/// Another run sees the old file or the new one, never a part. After a power cut, the checksum
/// finds what the disk has lost.
fn write(path: &Path, data: &[u8]) -> io::Result<()> {
    static WRITES: AtomicU32 = AtomicU32::new(0);
    if data.len() as u64 > MAX_BYTES {
        return fs::remove_file(path);
    }
    let mut folders = DirBuilder::new();
    #[cfg(unix)]
    std::os::unix::fs::DirBuilderExt::mode(&mut folders, 0o700);
    folders.recursive(true).create(path.parent().unwrap_or(Path::new("")))?;
    let number = WRITES.fetch_add(1, Ordering::Relaxed);
    let temporary = path.with_extension(format!("{}-{number}.tmp", process::id()));
    let written = File::create_new(&temporary)?.write_all(data);
    written
        .and_then(|()| fs::rename(&temporary, path))
        .inspect_err(|_| _ = fs::remove_file(&temporary))
}

#[cfg(all(test, target_os = "linux"))]
mod tests {
    use super::*;

    #[test]
    fn the_folder_follows_the_environment() {
        let folder = |variables: &[(&str, &str)]| {
            let find = |name: &str| variables.iter().find(|it| it.0 == name).map(|it| it.1.into());
            PipelineCache::UserFolder.folder(find)
        };
        let home = ("HOME", "/home/a");
        assert_eq!(folder(&[home, ("XDG_CACHE_HOME", "/c")]), Some("/c/oriel/pipelines".into()));
        let usual = Some("/home/a/.cache/oriel/pipelines".into());
        assert_eq!(folder(&[home, ("XDG_CACHE_HOME", "relative")]), usual);
        assert_eq!([folder(&[home, ("ORIEL_PIPELINE_CACHE", "0")]), folder(&[])], [None, None]);
    }
}
