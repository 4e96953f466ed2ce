"""Prints a Rust file that uses the whole public API, and so compiles only for as long as that API is kept.

Run it at a release, and store the result beside this file:

    RUSTC_BOOTSTRAP=1 cargo rustdoc --lib -- -Z unstable-options --output-format json
    python3 tests/released/list_api.py target/doc/ringroute.json > tests/released/api.rs

It reads version 57 of rustdoc's JSON, which Rust 1.95 writes.
"""

import json
import sys
from collections.abc import Iterator
from pathlib import Path
from typing import Any

Json = Any

HEADER = """\
//! The public API of ringroute {version}, as code that uses all of it. `list_api.py` wrote this file: never edit it.

#![allow(dead_code, deprecated, unused, clippy::all)]

use bevy_ecs::prelude::*;
use bevy_ecs::system::SystemParam;
use glam::DVec2;
use rand::TryRng;
use serde::{{Serialize, de::DeserializeOwned}};
use std::collections::BTreeMap;
use std::fmt::{{Debug, Display}};
use std::hash::Hash;
use std::ops::{{Deref, DerefMut, Range}};
use std::panic::{{RefUnwindSafe, UnwindSafe}};
use std::path::{{Path, PathBuf}};
use std::process::ExitCode;
use std::sync::Arc;
use std::time::{{Duration, Instant}};
"""

# Traits that no program can name, and one that bevy derives under a condition which our parameters never meet.
UNUSABLE_TRAITS = {"Freeze", "ReadOnlySystemParam", "StructuralPartialEq", "UnsafeUnpin"}
# Names that the header cannot import as they are.
SPELLINGS = {"Deserialize": "DeserializeOwned", "Error": "std::error::Error"}


def tagged(value: Json) -> tuple[str, Json]:
    """The variant and the content of one of rustdoc's enums."""
    return (value, None) if isinstance(value, str) else next(iter(value.items()))


def angled(parts: list[str]) -> str:
    return f"<{', '.join(parts)}>" if parts else ""


