"""Parse a function with what it applies to, which on paper often has no brackets."""

import re

from ...errors import SceneError
from .functions import ALL
from .parser import Parser
from .syntax import STARTS_FACTOR, Syntax, Token, free_indices, free_ranges, joined

INVERSES = {"sin": "asin", "cos": "acos", "tan": "atan"}
ROOTS = ("sqrt", "cbrt", "nthroot")
LOGARITHMS = ("ln", "log", "log_base")
ANGLES = "αβθφψ"  # so that \cos\theta x may be x cos θ
MINUS_ONE = re.compile(r"[({]?[-−]1[)}]?|⁻¹")
RANGE_ADVICE = "give the index i, j or k alone, or with a range such as _{i=1}^{n}"
DEPTH_OF_SUM = 3  # what one Σ counts in the limit on depth, so that Python's stack holds


def parse_call(parser: Parser) -> Syntax:
    function = parser.take()
    if _is_like_sum(parser, function):
        return _parse_sum(parser, function)
    name, extra = _base_or_degree(parser, function)
    exponent = parser.signed(parser.atom) if parser.skip("POWER") else None
    if exponent and MINUS_ONE.fullmatch(parser.text(exponent)):
        if name not in INVERSES:
            cause = "its inverse is not known here; for the reciprocal, write 1/ before it"
            raise SceneError(cause, span=(function.start, exponent.end))
        name, exponent = INVERSES[name], None
    if name in ALL and parser.ahead("OPEN", "FUNCTION", "COMMA"):
        arguments: tuple[Syntax, ...] = (_mapped(parser),)
    elif _opens_arguments(parser.next):
        arguments = _bracketed(parser, function, name)
    else:
        arguments = (_bare_argument(parser, function, name),)
    syntax = Syntax("call", name, function.start, parser.last.end, (*arguments, *extra))
    if name in ALL and len(arguments) == 1:
        syntax = _over_ranges(syntax, free_ranges(arguments[0]))  # sum(xᵢ) runs over i
    return joined("power", "", syntax, exponent) if exponent else syntax


def _opens_arguments(token: Token) -> bool:
    return token.kind == "OPEN" and token.value in "([{"


def _is_latex(parser: Parser, function: Token) -> bool:
    return parser.text(function).startswith("\\")


def _is_like_sum(parser: Parser, function: Token) -> bool:
    """Tell whether it takes a whole term, as Σ does, and not one pair of brackets."""
    if function.value not in ("sum", "max", "min"):
        return False
    if parser.next.kind == "SUB" or parser.text(function) in ("\\sum", "∑", "Σ"):
        return True
    has_index = any(token.kind == "EACH" for token in parser.tokens[parser.at :])
    return has_index and not _opens_arguments(parser.next)


def _base_or_degree(parser: Parser, function: Token) -> tuple[str, list[Syntax]]:
    """Return the name with any base or degree, as in log_2 x, log10 x and \\sqrt[3]{x}."""
    name, typed = function.value, parser.text(function)
    kind, value = parser.next.kind, parser.next.value
    if name in LOGARITHMS and kind == "SUB" and re.fullmatch(r"e|[0-9]+\.?[0-9]*", value):
        return "log_base", [parser.take()._replace(kind="CONSTANT" if value == "e" else "NUMBER")]
    if kind == "NUMBER" and typed.isalpha() and not parser.is_spaced():
        after, is_spaced = parser.tokens[parser.at + 1], parser.is_spaced(1)
        if name == "log" and value in ("2", "10") and after.kind in STARTS_FACTOR:
            if is_spaced:
                return "log_base", [parser.take()]
            parser.warn(function, after, f"ln({value}·…)", f"log_{value}(…)")
        elif _opens_arguments(after) and name not in ROOTS:
            cause = f"“{typed}{value}” is not a known name; write as in log_3(x), sin^2(x) or 2^x"
            raise SceneError(cause, span=(function.start, parser.next.end))
    if name == "sqrt" and parser.next.matches("OPEN", "[") and typed != "Sqrt":
        at, degree = parser.at, parser.bracket()
        if parser.starts_factor() and degree.is_constant:
            return "nthroot", [degree]
        parser.at = at
    return name, []


