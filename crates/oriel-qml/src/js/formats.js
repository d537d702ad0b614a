// `Qt.locale`, and the functions of `Qt`, `Date` and `Number` that take a locale. With dates.js, this
// is the body of a function whose parameters are `host`, `btoa` and `atob`.

const LONG = 0, SHORT = 1;
const OMIT_GROUP_SEPARATOR = 1, CURRENCY_ISO_CODE = 0, CURRENCY_SYMBOL = 1;

const loaded = new Map();
function dataFor(name) {
    if (loaded.size > 64) loaded.clear();
    return loaded.get(name) ?? loaded.set(name, host.localeData(name)).get(name);
}

// For each Locale, its data and the name that the native functions know it by.
const sources = new WeakMap();
const dataOf = locale => sources.get(locale).data;
const isLocale = value => sources.has(value);
const writeNumber = (locale, ...rest) => host.formatNumber(sources.get(locale).name, locale.numberOptions, ...rest);
const patternOf = (locale, kind, how = LONG) => typeof how === "string" ? how : dataOf(locale)[(how === LONG ? "Long" : "Short") + kind.name];
const nameOf = (locale, field, index, type = LONG) => list(dataOf(locale)[["Long", "Short", "Narrow"][type] + field] ?? "")[index] ?? "";
const weekdayIndex = day => day >= 0 && day <= 7 ? (Math.trunc(day) + 6) % 7 : -1;

class Locale {
    constructor(name) {
        const data = dataFor(name);
        sources.set(this, { name, data });
        this.numberOptions = data.Name === "C" ? OMIT_GROUP_SEPARATOR : 0;
        const properties = {
            nativeCountryName: data.NativeTerritoryName, zeroDigit: list(data.Digits)[0],
            uiLanguages: Object.freeze(list(data.UiLanguages)), weekDays: Object.freeze(list(data.WeekDays).map(Number)),
            textDirection: Number(data.TextDirection), measurementSystem: Number(data.MeasurementSystem), firstDayOfWeek: Number(data.FirstDayOfWeek),
        };
        for (const key of list("name|nativeLanguageName|nativeTerritoryName|decimalPoint|groupSeparator|percent|negativeSign|positiveSign|exponential|amText|pmText"))
            properties[key] = data[key[0].toUpperCase() + key.slice(1)];
        for (const [key, value] of Object.entries(properties))
            Object.defineProperty(this, key, { value, enumerable: true });
    }

    currencySymbol(type = CURRENCY_SYMBOL) { return list(dataOf(this).CurrencySymbols)[type] ?? ""; }
    dateFormat(type) { return patternOf(this, KINDS.Date, type); }
    timeFormat(type) { return patternOf(this, KINDS.Time, type); }
    dateTimeFormat(type) { return patternOf(this, KINDS.DateTime, type); }
    monthName(month, type) { return nameOf(this, "Months", Math.trunc(month), type); }
    standaloneMonthName(month, type) { return nameOf(this, "StandaloneMonths", Math.trunc(month), type); }
    dayName(day, type) { return nameOf(this, "Days", weekdayIndex(day), type); }
    standaloneDayName(day, type) { return nameOf(this, "StandaloneDays", weekdayIndex(day), type); }

    formattedDataSize(bytes, precision = 2, format = 0) {
        const base = format & 1 ? 1000 : 1024, whole = Math.trunc(bytes);
        const units = list(dataOf(this)[format & 1 ? "SiUnits" : format & 2 ? "TraditionalUnits" : "IecUnits"]);
        const power = Math.max(0, units.findLastIndex((_, power) => Math.abs(whole) >= base ** power));
        return `${writeNumber(this, whole / base ** power, "f", Math.min(precision, 3 * power))} ${units[power]}`;
    }

    toString(value, how, precision) {
        if (value === undefined) return `QLocale(${this.name})`;
        if (value instanceof Date) return writeDate(dataOf(this), KINDS.DateTime, value, patternOf(this, KINDS.DateTime, how));
        return writeNumber(this, Number(value), how, precision);
    }
}

