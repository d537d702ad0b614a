//! The types of the `QtQml` module.

mod binding;
mod clock;
mod component;
mod connections;
pub(crate) mod font;
mod list_model;
mod timer;

use crate::{Engine, Signal, Type, TypeBuilder, Value, model};
pub(crate) use clock::Clock;
use std::{rc::Rc, time::Duration};

mod no_base {
    pub const MEMBER_COUNT: u16 = 0;
}

crate::members! {
    /// The members of `QtObject`, which every type extends.
    pub mod qt_object extends no_base {
        OBJECT_NAME: Rc<str> = "objectName";
        /// Emitted just after the object is freed. Scripts cannot name it.
        DESTROYED: Signal = "#destroyed";
    }
}

crate::members! {
    pub(crate) mod component_attached extends qt_object {
        COMPLETED: Signal = "completed";
        DESTRUCTION: Signal = "destruction";
    }
}

pub(crate) struct Builtins {
    pub object: Type,
    pub component: Type,
    pub component_attached: Type,
    pub list_model: Type,
    pub list_element: Type,
    pub row: Type,
}

fn define_locale<'a>(engine: &'a Engine, base: &Type) -> TypeBuilder<'a> {
    use crate::locale::number::*;
    let days = ["Sunday", "Monday", "Tuesday", "Wednesday", "Thursday", "Friday", "Saturday"];
    engine
        .define("Locale", base, |it| it)
        .enumerators(["LongFormat", "ShortFormat", "NarrowFormat"].into_iter().zip(0..))
        .enumerators(days.into_iter().zip(0..))
        .enumerators(
            ["CurrencyIsoCode", "CurrencySymbol", "CurrencyDisplayName"].into_iter().zip(0..),
        )
        .enumerators(["MetricSystem", "ImperialUSSystem", "ImperialUKSystem"].into_iter().zip(0..))
        .enumerators([
            ("ImperialSystem", 1),
            ("DataSizeIecFormat", 0),
            ("DataSizeBase1000", 1),
            ("DataSizeSIQuantifiers", 2),
            ("DataSizeTraditionalFormat", 2),
            ("DataSizeSIFormat", 3),
            ("DefaultNumberOptions", 0),
            ("OmitGroupSeparator", OMIT_GROUP_SEPARATOR),
            ("RejectGroupSeparator", REJECT_GROUP_SEPARATOR),
            ("OmitLeadingZeroInExponent", OMIT_LEADING_ZERO_IN_EXPONENT),
            ("RejectLeadingZeroInExponent", REJECT_LEADING_ZERO_IN_EXPONENT),
            ("IncludeTrailingZeroesAfterDot", INCLUDE_TRAILING_ZEROES),
            ("RejectTrailingZeroesAfterDot", REJECT_TRAILING_ZEROES),
        ])
        .uncreatable()
}

pub(crate) fn register(engine: &Engine, nothing: &Type) -> Builtins {
    let object = engine
        .define("QtObject", nothing, qt_object::declare)
        .method("destroy", |engine, object, arguments| {
            let delay = arguments.first().map(Value::to_number).unwrap_or(0.0);
            engine.destroy_later(object, Duration::from_millis(delay as u64));
            Ok(Value::Undefined)
        })
        .build();
    let component_attached =
        engine.define("Component", &object, component_attached::declare).build();
    let component = component::define(engine, &object).attached(&component_attached).build();
    let item_model = model::object::define(engine, &object).build();
    let list_model = list_model::define(engine, &item_model).build();
    let list_element = list_model::define_element(engine, &object).build();
    let others = [connections::define, binding::define, timer::define, define_locale]
        .map(|define| define(engine, &object).build());
    for (modules, types) in [
        (&["QML", "QtQml", "QtQuick"][..], vec![&object, &component]),
        (&["QtQml", "QtQuick", "QtQml.Models"], vec![&list_model, &list_element]),
        (&["QtQml", "QtQuick"], others.iter().collect()),
    ] {
        modules
            .iter()
            .for_each(|module| types.iter().for_each(|exported| engine.export(module, exported)));
    }
    let row = model::row::define(engine, &object).build();
    Builtins { object, component, component_attached, list_model, list_element, row }
}
