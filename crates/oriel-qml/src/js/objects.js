// The methods of the engine's objects, signals and lists, and what rewritten scripts call. This
// file and globals.js are the body of one function; js/mod.rs names its parameters.

const [objectPrototype, methodPrototype, listPrototype] = prototypes;
function addMethods(target, methods) {
    for (const key of Reflect.ownKeys(methods))
        Object.defineProperty(target, key, { ...Object.getOwnPropertyDescriptor(methods, key), enumerable: false });
}

addMethods(objectPrototype, {
    toString() { return host.describe(this); },
    [Symbol.hasInstance](value) { return host.instanceOf(value, this); },
});
let geometry;
prelude.methodsOf = shape => (geometry ??= host.library("geometry")(host))[shape];

// The object that declares a function: its connections end with that object.
const owners = new WeakMap();
prelude.setOwner = (callback, owner) => { owners.set(callback, owner); };
// For connect(receiver, function): the bound functions, so that disconnect finds the same one.
const boundFunctions = new WeakMap();
function link(action, signal, first, second) {
    let callback = second ?? first;
    if (typeof callback !== "function") throw new TypeError(`${action} needs a function`);
    const owner = owners.get(callback);
    if (second && first && Object.getPrototypeOf(second) !== methodPrototype) {
        if (!boundFunctions.has(second)) boundFunctions.set(second, new WeakMap());
        const bound = boundFunctions.get(second);
        if (!bound.has(first)) bound.set(first, second.bind(first));
        callback = bound.get(first);
    }
    host[action](signal, callback, second ? first : owner);
}
addMethods(methodPrototype, {
    connect(first, second) { link("connect", this, first, second); },
    disconnect(first, second) { link("disconnect", this, first, second); },
});

// A list property is changed as a copy, so that its watchers hear of the change once.
function edit(list, change) {
    const items = list.slice(), result = change(items);
    host.write(list, items);
    return result;
}
prelude.setInList = (list, key, value) => edit(list, items => { items[key] = value; });
for (const name of ["pop", "shift", "unshift", "splice", "sort", "reverse", "fill", "copyWithin"])
    addMethods(listPrototype, { [name](...rest) { return edit(this, items => items[name](...rest)); } });
addMethods(listPrototype, {
    push(...items) {
        for (const item of items) host.push(this, item);
        return this.length;
    },
    toJSON() { return this.slice(); },
    [Symbol.isConcatSpreadable]: true,
});

// As in Qt, searches compare value types by value.
const { indexOf, lastIndexOf, includes } = Array.prototype, { isValueType, same } = host;
const marked = (array, wanted) => Array.from(array, item => same(item, wanted));
const byValue = search => function (wanted, from) {
    let array = this;
    if (typeof wanted === "object" && isValueType(wanted)) [array, wanted] = [marked(this, wanted), true];
    return from === undefined ? search.call(array, wanted) : search.call(array, wanted, from);
};
addMethods(Array.prototype, { indexOf: byValue(indexOf), lastIndexOf: byValue(lastIndexOf), includes: byValue(includes) });

// QuickJS builds an object's shape one property at a time, and frees each step that no object has.
// Keeping an object for each step of a closure or a literal saves building them again every time.
const closureStep = names => Object.create(Function.prototype, Object.fromEntries(names.map(it => [it, { configurable: true }])));
prelude.closureShapes = [[], ["length"], ["length", "name"]].map(closureStep);
prelude.literalShapes = literals => literals.flatMap(keys =>
    keys.map((_, last) => Object.fromEntries(keys.slice(0, last + 1).map(key => [key]))));

// An error tells its place as in Qt.
const setOwn = (object, name, value) => { Object.defineProperty(object, name, { value, writable: true, configurable: true }); };
addMethods(Error.prototype, {
    get stack() { return host.frames(this).map(([name, url, line]) => `${name}@${url}:${line}`).join("\n"); },
    set stack(value) { setOwn(this, "stack", value); },
    get fileName() { return host.frames(this)[0]?.[1]; },
    set fileName(value) { setOwn(this, "fileName", value); },
    get lineNumber() { return host.frames(this)[0]?.[2]; },
    set lineNumber(value) { setOwn(this, "lineNumber", value); },
});
Error.stackTraceLimit = 64;

// Qt.include: the top-level names of both files become names of the scope, and of the import.
const exportsOf = new WeakMap();
function share(scope, names) {
    if (!exportsOf.has(scope)) exportsOf.set(scope, names);
    for (const target of [scope, exportsOf.get(scope)]) Object.defineProperties(target, Object.getOwnPropertyDescriptors(names));
    return names;
}
const includer = scope => (url, callback) => {
    const result = { OK: 0, LOADING: 1, NETWORK_ERROR: 2, EXCEPTION: 3, status: 0 };
    try {
        const names = host.include(scope, String(url));
        if (typeof names === "string") Object.assign(result, { status: result.NETWORK_ERROR, statusText: names });
        else share(scope, names);
    } catch (exception) {
        Object.assign(result, { status: result.EXCEPTION, exception });
    }
    callback?.(result);
    return result;
};

// The names that rewrite/mod.rs writes into scripts.
Object.defineProperties(globalThis, {
    $qmlSame: { value: same },
    $qmlEqual: { value: host.equal },
    $qmlRuntime: { value: Object.freeze({
        self: host.self, coerce: host.coerce, cast: host.cast, resolve: host.resolve, copy: host.copy, share, includer,
        // What a `switch` compares in place of a value type.
        key: value => typeof value === "object" && isValueType(value) ? `\0${value}${JSON.stringify(value)}` : value,
        // A function of `Qt` that must know which file calls it.
        calledFrom: (scope, callback) => (...rest) => (host.asCaller(scope), callback(...rest)),
        // The free names in the body of a `with` statement.
        names: (scope, names) => Object.create(null, Object.fromEntries(names.map(name =>
            [name, { get: () => scope[name], set: value => { scope[name] = value; } }]))),
    }) },
});
