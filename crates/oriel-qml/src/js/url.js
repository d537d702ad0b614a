// URL and URLSearchParams. This is the body of a function that is made when a script first needs
// it; its parameter is `host`.

const PARTS = /^([a-z][a-z\d+.-]*:)(?:\/\/(?:([^:@/?#]*)(?::([^/?#]*))?@)?(\[[^\]]*\]|[^:/?#]*)(?::([^/?#]*))?)?([^?#]*)(\?[^#]*)?(#.*)?$/is;
const escape = (text, also = "") => String(text).toWellFormed().replace(/[^]/gu, character =>
    character <= " " || character > "~" || `"<>\`${also}`.includes(character) ? encodeURIComponent(character) : character);
function unescape(text) {
    return text.replace(/(%[\da-f]{2})+/gi, run => { try { return decodeURIComponent(run); } catch { return run; } });
}
const prefixed = (prefix, text) => text === "" || text === prefix ? "" : text[0] === prefix ? text : prefix + text;
const isPort = text => /^\d*$/.test(text) && text <= 65535;

function parse(text) {
    const [, protocol, username = "", password = "", hostname, port = "", path, search = "", hash = ""] = PARTS.exec(text.trim()) ?? [];
    if (!protocol || !isPort(port) || /[\s<>^|\\]/.test(hostname ?? "")) throw new TypeError(`Invalid URL: ${text}`);
    return {
        protocol: protocol.toLowerCase(), username: escape(username), password: escape(password), hostname: hostname?.toLowerCase(),
        port, path: escape(path), search: escape(prefixed("?", search)), hash: escape(prefixed("#", hash)),
    };
}

const readQuery = text => text.replace(/^\?/, "").split("&").filter(Boolean).map(pair => {
    const [name, ...value] = pair.replaceAll("+", " ").split("=");
    return [unescape(name), unescape(value.join("="))];
});

// The parts of the URL that a URLSearchParams belongs to, where it keeps its pairs as the query.
const urlOf = new WeakMap();

class URLSearchParams {
    #own;
    constructor(source = "") {
        const pairs = typeof source !== "object" || source === null ? readQuery(String(source))
            : Symbol.iterator in source ? [...source] : Object.entries(source);
        if (pairs.some(pair => pair.length !== 2)) throw new TypeError("each parameter must be a name and a value");
        this.#own = pairs.map(([name, value]) => [String(name), String(value)]);
    }
    get #pairs() { return urlOf.has(this) ? readQuery(urlOf.get(this).search) : this.#own; }
    set #pairs(pairs) {
        this.#own = pairs;
        if (urlOf.has(this)) urlOf.get(this).search = prefixed("?", URLSearchParams.#write(pairs));
    }
    static #write(pairs) { return pairs.map(pair => pair.map(it => encodeURIComponent(it.toWellFormed())).join("=")).join("&"); }
    get size() { return this.#pairs.length; }
    append(name, value) {
        const pairs = this.#pairs;
        pairs.push([String(name), String(value)]);
        this.#pairs = pairs;
    }
    delete(name) { this.#pairs = this.#pairs.filter(pair => pair[0] !== String(name)); }
    getAll(name) { return this.#pairs.filter(pair => pair[0] === String(name)).map(pair => pair[1]); }
    get(name) { return this.getAll(name)[0] ?? null; }
    has(name) { return this.get(name) !== null; }
    set(name, value) {
        const first = this.#pairs.findIndex(pair => pair[0] === String(name));
        if (first < 0) return this.append(name, value);
        this.#pairs = this.#pairs.with(first, [String(name), String(value)]).filter((pair, at) => at <= first || pair[0] !== String(name));
    }
    sort() { this.#pairs = this.#pairs.sort(([a], [b]) => (a > b) - (a < b)); }
    forEach(callback, self) { for (const [name, value] of this) callback.call(self, value, name, this); }
    entries() { return this.#pairs.map(pair => [...pair]).values(); }
    keys() { return this.#pairs.map(pair => pair[0]).values(); }
    values() { return this.#pairs.map(pair => pair[1]).values(); }
    [Symbol.iterator]() { return this.entries(); }
    toString() { return URLSearchParams.#write(this.#pairs); }
}

class URL {
    #parts;
    #parameters = new URLSearchParams();
    constructor(text, base) {
        if (base !== undefined) parse(String(base));
        this.#parts = parse(base === undefined ? String(text) : host.joinUrl(String(base), String(text)));
        urlOf.set(this.#parameters, this.#parts);
    }
    get href() {
        const { protocol, username, password, hostname, path, search, hash } = this.#parts;
        const user = username || password ? `${username}${prefixed(":", password)}@` : "";
        return protocol + (hostname === undefined ? "" : `//${user}${this.host}`) + path + search + hash;
    }
    set href(text) { Object.assign(this.#parts, parse(String(text))); }
    get origin() { return /^(https?|ftp|wss?):$/.test(this.protocol) ? `${this.protocol}//${this.host}` : ""; }
    get protocol() { return this.#parts.protocol; }
    set protocol(text) { this.#parts.protocol = (/^[a-z][a-z\d+.-]*/i.exec(text)?.[0].toLowerCase().concat(":")) ?? this.protocol; }
    get username() { return unescape(this.#parts.username); }
    set username(text) { this.#parts.username = escape(text, ":@/?#"); }
    get password() { return unescape(this.#parts.password); }
    set password(text) { this.#parts.password = escape(text, ":@/?#"); }
    get host() { return this.hostname + prefixed(":", this.port); }
    set host(text) {
        const { hostname, port } = parse(`${this.protocol}//${text}`);
        Object.assign(this.#parts, { hostname, port: port || this.port });
    }
    get hostname() { return this.#parts.hostname ?? ""; }
    set hostname(text) { this.#parts.hostname = parse(`${this.protocol}//${text}`).hostname; }
    get port() { return this.#parts.port; }
    set port(text) { if (isPort(String(text))) this.#parts.port = String(text); }
    get pathname() { return unescape(this.#parts.path); }
    set pathname(text) { this.#parts.path = escape(this.#parts.hostname === undefined ? text : String(text).replace(/^\/?/, "/"), "?#"); }
    get search() { return this.#parts.search; }
    set search(text) { this.#parts.search = prefixed("?", escape(text, "#")); }
    get hash() { return this.#parts.hash; }
    set hash(text) { this.#parts.hash = prefixed("#", escape(text)); }
    get searchParams() { return this.#parameters; }
    toString() { return this.href; }
    toJSON() { return this.href; }
}

return { URL, URLSearchParams };
