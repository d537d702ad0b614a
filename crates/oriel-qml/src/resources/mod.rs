//! The one place where the bytes behind a URL are read: files, `qrc:`, `data:`, HTTP, and a
//! program's own schemes.

mod bytes;
mod embedded;
mod files;
#[cfg(feature = "http")]
mod http;
pub(crate) mod relative;
pub(crate) mod url;

use crate::{Engine, Error, Job, ObjectId, Result, Url};
pub use bytes::Bytes;
use embedded::{Embedded, Entry};
use std::io::{self, ErrorKind};
use std::path::Path;
use std::sync::{Arc, PoisonError, RwLock};

/// The most that [`Engine::read_url`] and [`Engine::fetch`] read.
const MAX_BYTES: u64 = 512 << 20;

/// Serves the URLs of one scheme, for [`Engine::add_scheme`]. Any thread may call it.
///
/// ```
/// use oriel_qml::{Bytes, Engine, ResourceProvider, Url};
/// use std::io;
///
/// struct Generated;
///
/// impl ResourceProvider for Generated {
///     fn read(&self, url: &Url, _max_bytes: u64) -> io::Result<Bytes> {
///         match url.path() {
///             "/main.qml" => Ok(b"QtObject { objectName: 'made' }".to_vec().into()),
///             _ => Err(io::ErrorKind::NotFound.into()),
///         }
///     }
/// }
///
/// let engine = Engine::new();
/// engine.add_scheme("generated", Generated);
/// let root = engine.load("generated:/main.qml")?;
/// assert_eq!(engine.get_named(root, "objectName")?, "made".into());
/// # Ok::<(), oriel_qml::Error>(())
/// ```
pub trait ResourceProvider: Send + Sync + 'static {
    /// The bytes that a URL names. The engine refuses more than `max_bytes`, so a provider need
    /// not read further than one byte past that.
    ///
    /// # Errors
    /// [`ErrorKind::NotFound`] if there is no such resource.
    fn read(&self, url: &Url, max_bytes: u64) -> io::Result<Bytes>;

    /// Whether there is such a resource. The default tries to read it.
    fn exists(&self, url: &Url) -> bool {
        !self.read(url, 0).is_err_and(|error| error.kind() == ErrorKind::NotFound)
    }

    /// The names of the files in a folder. Without them, a folder needs a `qmldir` file to
    /// provide types.
    fn list(&self, _folder: &Url) -> Vec<String> {
        Vec::new()
    }

    /// Whether reading may take long, so that items must do it on another thread.
    fn is_remote(&self) -> bool {
        false
    }
}

struct DataUrls;

impl ResourceProvider for DataUrls {
    fn read(&self, url: &Url, _: u64) -> io::Result<Bytes> {
        let url = data_url::DataUrl::process(url.as_str());
        let url = url.map_err(|_| io::Error::other("a data: URL needs a comma before its data"))?;
        let decoded = url.decode_to_vec().map_err(|_| io::Error::other("its Base64 is damaged"))?;
        Ok(decoded.0.into())
    }
}

/// An engine's [resource providers](ResourceProvider), in a form that another thread can use.
#[derive(Clone, Default)]
pub struct Resources {
    embedded: Arc<Embedded>,
    schemes: Arc<RwLock<Vec<Scheme>>>,
}

type Scheme = (String, Arc<dyn ResourceProvider>);

impl std::fmt::Debug for Resources {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_struct("Resources").finish_non_exhaustive()
    }
}

impl Resources {
    fn provider(&self, url: &Url) -> Option<Arc<dyn ResourceProvider>> {
        let scheme = url.scheme().unwrap_or("file").to_ascii_lowercase();
        let schemes = self.schemes.read().unwrap_or_else(PoisonError::into_inner);
        Some(match (schemes.iter().rfind(|entry| entry.0 == scheme), &*scheme) {
            (Some(entry), _) => entry.1.clone(),
            (None, "file") => Arc::new(files::Files),
            (None, "qrc") => self.embedded.clone(),
            (None, "data") => Arc::new(DataUrls),
            _ => return None,
        })
    }

    /// Reads all the bytes that a URL names, and waits for them.
    ///
    /// # Errors
    /// [`ErrorKind::NotFound`] if there is no such resource, [`ErrorKind::FileTooLarge`] if it is
    /// over `max_bytes`, and [`ErrorKind::Unsupported`] if nothing serves its scheme.
    pub fn read(&self, url: &Url, max_bytes: u64) -> io::Result<Bytes> {
        let Some(provider) = self.provider(url) else {
            let scheme = url.scheme().unwrap_or_default();
            let reason = format!("this program reads only local files, and no {scheme}: URLs");
            return Err(io::Error::new(ErrorKind::Unsupported, reason));
        };
        let bytes = provider.read(url, max_bytes)?;
        if bytes.len() as u64 > max_bytes { Err(too_large(max_bytes)) } else { Ok(bytes) }
    }

