import QtQuick

Script {
    function say(...values) { log(values.map(it => "[" + it + "]").join("")) }
    function attempt(action) { try { return action() } catch (error) { return "throws" } }
    function stamp(date) { return attempt(() => Qt.formatDateTime(date(), "yyyy-MM-dd HH:mm:ss.zzz")) }

    steps: function* () {
        const day = new Date(2024, 2, 5, 15, 4, 9, 70), us = Qt.locale("en_US"), de = Qt.locale("de_DE")
        say(...["de", "de-AT", "de_CH.UTF-8", "fr_FR@euro", "zh", "zh_TW", "zh_Hant", "sr_Latn", "pt", "es_419", "en_XX", "DE_de",
            "no", "iw", "C", "POSIX", "nonsense", "xx_YY", "", "en_JP", "de_Cyrl_CH"].map(name => Qt.locale(name).name))
        for (const name of ["C", "en_GB", "de_DE", "de_CH", "fr_FR", "es_ES", "pl_PL", "ru_RU", "sv_SE", "hi_IN", "ja_JP", "ko_KR", "ar_EG", "fa_IR", "he_IL", "th_TH"]) {
            const it = Qt.locale(name)
            say(it.name, it.nativeLanguageName, it.nativeCountryName, it.nativeTerritoryName, it.uiLanguages.join(), it.textDirection, it.measurementSystem,
                it.firstDayOfWeek, it.weekDays.join(), it.decimalPoint, it.groupSeparator, it.percent, it.zeroDigit, it.negativeSign, it.positiveSign, it.exponential, it.numberOptions)
            say(...[1234, 1234567.891, -0.5].map(n => n.toLocaleString(it)), (-12345.678).toLocaleString(it, "e", 2), (0.00001234).toLocaleString(it, "G", 3), it.toString(12345), it.toString(12345.678))
            say((1234.5).toLocaleCurrencyString(it), (-1234.5).toLocaleCurrencyString(it), (3).toLocaleCurrencyString(it, "X"), ...[0, 1, 2].map(n => it.currencySymbol(n)), it.formattedDataSize(1536000), it.formattedDataSize(12))
            say(day.toLocaleDateString(it), day.toLocaleString(it, Locale.ShortFormat), day.toLocaleString(it, "MMMM|d MMM ddd|AP ap Ap"), it.monthName(2), it.standaloneMonthName(2), it.dayName(0, Locale.NarrowFormat))
            say(attempt(() => Number.fromLocaleString(it, (-1234567.25).toLocaleString(it))), stamp(() => Date.fromLocaleDateString(it, day.toLocaleDateString(it))),
                stamp(() => Date.fromLocaleString(it, day.toLocaleString(it, Locale.ShortFormat), Locale.ShortFormat)))
        }
        for (const text of ["1.234,5", "1234,5", " 12 ", "1.23", "12.34,5", "1,5e3", "+3", "", "abc", "1,2,3", "-,5", "inf", "0x10", "1.234.567", "1.2345"])
            say(text, attempt(() => Number.fromLocaleString(de, text)))
        say(attempt(() => Number.fromLocaleString(Qt.locale("fr_FR"), "1 234,5")), attempt(() => Number.fromLocaleString("1,234.5")), attempt(() => Number.fromLocaleString(Qt.locale("sv_SE"), "-1")))
        for (const [text, format] of [["2024-03-05 15:04:09", "yyyy-MM-dd hh:mm:ss"], ["5 märz 2024", "d MMMM yyyy"], ["1.2.03", "d.M.yy"], ["31.02.2024", "dd.MM.yyyy"],
            ["05.03.", "dd.MM."], ["2024 12:30 AM", "yyyy h:mm AP"], ["2024 1:30 pm", "yyyy h:mm ap"], ["5.3.2024", "dd.MM.yyyy"], ["2024 x", "yyyy"], ["2024 09.5", "yyyy ss.z"],
            ["Montag 5.3.2024", "dddd d.M.yyyy"], ["2024 um 7", "yyyy 'um' H"], ["2024 25", "yyyy H"], ["20240305", "yyyyMMdd"]])
            say(text, stamp(() => Date.fromLocaleString(de, text, format)))
        say(Date.fromLocaleString(us, "2024-03-05 15:04 +02:00", "yyyy-MM-dd HH:mm ttt").getTime(), Date.fromLocaleString(us, "2024-03-05 15:04 UTC", "yyyy-MM-dd HH:mm t").getTime())
        say(Qt.formatTime(Date.fromLocaleTimeString(de, "15:04", Locale.ShortFormat), "HH:mm:ss"), stamp(() => Date.fromLocaleDateString("Tuesday, March 5, 2024")))
        say(...[0.5, 1.5, 2.5, 1.005, -0.001, 1e21, NaN, Infinity, -Infinity, -0].map(n => [n.toLocaleString(de, "f", 0), n.toLocaleString(de, "f", 2)]))
        say(...[0, 100000, 1234567, 0.0001, 1.5].map(n => n.toLocaleString(de, "g", 6)), (1.5).toLocaleString(de, "E", 0), (1234.5).toLocaleString(de, "f", -1), (1234.5).toLocaleString(de, "f", -128), (1234.5).toLocaleString("de-DE"), (1234).toLocaleString())
        say(de.toString(day, "d MMMM"), de.toString(day, Locale.ShortFormat), de.toString(1234567.891, "f", 2), de.toString(1234567.891, "f"), de.toString(1234567), de.toString(1e12))
        say(...[Locale.DataSizeIecFormat, Locale.DataSizeTraditionalFormat, Locale.DataSizeSIFormat].map(it => de.formattedDataSize(1536000, 1, it)), de.formattedDataSize(0), de.formattedDataSize(-2048), de.formattedDataSize(1023), de.formattedDataSize(1024, 5))
        say(Qt.formatDate(day, de), Qt.formatTime(day, de), Qt.formatDateTime(day, de), Qt.formatDate(day, de, Locale.LongFormat), Qt.formatDate(day, "MMMM"))
        say(attempt(() => de.monthName(12)), attempt(() => de.dayName(7)), attempt(() => de.dayName(8)), de.dateFormat(Locale.NarrowFormat))
        say(day.toLocaleDateString("de-DE"), day.toLocaleTimeString("de-DE"), day.toLocaleString("de-DE", { month: "long" }))
        const own = Qt.locale("de_DE")
        own.numberOptions = Locale.OmitGroupSeparator | Locale.RejectGroupSeparator
        say((12345.6).toLocaleString(own), attempt(() => Number.fromLocaleString(own, "1.234")), (12345.6).toLocaleString(Qt.locale("de_DE")))
        say("%L1 %1".arg(1234567), "%L1 %1".arg(12345.678), "%L1".arg("1234"), "%1 %L1".arg(0.00001234), "%L1".arg(1e12), qsTr("%Ln of %n", "", 12345))
        say(["Zest", "éclair", "apple", "Cherry", "Apple", "10", "9", "_x", "Ärger", "eclair", ""].sort((a, b) => a.localeCompare(b)).join(), "a".localeCompare("a"), "a".localeCompare("B") < 0)
    }
}
