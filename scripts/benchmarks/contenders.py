"""Running the programs of peers/draws on one driver, and checking their images."""

import json
import shlex
import shutil
import subprocess
import sys
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from functools import partial
from pathlib import Path
from typing import NamedTuple

from shader_tools import ROOT, run

from .draw_peers import SIDE, Picture, check_image
from .report import Comparison, interleave
from .system import BUILD, MALLOC

DRAWS = 20_000
FRAMES = 9
LAST_FRAME = 4 + FRAMES - 1
# A machine's speed wanders, so many short runs compare better than a few long ones.
RUNS_IN_A_ROUND = 3
# A copy of the drivers, because the Debian 13 tree sees the target folder and not the user's cache.
DRIVERS = BUILD / "drivers"


class Driver(NamedTuple):
    name: str
    backend: str
    manifest: str | None = None
    """The Vulkan driver's, unless it is the system's."""
    makes_pixels: bool = True
    has_workarounds: bool = False
    """Whether Oriel may do what it does for the speed of software drivers."""
    draw_frames: int = FRAMES
    """How many frames of the workload `draws` are timed."""


MOCK = Driver("the mock driver", "vulkan", "mock.json", makes_pixels=False, draw_frames=101)
SWIFTSHADER = Driver("SwiftShader", "vulkan", "swiftshader.json", draw_frames=5)
LAVAPIPE = Driver("lavapipe", "vulkan", draw_frames=5)
TUNED_LAVAPIPE = LAVAPIPE._replace(name="lavapipe, with Oriel's allocator", has_workarounds=True)
OPENGL = Driver("OpenGL", "opengl")
NULL = Driver("Null", "null", makes_pixels=False)

Targets = Mapping[tuple[str, Driver], Mapping[str, float | None]]
"""For each workload and driver, the peers and the most that our ratio to each may be."""


def red_triangles(x: int, y: int) -> tuple[int, int, int] | None:
    """Each of 100 by 100 cells has its lower left half filled.

    Vulkan lets a driver snap vertices to a 16th of a pixel, as SwiftShader does.
    """
    cell = SIDE / 100
    right, up = (x + 0.5) % cell, (SIDE - y - 0.5) % cell
    if min(right, up, cell - right, cell - up, abs(cell - right - up)) < 1 / 16:
        return None
    return (255 if right + up < cell else 0, 0, 0)


def swatches(count: int, frame: int) -> Picture:
    return lambda x, y: (x, y, frame) if y * SIDE + x < count else (0, 0, 0)


def moving_texels(x: int, y: int) -> tuple[int, int, int]:
    color = (x + 7 * LAST_FRAME) % 256, x, 255 * (LAST_FRAME % 2)
    return color if y * SIDE + x < 1000 else (0, 0, 0)


PICTURES: dict[str, Picture] = {
    "draws": red_triangles,
    "textures": swatches(1000, 0),
    "uploads": moving_texels,
    "churn": swatches(250, LAST_FRAME),
}


class Run(NamedTuple):
    """What a contender prints. The CPU times are those of its median frame."""

    thread_ns: int
    process_ns: int
    adapter: str
    version: str


def install_drivers() -> None:
    installed = Path(run(ROOT / "scripts/vulkan-driver", "--install").strip())
    DRIVERS.mkdir(parents=True, exist_ok=True)
    for name in ("mock.json", "libVkICD_mock_icd.so", "swiftshader.json", "libvk_swiftshader.so"):
        shutil.copy(installed / name, DRIVERS)


class Shell:
    """Runs all contenders from one shell, because entering the Debian 13 tree starts an X server."""

    def __init__(self, process: "subprocess.Popen[str]", folder: Path) -> None:
        self.process = process
        self.folder = folder
        self.programs = {
            "Oriel": BUILD / "oriel/release/draws",
            "bare Vulkan": folder / "vulkan",
            "QRhi": folder / "qrhi",
            "wgpu": BUILD / "wgpu/release/draws",
        }
        self.right_images: set[tuple[str, bytes]] = set()
        self.latest: dict[tuple[Driver, str], Run] = {}

    def run(self, workload: str, driver: Driver, contender: str) -> Run:
        assert self.process.stdin and self.process.stdout
        name = f"{contender}'s {workload} on {driver.name}"
        image, log = self.folder / "image", self.folder / "log"
        image.unlink(missing_ok=True)
        words = ["env", "-C", str(self.folder), MALLOC]
        words.append(f"ORIEL_TREAT_AS_GPU={int(not driver.has_workarounds)}")
        if driver.manifest:
            manifest = DRIVERS / driver.manifest
            words += [f"VK_DRIVER_FILES={manifest}", f"VK_ICD_FILENAMES={manifest}"]
        frames = driver.draw_frames if workload == "draws" else FRAMES
        words += [str(self.programs[contender]), driver.backend, workload, str(frames), image.name]
        command = f"{shlex.join(words)} 2>{shlex.quote(str(log))}"
        print(f'line=$({command}) || line=; printf "%s\\n" "$line"', file=self.process.stdin)
        self.process.stdin.flush()
        if not (line := self.process.stdout.readline().strip()):
            sys.exit(f"{name} failed:\n{log.read_text() if log.exists() else ''}")
        if (
            driver.makes_pixels
            and (seen := (workload, image.read_bytes())) not in self.right_images
        ):
            check_image(name, image, PICTURES[workload])
            self.right_images.add(seen)
        self.latest[driver, contender] = Run(**json.loads(line))
        return self.latest[driver, contender]

    def compare(self, rounds: int, targets: Targets) -> list[Comparison]:
        """The calling thread's times, and after them those of all threads."""
        on_thread, on_all = [], []
        for (workload, driver), peers in targets.items():
            name = f"{workload} on {driver.name}"
            # lavapipe's own thread takes a quarter of a second for each frame of draws.
            is_slow = workload == "draws" and driver in (LAVAPIPE, TUNED_LAVAPIPE)
            contenders = {it: partial(self.run, workload, driver, it) for it in ["Oriel", *peers]}
            runs = interleave(rounds * (1 if is_slow else RUNS_IN_A_ROUND), contenders)
            adapters = {it.adapter for side in runs.values() for it in side}
            if driver.backend == "vulkan" and len(adapters) > 1:
                sys.exit(f"{name}: the contenders took different adapters: {adapters}")
            unit, divisor = ("ns", DRAWS) if workload == "draws" else ("µs", 1000)
            for peer, target in peers.items():
                both = runs["Oriel"], runs[peer]
                ours, theirs = ([it.thread_ns / divisor for it in side] for side in both)
                on_thread.append(Comparison(name, peer, unit, ours, theirs, target))
                if driver.makes_pixels:
                    ours, theirs = ([it.process_ns / divisor for it in side] for side in both)
                    on_all.append(Comparison(f"{name}, all threads", peer, unit, ours, theirs))
        return on_thread + on_all

    def drivers(self) -> dict[str, str]:
        """What each driver that has run calls itself."""
        ours = {driver: it for (driver, who), it in self.latest.items() if who == "Oriel"}
        return {driver.name: f"{it.adapter}, {it.version}" for driver, it in ours.items()}


@contextmanager
def shell(folder: Path, *wrapper: Path) -> Iterator[Shell]:
    """A shell that `wrapper` starts. The C++ peers and their shaders are in `folder`."""
    pipe = subprocess.PIPE
    with subprocess.Popen(
        [*wrapper, "sh"], cwd=ROOT, stdin=pipe, stdout=pipe, text=True
    ) as process:
        yield Shell(process, folder)
