"""The names that the command and the crates offer: options, their values, and cargo features."""

import json
import re
import subprocess
from collections.abc import Iterator
from pathlib import Path


def output(*command: str | Path) -> str:
    return subprocess.run(command, check=True, stdout=subprocess.PIPE, text=True).stdout


def options(oriel: Path) -> Iterator[str]:
    """Each subcommand, each of its options, and each value that the help lists for one."""
    for command in re.findall(r"^  ([a-z]+)  ", output(oriel, "-h"), re.MULTILINE):
        if command == "help":
            continue
        yield f"oriel {command}"
        for entry in re.split(r"\n(?= {2,6}[-<\[])", output(oriel, command, "-h"))[1:]:
            head = re.split(r"  +|\n", entry.strip())[0]
            flags = re.findall(r"(?:^|, )(--?[\w-]+)", head) or ["ARGUMENT"]
            takes = " VALUE" if head[0] == "-" and "<" in head else ""
            listed = re.search(r"\[possible values: ([^\]]*)\]", entry)
            for flag in flags:
                yield f"oriel {command} {flag}{takes}"
                for value in re.split(r",\s+", listed[1]) if listed else []:
                    yield f"oriel {command} {flag} {value}"


def features(checkout: Path) -> Iterator[str]:
    """Each feature of each published crate, and the crate's own features that it turns on."""
    manifest = ["--manifest-path", str(checkout / "Cargo.toml")]
    metadata = output("cargo", "metadata", "--no-deps", "--format-version=1", *manifest)
    for package in json.loads(metadata)["packages"]:
        if package["publish"] != []:
            yield f"crate {package['name']}"
            for feature, others in package["features"].items():
                yield f"crate {package['name']} has {feature}"
                for other in set(others) & package["features"].keys():
                    yield f"crate {package['name']} has {feature} with {other}"


def names(checkout: Path, oriel: Path) -> list[str]:
    return sorted({*options(oriel), *features(checkout)})
