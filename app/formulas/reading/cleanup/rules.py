"""The ordered table of rules that blank or rewrite what comes along with a pasted formula.

To add a rule, add a row to RULES. tests/formulas/test_cleanup.py runs its example. Patterns are
verbose and multi-line, and a replacement must be no longer than what it replaces.
"""

import re
from collections.abc import Callable
from itertools import accumulate
from typing import Generic, NamedTuple, TypeVar

from ....errors import SceneError
from ..source import HAS_RELATION, Source, pattern
from ..spellings import RELATION, any_of
from . import quantifiers

Action = TypeVar("Action")
Edit = Callable[[Source], None]


class Rule(NamedTuple, Generic[Action]):
    """`apply` turns the example `before` into `after`, up to spaces. None means it is refused."""

    name: str
    before: str
    after: str | None
    apply: Action
    needs_variables: bool = False


def replace(regex: str, template: str = "") -> Edit:
    """Return an edit that replaces each match as `re.sub` does. By default it is blanked."""
    compiled = pattern(regex)

    def edit(source: Source) -> None:
        source.text = compiled.sub(lambda m: m.expand(template).ljust(len(m[0])), source.text)

    return edit


def blank_groups(regex: str) -> Edit:
    compiled = pattern(regex)

    def edit(source: Source) -> None:
        for match in compiled.finditer(source.text):
            for group in range(1, compiled.groups + 1):
                source.replace(match.span(group))

    return edit


def refuse(regex: str, cause: str) -> Edit:
    """Return an edit that raises an error at the first match, or at its group if it has one."""
    compiled = pattern(regex)

    def edit(source: Source) -> None:
        if match := compiled.search(source.text):
            raise SceneError(cause, span=match.span(compiled.groups))

    return edit


def _closing_bracket(text: str, opening: int, pair: str) -> int | None:
    depths = accumulate((c == pair[0]) - (c == pair[1]) for c in text[opening:])
    return next((at for at, depth in enumerate(depths, opening) if depth == 0), None)


def _drop_flattened_copies(source: Source) -> None:
    """Wikipedia gives each formula twice: flattened, and then as {\\displaystyle …}."""
    text, previous_end = source.text, 0
    for match in re.finditer(r"\{\\(?:display|text)style", text):
        if (start := match.start()) < previous_end:
            continue
        closing = _closing_bracket(text, start, "{}")
        end = len(text) if closing is None else closing + 1
        copy, relations = text[previous_end:start], HAS_RELATION.findall(text[start:end])
        if relations and len(HAS_RELATION.findall(copy)) == len(relations) and "\\" not in copy:
            source.replace((previous_end, start), "\n")
        previous_end = end


def _warn_of_tilde(source: Source) -> None:
    if "\\" not in source.text and (tilde := re.search("~(?!=)", source.text)):
        advice = "To negate, write the opposite inequality."
        source.ambiguities.note(tilde.span(), "a space, as in LaTeX", advice)


def _warn_of_dashes(source: Source) -> None:
    if re.fullmatch(r"\s*+(?:[-–] [^\n]*+\s*+){2,}", source.text):
        warning = "The dash before each line is read as a minus. For a list, omit it."
        source.ambiguities.append(warning)


def _drop_list_markers(source: Source) -> None:
    for marker in re.finditer(r"(?m)^[ \t]*(?:\d+|[a-dA-D]|[iv]+)\)(?=\s)", source.text):
        before = source.text[: marker.start()]
        if before.count("(") == before.count(")"):
            source.replace(marker.span())


OBJECTIVE = pattern(
    r"""[\s&]* (?P<goal>
          (?:\\[a-z]+\*?\s*\{\s* | \\)? (?i:m(?:in|ax)(?:imi[sz]e)?)(?![a-zA-Z])
          (?:(?!\\[lg]eq?\b)[^<>≤≥])*?  # anything but an inequality
        ) [\s&\\,]* (?=(?i:s\.\s?t\.|subject\ to|such\ that))"""
)


def _drop_objective(source: Source) -> None:
    if match := OBJECTIVE.match(source.text):
        advice = "To make a set of it, bound it by a number."
        source.ambiguities.note(match.span("goal"), "an objective, and left out", advice)
        source.replace(match.span())


def _drop_axis_arguments(source: Source) -> None:
    text, only_axis = source.text, pattern(r",\s* (?:(?:axis|dim)\s*=\s*)? (?:0|-1) \s*\Z")
    for call in re.finditer(r"\b(?:np|numpy|jnp|torch|cp)\.(?:a?max|a?min|sum|mean)\(", text):
        closing = _closing_bracket(text, call.end() - 1, "()")
        if closing and (axis := only_axis.search(text, call.end(), closing)):
            source.replace(axis.span())


def _drop_all(source: Source) -> None:
    before = source.text
    replace(r"(?<![\w.]) (?:np\.|numpy\.)? all (?=\()")(source)
    source.declares_point = source.text != before


