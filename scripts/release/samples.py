"""A release's examples, doc examples and manual code, as modules that only have to compile."""

import json
import re
import shutil
from collections.abc import Iterator
from pathlib import Path

from .rust_types import Json

FENCED = re.compile(r"^```([\w,]*)\n(.*?)^```$", re.MULTILINE | re.DOTALL)


def copy_examples(checkout: Path, folder: Path) -> None:
    modules = []
    for source in sorted(checkout.glob("crates/*/examples/**/*.rs")):
        crate, _, *rest = source.relative_to(checkout / "crates").parts
        copy = Path(crate, *rest)
        # They are never run, so they need no shaders; and they are no longer crates.
        code = re.sub(r"include_bytes!\([^)]*\)", 'b""', source.read_text())
        (folder / copy).parent.mkdir(parents=True, exist_ok=True)
        (folder / copy).write_text(code.replace("use crate::", "use super::"))
        if "fn main(" in code:
            name = re.sub(r"\W", "_", str(copy).removesuffix(".rs").removesuffix("/main"))
            modules.append(f'#[path = "{copy}"]\nmod {name};\n')
    (folder / "mod.rs").write_text("".join(modules))


def programs(name: str, markdown: str) -> Iterator[str]:
    """A module for each doctest, made as rustdoc makes a program of it."""
    blocks = [it[1] for it in FENCED.findall(markdown) if it[0] in ("", "rust", "no_run")]
    for number, block in enumerate(blocks, 1):
        code = re.sub(r"^\s*#( |$)", "", block, flags=re.MULTILINE)
        if "fn main(" not in code:
            gives_result = code.rstrip().endswith("(())")
            result = " -> std::result::Result<(), impl std::fmt::Debug>" if gives_result else ""
            code = f"fn main(){result} {{\n{code}}}\n"
        yield f"mod {name}_{number} {{\n{code}}}\n\n"


def doc_examples(crates: list[Json]) -> str:
    modules: list[str] = []
    for crate in crates:
        prefix = crate["index"][str(crate["root"])]["name"]
        texts = {it["docs"] for it in crate["index"].values() if it["crate_id"] == 0 and it["docs"]}
        modules += programs(prefix, "\n".join(sorted(texts)))
    return "".join(modules)


def copy_manual(built: Path, folder: Path) -> None:
    """`built` is the OUT_DIR of `oriel-manual`."""
    pages = re.findall(r'#\[doc = (".*")\]\nmod (\w+)', (built / "pages.rs").read_text())
    code = "".join(it for text, name in pages for it in programs(name, json.loads(text)))
    (folder / "oriel-shaders").mkdir(parents=True)
    (folder / "mod.rs").write_text(code)
    for macro, name in re.findall(r'include_(pack|structs)!\("([^"]*)"', code):
        file = f"oriel-shaders/{name}.{'qsb' if macro == 'pack' else 'rs'}"
        shutil.copy(built / file, folder / file)
