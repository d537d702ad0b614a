//! What a free name in a script means: found when compiling if it can be, and otherwise through a
//! cache. Both evaluators use this, so that they agree.

use crate::class::{Class, Member, Named};
use crate::compile::{Document, Unit};
use crate::scope::Found;
use crate::store::{Context, Store};
use crate::syntax::Tree;
use crate::{
    Engine, ObjectId, PropertyRef, PropertyType, Result, Value, binding::Scope, value::Handle,
};
use oxc_ast::ast::{Expression, IdentifierReference, StaticMemberExpression};
use oxc_ast_visit::{Visit, walk};
use rustc_hash::FxHashMap;
use smallvec::SmallVec;
use std::cell::{Cell, RefCell};
use std::rc::{Rc, Weak};

/// How many kinds of scope one cache knows a name in.
const ROUTES: usize = 8;

/// What a name is known to mean when its component is compiled.
#[derive(Clone, Copy)]
pub(crate) enum Place {
    /// An id of the component.
    Id(u32),
    /// A property of the scope object.
    Own(u16),
    /// A property of the component's root.
    Root(u16),
    /// An enumerator. Its name is written in full, as `Text.AlignLeft`.
    Constant(i32),
}

pub(crate) type Places = FxHashMap<Rc<str>, Place>;

impl Place {
    /// The number that stands for it in JavaScript.
    pub fn index(self) -> Option<u32> {
        match self {
            Self::Id(id) => Some(id << 2),
            Self::Own(index) => Some(u32::from(index) << 2 | 1),
            Self::Root(index) => Some(u32::from(index) << 2 | 2),
            Self::Constant(_) => None,
        }
    }

    #[inline]
    pub fn from_index(index: u32) -> Self {
        match index & 3 {
            0 => Self::Id(index >> 2),
            1 => Self::Own((index >> 2) as u16),
            _ => Self::Root((index >> 2) as u16),
        }
    }
}

/// Whether a name is one of JavaScript's or QML's globals. As in Qt, no outer object hides those.
#[rustfmt::skip]
pub(crate) fn is_fixed_global(name: &str) -> bool {
    matches!(name,
        "Array" | "ArrayBuffer" | "BigInt" | "Boolean" | "DataView" | "Date" | "Error" | "EvalError"
        | "Float32Array" | "Float64Array" | "Function" | "Infinity" | "Int16Array" | "Int32Array"
        | "Int8Array" | "JSON" | "Map" | "Math" | "NaN" | "Number" | "Object" | "Promise" | "Proxy"
        | "Qt" | "RangeError" | "ReferenceError" | "Reflect" | "RegExp" | "Set" | "String" | "Symbol"
        | "SyntaxError" | "TypeError" | "URIError" | "Uint16Array" | "Uint32Array" | "Uint8Array"
        | "Uint8ClampedArray" | "WeakMap" | "WeakSet" | "console" | "decodeURI" | "decodeURIComponent"
        | "encodeURI" | "encodeURIComponent" | "eval" | "globalThis" | "isFinite" | "isNaN"
        | "parseFloat" | "parseInt" | "qsTr" | "undefined")
}

fn property_index(class: &Class, name: &str) -> Option<u16> {
    class.find(name).filter(|found| found.1.kind() != PropertyType::Signal).map(|found| found.0)
}

/// What is known of a script's scope when it is compiled. It records the names that it resolves.
pub(crate) struct Names<'a> {
    pub engine: &'a Engine,
    pub document: &'a Document,
    pub ids: &'a FxHashMap<Rc<str>, usize>,
    /// `None` if the scope object is chosen at run time.
    pub own: Option<&'a Class>,
    pub root: &'a Class,
    pub resolved: RefCell<Places>,
}

