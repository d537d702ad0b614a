
// The globals that QML adds to JavaScript.

const show = (value, depth = 0) =>
    value instanceof Array && depth < 8 ? `[${value.map(item => show(item, depth + 1)).join()}]` : String(value);
const printer = level => (...values) => { host.print(values.map(value => show(value)).join(" "), level); };
const print = printer("debug"), printError = printer("error");
const counts = new Map(), timers = new Map();
const console = {
    log: print, debug: print, info: printer("info"), warn: printer("warn"), error: printError, exception: printError,
    assert(condition, ...message) { if (!condition) printError(...message); },
    count(name = "") { print(`${name}: ${counts.set(name, (counts.get(name) ?? 0) + 1).get(name)}`); },
    time(name) { timers.set(name, Date.now()); },
    timeEnd(name) { print(`${name}: ${Date.now() - timers.get(name)}ms`); },
    trace() { print(new Error().stack); },
};

const base64 = { btoa: globalThis.btoa, atob: globalThis.atob };
let loadedFormats;
const formats = () => loadedFormats ??= host.library("formats")(host, base64);
for (const [type, names] of [[Date, "DateString TimeString String"], [Number, "String CurrencyString"]]) {
    for (const name of names.split(" ").map(end => `toLocale${end}`))
        addMethods(type.prototype, {
            [name](...rest) { return formats()[type.name][name](type === Number ? Number(this) : this, ...rest); },
        });
}
addMethods(Number, { fromLocaleString: (...rest) => formats().Number.fromLocaleString(...rest) });
const dateParsers = Object.fromEntries(["fromLocaleString", "fromLocaleDateString", "fromLocaleTimeString"]
    .map(name => [name, (...rest) => formats().Date[name](...rest)]));
addMethods(Date, dateParsers);
if (host.collate)
    addMethods(String.prototype, { localeCompare(other) { return host.collate(String(this), String(other)); } });
prelude.dateText = value => value instanceof Date ? formats().dateText(value) : undefined;

// Replaces Date with one whose clock is ahead by the engine's shift.
prelude.shiftDate = () => {
    const Real = globalThis.Date, realNow = Real.now, now = () => realNow() + host.dateShift();
    function Date(...parts) {
        return new.target ? Reflect.construct(Real, parts.length ? parts : [now()], new.target) : String(new Real(now()));
    }
    Date.prototype = Real.prototype;
    addMethods(Date, { now, parse: Real.parse, UTC: Real.UTC, ...dateParsers });
    addMethods(Real.prototype, { constructor: Date });
    globalThis.Date = Date;
};

const Qt = {
    __proto__: host.constants,
    ...host.helpers,
    binding(callback) {
        if (typeof callback !== "function") throw new TypeError("Qt.binding() needs a function");
        return host.binding(callback);
    },
    callLater(callback, ...rest) {
        if (typeof callback !== "function") throw new TypeError("Qt.callLater() needs a function");
        host.callLater(callback, ...rest);
    },
    createComponent: (url, ...rest) => host.createComponent(String(url), ...rest),
    createQmlObject: host.createQmlObject,
    resolvedUrl: url => host.resolvedUrl(String(url)),
    url: String,
    get platform() { return { os: host.os() }; },
    get application() { return host.global("Application"); },
    openUrlExternally: () => (host.warn("Qt.openUrlExternally() does nothing: scripts have no access to files or the network"), false),
    font: host.font,
    isQtObject: host.isObject,
    quit: () => host.exit(0),
    exit: code => host.exit(Number(code)),
};
for (const name of ["formatDate", "formatTime", "formatDateTime", "locale", "btoa", "atob"])
    Qt[name] = (...rest) => formats()[name](...rest);

Object.assign(globalThis, {
    Qt, console, print,
    qsTr: host.qsTr,
    qsTranslate: (_, ...rest) => host.qsTr(...rest),
    qsTrId: id => id,
    QT_TR_NOOP: text => text,
    QT_TRANSLATE_NOOP: (_, text) => text,
    gc: host.collectGarbage,
});
addMethods(String.prototype, {
    arg(value) { return host.arg(String(this), typeof value === "object" ? String(value) : value); },
});