const system = new Locale(undefined);
// Splits off the first argument, if that is a locale.
const withLocale = values => isLocale(values[0]) ? values : [system, ...values];

// A day or a time by itself is a local one.
const toDate = value => new Date(typeof value !== "string" ? value
    : /^\d+-\d+-\d+$/.test(value) ? `${value}T00:00` : /^\d\d:/.test(value) ? `1970-01-01T${value}` : value);

// As in Qt, a pattern that comes with no locale gives English names.
const format = kind => (value, how = system, type = SHORT) => {
    if (isLocale(how)) return writeDate(dataOf(how), kind, toDate(value), patternOf(how, kind, type));
    const pattern = typeof how === "string" ? how : kind.patterns[how];
    if (pattern === undefined) throw new TypeError("a format must be a string, a locale or a value such as Qt.ISODate");
    return writeDate(dataFor("C"), kind, toDate(value), pattern);
};

// As in Qt, the name of a locale, as a browser takes it, is ignored and gives the short format.
const localize = kind => (date, locale = system, how) => isLocale(locale)
    ? writeDate(dataOf(locale), kind, date, patternOf(locale, kind, how)) : localize(kind)(date, system, SHORT);

const fromLocale = kind => (...values) => {
    const [locale, text, how] = withLocale(values);
    if (typeof text !== "string") throw new Error("Date.fromLocaleString(): the text must be a string");
    return readDate(dataOf(locale), kind, text, patternOf(locale, kind, how), kind === KINDS.Time ? new Date() : new Date(1900, 0, 1));
};

return {
    locale: name => new Locale(name === undefined ? name : String(name)),
    formatDate: format(KINDS.Date),
    formatTime: format(KINDS.Time),
    formatDateTime: format(KINDS.DateTime),
    dateText: date => writeDate(dataFor("C"), KINDS.DateTime, date, `${KINDS.DateTime.patterns[0]} 'GMT'${date.getTimezoneOffset() ? "tt" : ""}`),
    Date: {
        toLocaleDateString: localize(KINDS.Date),
        toLocaleTimeString: localize(KINDS.Time),
        toLocaleString: localize(KINDS.DateTime),
        fromLocaleDateString: fromLocale(KINDS.Date),
        fromLocaleTimeString: fromLocale(KINDS.Time),
        fromLocaleString: fromLocale(KINDS.DateTime),
    },
    Number: {
        toLocaleString(number, locale, style = "f", digits = 2) {
            if (locale === undefined) return writeNumber(system, number, "g", 6);
            return isLocale(locale) ? writeNumber(locale, number, String(style) || "f", Number(digits)) : String(number);
        },
        toLocaleCurrencyString(number, locale, symbol) {
            if (locale === undefined) return writeNumber(system, number, "g", 6);
            if (!isLocale(locale)) throw new Error("Number.toLocaleCurrencyString(): the first argument must be a locale");
            const [digits, positive, negative] = list(dataOf(locale).CurrencyFormat);
            const parts = {
                "#": writeNumber(locale, Math.abs(number), "f", Number(digits)),
                "¤": (symbol ?? locale.currencySymbol()) || locale.currencySymbol(CURRENCY_ISO_CODE),
            };
            return (number < 0 ? negative : positive).replace(/[#¤]/g, mark => parts[mark]);
        },
        fromLocaleString(...values) {
            const [locale, text] = withLocale(values);
            const number = text === "" ? NaN : host.parseNumber(sources.get(locale).name, locale.numberOptions, String(text));
            if (number === undefined) throw new Error("Number.fromLocaleString(): the text is not a number");
            return number;
        },
    },
    btoa: text => btoa(unescape(encodeURIComponent(text))),
    atob: text => decodeURIComponent(escape(atob(text))),
};