impl Names<'_> {
    pub fn place(&self, name: &str) -> Option<Place> {
        let (name, place) = match self.ids.get_key_value(name) {
            Some((name, &id)) => (name, Place::Id(id as u32)),
            None => match self.own?.members.get_key_value(name) {
                Some((name, _)) => (name, Place::Own(property_index(self.own?, name)?)),
                None => {
                    let name = self.root.members.get_key_value(name)?.0;
                    (name, Place::Root(property_index(self.root, name)?))
                }
            },
        };
        self.resolved.borrow_mut().insert(name.clone(), place);
        Some(place)
    }

    /// `owner.key`, if it is an enumerator of a native type.
    pub fn enumerator(&self, owner: &str, key: &str) -> Option<i32> {
        let class = self.engine.native_type(self.document, None, owner)?;
        let value = *class.enumerators.get(key).filter(|_| !self.document.has_script(owner))?;
        self.resolved.borrow_mut().insert(format!("{owner}.{key}").into(), Place::Constant(value));
        Some(value)
    }

    /// Resolves every name in a script, whether or not a variable hides it there.
    pub fn resolve_all(&self, tree: &Tree) {
        { self }.visit_program(tree.program);
    }
}

impl<'a> Visit<'a> for &Names<'_> {
    fn visit_identifier_reference(&mut self, it: &IdentifierReference<'a>) {
        self.place(&it.name);
    }

    fn visit_static_member_expression(&mut self, it: &StaticMemberExpression<'a>) {
        if let Expression::Identifier(owner) = &it.object {
            self.enumerator(&owner.name, &it.property.name);
        }
        walk::walk_static_member_expression(self, it);
    }
}

impl Document {
    fn has_script(&self, name: &str) -> bool {
        self.scripts.iter().any(|script| &*script.0 == name)
    }
}

/// The class in which a member was last looked for, and its index there if it is a property.
#[derive(Default)]
pub(crate) struct MemberCache(Cell<Option<(u32, Option<u16>)>>);

impl MemberCache {
    #[inline]
    pub fn property(&self, engine: &Engine, object: ObjectId, name: &str) -> Option<PropertyRef> {
        let index = engine.inspect(object, |object| match self.0.get() {
            Some((class, index)) if class == object.class.id => index,
            _ => {
                let index = property_index(&object.class, name);
                self.0.set(Some((object.class.id, index)));
                index
            }
        });
        Some(PropertyRef::new(object, index??))
    }
}

/// Where a name was found, for the last few kinds of scope.
#[derive(Default)]
pub(crate) struct NameCache(RefCell<Vec<Route>>);

/// A search for a name. It ends the same in any scope whose contexts have the same [`Shape`]s.
struct Route {
    passed: SmallVec<[Shape; 2]>,
    end: End,
}

/// What decides the names that a context has: its unit, and the classes of its [`holders`].
type Shape = [u32; 4];

/// The context where a route ends, and the scope object that counts there.
type Stop<'a> = Option<(&'a Context, Option<ObjectId>)>;

#[derive(Clone)]
enum End {
    Id(usize),
    /// Of one of the last context's [`holders`], with the index of the property, or none for a
    /// method, a function or a signal.
    Member(usize, Option<u16>),
    /// No context has it.
    Global,
    Import(Import),
}

#[derive(Clone)]
enum Import {
    Type(Weak<Class>),
    Singleton(ObjectId),
    /// By its index among the document's scripts.
    Script(usize),
    Qualifier,
}

/// The objects whose members a context makes known, in the order of the search.
#[inline]
fn holders(context: &Context, own: Option<ObjectId>) -> [Option<ObjectId>; 3] {
    // As in Qt, a delegate that is bound or has required properties is given nothing else.
    let Unit { root, document, .. } = &*context.unit;
    let sees_row = |_: &_| root.class.required.is_empty() && !document.pragmas().is_bound;
    [own, Some(context.root), context.row.filter(sees_row)]
}

#[inline(always)]
fn shape(store: &Store, context: &Context, own: Option<ObjectId>) -> Shape {
    let class = |object: Option<ObjectId>| {
        object.and_then(|object| store.objects.get(object.0)).map_or(0, |object| object.class.id)
    };
    let [own, root, row] = holders(context, own);
    [context.unit.id, class(own), class(root), class(row)]
}

