"""From rustdoc's JSON, Rust code that compiles only while every public item is as it was.

Each line uses one item as a user could: it calls a function with the old types, builds a struct,
matches an enum, implements a trait, or needs a trait's implementation.
"""

import copy
import re
import sys
from collections.abc import Iterator
from dataclasses import replace

from .rust_types import Json, NoPublicPath, Writer, angle, names

NO_GENERICS: Json = {"params": [], "where_predicates": []}
# Stable Rust cannot name these as bounds, or they promise nothing.
SKIPPED_TRAITS = {"Drop", "Freeze", "StructuralPartialEq", "TrivialClone", "UnsafeUnpin"}


def exports(crate: Json, module: Json, prefix: str) -> Iterator[tuple[str, Json]]:
    """Each public path below a module, with its item; with `None` for that of another crate."""
    for item in (crate["index"][str(it)] for it in module["inner"]["module"]["items"]):
        name, used = item["name"], item["inner"].get("use")
        if used:
            name, item = used["name"], crate["index"].get(str(used["id"]))
        if used and used["is_glob"]:
            yield from exports(crate, item, prefix)
            continue
        yield f"{prefix}::{name}", item if item and item["crate_id"] == 0 else None
        if item and "module" in item["inner"]:
            yield from exports(crate, item, f"{prefix}::{name}")


def all_exports(crate: Json) -> list[tuple[str, Json]]:
    root = crate["index"][str(crate["root"])]
    return sorted(exports(crate, root, root["name"]), key=lambda it: (it[0].count(":"), it[0]))


def public_paths(crates: list[Json]) -> dict[str, str]:
    public: dict[str, str] = {}
    for crate in crates:
        for path, item in all_exports(crate):
            if item and (defined := crate["paths"].get(str(item["id"]))):
                public.setdefault("::".join(defined["path"]), path)
    return public


def is_open(item: Json) -> bool:
    return "non_exhaustive" in item["attrs"]


class Checks:
    """The lines for one item. `@` stands for the name of a function, which is given later."""

    def __init__(self, writer: Writer, path: str, item: Json) -> None:
        self.writer, self.path, self.item = writer, path, item
        [(self.kind, self.inner)] = item["inner"].items()
        self.generics = self.inner.get("generics", NO_GENERICS)
        self.type = path + angle(names(self.generics))

    def get(self, item: int) -> Json:
        return self.writer.crate["index"][str(item)]

    def using(self, arguments: str, result: str, body: str) -> str:
        parameters, where = self.writer.generics(self.generics)
        return f"fn @{parameters}({arguments}) -> {result}{where} {{ {body} }}"

    def lines(self) -> Iterator[str]:
        match self.kind:
            case "function":
                yield call(self.writer, self.path, self.inner, NO_GENERICS)
            case "constant" | "static":
                type_ = replace(self.writer, elided="'static").type(self.inner["type"])
                yield self.using("", type_, self.path)
            case "type_alias":
                yield self.using(f"it: {self.type}", self.writer.type(self.inner["type"]), "it")
            case "struct":
                yield from self.fields(self.path, self.item, self.inner["kind"])
            case "enum":
                yield from self.variants()
            case "trait":
                yield from self.trait()
        if self.kind != "module":
            yield from self.implementations()

    def fields(self, path: str, item: Json, shape: Json) -> Iterator[str]:
        if isinstance(shape, str):
            yield self.using("", self.type, path)
            return
        named = shape.get("plain") or shape.get("struct")
        ids = named["fields"] if named else shape["tuple"]
        fields = [self.get(it) for it in ids if it is not None]
        types = {it["name"]: self.writer.type(it["inner"]["struct_field"]) for it in fields}
        if is_open(item) or None in ids or named and named["has_stripped_fields"]:
            for name, type_ in types.items():
                body = f"match it {{ {path} {{ {name}: it, .. }} => it, _ => panic!() }}"
                parameters, where = self.writer.generics(self.generics, first=["'s"])
                yield f"fn @{parameters}(it: &'s mut {self.type}) -> &'s mut {type_}{where} {{ {body} }}"
        elif named:
            arguments = ", ".join(f"{name}: {type_}" for name, type_ in types.items())
            yield self.using(arguments, self.type, f"{path} {{ {', '.join(types)} }}")
        else:
            arguments = ", ".join(f"a{name}: {type_}" for name, type_ in types.items())
            yield self.using(arguments, self.type, f"{path}({', '.join(f'a{it}' for it in types)})")

    def variants(self) -> Iterator[str]:
        variants = [self.get(it) for it in self.inner["variants"]]
        is_plain = all(it["inner"]["variant"]["kind"] == "plain" for it in variants)
        number = -1
        for variant in variants:
            path, inner = f"{self.path}::{variant['name']}", variant["inner"]["variant"]
            number = int(inner["discriminant"]["value"]) if inner["discriminant"] else number + 1
            if is_plain:
                yield f"const _: () = assert!({path} as i64 == {number});"
            else:
                yield from self.fields(path, variant, inner["kind"])
        arms = " | ".join(f"{self.path}::{it['name']} {{ .. }}" for it in variants)
        rest = ", _ => {}" if is_open(self.item) or self.inner["has_stripped_variants"] else ""
        yield self.using(f"it: {self.type}", "()", f"match it {{ {arms} => {{}}{rest} }}")

    def trait(self) -> Iterator[str]:
        members = [self.get(it) for it in self.inner["items"]]
        methods = {it["name"]: it["inner"]["function"] for it in members}
        if self.inner["is_dyn_compatible"]:
            yield f"fn @(_: &dyn {self.path}) {{}}"
        try:
            self.writer.bounds(self.inner["bounds"])
        except NoPublicPath:
            # It is sealed, so users only call it.
            writer = replace(self.writer, self_type="S")
            for name, method in methods.items():
                yield call(writer, f"S::{name}", method, NO_GENERICS, [f"S: {self.path}"])
            return
        required = {name: it for name, it in methods.items() if not it["has_body"]}
        for chosen in (required, methods):
            bodies = " ".join(implementation(self.writer, *it) for it in chosen.items())
            yield f"fn @() {{ #[derive(Debug)] struct Own; impl {self.path} for Own {{ {bodies} }} }}"

    def implementations(self) -> Iterator[str]:
        traits: dict[tuple[str, str, str], list[str]] = {}
        for id_ in self.inner.get("impls", []) + self.inner.get("implementations", []):
            it = copy.deepcopy(self.get(id_)["inner"]["impl"])
            if it["blanket_impl"] or it["is_negative"]:
                continue
            try:
                # `'i` names the lifetime that `impl Type<'_>` leaves out.
                own = replace(self.writer, elided="'i").type(it["for"])
                writer = replace(self.writer, self_type=own)
                if re.search(r"'i\b", own):
                    named = {"name": "'i", "kind": {"lifetime": {"outlives": []}}}
                    it["generics"]["params"].insert(0, named)
                members = [self.get(member) for member in it["items"]]
                if not it["trait"]:
                    yield from inherent(writer, members, it["generics"])
                elif it["trait"]["path"].split("::")[-1] not in SKIPPED_TRAITS:
                    parameters, where = writer.generics(it["generics"], first=["'s"])
                    bound = writer.path(it["trait"], list(associated_types(writer, members)))
                    traits.setdefault((parameters, writer.self_type, where), []).append(bound)
            except NoPublicPath as error:
                print(f"left out of {self.path}: {error} has no public path", file=sys.stderr)
        for (parameters, type_, where), bounds in traits.items():
            # One opaque type can have only one of each generic trait.
            plain = " + ".join(it for it in bounds if "<" not in it)
            for bound in filter(None, [plain, *(it for it in bounds if "<" in it)]):
                bound = bound.replace("'_", "'static").replace("&", "&'static ")
                bound = bound.replace("&'static '", "&'")
                yield f"fn @{parameters}(it: &'s {type_}) -> &'s (impl {bound} + ?Sized){where} {{ it }}"


