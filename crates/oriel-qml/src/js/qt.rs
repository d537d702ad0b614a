//! The native side of `URL`, and of the smaller members of `Qt`.

use super::Bridge;
use super::functions::Function::{self, Plain};
use super::functions::invalid;
use crate::{Result, Url, Value, qt_object};
use std::rc::Rc;

crate::members! {
    mod language extends qt_object {
        UI_LANGUAGE: Rc<str> = "uiLanguage";
    }
}

pub(super) const FUNCTIONS: &[(&str, Function)] = &[
    ("joinUrl", Plain(|_, values| Ok(Url::new(text(values, 0)?).join(text(values, 1)?).into()))),
    ("resolveInCaller", Plain(resolve_in_caller)),
    ("md5", Plain(|_, values| Ok(format!("{:x}", md5::compute(text(values, 0)?)).into()))),
    ("languageHolder", Plain(language_holder)),
];

fn text(values: &[Value], index: usize) -> Result<&str> {
    values.get(index).and_then(Value::as_str).ok_or_else(invalid)
}

fn resolve_in_caller(bridge: Bridge, values: &[Value]) -> Result<Value> {
    let (text, caller) = (text(values, 0)?, bridge.engine.script_stack().into_iter().next());
    Ok(caller.map_or_else(|| Url::new(text), |it| Url::resolve(&text.into(), &it.file)).into())
}

/// The object that has `Qt.uiLanguage`, so that bindings can depend on it.
fn language_holder(Bridge { engine, .. }: Bridge, values: &[Value]) -> Result<Value> {
    let builder = engine.define("Qt", &engine.qt_object(), language::declare);
    let class = builder.initial(language::UI_LANGUAGE, text(values, 0)?).build();
    engine.create_object(&class, None).map(Value::from)
}
