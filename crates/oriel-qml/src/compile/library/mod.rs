//! Documents and their caches, and finding the type that a name stands for.

mod folder;
mod imports;
mod sources;

use self::{folder::Folder, imports::Module, sources::Sources};
use super::{Plan, Script, Unit};
use crate::class::{Class, Named};
use crate::resources::url::document_name;
use crate::syntax::{self, Form, Source};
use crate::{
    Engine, Error, ObjectId, Result, Url, Value,
    error::{Position, fail},
    source,
};
use rustc_hash::FxHashMap;
use std::path::{Path, PathBuf};
use std::rc::Rc;

#[derive(Default)]
pub(crate) struct Library {
    modules: FxHashMap<Rc<str>, Module>,
    import_paths: Vec<Url>,
    sources: Sources,
    folders: FxHashMap<PathBuf, Rc<Folder>>,
    documents: FxHashMap<PathBuf, Rc<Document>>,
    /// `None` while it is being compiled.
    units: FxHashMap<UnitKey, Option<Rc<Unit>>>,
    /// `None` while its imports are being read.
    scripts: FxHashMap<PathBuf, Option<Rc<ScriptModule>>>,
    /// What marks the classes of a type written in QML, by its file and name.
    type_ids: FxHashMap<(PathBuf, Rc<str>), u32>,
    pub singletons: FxHashMap<u32, ObjectId>,
    pub shared_scripts: FxHashMap<u32, Value>,
}

/// A document, and the name of an inline component in it.
type UnitKey = (u32, Option<Rc<str>>);

enum Provider {
    Module(Rc<str>),
    /// The folder of a module, whose `qmldir` file lists its types.
    ModuleFolder(Rc<Folder>),
    /// The document's own folder, or one that it imports by path. All its files are types.
    Folder(Rc<Folder>),
}

/// A parsed file with its imports.
pub(crate) struct Document {
    id: u32,
    pub path: Rc<Path>,
    file: syntax::File,
    /// With their qualifiers. Later ones hide earlier ones.
    providers: Vec<(Option<Rc<str>>, Provider)>,
    /// By name. A script of a module that was imported `as Q` is named `Q.Name`.
    pub scripts: Vec<(Rc<str>, Rc<ScriptModule>)>,
}

/// An imported `.js` file.
pub(crate) struct ScriptModule {
    /// Has no objects; it carries the file's own imports.
    pub unit: Rc<Unit>,
    pub script: Script,
    pub is_library: bool,
}

impl Document {
    #[inline]
    pub fn pragmas(&self) -> syntax::Pragmas {
        self.file.pragmas
    }

    pub fn has_qualifier(&self, name: &str) -> bool {
        self.providers.iter().any(|provider| provider.0.as_deref() == Some(name))
    }

    fn providers(&self, qualifier: Option<&str>) -> impl Iterator<Item = &Provider> {
        self.providers
            .iter()
            .rev()
            .filter(move |provider| provider.0.as_deref() == qualifier)
            .map(|provider| &provider.1)
    }

    fn inline(&self, name: &str) -> Option<&Rc<syntax::Object>> {
        self.file.inline_components.iter().find(|inline| &*inline.0 == name).map(|inline| &inline.1)
    }

    /// Splits an import's qualifier off a dotted name.
    pub fn split<'a>(&self, name: &'a str) -> (Option<&'a str>, &'a str) {
        name.split_once('.')
            .filter(|split| self.has_qualifier(split.0))
            .map_or((None, name), |(qualifier, rest)| (Some(qualifier), rest))
    }
}

impl Engine {
    /// Forgets all files, so that the next load reads them again. Existing objects go on working.
    pub fn clear_file_cache(&self) {
        let mut library = self.0.library.borrow_mut();
        library.sources = Sources::default();
        library.folders.clear();
        library.documents.clear();
        library.units.clear();
        library.scripts.clear();
    }

    fn link(&self, path: &Path, mut file: syntax::File) -> Result<Rc<Document>> {
        let imports = std::mem::take(&mut file.imports);
        let providers = vec![(None, Provider::Module("QML".into()))];
        let mut document = Document {
            id: self.next_id(),
            path: path.into(),
            file,
            providers,
            scripts: Vec::new(),
        };
        self.import_own_folder(&mut document)?;
        for import in &imports {
            self.import(&mut document, import).map_err(|error| error.at(path, import.position))?;
        }
        if self.is_missing_sources() {
            fail!("an import is still being fetched");
        }
        Ok(Rc::new(document))
    }

    fn parse(&self, text: &str, path: &Path) -> Result<Rc<Document>> {
        let _entry = self.0.stack.enter();
        self.link(
            path,
            syntax::parse(&source::normalize(text), path, self.0.limits.nesting, &self.0.stack)?,
        )
    }

    fn is_reading_script(&self, path: &Path) -> bool {
        matches!(self.0.library.borrow().scripts.get(path), Some(None))
    }

