//! The constants that name the members of native types, and the macro that declares them.

use crate::{ObjectId, PropertyRef};
use std::marker::PhantomData;
use std::sync::atomic::{AtomicU16, Ordering};
use std::sync::{Mutex, PoisonError};

/// A constant handle to a property or signal of a native type, made by [`members!`](crate::members).
///
/// It is valid on objects of that type and its subtypes. [`Engine::has`](crate::Engine::has) says
/// whether an object is one of them. On any other object it gives a warning: a read then gives the
/// Rust type's default, and a write does nothing.
pub struct Property<T> {
    pub(crate) index: u16,
    // A constant may not refer to a static that changes, but it may name a function that does.
    table: fn() -> &'static MemberTable,
    kind: PhantomData<fn() -> T>,
}

impl<T> Clone for Property<T> {
    fn clone(&self) -> Self {
        *self
    }
}
impl<T> Copy for Property<T> {}

impl<T> std::fmt::Debug for Property<T> {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.write_str(&(self.table)().describe(self.index))
    }
}

impl<T> Property<T> {
    #[doc(hidden)]
    pub const fn in_table(table: fn() -> &'static MemberTable, index: u16) -> Self {
        Self { index, table, kind: PhantomData }
    }

    /// The number of the table that declared this member.
    #[inline(always)]
    pub(crate) fn table(self) -> u16 {
        (self.table)().number()
    }

    /// This property of one object.
    #[inline(always)]
    pub fn of(self, object: ObjectId) -> PropertyRef {
        PropertyRef { object, index: self.index, table: self.table() }
    }

    /// Its bit in the masks of `Engine::take_changes`. Members from the 128th on share the last.
    #[doc(hidden)]
    pub const fn bit(self) -> u128 {
        change_bit(self.index)
    }
}

#[inline]
pub(crate) const fn change_bit(index: u16) -> u128 {
    1 << if index < 127 { index } else { 127 }
}

/// What one use of [`members!`](crate::members) declares.
#[derive(Debug)]
pub struct MemberTable {
    module: &'static str,
    first: u16,
    names: &'static [&'static str],
    /// One more than its place in [`TABLES`]; 0 until it is first used.
    number: AtomicU16,
}

/// Every table that the process has used, so that two bytes can stand for one.
static TABLES: Mutex<Vec<&'static MemberTable>> = Mutex::new(Vec::new());

impl MemberTable {
    /// The table of the module `module`, whose first member has the index `first`.
    pub const fn new(module: &'static str, first: u16, names: &'static [&'static str]) -> Self {
        Self { module, first, names, number: AtomicU16::new(0) }
    }

    #[inline(always)]
    fn number(&'static self) -> u16 {
        match self.number.load(Ordering::Relaxed) {
            0 => self.take_number(),
            number => number,
        }
    }

    #[cold]
    fn take_number(&'static self) -> u16 {
        let mut tables = TABLES.lock().unwrap_or_else(PoisonError::into_inner);
        if self.number.load(Ordering::Relaxed) == 0 {
            tables.push(self);
            let number = u16::try_from(tables.len()).expect("at most 65535 tables of members");
            self.number.store(number, Ordering::Relaxed);
        }
        self.number.load(Ordering::Relaxed)
    }

    fn describe(&self, index: u16) -> String {
        let name = self.names.get(usize::from(index - self.first)).unwrap_or(&"");
        format!("\"{name}\" of {}", self.module)
    }
}

/// What a message calls a member of the table with this number.
pub(crate) fn describe(table: u16, index: u16) -> String {
    TABLES.lock().unwrap_or_else(PoisonError::into_inner)[usize::from(table) - 1].describe(index)
}

/// Declares the properties and signals of a native type as a module of [`Property`] constants.
///
/// Each line is `CONSTANT: RustType = "qmlName" => default;`, and the default may be left out. A
/// dotted name makes a group. [`Typed`](crate::Typed) lists the Rust types. A [`Signal`](crate::Signal)'s name
/// lists its parameters, and begins with `#signal ` if a property has the same name. Scripts cannot
/// use other names with `#`.
///
/// `extends` names the module of the base type, as it is seen from where the macro is used, which
/// must be outside any function. The module's `declare` function is for [`Engine::define`](crate::Engine::define). See the
/// [crate's guide](crate#writing-a-native-type).
#[macro_export]
macro_rules! members {
    ($(#[$meta:meta])* $visibility:vis mod $module:ident extends $($base:ident)::+ {
        $($(#[$member_meta:meta])* $constant:ident: $type:ty = $name:literal $(=> $default:expr)?;)*
    }) => {
        $(#[$meta])*
        #[allow(dead_code, unused_imports)]
        $visibility mod $module {
            use super::*;
            #[allow(non_camel_case_types, clippy::upper_case_acronyms)]
            enum MemberIndex { $($constant,)* __End }
            $(
                #[doc = concat!("`", $name, "`.")]
                $(#[$member_meta])*
                pub const $constant: $crate::Property<$type> = $crate::Property::in_table(member_table, FIRST_MEMBER + MemberIndex::$constant as u16);
            )*
            const FIRST_MEMBER: u16 = $($base)::+::MEMBER_COUNT;
            #[inline(always)]
            fn member_table() -> &'static $crate::MemberTable {
                static TABLE: $crate::MemberTable = $crate::MemberTable::new(module_path!(), FIRST_MEMBER, &[$($name),*]);
                &TABLE
            }
            /// How many members the type has, with those that it inherits.
            #[doc(hidden)]
            pub const MEMBER_COUNT: u16 = FIRST_MEMBER + MemberIndex::__End as u16;
            /// Adds these members to a type.
            pub fn declare(builder: $crate::TypeBuilder<'_>) -> $crate::TypeBuilder<'_> {
                builder$(.member($constant, $name)$(.initial($constant, $default))?)*
            }
        }
    };
}
