//! The `pragma` lines at the top of a file.

use crate::{Error, Result};
use std::rc::Rc;

/// What a file's pragmas change.
#[derive(Clone, Copy, Default)]
pub(crate) struct Pragmas {
    /// Its delegates get their model's data only through required properties.
    pub is_bound: bool,
    pub ignores_signatures: bool,
    /// A value type in a variable is a copy, not a reference to its property.
    pub copies_values: bool,
    pub lists: ListAssignment,
}

/// What objects that are declared in a list property do to those that the type has put there.
#[derive(Clone, Copy, Default, PartialEq)]
pub(crate) enum ListAssignment {
    #[default]
    Append,
    Replace,
    ReplaceIfNotDefault,
}

/// Each pragma with its values. Those that [`Pragmas`] has nothing for only guide Qt's compilers.
const KNOWN: &[(&str, &[&str])] = &[
    ("Singleton", &[]),
    ("Strict", &[]),
    ("Translator", &[]),
    ("ComponentBehavior", &["Bound", "Unbound"]),
    ("FunctionSignatureBehavior", &["Enforced", "Ignored"]),
    ("ListPropertyAssignBehavior", &["Append", "Replace", "ReplaceIfNotDefault"]),
    ("NativeMethodBehavior", &["AcceptThisObject", "RejectThisObject"]),
    ("ValueTypeBehavior", &["Reference", "Copy", "Addressable", "Inaddressable", "Assertable"]),
];

impl Pragmas {
    pub(super) fn add(&mut self, name: &str, values: &[&str]) -> Result<()> {
        let Some((_, known)) = KNOWN.iter().find(|pragma| pragma.0 == name) else {
            return Err(Error::unknown("pragma", name, KNOWN.iter().map(|it| Rc::from(it.0))));
        };
        for &value in values.iter().filter(|_| !known.is_empty()) {
            match value {
                _ if !known.contains(&value) => {
                    return Err(Error::unknown(name, value, known.iter().map(|&it| Rc::from(it))));
                }
                "Bound" => self.is_bound = true,
                "Ignored" => self.ignores_signatures = true,
                "Copy" => self.copies_values = true,
                "Replace" => self.lists = ListAssignment::Replace,
                "ReplaceIfNotDefault" => self.lists = ListAssignment::ReplaceIfNotDefault,
                _ => {}
            }
        }
        Ok(())
    }
}
