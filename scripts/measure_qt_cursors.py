#!/usr/bin/env python3
"""Print where real Qt's TextEdit puts its cursor, as the table that oriel-scene's tests read.

    measure_qt_cursors.py > crates/oriel-scene/src/text/tests/qt_cursors.tsv

Needs PySide6 (tested with 6.9.3) and DejaVu Sans. Positions count UTF-16 code units.
"""

import os
from collections.abc import Iterator
from typing import Any

SCENE = b"""import QtQuick
TextEdit {
    font { family: "DejaVu Sans"; pixelSize: 16 }
    textFormat: TextEdit.PlainText
    function rect(at) { const r = positionToRectangle(at); return `${r.x},${r.y},${r.height}` }
    function hit(x, y) { return positionAt(x, y) }
}"""
# The text, the width, wrapMode and horizontalAlignment. An alignment of 0 is left unset.
CASES = [
    ("", 50, 4, 0),
    ("office AV to  be\n\nx ", 90, 4, 0),
    ("Small boats drift past the old mill", 110, 1, 2),
    ("Small boats drift past\nthe old mill", 110, 1, 4),
    ("Small boats go on past the old mill", 130, 1, 8),
    ("wider than its box\nshort", 60, 0, 0),
    ("abcdefghijklmnop qr", 60, 4, 0),
    ("ab      cd", 40, 4, 0),
    ("a\tb e\u0301 c   \nq", 200, 4, 0),
    ("one\u2028two\u2028", 100, 4, 0),
    ("it's a_b, (x+1)... 3.5 «да» ok", 400, 4, 0),
    ("  lead and trail  \n  next", 400, 4, 0),
    ("a\U0001d538b \U0001d539", 100, 4, 0),
    ("ab אבג cd", 120, 4, 0),
    ("ab אבג", 120, 4, 0),
    ("אב ab גד\nוז\n", 120, 4, 0),
    ("אב 12 גד ab", 120, 4, 0),
    ("אבג דהו זחט", 70, 4, 0),
    ("سلام عليكم", 120, 4, 0),
]
MOVES = ["NextCharacter", "PreviousCharacter", "NextWord", "PreviousWord"]
MOVES += ["StartOfLine", "EndOfLine"]
# Points are tried from this X on, in these steps, in the middle of each line.
FIRST_X, STEP_X, LINE_HEIGHT = -4, 7, 19


def measure(edit: Any, width: int) -> Iterator[str]:
    from PySide6.QtGui import QTextCursor

    figures = ("contentWidth", "contentHeight", "implicitWidth", "lineCount")
    yield " ".join(str(edit.property(name)) for name in figures)
    positions = range(edit.property("length") + 1)
    yield " ".join(edit.rect(position) for position in positions)
    columns = range(FIRST_X, width + 10, STEP_X)
    rows = range(LINE_HEIGHT // 2, int(edit.property("contentHeight")), LINE_HEIGHT)
    yield " ".join(str(edit.hit(x, y)) for y in rows for x in columns)
    # PySide deletes the document's wrapper together with this one, so it needs a name.
    holder = edit.property("textDocument")
    cursor = QTextCursor(holder.textDocument())
    for move in MOVES:
        ends = []
        for position in positions:
            cursor.setPosition(position)
            cursor.movePosition(getattr(QTextCursor.MoveOperation, move))
            ends.append(str(cursor.position()))
        yield " ".join(ends)
    words = []
    for position in positions:
        cursor.setPosition(position)
        cursor.select(QTextCursor.SelectionType.WordUnderCursor)
        words.append(f"{cursor.selectionStart()},{cursor.selectionEnd()}")
    yield " ".join(words)


def main() -> None:
    os.environ["QT_QPA_PLATFORM"] = "offscreen"
    import PySide6.QtQuick  # noqa: F401 - it defines the type of `textDocument`
    from PySide6.QtCore import QUrl, qVersion
    from PySide6.QtGui import QGuiApplication
    from PySide6.QtQml import QQmlComponent, QQmlEngine

    app = QGuiApplication([])
    engine = QQmlEngine(app)
    component = QQmlComponent(engine)
    component.setData(SCENE, QUrl())
    print(f"# Qt {qVersion()} with DejaVu Sans, by scripts/measure_qt_cursors.py.")
    print("# text", "box", "sizes", "positionToRectangle", "positionAt", *MOVES, "word", sep="\t")
    for text, width, wrap, align in CASES:
        properties = {"text": text, "width": width, "wrapMode": wrap}
        if align:
            properties["horizontalAlignment"] = align
        edit = component.createWithInitialProperties(properties)
        escaped = "".join(c if c.isprintable() else f"{{{ord(c):x}}}" for c in text)
        print(escaped, f"{width} {wrap} {align}", *measure(edit, width), sep="\t")


if __name__ == "__main__":
    main()
