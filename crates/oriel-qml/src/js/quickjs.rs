//! Safe handles over QuickJS's C interface. With [`class`](super::class), this holds all the
//! bridge's `unsafe`.
//!
//! The handles of `rquickjs` count a reference to the context in each value, and check the runtime
//! of each that is kept. That costs as much as a small script takes to run.

use rquickjs::qjs;
use smallvec::SmallVec;
use std::cell::RefCell;
use std::ffi::{CStr, CString, c_void};
use std::mem::ManuallyDrop;
use std::ptr::{NonNull, null_mut};
use std::rc::Rc;

/// An exception is pending in the context.
#[derive(Debug)]
pub(super) struct Thrown;

pub(super) type JsResult<T> = Result<T, Thrown>;

/// A runtime with its one context.
pub(super) struct Context {
    raw: NonNull<qjs::JSContext>,
    runtime: *mut qjs::JSRuntime,
    pinned: RefCell<Vec<qjs::JSValue>>,
}

/// An owned reference to a value.
pub(super) struct Js<'a> {
    context: &'a Context,
    raw: qjs::JSValue,
}

/// A value that lives as long as the context that pinned it, and is used only with that context.
#[derive(Clone, Copy)]
pub(super) struct Pinned(qjs::JSValue);

/// A value that keeps its context alive, so that it can be stored anywhere.
pub(super) struct Kept {
    raw: qjs::JSValue,
    context: Rc<Context>,
}

/// A property's name or index. It is valid while QuickJS lends it or we hold a reference to it.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct Atom(pub(super) qjs::JSAtom);

/// What a value is, with the content of a number or a truth value.
pub(super) enum Kind {
    Undefined,
    Null,
    Bool(bool),
    Number(f64),
    String,
    Object,
    /// A symbol or a big integer.
    Other,
}

#[derive(Clone, Copy)]
pub(super) enum CodeKind {
    Script,
    Module,
}

impl Atom {
    /// QuickJS marks the atoms that are indices with this bit. A debug build checks that at start.
    const INDEX: u32 = 1 << 31;

    #[inline]
    pub fn index(self) -> Option<u32> {
        self.0.checked_sub(Self::INDEX)
    }

    pub fn from_index(index: u32) -> Self {
        Self(index | Self::INDEX)
    }
}

impl Drop for Context {
    fn drop(&mut self) {
        // SAFETY: every other handle borrows the context or counts a reference to it, so only the
        // pinned values are left.
        unsafe {
            self.pinned.take().into_iter().for_each(|it| qjs::JS_FreeValueRT(self.runtime, it));
            qjs::JS_FreeContext(self.raw());
            qjs::JS_FreeRuntime(self.runtime);
        }
    }
}

/// Calls a function of QuickJS whose first parameter is the context.
///
/// Use it only where the other arguments are numbers, live values or atoms that the function
/// borrows, values that it consumes and that are given up with `into_raw`, or pointers to locals.
macro_rules! ffi {
    ($context:expr, $function:ident($($argument:expr),*)) => {
        // SAFETY: the context is alive and belongs to this thread. The arguments are as said above.
        unsafe { qjs::$function($context.raw(), $($argument),*) }
    };
}

impl Context {
    pub fn new() -> Option<Self> {
        // SAFETY: each pointer is checked before it is used.
        let (runtime, raw) = unsafe {
            let runtime = NonNull::new(qjs::JS_NewRuntime())?.as_ptr();
            let Some(raw) = NonNull::new(qjs::JS_NewContext(runtime)) else {
                qjs::JS_FreeRuntime(runtime);
                return None;
            };
            (runtime, raw)
        };
        let context = Self { raw, runtime, pinned: RefCell::default() };
        debug_assert_eq!(Atom(ffi!(context, JS_NewAtomUInt32(7))).index(), Some(7));
        Some(context)
    }

    #[inline]
    pub fn raw(&self) -> *mut qjs::JSContext {
        self.raw.as_ptr()
    }

    pub fn raw_runtime(&self) -> *mut qjs::JSRuntime {
        self.runtime
    }

    /// Sets the pointer that callbacks get, and returns the one before.
    #[inline]
    pub fn replace_opaque(&self, opaque: *mut c_void) -> *mut c_void {
        let outer = ffi!(self, JS_GetContextOpaque());
        ffi!(self, JS_SetContextOpaque(opaque));
        outer
    }

    pub fn limit_memory(&self, bytes: usize) {
        let bytes = bytes.try_into().unwrap_or(qjs::size_t::MAX);
        // SAFETY: the runtime is alive.
        unsafe { qjs::JS_SetMemoryLimit(self.runtime, bytes) }
    }

