// XMLHttpRequest. This is the body of a function that is made when a script first needs it; its
// parameter is `host`.

const STATES = { UNSENT: 0, OPENED: 1, HEADERS_RECEIVED: 2, LOADING: 3, DONE: 4 };
const { UNSENT, OPENED, HEADERS_RECEIVED, LOADING, DONE } = STATES;
const METHODS = ["GET", "PUT", "HEAD", "POST", "DELETE", "OPTIONS", "PROPFIND", "PATCH"];
// The connection owns these headers, so a script's value is ignored, as in Qt.
const RESERVED = /^(accept-(charset|encoding)|connection|content-(length|transfer-encoding)|cookie2?|date|expect|host|keep-alive|referer|te|trailer|transfer-encoding|upgrade|via|(proxy|sec)-.*)$/;

const failure = (message, code) => Object.assign(new Error(message), { code });
function expect(condition) { if (!condition) throw failure("Invalid state", 11); }

class XMLHttpRequest {
    #state = UNSENT;
    // Each `open` makes a new one, so that the answer to an earlier one is dropped.
    #request = null;
    #answer = null;
    #mimeType = null;
    responseType = "";

    get readyState() { return this.#state; }
    get status() { return expect(this.#state > OPENED), this.#answer?.status ?? 0; }
    get statusText() { return expect(this.#state > OPENED), this.#answer?.statusText ?? ""; }
    get responseURL() { return this.#answer?.url ?? ""; }
    get responseText() {
        const answer = this.#answer;
        if (this.#state < LOADING || !answer) return "";
        return answer.text ??= host.decodeText(answer.body, this.#mimeType ?? this.getResponseHeader("content-type"));
    }
    get responseXML() { throw new Error("XMLHttpRequest.responseXML is not supported"); }
    get response() {
        const answer = this.#state >= LOADING ? this.#answer : null;
        switch (String(this.responseType).toLowerCase()) {
        case "arraybuffer": return answer?.body ?? "";
        case "json": return answer ? answer.json ??= JSON.parse(this.responseText) : "";
        case "document": return this.responseXML;
        default: return this.responseText;
        }
    }

    open(method, url, isAsync = true, user, password = "") {
        if (arguments.length < 2) throw failure("Incorrect argument count", 12);
        method = String(method).toUpperCase();
        if (!METHODS.includes(method)) throw failure("Unsupported HTTP method type", 12);
        const headers = new Map(user ? [["authorization", `Basic ${Qt.btoa(`${user}:${password}`)}`]] : []);
        this.#request = { method, url: host.resolveInCaller(String(url)), isAsync: Boolean(isAsync), headers, isSent: false };
        this.#answer = null;
        this.#change(OPENED);
    }
    setRequestHeader(name, value) {
        expect(this.#state === OPENED && !this.#request.isSent);
        [name, value] = [String(name).toLowerCase(), String(value).trim()];
        if (!/^[\w!#$%&'*+.^`|~-]+$/.test(name) || /[\0-\x08\n-\x1f\x7f]/.test(value))
            throw failure(`The header ${JSON.stringify(name)} has a character that a header cannot hold`, 12);
        const { headers } = this.#request;
        if (!RESERVED.test(name)) headers.set(name, headers.has(name) ? `${headers.get(name)},${value}` : value);
    }
    overrideMimeType(type) {
        expect(this.#state < LOADING);
        this.#mimeType = String(type);
    }
    send(body) {
        const request = this.#request;
        expect(this.#state === OPENED && !request.isSent);
        request.isSent = true;
        if (ArrayBuffer.isView(body)) body = body.buffer.slice(body.byteOffset, body.byteOffset + body.byteLength);
        if (body === undefined || body === null || /^(GET|HEAD)$/.test(request.method)) body = "";
        else if (!request.headers.has("content-type")) request.headers.set("content-type", "text/plain;charset=UTF-8");
        const receive = (...answer) => { if (this.#request === request) this.#receive(request, ...answer); };
        host.request(receive, body instanceof ArrayBuffer ? body : String(body), request.isAsync, request.method, request.url, ...[...request.headers].flat());
    }
    abort() {
        const isUnderWay = this.#request?.isSent && this.#state !== DONE;
        this.#request = this.#answer = null;
        if (isUnderWay) this.#finish("onerror");
        if (!this.#request) this.#state = UNSENT;
    }
    getResponseHeader(name) {
        expect(this.#state > OPENED);
        const wanted = String(name).toLowerCase();
        return (this.#answer?.headers ?? []).filter(header => header[0] === wanted).map(header => header[1]).join(", ");
    }
    getAllResponseHeaders() {
        expect(this.#state > OPENED);
        return (this.#answer?.headers ?? []).map(header => header.join(": ")).join("\r\n");
    }

    // With no arguments but the request, it has failed.
    #receive(request, body, status, statusText, url, headers) {
        if (!body) return this.#finish("onerror");
        this.#answer = { body, status, statusText, url, headers };
        for (const state of [HEADERS_RECEIVED, LOADING]) {
            this.#change(state);
            if (this.#request !== request) return;
        }
        this.#finish("onload");
    }
    #finish(handler) {
        this.#change(DONE);
        this.#call(handler);
        this.#call("onloadend");
    }
    #change(state) {
        this.#state = state;
        this.#call("onreadystatechange");
    }
    #call(handler) { if (typeof this[handler] === "function") host.callAndWarn(() => this[handler]()); }
}

for (const target of [XMLHttpRequest, XMLHttpRequest.prototype]) Object.assign(target, STATES);
return { XMLHttpRequest };