    fn script_file(&self, path: &Path) -> Result<Rc<ScriptModule>> {
        match self.0.library.borrow().scripts.get(path) {
            Some(Some(module)) => return Ok(module.clone()),
            Some(None) => fail!("{} imports itself", path.display()),
            None => {}
        }
        self.0.library.borrow_mut().scripts.insert(path.into(), None);
        let module = self.read_script(path).map(Rc::new);
        let scripts = &mut self.0.library.borrow_mut().scripts;
        scripts.remove(path);
        scripts.extend(module.iter().map(|module| (path.into(), Some(module.clone()))));
        module
    }

    fn read_script(&self, path: &Path) -> Result<ScriptModule> {
        // The `.import` lines go to the QML parser and the others to JavaScript, each in its place.
        let (mut header, mut body, mut is_library) = (String::new(), String::new(), false);
        for line in source::normalize(&self.read_source(&Url::of_document(path))?).lines() {
            let directive = line.trim_start().strip_prefix('.').unwrap_or_default();
            let word = directive.split_once(char::is_whitespace).map(|split| split.0);
            let (is_import, is_pragma) = (word == Some("import"), word == Some("pragma"));
            is_library |= is_pragma && line.contains("library");
            header.extend([" ", if is_import { directive } else { "" }, "\n"]);
            body.extend([if is_import || is_pragma { "" } else { line }, "\n"]);
        }
        let document = self.parse(&(header + "QtObject {}"), path)?;
        let is_module = path.extension().is_some_and(|extension| extension == "mjs");
        is_library |= is_module;
        let source = Source {
            text: body.into(),
            position: Position { line: 1, column: 1 },
            form: if is_module { Form::EcmaScriptModule } else { Form::Module },
        };
        let script = Script::new(&source, &document.path, self.next_id());
        self.prepare(&script)?;
        let root = Plan { class: self.qt_object().0, ..Plan::default() };
        let unit = Rc::new(Unit {
            id: script.unit,
            document,
            ids: FxHashMap::default(),
            root,
            is_singleton: false,
        });
        Ok(ScriptModule { unit, script, is_library })
    }

    fn document_at(&self, path: &Path) -> Result<Rc<Document>> {
        if let Some(document) = self.0.library.borrow().documents.get(path) {
            return Ok(document.clone());
        }
        let document = self.parse(&self.read_source(&Url::of_document(path))?, path)?;
        self.0.library.borrow_mut().documents.insert(path.into(), document.clone());
        Ok(document)
    }

    pub(crate) fn unit_from_file(&self, path: &Path) -> Result<Rc<Unit>> {
        self.unit(&self.document_at(&document_name(path))?, None)
    }

    /// Only `.qml` files are compiled, so that no error message shows the text of another file.
    pub(crate) fn unit_from_url(&self, url: &Url) -> Result<Rc<Unit>> {
        if !url.path().ends_with(".qml") || !self.resources().has_scheme_of(url) {
            fail!("\"{:.200}\" is not a local .qml file", url.as_str());
        }
        self.unit(&self.document_at(&url.document_name())?, None)
    }

    pub(crate) fn unit_from_text(&self, text: &str, path: &Path) -> Result<Rc<Unit>> {
        let document = self.parse(text, &document_name(path))?;
        let unit = self.unit(&document, None);
        self.0.library.borrow_mut().units.remove(&(document.id, None));
        unit
    }

    fn unit(&self, document: &Rc<Document>, inline: Option<&str>) -> Result<Rc<Unit>> {
        let key = (document.id, inline.map(Rc::from));
        let file_name = document.path.file_stem().unwrap_or_default().to_string_lossy();
        let name = inline.unwrap_or(&file_name);
        let root = match inline.map(|name| document.inline(name)) {
            None => &document.file.root,
            Some(Some(root)) => root,
            Some(None) => {
                return Err(Error::unknown(
                    "inline component",
                    name,
                    document.file.inline_components.iter().map(|inline| inline.0.clone()),
                ));
            }
        };
        match self.0.library.borrow().units.get(&key) {
            Some(Some(unit)) => return Ok(unit.clone()),
            Some(None) => fail!("{name} is instantiated recursively"),
            None => {}
        }
        self.0.library.borrow_mut().units.insert(key.clone(), None);
        let is_singleton = inline.is_none() && document.file.is_singleton;
        let unit = self
            .compile(document, root, Some(name))
            .map(|unit| Rc::new(Unit { is_singleton, ..unit }));
        let units = &mut self.0.library.borrow_mut().units;
        units.remove(&key);
        units.extend(unit.iter().map(|unit| (key.clone(), Some(unit.clone()))));
        unit
    }

