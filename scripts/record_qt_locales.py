#!/usr/bin/env python3
"""Writes the locale tables of oriel-qml, with the values that QLocale reports.

The values are those of the Unicode CLDR. Needs `pip install PySide6==6.9.3`.

A row has the columns of `Field` in crates/oriel-qml/src/locale/mod.rs. An empty cell is the same as
in the first row of that language. A name means the first row that fits it.
"""

import re
from graphlib import TopologicalSorter
from pathlib import Path

from PySide6.QtCore import QLocale

FOLDER = Path(__file__).resolve().parents[1] / "crates/oriel-qml/src/locale"
LONG, SHORT, NARROW = QLocale.FormatType
SIZES = QLocale.DataSizeFormat


def codes(locale: QLocale) -> tuple[str, str, str]:
    return (
        QLocale.languageToCode(locale.language()),
        QLocale.scriptToCode(locale.script()),
        QLocale.territoryToCode(locale.territory()),
    )


def grouping(locale: QLocale) -> str:
    """The size of the last group, that of the others, and the fewest digits that are grouped."""
    separator = locale.groupSeparator()
    groups = locale.toString(1e11, "f", 0).split(separator)
    if len(groups) == 1:
        return "3|3|0"
    fewest = next(n for n in range(1, 12) if separator in locale.toString(10.0 ** (n - 1), "f", 0))
    return f"{len(groups[-1])}|{len(groups[-2])}|{fewest}"


def currency(locale: QLocale) -> str:
    """The number of decimals, and the patterns for a positive and a negative amount."""
    texts = [locale.toCurrencyString(amount, "¤") for amount in (7.0, -7.0)]
    digits = next(n for n in (4, 3, 2, 1, 0) if locale.toString(7.0, "f", n) in texts[0])
    number = locale.toString(7.0, "f", digits)
    return "|".join([str(digits), *(text.replace(number, "#") for text in texts)])


def units(locale: QLocale, kind: QLocale.DataSizeFormat, base: int) -> str:
    texts = (locale.formattedDataSize(2 * base**power, 0, kind) for power in range(7))
    return "|".join(re.sub(r"^\S+ ", "", text) for text in texts)


def row(locale: QLocale) -> list[str]:
    def names(name: object, count: int) -> list[str]:
        assert callable(name)
        return ["|".join(name(n + 1, it) for n in range(count)) for it in (LONG, SHORT, NARROW)]

    return [
        *codes(locale),
        locale.name(),
        locale.nativeLanguageName(),
        locale.nativeTerritoryName(),
        "|".join(locale.uiLanguages()),
        str(locale.textDirection().value),
        str(locale.measurementSystem().value),
        locale.decimalPoint(),
        locale.groupSeparator(),
        grouping(locale),
        locale.percent(),
        "|".join(locale.toString(digit) for digit in range(10)),
        locale.negativeSign(),
        locale.positiveSign(),
        locale.exponential(),
        units(locale, SIZES.DataSizeIecFormat, 1024),
        units(locale, SIZES.DataSizeTraditionalFormat, 1024),
        units(locale, SIZES.DataSizeSIFormat, 1000),
        "|".join(locale.currencySymbol(it) for it in QLocale.CurrencySymbolFormat),
        currency(locale),
        locale.amText(),
        locale.pmText(),
        str(locale.firstDayOfWeek().value % 7),
        "|".join(str(day.value % 7) for day in locale.weekdays()),
        *(
            form(it)
            for form in (locale.dateFormat, locale.timeFormat, locale.dateTimeFormat)
            for it in (LONG, SHORT)
        ),
        *names(locale.monthName, 12),
        *names(locale.standaloneMonthName, 12),
        *names(locale.dayName, 7),
        *names(locale.standaloneDayName, 7),
    ]


def in_order(locales: list[QLocale]) -> list[QLocale]:
    """By language, with the locale that a name means before the others that fit the name."""
    by_codes = {codes(it): it for it in locales}
    before: dict[tuple[str, str, str], list[tuple[str, str, str]]] = {}
    for own in sorted(by_codes):
        names = (own[0], f"{own[0]}_{own[1]}", f"{own[0]}_{own[2]}")
        before[own] = [it for it in (codes(QLocale(name)) for name in names) if it != own]
    order = sorted(TopologicalSorter(before).static_order(), key=lambda it: it[0])
    return [by_codes[it] for it in order]


def table(locales: list[QLocale]) -> str:
    lines: list[str] = []
    first: list[str] = []
    for cells in map(row, locales):
        if first[:1] != cells[:1]:
            first, short = cells, cells
        else:
            # A tilde stands for a value that is really empty.
            rest = ["" if it == base else it or "~" for it, base in zip(cells[3:], first[3:])]
            short = cells[:3] + rest
        lines.append("\t".join(short).rstrip("\t") + "\n")
    return "".join(lines)


def main() -> None:
    every = QLocale.matchingLocales(
        QLocale.Language.AnyLanguage, QLocale.Script.AnyScript, QLocale.Country.AnyTerritory
    )
    every = in_order([it for it in every if it.name() != "C"])
    (FOLDER / "basic.tsv").write_text(table([QLocale.c(), QLocale("en_US")]), encoding="utf-8")
    (FOLDER / "all.tsv").write_text(table([QLocale.c(), *every]), encoding="utf-8")


if __name__ == "__main__":
    main()
