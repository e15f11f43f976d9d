"""Write the wire's types as TypeScript: `python -m gbip_lab.service.declarations`."""

import json
import re
from collections.abc import Sequence
from importlib.resources import files
from pathlib import Path
from types import NoneType, UnionType
from typing import Annotated, Any, Literal, NotRequired, Union, get_args, get_origin

from typing_extensions import get_type_hints, is_typeddict

from ..editing.changes import Edit
from ..editing.edits import EDITS
from ..scenes.model import Model
from ..scenes.view import View
from ..wire.answers import Refusal
from ..wire.setup import Published, Setup
from ..wire.values import Sent
from .routes import router

FILE = Path(str(files("gbip_lab.assets"))) / "wire.d.ts"
HEAD = "// Made from app/wire by `python -m gbip_lab.service.declarations`. Do not edit."
PLAIN = {
    Any: "any",
    None: "null",
    NoneType: "null",
    bool: "boolean",
    int: "number",
    float: "number",
    str: "string",
    bytes: "Blob",
}


class Declarations:
    """The named types that have been met so far."""

    def __init__(self) -> None:
        self.classes: dict[str, type] = {}
        self.texts: dict[str, str] = {}

    def of(self, hint: Any) -> str:
        origin, parts = get_origin(hint), get_args(hint)
        if origin in (Annotated, NotRequired):
            return self.of(next((p.type for p in parts if isinstance(p, Sent)), parts[0]))
        if origin is Literal:
            return " | ".join(map(json.dumps, parts))
        if origin in (Union, UnionType):
            return " | ".join(dict.fromkeys(map(self.of, parts)))
        if origin is dict:
            return f"Record<{self.of(parts[0])}, {self.of(parts[1])}>"
        if origin is tuple and parts[-1] is not ...:
            return f"[{', '.join(map(self.of, parts))}]"
        if origin in (list, tuple, frozenset, Sequence):
            entry = self.of(parts[0])
            return f"({entry})[]" if " | " in entry else f"{entry}[]"
        return PLAIN.get(hint) or self._named(hint)

    def _named(self, kind: type) -> str:
        name = kind.__name__
        if name not in self.classes:
            self.classes[name] = kind
            self.texts[name] = self._declaration(kind)
        if self.classes[name] is not kind:
            raise TypeError(f"two types are named {name}")
        return name

    def _declaration(self, kind: type) -> str:
        if kind is Edit:
            edits = (f"\n  | {{ {'; '.join(self._fields(edit))} }}" for edit in EDITS.values())
            return f"export type Edit ={''.join(edits)};"
        about = f"/** {' '.join(kind.__doc__.split())} */\n" if kind.__doc__ else ""
        fields = "".join(f"  {field};\n" for field in self._fields(kind))
        return f"{about}export interface {kind.__name__} {{\n{fields}}}"

    def _fields(self, kind: Any) -> list[str]:
        hints = get_type_hints(kind, include_extras=True)
        if is_typeddict(kind):
            optional = {name: name in kind.__optional_keys__ for name in hints}
        else:
            assert issubclass(kind, Model), f"{kind} has no form on the wire"
            # A view comes back whole. Other models only go out, and may leave out a default.
            optional = {
                name: kind is not View and not field.is_required()
                for name, field in kind.model_fields.items()
            }
        fields = []
        for name, is_optional in optional.items():
            text = self.of(hints[name])
            text = "Partial<View>" if text == "View" and is_optional else text
            fields.append(f"{name}?: {text}" if is_optional else f"{name}: {text}")
        if getattr(kind, "__pydantic_config__", {}).get("extra") == "allow":
            fields.append("[field: string]: any")
        return fields


def _key(route: str) -> str:
    pattern, count = re.subn(r"<\w+>", "${string}", route)
    return f"[route: `{pattern}`]" if count else route


def declarations() -> str:
    types = Declarations()
    routes = ""
    for name, route in router.routes.items():
        request = types.of(route.hints["request"]) if "request" in route.hints else "undefined"
        answer = types.of(route.hints["return"])
        routes += f"  {_key(name)}: {{ request: {request}; answer: {answer} }};\n"
    types.of(Setup | Published | Refusal)
    named = [text for _, text in sorted(types.texts.items())]
    return "\n\n".join([HEAD, f"export interface Routes {{\n{routes}}}", *named]) + "\n"


if __name__ == "__main__":
    FILE.write_text(declarations(), encoding="utf-8", newline="\n")
