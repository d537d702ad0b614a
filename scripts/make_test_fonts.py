#!/usr/bin/env python3
"""Make the small fonts that the tests of font formats and font matching load.

    make_test_fonts.py DEJAVU_FOLDER crates/oriel-quick/tests/qml/fonts

Needs fontTools. Each font is a renamed subset of DejaVu Sans, and keeps its licence.
"""

import argparse
from pathlib import Path

from fontTools import subset, varLib
from fontTools.designspaceLib import DesignSpaceDocument
from fontTools.fontBuilder import FontBuilder
from fontTools.pens.t2CharStringPen import T2CharStringPen
from fontTools.ttLib import TTCollection, TTFont

LETTERS = " AHVfilm"
FAMILY, STYLE, FULL_NAME, POSTSCRIPT_NAME, TYPOGRAPHIC_FAMILY, TYPOGRAPHIC_STYLE = (
    1,
    2,
    4,
    6,
    16,
    17,
)


def small(file: Path, family: str, style: str = "Regular") -> TTFont:
    font = TTFont(file, recalcTimestamp=False)
    options = subset.Options(hinting=False, drop_tables=["FFTM", "MATH"])
    subsetter = subset.Subsetter(options)
    subsetter.populate(text=LETTERS)
    subsetter.subset(font)
    font["name"].names = []
    full = f"{family} {style}"
    names = {FAMILY: family, STYLE: style, FULL_NAME: full, POSTSCRIPT_NAME: full.replace(" ", "")}
    for number, name in names.items():
        font["name"].setName(name, number, 3, 1, 0x409)
    return font


def in_family(font: TTFont, family: str, style: str) -> TTFont:
    """Makes the font's own family name a legacy name within a larger family."""
    font["name"].setName(family, TYPOGRAPHIC_FAMILY, 3, 1, 0x409)
    font["name"].setName(style, TYPOGRAPHIC_STYLE, 3, 1, 0x409)
    return font


def with_cff_outlines(font: TTFont, name: str) -> TTFont:
    glyphs, outlines = font.getGlyphSet(), {}
    for glyph in font.getGlyphOrder():
        pen = T2CharStringPen(glyphs[glyph].width, glyphs)
        glyphs[glyph].draw(pen)
        outlines[glyph] = pen.getCharString()
    del font["glyf"], font["loca"]
    builder = FontBuilder(font=font)
    builder.isTTF = False
    builder.setupCFF(name, {}, outlines, {})
    builder.setupMaxp()
    return font


def variable(file: Path) -> TTFont:
    """Its glyphs are a quarter wider at weight 900, and half as wide at width 50."""
    space = DesignSpaceDocument()
    space.addAxisDescriptor(name="Weight", tag="wght", minimum=400, default=400, maximum=900)
    space.addAxisDescriptor(name="Width", tag="wdth", minimum=50, default=100, maximum=100)
    for weight, width, scale in [(400, 100, 1.0), (900, 100, 1.25), (400, 50, 0.5)]:
        font = small(file, "Oriel Stretch")
        for name in font.getGlyphOrder():
            glyph, (advance, bearing) = font["glyf"][name], font["hmtx"][name]
            font["hmtx"][name] = round(advance * scale), round(bearing * scale)
            if glyph.numberOfContours > 0:
                glyph.coordinates.scale((scale, 1))
                glyph.coordinates.toInt()
                glyph.recalcBounds(font["glyf"])
        space.addSourceDescriptor(font=font, location={"Weight": weight, "Width": width})
    return varLib.build(space, exclude=["MVAR"])[0]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("dejavu", type=Path, help="the folder with DejaVuSans.ttf and its kin")
    parser.add_argument("out", type=Path, help="the folder to write to")
    args = parser.parse_args()

    def dejavu(suffix: str = "") -> Path:
        return Path(args.dejavu, f"DejaVuSans{suffix}.ttf")

    with_cff_outlines(small(dejavu(), "Oriel Curves"), "OrielCurves").save(args.out / "cff.otf")
    variable(dejavu()).save(args.out / "variable.ttf")
    collection = TTCollection()
    collection.fonts = [
        in_family(small(dejavu(), "Oriel Set"), "Oriel Set", "Regular"),
        in_family(small(dejavu("-Bold"), "Oriel Set", "Bold"), "Oriel Set", "Bold"),
        in_family(small(dejavu("Condensed"), "Oriel Set Narrow"), "Oriel Set", "Narrow"),
        small(dejavu("Mono"), "Oriel Other"),
    ]
    collection.save(args.out / "collection.ttc")
    heavy = small(dejavu("-Bold"), "Oriel Legacy Heavy")
    heavy["OS/2"].usWeightClass = 900
    in_family(heavy, "Oriel Legacy", "Heavy").save(args.out / "legacy.ttf")


if __name__ == "__main__":
    main()
