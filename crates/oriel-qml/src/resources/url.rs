//! URLs, and the names of documents.
//!
//! A document's name is a `Path`, because errors show it as one. For a local file it is the
//! absolute path. For any other document its text is the URL, such as `qrc:/main.qml`.

use std::path::{Component, Path, PathBuf};
use std::rc::Rc;

/// The value of a `url` property. Rust reads a relative one resolved against the file that assigns
/// it; scripts read it as it was written.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Url(pub(crate) Rc<str>);

/// The pieces of a URL, each with its punctuation, so that together they are the whole text.
struct Pieces<'a> {
    scheme: &'a str,
    authority: &'a str,
    path: &'a str,
    query: &'a str,
    fragment: &'a str,
}

fn pieces(text: &str) -> Pieces<'_> {
    let (scheme, rest) = text.split_at(scheme_of(text).map_or(0, |scheme| scheme.len() + 1));
    let (rest, fragment) = rest.split_at(rest.find('#').unwrap_or(rest.len()));
    let (rest, query) = rest.split_at(rest.find('?').unwrap_or(rest.len()));
    let host = rest.strip_prefix("//").map(|after| after.find('/').unwrap_or(after.len()));
    let (authority, path) = rest.split_at(host.map_or(0, |length| length + 2));
    Pieces { scheme, authority, path, query, fragment }
}

impl Url {
    /// A URL from its text, which is not checked. Text without a scheme names a local file.
    pub fn new(text: &str) -> Self {
        Self(text.into())
    }

    /// The `file:` URL of a path.
    pub fn from_path(path: impl AsRef<Path>) -> Self {
        let mut text = String::new();
        for chunk in absolute(path.as_ref()).as_os_str().as_encoded_bytes().utf8_chunks() {
            text += &escape(chunk.valid());
            text.extend(chunk.invalid().iter().map(|byte| format!("%{byte:02X}")));
        }
        let text = if cfg!(windows) { text.replace('\\', "/") } else { text };
        Self(format!("file://{}{text}", if text.starts_with('/') { "" } else { "/" }).into())
    }

    /// The URL as text; empty when unset.
    pub fn as_str(&self) -> &str {
        &self.0
    }

    /// The scheme, without its colon.
    pub fn scheme(&self) -> Option<&str> {
        scheme_of(&self.0)
    }

    /// The path, with its `%` escapes: what follows the host and comes before `?` or `#`.
    pub fn path(&self) -> &str {
        pieces(&self.0).path
    }

    /// What follows `?`, up to `#`.
    pub fn query(&self) -> Option<&str> {
        pieces(&self.0).query.strip_prefix('?')
    }

    /// What follows `#`.
    pub fn fragment(&self) -> Option<&str> {
        pieces(&self.0).fragment.strip_prefix('#')
    }

    /// The local file that this names, without any query or fragment. `None` when it is empty or
    /// has another scheme.
    pub fn to_path(&self) -> Option<PathBuf> {
        let text = self.0.split(['?', '#']).next().unwrap_or_default();
        let text = match self.scheme() {
            Some(scheme) if scheme.eq_ignore_ascii_case("file") => {
                let rest = &text[scheme.len() + 1..];
                rest.strip_prefix("//").unwrap_or(rest)
            }
            None if !text.is_empty() => text,
            _ => return None,
        };
        let has_drive = cfg!(windows) && text.starts_with('/') && text.get(2..3) == Some(":");
        Some(unescape(&text[usize::from(has_drive)..]))
    }

    /// Resolves `reference` against this URL, as a link in a web page is.
    ///
    /// ```
    /// use oriel_qml::Url;
    ///
    /// let page = Url::new("qrc:/shop/pages/Main.qml");
    /// assert_eq!(page.join("../logo.png?v=2").as_str(), "qrc:/shop/logo.png?v=2");
    /// ```
    pub fn join(&self, reference: &str) -> Self {
        if scheme_of(reference).is_some() {
            return Self::new(reference);
        }
        let (base, new) = (pieces(&self.0), pieces(reference));
        let (mut authority, mut query) = (base.authority, new.query);
        let path = if !new.authority.is_empty() {
            authority = new.authority;
            without_dots(new.path)
        } else if new.path.is_empty() {
            query = if query.is_empty() { base.query } else { query };
            base.path.into()
        } else if let Some(file) = self.to_path() {
            return Self::beside_file(&file, base.path.ends_with('/'), reference);
        } else if new.path.starts_with('/') {
            without_dots(new.path)
        } else {
            let root = if authority.is_empty() { "" } else { "/" };
            let folder = base.path.rfind('/').map_or(root, |slash| &base.path[..=slash]);
            without_dots(&[folder, new.path].concat())
        };
        Self([base.scheme, authority, &path, query, new.fragment].concat().into())
    }