class Listing:
    """The items of a crate, and the Rust that uses each."""

    def __init__(self, crate: Json) -> None:
        self.items: dict[int, Json] = {int(key): item for key, item in crate["index"].items()}
        self.exports = sorted(self.exported(crate["root"], "ringroute"), key=lambda export: export[0])
        # An item that has several paths goes by the one outside the prelude.
        self.homes = {item: path for path, item in sorted(self.exports, key=lambda export: "prelude" not in export[0])}
        self.owner = ""

    def exported(self, module: int, prefix: str) -> Iterator[tuple[str, int]]:
        """Every public path under a module, with its item."""
        for child in self.items[module]["inner"]["module"]["items"]:
            name, target = self.items[child]["name"], child
            if use := self.items[child]["inner"].get("use"):
                name, target = use["name"], use["id"]
                if use["is_glob"]:
                    yield from self.exported(target, prefix)
                    continue
            yield f"{prefix}::{name}", target
            if target in self.items and "module" in self.items[target]["inner"]:
                yield from self.exported(target, f"{prefix}::{name}")

    def path(self, path: Json) -> str:
        last: str = path["path"].split("::")[-1]
        name = self.homes[path["id"]] if self.is_ours(path["id"]) else SPELLINGS.get(last, last)
        if not path["args"]:
            return name
        kind, args = tagged(path["args"])
        if kind == "parenthesized":
            return f"{name}({', '.join(map(self.type, args['inputs']))}){self.returning(args['output'])}"
        given = [arg.get("lifetime") or self.type(arg["type"]) for arg in args["args"]]
        fixed = [f"{it['name']} = {self.type(it['binding']['equality']['type'])}" for it in args["constraints"]]
        return name + angled(given + fixed)

    def is_ours(self, item: int) -> bool:
        return item in self.homes and item in self.items and self.items[item]["crate_id"] == 0

    def returning(self, output: Json) -> str:
        return f" -> {self.type(output)}" if output else ""

    def bounds(self, bounds: Json) -> str:
        def bound(kind: str, content: Json) -> str:
            if kind == "trait_bound":
                return ("?" if content["modifier"] == "maybe" else "") + self.path(content["trait"])
            return "use" + (angled([tagged(it)[1] for it in content]) or "<>") if kind == "use" else str(content)

        return " + ".join(bound(*tagged(it)) for it in bounds)

    def type(self, value: Json) -> str:
        kind, content = tagged(value)
        match kind:
            case "resolved_path":
                return self.path(content)
            case "generic" | "primitive":
                return self.owner if content == "Self" else str(content)
            case "borrowed_ref":
                lifetime = f"{content['lifetime']} " if content["lifetime"] else ""
                return f"&{lifetime}{'mut ' if content['is_mutable'] else ''}{self.type(content['type'])}"
            case "tuple":
                return f"({', '.join(map(self.type, content))}{',' if len(content) == 1 else ''})"
            case "slice":
                return f"[{self.type(content)}]"
            case "array":
                return f"[{self.type(content['type'])}; {content['len']}]"
            case "impl_trait":
                return f"impl {self.bounds(content)}"
            case "dyn_trait":
                return "dyn " + " + ".join(self.path(it["trait"]) for it in content["traits"])
            case "function_pointer":
                inputs = ", ".join(self.type(it) for _, it in content["sig"]["inputs"])
                return f"fn({inputs}){self.returning(content['sig']['output'])}"
        raise NotImplementedError(f"a type of the kind {kind}")

    def generics(self, *lists: Json) -> tuple[str, str]:
        """The parameters and the `where` clause of an item and of those that it is in."""
        lifetimes, types, clauses = [], [], []
        for generics in lists:
            for parameter in generics["params"]:
                kind, content = tagged(parameter["kind"])
                if kind == "lifetime":
                    lifetimes.append(parameter["name"])
                elif not content["is_synthetic"]:
                    types.append(f"{parameter['name']}: {self.bounds(content['bounds'])}".removesuffix(": "))
            for predicate in generics["where_predicates"]:
                bounded = predicate["bound_predicate"]
                clauses.append(f"{self.type(bounded['type'])}: {self.bounds(bounded['bounds'])}")
        return angled(lifetimes + types), f" where {', '.join(clauses)}" if clauses else ""

    def function(self, path: str, function: Json, *outer: Json) -> str:
        """A function of the same signature that calls it."""
        parameters, clause = self.generics(*outer, function["generics"])
        inputs = [(f"a{index}", self.type(it)) for index, (_, it) in enumerate(function["sig"]["inputs"])]
        output = self.returning(function["sig"]["output"])
        borrows_self = inputs and function["sig"]["inputs"][0][0] == "self" and inputs[0][1].startswith("&")
        lends_self = inputs and function["sig"]["inputs"][0][0] == "self" and "<'_" in inputs[0][1] and "'_" in output
        if borrows_self and not inputs[0][1].startswith("&'") or lends_self:
            # Outside an `impl`, the lifetimes that a result takes from `self` have to be written out.
            written = "&'this " + inputs[0][1][1:] if borrows_self else inputs[0][1].replace("'_", "'this")
            inputs[0] = (inputs[0][0], written)
            output = output.replace("'_", "'this").replace("&", "&'this ").replace("&'this '", "&'")
            parameters = f"<'this, {parameters[1:]}" if parameters else "<'this>"
        signature = ", ".join(f"{name}: {written}" for name, written in inputs)
        call = f"{path}({', '.join(name for name, _ in inputs)})"
        return f"fn check{parameters}({signature}){output}{clause} {{ {call} }}"

    def members(self, path: str, definition: Json) -> Iterator[str]:
        """The methods, constants and traits of a type."""
        traits = []
        for block in (self.items[it]["inner"]["impl"] for it in definition["impls"]):
            if block["trait"]:
                name = block["trait"]["path"].split("::")[-1]
                if not (block["blanket_impl"] or block["is_negative"] or name in UNUSABLE_TRAITS):
                    traits.append(SPELLINGS.get(name) or self.path(block["trait"]))
                continue
            self.owner = self.type(block["for"])
            for member in (self.items[it] for it in block["items"]):
                kind, content = tagged(member["inner"])
                if kind == "function":
                    yield self.function(f"{path}::{member['name']}", content, block["generics"])
                else:
                    yield f"const _: {self.type(content['type'])} = {path}::{member['name']};"
        kinds = [tagged(parameter["kind"])[0] for parameter in definition["generics"]["params"]]
        example = path + angled(["'static" if kind == "lifetime" else "()" for kind in kinds])
        yield f"fn has<T: {' + '.join(sorted(traits))}>() {{}} let _ = has::<{example}>;"

    def fields(self, path: str, item: Json) -> Iterator[str]:
        """The type of each public field, and a pattern that names them all if a program could write one."""
        kind, content = tagged(item["inner"]["struct"]["kind"])
        fields = content["fields"] if kind == "plain" else content or []
        public = [self.items[it] for it in fields if it is not None]
        for field in public:
            written = self.type(field["inner"]["struct_field"])
            yield f"fn check(it: {path}) -> {written} {{ it.{field['name']} }}"
        is_closed = content["has_stripped_fields"] if kind == "plain" else None in fields
        if not is_closed and "non_exhaustive" not in item["attrs"]:
            names = ", ".join(f"{field['name']}: it.{field['name']}" for field in public)
            yield f"fn check(it: {path}) -> {path} {{ {path} {{ {names} }} }}"

    def variants(self, path: str, item: Json) -> str:
        variants = [self.items[it] for it in item["inner"]["enum"]["variants"]]
        arms = [f"{path}::{variant['name']} {{ .. }}" for variant in variants]
        arms += ["_"] if "non_exhaustive" in item["attrs"] else []
        return f"fn check(it: {path}) {{ match it {{ {' | '.join(arms)} => {{}} }} }}"

    def uses(self, path: str, identity: int) -> Iterator[str]:
        """Statements that use all there is at a path."""
        yield f"use {path};"
        if not self.is_ours(identity) or self.homes[identity] != path:
            return
        item = self.items[identity]
        kind, content = tagged(item["inner"])
        if kind == "function":
            yield self.function(path, content)
        elif kind == "struct":
            yield from self.fields(path, item)
            yield from self.members(path, content)
        elif kind == "enum":
            yield self.variants(path, item)
            yield from self.members(path, content)
        elif kind not in ("module", "type_alias"):
            raise NotImplementedError(f"an item of the kind {kind}")


def main() -> None:
    crate = json.loads(Path(sys.argv[1]).read_text())
    listing = Listing(crate)
    print(HEADER.format(version=crate["crate_version"]))
    print("fn uses() {")
    for path, item in listing.exports:
        for statement in listing.uses(path, item):
            print(f"    {{ {statement} }}")
    print("}")


if __name__ == "__main__":
    main()
