//! Value types that a program registers: Rust structs that QML copies, as it does a `font`.

use crate::{Engine, Error, PropertyType, Result, Typed, Value, error::fail};
use rustc_hash::FxHashMap;
use std::any::{Any, TypeId};
use std::{cell::RefCell, fmt, marker::PhantomData, rc::Rc};

/// A Rust struct that QML uses as a value, as it does a `font` or a `rect`.
///
/// It can be the type of a [`Property`](crate::Property), and each of its members can have a
/// binding of its own. [`Engine::register_value_type`] lets QML declare properties of it. A
/// JavaScript object converts to it: its members are written, in order, to the default value.
///
/// ```
/// use oriel_qml::{Engine, Typed, ValueType, ValueTypeBuilder};
///
/// #[derive(Clone, Debug, Default, PartialEq)]
/// struct Span {
///     from: f64,
///     to: f64,
/// }
///
/// impl ValueType for Span {
///     const NAME: &'static str = "span";
///
///     fn describe(builder: ValueTypeBuilder<Self>) -> ValueTypeBuilder<Self> {
///         builder
///             .member("from", |span| span.from, |span, from| span.from = from)
///             .member("to", |span| span.to, |span, to| span.to = to)
///             .readonly_member("length", |span| span.to - span.from)
///     }
/// }
///
/// let engine = Engine::new();
/// engine.register_value_type::<Span>();
/// let source = "QtObject { property real end: 5; property span shown; shown.to: end * 2 }";
/// let root = engine.load_source(source, "main.qml")?;
/// assert_eq!(Span::from_value(&engine.get_named(root, "shown")?), Span { from: 0.0, to: 10.0 });
/// # Ok::<(), oriel_qml::Error>(())
/// ```
pub trait ValueType: Clone + Default + PartialEq + 'static {
    /// The type's name in QML. It starts with a small letter.
    const NAME: &'static str;

    /// Lists the members and methods that QML sees. A type must not contain itself.
    fn describe(builder: ValueTypeBuilder<Self>) -> ValueTypeBuilder<Self>;
}

type Read = Box<dyn Fn(&Struct) -> Value>;
type Write = Box<dyn Fn(&Struct, &Value) -> Struct>;
type Method = Box<dyn Fn(&Engine, &Struct, &[Value]) -> Result<Value>>;
type Convert = Box<dyn Fn(&Value) -> Option<Struct>>;

pub(crate) struct StructMember {
    pub name: &'static str,
    pub kind: PropertyType,
    pub read: Read,
    pub write: Option<Write>,
    pub reset: Option<Write>,
}

/// What [`ValueType::describe`] says, with the Rust type erased.
pub(crate) struct Description {
    pub name: &'static str,
    pub initial: Struct,
    pub members: Vec<StructMember>,
    methods: Vec<(&'static str, Method)>,
    convert: Option<Convert>,
    display: Option<Read>,
}

fn description_of<T: ValueType>() -> Rc<Description> {
    // A description does not depend on an engine, and `From<T> for Value` has none.
    thread_local!(static KNOWN: RefCell<FxHashMap<TypeId, Rc<Description>>> = RefCell::default());
    KNOWN.with_borrow(|known| known.get(&TypeId::of::<T>()).cloned()).unwrap_or_else(|| {
        let description = Description {
            name: T::NAME,
            initial: Struct::new(T::default()),
            members: Vec::new(),
            methods: Vec::new(),
            convert: None,
            display: None,
        };
        let description = Rc::new(T::describe(ValueTypeBuilder(description, PhantomData)).0);
        KNOWN.with_borrow_mut(|known| known.insert(TypeId::of::<T>(), description.clone()));
        description
    })
}

/// Collects the members and methods of a [`ValueType`].
#[must_use]
pub struct ValueTypeBuilder<T>(Description, PhantomData<T>);

impl<T> fmt::Debug for ValueTypeBuilder<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("ValueTypeBuilder").field("name", &self.0.name).finish_non_exhaustive()
    }
}

impl<T: ValueType> ValueTypeBuilder<T> {
    fn content(whole: &Struct) -> &T {
        whole.get().expect("a description is used only with values of its own type")
    }

    fn writer(write: impl Fn(&mut T, &Value) + 'static) -> Option<Write> {
        Some(Box::new(move |whole, value| {
            let mut copy = Self::content(whole).clone();
            write(&mut copy, value);
            Struct::new(copy)
        }))
    }

