"""The values that the named types are made of."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

from gbip_core.extending import Array

# To mypy these are what the server holds. At run time they are the JSON that the page gets.
if TYPE_CHECKING:
    Numbers = Array | Sequence[float]
    Gapped = Numbers
    Rows = Array | Sequence[Numbers]
    Curves = Array
else:
    Numbers = list[float]
    Gapped = list[float | None]  # with null where a number is not finite
    Rows = list[Numbers]
    Curves = list[list[Gapped]]

Path = Sequence[str | int]  # to a field of the scene
Typeset = list[Any]  # strings, and [tag, …children]


@dataclass(frozen=True)
class Sent:
    """On a request's field: what the page sends, where the server would read more than that."""

    type: Any
