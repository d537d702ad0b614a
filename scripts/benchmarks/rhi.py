"""Draws, uploads and resources, beside bare Vulkan, Qt's QRhi and wgpu.

peers/draws/README.md describes the workloads. All contenders run in the Debian 13 tree of
scripts/debian13, whose Qt has QRhi, so that they meet the same drivers.
"""

import os

from shader_tools import ROOT

from . import contenders, draws
from .contenders import LAVAPIPE, MOCK, NULL, OPENGL, SWIFTSHADER, TUNED_LAVAPIPE, Targets
from .draw_peers import PEERS, cargo_build, fetch_crates, wgpu_version
from .report import Report
from .system import BUILD, run_aloud

ROUNDS = 7
FOLDER = BUILD / "draws"
DEBIAN13 = ROOT / "scripts/debian13"
PACKAGES = "g++ make pkgconf qt6-base-private-dev qt6-shader-baker libvulkan-dev glslang-tools"

TARGETS: Targets = {
    # wgpu cannot run on the mock driver, whose largest buffer it takes to be empty.
    ("draws", MOCK): {**draws.TARGETS["draws", MOCK], "QRhi": None},
    ("draws", SWIFTSHADER): {**draws.TARGETS["draws", SWIFTSHADER], "QRhi": None, "wgpu": None},
    ("draws", OPENGL): {"QRhi": 0.95, "wgpu": None},
    ("draws", NULL): {"QRhi": 2},
    ("textures", SWIFTSHADER): {"QRhi": 1, "wgpu": 1},
    ("uploads", SWIFTSHADER): {"QRhi": 1, "wgpu": 1},
    ("churn", SWIFTSHADER): {"QRhi": 1, "wgpu": 1},
    ("draws", LAVAPIPE): {"bare Vulkan": None},
    ("draws", TUNED_LAVAPIPE): {"bare Vulkan": None},
}


def prepare() -> None:
    fetch_crates()
    contenders.install_drivers()
    FOLDER.mkdir(parents=True, exist_ok=True)
    run_aloud(*cargo_build("oriel", "draws"), "--features", "draws")
    run_aloud(*cargo_build("wgpu", "draws"))
    os.environ["DEBIAN13_PACKAGES"] = PACKAGES
    run_aloud(DEBIAN13, "make", "--silent", "-C", FOLDER, "-f", PEERS / "Makefile")


def measure(rounds: int) -> Report:
    with contenders.shell(FOLDER, DEBIAN13) as shell:
        comparisons = shell.compare(rounds, TARGETS)
    versions = {"QRhi": shell.latest[NULL, "QRhi"].version, "wgpu": wgpu_version()}
    return Report(comparisons, shell.drivers() | versions)