    /// The system joins local paths, because it knows drives and backslashes.
    fn beside_file(file: &Path, is_folder: bool, reference: &str) -> Self {
        let (path, suffix) =
            reference.split_at(reference.find(['?', '#']).unwrap_or(reference.len()));
        let folder = if is_folder { file } else { file.parent().unwrap_or(file) };
        let url = Self::from_path(folder.join(unescape(path)));
        // Scripts append names to the URL of a folder.
        let names_folder = matches!(path.rsplit('/').next(), Some("" | "." | ".."));
        let slash = if names_folder && !url.0.ends_with('/') { "/" } else { "" };
        Self([&url.0, slash, suffix].concat().into())
    }

    /// What a message calls this URL: a local file by its path, and long data by its beginning.
    pub fn display(&self) -> impl std::fmt::Display + use<> {
        match self.to_path() {
            Some(path) => path.display().to_string(),
            None if self.0.chars().nth(200).is_some() => format!("{:.200}...", self.0),
            None => self.0.to_string(),
        }
    }

    /// The URL of the document with this name.
    pub(crate) fn of_document(name: &Path) -> Self {
        match name.to_str().filter(|name| scheme_of(name).is_some()) {
            Some(url) => Self::new(&url.replace('\\', "/")),
            None => Self::from_path(name),
        }
    }

    /// The name of the document at this URL. One file has one name, however it is spelled.
    pub(crate) fn document_name(&self) -> PathBuf {
        let Pieces { scheme, authority, path, query, .. } = pieces(&self.0);
        match self.to_path() {
            Some(file) => absolute(&file),
            None if scheme == "qrc:" => {
                format!("qrc:/{}", without_dots(path).trim_start_matches('/')).into()
            }
            None => [scheme, authority, path, query].concat().into(),
        }
    }

    /// This URL as that of a folder, so that names are joined below it.
    pub(crate) fn as_folder(&self) -> Self {
        if self.0.ends_with('/') { self.clone() } else { Self(format!("{}/", self.0).into()) }
    }

    /// Resolves `text` against the document `file`. Empty text stays empty.
    pub(crate) fn resolve(text: &Rc<str>, file: &Path) -> Self {
        if text.is_empty() || scheme_of(text).is_some() {
            Self(text.clone())
        } else if file.is_absolute() && !text.starts_with(['?', '#']) {
            Self::beside_file(file, false, text)
        } else {
            Self::of_document(file).join(text)
        }
    }
}

/// The name of the document that a program gives as a path, or as a URL such as `qrc:/main.qml`.
pub(crate) fn document_name(path: &Path) -> PathBuf {
    let text = path.to_str().unwrap_or_default();
    match scheme_of(text) {
        Some(scheme) if text[scheme.len()..].starts_with(":/") => Url::new(text).document_name(),
        None if text.starts_with(":/") => Url::new(&format!("qrc{text}")).document_name(),
        _ => absolute(path),
    }
}

/// An absolute path without `.` and `..`, so that one file has one name.
pub(crate) fn absolute(path: &Path) -> PathBuf {
    let mut clean = PathBuf::new();
    for part in std::path::absolute(path).as_deref().unwrap_or(path).components() {
        if part == Component::ParentDir {
            clean.pop();
        } else {
            clean.push(part);
        }
    }
    clean
}

/// One letter before a colon is a Windows drive, not a scheme.
fn scheme_of(text: &str) -> Option<&str> {
    let is_part = |byte: u8| byte.is_ascii_alphanumeric() || matches!(byte, b'+' | b'-' | b'.');
    let end = text.bytes().position(|byte| !is_part(byte))?;
    let is_scheme = end > 1 && text[end..].starts_with(':');
    (is_scheme && text.starts_with(char::is_alphabetic)).then(|| &text[..end])
}

/// A URL's path with `.` and `..` worked out.
pub(super) fn without_dots(path: &str) -> String {
    let mut names = Vec::new();
    for name in path.split('/') {
        match name {
            "." => {}
            ".." if names == [""] => {}
            ".." => _ = names.pop(),
            _ => names.push(name),
        }
    }
    names.extend(matches!(path.rsplit('/').next(), Some("." | "..")).then_some(""));
    names.join("/")
}

/// A file's name as part of a URL.
pub(crate) fn escape(name: &str) -> String {
    name.replace('%', "%25").replace('?', "%3F").replace('#', "%23")
}

pub(super) fn percent_decode(text: &str) -> Vec<u8> {
    percent_encoding::percent_decode_str(text).collect()
}

fn unescape(text: &str) -> PathBuf {
    let bytes = percent_decode(text);
    // On Unix a name need not be UTF-8.
    #[cfg(unix)]
    let name = <std::ffi::OsString as std::os::unix::ffi::OsStringExt>::from_vec(bytes);
    #[cfg(not(unix))]
    let name = String::from_utf8_lossy(&bytes).into_owned();
    name.into()
}
