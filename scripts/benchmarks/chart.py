"""The ratios of a run as a bar chart, in SVG."""

from collections.abc import Iterator
from html import escape

from .report import Comparison, rounded

WIDTH, LEFT, ROW, TOP = 860, 400, 19, 50
UNIT = 330
"""The length of a bar whose ratio is 1."""
LONGEST = 1.25
INK, BAR, SHORT = "#222", "#2f7ed8", "#d8662f"


def text(x: float, y: float, words: str, anchor: str = "start") -> str:
    return f'<text x="{x:.0f}" y="{y:.0f}" text-anchor="{anchor}">{escape(words)}</text>'


def line(x: float, y: float, step: str, width: float = 1) -> str:
    return f'<path d="M{x:.0f} {y:.0f}{step}" stroke="{INK}" stroke-width="{width}"/>'


def length(ratio: float) -> int:
    return round(min(ratio, LONGEST) * UNIT)


def bar(top: int, it: Comparison) -> Iterator[str]:
    low, high = map(length, it.spread)
    colour = SHORT if it.met is False else BAR
    yield text(LEFT - 8, top + 11, f"{it.name} / {it.peer}", "end")
    yield f'<rect x="{LEFT}" y="{top}" width="{length(it.ratio)}" height="13" fill="{colour}"/>'
    yield line(LEFT + low, top + 7, f"h{high - low}")
    if it.target is not None and it.target <= LONGEST:
        yield line(LEFT + length(it.target), top - 1, "v15", 2)
    yield text(WIDTH - 6, top + 11, rounded(it.ratio), "end")


def draw(comparisons: list[Comparison]) -> str:
    """Those that set Oriel beside another program, and have a target."""
    shown = [it for it in comparisons if it.target is not None and not it.is_own_peer]
    height = TOP + ROW * len(shown) + 6
    parts = [
        f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {WIDTH} {height}"',
        f' font-family="sans-serif" font-size="12" fill="{INK}">',
        f'<rect width="{WIDTH}" height="{height}" fill="white"/>',
        text(8, 18, "Oriel's cost over its peer's, on software drivers. Shorter is better."),
        text(8, 36, "A tick is the target, and a whisker spans the quartiles."),
        text(LEFT + UNIT, TOP - 10, "the peer", "middle"),
        line(LEFT + UNIT, TOP - 6, f"V{height - 6}", 0.4),
        *(part for row, it in enumerate(shown) for part in bar(TOP + ROW * row, it)),
        "</svg>",
    ]
    return "\n".join(parts) + "\n"
