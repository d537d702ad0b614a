
// The larger classes, which are compiled when a script first names them, and the rest of `Qt`.

const libraries = {};
function addOnDemand(library, name) {
    Object.defineProperty(globalThis, name, {
        get: () => (libraries[library] ??= host.library(library)(host))[name],
        set(value) { setOwn(globalThis, name, value); },
        configurable: true,
    });
}
addOnDemand("url", "URL");
addOnDemand("url", "URLSearchParams");
prelude.addRequests = () => addOnDemand("request", "XMLHttpRequest");

prelude.urlText = value => libraries.url && value instanceof libraries.url.URL ? value.href : undefined;

prelude.toDate = value => {
    const isIso = typeof value === "string" && /^\d{4}-\d\d-\d\d/.test(value);
    return value instanceof Date || isIso ? new Date(value).getTime() : undefined;
};

const application = what => host.global("Application") ?? fail(`Qt.${what} needs Qt Quick`);
const fail = message => { throw new Error(message); };
let language;
const languageHolder = () => language ??= host.languageHolder(Qt.locale().name.replace("_", "-"));
Object.defineProperties(Qt, Object.getOwnPropertyDescriptors({
    md5: text => host.md5(String(text)),
    fontFamilies: () => application("fontFamilies")["#fontFamilies"](),
    get styleHints() { return application("styleHints").styleHints; },
    get inputMethod() { return application("inputMethod")["#inputMethod"]; },
    get uiLanguage() { return languageHolder().uiLanguage; },
    set uiLanguage(name) { languageHolder().uiLanguage = name; },
    get uiLanguageChanged() { return languageHolder().uiLanguageChanged; },
}));
for (const name of ["profile", "profileEnd"])
    console[name] = () => host.warn(`console.${name}() does nothing: there is no profiler for scripts`);