def _rewrite_angle_brackets(source: Source) -> None:
    no_operand = r"(?:^|[-−+*/(=≤≥:|{,;]) [\s\d.]*+ (?<![\d.])"
    while match := pattern(no_operand + r"(<) [^<>=\n]*,[^<>=\n]* (>)").search(source.text):
        source.replace(match.span(1), "⟨")
        source.replace(match.span(2), "⟩")


def _drop_alignment(source: Source) -> None:
    if "matrix" not in source.text:
        replace(
            rf"""(?<!&)&(?=[\s&]*(?:{RELATION}|,)|\s*(?:[-+]|$|\\\\))  # before a sign or an end
               | &(?=\s*(?:{RELATION}))  # the second of two
               | (?:^|(?<=[-+=<>≤≥,])|(?<=\\[lg]e)|(?<=\\[lg]eq))[\ \t]*&+  # after a sign"""
        )(source)


# Word's 〖 and 〗 are brackets that it does not show.
BRACKETS = {r"\lbrace": r"\{", r"\rbrace": r"\}", r"\lparen": "(", r"\rparen": ")"}
BRACKETS |= {"〖": "(", "〗": ")", r"\colon": ":"}


def with_square_brackets(text: str) -> str:
    """The text at its own length, so that an error's place stays true."""
    return text.replace(r"\lbrack", "[      ").replace(r"\rbrack", "      ]")


def write_out_brackets(source: Source) -> None:
    for name in re.finditer(any_of(BRACKETS), source.text):
        source.replace(name.span(), BRACKETS[name[0]])


# These go in one pass, since blanking one can make its neighbour look like another.
MARKUP = r"""```[a-z]* | [$`] | </?math>
    | ~(?!=) | (?<!\\)\\[,;:!>\ ] | \\(?:thin|med|thick|en)sp(?:ace)?  # narrow spaces
    | (?<!\\)\\(?:[()\]] | \[(?![A-Z][a-zA-Z]+\]))  # \( and \[, but not Mathematica's \[Pi]
    | \\(?:display|text|script)style | \\(?:nonumber|notag|limits|boxed|funcapply)
    | \\(?:text)?color\s*\{[\#\w]+\}
    | \\(?:label|tag)\*?\{[^{}]*\}
    | \\(?:left|right)\. | \\(?:middle|[bB]igg?[lrm]?)(?![a-zA-Z])  # the sizes of brackets
    | \\(?:left|right)(?![a-zA-Z]|\s*(?:\||\\\||\\[vV]ert))  # a bar keeps its side
    | \\begin\s*\{aligne?d?at\*?\}\{\d\}
    | \\(?:begin|end)\s*\{(?![a-z]*matrix)[a-z]+\*?\}(?:\{[lcr]+\})?"""

