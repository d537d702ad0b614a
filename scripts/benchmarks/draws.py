"""The cost of a draw beside bare Vulkan alone: a quick part of `rhi`, for tuning."""

from . import contenders
from .contenders import MOCK, SWIFTSHADER, Targets
from .draw_peers import PEERS, cargo_build, fetch_crates
from .report import Report
from .system import BUILD, need_packages, run_aloud

ROUNDS = 3
FOLDER = BUILD / "bare"
TARGETS: Targets = {
    ("draws", MOCK): {"bare Vulkan": 2.5},
    ("draws", SWIFTSHADER): {"bare Vulkan": 1.1},
}


def prepare() -> None:
    fetch_crates(["oriel"])
    need_packages("make", "libvulkan-dev", "glslang-tools")
    contenders.install_drivers()
    FOLDER.mkdir(parents=True, exist_ok=True)
    run_aloud(*cargo_build("oriel", "draws"), "--features", "draws")
    run_aloud("make", "--silent", "-C", FOLDER, "-f", PEERS / "Makefile", "bare")


def measure(rounds: int) -> Report:
    with contenders.shell(FOLDER) as shell:
        return Report(shell.compare(rounds, TARGETS), shell.drivers())
