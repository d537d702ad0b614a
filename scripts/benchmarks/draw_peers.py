"""What the suites on peers/draws share."""

import shutil
import sys
import tomllib
from collections.abc import Callable, Sequence
from pathlib import Path

from shader_tools import ROOT

from .system import BUILD, need_packages, run_aloud

PEERS = ROOT / "peers/draws"
CRATES = ("oriel", "wgpu")
SIDE = 256

Picture = Callable[[int, int], Sequence[float] | None]
"""The red, green and blue at an x and y, or None where any will do."""


def fetch_crates(crates: Sequence[str] = CRATES) -> None:
    need_packages()
    # The workspace's versions of our dependencies, and not the newest.
    shutil.copy(ROOT / "Cargo.lock", PEERS / "oriel")
    for crate in crates:
        run_aloud("cargo", "fetch", "--quiet", "--manifest-path", PEERS / crate / "Cargo.toml")


def cargo_build(crate: str, program: str) -> list[str | Path]:
    """The command that makes BUILD/crate/release/program."""
    manifest = PEERS / crate / "Cargo.toml"
    places: list[str | Path] = ["--manifest-path", manifest, "--target-dir", BUILD / crate]
    return ["cargo", "build", "--release", "--bin", program, *places]


def wgpu_version() -> str:
    packages = tomllib.loads((PEERS / "wgpu/Cargo.lock").read_text())["package"]
    return next(str(it["version"]) for it in packages if it["name"] == "wgpu")


def check_image(contender: str, file: Path, picture: Picture, tolerance: float = 0) -> None:
    """Exit unless the file holds the picture, as opaque RGBA rows from the top."""
    pixels = file.read_bytes()
    if len(pixels) != 4 * SIDE * SIDE:
        sys.exit(f"{contender} wrote an image of {len(pixels)} bytes, not {4 * SIDE * SIDE}")
    for index in range(SIDE * SIDE):
        y, x = divmod(index, SIDE)
        if (color := picture(x, y)) is None:
            continue
        drawn, expected = list(pixels[4 * index : 4 * index + 4]), [*color, 255]
        if any(abs(one - other) > tolerance for one, other in zip(drawn, expected, strict=True)):
            sys.exit(f"{contender} drew a wrong image: at {x}, {y} it has {drawn}, not {expected}")
