"""The types in which the reader returns what a text means."""

from typing import Any, NamedTuple

from ..tree import Node, Statement


class Norm(NamedTuple):
    """A norm that was typed as one: its tree, its order (None for ∞) and its vector."""

    node: Node
    order: float | None
    entries: tuple[Node, ...]


class Part(NamedTuple):
    """One line of a paste: a statement, one for each entry of its vectors, or a `shape` by name."""

    text: str
    statements: tuple[Statement, ...] = ()
    norms: tuple[Norm, ...] = ()
    ambiguities: tuple[str, ...] = ()
    shape: dict[str, Any] | None = None
    x_is_point: bool = False  # a bare x was read as the whole point


class Reading(NamedTuple):
    parts: tuple[Part, ...]
    ambiguities: tuple[str, ...]
