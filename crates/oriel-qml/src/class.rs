//! What objects of one type share: members, enumerators and hooks.

use crate::compile::{Script, Unit};
use crate::typed::Constraint;
use crate::{Engine, ObjectId, PropertyRef, PropertyType, Result, Value, error::fail};
use rustc_hash::FxHashMap;
use std::any::{Any, TypeId};
use std::rc::Rc;

/// Properties from this index on are views of others: groups, and parts such as `origin.x`.
/// Keeping them apart lets stored properties have consecutive indices that are known in Rust.
pub(crate) const FIRST_VIEW: u16 = 0x8000;

pub(crate) type Hook = Rc<dyn Fn(&Engine, ObjectId)>;
pub(crate) type HookWith<T> = Rc<dyn Fn(&Engine, ObjectId, T)>;
pub(crate) type Getter = Rc<dyn Fn(&Engine, ObjectId) -> Value>;
pub(crate) type Method = Rc<dyn Fn(&Engine, ObjectId, &[Value]) -> Result<Value>>;

#[derive(Clone)]
pub(crate) enum Storage {
    Slot,
    /// The slot points to another property.
    Alias,
    /// One number of a geometry property, or one member of a value type.
    Part {
        whole: u16,
        part: usize,
    },
    /// The names within the group, and their properties.
    Group(Vec<(Rc<str>, u16)>),
    Computed(Getter),
}

#[derive(Clone)]
pub(crate) struct Definition {
    pub name: Rc<str>,
    pub constraint: Constraint,
    pub storage: Storage,
    pub initial: Value,
    pub readonly: bool,
    /// Assigning `undefined` restores the initial value.
    pub resettable: bool,
    /// Declared in QML, not in Rust.
    pub declared: bool,
    /// The native default list, which also takes the objects that scripts create.
    pub adopts: bool,
    /// Reading it refreshes an object that was invalidated.
    pub is_lazy: bool,
    /// An object that QML declares here is built late, and not at all if it is replaced.
    pub is_deferred: bool,
    pub parameters: Rc<[Rc<str>]>,
    /// What the arguments of a declared signal are converted to.
    pub parameter_types: Vec<PropertyType>,
    pub on_change: Option<Hook>,
    pub on_reset: Option<Hook>,
    pub on_append: Option<HookWith<ObjectId>>,
    pub filter: Option<Filter>,
}

pub(crate) type Filter = Rc<dyn Fn(&Engine, ObjectId, Value) -> Value>;

impl Definition {
    pub fn new(name: &str, constraint: impl Into<Constraint>) -> Self {
        let constraint = constraint.into();
        Self {
            name: name.into(),
            initial: constraint.kind.initial(),
            constraint,
            storage: Storage::Slot,
            readonly: false,
            resettable: false,
            declared: false,
            adopts: false,
            is_lazy: false,
            is_deferred: false,
            parameters: Rc::default(),
            parameter_types: Vec::new(),
            on_change: None,
            on_reset: None,
            on_append: None,
            filter: None,
        }
    }

    pub fn kind(&self) -> PropertyType {
        self.constraint.kind
    }
}

#[derive(Clone)]
pub(crate) enum Member {
    Property(u16),
    Method(Method),
    Function(Rc<Script>),
}

#[derive(Clone, Default)]
pub(crate) struct Class {
    pub id: u32,
    pub name: Rc<str>,
    pub ancestors: Vec<u32>,
    pub stored: Vec<Rc<Definition>>,
    /// For each member that Rust declared, the number of its `members!` table.
    pub tables: Vec<u16>,
    pub interfaces: Vec<(TypeId, Rc<dyn Any>)>,
    pub views: Vec<Rc<Definition>>,
    pub members: FxHashMap<Rc<str>, Member>,
    /// By `Key`, and for enumerations declared in QML also by `Enumeration.Key`.
    pub enumerators: FxHashMap<Rc<str>, i32>,
    pub default_property: Option<u16>,
    pub required: Vec<u16>,
    pub attached: Option<Rc<Class>>,
    pub on_create: Vec<Hook>,
    pub on_complete: Vec<Hook>,
    pub on_ready: Vec<Hook>,
    pub on_refresh: Vec<Hook>,
    pub on_destroy: Vec<Hook>,
    pub on_target: Option<HookWith<PropertyRef>>,
    pub uncreatable: bool,
    pub custom_parsed: bool,
    pub tracks_changes: bool,
}

/// What the name of a type stands for.
#[derive(Clone)]
pub(crate) enum Named {
    Native(Rc<Class>),
    Composite(Rc<Unit>),
}

impl Named {
    pub fn class(&self) -> &Rc<Class> {
        match self {
            Self::Native(class) => class,
            Self::Composite(unit) => &unit.root.class,
        }
    }
}

impl Class {
    pub fn derive(&self, engine: &Engine, name: &str) -> Self {
        let id = engine.next_id();
        let mut class = Self { id, name: name.into(), uncreatable: false, ..self.clone() };
        class.ancestors.push(id);
        class
    }

    pub fn inherits(&self, id: u32) -> bool {
        self.ancestors.contains(&id)
    }

    #[inline]
    pub fn has(&self, index: u16, table: u16) -> bool {
        self.tables.get(usize::from(index)) == Some(&table)
    }