def _mapped(parser: Parser) -> Syntax:
    """Julia's sum(abs2, v) applies a function to each entry first."""
    _, function, _ = (parser.take() for _ in range(3))
    vector = parser.sum()
    parser.take("CLOSE")
    return Syntax("call", function.value, function.start, vector.end, (vector,))


def _bracketed(parser: Parser, function: Token, name: str) -> tuple[Syntax, ...]:
    """On paper, the brackets of ln (x − 1)² and of ln (x + 1)(y + 1) may be the argument's own."""
    is_latex, is_last = _is_latex(parser, function), parser.last == function
    is_loose = parser.next.value == "{" or (is_last and not is_latex and parser.is_spaced())
    arguments = parser.arguments()
    if len(arguments) > 1 or arguments[0].is_constant or name in ROOTS:
        return arguments
    is_loose |= is_latex and name in (*LOGARITHMS, "max", "min")
    label = parser.text(function)
    if is_loose and parser.next.kind == "POWER":
        parser.warn(function, parser.next, f"a power of the whole {label}", f"{label}((…)^…)")
    elif name in LOGARITHMS and parser.next.matches("OPEN", "(") and not parser.is_spaced():
        parser.warn(function, parser.last, "a factor of what follows", f"{label}((…)(…))")
    return arguments


def _bare_argument(parser: Parser, function: Token, name: str) -> Syntax:
    """With no brackets, the argument goes on to the next space or function."""
    if parser.next.matches("OPEN", "|"):
        argument = parser.bracket()
        if parser.next.kind == "POWER":
            a = parser.text(argument)
            parser.warn(function, argument, f"({name}{a})^…", f"{name}({a}^…)")
        return argument
    argument = parser.signed(parser.power)
    is_root, label = name in ROOTS, parser.text(function)
    while parser.starts_factor() and parser.next.kind not in ("FUNCTION", "NUMBER"):
        is_spaced, a = parser.is_spaced(), parser.text(argument)
        if argument.kind == "DEGREES" or (is_root and is_spaced):
            return argument
        if is_root or is_spaced:
            parser.warn(function, parser.next, f"{label}({a}) times the rest", f"{label}({a} …)")
            return argument
        is_angle = argument.kind == "PARAMETER" and argument.value in ANGLES
        factor = parser.power()
        argument = joined("binary", " ", argument, factor)
        if is_angle or factor.kind == "group":
            whole = f"{label}({parser.text(argument)})"
            parser.warn(function, argument, whole, f"{label}({a})*{parser.text(factor)}")
    if _may_go_on(parser, function, argument):
        a = parser.text(argument)
        parser.warn(
            function, argument, f"{label}({a}) alone", f"{label}({a} …) around the rest too"
        )
    if parser.next.kind != "OVER" or is_root or parser.tokens[parser.at + 1].kind == "FUNCTION":
        return argument
    return _divided(parser, function, argument)


def _may_go_on(parser: Parser, function: Token, argument: Syntax) -> bool:
    """Tell whether more may belong to the argument, as in sin 2*x, ln 1+x and √4 − x²."""
    kind, is_root = parser.next.kind, function.value in ROOTS
    if kind not in ("SIGN", "TIMES", "OVER", "FUNCTION") or argument.kind == "DEGREES":
        return False
    following, is_adjacent = parser.tokens[parser.at + 1], not parser.is_spaced()
    is_plain_text = not _is_latex(parser, function)
    if kind == "FUNCTION":
        return is_adjacent and not is_root and parser.next.value in ROOTS
    if kind == "OVER":
        is_likely = argument.integer == 1 or not argument.is_constant
        return is_root and is_adjacent and is_plain_text and is_likely
    has_function = any(t.kind == "FUNCTION" for t in parser.tokens[parser.at + 1 : parser.at + 3])
    is_number = argument.is_constant and following.kind == "NUMBER"
    if (has_function or is_number) and argument.kind != "power":
        return False  # as in x ln x+y ln y and √2+1
    if kind == "TIMES":
        return is_adjacent and argument.is_constant and not is_root
    if is_root and argument.kind == "power":
        return True
    has_lost_bar = is_root and argument.is_constant
    return is_plain_text and (is_adjacent or has_lost_bar)


