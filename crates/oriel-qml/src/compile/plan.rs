//! The second pass: what each assignment does when an instance is made.

use super::{Alias, Compiler, Field, Operation, Plan, Row, Script, Step, Target};
use crate::class::{Class, Definition, Member, Storage, handled_signal};
use crate::syntax::{Assigned, Assignment, Declared, ListAssignment, Object, Source};
use crate::{Error, PropertyType, Result, Type, Value, error::fail, expr, names::Names};
use std::rc::Rc;

impl Compiler<'_> {
    pub(super) fn plan(&self, object: &Object) -> Result<Plan> {
        let Some((class, unit)) = self.declared.get(&(object as *const Object)).cloned() else {
            return self
                .placed(object.position, || fail!("{} cannot be created here", object.type_name));
        };
        let base = self.base(object)?;
        let id = object.id.as_ref().map(|id| self.ids[&id.0]);
        let mut plan = Plan { class, base: unit, position: object.position, id, ..Plan::default() };
        if self.is_component(&base) {
            plan.component = Some(self.placed(object.position, || {
                match (&object.assignments[..], &object.declarations[..]) {
                    ([Assignment { name, value: Assigned::Objects(body), .. }], [])
                        if name.is_empty() =>
                    {
                        self.engine.compile(self.document, &body[0], None).map(Rc::new)
                    }
                    _ => fail!("a Component holds exactly one object, and nothing else but an id"),
                }
            })?);
            return self.placed(object.position, || plan.measured());
        }
        self.aliases(object, &mut plan)?;
        self.functions(object, &plan.class)?;
        let mut seen = rustc_hash::FxHashMap::default();
        for assignment in &object.assignments {
            self.placed(assignment.position, || {
                let is_script = matches!(assignment.value, Assigned::Script(_));
                match is_script.then(|| seen.insert(&assignment.name, assignment.block)).flatten() {
                    // As in Qt, a later block such as `font { }` may repeat a member, to no effect.
                    Some(earlier) if assignment.block.is_some_and(|it| Some(it) != earlier) => {
                        return Ok(());
                    }
                    Some(_) => fail!("\"{}\" is set twice", assignment.name),
                    None => {}
                }
                self.assignment(&mut plan, base.class(), assignment)
            })?;
        }
        self.placed(object.position, || plan.measured())
    }

    fn aliases(&self, object: &Object, plan: &mut Plan) -> Result<()> {
        for declaration in &object.declarations {
            let (Declared::Alias { path, .. }, Some(index)) =
                (&declaration.kind, plan.class.index(&declaration.name))
            else {
                continue;
            };
            let (id, path) =
                path.split_once('.').map_or((&**path, None), |(id, path)| (id, Some(path.into())));
            let Some(&id) = self.ids.get(id) else {
                return self.placed(declaration.position, || {
                    fail!("an alias cannot refer to \"{id}\", which is inside another component")
                });
            };
            plan.aliases.push(Alias { index, id, path, position: declaration.position });
        }
        Ok(())
    }

    fn functions(&self, object: &Object, class: &Class) -> Result<()> {
        for declaration in object
            .declarations
            .iter()
            .filter(|declaration| matches!(declaration.kind, Declared::Function(_)))
        {
            let Some(Member::Function(script)) = class.members.get(&declaration.name) else {
                continue;
            };
            script.is_method.set(true);
            if let Some(function) = script.resolve(self.names(Some(class)), expr::lower_function)? {
                _ = script.function.set(function);
            }
        }
        Ok(())
    }

    fn names<'n>(&'n self, own: Option<&'n Class>) -> Names<'n> {
        let root = &self.declared[&(self.root as *const Object)].0;
        let resolved = Default::default();
        Names { engine: self.engine, document: self.document, ids: &self.ids, own, root, resolved }
    }

    /// Splits `Keys.onPressed` into the attached type and the rest.
    fn attached<'n>(&self, name: &'n str) -> Result<(Option<Type>, &'n str)> {
        let (qualifier, rest) = self.document.split(name);
        let Some((type_name, rest)) =
            rest.split_once('.').filter(|_| name.starts_with(char::is_uppercase))
        else {
            return Ok((None, name));
        };
        match self
            .engine
            .find_type(self.document, qualifier, type_name)?
            .map(|named| named.class().attached.clone())
        {
            Some(Some(attached)) => Ok((Some(Type(attached)), rest)),
            Some(None) => fail!("{type_name} has no attached properties"),
            None => Err(self.engine.unknown_type(self.document, type_name)),
        }
    }

    fn assignment(&self, plan: &mut Plan, base: &Class, assignment: &Assignment) -> Result<()> {
        let own = plan.class.clone();
        let (attached, name) = self.attached(&assignment.name)?;
        let class = attached.as_ref().map_or(&own, |attached| &attached.0).clone();
        let found = Self::assigned(&class, base, name);
        let (prefix, last) = name.split_at(name.rfind('.').map_or(0, |dot| dot + 1));
        let signal = handled_signal(last)
            .filter(|_| found.is_none())
            .map(|signal| format!("{prefix}{signal}"));
        let signal_index = signal.as_ref().and_then(|signal| class.signal(signal));
        let goes_through_object = name
            .match_indices('.')
            .filter_map(|(dot, _)| class.find(&name[..dot]))
            .any(|(_, head)| {
                matches!(head.storage, Storage::Alias)
                    || matches!(head.kind(), PropertyType::Object | PropertyType::Var)
            });
        let target = match (found.map(|found| found.0).or(signal_index), &assignment.value) {
            (Some(index), _) => Target::Index(index),
            (None, Assigned::Script(source)) if class.custom_parsed => {
                plan.custom.push((name.into(), self.script(source, None)?));
                return Ok(());
            }
            (None, Assigned::Objects(elements))
                if name.is_empty() && class.inherits(self.engine.builtins().list_model.0.id) =>
            {
                plan.rows.extend(self.rows(elements)?);
                return Ok(());
            }
            _ if goes_through_object => Target::Path(name.into()),
            _ if name.is_empty() => {
                fail!("{} has no default property, so it cannot hold objects", class.name)
            }
            _ => return Err(unknown_property(&class, name)),
        };
        let definition = found.map(|found| &**found.1);
        let operation = match &assignment.value {
            Assigned::Script(source) if signal.is_some() => {
                let parameters = signal_index
                    .and_then(|index| class.definition(index))
                    .map(|signal| signal.parameters.clone());
                let script = Script::new(source, &self.document.path, self.unit);
                script.resolve(self.names(Some(&own)), |_, _| None::<()>)?;
                Operation::Handle(script.as_handler(&parameters.unwrap_or_default()))
            }
            _ => self.operation(assignment, definition, &own)?,
        };
        if let (&Target::Index(index), Some(list), Operation::Objects(_)) =
            (&target, definition, &operation)
            && attached.is_none()
            && self.replaces_list(plan, index, list)
        {
            let operation = Operation::Store(Value::List(Rc::default()));
            let (target, position) = (Target::Index(index), assignment.position);
            plan.steps.push(Step { attached: None, target, position, operation });
        }
        let is_late = match target {
            Target::Index(index) => {
                attached.is_none() && plan.aliases.iter().any(|alias| alias.index == index)
            }
            Target::Path(_) => true,
        };
        let steps = if is_late { &mut plan.late_steps } else { &mut plan.steps };
        steps.push(Step { attached, target, position: assignment.position, operation });
        Ok(())
    }

    /// Whether a list must be emptied now, before the first object that this plan puts in it.
    fn replaces_list(&self, plan: &Plan, index: u16, list: &Definition) -> bool {
        let replaces = match self.document.pragmas().lists {
            ListAssignment::Append => false,
            ListAssignment::Replace => true,
            ListAssignment::ReplaceIfNotDefault => plan.class.default_property != Some(index),
        };
        let fills = |step: &Step| matches!(step.target, Target::Index(other) if other == index);
        let is_stored = matches!(list.storage, Storage::Slot) && list.on_append.is_none();
        replaces && is_stored && list.kind() == PropertyType::List && !plan.steps.iter().any(fills)
    }

    fn operation(
        &self,
        assignment: &Assignment,
        definition: Option<&Definition>,
        own: &Class,
    ) -> Result<Operation> {
        if let Some(definition) = definition {
            let name = &definition.name;
            if definition.kind() == PropertyType::Signal {
                fail!("cannot assign to the signal \"{name}\"");
            }
            let fills_list = definition.kind() == PropertyType::List
                && matches!(assignment.value, Assigned::Objects(_));
            let is_modifier = matches!(assignment.value, Assigned::Modifier(_));
            if definition.readonly && !(assignment.initializes || fills_list || is_modifier) {
                fail!("cannot assign to the read-only property \"{name}\"");
            }
        }
        Ok(match &assignment.value {
            Assigned::Script(source) => {
                let script = self.script(source, Some(own))?;
                let plain = definition.filter(|found| {
                    matches!(found.storage, Storage::Slot)
                        && !matches!(found.kind(), PropertyType::Script)
                });
                // A member of a value type is checked here too, and may name an enumerator.
                let part = definition.filter(|found| {
                    matches!(found.storage, Storage::Part { .. })
                        && found.kind() != PropertyType::Real
                });
                match (script.constant(), plain.or(part)) {
                    (Some(value), Some(plain)) if *value != Value::Undefined => {
                        // An enumerator may be written as its name in quotes.
                        let key = value
                            .as_str()
                            .filter(|_| plain.kind() == PropertyType::Int)
                            .and_then(|key| self.enumerator(own, key));
                        let converted = self.engine.convert(
                            key.map_or_else(|| value.clone(), Value::from),
                            &plain.constraint,
                            Some(&self.document.path),
                        );
                        Operation::Store(converted.map_err(|error| script.locate(error))?)
                    }
                    _ => Operation::Bind(script),
                }
            }
            Assigned::Objects(objects) => Operation::Objects(
                objects.iter().map(|child| self.child(definition, child)).collect::<Result<_>>()?,
            ),
            Assigned::Modifier(object) => {
                let plan = self.plan(object)?;
                if plan.class.on_target.is_none() {
                    fail!("{} cannot be used with \"on\"", object.type_name);
                }
                Operation::Modifier(Box::new(plan))
            }
        })
    }

    /// The keys for `easing.type` and a few others are not those of the object's own type.
    fn enumerator(&self, own: &Class, key: &str) -> Option<i32> {
        let of_type = |name| {
            self.engine.native_type(self.document, None, name)?.enumerators.get(key).copied()
        };
        let foreign = || ["Easing", "Drag", "Font"].into_iter().find_map(of_type);
        own.enumerators.get(key).copied().or_else(foreign).or_else(|| crate::helpers::constant(key))
    }

    fn child(&self, definition: Option<&Definition>, child: &Object) -> Result<Plan> {
        if !self.is_wrapped(definition, child)? {
            return self.plan(child);
        }
        let component = Some(Rc::new(self.engine.compile(self.document, child, None)?));
        Plan {
            class: self.engine.builtins().component.0.clone(),
            position: child.position,
            component,
            ..Plan::default()
        }
        .measured()
    }

    fn rows(&self, elements: &[Object]) -> Result<Vec<Row>> {
        let field = |assignment: &Assignment| match &assignment.value {
            Assigned::Script(source) => {
                Ok((assignment.name.as_str().into(), Field::Script(self.script(source, None)?)))
            }
            Assigned::Objects(inner) if !assignment.name.is_empty() => {
                Ok((assignment.name.as_str().into(), Field::Rows(self.rows(inner)?)))
            }
            _ => fail!("a ListElement holds only named values and lists of ListElement"),
        };
        let row = |element: &Object| {
            self.engine.0.meter.note_compiled_object();
            if !self.is_list_element(element)
                || element.id.is_some()
                || !element.declarations.is_empty()
            {
                fail!("a ListModel holds only ListElement objects, without ids or declarations");
            }
            element.assignments.iter().map(field).collect()
        };
        elements.iter().map(|element| self.placed(element.position, || row(element))).collect()
    }

    fn script(&self, source: &Source, own: Option<&Class>) -> Result<Rc<Script>> {
        let mut script = Script::new(source, &self.document.path, self.unit);
        script.native = script.resolve(self.names(own), expr::lower_binding)?;
        script.has_open_scope = own.is_none();
        Ok(Rc::new(script))
    }
}

fn unknown_property(class: &Class, name: &str) -> Error {
    let properties = class.stored.iter().chain(&class.views);
    let known = properties.flat_map(|property| {
        let mut rest = property.name.chars();
        let handler =
            format!("on{}{}", rest.next().unwrap_or_default().to_uppercase(), rest.as_str());
        match property.kind() {
            PropertyType::Signal => vec![handler.into()],
            _ => vec![property.name.clone(), (handler + "Changed").into()],
        }
    });
    Error::unknown(&format!("{} property", class.name), name, known)
}