/// The index of a property, or `Some(None)` for what can be called.
pub(crate) fn member_index(class: &Class, name: &str) -> Option<Option<u16>> {
    match class.members.get(name) {
        Some(&Member::Property(index)) => {
            Some(Some(index).filter(|_| property_index(class, name).is_some()))
        }
        Some(_) => Some(None),
        None => class.announced_by(name).map(|_| None),
    }
}

impl Route {
    /// Looks in the ids, the scope object and the root of this component, then in the ids and
    /// roots of the components that made it.
    fn search(store: &Store, scope: Scope, name: &str) -> Self {
        let (mut next, mut own, mut passed) = (scope.context, Some(scope.object), SmallVec::new());
        while let Some(context) = store.contexts.get(next) {
            passed.push(shape(store, context, own));
            let member = || {
                holders(context, own).into_iter().enumerate().find_map(|(holder, object)| {
                    let class = &store.objects.get(object?.0)?.class;
                    Some(End::Member(holder, member_index(class, name)?))
                })
            };
            if let Some(end) = context.unit.ids.get(name).map(|&id| End::Id(id)).or_else(member) {
                return Self { passed, end };
            }
            (next, own) = (context.parent, None);
        }
        Self { passed, end: End::Global }
    }

    /// The route's last context, with the scope object if that context is the first. `None` if the
    /// route does not hold in this scope.
    #[inline(always)]
    fn walk<'a>(&self, store: &'a Store, scope: Scope) -> Option<Stop<'a>> {
        let (mut next, mut own, mut last) = (scope.context, Some(scope.object), None);
        for expected in &self.passed {
            let context = store.contexts.get(next)?;
            // Compared one by one, because a wide load of four fresh stores makes the CPU wait.
            let differences = shape(store, context, own).into_iter().zip(expected);
            if differences.fold(0, |any, (found, expected)| any | found ^ expected) != 0 {
                return None;
            }
            (next, last) = (context.parent, Some((context, own.take())));
        }
        Some(last)
    }

    /// `None` if the route does not hold in this scope.
    #[inline]
    fn follow(&self, store: &Store, scope: Scope) -> Option<Result<Found, End>> {
        let last = self.walk(store, scope)?;
        let next = last.map_or(scope.context, |last| last.0.parent);
        Some(match &self.end {
            End::Id(id) => Ok(id_of(store, last?.0.ids[*id])),
            End::Member(holder, index) => {
                Ok(Found::member(holders(last?.0, last?.1)[*holder]?, *index))
            }
            End::Global if store.contexts.get(next).is_some() => return None,
            End::Import(Import::Singleton(object)) => {
                Ok(Found::Value(store.objects.get(object.0).map(|_| *object)?.into()))
            }
            end => Err(end.clone()),
        })
    }
}

#[inline]
fn id_of(store: &Store, object: ObjectId) -> Found {
    Found::Value(store.objects.get(object.0).map(|_| object).into())
}

impl Engine {
    /// `None` if the component is destroyed.
    #[inline]
    pub(crate) fn found_at(&self, scope: Scope, place: Place) -> Option<Found> {
        let store = self.0.store.borrow();
        let context = || store.contexts.get(scope.context);
        Some(match place {
            Place::Id(id) => id_of(&store, *context()?.ids.get(id as usize)?),
            Place::Own(index) => Found::Property(PropertyRef::new(scope.object, index)),
            Place::Root(index) => Found::Property(PropertyRef::new(context()?.root, index)),
            Place::Constant(value) => Found::Value(value.into()),
        })
    }

    /// What [`look_up`](Self::look_up) would find, in the usual case: the name is a property, by
    /// the newest route.
    #[inline(always)]
    pub(crate) fn known_property(&self, scope: Scope, cache: &NameCache) -> Option<PropertyRef> {
        let (store, routes) = (self.0.store.borrow(), cache.0.borrow());
        let route = routes.last()?;
        let End::Member(holder, Some(index)) = route.end else { return None };
        let (context, own) = route.walk(&store, scope)??;
        Some(PropertyRef::new(holders(context, own)[holder]?, index))
    }