def _divided(parser: Parser, function: Token, argument: Syntax) -> Syntax:
    """Read cos π/6 as cos(π/6), but ln x/2 as ln(x)/2."""
    label, bottom = parser.text(function), parser.tokens[parser.at + 1]
    a, b = parser.text(argument), parser.text(bottom)
    inside, outside = f"{label}({a}/{b})", f"{label}({a})/{b}"
    if any(part.value == "pi" for part in argument.walk()) and parser.ahead("OVER", "NUMBER"):
        parser.take()
        argument = joined("binary", "/", argument, parser.take())
        parser.warn(function, argument, inside, outside)
    elif not parser.is_spaced() and argument.kind != "DEGREES":
        parser.warn(function, bottom, outside, inside)
    return argument


def _over_ranges(call: Syntax, ranges: list[Syntax]) -> Syntax:
    return call._replace(kind="indexed", parts=(*call.parts, *ranges)) if ranges else call


def _range(parser: Parser) -> Syntax:
    index = parser.take()
    if not re.fullmatch(r"[ijk](=\d{1,3})?", index.value):
        raise SceneError(RANGE_ADVICE, span=index.span)
    if parser.skip("POWER"):
        is_bare = parser.next.kind != "OPEN"
        index = index._replace(parts=(parser.take() if is_bare else parser.bracket(),))
    return index._replace(kind="RANGE")


def _later_terms(parser: Parser, letters: set[str]) -> tuple[list[tuple[str, Syntax]], bool]:
    """Take terms up to the last with an index, and tell if one without it is ambiguous."""
    ends, terms = [parser.at], []
    while parser.next.kind == "SIGN" and not parser.starts_entry():
        terms.append((parser.take().value, parser.term()))
        ends.append(parser.at)
    uses = [bool(letters & set(free_indices(term))) for _, term in terms]
    count = max((at for at, is_used in enumerate(uses, 1) if is_used), default=0)
    parser.at = ends[count]
    is_next_ambiguous = count < len(terms) and not terms[count][1].has("indexed")
    return terms[:count], is_next_ambiguous or not all(uses[:count])


def _parse_sum(parser: Parser, function: Token) -> Syntax:
    """Parse Σ or max before a term. It reaches to the last term that uses its index."""
    before = parser.tokens[parser.at - 2]
    is_scaled = before.kind not in ("END", "RELATION", "OPEN", "COMMA") and before.value != "+"
    stated = [_range(parser)] if parser.next.kind == "SUB" else []
    parser.depth += DEPTH_OF_SUM
    body = parser.term()
    ranges = stated or free_ranges(body)
    letters = {run.value[0] for run in ranges}
    later, has_stray = _later_terms(parser, letters)
    parser.depth -= DEPTH_OF_SUM
    for sign, term in later:
        body = joined("binary", sign, body, term)
    if stated:
        span = function.start, stated[0].end
        if not letters & set(free_indices(body)):
            raise SceneError(f"nothing after it has the index {min(letters)}", span=span)
        has_end = stated[0].parts and not stated[0].has("INDEX")
        if not (has_end or body.has("EACH")):
            raise SceneError("give its last index as a number, or write x_i", span=span)
    if later and (is_scaled or (has_stray and function.value == "sum")):
        taken = f"the {function.value} of all of {parser.text(body)}"
        parser.warn(function, body, taken, "brackets around what it runs over")
    return _over_ranges(Syntax("call", function.value, function.start, body.end, (body,)), ranges)
