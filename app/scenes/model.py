"""The base of every scene model: forgiving about spelling, strict about meaning."""

import math
import re
import unicodedata
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass
from functools import cache
from typing import Annotated, Any, ClassVar, Self, TypeVar, get_args

import pydantic
from pydantic import (
    AfterValidator,
    BeforeValidator,
    Field,
    GetPydanticSchema,
    PlainSerializer,
    PrivateAttr,
)

from gbip_core.extending import ArgumentError

from .. import limits
from ..errors import SceneError, quoted, suggestion
from ..formulas.reading.numbers import entries, evaluate, is_fixed
from .expressions import Formula, knowing, known_values, values_for

Json = dict[str, Any]
INVISIBLE = "\u00ad\u200b-\u200f\u202a-\u202e\u2060-\u2069\ufeff"  # as ranges of a pattern
NOT_IN_A_NAME = re.compile(rf"[\s_‐-―−{INVISIBLE}-]")
DEGREE_SIGN = re.compile(r"[°º˚]|\^\s*\{?\\circ\}?|\\?deg(?:rees?)?")
INFINITY = re.compile(
    r"\s*(?:([-−–])|\+)?\s*(?:∞|\\infty|oo|(?:np\.)?inf(?:inity)?)\s*", re.IGNORECASE
)
SWITCH = dict.fromkeys(("true", "yes", "on", "1"), True) | dict.fromkeys(
    ("false", "no", "off", "0"), False
)
CAUSES = {
    "missing": "it is required, but missing",
    "tuple_type": "it must be a list",
    "dict_type": "it must be an object, in curly brackets",
    "string_type": "it must be text, in quotes",
    "string_unicode": "it holds a broken character",
    "too_short": "it must not be empty",
    "too_long": "it has too many entries: the limit is {max_length}",
    "string_too_long": "it is too long: the limit is {max_length} characters",
    "greater_than": "it must be more than {gt:g}",
    "greater_than_equal": "it must be {ge:g} or more",
    "less_than_equal": "it is past the limit of {le:,}",
    "literal_error": "it must be {expected}",
}


@dataclass(frozen=True)
class Widget:
    """How a form shows a field. `slider` is (low, high, step)."""

    kind: str
    label: str
    help: str = ""
    slider: tuple[float, float, float] | None = None


def read_number(value: Any, limit: float = limits.NUMBER) -> float:
    """A JSON number, or text such as 1,5 or 3/2 or 1e-3."""
    if isinstance(value, str):
        if not value.strip():
            raise SceneError("it is empty, and must be a number")
        value = evaluate(value, values_for(value))[0]
    if isinstance(value, bool) or not isinstance(value, int | float):
        raise SceneError("it must be a number")
    if not abs(value) <= limit:
        raise SceneError(f"it must be finite and not too large: the limit is {limit:g}")
    return float(value)


def _read_bound(value: Any) -> float:
    """A number, or infinity with its sign."""
    if isinstance(value, str | float) and (match := INFINITY.fullmatch(str(value))):
        return -math.inf if match[1] else math.inf
    return read_number(value)


def _read_switch(value: Any) -> bool:
    if (name := str(value).strip().lower()) not in SWITCH:
        raise SceneError("it must be true or false")
    return SWITCH[name]


def _read_degrees(value: Any) -> float:
    """An angle that is counted in degrees, where 30° is 30."""
    return read_number(DEGREE_SIGN.sub("", value) if isinstance(value, str) else value)


def _read_list(value: Any) -> Any:
    """A list may be given as text. Where a list is wanted, 1,2 is two numbers, but 0,5 is one."""
    if not isinstance(value, str):
        return value
    return value.split(",") if list_doubts(value) else entries(value)


def list_doubts(text: str) -> tuple[str, ...]:
    if not re.fullmatch(r"[-−]?[1-9]\d*,[1-9]\d*", text := text.strip()):
        return ()
    return (f"{quoted(text)} is read as two numbers. For one, write {text.replace(',', '.')}.",)


def _whole(value: Any) -> int:
    with knowing(()):  # counts and the numbers of sets take no parameters
        number = read_number(value)
    if number != math.floor(number):
        raise SceneError(f"it must be a whole number, not {number:g}")
    return int(number)


def lower_case(value: Any) -> Any:
    return value.strip().lower() if isinstance(value, str) else value


