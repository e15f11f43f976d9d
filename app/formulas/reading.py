"""Read a formula's tokens into a tree."""

import math
from functools import lru_cache, reduce
from typing import Any, NamedTuple

import lark

from .. import limits
from ..errors import SceneError, quoted
from .tokens import MANY_ARGUMENTS, Lexer, Token, fault
from .tree import Node, Statement, constant, number, variable

# A product without a sign binds tighter than "/", so that 1/2x can be caught as ambiguous.
GRAMMAR = """
statement: sum (RELATION sum)*
?sum: term | sum (PLUS | MINUS) term -> binary
?term: signed | term (TIMES | OVER) signed -> binary
?signed: run | (PLUS | MINUS) signed -> sign
?run: power | numeric | run power -> juxtapose
?power: atom | atom POWER exponent -> binary | bare
?numeric: figure | figure POWER exponent -> binary
?exponent: power | numeric | (PLUS | MINUS) exponent -> sign
?atom: name | group | bars
    | FUNCTION OPEN sum (COMMA sum)* CLOSE -> call
    | FUNCTION bars -> apply
    | FRACTION group group -> fraction
    | ROOT group group -> root
bare: FUNCTION (name | figure)
group: OPEN sum CLOSE
bars: OPEN_BAR sum CLOSE_BAR
figure: NUMBER
name: VARIABLE | CONSTANT
%declare RELATION PLUS MINUS TIMES OVER POWER FUNCTION FRACTION ROOT COMMA
%declare OPEN CLOSE OPEN_BAR CLOSE_BAR NUMBER VARIABLE CONSTANT
"""


class Piece(NamedTuple):
    """A tree with its place in the text. `form` marks the pieces that can be ambiguous."""

    node: Node
    start: int
    end: int
    depth: int = 0
    form: str = ""


def _piece(node: Node, *parts: Piece | Token, form: str = "", added: int = 1) -> Piece:
    start, end = parts[0].start, parts[-1].end
    depth = added + max((part.depth for part in parts if isinstance(part, Piece)), default=0)
    if depth > limits.FORMULA_DEPTH:
        raise fault(
            f"it chains more than the limit of {limits.FORMULA_DEPTH} operations", start, end
        )
    value = constant(node)
    if value is not None and not abs(value) <= limits.FORMULA_CONSTANT:
        large = f"overflows: a number is too large (the limit is {limits.FORMULA_CONSTANT:g})"
        raise fault(f"a constant {'is not defined' if math.isnan(value) else large}", start, end)
    return Piece(node, start, end, depth, form)


def _function(name: str, args: list[Node]) -> Node:
    if name in ("max", "min"):
        return reduce(lambda a, b: Node(name, (a, b)), args)
    if name == "hypot":
        squares = (Node("^", (arg, number(2))) for arg in args)
        return Node("sqrt", (reduce(lambda a, b: Node("+", (a, b)), squares),))
    if name.startswith("log"):
        return Node("/", (Node("ln", tuple(args)), Node("ln", (number(int(name[3:])),))))
    return Node("^" if name == "pow" else name, tuple(args))


