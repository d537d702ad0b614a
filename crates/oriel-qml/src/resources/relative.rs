//! Relative URLs in properties.
//!
//! As in Qt 6, a script reads a relative URL as it was written, and the item that uses it resolves
//! it. Rust reads it resolved against the file that assigned it. So a property keeps both.

use crate::{Engine, ObjectId, Property, Url, Value, ValueType, ValueTypeBuilder};
use crate::{arena::Key, class::Definition};
use rustc_hash::FxHashMap;
use smallvec::{SmallVec, smallvec};
use std::{cell::RefCell, path::PathBuf, rc::Rc};

/// Beyond this many, the older [`Origins`] are forgotten.
const MOST_ORIGINS: usize = 4096;

#[derive(Clone, Default, PartialEq)]
pub(crate) struct RelativeUrl {
    written: Rc<str>,
    file: PathBuf,
    pub resolved: Url,
}

impl ValueType for RelativeUrl {
    const NAME: &'static str = "url";

    fn describe(builder: ValueTypeBuilder<Self>) -> ValueTypeBuilder<Self> {
        builder.display(|url| url.resolved.as_str().into())
    }
}

impl RelativeUrl {
    /// What a `url` property stores when the document `file` assigns `text`.
    pub fn assigned(text: &Rc<str>, file: &std::path::Path) -> Value {
        let resolved = Url::resolve(text, file);
        if resolved.0 == *text {
            return resolved.into();
        }
        Self { written: text.clone(), file: file.into(), resolved }.into()
    }

    #[inline]
    pub fn within(value: &Value) -> Option<&Self> {
        if let Value::Struct(whole) = value { whole.get() } else { None }
    }

    /// A stored value as a script reads it.
    #[inline]
    pub fn for_script(value: Value) -> Value {
        Self::within(&value).map(|url| url.written.clone().into()).unwrap_or(value)
    }

    /// A stored value as Rust reads it.
    #[inline]
    pub fn for_rust(value: Value) -> Value {
        Self::within(&value).map(|url| url.resolved.clone().into()).unwrap_or(value)
    }
}

/// What each relative URL meant in the last file that gave it to a property declared in QML. A
/// script passes on only the text, for example from a button's `icon` to an `Image` inside it.
#[derive(Default)]
struct Origins(RefCell<FxHashMap<Rc<str>, Url>>);

impl Engine {
    #[inline]
    pub(crate) fn note_url_origin(&self, definition: &Definition, value: &Value) {
        if definition.declared
            && let Some(url) = RelativeUrl::within(value)
        {
            let origins = self.shared::<Origins>();
            let mut origins = origins.0.borrow_mut();
            if origins.len() >= MOST_ORIGINS {
                origins.clear();
            }
            // A component in between may pass the text on; the file that has it is the origin.
            let is_new = origins
                .get(&url.written)
                .is_none_or(|old| *old != url.resolved && self.is_at_hand(&url.resolved));
            if is_new {
                origins.insert(url.written.clone(), url.resolved.clone());
            }
        }
    }

    fn is_at_hand(&self, url: &Url) -> bool {
        self.is_remote(url) || self.resources().exists(url)
    }

    /// The URL that an object should load for one of its `url` properties.
    ///
    /// As in Qt, a relative URL is resolved against the file that declares the object. If there is
    /// nothing there, it is resolved against the file in which it was written.
    pub fn source_url(&self, object: ObjectId, property: Property<Url>) -> Url {
        let stored = self.read_raw(self.resolved(self.checked(property.of(object))));
        let Some(url) = RelativeUrl::within(&stored) else {
            return crate::Typed::from_value(&stored);
        };
        let context = self.inspect(object, |object| object.context).unwrap_or(Key::NONE);
        let declared =
            self.context(context, |it| (it.unit.document.path.clone(), it.root == object));
        let own = declared.filter(|it| it.0.as_os_str() != url.file.as_os_str());
        let mut candidates: SmallVec<[Url; 3]> = smallvec![url.resolved.clone()];
        if let Some((file, is_root)) = own {
            // The root of a component is also declared by each file that uses it as a type.
            candidates.insert(usize::from(is_root), Url::resolve(&url.written, &file));
        }
        candidates.extend(self.shared::<Origins>().0.borrow().get(&url.written).cloned());
        candidates.dedup();
        let found = candidates.iter().find(|it| candidates.len() > 1 && self.is_at_hand(it));
        found.unwrap_or(&candidates[0]).clone()
    }
}