def plain(name: str) -> str:
    """A name without its styling: “ℓ₁ ball” is l1ball, and “Half-space” is halfspace."""
    return NOT_IN_A_NAME.sub("", unicodedata.normalize("NFKC", name[:100]).casefold())


def labelled(labels: Mapping[Any, str]) -> BeforeValidator:
    """For a field that holds a key of `labels`, and may be given the label in its place."""
    keys = {plain(name): key for key, label in labels.items() for name in (label, key)}
    return BeforeValidator(lambda v: keys.get(plain(v), v) if isinstance(v, str) else v)


def listed(value: Any) -> Any:
    """As JSON holds it: tuples as lists, and infinity as text."""
    if isinstance(value, tuple):
        return list(map(listed, value))
    return str(value) if value in (math.inf, -math.inf) else value


def _printable(text: str) -> str:
    return "".join(c if c >= " " or c == "\n" else " " for c in text.replace("\r\n", "\n"))


Number = Annotated[float, BeforeValidator(read_number)]
Positive = Annotated[float, Field(gt=0), BeforeValidator(read_number)]
Whole = Annotated[int, Field(ge=0), BeforeValidator(_whole)]
Degrees = Annotated[float, BeforeValidator(_read_degrees)]
Listed = BeforeValidator(_read_list)
Vector = Annotated[tuple[Number, ...], Field(min_length=1, max_length=limits.DIMENSION), Listed]
Bounds = Annotated[
    tuple[Annotated[float, BeforeValidator(_read_bound)], ...],
    Field(min_length=1, max_length=limits.DIMENSION),
    Listed,
    PlainSerializer(listed),
]
Switch = Annotated[bool, BeforeValidator(_read_switch)]
Text = Annotated[str, Field(max_length=limits.TEXT), AfterValidator(_printable)]
FormulaText = Annotated[
    Formula,
    GetPydanticSchema(lambda _, schema: schema(str)),
    AfterValidator(Formula),
    PlainSerializer(str, str),
]
Caseless = BeforeValidator(lower_case)


@contextmanager
def within(*path: str | int) -> Iterator[None]:
    """Report a fault, the core's too, as one of the field at `path`."""
    try:
        yield
    except ArgumentError as error:
        raise SceneError(f"it {error.cause}", (*path, error.name)) from None
    except SceneError as error:
        raise error.under(*path) from None


def lower_keys(data: Any) -> Json:
    if not isinstance(data, dict):
        raise SceneError(CAUSES["dict_type"])
    lowered: Json = {}
    for key, value in data.items():
        name = str(key) if str(key).isascii() else re.sub(f"[{INVISIBLE}]", "", key)
        if (name := name.strip().lower()) in lowered:
            raise SceneError("it is given twice", (name,))
        lowered[name] = value
    return lowered


def _as_written(given: Any, value: Any) -> Any:
    """A field's value, with the given text in place of each number that has parameters."""
    if isinstance(value, tuple):
        return tuple(map(_as_written, _read_list(given), value))
    is_text = isinstance(value, float) and isinstance(given, str) and math.isfinite(value)
    return given.strip() if is_text and values_for(given) and not is_fixed(given) else value


