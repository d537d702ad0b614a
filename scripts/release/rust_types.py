"""Writes the types in rustdoc's JSON (format 57) as Rust."""

from dataclasses import dataclass, replace
from typing import Any

Json = Any

# The standard library defines these in private modules.
KEEPS_SECOND_MODULE = {("sync", "atomic"), ("sync", "mpsc"), ("collections", "hash_map")}


class NoPublicPath(Exception):
    """A signature names something that a user cannot name."""


def outside_path(path: list[str]) -> str:
    """The path by which a user names an item of a crate that is not Oriel's."""
    crate, name = path[0], path[-1]
    if crate in ("core", "alloc", "std"):
        depth = 3 if tuple(path[1:3]) in KEEPS_SECOND_MODULE else 2
        return "::".join(["std", *path[1:-1][: depth - 1], name])
    if crate == "bitflags" and path[1] == "iter":
        return "::".join(path)
    if crate.startswith("oriel_"):
        raise NoPublicPath("::".join(path))
    return f"{crate}::{name}"


@dataclass(frozen=True)
class Writer:
    crate: Json
    # The public path of each of Oriel's items, by the path of its definition.
    public: dict[str, str]
    self_type: str = "Self"
    # What a lifetime that was left out stands for.
    elided: str = ""

    def path_of(self, item: int) -> str:
        defined = self.crate["paths"].get(str(item), {}).get("path")
        if not defined:
            raise NoPublicPath(f"item {item}")
        return self.public.get("::".join(defined)) or outside_path(defined)

    def lifetime(self, name: str | None) -> str:
        return (self.elided or name or "") if name in (None, "'_") else str(name)

    def path(self, path: Json, more: list[str] | None = None) -> str:
        name, arguments = self.path_of(path["id"]), path.get("args") or {}
        if call := arguments.get("parenthesized"):
            return name + self.call(call["inputs"], call["output"])
        angled = arguments.get("angle_bracketed", {"args": [], "constraints": []})
        parts = [self.argument(it) for it in angled["args"]]
        for it in angled["constraints"]:
            if "equality" in it["binding"]:
                parts.append(f"{it['name']} = {self.type(it['binding']['equality']['type'])}")
            else:
                parts.append(f"{it['name']}: {self.bounds(it['binding']['constraint'])}")
        return name + angle(parts + (more or []))

    def call(self, inputs: list[Json], output: Json) -> str:
        inner = replace(self, elided="")
        result = f" -> {inner.type(output)}" if output else ""
        return f"({', '.join(map(inner.type, inputs))}){result}"

    def argument(self, argument: Json) -> str:
        if "lifetime" in argument:
            return self.lifetime(argument["lifetime"])
        return self.type(argument["type"]) if "type" in argument else argument["const"]["expr"]

    def trait(self, bound: Json) -> str:
        lifetimes = [it["name"] for it in bound["generic_params"]]
        maybe = "?" if bound.get("modifier") == "maybe" else ""
        return (f"for{angle(lifetimes)} " if lifetimes else "") + maybe + self.path(bound["trait"])

    def bounds(self, bounds: list[Json]) -> str:
        def one(bound: Json) -> str:
            if "use" in bound:
                return f"use<{', '.join(next(iter(it.values())) for it in bound['use'])}>"
            if "outlives" in bound:
                return self.lifetime(bound["outlives"])
            return self.trait(bound["trait_bound"])

        return " + ".join(map(one, bounds))

    def type(self, type_: Json) -> str:
        [(kind, it)] = type_.items()
        match kind:
            case "resolved_path":
                return self.path(it)
            case "generic":
                return self.self_type if it == "Self" else it
            case "primitive":
                return "!" if it == "never" else it
            case "tuple":
                return f"({', '.join(map(self.type, it))}{',' if len(it) == 1 else ''})"
            case "slice":
                return f"[{self.type(it)}]"
            case "array":
                return f"[{self.type(it['type'])}; {it['len']}]"
            case "impl_trait":
                return f"impl {self.bounds(it)}"
            case "dyn_trait":
                parts = [*map(self.trait, it["traits"]), *filter(None, [it["lifetime"]])]
                return f"dyn {' + '.join(parts)}"
            case "function_pointer":
                return "fn" + self.call([it[1] for it in it["sig"]["inputs"]], it["sig"]["output"])
            case "raw_pointer":
                return f"*{'mut' if it['is_mutable'] else 'const'} {self.type(it['type'])}"
            case "borrowed_ref":
                target = self.type(it["type"])
                is_sum = " + " in target and target.startswith(("dyn ", "impl "))
                words = [self.lifetime(it["lifetime"]), "mut" if it["is_mutable"] else ""]
                words.append(f"({target})" if is_sum else target)
                return "&" + " ".join(filter(None, words))
            case "qualified_path":
                return f"<{self.type(it['self_type'])} as {self.path(it['trait'])}>::{it['name']}"
        raise ValueError(f"unknown kind of type: {kind}")

    def generics(self, *all_generics: Json, first: list[str] | None = None) -> tuple[str, str]:
        """The parameters in angle brackets, and the `where` clause."""
        parameters, clauses = list(first or []), []
        for generics in all_generics:
            for parameter in generics["params"]:
                name, [(kind, it)] = parameter["name"], parameter["kind"].items()
                if kind == "const":
                    parameters.append(f"const {name}: {self.type(it['type'])}")
                elif not it.get("is_synthetic"):
                    bounds = " + ".join(it["outlives"]) if kind == "lifetime" else ""
                    bounds = bounds or self.bounds(it.get("bounds", []))
                    parameters.append(f"{name}: {bounds}" if bounds else name)
            for predicate in generics["where_predicates"]:
                if it := predicate.get("bound_predicate"):
                    clauses.append(f"{self.type(it['type'])}: {self.bounds(it['bounds'])}")
                elif it := predicate.get("lifetime_predicate"):
                    clauses.append(f"{it['lifetime']}: {' + '.join(it['outlives'])}")
        parameters.sort(key=lambda it: not it.startswith("'"))
        return angle(parameters), f" where {', '.join(clauses)}" if clauses else ""


def angle(parts: list[str]) -> str:
    return f"<{', '.join(parts)}>" if parts else ""


def names(generics: Json) -> list[str]:
    """The names of the generic parameters that a caller can give."""
    given = [it for it in generics["params"] if not it["kind"].get("type", {}).get("is_synthetic")]
    return [it["name"] for it in given]