    #[inline]
    pub fn interface<T: 'static>(&self) -> Option<Rc<T>> {
        let found = self.interfaces.iter().find(|entry| entry.0 == TypeId::of::<T>())?;
        found.1.clone().downcast().ok()
    }

    #[inline]
    pub fn definition(&self, index: u16) -> Option<&Rc<Definition>> {
        match index.checked_sub(FIRST_VIEW) {
            None => self.stored.get(usize::from(index)),
            Some(view) => self.views.get(usize::from(view)),
        }
    }

    pub fn edit(&mut self, index: u16) -> &mut Definition {
        Rc::make_mut(match index.checked_sub(FIRST_VIEW) {
            None => &mut self.stored[usize::from(index)],
            Some(view) => &mut self.views[usize::from(view)],
        })
    }

    pub fn index(&self, name: &str) -> Option<u16> {
        if let Member::Property(index) = self.members.get(name)? { Some(*index) } else { None }
    }

    pub fn find(&self, name: &str) -> Option<(u16, &Rc<Definition>)> {
        let index = self.index(name)?;
        Some((index, self.definition(index)?))
    }

    /// The signal `name`, or the property that `name` is the `...Changed` signal of.
    pub fn signal(&self, name: &str) -> Option<u16> {
        match self.find(name) {
            Some((index, definition)) if definition.kind() == PropertyType::Signal => Some(index),
            Some(_) if !name.ends_with("Changed") => self.index(&format!("#signal {name}")),
            _ => self.announced_by(name),
        }
    }

    /// The property that has this change signal.
    pub fn announced_by(&self, signal: &str) -> Option<u16> {
        let name = signal.strip_suffix("Changed")?;
        self.index(name).or_else(|| self.index(&format!("#change {signal}")))
    }

    /// Refuses more members well before indices could run out.
    pub fn check_room(&self) -> Result<()> {
        if self.stored.len() + self.views.len() > 16_000 {
            fail!("{} has more properties than the limit of 16000", self.name);
        }
        Ok(())
    }

    /// Adds a property, with the groups above it and the parts below it.
    pub fn add(&mut self, definition: Definition) -> u16 {
        let (index, definition) = (self.stored.len() as u16, Rc::new(definition));
        self.stored.push(definition.clone());
        self.enter(definition.name.clone(), index);
        if !matches!(definition.storage, Storage::Alias) {
            self.add_parts(index);
        }
        index
    }

    fn add_parts(&mut self, whole: u16) {
        let Some(head) = self.definition(whole).cloned() else { return };
        let part = |name: &str, kind| Definition::new(&format!("{}.{name}", head.name), kind);
        let parts: Vec<_> = match head.kind() {
            PropertyType::Geometry(shape) => {
                shape.parts().iter().map(|name| part(name, PropertyType::Real)).collect()
            }
            PropertyType::Struct(of) => {
                let member = |it: &crate::value_type::StructMember| Definition {
                    readonly: it.write.is_none(),
                    resettable: it.reset.is_some(),
                    ..part(it.name, it.kind)
                };
                of.description().members.iter().map(member).collect()
            }
            _ => return,
        };
        for (part, definition) in parts.into_iter().enumerate() {
            let name = definition.name.clone();
            let view = self.add_view(Definition {
                storage: Storage::Part { whole, part },
                readonly: head.readonly || definition.readonly,
                ..definition
            });
            self.members.insert(name, Member::Property(view));
            self.add_parts(view);
        }
    }

    /// The property that a part such as `font.bold` belongs to.
    pub fn whole_of(&self, index: u16) -> Option<u16> {
        if let Storage::Part { whole, .. } = self.definition(index)?.storage {
            Some(whole)
        } else {
            None
        }
    }

    /// The properties around a part, from the nearest outwards.
    pub fn wholes_of(&self, index: u16) -> impl Iterator<Item = u16> {
        std::iter::successors(self.whole_of(index), |&whole| self.whole_of(whole))
    }

    fn add_view(&mut self, definition: Definition) -> u16 {
        self.views.push(Rc::new(definition));
        FIRST_VIEW + self.views.len() as u16 - 1
    }

    fn enter(&mut self, name: Rc<str>, index: u16) {
        if let Some((group, member)) = name.rsplit_once('.') {
            let existing =
                self.find(group).filter(|found| matches!(found.1.storage, Storage::Group(_)));
            let head = existing.map(|found| found.0).unwrap_or_else(|| {
                let head = self.add_view(Definition {
                    storage: Storage::Group(Vec::new()),
                    ..Definition::new(group, PropertyType::Group)
                });
                self.enter(group.into(), head);
                head
            });
            if let Storage::Group(members) = &mut self.edit(head).storage {
                members.push((member.into(), index));
            }
        }
        self.members.insert(name, Member::Property(index));
    }
}

/// `clicked` for `onClicked`.
pub(crate) fn handled_signal(name: &str) -> Option<String> {
    let rest = name.strip_prefix("on")?;
    let (underscores, rest) = rest.split_at(rest.find(|c| c != '_')?);
    let first = rest.chars().next().filter(|first| first.is_uppercase())?;
    Some(format!("{underscores}{}{}", first.to_lowercase(), &rest[first.len_utf8()..]))
}
