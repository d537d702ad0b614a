//! Modules, and what an `import` statement brings into a document.

use super::folder::Folder;
use super::{Document, Provider};
use crate::resources::url::document_name;
use crate::{Engine, Error, Result, Type, Url, class::Class, error::fail, syntax::Import};
use rustc_hash::FxHashMap;
use std::{collections::BTreeSet, path::Path, rc::Rc};

/// Where Qt keeps the modules that are built into a program. They are searched first.
const EMBEDDED_IMPORT_PATHS: [&str; 2] = ["qrc:/qt/qml/", "qrc:/qt-project.org/imports/"];

/// The part of a module that is written in Rust.
#[derive(Default)]
pub(super) struct Module {
    pub types: FxHashMap<Rc<str>, Rc<Class>>,
    /// What has yet to run before the module's first use.
    set_up: Vec<SetUp>,
}

type SetUp = Box<dyn FnOnce(&Engine)>;

impl Engine {
    /// Adds a type to a module, which is made if it is new.
    pub fn export(&self, module: &str, exported: &Type) {
        let modules = &mut self.0.library.borrow_mut().modules;
        let types = &mut modules.entry(module.into()).or_default().types;
        types.insert(exported.0.name.clone(), exported.0.clone());
    }

    /// Adds a module that costs nothing until it is first imported. Then `set_up` runs, once, to
    /// [register](crate::TypeBuilder::register) its types and to [embed](Self::embed) its files.
    ///
    /// A module has both its native types and those that its `qmldir` file lists.
    ///
    /// ```
    /// use oriel_qml::Engine;
    ///
    /// let engine = Engine::new();
    /// engine.add_module("Shop", |engine| {
    ///     engine.define("Shelf", &engine.qt_object(), |it| it).register("Shop");
    ///     engine.embed("/qt/qml/Shop", &[
    ///         ("qmldir", b"module Shop\nBakery 1.0 Bakery.qml"),
    ///         ("Bakery.qml", b"Shelf { objectName: 'bread' }"),
    ///     ]);
    /// });
    /// let root = engine.load_source("import Shop\nBakery {}", "main.qml")?;
    /// assert_eq!(engine.get_named(root, "objectName")?, "bread".into());
    /// # Ok::<(), oriel_qml::Error>(())
    /// ```
    pub fn add_module(&self, name: &str, set_up: impl FnOnce(&Engine) + 'static) {
        let modules = &mut self.0.library.borrow_mut().modules;
        modules.entry(name.into()).or_default().set_up.push(Box::new(set_up));
    }

    /// Sets a module up now, as its first import would. A module calls this for those whose types
    /// its own types extend. Returns whether Rust has added such a module.
    pub fn set_up_module(&self, name: &str) -> bool {
        let mut library = self.0.library.borrow_mut();
        let Some(module) = library.modules.get_mut(name) else { return false };
        let waiting = std::mem::take(&mut module.set_up);
        drop(library);
        waiting.into_iter().for_each(|set_up| self.untracked(|| set_up(self)));
        true
    }

    pub(super) fn set_up_all_modules(&self) {
        let names: BTreeSet<_> = self.0.library.borrow().modules.keys().cloned().collect();
        names.iter().for_each(|name| _ = self.set_up_module(name));
    }

    /// The native types that QML can create, in order. This sets every module up.
    #[doc(hidden)]
    pub fn creatable_type_names(&self) -> BTreeSet<Rc<str>> {
        self.set_up_all_modules();
        let library = self.0.library.borrow();
        let classes = library.modules.values().flat_map(|module| module.types.values());
        classes.filter(|class| !class.uncreatable).map(|class| class.name.clone()).collect()
    }

    /// Makes `import A.B` also look for the folder `A/B`, with a `qmldir` file, under `path`. That
    /// may be a URL, such as `qrc:/imports`.
    pub fn add_import_path(&self, path: impl AsRef<Path>) {
        let folder = Url::of_document(&document_name(path.as_ref())).as_folder();
        self.0.library.borrow_mut().import_paths.push(folder);
    }

    pub(crate) fn forget_folders(&self) {
        self.0.library.borrow_mut().folders.clear();
    }

    /// `url` ends in a slash.
    fn folder(&self, url: &Url) -> Result<Rc<Folder>> {
        let name = url.document_name();
        if let Some(folder) = self.0.library.borrow().folders.get(&name) {
            return Ok(folder.clone());
        }
        let qmldir = self.read_source_if_present(&url.join("qmldir"))?;
        let file_names = if self.is_remote(url) { Vec::new() } else { self.resources().list(url) };
        let folder = Rc::new(Folder::new(url, &file_names, qmldir.as_deref()));
        self.0.library.borrow_mut().folders.insert(name, folder.clone());
        Ok(folder)
    }