    /// Lets scripts use `bytes` of the stack from here.
    #[inline]
    pub fn limit_stack(&self, bytes: usize) {
        // SAFETY: the runtime is alive.
        unsafe {
            qjs::JS_UpdateStackTop(self.runtime);
            qjs::JS_SetMaxStackSize(self.runtime, bytes.max(1) as _);
        }
    }

    /// The size of the heap at which cycles are next collected.
    pub fn next_collection(&self) -> usize {
        // SAFETY: the runtime is alive.
        unsafe { qjs::JS_GetGCThreshold(self.runtime) as usize }
    }

    pub fn collect_garbage(&self) {
        // SAFETY: the runtime is alive.
        unsafe { qjs::JS_RunGC(self.runtime) }
    }

    pub fn has_jobs(&self) -> bool {
        // SAFETY: the runtime is alive.
        unsafe { qjs::JS_IsJobPending(self.runtime) }
    }

    /// Runs the next job of a promise, and says whether there was one.
    pub fn run_job(&self) -> JsResult<bool> {
        // SAFETY: the runtime is alive, and the pointer is to a temporary that outlives the call.
        status(unsafe { qjs::JS_ExecutePendingJob(self.runtime, &mut null_mut()) })
    }

    /// Takes over a reference that QuickJS has returned.
    #[inline]
    pub(super) fn own(&self, raw: qjs::JSValue) -> JsResult<Js<'_>> {
        let value = Js { context: self, raw };
        if value.tag() == qjs::JS_TAG_EXCEPTION { Err(Thrown) } else { Ok(value) }
    }

    /// # Safety
    /// `raw` must be a live value of this context, and stay so while the result is used.
    #[inline]
    pub unsafe fn borrow(&self, raw: qjs::JSValue) -> ManuallyDrop<Js<'_>> {
        ManuallyDrop::new(Js { context: self, raw })
    }

    pub fn pin(&self, value: Js) -> Pinned {
        let raw = value.into_raw();
        self.pinned.borrow_mut().push(raw);
        Pinned(raw)
    }

    #[inline]
    pub fn pinned(&self, value: Pinned) -> ManuallyDrop<Js<'_>> {
        // SAFETY: this context keeps what it has pinned.
        unsafe { self.borrow(value.0) }
    }

    #[inline]
    pub fn undefined(&self) -> Js<'_> {
        Js { context: self, raw: qjs::JS_UNDEFINED }
    }

    #[inline]
    pub fn null(&self) -> Js<'_> {
        Js { context: self, raw: qjs::JS_NULL }
    }

    #[inline]
    pub fn bool(&self, flag: bool) -> Js<'_> {
        Js { context: self, raw: if flag { qjs::JS_TRUE } else { qjs::JS_FALSE } }
    }

    #[inline]
    pub fn number(&self, number: f64) -> Js<'_> {
        let whole = number as i32;
        let raw = if f64::from(whole).to_bits() == number.to_bits() {
            qjs::JS_MKVAL(qjs::JS_TAG_INT, whole)
        } else {
            qjs::__JS_NewFloat64(number)
        };
        Js { context: self, raw }
    }

    pub fn string(&self, text: &str) -> JsResult<Js<'_>> {
        self.own(ffi!(self, JS_NewStringLen(text.as_ptr().cast(), text.len() as _)))
    }

    pub fn object(&self) -> JsResult<Js<'_>> {
        self.own(ffi!(self, JS_NewObject()))
    }

    pub fn array<'a>(&'a self, items: impl Iterator<Item = JsResult<Js<'a>>>) -> JsResult<Js<'a>> {
        let array = self.own(ffi!(self, JS_NewArray()))?;
        for (index, item) in (0..).zip(items) {
            array.define(Atom::from_index(index), item?)?;
        }
        Ok(array)
    }

    pub fn date(&self, milliseconds: f64) -> JsResult<Js<'_>> {
        self.own(ffi!(self, JS_NewDate(milliseconds)))
    }

    pub fn array_buffer(&self, bytes: &[u8]) -> JsResult<Js<'_>> {
        self.own(ffi!(self, JS_NewArrayBufferCopy(bytes.as_ptr(), bytes.len() as _)))
    }

    pub fn global(&self) -> JsResult<Js<'_>> {
        self.own(ffi!(self, JS_GetGlobalObject()))
    }

    /// A new reference to the atom of `name`.
    pub fn atom(&self, name: &str) -> JsResult<Atom> {
        let atom = ffi!(self, JS_NewAtomLen(name.as_ptr().cast(), name.len() as _));
        if atom == 0 { Err(Thrown) } else { Ok(Atom(atom)) }
    }

    fn with_atom<T>(&self, name: &str, work: impl FnOnce(Atom) -> JsResult<T>) -> JsResult<T> {
        let atom = self.atom(name)?;
        let result = work(atom);
        self.release_atom(atom);
        result
    }

    pub fn retain_atom(&self, atom: Atom) {
        ffi!(self, JS_DupAtom(atom.0));
    }

    pub fn release_atom(&self, atom: Atom) {
        ffi!(self, JS_FreeAtom(atom.0));
    }

    /// The string or the symbol that an atom stands for.
    pub fn atom_value(&self, atom: Atom) -> JsResult<Js<'_>> {
        self.own(ffi!(self, JS_AtomToValue(atom.0)))
    }

    /// The name that the innermost running script was compiled with.
    pub fn running_file(&self) -> Option<Rc<str>> {
        let atom = Some(Atom(ffi!(self, JS_GetScriptOrModuleName(0)))).filter(|it| it.0 != 0)?;
        let name = self.atom_value(atom).and_then(|name| name.to_text());
        self.release_atom(atom);
        name.map_err(|thrown| self.catch(thrown)).ok()
    }

    /// Runs a script, or compiles a module. The text starts on `line` of `file`.
    pub fn evaluate(&self, text: &str, file: &str, line: u32, kind: CodeKind) -> JsResult<Js<'_>> {
        let (file, ended) = (c_string(file), [text, "\0"].concat());
        let mut options = qjs::JSEvalOptions {
            version: qjs::JS_EVAL_OPTIONS_VERSION as _,
            eval_flags: match kind {
                CodeKind::Script => qjs::JS_EVAL_TYPE_GLOBAL,
                CodeKind::Module => qjs::JS_EVAL_TYPE_MODULE | qjs::JS_EVAL_FLAG_COMPILE_ONLY,
            } as _,
            filename: file.as_ptr(),
            line_num: line as _,
        };
        self.own(ffi!(self, JS_Eval2(ended.as_ptr().cast(), text.len() as _, &mut options)))
    }

    /// An `Error` with the stack of this moment.
    pub fn error(&self, message: &str) -> JsResult<Js<'_>> {
        let error = self.own(ffi!(self, JS_NewError()))?;
        error.define_hidden("message", self.string(message)?)?;
        Ok(error)
    }

    pub fn throw(&self, value: JsResult<Js>) -> Thrown {
        if let Ok(value) = value {
            ffi!(self, JS_Throw(value.into_raw()));
        }
        Thrown
    }

    /// Throws an error that no script can catch.
    pub fn throw_uncatchable(&self, message: &str) -> Thrown {
        let error = self.error(message);
        self.throw(error.inspect(|error| ffi!(self, JS_SetUncatchableError(error.raw))))
    }

    pub fn throw_reference_error(&self, message: &str) -> Thrown {
        let (format, message): (&CStr, _) = (c"%s", c_string(message));
        ffi!(self, JS_ThrowReferenceError(format.as_ptr(), message.as_ptr()));
        Thrown
    }

    pub fn catch(&self, _: Thrown) -> Js<'_> {
        let raw = ffi!(self, JS_GetException());
        let thrown = Js { context: self, raw };
        if thrown.tag() == qjs::JS_TAG_UNINITIALIZED { self.null() } else { thrown }
    }
}

