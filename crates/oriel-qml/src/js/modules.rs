//! Imported script files: QML's `.js` files, and ECMAScript modules.

use super::Bridge;
use super::quickjs::{CodeKind, Js, JsResult};
use crate::compile::{Script, ScriptModule};
use crate::create::Site;
use crate::error::Position;
use crate::syntax::{Form, Source};
use crate::{Engine, Error, Result, Url, Value, arena::Key, binding::Scope, source};
use rustc_hash::FxHashMap;
use std::rc::Rc;

/// An importing component's instances of the scripts that are not libraries.
#[derive(Default)]
struct Instances(FxHashMap<u32, Value>);

impl<'a> Bridge<'a> {
    pub(super) fn include(self, scope: Scope, name: &Rc<str>) -> JsResult<Js<'a>> {
        let includer = self.engine.script_stack().into_iter().next().map(|frame| frame.file);
        let url = Url::resolve(name, &includer.unwrap_or_default());
        let text = match self.script_text(&url) {
            Ok(text) => text,
            Err(error) => return self.js.string(&format!("Error opening source file {error}")),
        };
        // As in Qt, the `.pragma` and `.import` lines of an included file have no effect.
        let is_directive =
            |line: &str| [".pragma ", ".import "].iter().any(|it| line.starts_with(it));
        let lines =
            text.lines().flat_map(|it| [if is_directive(it.trim_start()) { "" } else { it }, "\n"]);
        let source = Source {
            text: String::from_iter(lines).into(),
            position: Position::FIRST,
            form: Form::Module,
        };
        self.run_compiled(&Script::new(&source, &url.document_name().into(), 0), scope, &[])
    }

    /// Only script files are read, so that no error message shows the text of another file.
    fn script_text(self, url: &Url) -> Result<String> {
        if !url.path().ends_with(".mjs") && !url.path().ends_with(".js") {
            return Err(Error::new(format!(
                "cannot import \"{}\": it is not a script",
                url.as_str()
            )));
        }
        self.engine.read_source(url).map(|text| source::normalize(&text))
    }

    /// The URL of the module that `importer` calls `name`.
    pub(super) fn module_name(self, importer: &str, name: &str) -> Rc<str> {
        let importer = self.place_in_source(importer, Default::default()).unwrap_or_default().0;
        Url::resolve(&name.into(), &importer).0
    }

    pub(super) fn module_text(self, url: &str) -> JsResult<String> {
        self.rethrow(self.script_text(&Url::new(url)))
    }
}

impl Engine {
    /// The object that a script's import stands for. A library has one; otherwise each instance of
    /// the importing file has its own, which sees that instance's names.
    pub(crate) fn script_module(&self, module: &ScriptModule, mut context: Key) -> Result<Value> {
        let same_file = |inner, outer| {
            self.document(inner).zip(self.document(outer)).is_some_and(|(a, b)| Rc::ptr_eq(&a, &b))
        };
        while let Some(parent) = self
            .context(context, |context| context.parent)
            .filter(|&parent| !module.is_library && same_file(context, parent))
        {
            context = parent;
        }
        let owner = self.context(context, |context| context.root).filter(|_| !module.is_library);
        let instances = owner.map(|owner| self.state::<Instances>(owner));
        let id = module.unit.id;
        let known = match &instances {
            Some(instances) => instances.borrow().0.get(&id).cloned(),
            None => self.0.library.borrow().shared_scripts.get(&id).cloned(),
        };
        if let Some(known) = known {
            return Ok(known);
        }
        let site = Site { context: owner.map_or(Key::NONE, |_| context), owner, row: None };
        let exports = self.untracked(|| self.run_module(module, site))?;
        match instances {
            Some(instances) => instances.borrow_mut().0.insert(id, exports.clone()),
            None => self.0.library.borrow_mut().shared_scripts.insert(id, exports.clone()),
        };
        Ok(exports)
    }

    fn run_module(
        &self,
        ScriptModule { script, unit, .. }: &ScriptModule,
        site: Site,
    ) -> Result<Value> {
        if script.source.form == Form::EcmaScriptModule {
            // Through an import, so that QuickJS runs the module once for all who import it.
            let text =
                format!("export * as all from {:?}", Url::of_document(&script.file).as_str());
            return self.enter(|bridge| {
                let importer = bridge.js.evaluate(&text, "<import>", 1, CodeKind::Module)?;
                Ok(bridge.hold(importer.run_module()?.get_named("all")?))
            });
        }
        let object = self.instantiate(unit, site, &mut |_| Ok(()))?;
        let context = self.inspect(object, |object| object.context).unwrap_or(Key::NONE);
        self.enter(|it| Ok(it.hold(it.run_compiled(script, Scope { context, object }, &[])?)))
    }
}