def associated_types(writer: Writer, members: list[Json]) -> Iterator[str]:
    for member in members:
        if it := member["inner"].get("assoc_type"):
            yield f"{member['name']} = {writer.type(it['type'])}"


def inherent(writer: Writer, members: list[Json], generics: Json) -> Iterator[str]:
    for member in members:
        path = f"<{writer.self_type}>::{member['name']}"
        if function := member["inner"].get("function"):
            yield call(writer, path, function, generics)
        else:
            parameters, where = writer.generics(generics)
            type_ = replace(writer, elided="'static").type(member["inner"]["assoc_const"]["type"])
            yield f"fn @{parameters}() -> {type_}{where} {{ {path} }}"


def call(
    writer: Writer, path: str, function: Json, outer: Json, first: list[str] | None = None
) -> str:
    """A function with the old signature, which passes its arguments on."""
    inputs, output = function["sig"]["inputs"], function["sig"]["output"]
    types, first, result_writer = [writer.type(it[1]) for it in inputs], first or [], writer
    borrow = inputs[0][1].get("borrowed_ref") if inputs and inputs[0][0] == "self" else None
    if borrow and not borrow["lifetime"]:
        # Outside a method, Rust does not know that the result borrows from `self`.
        types[0], first = types[0].replace("&", "&'s ", 1), ["'s", *first]
        result_writer = replace(writer, elided="'s")
    parameters, where = writer.generics(outer, function["generics"], first=first)
    given = [it for it in names(function["generics"]) if it[0] != "'"]
    arguments = ", ".join(f"a{index}" for index in range(len(types)))
    body = f"{path}{'::' if given else ''}{angle(given)}({arguments})"
    body = f"unsafe {{ {body} }}" if function["header"]["is_unsafe"] else body
    declared = ", ".join(f"a{index}: {it}" for index, it in enumerate(types))
    result = f" -> {result_writer.type(output)}" if output else ""
    keyword = "const fn" if function["header"]["is_const"] else "fn"
    return f"{keyword} @{parameters}({declared}){result}{where} {{ {body} }}"


def implementation(writer: Writer, name: str, method: Json) -> str:
    parameters, where = writer.generics(method["generics"])
    inputs, output = method["sig"]["inputs"], method["sig"]["output"]
    declared = ", ".join(f"{it if it == 'self' else '_'}: {writer.type(of)}" for it, of in inputs)
    result = f" -> {writer.type(output)}" if output else ""
    return f"fn {name}{parameters}({declared}){result}{where} {{ panic!() }}"


def source(crate: Json, public: dict[str, str]) -> str:
    writer, lines, seen = Writer(crate, public), [], set()
    for path, item in all_exports(crate):
        lines.append(f"use {path} as _;")
        if item and item["id"] not in seen and not item["inner"].keys() & {"macro", "module"}:
            seen.add(item["id"])
            lines += Checks(writer, path, item).lines()
    return "".join(f"{it.replace('@', f'f{number}', 1)}\n" for number, it in enumerate(lines, 1))
