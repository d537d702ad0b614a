.pragma library

// The rules by which TestCase.compare() finds two values equal.

const TOLERANCE = 0.00001

// The kind of a value. A boxed number, string or boolean counts as the plain one.
function kindOf(value) {
    if (value === null)
        return "null"
    if (typeof value === "number" || value instanceof Number)
        return isNaN(value) ? "nan" : "number"
    if (typeof value !== "object")
        return typeof value
    if (value instanceof String)
        return "string"
    if (value instanceof Boolean)
        return "boolean"
    if (Array.isArray(value) || value instanceof Array)
        return "array"
    if (value instanceof Date)
        return "date"
    return value instanceof RegExp ? "regexp" : "object"
}

function keysOf(object) {
    const keys = []
    for (const key in object)
        keys.push(key)
    return keys.sort()
}

// `isValueType` says whether an object is a colour, a point or the like. `open` holds the pairs of
// objects that are being compared further up, so that a cycle ends.
function areEqual(a, b, isValueType, open) {
    if (a === b)
        return true
    const kind = kindOf(a), otherKind = kindOf(b)
    if (kind !== otherKind) {
        // A colour, a URL or any other object equals its own text.
        const kinds = [kind, otherKind]
        return kinds.includes("object") && kinds.includes("string") && String(a) === String(b)
    }
    switch (kind) {
    case "nan":
        return true
    case "number":
        return Number(a) === Number(b) || Math.abs(a - b) <= TOLERANCE
    case "string":
    case "boolean":
    case "date":
        return a.valueOf() === b.valueOf()
    case "regexp":
        return String(a) === String(b)
    case "array":
    case "object":
        break
    default:
        return false
    }

    if (open.some(pair => pair[0] === a && pair[1] === b))
        return true
    const inner = open.concat([[a, b]])
    const agreeOn = key => areEqual(a[key], b[key], isValueType, inner)
    if (kind === "array")
        return a.length === b.length && Array.from({ length: a.length }, (_, i) => i).every(agreeOn)
    if (Qt.isQtObject(a) || Qt.isQtObject(b))
        return false
    if (a.constructor !== b.constructor && !isValueType(a) && !isValueType(b))
        return false
    const keys = keysOf(a), otherKeys = keysOf(b)
    return keys.length === otherKeys.length
        && keys.every((key, i) => key === otherKeys[i] && agreeOn(key))
}

// A value as a failure message shows it.
function describe(value) {
    if (value instanceof Date)
        return Qt.formatDateTime(value, "yyyy-MM-ddThh:mm:ss.zzz")
    let text
    try {
        text = String(value)
    } catch (error) {
        // An object with no prototype has no text.
        return "Object"
    }
    return kindOf(value) === "array" ? `[${text}]` : text.replace(/^QVector3D\(/, "Qt.vector3d(")
}
