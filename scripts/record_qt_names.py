#!/usr/bin/env python3
"""Records the numbers of Qt's enumerators, the names of its signals, and its named colours.

The names come from the .qmltypes files of PySide6, and the values from running QML in Qt. This
writes the table of the `Qt` object in oriel-qml, and the table that the test `names` checks.
Needs `pip install PySide6==6.9.3`.
"""

import json
import os
import re
from collections.abc import Iterator
from pathlib import Path

import PySide6
from PySide6.QtCore import QUrl
from PySide6.QtGui import QColor, QGuiApplication
from PySide6.QtQml import QQmlComponent, QQmlEngine

CRATES = Path(__file__).resolve().parents[1] / "crates"
QML = Path(PySide6.__file__).parent / "Qt/qml"
MODULES = ["QML", "QtQml", "QtQml.Models", "QtQuick", "QtQuick.Particles", "QtQuick.Window"]


def field(text: str, name: str) -> str:
    found = re.search(rf'\b{name}: "([^"]*)"', text)
    return found[1] if found else ""


def members(block: str, kind: str) -> list[str]:
    return re.findall(rf"\n        {kind} \{{(?:[^\n]*\}}|.*?\n        \}})", block, re.DOTALL)


def ancestry(blocks: dict[str, str], name: str) -> Iterator[str]:
    while name in blocks:
        yield blocks[name]
        yield blocks.get(field(blocks[name], "extension"), "")
        name = field(blocks[name], "prototype")


def keys(blocks: list[str]) -> list[str]:
    lists = (it.partition("values:")[2] for block in blocks for it in members(block, "Enum"))
    return sorted({key for text in lists for key in re.findall(r'"(\w+)"', text)})


def numbers(engine: QQmlEngine, name: str, names: list[str]) -> list[str]:
    """`Key=number` for each of these keys that QML can read."""
    component = QQmlComponent(engine)
    imports = "".join(f"import {module}\n" for module in MODULES[1:])
    pairs = f"{json.dumps(names)}.filter(it => typeof {name}[it] === 'number')"
    pairs += f".map(it => it + '=' + {name}[it]).join(' ')"
    component.setData(f"{imports}QtObject {{ objectName: {pairs} }}".encode(), QUrl())
    return str(component.create().objectName()).split()


def signals(blocks: list[str]) -> list[str]:
    """The declared signals. One that announces properties has their names after a colon."""
    announced: dict[str, list[str]] = {}
    for text in (it for block in blocks for it in members(block, "Property")):
        announced.setdefault(field(text, "notify"), []).append(field(text, "name"))
    names = {field(it, "name") for block in blocks for it in members(block, "Signal")}
    return [
        f"{name}:{','.join(announced[name])}" if name in announced else name
        for name in sorted(names - {"destroyed"})
        if name.removesuffix("Changed") not in announced.get(name, []) and name[0] != "_"
    ]


def main() -> None:
    os.environ["QT_QPA_PLATFORM"] = "offscreen"
    app = QGuiApplication([])
    engine = QQmlEngine(app)
    files = [QML / module.replace(".", "/") / "plugins.qmltypes" for module in MODULES]
    files = [it for it in [QML / "builtins.qmltypes", *files, *QML.glob("QtQuick/*.qmltypes")]]
    texts = [it.read_text().split("\n    Component {")[1:] for it in files if it.exists()]
    blocks = {field(block, "name"): block for text in texts for block in text}

    of_qt = keys([*ancestry(blocks, "QtObject"), *ancestry(blocks, "Qt")])
    constants = "".join(f"{pair}\n" for pair in numbers(engine, "Qt", of_qt))
    (CRATES / "oriel-qml/src/qt_constants.txt").write_text(constants)

    rows = {"colors": [f"{name}={QColor(name).name()}" for name in QColor.colorNames()]}
    for native, block in blocks.items():
        for name in set(re.findall(r'"[\w.]+/([A-Z]\w*) \d', block)) - {"Qt"}:
            line = list(ancestry(blocks, native))
            rows[f"enumerators\t{name}"] = numbers(engine, name, keys(line))
            rows[f"signals\t{name}"] = signals(line)
    lines = (f"{key}\t{' '.join(words)}\n" for key, words in sorted(rows.items()) if words)
    (CRATES / "oriel-quick/tests/qt/names.tsv").write_text("".join(lines))


if __name__ == "__main__":
    main()
