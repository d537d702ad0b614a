// Dates as text in Qt's patterns, and back. This comes before formats.js in the function that is
// made when a script first needs either. `data` is what `localeData` gives for a locale.

const pad = (number, length = 2) => String(Math.abs(number)).padStart(length, "0").replace(/^/, number < 0 ? "-" : "");
const list = text => text.split("|");

const DATE_FIELDS = "d{1,4}|M{1,4}|yyyy|yy", TIME_FIELDS = "hh?|HH?|mm?|ss?|z{1,3}|t{1,4}|[aA][pP]?";
const QUOTED = "''|'(?:[^']|'')*'?";
// The patterns are by the values of Qt.TextDate, ISODate, RFC2822Date and ISODateWithMs.
const KINDS = Object.fromEntries([
    ["Date", DATE_FIELDS, ["ddd MMM d yyyy", "yyyy-MM-dd", "dd MMM yyyy", "yyyy-MM-dd"]],
    ["Time", TIME_FIELDS, ["HH:mm:ss", "HH:mm:ss", "HH:mm:ss", "HH:mm:ss.zzz"]],
    ["DateTime", `${DATE_FIELDS}|${TIME_FIELDS}`,
        ["ddd MMM d HH:mm:ss yyyy", "yyyy-MM-ddTHH:mm:ss", "dd MMM yyyy HH:mm:ss tt", "yyyy-MM-ddTHH:mm:ss.zzz"]],
].map(([name, fields, [text, iso, rfc, exact]]) =>
    [name, { name, tokens: new RegExp(`${QUOTED}|(${fields})|[^]`, "g"), patterns: { 0: text, 1: iso, 8: rfc, 9: exact } }]));

// Splits a pattern into fields, as `{ field }`, and the text between them, as `{ text }`.
const tokens = (kind, pattern) => Array.from(pattern.matchAll(kind.tokens), ([token, field]) => field ? { field }
    : { text: token === "''" ? "'" : token[0] === "'" ? token.slice(1).replace(/''?/g, quotes => quotes.slice(1)) : token });
const hasAmPm = parts => parts.some(part => /^a/i.test(part.field ?? ""));
// For a field such as `ddd` or `MMMM`.
const namesFor = (data, field) => list(data[(field.length === 3 ? "Short" : "Long") + (field[0] === "d" ? "Days" : "Months")]);

function zone(date, field) {
    const minutes = Math.abs(date.getTimezoneOffset());
    const offset = separator => (date.getTimezoneOffset() > 0 ? "-" : "+") + pad(Math.floor(minutes / 60)) + separator + pad(minutes % 60);
    if (field === "tt" || field === "ttt") return offset(field === "tt" ? "" : ":");
    return minutes ? "UTC" + offset(":") : field === "t" ? "UTC" : "Coordinated Universal Time";
}

function writeField(data, date, field, isTwelveHour) {
    const local = text => data.Digits[0] === "0" ? text : text.replace(/\d/g, digit => list(data.Digits)[digit]);
    const counted = number => local(pad(number, field.length));
    const named = (number, index) => field.length < 3 ? counted(number) : namesFor(data, field)[index];
    const half = date.getHours() < 12 ? data.AmText : data.PmText;
    switch (field[0]) {
    case "d": return named(date.getDate(), (date.getDay() + 6) % 7);
    case "M": return named(date.getMonth() + 1, date.getMonth());
    case "y": return counted(field.length === 2 ? date.getFullYear() % 100 : date.getFullYear());
    case "h": return counted(isTwelveHour ? date.getHours() % 12 || 12 : date.getHours());
    case "H": return counted(date.getHours());
    case "m": return counted(date.getMinutes());
    case "s": return counted(date.getSeconds());
    case "z": return local(pad(date.getMilliseconds(), 3).replace(field.length < 3 ? /0{1,2}$/ : /$/, ""));
    case "t": return zone(date, field);
    default: return field === field.toLowerCase() ? half.toLowerCase() : field === field.toUpperCase() ? half.toUpperCase() : half;
    }
}

function writeDate(data, kind, date, pattern) {
    if (Number.isNaN(date.getTime())) return "";
    const parts = tokens(kind, pattern), isTwelveHour = hasAmPm(parts);
    return parts.map(({ field, text }) => text ?? writeField(data, date, field, isTwelveHour)).join("");
}

// The value of the field at the start of `text`, and how much text that takes. Nothing on a mismatch.
function readField(data, field, text) {
    const digits = list(data.Digits), lower = text.slice(0, 100).toLowerCase();
    const longest = names => names.map((name, index) => [index, name.length]).sort((a, b) => b[1] - a[1])
        .find(([index]) => lower.startsWith(names[index].toLowerCase()));
    if (/^a/i.test(field)) return longest([data.AmText, data.PmText]);
    if (/^(ddd|MMM)/.test(field)) {
        const found = longest(namesFor(data, field));
        return found && [found[0] + 1, found[1]];
    }
    if (field[0] === "t") {
        const [all, sign, hours = 0, minutes = 0] =
            /^(?:Coordinated Universal Time|UTC|GMT|Z)?(?:([+-])(\d\d?)(?::?(\d\d))?)?/.exec(text);
        return all ? [(sign === "-" ? -1 : 1) * (60 * hours + Number(minutes)), all.length] : undefined;
    }
    const most = field[0] === "z" ? 3 : Math.max(field.length, 2), fewest = field === "zz" ? 1 : field.length;
    let read = "", length = 0;
    for (const character of text.slice(0, 8)) {
        const digit = /\d/.test(character) ? character : digits.indexOf(character);
        if (digit < 0 || read.length === most) break;
        read += digit;
        length += character.length;
    }
    return read.length < fewest ? undefined : [Number(field[0] === "z" ? read.padEnd(3, "0") : read), length];
}

// As in Qt, a year of two digits is in the 1900s, and what the pattern lacks is as in `base`.
function readDate(data, kind, text, pattern, base) {
    const invalid = new Date(NaN), parts = tokens(kind, pattern);
    const found = { y: base.getFullYear(), M: base.getMonth() + 1, d: base.getDate(), m: 0, s: 0, z: 0 };
    for (const { field, text: literal } of parts) {
        if (!field) {
            if (!text.startsWith(literal) && !(/^\s$/.test(literal) && /^\s/.test(text))) return invalid;
            text = text.slice(literal.length);
            continue;
        }
        const [value, length] = readField(data, field, text) ?? [];
        if (value === undefined) return invalid;
        found[field.startsWith("ddd") ? "weekday" : field[0].replace("A", "a")] = field === "yy" ? 1900 + value : value;
        text = text.slice(length);
    }
    const { y, M, d, h = 0, m, s, z, a, t, weekday } = found;
    const hour = found.H ?? (a === undefined ? h : h % 12 + 12 * a);
    const utc = new Date(Date.UTC(2000, 0, 1, hour, m, s, z));
    utc.setUTCFullYear(y, M - 1, d);
    const exists = utc.getUTCMonth() === M - 1 && utc.getUTCDate() === d && hour < 24 && m < 60 && s < 60;
    if (text || !exists || a !== undefined && h > 12 || (weekday ?? utc.getUTCDay()) % 7 !== utc.getUTCDay()) return invalid;
    if (t !== undefined) return new Date(utc.getTime() - t * 60000);
    const local = new Date(2000, 0, 1);
    local.setFullYear(y, M - 1, d);
    local.setHours(hour, m, s, z);
    return local;
}
