//! The `date` type. A script gets a new `Date` each time that it reads one.

use crate::value::Handle;
use crate::{Engine, StructType, Value, ValueType, ValueTypeBuilder};

/// Milliseconds since 1970 in UTC; `None` for an invalid date.
#[derive(Clone, Copy, Default, PartialEq)]
pub(crate) struct Date(Option<i64>);

impl ValueType for Date {
    const NAME: &'static str = "date";

    fn describe(builder: ValueTypeBuilder<Self>) -> ValueTypeBuilder<Self> {
        builder.readonly_member("#time", |date| date.time())
    }
}

impl Date {
    pub const TYPE: StructType = StructType::of::<Self>();

    pub fn within(value: &Value) -> Option<Self> {
        if let Value::Struct(whole) = value { whole.get().copied() } else { None }
    }

    /// As JavaScript's `getTime`.
    pub fn time(self) -> f64 {
        self.0.map_or(f64::NAN, |time| time as f64)
    }
}

impl Engine {
    /// A `date` from a `Date`, or from text in ISO 8601.
    pub(crate) fn to_date(&self, value: &Value) -> Option<Value> {
        if Date::within(value).is_some() {
            return Some(value.clone());
        }
        let time = self.enter(|it| it.to_rust(&it.prelude("toDate", &[it.to_js(value)?])?));
        let time =
            time.ok()?.as_number().filter(|time| !time.is_nan() || value.as_str().is_none())?;
        Some(Date((!time.is_nan()).then_some(time as i64)).into())
    }

    /// A `date` or a `Date` as a `string` property holds it.
    pub(crate) fn date_text(&self, value: &Value) -> Option<Value> {
        let is_script = matches!(value.handle(), Some(Handle::Script(_)));
        (is_script || Date::within(value).is_some()).then_some(())?;
        let text = self.enter(|it| it.to_rust(&it.prelude("dateText", &[it.to_js(value)?])?));
        text.ok().filter(|text| text.as_str().is_some())
    }
}