    /// A member that QML reads and writes. Its type may be another value type.
    pub fn member<M: Typed>(
        self,
        name: &'static str,
        read: impl Fn(&T) -> M + 'static,
        write: impl Fn(&mut T, M) + 'static,
    ) -> Self {
        let mut builder = self.readonly_member(name, read);
        if let Some(member) = builder.0.members.last_mut() {
            member.write = Self::writer(move |whole, value| write(whole, M::from_value(value)));
        }
        builder
    }

    /// A member that QML only reads.
    pub fn readonly_member<M: Typed>(
        mut self,
        name: &'static str,
        read: impl Fn(&T) -> M + 'static,
    ) -> Self {
        let read = Box::new(move |whole: &Struct| read(Self::content(whole)).into());
        self.0.members.push(StructMember { name, kind: M::TYPE, read, write: None, reset: None });
        self
    }

    /// Assigning `undefined` to the member `name` calls `reset`.
    ///
    /// # Panics
    /// If no such member has been added.
    pub fn reset(mut self, name: &str, reset: impl Fn(&mut T) + 'static) -> Self {
        let member = self.0.members.iter_mut().find(|member| member.name == name);
        let member = member.unwrap_or_else(|| panic!("{} has no member \"{name}\"", T::NAME));
        member.reset = Self::writer(move |whole, _| reset(whole));
        self
    }

    /// A method for scripts. An error becomes an exception.
    pub fn method(
        mut self,
        name: &'static str,
        method: impl Fn(&Engine, &T, &[Value]) -> Result<Value> + 'static,
    ) -> Self {
        let erased = move |engine: &Engine, whole: &Struct, arguments: &[Value]| {
            method(engine, Self::content(whole), arguments)
        };
        self.0.methods.push((name, Box::new(erased)));
        self
    }

    /// Converts other values, such as strings, when they are assigned. JavaScript arrays and
    /// objects arrive as lists and maps. After `None`, a map still converts member by member.
    pub fn convert_from(mut self, convert: impl Fn(&Value) -> Option<T> + 'static) -> Self {
        self.0.convert = Some(Box::new(move |value| convert(value).map(Struct::new)));
        self
    }

    /// The value as text. The default is the type's name with the members in brackets.
    pub fn display(mut self, display: impl Fn(&T) -> String + 'static) -> Self {
        self.0.display = Some(Box::new(move |whole| display(Self::content(whole)).into()));
        self
    }
}

/// Names one [`ValueType`] in a [`PropertyType`].
#[derive(Clone, Copy)]
pub struct StructType(fn() -> Rc<Description>);

impl StructType {
    pub(crate) const fn of<T: ValueType>() -> Self {
        Self(description_of::<T>)
    }

    pub(crate) fn description(self) -> Rc<Description> {
        self.0()
    }

    /// The type's name in QML.
    pub fn name(self) -> &'static str {
        self.description().name
    }
}

impl PartialEq for StructType {
    fn eq(&self, other: &Self) -> bool {
        Rc::ptr_eq(&self.description(), &other.description())
    }
}
impl Eq for StructType {}

impl fmt::Debug for StructType {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.name())
    }
}

trait AnyValueType: Any {
    fn struct_type(&self) -> StructType;
    fn equals(&self, other: &Struct) -> bool;
}

impl<T: ValueType> AnyValueType for T {
    fn struct_type(&self) -> StructType {
        StructType::of::<T>()
    }

    fn equals(&self, other: &Struct) -> bool {
        other.get() == Some(self)
    }
}

/// The content of [`Value::Struct`]: a value of any [`ValueType`]. It never changes.
#[derive(Clone)]
pub struct Struct(Rc<dyn AnyValueType>);

impl Struct {
    fn new<T: ValueType>(value: T) -> Self {
        Self(Rc::new(value))
    }

    pub(crate) fn description(&self) -> Rc<Description> {
        self.0.struct_type().description()
    }

    /// The Rust value, if it is a `T`.
    #[inline]
    pub fn get<T: ValueType>(&self) -> Option<&T> {
        (&*self.0 as &dyn Any).downcast_ref()
    }

