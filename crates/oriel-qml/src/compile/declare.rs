//! The first pass: the class of each object, and the ids of the component.

use super::{Compiler, Script};
use crate::class::{Class, Definition, Member, Named, Storage};
use crate::syntax::{Assigned, Assignment, Declaration, Declared, Object};
use crate::{Error, PropertyType, Result, error::fail, typed::Constraint};
use std::rc::Rc;

fn children(object: &Object) -> impl Iterator<Item = (&Assignment, &Object)> {
    object.assignments.iter().flat_map(|assignment| {
        let children = match &assignment.value {
            Assigned::Script(_) => &[],
            Assigned::Objects(objects) => &objects[..],
            Assigned::Modifier(object) => std::slice::from_ref(object),
        };
        children.iter().map(move |child| (assignment, child))
    })
}

impl Compiler<'_> {
    pub(super) fn base(&self, object: &Object) -> Result<Named> {
        self.placed(object.position, || {
            let (qualifier, name) = self.document.split(&object.type_name);
            match self.engine.find_type(self.document, qualifier, name)? {
                None => Err(self.engine.unknown_type(self.document, &object.type_name)),
                Some(Named::Composite(unit)) if unit.is_singleton => {
                    fail!("{name} is a singleton, and cannot be created")
                }
                Some(named) if named.class().uncreatable => fail!("{name} cannot be created here"),
                Some(named) => Ok(named),
            }
        })
    }

    pub(super) fn is_list_element(&self, object: &Object) -> bool {
        let (qualifier, name) = self.document.split(&object.type_name);
        self.engine
            .native_type(self.document, qualifier, name)
            .is_some_and(|class| class.id == self.engine.builtins().list_element.0.id)
    }

    /// The property that an assignment is to, where its class is known now.
    pub(super) fn assigned<'c>(
        class: &'c Class,
        base: &Class,
        name: &str,
    ) -> Option<(u16, &'c Rc<Definition>)> {
        // An object's own default property is for its users; its body still fills the inherited one.
        let index = if name.is_empty() {
            base.default_property.or(class.default_property)?
        } else {
            class.index(name)?
        };
        Some((index, class.definition(index)?))
    }

    /// Whether `child` is the body of an implicit `Component`.
    pub(super) fn is_wrapped(
        &self,
        definition: Option<&Definition>,
        child: &Object,
    ) -> Result<bool> {
        let wants_component = definition.is_some_and(|definition| {
            [definition.kind(), definition.constraint.element].contains(&PropertyType::Component)
        });
        Ok(wants_component
            && !self.base(child)?.class().inherits(self.engine.builtins().component.0.id))
    }

    pub(super) fn declare(&mut self, object: &Object, name: Option<&str>) -> Result<()> {
        self.engine.0.meter.note_compiled_object();
        let base = self.base(object)?;
        let mut class = base.class().clone();
        if !object.declarations.is_empty() || name.is_some() {
            let shown = name.filter(|name| name.starts_with(char::is_uppercase));
            let mut extended = self.extend(object, &class, shown)?;
            extended.ancestors.extend(name.map(|it| self.engine.type_id(&self.document.path, it)));
            class = Rc::new(extended);
        }
        if let Some((id, position)) = &object.id
            && self.ids.insert(id.clone(), self.ids.len()).is_some()
        {
            return self.placed(*position, || fail!("the id \"{id}\" is used twice"));
        }
        if !self.is_component(&base) {
            for (assignment, child) in children(object) {
                let definition =
                    Self::assigned(&class, base.class(), &assignment.name).map(|found| &**found.1);
                if !self.is_list_element(child) && !self.is_wrapped(definition, child)? {
                    self.declare(child, None)?;
                }
            }
        }
        let unit = if let Named::Composite(unit) = base { Some(unit) } else { None };
        self.declared.insert(object, (class, unit));
        Ok(())
    }

    pub(super) fn is_component(&self, named: &Named) -> bool {
        matches!(named, Named::Native(class) if class.id == self.engine.builtins().component.0.id)
    }

    fn extend(&self, object: &Object, base: &Class, name: Option<&str>) -> Result<Class> {
        let mut class = base.derive(self.engine, name.unwrap_or(&base.name));
        let mut names = rustc_hash::FxHashSet::default();
        for declaration in &object.declarations {
            self.placed(declaration.position, || {
                let name = &declaration.name;
                match declaration.kind {
                    Declared::Required | Declared::Enum(_) => {}
                    _ if name.starts_with(char::is_uppercase) => {
                        fail!("\"{name}\" cannot start with a capital letter")
                    }
                    _ if !names.insert(name) => fail!("\"{name}\" is declared twice"),
                    _ => class.check_room()?,
                }
                self.add(&mut class, declaration)
            })?;
        }
        Ok(class)
    }

    fn add(&self, class: &mut Class, Declaration { name, kind, .. }: &Declaration) -> Result<()> {
        let (definition, modifiers) = match kind {
            Declared::Property { type_name, is_list, modifiers } => {
                (Definition::new(name, self.constraint(type_name, *is_list)?), modifiers)
            }
            Declared::Alias { path, modifiers } => (
                Definition {
                    storage: Storage::Alias,
                    ..Definition::new(name, self.alias_type(path, 0)?)
                },
                modifiers,
            ),
            Declared::Signal(parameters) => {
                class.add(Definition {
                    parameters: parameters.iter().map(|it| it.0.clone()).collect(),
                    parameter_types: parameters
                        .iter()
                        .map(|it| self.engine.type_named(&it.1).unwrap_or(PropertyType::Var))
                        .collect(),
                    ..Definition::new(name, PropertyType::Signal)
                });
                return Ok(());
            }
            Declared::Function(source) => {
                let script = Script::new(source, &self.document.path, self.unit);

                class.members.insert(name.clone(), Member::Function(Rc::new(script)));
                return Ok(());
            }
            Declared::Enum(keys) => {
                class.enumerators.extend(keys.iter().flat_map(|(key, value)| {
                    [(key.clone(), *value), (format!("{name}.{key}").into(), *value)]
                }));
                return Ok(());
            }
            Declared::Required => {
                let index = class.index(name).ok_or_else(|| {
                    Error::unknown("property", name, class.members.keys().cloned())
                })?;
                class.required.push(index);
                return Ok(());
            }
        };
        let index =
            class.add(Definition { declared: true, readonly: modifiers.readonly, ..definition });
        if modifiers.required {
            class.required.push(index);
        }
        if modifiers.default {
            class.default_property = Some(index);
        }
        Ok(())
    }

    fn constraint(&self, type_name: &str, is_list: bool) -> Result<Constraint> {
        let (qualifier, name) = self.document.split(type_name);
        let (kind, class) = match self.engine.type_named(name) {
            Some(kind) => (kind, None),
            // A type written in QML is not compiled here, since it may be the one being declared.
            None if self.engine.type_exists(self.document, type_name) => {
                let native = self.engine.native_type(self.document, qualifier, name);
                (
                    PropertyType::Object,
                    native.or_else(|| self.engine.stand_in_for(self.document, type_name)),
                )
            }
            None => return Err(self.engine.unknown_type(self.document, type_name)),
        };
        Ok(if is_list {
            Constraint { kind: PropertyType::List, element: kind, class }
        } else {
            Constraint { class, ..kind.into() }
        })
    }

    /// The type of an alias as far as it is known now; `var` if the path goes through an object.
    fn alias_type(&self, path: &str, depth: u32) -> Result<Constraint> {
        if depth > 32 {
            fail!("the alias to \"{path}\" leads back to itself");
        }
        let (id, path) = path.split_once('.').unwrap_or((path, ""));
        let (mut unseen, mut ids) = (vec![self.root], Vec::new());
        let object = loop {
            let Some(object) = unseen.pop() else { return Err(Error::unknown("id", id, ids)) };
            match &object.id {
                Some((other, _)) if &**other == id => break object,
                other => ids.extend(other.iter().map(|other| other.0.clone())),
            }
            unseen.extend(children(object).map(|child| child.1));
        };
        if path.is_empty() {
            return Ok(PropertyType::Object.into());
        }
        match object
            .declarations
            .iter()
            .find(|declaration| &*declaration.name == path)
            .map(|declaration| &declaration.kind)
        {
            Some(Declared::Property { type_name, is_list, .. }) => {
                self.constraint(type_name, *is_list)
            }
            Some(Declared::Alias { path, .. }) => self.alias_type(path, depth + 1),
            _ => Ok(self
                .base(object)?
                .class()
                .find(path)
                .map_or(PropertyType::Var.into(), |found| found.1.constraint.clone())),
        }
    }
}