    /// Finds a free name that has no [`Place`]. `cache` belongs to this name.
    #[inline]
    pub(crate) fn look_up(
        &self,
        scope: Scope,
        name: &str,
        cache: &NameCache,
    ) -> Result<Option<Found>> {
        let known = {
            let store = self.0.store.borrow();
            cache.0.borrow().iter().rev().find_map(|route| route.follow(&store, scope))
        };
        match known.map_or_else(|| self.learn_route(scope, name, cache), |it| Ok(Some(it)))? {
            Some(Ok(found)) => Ok(Some(found)),
            Some(Err(End::Import(import))) => {
                self.import_value(import, scope, name).map(|it| it.map(Found::Value))
            }
            _ => Ok(self.0.globals.borrow().get(name).cloned().map(Found::Value)),
        }
    }

    #[cold]
    fn learn_route(
        &self,
        scope: Scope,
        name: &str,
        cache: &NameCache,
    ) -> Result<Option<Result<Found, End>>> {
        let is_capital = name.starts_with(char::is_uppercase);
        let import = if is_capital { self.find_import(scope, None, name)? } else { None };
        let store = self.0.store.borrow();
        let route = match import.zip(store.contexts.get(scope.context)) {
            Some((import, context)) => Route {
                passed: [shape(&store, context, Some(scope.object))].into_iter().collect(),
                end: End::Import(import),
            },
            None => Route::search(&store, scope, name),
        };
        let (found, mut routes) = (route.follow(&store, scope), cache.0.borrow_mut());
        if routes.len() == ROUTES {
            routes.remove(0);
        }
        routes.reserve_exact(1);
        routes.push(route);
        Ok(found)
    }

    fn find_import(
        &self,
        scope: Scope,
        qualifier: Option<&str>,
        name: &str,
    ) -> Result<Option<Import>> {
        let Some(document) = self.document(scope.context) else { return Ok(None) };
        let is_named = |script: &str| match qualifier {
            Some(qualifier) => script.split_once('.') == Some((qualifier, name)),
            None => script == name,
        };
        if let Some(index) = document.scripts.iter().position(|script| is_named(&script.0)) {
            return Ok(Some(Import::Script(index)));
        }
        if qualifier.is_none() && document.has_qualifier(name) {
            return Ok(Some(Import::Qualifier));
        }
        Ok(match self.find_type(&document, qualifier, name)? {
            Some(Named::Composite(unit)) if unit.is_singleton => {
                Some(Import::Singleton(self.singleton(&unit)?))
            }
            named => named.map(|named| Import::Type(Rc::downgrade(named.class()))),
        })
    }

    fn import_value(&self, import: Import, scope: Scope, name: &str) -> Result<Option<Value>> {
        Ok(match import {
            Import::Type(class) => match class.upgrade() {
                Some(class) => Some(Handle::Type(class, scope.object).into()),
                // The files were forgotten since, so the type is compiled again.
                None => self.imported(scope, None, name)?,
            },
            Import::Singleton(object) => Some(object.into()),
            Import::Script(index) => {
                let Some(document) = self.document(scope.context) else { return Ok(None) };
                Some(self.script_module(&document.scripts[index].1, scope.context)?)
            }
            Import::Qualifier => Some(Handle::Namespace(scope, name.into()).into()),
        })
    }

    /// A type, singleton, script or qualifier that the scope's file imports.
    pub(crate) fn imported(
        &self,
        scope: Scope,
        qualifier: Option<&str>,
        name: &str,
    ) -> Result<Option<Value>> {
        match self.find_import(scope, qualifier, name)? {
            Some(Import::Type(class)) => {
                Ok(class.upgrade().map(|class| Handle::Type(class, scope.object).into()))
            }
            Some(import) => self.import_value(import, scope, name),
            None => Ok(None),
        }
    }
}
