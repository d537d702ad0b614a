"""`oriel bench` beside Qt Quick on Null, for other kinds of work. Only one has a target.

Each scene also runs once on Vulkan, where the two images must match, unless they are random.
"""

from functools import partial
from pathlib import Path

from . import scenes
from .report import Comparison, Report, interleave
from .scenes import FOLDER, IMAGES, Command, check_images, column, run_on_vulkan, run_scene
from .screen import Screen, private_screen

ROUNDS = 3
RANDOM = {"particles"}
TARGETS = {"scripts": 0.6}
prepare = scenes.prepare


def measure_scene(
    scene: Path, rounds: int, commands: dict[str, Command], screen: Screen
) -> Comparison:
    if scene.stem not in RANDOM:
        images = {who: IMAGES / f"{scene.stem}-{who}.png" for who in commands}
        for who, command in commands.items():
            run_on_vulkan(command, scene, screen, images[who])
        check_images(scene, images["qt"], images["oriel"])
    runs = interleave(
        rounds, {who: partial(run_scene, it, scene, "null") for who, it in commands.items()}
    )
    ours, theirs = (column(runs[who], "median_frame_ms") for who in ("oriel", "qt"))
    return Comparison(scene.stem, "Qt", "ms", ours, theirs, TARGETS.get(scene.stem))


def measure(rounds: int) -> Report:
    commands, files = scenes.contenders(), sorted(FOLDER.glob("variety/*.qml"))
    with private_screen() as screen:
        found = [measure_scene(scene, rounds, commands, screen) for scene in files]
    return Report(found, scenes.setting())
