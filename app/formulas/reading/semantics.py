"""Translate the syntax of an expression into trees, one for each entry of a vector."""

import re
from collections.abc import Iterator, Sequence
from functools import partial
from itertools import product

import numpy as np

from gbip_core.extending import Array

from ... import limits
from ...errors import SceneError
from ..tree import Node, parameters, variable
from . import terms
from .functions import ALL, EACH, NORMS, TAKES_TWO, logarithm, radians
from .meaning import Norm
from .source import Ambiguities, Source
from .syntax import Syntax
from .terms import Term, apply, array, entrywise, figure, inner_product, leaf

INFINITE = ("inf", "Inf", "∞", r"\infty")
ENTRYWISE = re.compile(r"[⪯≼≺⪰≽≻]|\\(?:succ|prec)|\.[<>≤≥]|\ball\(")


class Translator:
    """With `x_is_point`, a bare x is the whole point; without, it is the first coordinate."""

    def __init__(self, source: Source, x_is_point: bool, ambiguities: Ambiguities) -> None:
        self.source, self.dimension = source, source.dimension
        self.x_is_point, self.ambiguities = x_is_point, ambiguities
        self.norms: list[Norm] = []
        self.depth = self.work = 0
        self.bound = {"n": self.dimension, "d": self.dimension}  # the value of each index
        self.by_entry = False  # within a sum or a max, bars and products work entry by entry

    def iterate(self, ranges: Sequence[Syntax]) -> Iterator[None]:
        """Give the indices each of their values in turn."""
        outer, letters = self.bound, [run.value[0] for run in ranges]
        for values in product(*map(self._range, ranges)):
            self.bound = outer | dict(zip(letters, values, strict=True))
            yield
        self.bound = outer

    def _range(self, run: Syntax) -> range:
        first, last = int(run.value[2:] or 1), float(self.dimension)
        for stated in map(self.value, run.parts):
            is_fixed = not stated.ndim and not parameters(stated.item().node)
            last = (stated.item().value or 0) if is_fixed else 0  # 0 is refused below
        if last % 1 or not 1 <= first <= last <= self.dimension:
            raise SceneError(f"the index must run over whole numbers from 1 to {self.dimension}")
        return range(first, int(last) + 1)

    def _indexed(self, syntax: Syntax) -> Array:
        body, *ranges = syntax.parts
        entries = [self.value(body, by_entry=False) for _ in self.iterate(ranges)]
        if entries[0].ndim:
            raise SceneError("each term that an index runs over must be a number, not a vector")
        return array(ALL[syntax.value](*(entry.item() for entry in entries)))

    def value(self, syntax: Syntax, by_entry: bool | None = None) -> Array:
        """Return an array of terms. An error that has no span yet gets that of `syntax`."""
        outer = self.by_entry, self.depth
        if by_entry is not None:
            self.by_entry = by_entry
        if syntax.kind != "group":
            self.depth += 1
        self.work += 1
        try:
            if self.depth > limits.FORMULA_DEPTH + 1:
                raise SceneError(terms.TOO_DEEP)
            if self.work > 2 * limits.FORMULA_SIZE:
                raise SceneError(terms.TOO_LARGE)
            return self._value(syntax)
        except SceneError as error:
            raise error if error.span else SceneError(error.cause, span=syntax.span) from None
        finally:
            self.by_entry, self.depth = outer

    def _value(self, syntax: Syntax) -> Array:
        kind, value, _, _, parts = syntax
        match kind:
            case "NUMBER":
                return array(figure(float(value)))
            case "CONSTANT":
                return array(leaf(Node(value)))
            case "PARAMETER":
                return array(self._parameter(value))
            case "INFINITY":
                raise SceneError("a number must be finite; leave out a bound that is infinite")
            case "INDEX" if value not in self.bound:
                if value not in self.source.values:
                    raise SceneError(f"the index {value} stands outside of its sum")
                return array(self._parameter(value))
            case "INDEX":  # Python's range starts at 0
                is_python = value in "ijk" and "range(" in self.source.typed
                return array(figure(self.bound[value] - (1 if is_python else 0)))
            case "EACH":
                return array(leaf(variable(self.bound[value] - 1)))
            case "X" if self.x_is_point:
                return array([leaf(variable(axis)) for axis in range(self.dimension)])
            case "X" | "AXIS":
                return array(leaf(variable(int(value) if kind == "AXIS" else 0)))
            case "group":
                return self.value(parts[0])
            case "list":
                return self._list([self.value(part, by_entry=False) for part in parts])
            case "negative":
                return entrywise(partial(apply, "negative"), self.value(parts[0]))
            case "DEGREES":
                return entrywise(radians, self.value(parts[0]))
            case "TRANSPOSE" if parts[0].matches("CONSTANT", "e"):
                advice = "For Euler’s number, leave out the transpose."
                self.ambiguities.note(syntax.span, "a row of ones", advice)
                return self._transposed(array(figure(1)))
            case "TRANSPOSE":
                return self._transposed(self.value(parts[0]))
            case "fraction":
                return self._divided(self.value(parts[0]), self.value(parts[1]), is_slash=False)
            case "power":
                return self._power(syntax)
            case "binary":
                return self._binary(syntax, *map(self.value, parts))
            case "bars":
                inner = self.value(parts[0])
                if inner.ndim and not (self.by_entry or ENTRYWISE.search(self.source.typed)):
                    return self._norm(syntax, inner, figure(2))
                return entrywise(partial(apply, "abs"), inner)
            case "norm":
                return self._norm(syntax, self.value(parts[0], by_entry=False), self._order(value))
            case "indexed":
                return self._indexed(syntax)
            case "call":
                return self._call(syntax)
        raise SceneError(f"{self.source.quote(syntax.span)} cannot stand here")  # as in Σᵢ^−1

    def _list(self, entries: list[Array]) -> Array:
        if len({entry.shape for entry in entries}) > 1 or entries[0].ndim > 1:
            raise SceneError("a list must hold numbers, or rows of one length")
        if entries[0].ndim and self.x_is_point and any(t.value is None for t in entries[0]):
            raise SceneError("x is the whole point here, so it cannot be an entry of a list")
        return array([entry.tolist() for entry in entries])

    def _transposed(self, value: Array) -> Array:
        if value.ndim:
            return value.T
        if not (value.item().is_always(1) or value.item().is_always(0)):
            cause = "only a vector or a matrix has a transpose; write it out, as in (1, 2)ᵀ"
            raise SceneError(cause)
        return array([value.item()] * self.dimension)  # as in 1ᵀx

    def _divided(self, top: Array, bottom: Array, is_slash: bool) -> Array:
        if bottom.ndim and not (self.by_entry or (top.ndim and is_slash)):
            raise SceneError("nothing can be divided by a vector")
        return entrywise(partial(apply, "/"), top, bottom)

    def _power(self, syntax: Syntax) -> Array:
        base, exponent = map(self.value, syntax.parts)
        if base.ndim == 2 or (exponent.ndim and not self.by_entry):
            raise SceneError("a power needs a number as its exponent, and no matrix as its base")
        lengths = [norm.node for norm in self.norms if norm.order == 2]
        if exponent.tolist() == figure(2) and not base.ndim and base.item().node in lengths:
            return array(terms.operand(base.item()))  # the sum of squares, without its root
        return entrywise(terms.power, base, exponent)

    def _binary(self, syntax: Syntax, a: Array, b: Array) -> Array:
        op = ".*" if syntax.value == "*" and self.source.is_numpy else syntax.value
        if op == "/":
            if not b.ndim and b.item().value == 0:
                raise SceneError("this divides by zero", span=syntax.parts[1].span)
            return self._divided(a, b, is_slash=True)
        if not (a.ndim or b.ndim):
            return entrywise(partial(apply, op if op in "+-" else "*"), a, b)
        if op in "+-":
            for number in (side.item() for side in (a, b) if not (side.ndim or self.by_entry)):
                if number.value is None:
                    raise SceneError("it adds a vector and a number that varies")
                if not number.is_always(0):
                    advice = "To move by a point, write all its coordinates, as in x − (1, 0)."
                    reading = "a change of every coordinate by the same number"
                    self.ambiguities.note(syntax.span, reading, advice)
            return entrywise(partial(terms.plus, sign=op), a, b)
        if op == "×" and a.ndim == b.ndim == 1:
            raise SceneError("write a cross product out; for an inner product, write ·")
        if op == ".*" and {a.ndim, b.ndim} == {1, 2}:
            raise SceneError("this product works entry by entry; for a matrix times x, write @")
        is_inner = op == "·" or syntax.parts[0].kind == "TRANSPOSE" or 2 in (a.ndim, b.ndim)
        if a.ndim and b.ndim and op != ".*" and (is_inner or not self.by_entry):
            return inner_product(a, b)
        return entrywise(terms.times, a, b)

    def _parameter(self, name: str) -> Term:
        if name in self.source.letters:
            return leaf(variable(self.source.names.index(name)))
        if name.partition("_")[2] in set(self.source.indices):
            raise SceneError(f"a slider is one number, so write the terms with {name} out")
        return leaf(Node(name, value=self.source.values[name]))

    def _order(self, text: str) -> Term | None:
        if text in self.source.values:
            return self._parameter(text)
        if text not in INFINITE and not re.fullmatch(r"[0-9]+\.?[0-9]*", text):
            raise SceneError(terms.BAD_ORDER)
        return None if text in INFINITE else figure(float(text))

    def _norm(self, syntax: Syntax, vector: Array, order: Term | None) -> Array:
        if vector.ndim == 2:
            raise SceneError("a norm needs a vector, not a matrix")
        if not vector.ndim:
            if vector.item().value is None and self.dimension > 1:
                advice = "For the length of a vector, list its entries, as in ‖(x, y)‖."
                self.ambiguities.note(syntax.span, "the absolute value of one number", advice)
            return array(apply("abs", vector.item()))
        norm = terms.norm(vector, order)
        if not (order and parameters(order.node)):
            entries = tuple(t.node for t in vector)
            self.norms.append(Norm(norm.node, order.value if order else None, entries))
        return array(norm)

    def _call(self, syntax: Syntax) -> Array:
        name, parts = syntax.value, syntax.parts
        if name in NORMS:
            return self._named_norm(syntax)
        if name == "log_base" or (name == "log" and len(parts) == 2):
            return self._logarithm(syntax)
        if name in ALL and len(parts) == 1:
            entries = self.value(parts[0], by_entry=True)
            if not entries.ndim and entries.item().value is None and self.dimension > 1:
                advice = "For that of several, list them, as in (x, y)."
                self.ambiguities.note(syntax.span, f"the {name} of one number", advice)
            return array(ALL[name](*entries.ravel()))
        if name in ("sum", "mean") and len(parts) == 2 and parts[1].integer in (0, 1, 2):
            advice = f"For the {name} over the coordinates, leave out the {parts[1].value}."
            self.ambiguities.note(syntax.span, f"the {name} of its two arguments", advice)
        values = [self.value(part) for part in parts]
        wanted = 2 if name in TAKES_TWO else 1
        if name not in ALL and len(parts) != wanted:
            noun = "arguments" if wanted > 1 else "argument"
            raise SceneError(f"{name} takes {wanted} {noun}, not {len(parts)}")
        if name in ("sin", "cos", "tan") and parts[0].integer in range(15, 361, 5):
            advice = f"For degrees, write {name}({parts[0].value}°)."
            self.ambiguities.note(syntax.span, "an angle in radians", advice)
        match name:
            case "dot":
                return inner_product(*values)
            case "transpose":
                return self._transposed(*values)
            case "diag" if values[0].ndim == 1:
                return np.where(np.eye(len(values[0]), dtype=bool), values[0], array(figure(0)))
            case "diag":
                raise SceneError("diag takes a vector")
        return entrywise(ALL.get(name) or EACH[name], *values)

    def _logarithm(self, syntax: Syntax) -> Array:
        """The base is last in Python and first in Mathematica; elsewhere it is the constant."""
        if len(syntax.parts) != 2:
            raise SceneError("a logarithm with a base takes 1 argument")
        value, base = syntax.parts
        text = self.source.text
        if syntax.value == "log" and not text.endswith("math.", 0, syntax.start):
            is_base_first = value.is_constant and not base.is_constant
            if is_base_first or text.startswith("Log[", syntax.start):
                value, base = base, value
            elif value.is_constant == base.is_constant:
                advice = "To name the base, write log_2(…)."
                self.ambiguities.note(syntax.span, "having its base last", advice)
        return entrywise(logarithm, self.value(value), self.value(base))

    def _named_norm(self, syntax: Syntax) -> Array:
        first, *others = syntax.parts
        vector = self.value(first, by_entry=False)
        if not others:
            return self._norm(syntax, vector, self._order(NORMS[syntax.value]))
        if len(others) == 1 and others[0].kind == "INFINITY":
            return self._norm(syntax, vector, None)
        values = [self.value(other) for other in others]
        if any(value.ndim for value in values) or (vector.ndim and len(values) > 1):
            raise SceneError("norm takes one vector and its order, or else numbers")
        if vector.ndim:
            return self._norm(syntax, vector, values[0].item())
        if syntax.value == "pnorm" and not self.source.text.startswith("Norm", syntax.start):
            raise SceneError("this norm takes a vector and its order, as in ([x, y], 2)")
        order = values[0].item().value if len(others) == 1 and self.dimension > 1 else None
        if order is not None and order >= 1 and not first.is_constant and syntax.value == "norm":
            inner, p = (self.source[part.span] for part in syntax.parts)
            advice = f"For the {p}-norm of the point, write ||{inner}||_{p}."
            reading = f"√(({inner})² + {p}²)".replace("((x)", "(x")
            self.ambiguities.note(syntax.span, reading, advice)
        entries = [value.item() for value in (vector, *values)]
        return array(terms.norm(entries, self._order(NORMS[syntax.value])))