    /// The native class or the file that the imports give for a name.
    fn provided(
        &self,
        document: &Document,
        qualifier: Option<&str>,
        name: &str,
    ) -> Option<Result<Rc<Class>, PathBuf>> {
        let mut unlisted = None;
        let found = document.providers(qualifier).find_map(|provider| match provider {
            Provider::Module(module) => {
                self.0.library.borrow().modules.get(module)?.types.get(name).cloned().map(Ok)
            }
            Provider::Folder(folder) => Some(Err(folder.types.get(name)?.file.clone())),
            Provider::ModuleFolder(folder) => {
                let entry = folder.types.get(name)?;
                unlisted = unlisted.or(Some(entry).filter(|entry| entry.is_unlisted));
                (!entry.is_unlisted).then(|| Err(entry.file.clone()))
            }
        });
        found.or_else(|| Some(Err(unlisted?.file.clone())))
    }

    /// The type of this name if it is native. Unlike `find_type`, it never compiles anything.
    pub(crate) fn native_type(
        &self,
        document: &Document,
        qualifier: Option<&str>,
        name: &str,
    ) -> Option<Rc<Class>> {
        if !name.starts_with(char::is_uppercase)
            || qualifier.is_none() && document.inline(name).is_some()
        {
            return None;
        }
        self.provided(document, qualifier, name)?.ok()
    }

    pub(super) fn type_id(&self, file: &Path, name: &str) -> u32 {
        let ids = &mut self.0.library.borrow_mut().type_ids;
        *ids.entry((file.into(), name.into())).or_insert_with(|| self.next_id())
    }

    /// A class that stands for a type written in QML in checks, without compiling that type.
    pub(super) fn stand_in_for(&self, document: &Document, name: &str) -> Option<Rc<Class>> {
        let (qualifier, name) = document.split(name);
        let id = if qualifier.is_none() && document.inline(name).is_some() {
            self.type_id(&document.path, name)
        } else {
            let (outer, inline) =
                name.split_once('.').map_or((name, None), |it| (it.0, Some(it.1)));
            let file = self.provided(document, qualifier, outer)?.err()?;
            self.type_id(&file, inline.unwrap_or(&file.file_stem()?.to_string_lossy()))
        };
        Some(Rc::new(Class { id, name: name.into(), ..Class::default() }))
    }

    pub(super) fn type_exists(&self, document: &Document, name: &str) -> bool {
        let (qualifier, name) = document.split(name);
        let name = name.split('.').next().unwrap_or(name);
        document.inline(name).is_some() || self.provided(document, qualifier, name).is_some()
    }

    pub(crate) fn find_type(
        &self,
        document: &Rc<Document>,
        qualifier: Option<&str>,
        name: &str,
    ) -> Result<Option<Named>> {
        if qualifier.is_none() && document.inline(name).is_some() {
            return Ok(Some(Named::Composite(self.unit(document, Some(name))?)));
        }
        let (name, inline) =
            name.split_once('.').map_or((name, None), |(file, inline)| (file, Some(inline)));
        Ok(match self.provided(document, qualifier, name) {
            Some(Ok(class)) if inline.is_none() => Some(Named::Native(class)),
            Some(Err(path)) => {
                Some(Named::Composite(self.unit(&self.document_at(&path)?, inline)?))
            }
            _ => None,
        })
    }

    pub(super) fn unknown_type(&self, document: &Document, name: &str) -> Error {
        let (qualifier, name) = document.split(name);
        self.set_up_all_modules();
        // A program that reloads on a change must notice when the missing file appears.
        for provider in
            document.providers(qualifier).filter(|_| name.starts_with(char::is_uppercase))
        {
            if let Provider::Folder(folder) | Provider::ModuleFolder(folder) = provider {
                let stem = name.split('.').next().unwrap_or(name);
                let files = [format!("{stem}.qml"), format!("{stem}.ui.qml"), "qmldir".into()];
                files.iter().for_each(|file| self.note_read(&folder.url.join(file)));
            }
        }
        let library = self.0.library.borrow();
        let mut known: Vec<Rc<str>> =
            document.file.inline_components.iter().map(|inline| inline.0.clone()).collect();
        for provider in document.providers(qualifier) {
            match provider {
                Provider::Module(module) => known.extend(
                    library.modules.get(module).into_iter().flat_map(|it| it.types.keys().cloned()),
                ),
                Provider::ModuleFolder(folder) | Provider::Folder(folder) => {
                    known.extend(folder.types.keys().cloned())
                }
            }
        }
        if name.starts_with(char::is_lowercase) {
            known.extend(
                ["bool", "color", "double", "int", "real", "string", "url", "var"].map(Rc::from),
            );
        }
        match library
            .modules
            .iter()
            .filter(|module| module.1.types.contains_key(name))
            .map(|module| module.0)
            .min()
        {
            Some(module) => {
                Error::new(format!("unknown type \"{name}\"; did you forget to import {module}?"))
            }
            None => Error::unknown("type", name, known),
        }
    }
}
