"""Split a paste into its statements."""

import re
from collections.abc import Iterator
from itertools import accumulate

from .... import limits
from ....errors import SceneError
from ..source import TOO_NESTED, Source, Span, pattern
from ..spellings import RELATION, SIGNS, any_of
from .labels import PREFIX, declare_variables, without_labels
from .rules import apply_rules

BRACKET = pattern(
    r"(?P<open>[(\[{⟨〈]|\\langle|\\begin(?=\s*\{)) | [)\]}⟩〉]|\\rangle|\\end(?=\s*\{)"
)
BREAK = pattern(
    r"""\n | \\\\ | ; | &&? | [∧∩] | \\(?:land|wedge|cap)(?![a-zA-Z])
      | (?<![a-zA-Z])(?:and|AND|for|when|where|with)(?![a-zA-Z])"""
)
TAB = pattern(r"\t[\t\ ]*")
COMMA = pattern(r",(?!(?<=\d,)\d)")  # but not between digits
UNFINISHED = pattern(rf"(?:[-−+*/^·×]|\\cdot|{RELATION})\s*\Z")
CONTINUES = pattern(rf"\s*(?:[*/^·×](?!\ )|\\cdot|{RELATION})")
VARIABLE = r"\s*\|?[xyz](?:_?\{?\d+\}?|[₀-₉]+)?\|?\s*"
BOUND = r"(?:(?!\\[lg]e)[^xyz,<>=≤≥⩽⩾]|(?<=\d),(?=\d))+"
EXPRESSION = rf"(?:(?!{RELATION})[^,(]|\((?:[^()]|\([^()]*\))*\))++"
# Lists between bounds: 0 ≤ x, y ≤ 2 is one statement, and 0 ≤ x + y, x − y ≤ 2 is two.
# SIGN stands for each spelling of ≤, or for each of ≥.
VARIABLE_LIST = rf"(?P<list>{VARIABLE}(?:,{VARIABLE})+) (?:SIGN (?P<last>{BOUND}))?"
EXPRESSION_LIST = (
    rf"(?P<list>{EXPRESSION}(?:{COMMA.pattern}{EXPRESSION})+) SIGN (?P<last>{EXPRESSION})"
)
BOUNDED_LISTS = {
    (listing, relation): pattern(
        rf"(?:^|,) (?P<first>{BOUND}) SIGN {listing} (?=,|\Z)".replace(
            "SIGN", f"(?:{any_of(SIGNS['RELATION', relation].split())})"
        )
    )
    for listing in (VARIABLE_LIST, EXPRESSION_LIST)
    for relation in ("<=", ">=")
}
SET_BUILDER_HEAD = pattern(
    r"([^|:∣]*?) (?: : | [|∣] | \\(?:mid|vert|colon)(?![a-zA-Z]) | s\.\s?t\. | such\ that)"
)
IN_SPACE = pattern(r"(?:∈|\\in)\s*(?:\\math[a-z]+[\s{]*)?R")


def find_statements(source: Source) -> list[Span]:
    """Clean up the text in place, and return the span of each statement."""
    apply_rules(source)
    Splitter(source).collect((0, len(source.text)))
    for span in source.statements:
        if len(source.statements) > 1 and re.fullmatch(VARIABLE, source[span]):
            raise SceneError(f"{source.quote(span)} stands alone; give it a ≤, ≥ or =", span=span)
    return source.statements


def _plain_number(text: str) -> float:
    """Return NaN, for which no comparison holds, unless the text is a number in digits."""
    match = re.fullmatch(r"\s*([-−]?\d+(?:\.\d+)?)[\s.]*", text)
    return float(match[1].replace("−", "-") if match else "nan")


def _bounded_lists(text: str, listing: str) -> Iterator[re.Match[str]]:
    """Bounds that leave no room, as in 1 ≤ x, y ≤ 0, belong to one entry each."""
    for relation in "<=", ">=":
        for match in BOUNDED_LISTS[listing, relation].finditer(text):
            entries = re.split(r",(?![^()]*\))", "".join(match["list"].split()))
            first, last = _plain_number(match["first"]), _plain_number(match["last"] or "")
            has_no_room = last <= first if relation == "<=" else last >= first
            is_list = len(set(entries)) == len(entries) and re.search("[xyz]", entries[-1])
            is_bound = entries[0] not in "".join((match["last"] or "").split())
            if is_list and is_bound and not has_no_room:
                yield match