fn c_string(text: &str) -> CString {
    CString::new(text.replace('\0', "")).unwrap_or_default()
}

fn status(code: i32) -> JsResult<bool> {
    if code < 0 { Err(Thrown) } else { Ok(code > 0) }
}

/// QuickJS writes half of a surrogate pair as three bytes, which become one U+FFFD.
fn well_formed(bytes: &[u8]) -> String {
    let mut text = String::with_capacity(bytes.len());
    for chunk in bytes.utf8_chunks() {
        text.push_str(chunk.valid());
        text.extend((chunk.invalid().first() == Some(&0xed)).then_some('\u{fffd}'));
    }
    text
}

impl Drop for Js<'_> {
    #[inline]
    fn drop(&mut self) {
        if self.is_counted() {
            ffi!(self.context, JS_FreeValue(self.raw));
        }
    }
}

impl Clone for Js<'_> {
    #[inline]
    fn clone(&self) -> Self {
        if self.is_counted() {
            ffi!(self.context, JS_DupValue(self.raw));
        }
        Self { ..*self }
    }
}

impl<'a> Js<'a> {
    #[inline]
    pub fn raw(&self) -> qjs::JSValue {
        self.raw
    }

    #[inline]
    pub fn into_raw(self) -> qjs::JSValue {
        ManuallyDrop::new(self).raw
    }