class Model(pydantic.BaseModel):
    model_config = pydantic.ConfigDict(frozen=True, validate_default=True)
    also_called: ClassVar[dict[str, str]] = {}  # the page's names for fields with no widget
    _written: Json | None = PrivateAttr(None)  # the fields whose numbers have parameters

    @pydantic.model_validator(mode="wrap")
    @classmethod
    def _remember_expressions(cls, data: Any, validate: Callable[[Json], Self]) -> Self:
        model = validate(fields := cls._known_fields(data))
        if known_values():
            texts = (name for name in fields if isinstance(fields[name], str | list | tuple))
            written = {name: _as_written(fields[name], getattr(model, name)) for name in texts}
            model._written = {n: w for n, w in written.items() if w != getattr(model, n)} or None
        return model

    @classmethod
    def _known_fields(cls, data: Any) -> Json:
        fields, known = lower_keys(data), cls.model_fields
        for name in [name for name in fields if name not in known]:
            if (field := _field_names(cls).get(plain(name))) is None:
                raise SceneError(f"{quoted(name)} is not a field here; {suggestion(name, known)}")
            if field in fields:
                raise SceneError(f"it is given twice, once as {quoted(name)}", (field,))
            fields[field] = fields.pop(name)
        return fields

    @classmethod
    def read(cls, data: Any) -> Self:
        """Validate, and raise the first fault as a SceneError."""
        try:
            return cls.model_validate(data)
        except pydantic.ValidationError as errors:
            first = errors.errors(include_url=False)[0]
            context = first.get("ctx", {})
            if isinstance(context.get("error"), SceneError):
                raise context["error"].under(*first["loc"]) from None
            cause = (
                CAUSES[first["type"]].format(**context) if first["type"] in CAUSES else first["msg"]
            )
            raise SceneError(cause, first["loc"]) from None

    @classmethod
    @cache
    def widgets(cls) -> dict[str, Widget]:
        fields = cls.model_fields.items()
        return {name: w for name, field in fields for w in field.metadata if isinstance(w, Widget)}

    def private(self, name: str) -> Any:
        """A private attribute, many times sooner than pydantic finds it."""
        return (self.__pydantic_private__ or {})[name]

    def dump(self) -> Json:
        """As plain JSON, without the fields that are at their defaults."""
        return self.model_dump(mode="json", exclude_defaults=True) | self.expressions

    @property
    def expressions(self) -> Json:
        """The fields that have parameters in their numbers, as written."""
        return {name: listed(value) for name, value in (self.private("_written") or {}).items()}

    @property
    def plain(self) -> Self:
        """With numbers in place of its expressions."""
        copy = self.model_copy()
        copy._written = None
        return copy

    def written(self, name: str) -> Any:
        """A field as a file and a form hold it."""
        return listed((self.private("_written") or {}).get(name, getattr(self, name)))

    def check_dimension(self, dimension: int) -> None:
        """Hold every field that a form shows as coordinates to the scene's dimension."""
        for name, widget in self.widgets().items():
            value = getattr(self, name)
            rows = value if widget.kind in ("points", "matrix", "errors") else ()
            for row in [value] if widget.kind == "vector" else rows:
                if len(row) != dimension:
                    cause = f"it has {len(row)} coordinates, but x0 makes the dimension {dimension}"
                    raise SceneError(cause, (name,))


@cache
def _field_names(model: type[Model]) -> dict[str, str]:
    labels = {widget.label: field for field, widget in model.widgets().items()}
    names = model.also_called | labels | {field: field for field in model.model_fields}
    return {plain(name): field for name, field in names.items()}


class Choice(Model):
    """One entry of a menu, told from the others by its `type`."""

    type: str
    label: ClassVar[str]
    flat_label: ClassVar[str] = ""  # its name in the plane, where that differs
    about: ClassVar[str] = ""
    group: ClassVar[str] = ""

    @classmethod
    def starter(cls, m: int, dimension: int) -> Json:
        """The fields that make a fresh choice valid, in a scene with m sets."""
        return {}

    def dump_in_full(self) -> Any:
        """With the fields that are at their defaults too."""
        return self.model_dump(mode="json", exclude_none=True) | self.expressions


C = TypeVar("C", bound=Choice)


def menu(*kinds: type[C]) -> dict[str, type[C]]:
    return {get_args(kind.model_fields["type"].annotation)[0]: kind for kind in kinds}


def type_called(kinds: dict[str, type[C]], name: Any) -> str | None:
    """The type that has this name in a file or on the page."""
    if not isinstance(name, str) or not (wanted := name if name in kinds else plain(name)):
        return None
    if wanted in kinds:
        return wanted
    for key, kind in kinds.items():
        if wanted in map(plain, (key, kind.label, kind.flat_label)):
            return key
    return None


def read_choice(kinds: dict[str, type[C]], data: Any) -> C:
    """Read an object by its `type`; a bare name stands for an object with no other field."""
    fields = {"type": data} if isinstance(data, str) else lower_keys(data)
    if "type" not in fields:
        typo = next(
            (
                f" ({quoted(key)} is not a field)"
                for key in fields
                if suggestion(key, ["type"], " ").strip()
            ),
            "",
        )
        raise SceneError(f"it is missing{typo}; the choices are {', '.join(kinds)}", ("type",))
    if (name := type_called(kinds, fields["type"])) is None:
        given = lower_case(fields["type"])
        names = [*kinds, *(kind.flat_label.lower() for kind in kinds.values() if kind.flat_label)]
        advice = suggestion(given, names, f"the choices are {', '.join(kinds)}")
        raise SceneError(f"{quoted(given)} is not known; {advice}", ("type",))
    return kinds[name].read(fields | {"type": name})
