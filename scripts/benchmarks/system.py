"""Installing, building and timing other programs."""

import importlib.util
import os
import resource
import subprocess
import sys
import time
from dataclasses import dataclass
from pathlib import Path

from shader_tools import ROOT, run

TARGET = ROOT / os.environ.get("CARGO_TARGET_DIR", "target")
BUILD = TARGET / "bench"
"""Where peers are built."""
PYSIDE = "PySide6==6.9.3"
# Mesa allocates for each draw, and by default glibc's cost for that depends on the largest block
# that a program has happened to free. Fixed thresholds give all contenders the same, low cost.
MALLOC = (
    "GLIBC_TUNABLES=glibc.malloc.trim_threshold=0x10000000:glibc.malloc.mmap_threshold=0x2000000"
)


def run_aloud(*command: str | Path) -> None:
    """Run a long command that must succeed, with its output on standard error."""
    if subprocess.run(command, cwd=ROOT, stdout=sys.stderr, check=False).returncode != 0:
        sys.exit(f"{' '.join(map(str, command))} failed")


def need_packages(*packages: str) -> None:
    """Install the Debian packages that the workspace needs, and these."""
    script = '. scripts/lib/debian.sh && need_build_packages "$@"'
    run_aloud("bash", "-ec", script, "bench", *packages)


def need_pyside() -> None:
    need_python("PySide6", PYSIDE)


def need_python(module: str, requirement: str) -> None:
    """Make a module importable, here and in child processes, without changing the user's Python."""
    if importlib.util.find_spec(module):
        return
    folder = BUILD / "python" / module
    if not (folder / module).exists():
        need_packages("python3-pip")
        print(f"bench: installing {requirement} in {folder}", file=sys.stderr)
        pip = [sys.executable, "-m", "pip"]
        run_aloud(*pip, "install", "--quiet", "--target", folder, requirement)
    sys.path.append(str(folder))
    paths = [os.environ.get("PYTHONPATH"), str(folder)]
    os.environ["PYTHONPATH"] = os.pathsep.join(filter(None, paths))


@dataclass
class Cost:
    """Seconds on the clock, and of user and system time in all threads and child processes."""

    wall: float = 0.0
    cpu: float = 0.0

    def add(self, *command: str | Path) -> None:
        """Run a command that must succeed."""
        wall, cpu = time.perf_counter(), children_cpu()
        run(*command)
        self.wall += time.perf_counter() - wall
        self.cpu += children_cpu() - cpu


def children_cpu() -> float:
    usage = resource.getrusage(resource.RUSAGE_CHILDREN)
    return usage.ru_utime + usage.ru_stime