    /// Whether there is such a resource. For a remote URL, this waits for the answer.
    pub fn exists(&self, url: &Url) -> bool {
        self.provider(url).is_some_and(|provider| provider.exists(url))
    }

    /// Whether reading the URL may take long.
    pub fn is_remote(&self, url: &Url) -> bool {
        self.provider(url).is_some_and(|provider| provider.is_remote())
    }

    pub(crate) fn has_scheme_of(&self, url: &Url) -> bool {
        self.provider(url).is_some()
    }

    pub(crate) fn list(&self, folder: &Url) -> Vec<String> {
        self.provider(folder).map(|provider| provider.list(folder)).unwrap_or_default()
    }
}

fn too_large(max_bytes: u64) -> io::Error {
    let reason = format!("the file holds more than the limit of {} MiB", max_bytes >> 20);
    io::Error::new(ErrorKind::FileTooLarge, reason)
}

/// Reads a stream to its end, but not further than one byte past `max_bytes`.
fn read_at_most(stream: impl io::Read, max_bytes: u64) -> io::Result<Bytes> {
    let mut bytes = Vec::new();
    io::Read::read_to_end(&mut stream.take(max_bytes.saturating_add(1)), &mut bytes)?;
    Ok(bytes.into())
}

fn read_or_explain(resources: &Resources, url: &Url) -> Result<Bytes> {
    resources
        .read(url, MAX_BYTES)
        .map_err(|why| Error::new(format!("cannot read {}: {why}", url.display())))
}

impl Engine {
    /// The engine's resource providers. Unlike [`read_url`](Self::read_url), they do not add to
    /// [`files_read`](Self::files_read).
    pub fn resources(&self) -> &Resources {
        &self.0.resources
    }

    /// Has `provider` serve all URLs of a scheme, which is written without the colon. It replaces
    /// an earlier provider, also a built-in one.
    pub fn add_scheme(&self, scheme: &str, provider: impl ResourceProvider) {
        let schemes = &self.0.resources.schemes;
        let entry: Scheme = (scheme.to_ascii_lowercase(), Arc::new(provider));
        schemes.write().unwrap_or_else(PoisonError::into_inner).push(entry);
        self.forget_folders();
    }

    /// Lets scenes read `http:` and `https:` URLs. Without this call, an engine makes no request.
    ///
    /// Certificates are checked against Mozilla's roots. A request may take 60 seconds, 10 of
    /// them to connect.
    #[cfg(feature = "http")]
    pub fn enable_http(&self) {
        let http = http::Http::default();
        self.add_scheme("http", http.clone());
        self.add_scheme("https", http.clone());
        let requests = self.shared::<crate::js::request::Requests>();
        requests.client.replace(Some(Arc::new(move |request| http.send(request))));
    }

    /// Puts files that are built into the program in a folder under `qrc:`. A module `A.B` goes
    /// in `/qt/qml/A/B`, with its `qmldir`.
    pub fn embed(&self, folder: &str, files: &[(&str, &'static [u8])]) {
        for &(name, bytes) in files {
            self.add_resource(&format!("{folder}/{name}"), bytes);
        }
    }

    /// Makes `qrc:` followed by `path` give these bytes.
    pub fn add_resource(&self, path: &str, bytes: impl Into<Bytes>) {
        self.0.resources.embedded.insert(path, Entry::Bytes(bytes.into()));
        self.forget_folders();
    }

    /// Makes `qrc:` followed by `path` give what a local file holds when it is read, as an entry
    /// of a `.qrc` file does.
    pub fn add_resource_file(&self, path: &str, file: impl AsRef<Path>) {
        self.0.resources.embedded.insert(path, Entry::File(url::absolute(file.as_ref())));
        self.forget_folders();
    }

    /// The local file behind a URL: that of a `file:` URL, or the one that was given to
    /// [`add_resource_file`](Self::add_resource_file).
    pub fn local_file(&self, url: &Url) -> Option<std::path::PathBuf> {
        url.to_path().or_else(|| self.0.resources.embedded.file_of(url))
    }

    /// Reads up to 512 MiB from a URL, and waits for them. If it [is remote](Self::is_remote),
    /// prefer [`fetch`](Self::fetch).
    pub fn read_url(&self, url: &Url) -> Result<Bytes> {
        self.note_read(url);
        read_or_explain(&self.0.resources, url)
    }

    /// As [`read_url`](Self::read_url), on another thread. See [`spawn`](Self::spawn).
    pub fn fetch(
        &self,
        owner: impl Into<Option<ObjectId>>,
        url: &Url,
        done: impl FnOnce(&Engine, Result<Bytes>) + 'static,
    ) -> Job {
        self.note_read(url);
        let (resources, url) = (self.0.resources.clone(), url.as_str().to_owned());
        self.spawn(owner, move || read_or_explain(&resources, &Url::new(&url)), done)
    }

    /// Whether reading the URL may take long, as over HTTP.
    pub fn is_remote(&self, url: &Url) -> bool {
        self.0.resources.is_remote(url)
    }
}