# fmt: off
RULES: tuple[Rule[Edit], ...] = (
    Rule("MathLive's bracket", r"\mleft|x\mright| ≤ 1", r"\left|x\right| ≤ 1",
        replace(r"\\m(left|right)(?![a-zA-Z])", r"\\\1")),
    Rule("bracket by name", r"2\lparen x\rparen ≤ 1", "2(x) ≤ 1", write_out_brackets),
    Rule("empty base", r"x ≤ \cos 60{}^\circ", r"x ≤ \cos 60^\circ",
        replace(r"(?<=[\w)}]) \{\} (?=[\^_])")),
    Rule("operator in a font", r"\mathop{\mathrm{abs}}(x) ≤ 1", r"\mathrm{abs}(x) ≤ 1",
        blank_groups(r"(\\(?:operatorname|mathop)\*?\{) \\[a-z]+\{[a-zA-Z]+\} (\})")),
    Rule("MathLive's lines", r"\displaylines{x ≤ 1 \\ y ≤ 2}", r"x ≤ 1 \\ y ≤ 2",
        blank_groups(r"(\\displaylines\s*\{) (?s:.*) (\})")),
    Rule("Word's lines", r"\begin{matrix} x ≤ 1 \end{matrix}", r"\begin{array} x ≤ 1 \end{array}",
        replace(rf"""\\begin\{{matrix\}} (?=(?:(?!matrix).)*(?:{RELATION})) ((?:(?!matrix).)*)
            \\end\{{matrix\}}""", r"\\begin{array} \1\\end{array}")),
    Rule("Word's equation number", "x ≤ 1#(2)", "x ≤ 1",
        replace(r"\\?\# (?:\\left)?\( [\d.]+ (?:\\right)?\) (?=\s*$)")),
    Rule("piecewise function", r"y \ge \begin{cases} x \\ 0 \end{cases}", None, refuse(
        rf"(?:{RELATION}|[-+]) \s* (?:\\left\s*\\\{{\s*\\begin\s*\{{array | \\begin\s*\{{d?cases)",
        "write a function of pieces with max, min or abs")),
    Rule("negation", "~(x > 1)", None, refuse(
        r"(?:^|[&|(:]|\breturn|\band) \s*(~)\s* (?=\((?:[^()]|\([^()]*\))*[<>≤≥])",
        "“~” cannot be used here: write the opposite inequality")),
    Rule("flattened copy", r"x 2 ≤ 4 {\textstyle x^2 ≤ 4}", r"{\textstyle x^2 ≤ 4}",
        _drop_flattened_copies),
    Rule("comment", "x <= 1 % the bound", "x <= 1", replace(
        r"""(?:^|(?<=[\s;])) (?:\# | (?:%|//)(?!\s*(?:pi\b|[\w.]+\()))  # but not 7 % pi
            (?=\s*+(?:[aA]\ )?[^\W\d]{2}|\s*$) .*  # words follow, or nothing""")),
    Rule("brace of a system", r"\left\{ \begin{array} x ≤ 1", r"\begin{array} x ≤ 1",
        replace(r"\\left\s*\\\{ (?=\s*\\begin\s*\{(?![a-z]*matrix))")),
    Rule("tilde", "~x <= 1", "~x <= 1", _warn_of_tilde),
    Rule("dashed list", "- x <= 1\n- y <= 1", "- x <= 1\n- y <= 1", _warn_of_dashes),
    Rule("list marker", "a) x <= 1", "x <= 1", _drop_list_markers),
    Rule("wide space", r"x ≤ 1 \quad y ≤ 2", "x ≤ 1\ty ≤ 2",
        replace(r"\\(?:q?quad|hfill)(?![a-zA-Z]) | \\hspace\*?\{[^{}]*\}", "\t")),
    Rule("markup", r"$2\,\left(x\right) \le 1 \tag{3}$", r"2 (x) \le 1", replace(MARKUP)),
    Rule("escaped brace", r"\{x : x ≤ 1\}", "{x : x ≤ 1}", replace(r"\\(?=[{}])")),
    Rule("word in LaTeX", r"x ≤ 1 \text{ and } y ≤ 2", "x ≤ 1 and y ≤ 2", replace(
        r"""\\(?:text|mathrm|mbox|textrm) \s*\{\s*
            (and|or|for(?:\ all|\ each)?|where|with|s\.\s?t\.|subject\ to|such\ that) :?\s*\}""",
        r"\1")),
    Rule("objective", "max x + y s.t. x <= 1", "s.t. x <= 1", _drop_objective),
    Rule("axis argument", "np.max(x, 0) <= 1", "np.max(x) <= 1", _drop_axis_arguments),
    Rule("JuMP constraint", "@constraint(model, budget, x <= 1)", "(x <= 1)",
        blank_groups(r"(@constraint) \( (\s*\w+\s*, (?:\s*[a-wA-Z]\w*\s*,)?)")),
    Rule("Mathematica region", "ImplicitRegion[x <= 1, {x, y}]", "[x <= 1]",
        blank_groups(r"(ImplicitRegion) \[ (?s:.*?) (,\s*\{\s*x\s*,\s*y\s*(?:,\s*z\s*)?\}\s*) \]")),
    Rule("range in a subscript", "max_{1 ≤ i ≤ 2} x_i ≤ 1", "max_{i} x_i ≤ 1",
        quantifiers.shorten_ranges, needs_variables=True),
    Rule("quantifier", "x_i >= 0 for i = 1..n", "x_i >= 0",
        quantifiers.drop_quantifiers, needs_variables=True),
    Rule("index in brackets", "x[i] >= 0", "xᵢ >= 0",
        quantifiers.lower_indices, needs_variables=True),
    Rule("last coordinate", "x(end) <= 1", "x(2) <= 1",
        quantifiers.number_last_coordinate, needs_variables=True),
    Rule("line continuation", "x + ...\n y <= 1", "x + y <= 1", replace(
        r"""(?:\.\.\.|(?<!\\)\\)[\ \t]*\n  # MATLAB's and Python's
          | (?<=[-+*/]\ )\.\.\.(?=\ +[\w(])  # its line break was lost; not x₁ + ... + xₙ""")),
    Rule("the word in", "x in R^2, x >= 0", "x ∈ R^2, x >= 0",
        replace(r"(?<=[\s)]) in (?=\s*(?:[\[(]|[RZB](?![a-zA-Z]{2})|\\math|conv))", "∈")),
    Rule("all entries", "np.all(x >= y)", "(x >= y)", _drop_all),
    Rule("inner product", "<x, x> <= 1", "⟨x, x⟩ <= 1", _rewrite_angle_brackets),
    Rule("alignment mark", r"x &\le 1", r"x \le 1", _drop_alignment),
)
# fmt: on


def apply_rules(source: Source) -> None:
    for rule in RULES:
        if source.dimension or not rule.needs_variables:
            rule.apply(source)