@lark.v_args(inline=True)
class Builder(lark.Transformer[Any, Any]):
    """Each method gets its rule's parts. A lark token's `value` is the lexer's own Token."""

    def statement(self, *parts: Any) -> Statement:
        return Statement(
            tuple(p.node for p in parts[::2]), tuple(r.value.value for r in parts[1::2])
        )

    def binary(self, left: Piece, sign: Any, right: Piece) -> Piece:
        op = sign.value.value
        if op == "/" and right.form == "run":
            raise fault("a/bc is ambiguous: write (a/b)c or a/(bc)", left.start, right.end)
        if op == "/" and constant(right.node) == 0:
            raise fault("this divides by zero", right.start, right.end)
        return _piece(Node(op, (left.node, right.node)), left, right)

    def sign(self, sign: Any, operand: Piece) -> Piece:
        if sign.type == "PLUS":
            return operand
        return _piece(Node("negative", (operand.node,)), sign.value, operand, form=operand.form)

    def juxtapose(self, left: Piece, right: Piece) -> Piece:
        if left.form == "bare":
            raise fault("put the function's argument in brackets", left.start, right.end)
        form = "bare" if right.form == "bare" else "run"
        return _piece(Node("*", (left.node, right.node)), left, right, form=form)

    def call(self, function: Any, *parts: Any) -> Piece:
        name, args = function.value.value, parts[1::2]
        wanted = 2 if name == "pow" else len(args) if name in MANY_ARGUMENTS else 1
        if len(args) != wanted:
            cause = f"{name} takes {wanted} argument{'s' * (wanted > 1)}, not {len(args)}"
            raise fault(cause, function.value.start, parts[-1].value.end)
        if len(args) > limits.FORMULA_DEPTH:
            raise fault(
                f"{name} has more arguments than the limit", function.value.start, args[-1].end
            )
        node = _function(name, [arg.node for arg in args])
        return _piece(
            node, function.value, *args, parts[-1].value, added=len(args) + (name == "hypot")
        )

    def apply(self, function: Any, argument: Piece) -> Piece:
        end = lark.Token("CLOSE", Token("CLOSE", "", argument.end, argument.end))
        return self.call(function, None, argument, end)

    def bare(self, function: Any, argument: Piece) -> Piece:
        return self.apply(function, argument)._replace(form="bare")

    def fraction(self, command: Any, top: Piece, bottom: Piece) -> Piece:
        return _piece(Node("/", (top.node, bottom.node)), command.value, top, bottom)

    def root(self, command: Any, degree: Piece, base: Piece) -> Piece:
        exponent = Node("/", (number(1), degree.node))
        return _piece(Node("^", (base.node, exponent)), command.value, degree, base, added=2)

    def group(self, opening: Any, inner: Piece, closing: Any) -> Piece:
        return Piece(inner.node, opening.value.start, closing.value.end, inner.depth)

    def bars(self, opening: Any, inner: Piece, closing: Any) -> Piece:
        return _piece(Node("abs", (inner.node,)), opening.value, inner, closing.value)

    def figure(self, token: Any) -> Piece:
        return _piece(number(float(token.value.value)), token.value)

    def name(self, token: Any) -> Piece:
        text = token.value.value
        return _piece(variable(int(text)) if token.type == "VARIABLE" else Node(text), token.value)


class Prepared(lark.lexer.Lexer):
    """Hands lark the tokens that `Lexer` has made."""

    def __init__(self, settings: Any) -> None:
        pass

    def lex(self, tokens: list[Token]) -> Any:  # type: ignore[override]
        return (lark.Token(token.kind, token) for token in tokens)


@lru_cache(maxsize=1)
def _parser() -> lark.Lark:
    return lark.Lark(
        GRAMMAR, start="statement", parser="lalr", lexer=Prepared, transformer=Builder()
    )


@lru_cache(maxsize=1024)
def read_statement(text: str, names: tuple[str, ...]) -> Statement:
    """An inequality, a chain of two, an equation or a bare expression, in the variables `names`."""
    if len(text) > limits.FORMULA_LENGTH:
        raise SceneError(f"it is too long: the limit is {limits.FORMULA_LENGTH} characters")
    if not (tokens := Lexer(text, names).read()):
        raise SceneError("it is empty")
    try:
        statement: Any = _parser().parse(tokens)
    except lark.UnexpectedToken as error:
        if error.token.type == "$END":
            raise fault("it ends too early", tokens[-1].start, tokens[-1].end) from None
        _, _, start, end = error.token.value
        hint = "; an operator is missing before it" if error.token.type == "NUMBER" else ""
        raise fault(f"{quoted(text[start:end])} cannot stand here{hint}", start, end) from None
    signs = [token for token in tokens if token.kind == "RELATION"]
    if len(signs) > 2 or (len(signs) == 2 and set(statement.relations) not in ({"<="}, {">="})):
        raise fault("a chain must read a ≤ b ≤ c, or a ≥ b ≥ c", signs[-1].start, signs[-1].end)
    return statement


def read_expression(text: str, names: tuple[str, ...]) -> Node:
    statement = read_statement(text, names)
    if statement.relations:
        raise SceneError("it must be an expression, with no ≤, ≥ or =")
    return statement.sides[0]
