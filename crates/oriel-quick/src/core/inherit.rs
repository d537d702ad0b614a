//! Properties that an item inherits from its ancestors, as a control does its `font`.
//!
//! [`inherited`] makes a property of your type one of these. Each member that an object has not set
//! comes from the nearest ancestor that has such a property, of whatever type, and at last from its
//! window. Other items, `Text` among them, pass the value on and pay nothing.
//!
//! ```
//! use oriel_quick::qml::{Font, members};
//! use oriel_quick::{Stage, inherit, item};
//!
//! members! {
//!     mod control extends item {
//!         FONT: Font = "font";
//!     }
//! }
//!
//! fn main() -> oriel_quick::Result<()> {
//!     let mut stage = Stage::new();
//!     let engine = stage.engine();
//!     let builder = engine.define("Control", &item::item_type(engine), control::declare);
//!     inherit::inherited(builder, control::FONT, |_, _| Font::default()).register("App");
//!
//!     let source = "import QtQuick; import App
//!         Control { font.bold: true; Item { Control { objectName: 'inner'; font.italic: true } } }";
//!     let root = stage.load_source(source, "main.qml")?;
//!     let inner = stage.engine().find_child(root, "inner").unwrap();
//!     let font = stage.engine().get(inner, control::FONT);
//!     assert!(font.bold() && font.italic());
//!     Ok(())
//! }
//! ```

use oriel_qml::{
    Connection, Engine, Font, ObjectId, Property, PropertyRef, TypeBuilder, ValueType,
};
use smallvec::SmallVec;

use super::{item, window};

/// A value that knows which of its members have been set, and can take the others from elsewhere.
pub trait Inherit: ValueType {
    /// A copy in which each member that is not set comes from `parent`, if it was set there or
    /// further up, and otherwise from `defaults`. The copy has the same members set as `self`.
    fn inherit(&self, parent: &Self, defaults: &Self) -> Self;
}

impl Inherit for Font {
    fn inherit(&self, parent: &Self, defaults: &Self) -> Self {
        self.resolve(parent, defaults)
    }
}

/// On a class: its inherited property of type `T`.
struct Inherited<T> {
    property: Property<T>,
    defaults: fn(&Engine, ObjectId) -> T,
}

/// On an object: what it listens to for its property of type `T`.
#[derive(Default)]
struct Listener<T>(Option<Connection>, std::marker::PhantomData<T>);

/// Makes a property of an item or window type inherited. A type can have one for each `T`.
///
/// `defaults` gives the members that neither the object nor an ancestor has set, such as a style's
/// font for a kind of control. Assigning `undefined` to the property unsets all of its members.
pub fn inherited<T: Inherit>(
    builder: TypeBuilder<'_>,
    property: Property<T>,
    defaults: fn(&Engine, ObjectId) -> T,
) -> TypeBuilder<'_> {
    builder
        .interface(Inherited { property, defaults })
        .resettable(property)
        .filtered(property, |engine, object, value| resolve(engine, object, &value).0)
        .on_create(update::<T>)
}

/// Works out an object's inherited property of type `T` again. Changes of its ancestors do that by
/// themselves, so call it only when the object's defaults have changed.
pub fn update<T: Inherit>(engine: &Engine, object: ObjectId) {
    let Some(own) = engine.interface::<Inherited<T>>(object) else { return };
    let (value, sources) =
        engine.untracked(|| resolve(engine, object, &engine.get(object, own.property)));
    let connection =
        engine.connect_all(sources, object, move |engine, _| update::<T>(engine, object));
    if let Some(old) = engine.state::<Listener<T>>(object).borrow_mut().0.replace(connection) {
        engine.disconnect(old);
    }
    engine.set(object, own.property, value);
}

/// The value with its inherited members, and the properties that those depend on.
fn resolve<T: Inherit>(engine: &Engine, object: ObjectId, value: &T) -> (T, Sources) {
    let mut sources = Sources::new();
    let parent = nearest_ancestor(engine, object, &mut sources, |ancestor, sources| {
        let property = engine.interface::<Inherited<T>>(ancestor)?.property;
        sources.push(property.of(ancestor));
        Some(engine.get(ancestor, property))
    });
    let defaults = engine.interface::<Inherited<T>>(object).map(|it| (it.defaults)(engine, object));
    (value.inherit(&parent.unwrap_or_default(), &defaults.unwrap_or_default()), sources)
}

/// The properties whose changes can change an inherited value.
pub(crate) type Sources = SmallVec<[PropertyRef; 12]>;

/// The first answer of `probe`, which is asked about each ancestor of an item and then about its
/// window. Each `parent` property that is followed is added to `sources`.
pub(crate) fn nearest_ancestor<R>(
    engine: &Engine,
    mut object: ObjectId,
    sources: &mut Sources,
    mut probe: impl FnMut(ObjectId, &mut Sources) -> Option<R>,
) -> Option<R> {
    while engine.has(object, item::PARENT) {
        sources.push(item::PARENT.of(object));
        let window =
            || engine.owner(object).filter(|&it| window::content_item(engine, it) == Some(object));
        object = engine.get(object, item::PARENT).or_else(window)?;
        if let Some(found) = probe(object, sources) {
            return Some(found);
        }
    }
    None
}