    /// The name of its type in QML.
    pub fn type_name(&self) -> &'static str {
        self.description().name
    }

    /// The value of a member.
    pub fn member(&self, name: &str) -> Option<Value> {
        let description = self.description();
        description.members.iter().find(|it| it.name == name).map(|member| (member.read)(self))
    }

    /// A copy in which one member has another value, converted as in an assignment.
    pub fn with_member(&self, engine: &Engine, name: &str, value: Value) -> Result<Self> {
        let description = self.description();
        let Some(member) = description.members.iter().find(|it| it.name == name) else {
            let known = description.members.iter().map(|it| it.name.into());
            return Err(Error::unknown(&format!("{} member", description.name), name, known));
        };
        match (&member.write, &member.reset) {
            (_, Some(reset)) if value == Value::Undefined => Ok(reset(self, &value)),
            (Some(write), _) if member.kind == PropertyType::Var => {
                Ok(write(self, &engine.to_plain(&value)))
            }
            (Some(write), _) => Ok(write(self, &engine.convert(value, &member.kind.into(), None)?)),
            (None, _) => fail!("cannot assign to the read-only member \"{name}\""),
        }
    }

    /// All members, as a [`Value::Map`].
    pub fn to_map(&self) -> Value {
        Value::map(self.description().members.iter().map(|it| (it.name, (it.read)(self))))
    }

    /// Whether its type has this method.
    pub fn has_method(&self, name: &str) -> bool {
        self.description().methods.iter().any(|method| method.0 == name)
    }

    /// Calls a method.
    pub fn call(&self, engine: &Engine, name: &str, arguments: &[Value]) -> Result<Value> {
        let description = self.description();
        let Some((_, method)) = description.methods.iter().find(|method| method.0 == name) else {
            let known = description.methods.iter().map(|method| method.0.into());
            return Err(Error::unknown(&format!("{} method", description.name), name, known));
        };
        method(engine, self, arguments)
    }
}

impl PartialEq for Struct {
    fn eq(&self, other: &Self) -> bool {
        Rc::ptr_eq(&self.0, &other.0) || self.0.equals(other)
    }
}

impl fmt::Display for Struct {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let description = self.description();
        if let Some(display) = &description.display {
            return write!(f, "{}", display(self));
        }
        let members: Vec<_> =
            description.members.iter().map(|it| (it.read)(self).to_string()).collect();
        write!(f, "{}({})", description.name, members.join(", "))
    }
}

impl fmt::Debug for Struct {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

impl<T: ValueType> From<T> for Value {
    fn from(value: T) -> Self {
        Self::Struct(Struct::new(value))
    }
}

impl Engine {
    /// Lets QML name the type, as in `property span shown`. It needs no import.
    pub fn register_value_type<T: ValueType>(&self) {
        self.0.value_types.borrow_mut().insert(T::NAME, StructType::of::<T>());
    }

    /// The type that a name such as `int`, `rect` or `font` stands for in a declaration.
    pub(crate) fn type_named(&self, name: &str) -> Option<PropertyType> {
        let registered = self.0.value_types.borrow().get(name).copied();
        registered.map(PropertyType::Struct).or_else(|| PropertyType::named(name))
    }

    /// `None` if the value is of a kind that the type does not convert from.
    pub(crate) fn to_struct(&self, value: &Value, to: StructType) -> Result<Option<Value>> {
        if let Some(whole) = self.struct_in(value)
            && whole.0.struct_type() == to
        {
            return Ok(Some(Value::Struct(whole)));
        }
        let description = to.description();
        if let Some(converted) =
            description.convert.as_ref().and_then(|it| it(&self.to_plain(value)))
        {
            return Ok(Some(Value::Struct(converted)));
        }
        let Value::Map(entries) = self.shallow(value) else { return Ok(None) };
        let is_writable =
            |name: &str| description.members.iter().any(|it| it.name == name && it.write.is_some());
        let mut whole = description.initial.clone();
        // As in Qt, names that the type lacks are passed over.
        for (name, value) in entries.iter().filter(|entry| is_writable(&entry.0)) {
            whole = whole.with_member(self, name, value.clone())?;
        }
        Ok(Some(Value::Struct(whole)))
    }

    /// The struct that a value holds, or that it refers to in a property.
    pub(crate) fn struct_in(&self, value: &Value) -> Option<Struct> {
        let whole = match value.handle() {
            Some(crate::value::Handle::Group(head)) => &self.read(*head),
            _ => value,
        };
        if let Value::Struct(whole) = whole { Some(whole.clone()) } else { None }
    }
}