    fn module_folder(&self, name: &str) -> Result<Option<Rc<Folder>>> {
        let added = self.0.library.borrow().import_paths.clone();
        let below = name.replace('.', "/") + "/";
        for path in EMBEDDED_IMPORT_PATHS.map(Url::new).into_iter().chain(added) {
            let url = Url::new(&[path.as_str(), &below].concat());
            if self.is_remote(&url) || self.resources().exists(&url.join("qmldir")) {
                let folder = self.folder(&url)?;
                if folder.has_qmldir {
                    return Ok(Some(folder));
                }
            }
        }
        Ok(None)
    }

    /// Gives a document the folder that it is in. What that folder's `qmldir` names but cannot be
    /// found is no error, because the document may not need it.
    pub(super) fn import_own_folder(&self, document: &mut Document) -> Result<()> {
        let folder = self.folder(&Url::of_document(&document.path).join("."))?;
        let mut seen = Vec::from_iter(folder.module.clone());
        for name in &folder.imports {
            _ = self.import_module(document, name, None, &mut seen);
        }
        if document.path.extension().is_none_or(|extension| extension != "js") {
            _ = self.import_scripts(document, &folder, None);
        }
        document.providers.push((None, Provider::Folder(folder.clone())));
        if let Some(module) = folder.module.clone().filter(|module| self.set_up_module(module)) {
            document.providers.push((None, Provider::Module(module)));
        }
        Ok(())
    }

    pub(super) fn import(&self, document: &mut Document, import: &Import) -> Result<()> {
        self.0.stack.check()?;
        let (name, qualifier) = (import.name.as_str(), import.qualifier.as_ref());
        if qualifier.is_some_and(|qualifier| !qualifier.starts_with(char::is_uppercase)) {
            fail!("an import's qualifier must start with a capital letter");
        }
        if !import.is_path {
            return self.import_module(document, name, qualifier, &mut Vec::new());
        }
        let url = Url::resolve(&name.into(), &document.path);
        if url.as_str().is_empty() || !self.resources().has_scheme_of(&url) {
            fail!("cannot import \"{name}\": only local files can be imported");
        }
        let is_missing = !self.is_remote(&url) && !self.resources().exists(&url);
        if (url.path().ends_with(".js") || url.path().ends_with(".mjs")) && !is_missing {
            let Some(qualifier) = qualifier else {
                fail!("a script needs a qualifier: import \"{name}\" as Name")
            };
            document.scripts.push((qualifier.clone(), self.script_file(&url.document_name())?));
            return Ok(());
        }
        if is_missing && !self.resources().exists(&url.as_folder().join("qmldir")) {
            self.note_read(&url);
            fail!("cannot import \"{name}\": there is no such file or folder");
        }
        let folder = self.folder(&url.as_folder())?;
        if self.is_remote(&url) && !folder.has_qmldir {
            fail!("cannot import \"{name}\": a remote folder needs a qmldir file");
        }
        let mut seen = Vec::new();
        for name in &folder.imports {
            _ = self.import_module(document, name, qualifier, &mut seen);
        }
        self.import_scripts(document, &folder, qualifier)?;
        document.providers.push((qualifier.cloned(), Provider::Folder(folder)));
        Ok(())
    }

    /// `seen` ends a ring of modules that import each other.
    fn import_module(
        &self,
        document: &mut Document,
        name: &str,
        qualifier: Option<&Rc<str>>,
        seen: &mut Vec<Rc<str>>,
    ) -> Result<()> {
        self.0.stack.check()?;
        if seen.iter().any(|other| **other == *name) {
            return Ok(());
        }
        seen.push(name.into());
        let is_native = self.set_up_module(name);
        match self.module_folder(name)? {
            Some(folder) => {
                // A missing module shows as an unknown type, and only if the document needs it.
                for inner in &folder.imports {
                    _ = self.import_module(document, inner, qualifier, seen);
                }
                self.import_scripts(document, &folder, qualifier)?;
                document.providers.push((qualifier.cloned(), Provider::ModuleFolder(folder)));
            }
            None if is_native => {}
            None => {
                let paths = self.0.library.borrow().import_paths.clone();
                let qmldir = name.replace('.', "/") + "/qmldir";
                paths.iter().for_each(|path| self.note_read(&path.join(&qmldir)));
                return Err(Error::unknown(
                    "module",
                    name,
                    self.0.library.borrow().modules.keys().cloned(),
                ));
            }
        }
        if is_native {
            document.providers.push((qualifier.cloned(), Provider::Module(name.into())));
        }
        Ok(())
    }

    fn import_scripts(
        &self,
        document: &mut Document,
        folder: &Folder,
        qualifier: Option<&Rc<str>>,
    ) -> Result<()> {
        for (name, entry) in &folder.scripts {
            // A script may import the module that lists it.
            if !self.is_reading_script(&entry.file) {
                let name = qualifier.map_or(name.clone(), |it| format!("{it}.{name}").into());
                document.scripts.push((name, self.script_file(&entry.file)?));
            }
        }
        Ok(())
    }
}