    #[inline]
    fn tag(&self) -> i32 {
        // SAFETY: every value has a tag.
        unsafe { qjs::JS_VALUE_GET_NORM_TAG(self.raw) }
    }

    #[inline]
    fn is_counted(&self) -> bool {
        self.tag() < 0
    }

    #[inline]
    pub fn kind(&self) -> Kind {
        // SAFETY: each content is read under its own tag.
        unsafe {
            match self.tag() {
                qjs::JS_TAG_INT => Kind::Number(qjs::JS_VALUE_GET_INT(self.raw).into()),
                qjs::JS_TAG_FLOAT64 => Kind::Number(qjs::JS_VALUE_GET_FLOAT64(self.raw)),
                qjs::JS_TAG_BOOL => Kind::Bool(qjs::JS_VALUE_GET_BOOL(self.raw)),
                qjs::JS_TAG_STRING | qjs::JS_TAG_STRING_ROPE => Kind::String,
                qjs::JS_TAG_OBJECT => Kind::Object,
                qjs::JS_TAG_NULL => Kind::Null,
                qjs::JS_TAG_UNDEFINED => Kind::Undefined,
                _ => Kind::Other,
            }
        }
    }

    #[inline]
    pub fn is_object(&self) -> bool {
        self.tag() == qjs::JS_TAG_OBJECT
    }

    pub fn is_function(&self) -> bool {
        ffi!(self.context, JS_IsFunction(self.raw))
    }

    /// JavaScript's `===`.
    #[inline]
    pub fn is_same(&self, other: &Js) -> bool {
        ffi!(self.context, JS_IsStrictEqual(self.raw, other.raw))
    }

    /// JavaScript's `==`.
    pub fn is_equal(&self, other: &Js) -> JsResult<bool> {
        status(ffi!(self.context, JS_IsEqual(self.raw, other.raw)))
    }

    /// The length, if this is an array. No script runs for it.
    pub fn array_length(&self) -> Option<usize> {
        let mut length = 0;
        // SAFETY: the value is alive.
        let is_array = unsafe { qjs::JS_IsArray(self.raw) };
        (is_array && ffi!(self.context, JS_GetLength(self.raw, &mut length)) == 0)
            .then_some(length as usize)
    }

    pub fn to_number(&self) -> JsResult<f64> {
        let mut number = 0.0;
        status(ffi!(self.context, JS_ToFloat64(&mut number, self.raw))).map(|_| number)
    }

    /// JavaScript's conversion to a string.
    pub fn to_text(&self) -> JsResult<Rc<str>> {
        let mut length = 0;
        let start = ffi!(self.context, JS_ToCStringLen2(&mut length, self.raw, false));
        if start.is_null() {
            return Err(Thrown);
        }
        // SAFETY: QuickJS keeps `length` bytes there until they are freed below.
        let bytes = unsafe { std::slice::from_raw_parts(start.cast::<u8>(), length as usize) };
        let text = std::str::from_utf8(bytes).map_or_else(|_| well_formed(bytes).into(), Rc::from);
        ffi!(self.context, JS_FreeCString(start));
        Ok(text)
    }

    /// A copy of the content of an `ArrayBuffer`.
    pub fn buffer_bytes(&self) -> JsResult<Vec<u8>> {
        let mut length = 0;
        let start = ffi!(self.context, JS_GetArrayBuffer(&mut length, self.raw));
        if start.is_null() {
            return Err(Thrown);
        }
        // SAFETY: the buffer has `length` bytes there, and no script runs before they are copied.
        Ok(unsafe { std::slice::from_raw_parts(start, length as usize) }.to_vec())
    }

    pub fn prototype(&self) -> JsResult<Self> {
        self.context.own(ffi!(self.context, JS_GetPrototype(self.raw)))
    }

    #[inline]
    pub fn get(&self, atom: Atom) -> JsResult<Self> {
        self.context.own(ffi!(self.context, JS_GetProperty(self.raw, atom.0)))
    }

    pub fn get_named(&self, name: &str) -> JsResult<Self> {
        self.context.with_atom(name, |atom| self.get(atom))
    }

    pub fn get_keyed(&self, key: Js) -> JsResult<Self> {
        self.context.own(ffi!(self.context, JS_GetPropertyValue(self.raw, key.into_raw())))
    }

    pub fn has(&self, atom: Atom) -> JsResult<bool> {
        status(ffi!(self.context, JS_HasProperty(self.raw, atom.0)))
    }

