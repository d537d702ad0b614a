//! Imported script files: QML's `.js` files, and ECMAScript modules.

use super::Bridge;
use super::quickjs::{CodeKind, JsResult};
use crate::compile::ScriptModule;
use crate::create::Site;
use crate::syntax::Form;
use crate::{Engine, Error, Result, Url, Value, arena::Key, binding::Scope, source};
use rustc_hash::FxHashMap;
use std::rc::Rc;

/// An importing component's instances of the scripts that are not libraries.
#[derive(Default)]
struct Instances(FxHashMap<u32, Value>);

impl Bridge<'_> {
    /// The URL of the module that `importer` calls `name`.
    pub(super) fn module_name(self, importer: &str, name: &str) -> Rc<str> {
        let importer = self.place_in_source(importer, Default::default()).unwrap_or_default().0;
        Url::resolve(&name.into(), &importer).0
    }

    pub(super) fn module_text(self, url: &str) -> JsResult<String> {
        if !url.ends_with(".mjs") && !url.ends_with(".js") {
            return Err(
                self.throw(Error::new(format!("cannot import \"{url}\": it is not a script")))
            );
        }
        self.rethrow(self.engine.read_source(&Url::new(url))).map(|text| source::normalize(&text))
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
