//! The QuickJS classes whose objects stand for something in the engine, and the callbacks through
//! which QuickJS reaches the [`Bridge`].

use super::Bridge;
use super::members::Host;
use super::quickjs::{Atom, CodeKind, Context, Js, JsResult, Thrown};
use rquickjs::qjs;
use smallvec::SmallVec;
use std::ffi::{CStr, c_char, c_int, c_void};
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::ptr::null_mut;

/// The objects of both classes own a boxed [`Host`].
pub(super) struct Classes {
    /// Its properties come from callbacks.
    object: qjs::JSClassID,
    /// It can be called, and has ordinary properties.
    function: qjs::JSClassID,
}

static PROPERTY_CALLBACKS: qjs::JSClassExoticMethods = qjs::JSClassExoticMethods {
    get_own_property: Some(get_own_property),
    get_own_property_names: Some(get_own_property_names),
    delete_property: None,
    define_own_property: None,
    has_property: Some(has_property),
    get_property: Some(get_property),
    set_property: Some(set_property),
};

impl Classes {
    /// Registers the classes, and the other callbacks.
    pub fn register(context: &Context) -> Option<Self> {
        let runtime = context.raw_runtime();
        let register = |name: &'static CStr, call: qjs::JSClassCall, exotic| {
            let (class_name, mut id) = (name.as_ptr(), 0);
            let definition = qjs::JSClassDef {
                class_name,
                finalizer: Some(finalize),
                gc_mark: None,
                call,
                exotic,
            };
            // SAFETY: the runtime is alive. It copies the definition, and only reads the statics.
            let status = unsafe {
                qjs::JS_NewClassID(runtime, &mut id);
                qjs::JS_NewClass(runtime, id, &definition)
            };
            (status == 0).then_some(id)
        };
        // SAFETY: the runtime is alive, and the callbacks ignore the null pointers.
        unsafe {
            qjs::JS_SetInterruptHandler(runtime, Some(must_stop), null_mut());
            qjs::JS_SetModuleLoaderFunc(runtime, Some(name_module), Some(load_module), null_mut());
        }
        Some(Self {
            object: register(c"Object", None, (&raw const PROPERTY_CALLBACKS).cast_mut())?,
            function: register(c"Function", Some(call), null_mut())?,
        })
    }

    #[inline]
    pub fn wrap<'a>(&self, context: &'a Context, prototype: &Js, host: Host) -> JsResult<Js<'a>> {
        let class = if host.is_function() { self.function } else { self.object };
        // SAFETY: the context and the prototype are alive. `finalize` frees the box.
        unsafe {
            let raw = qjs::JS_NewObjectProtoClass(context.raw(), prototype.raw(), class);
            let object = context.own(raw)?;
            qjs::JS_SetOpaque(raw, Box::into_raw(Box::new(host)).cast());
            Ok(object)
        }
    }

    #[inline]
    pub fn host<'v>(&self, value: &'v Js) -> Option<&'v Host> {
        let mut class = 0;
        if !value.is_object() {
            return None;
        }
        // SAFETY: the value is a live object. In our classes its pointer is the box from `wrap`.
        unsafe {
            let host = qjs::JS_GetAnyOpaque(value.raw(), &mut class);
            (class == self.object || class == self.function).then(|| &*host.cast::<Host>())
        }
    }
}

/// Runs the body of a callback. A panic cannot unwind through C, so it is kept for
/// [`Engine::enter`](crate::Engine::enter) to resume.
///
/// # Safety
/// `context` must be the live context of a [`Runtime`](super::Runtime).
#[inline]
unsafe fn callback<T>(
    context: *mut qjs::JSContext,
    failed: T,
    body: impl FnOnce(Bridge) -> JsResult<T>,
) -> T {
    // SAFETY: scripts run only within `Bridge::run`, which points the context at its bridge.
    let bridge = unsafe { qjs::JS_GetContextOpaque(context).cast::<Bridge>().as_ref() };
    let Some(&bridge) = bridge else { return failed };
    match catch_unwind(AssertUnwindSafe(|| body(bridge))) {
        Ok(result) => result.unwrap_or(failed),
        Err(panic) => {
            bridge.runtime.panic.set(Some(panic));
            bridge.js.throw_uncatchable("a native function panicked");
            failed
        }
    }
}

/// As [`callback`], for one of our objects.
///
/// # Safety
/// `object` must also be a live value of that context.
#[inline]
unsafe fn on_host<T>(
    context: *mut qjs::JSContext,
    object: qjs::JSValue,
    failed: T,
    body: impl for<'a> FnOnce(Bridge<'a>, &Js<'a>, &Host) -> JsResult<T>,
) -> T {
    // SAFETY: the caller's promises.
    unsafe {
        callback(context, failed, |bridge| {
            let object = bridge.js.borrow(object);
            bridge.check_limits()?;
            body(bridge, &object, bridge.host(&object).ok_or(Thrown)?)
        })
    }
}

unsafe extern "C" fn finalize(_: *mut qjs::JSRuntime, object: qjs::JSValue) {
    // SAFETY: QuickJS calls this once for each object of our classes, which owns a box.
    drop(unsafe { Box::from_raw(qjs::JS_GetAnyOpaque(object, &mut 0).cast::<Host>()) });
}

unsafe extern "C" fn must_stop(context: *mut qjs::JSContext, _: *mut c_void) -> c_int {
    // SAFETY: QuickJS gives the context that is running.
    unsafe { callback(context, 0, |bridge| Ok(bridge.must_stop().into())) }
}

