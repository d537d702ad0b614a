"""`oriel bench` beside Qt Quick, on the scenes of conformance/bench.

Each runs in a window of a private Xvfb: on Null, on Vulkan along the path that Oriel takes on a GPU,
and on Vulkan with its workarounds for software drivers. On Vulkan, the last frames that the two have
left on the screen must match by the rule of conformance/compare.py. ORIEL may name our command.
"""

import json
import subprocess
import sys
from functools import partial
from pathlib import Path
from typing import NamedTuple

from shader_tools import ROOT, oriel, run

from .report import Comparison, Report, interleave
from .screen import Screen, private_screen
from .system import BUILD, MALLOC, need_packages, need_pyside, need_python

ROUNDS = 7
FRAMES = {"null": 200, "vulkan": 100}
FOLDER = ROOT / "conformance/bench"
EMPTY = FOLDER / "empty.qml"
IMAGES = BUILD / "scenes"
QT_NEEDS = (
    *("libxcb-cursor0", "libxcb-icccm4", "libxcb-keysyms1", "libxcb-shape0", "libxcb-xkb1"),
    *("libxcb-image0", "libxcb-render-util0", "libglib2.0-0", "libdbus-1-3"),
)

# Depth on, no workaround for speed, and the same allocator for both. Qt always draws this way.
AS_ON_A_GPU = ("env", "ORIEL_TREAT_AS_GPU=1", MALLOC)
GPU_PATH_TARGET = 1


class Targets(NamedTuple):
    """The most that our median frame may be, over Qt's."""

    null: float
    vulkan: float
    """On the software path."""


SCENES = {
    "opaque_rects": Targets(0.2, 0.8),
    "alpha_interleaved": Targets(0.1, 0.3),
    "list_scroll": Targets(0.6, 0.8),
    "static_one_moving": Targets(0.03, 0.25),
    "clips_layers": Targets(0.4, 0.5),
}

Command = list[str | Path]
Figures = dict[str, float]
"""The numbers in the JSON line of a run."""
Runs = dict[str, list[Figures]]


def prepare() -> None:
    need_packages("xvfb", *QT_NEEDS)
    need_pyside()
    need_python("PIL", "pillow")
    oriel("release")
    IMAGES.mkdir(parents=True, exist_ok=True)


def run_scene(command: Command, scene: Path, backend: str) -> Figures:
    line = run(*command, "bench", scene, "--backend", backend, "--frames", str(FRAMES[backend]))
    return {key: it for key, it in json.loads(line).items() if isinstance(it, int | float)}


def run_on_null(command: Command, scene: Path) -> Figures:
    """With the memory above an empty scene's."""
    figures, empty = (run_scene(command, it, "null") for it in (scene, EMPTY))
    return figures | {"memory_mb": figures["peak_rss_mb"] - empty["peak_rss_mb"]}


def run_on_vulkan(command: Command, scene: Path, screen: Screen, image: Path) -> Figures:
    screen.wipe()
    figures = run_scene(command, scene, "vulkan")
    screen.save(image)
    return figures


def column(runs: list[Figures], key: str) -> list[float]:
    return [it[key] for it in runs]


def check_images(scene: Path, theirs: Path, ours: Path) -> None:
    rule = ["--text"] if "Text {" in scene.read_text() else []
    command = [sys.executable, str(ROOT / "conformance/compare.py"), *rule, str(theirs), str(ours)]
    result = subprocess.run(command, capture_output=True, text=True, check=False)
    if result.returncode != 0:
        sys.exit(f"{scene.name}: {ours} is not like {theirs}: {result.stdout}{result.stderr}")


def measure_scene(
    name: str, rounds: int, commands: dict[str, Command], screen: Screen
) -> list[Comparison]:
    scene, targets = FOLDER / f"{name}.qml", SCENES[name]
    null = interleave(
        rounds, {who: partial(run_on_null, it, scene) for who, it in commands.items()}
    )

    def on_vulkan(path: str, *prefix: str) -> Runs:
        images = {who: IMAGES / f"{name}-{path}-{who}.png" for who in commands}
        runs = interleave(
            rounds,
            {
                who: partial(run_on_vulkan, [*prefix, *it], scene, screen, images[who])
                for who, it in commands.items()
            },
        )
        check_images(scene, images["qt"], images["oriel"])
        return runs

    gpu_path, software_path = on_vulkan("gpu", *AS_ON_A_GPU), on_vulkan("software")

    def beside_qt(work: str, runs: Runs, key: str, target: float) -> Comparison:
        ours, theirs = column(runs["oriel"], key), column(runs["qt"], key)
        unit = "MB" if key.endswith("mb") else "ms"
        return Comparison(f"{name}: {work}", "Qt", unit, ours, theirs, target)

    def slow_frames(backend: str, runs: Runs) -> Comparison:
        slow, usual = (column(runs["oriel"], f"{it}_frame_ms") for it in ("p95", "median"))
        work = f"{name}: 95th percentile on {backend}"
        return Comparison(work, "its median", "ms", slow, usual, 2, is_own_peer=True)

    return [
        beside_qt("frame on Null", null, "median_frame_ms", targets.null),
        beside_qt("frame on the GPU path", gpu_path, "median_frame_ms", GPU_PATH_TARGET),
        beside_qt("frame on the software path", software_path, "median_frame_ms", targets.vulkan),
        beside_qt("load", null, "load_ms", 0.5),
        beside_qt("memory", null, "memory_mb", 0.5),
        slow_frames("Null", null),
        slow_frames("the GPU path", gpu_path),
        slow_frames("the software path", software_path),
    ]


def contenders() -> dict[str, Command]:
    # By default Qt gives text coloured edges, which we do not draw.
    qt: Command = ["env", "QSG_DISTANCEFIELD_ANTIALIASING=gray", sys.executable]
    return {"oriel": [oriel("release")], "qt": [*qt, ROOT / "peers/qt_quick.py"]}


def setting() -> dict[str, str]:
    qt = run(sys.executable, "-c", "import PySide6; print(PySide6.__version__)").strip()
    mesa = run("dpkg-query", "-Wf", "${Version}", "mesa-vulkan-drivers")
    return {"peer": f"Qt {qt}", "driver": f"lavapipe, Mesa {mesa}"}


def measure(rounds: int) -> Report:
    commands = contenders()
    with private_screen() as screen:
        found = [it for name in SCENES for it in measure_scene(name, rounds, commands, screen)]
    return Report(found, setting())
