//! The tests of the QML engine, in one binary.

mod bad_input;
mod deferred;
mod expressions;
mod extension;
mod files;
mod like_qt;
mod models;
mod native;
mod requests;
mod scripts;
mod urls;
mod value_types;

use oriel_qml::{Engine, Limits, Message, ObjectId};
use std::{cell::RefCell, rc::Rc};

/// An engine that keeps what it says.
struct Rig {
    engine: Engine,
    messages: Rc<RefCell<Vec<Message>>>,
}

impl Rig {
    fn new() -> Self {
        Self::with_limits(Limits::default())
    }

    fn with_limits(limits: Limits) -> Self {
        let (engine, messages) =
            (Engine::with_limits(limits), Rc::<RefCell<Vec<Message>>>::default());
        let kept = messages.clone();
        engine.on_message(move |message| kept.borrow_mut().push(message.clone()));
        Self { engine, messages }
    }

    /// `text` starts on line 2.
    fn try_load(&self, text: &str) -> oriel_qml::Result<ObjectId> {
        self.engine.load_source(&format!("import QtQuick\n{text}"), "scene.qml")
    }

    fn load(&self, text: &str) -> ObjectId {
        self.try_load(text).unwrap_or_else(|error| panic!("{error}"))
    }

    fn text(&self, object: ObjectId, name: &str) -> String {
        self.engine.get_named(object, name).unwrap().to_string()
    }

    /// What was said since the last call, with warnings as `line:column: message`.
    fn said(&self) -> Vec<String> {
        let text = |message| match message {
            Message::Console(text) => text,
            Message::Warning(error) => brief(&error),
            other => panic!("{other:?}"),
        };
        self.messages.take().into_iter().map(text).collect()
    }
}

fn brief(error: &oriel_qml::Error) -> String {
    format!("{}:{}: {}", error.line(), error.column(), error.message())
}