class Splitter:
    def __init__(self, source: Source) -> None:
        self.source = source
        steps = [0] * (len(source.text) + 1)
        for bracket in BRACKET.finditer(source.text):
            if bracket["open"]:
                steps[bracket.end()] += 1
            else:
                steps[bracket.start()] -= 1
        self.depths = list(accumulate(steps))  # how many brackets are open at each character
        if max(self.depths) > limits.NESTING:
            at = self.depths.index(limits.NESTING + 1)
            raise SceneError(TOO_NESTED, span=(at - 1, at))

    def collect(self, span: Span) -> None:
        """Add the statements within `span` to those of the source."""
        parts = [span]
        for separator in BREAK, TAB, COMMA:  # from the strongest, so that x, y ≥ 0 stays whole
            parts = [piece for part in parts for piece in self._split(part, separator)]
        for part in parts:
            part = self._trimmed(without_labels(self.source, part))
            if self._is_declaration(part, span):
                continue
            if pieces := self._within_brackets(part) or self._split_restriction(part):
                for piece in pieces:
                    self.collect(piece)
            elif self.source[part]:
                self.source.statements.append(part)

    def _is_declaration(self, part: Span, whole: Span) -> bool:
        """Take note of a declaration such as x ∈ ℝ², which must have statements beside it."""
        text = self.source[part]
        if not (IN_SPACE.search(text) and declare_variables(self.source, text, whole)):
            return False
        if self.source.text.strip() == self.source[part]:
            raise SceneError("it holds for every point; add an inequality", span=part)
        return True

    def _within_lists(self, span: Span) -> set[int]:
        """Return the positions that lie in a bounded list of variables."""
        text, start, positions = self.source[span].replace("\n", " "), span[0], set[int]()
        for match in _bounded_lists(text, VARIABLE_LIST):
            positions.update(start + at for at in range(*match.span("list")))
        for match in _bounded_lists(text, EXPRESSION_LIST):
            if start + match.start("list") not in positions:
                whole = start + match.start("first"), start + match.end()
                advice = "For both bounds, write a ≤ … ≤ b for each."
                self.source.ambiguities.note(whole, "inequalities with one bound each", advice)
        return positions

    def _split(self, span: Span, separator: re.Pattern[str]) -> list[Span]:
        """Split at each separator outside of brackets that has a statement on both sides."""
        in_lists = self._within_lists(span) if separator is COMMA else ()
        breaks = [
            match
            for match in separator.finditer(self.source.text, *span)
            if self.depths[match.start()] == self.depths[span[0]] and match.start() not in in_lists
        ]
        ends = [*(match.start() for match in breaks), span[1]]
        parts = [(span[0], ends[0])]
        for match, end in zip(breaks, ends[1:], strict=True):
            before, after = parts[-1], (match.end(), end)
            if self._separates(before, match[0], after):
                parts.append(after)
            else:
                parts[-1] = before[0], end
                if match[0] == "\\\\":
                    self.source.replace(match.span())
        return parts

    def _separates(self, before: Span, sign: str, after: Span) -> bool:
        source = self.source
        left, right = source[before], source[after]
        if not right.strip() or re.fullmatch(r"\s*\([\d.]+[a-z]?\)[\s.]*", right):
            return False  # at most an equation's number follows
        if not left.strip() or PREFIX.fullmatch(left.rstrip()):
            return True
        both_relate = source.has_relation(before) and source.has_relation(after)
        goes_on = UNFINISHED.search(left) or CONTINUES.match(right)
        if sign[0] == "\t":
            return both_relate and not goes_on and right[0] not in "+-−"
        if sign in ("\n", "\\\\"):
            return not goes_on and (both_relate or self._starts_new_line(before, after))
        if both_relate and (sign in ("for", "when") or (sign == "&" and "cases}" in source.typed)):
            advice = "Where either is enough, write min(f, g) <= 0."
            reading = "two conditions that must both hold"
            source.ambiguities.note((before[0], after[1]), reading, advice)
        # A lone variable may start a list, as in x + y ≤ 1, x, y ≥ 0.
        return both_relate or (source.has_relation(before) and bool(re.fullmatch(VARIABLE, right)))

    def _starts_new_line(self, before: Span, after: Span) -> bool:
        """Decide about a line break where one of the lines has no relation."""
        source = self.source
        left, right = source[before].rstrip(), source[after].rstrip()
        if right.lstrip()[0] in "+-−" or left[-1] in ",;:":
            return False
        if right.lstrip() in ("and", "AND", "&&") or PREFIX.fullmatch(right):
            return True
        source.ambiguities.append(
            f"{source.quote(before)} and {source.quote(after)} are read as one line. "
            "For two sets, give each line its own ≤, ≥ or =."
        )
        return False

    def _trimmed(self, span: Span) -> Span:
        text = self.source[span].rstrip(" \t\n.,;:")
        end = span[0] + len(text)
        return end - len(text.lstrip()), end

    def _within_brackets(self, span: Span) -> list[Span]:
        """Return what is in brackets around a whole statement. A set-builder's head may count."""
        source, (start, end) = self.source, span
        text, inner = source[span], (start + 1, end - 1)
        is_bracketed = len(text) >= 3 and text[0] + text[-1] in ("()", "[]", "{}")
        if not (is_bracketed and source.has_relation(span)):
            return []
        if min(self.depths[slice(*inner)]) <= self.depths[start]:
            return []  # as in (x) ≤ (y)
        head = SET_BUILDER_HEAD.match(source.text, *inner) if text[0] == "{" else None
        # The first bar of {x|y| ≤ 1} has a partner, so it is no “such that”.
        if head and (head[0][-1] not in "|∣" or source[inner].count(head[0][-1]) % 2):
            body = head.end(), end - 1
            if declare_variables(source, head[1], body):
                source.suggests_point |= head[1].strip() == "x"
                return [body]
            if re.search(r"∈|\\in(?![a-zA-Z])", head[1]):
                return [head.span(1), body]
        return [inner]

    def _split_restriction(self, span: Span) -> list[Span]:
        """Split off Desmos's {x > 0} from the end of a statement."""
        source, (start, end) = self.source, span
        if not source[span].endswith("}"):
            return []
        outside = (i for i in range(start, end - 1) if self.depths[i] <= self.depths[start])
        brace = max(outside, default=start)
        pieces = [(start, brace), (brace, end)]
        if source.text[brace] != "{" or not all(map(source.has_relation, pieces)):
            return []
        if re.search("[,:]", source.text[brace:end]):
            raise SceneError("write pieces and unions with max, min or abs", span=(brace, end))
        return pieces