unsafe extern "C" fn get_property(
    context: *mut qjs::JSContext,
    object: qjs::JSValue,
    atom: qjs::JSAtom,
    _receiver: qjs::JSValue,
) -> qjs::JSValue {
    // SAFETY: QuickJS lends the arguments for the call, and takes the result.
    unsafe {
        on_host(context, object, qjs::JS_EXCEPTION, |bridge, object, host| {
            bridge.get(object, host, Atom(atom)).map(Js::into_raw)
        })
    }
}

unsafe extern "C" fn set_property(
    context: *mut qjs::JSContext,
    object: qjs::JSValue,
    atom: qjs::JSAtom,
    value: qjs::JSValue,
    receiver: qjs::JSValue,
    _flags: c_int,
) -> c_int {
    // SAFETY: QuickJS lends the arguments for the call.
    unsafe {
        on_host(context, object, -1, |bridge, object, host| {
            let (receiver, value) = (bridge.js.borrow(receiver), bridge.js.borrow(value));
            // An object that only inherits from ours gets a property of its own.
            if receiver.is_same(object) {
                bridge.set(object, host, Atom(atom), &value).map(|()| 1)
            } else {
                receiver.define(Atom(atom), Js::clone(&value)).map(|()| 1)
            }
        })
    }
}

unsafe extern "C" fn has_property(
    context: *mut qjs::JSContext,
    object: qjs::JSValue,
    atom: qjs::JSAtom,
) -> c_int {
    // SAFETY: QuickJS lends the arguments for the call.
    unsafe {
        on_host(context, object, -1, |bridge, object, host| {
            bridge.has(object, host, Atom(atom)).map(c_int::from)
        })
    }
}

unsafe extern "C" fn get_own_property(
    context: *mut qjs::JSContext,
    descriptor: *mut qjs::JSPropertyDescriptor,
    object: qjs::JSValue,
    atom: qjs::JSAtom,
) -> c_int {
    // SAFETY: QuickJS lends the arguments for the call. The descriptor is null or may be written,
    // and then QuickJS takes its values.
    unsafe {
        on_host(context, object, -1, |bridge, object, host| {
            let has = bridge.has_own(host, Atom(atom))?;
            if has && !descriptor.is_null() {
                descriptor.write(qjs::JSPropertyDescriptor {
                    flags: qjs::JS_PROP_C_W_E as _,
                    value: bridge.get(object, host, Atom(atom))?.into_raw(),
                    getter: qjs::JS_UNDEFINED,
                    setter: qjs::JS_UNDEFINED,
                });
            }
            Ok(has.into())
        })
    }
}

unsafe extern "C" fn get_own_property_names(
    context: *mut qjs::JSContext,
    table: *mut *mut qjs::JSPropertyEnum,
    length: *mut u32,
    object: qjs::JSValue,
) -> c_int {
    // SAFETY: QuickJS lends the object, and gives two places to write. It takes the table, which
    // comes from its allocator and has room for every name, and it takes the atoms.
    unsafe {
        on_host(context, object, -1, |bridge, _, host| {
            let names = bridge.keys(host);
            let bytes = size_of::<qjs::JSPropertyEnum>() * names.len().max(1);
            let entries = qjs::js_mallocz(context, bytes as _).cast::<qjs::JSPropertyEnum>();
            if entries.is_null() {
                return Err(Thrown);
            }
            for (index, name) in names.iter().enumerate() {
                let atom = bridge.js.atom(name);
                let atom =
                    atom.inspect_err(|_| qjs::JS_FreePropertyEnum(context, entries, index as _))?;
                entries.add(index).write(qjs::JSPropertyEnum { is_enumerable: true, atom: atom.0 });
            }
            (*table, *length) = (entries, names.len() as u32);
            Ok(0)
        })
    }
}

unsafe extern "C" fn call(
    context: *mut qjs::JSContext,
    function: qjs::JSValue,
    _this: qjs::JSValue,
    count: c_int,
    arguments: *mut qjs::JSValue,
    _flags: c_int,
) -> qjs::JSValue {
    // SAFETY: QuickJS lends the function and `count` arguments for the call, and takes the result.
    unsafe {
        on_host(context, function, qjs::JS_EXCEPTION, |bridge, _, host| {
            let argument = |index| Js::clone(&bridge.js.borrow(*arguments.add(index)));
            let arguments: SmallVec<[Js; 4]> = (0..count as usize).map(argument).collect();
            bridge.call(host, &arguments).map(Js::into_raw)
        })
    }
}

unsafe extern "C" fn name_module(
    context: *mut qjs::JSContext,
    importer: *const c_char,
    name: *const c_char,
    _: *mut c_void,
) -> *mut c_char {
    // SAFETY: QuickJS lends two strings, and takes one from its allocator, which is zeroed and has
    // one byte more than the name.
    unsafe {
        callback(context, null_mut(), |bridge| {
            let [importer, name] = [importer, name].map(|it| CStr::from_ptr(it).to_string_lossy());
            let name = bridge.module_name(&importer, &name);
            let copy = qjs::js_mallocz(context, (name.len() + 1) as _).cast::<c_char>();
            if !copy.is_null() {
                copy.copy_from(name.as_ptr().cast(), name.len());
            }
            Ok(copy)
        })
    }
}

unsafe extern "C" fn load_module(
    context: *mut qjs::JSContext,
    name: *const c_char,
    _: *mut c_void,
) -> *mut qjs::JSModuleDef {
    // SAFETY: QuickJS lends the name. A compiled module is a pointer, and its context keeps it.
    unsafe {
        callback(context, null_mut(), |bridge| {
            let name = CStr::from_ptr(name).to_string_lossy();
            let module =
                bridge.js.evaluate(&bridge.module_text(&name)?, &name, 1, CodeKind::Module)?;
            Ok(qjs::JS_VALUE_GET_PTR(module.raw()).cast())
        })
    }
}