    pub fn set(&self, atom: Atom, value: Js) -> JsResult<()> {
        status(ffi!(self.context, JS_SetProperty(self.raw, atom.0, value.into_raw()))).map(drop)
    }

    /// Adds a property, as an object literal does.
    pub fn define(&self, atom: Atom, value: Js) -> JsResult<()> {
        self.define_with(atom, value, qjs::JS_PROP_C_W_E)
    }

    pub fn define_named(&self, name: &str, value: Js) -> JsResult<()> {
        self.context.with_atom(name, |atom| self.define(atom, value))
    }

    /// Adds a property that is not enumerable.
    pub fn define_hidden(&self, name: &str, value: Js) -> JsResult<()> {
        let flags = qjs::JS_PROP_WRITABLE | qjs::JS_PROP_CONFIGURABLE;
        self.context.with_atom(name, |atom| self.define_with(atom, value, flags))
    }

    fn define_with(&self, atom: Atom, value: Js, flags: u32) -> JsResult<()> {
        let (context, value) = (self.context, value.into_raw());
        status(ffi!(context, JS_DefinePropertyValue(self.raw, atom.0, value, flags as _))).map(drop)
    }

    /// The enumerable properties of the object itself.
    pub fn entries(&self) -> JsResult<Vec<(Rc<str>, Self)>> {
        let (context, mut table, mut length) = (self.context, null_mut(), 0);
        let flags = (qjs::JS_GPN_STRING_MASK | qjs::JS_GPN_ENUM_ONLY) as _;
        status(ffi!(context, JS_GetOwnPropertyNames(&mut table, &mut length, self.raw, flags)))?;
        let entries = (0..length as usize).map(|index| {
            // SAFETY: the table has `length` entries, and holds their atoms until it is freed.
            let atom = Atom(unsafe { (*table.add(index)).atom });
            Ok((context.atom_value(atom)?.to_text()?, self.get(atom)?))
        });
        let entries = entries.collect();
        ffi!(context, JS_FreePropertyEnum(table, length));
        entries
    }

    #[inline]
    pub fn call(&self, this: &Js, arguments: &[Js]) -> JsResult<Self> {
        let mut raw: SmallVec<[_; 6]> = arguments.iter().map(Js::raw).collect();
        let (count, first) = (raw.len() as _, raw.as_mut_ptr());
        self.context.own(ffi!(self.context, JS_Call(self.raw, this.raw, count, first)))
    }

    /// Runs a compiled module with those that it imports, and gives the object of its exports.
    pub fn run_module(self) -> JsResult<Self> {
        assert_eq!(self.tag(), qjs::JS_TAG_MODULE);
        // SAFETY: the tag says that the value points to a module, which its context keeps.
        let (context, module) = (self.context, unsafe { qjs::JS_VALUE_GET_PTR(self.raw) });
        status(ffi!(context, JS_ResolveModule(self.raw)))?;
        let promise = context.own(ffi!(context, JS_EvalFunction(self.into_raw())))?;
        let state = ffi!(context, JS_PromiseState(promise.raw));
        if state == qjs::JSPromiseStateEnum_JS_PROMISE_REJECTED {
            return Err(context.throw(context.own(ffi!(context, JS_PromiseResult(promise.raw)))));
        }
        context.own(ffi!(context, JS_GetModuleNamespace(module.cast())))
    }
}

impl Kept {
    #[inline]
    pub fn new(context: &Rc<Context>, value: Js) -> Self {
        debug_assert!(std::ptr::eq(&**context, value.context));
        Self { raw: value.into_raw(), context: context.clone() }
    }

    /// The value, in its own context.
    #[inline]
    pub fn get(&self) -> ManuallyDrop<Js<'_>> {
        // SAFETY: `self` holds a reference to the value.
        unsafe { self.context.borrow(self.raw) }
    }

    /// The value; `None` if it belongs to another context.
    #[inline]
    pub fn get_in<'a>(&self, context: &'a Context) -> Option<Js<'a>> {
        // SAFETY: `self` holds a reference to the value, which is of that context.
        let restore = || Js::clone(&*unsafe { context.borrow(self.raw) });
        std::ptr::eq(context, &*self.context).then(restore)
    }
}

impl PartialEq for Kept {
    fn eq(&self, other: &Self) -> bool {
        Rc::ptr_eq(&self.context, &other.context) && self.get().is_same(&other.get())
    }
}

impl Drop for Kept {
    #[inline]
    fn drop(&mut self) {
        drop(ManuallyDrop::into_inner(self.get()));
    }
}
