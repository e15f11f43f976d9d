"""Find the statements of a paste."""

import re
from collections.abc import Iterator
from itertools import accumulate

from ... import limits
from .dressing import undress
from .labels import PREFIX, Labels
from .source import Source, Span, fault, pattern
from .spellings import RELATION, SIGNS, any_of

BRACKET = pattern(
    r"(?P<open>[(\[{⟨〈]|\\langle|\\begin(?=\s*\{)) | [)\]}⟩〉]|\\rangle|\\end(?=\s*\{)"
)
BREAK = pattern(
    r"""\n | \\\\ | ; | &&? | [∧∩] | \\(?:land|wedge|cap)(?![a-zA-Z])
      | (?<![a-zA-Z])(?:and|AND|for|when|where|with)(?![a-zA-Z])"""
)
TAB = pattern(r"\t[\t\ ]*")
COMMA = pattern(r",(?!(?<=\d,)\d)")
TOP_COMMA = r",(?![^()]*\))"
UNFINISHED = pattern(rf"(?:[-−+*/^·×]|\\cdot|{RELATION})\s*\Z")
CARRIES_ON = pattern(rf"\s*(?:[*/^·×](?!\ )|\\cdot|{RELATION})")
BARE = r"\s*\|?[xyz](?:_?\{?\d+\}?|[₀-₉]+)?\|?\s*"
BOUND = r"(?:(?!\\[lg]e)[^xyz,<>=≤≥⩽⩾]|(?<=\d),(?=\d))+"
DIRECTIONS = {way: any_of(SIGNS["RELATION", s].split()) for way, s in ((1, "<="), (-1, ">="))}
ENTRY = rf"(?:(?!{RELATION})[^,(]|\((?:[^()]|\([^()]*\))*\))++"
# The commas of 0 ≤ x, y ≤ 2 part no statements, and those of 0 ≤ x + y, x − y ≤ 2 may not.
BOUNDED_LIST = {
    way: pattern(
        rf"(?:^|,)(?P<first>{BOUND})(?:{sign})(?P<list>{BARE}(?:,{BARE})+)"
        rf"(?:(?:{sign})(?P<last>{BOUND}))?(?=,|\Z)"
    )
    for way, sign in DIRECTIONS.items()
}
PERHAPS_LIST = {
    way: pattern(
        rf"(?:^|,)(?P<first>{BOUND})(?:{sign})(?P<list>{ENTRY}(?:,(?!(?<=\d,)\d){ENTRY})+)"
        rf"(?:{sign})(?P<last>{ENTRY})(?=,|\Z)"
    )
    for way, sign in DIRECTIONS.items()
}
BUILDER = pattern(r"([^|:∣]*?)(?::|[|∣]|\\(?:mid|vert|colon)(?![a-zA-Z])|s\.\s?t\.|such\ that)")
IN_SPACE = pattern(r"(?:∈|\\in)\s*(?:\\math[a-z]+[\s{]*)?R")


def _plain_number(text: str | None) -> float:
    """Not a number, unless it is written in digits."""
    match = re.fullmatch(r"\s*([-−]?\d+(?:\.\d+)?)[\s.]*", text or "")
    return float(match[1].replace("−", "-") if match else "nan")


def _bounded_lists(text: str, patterns: dict[int, re.Pattern[str]]) -> Iterator[re.Match[str]]:
    """Bounds that leave no room, as in 1 ≤ x, y ≤ 0, belong to one entry each."""
    for way, found in patterns.items():
        for match in found.finditer(text):
            entries = ["".join(entry.split()) for entry in re.split(TOP_COMMA, match["list"])]
            room = _plain_number(match["last"]) - _plain_number(match["first"])
            is_list = len(set(entries)) == len(entries) and re.search("[xyz]", entries[-1])
            is_bound = entries[0] not in "".join((match["last"] or "").split())
            if is_list and is_bound and not way * room <= 0:
                yield match


class Paste:
    """`statements` are the spans to read."""

    def __init__(self, source: Source, dimension: int) -> None:
        self.source, self.labels = source, Labels(source, dimension)
        undress(source, dimension)
        steps = [0] * (len(source.text) + 1)
        for bracket in BRACKET.finditer(source.text):
            steps[bracket.end() if bracket["open"] else bracket.start()] += (
                1 if bracket["open"] else -1
            )
        self.depths = list(accumulate(steps))
        if max(self.depths) > limits.NESTING:
            cause = f"brackets are nested deeper than the limit of {limits.NESTING}"
            at = self.depths.index(limits.NESTING + 1)
            raise fault(cause, at - 1, at)
        self.statements: list[Span] = []
        self._gather(Span(0, len(source.text)))
        for span in self.statements if len(self.statements) > 1 else ():
            if re.fullmatch(BARE, self.source[span]):
                raise fault(f"{source.quote(*span)} stands alone; give it a ≤, ≥ or =", *span)

    def _gather(self, span: Span) -> None:
        parts = [span]
        for sign in BREAK, TAB, COMMA:  # from the strongest, so that x, y ≥ 0 stays whole
            parts = [piece for part in parts for piece in self._split(part, sign)]
        for part in parts:
            part = self._trimmed(self.labels.without(part, len(self.statements) + 1))
            if self._is_declaration(part, span):
                continue
            if inner := self._within_brackets(part):
                for piece in inner:
                    self._gather(piece)
            elif (brace := self._restriction(part)) is not None:
                self._gather(Span(part.start, brace))
                self._gather(Span(brace, part.end))
            elif part.start < part.end:
                self.statements.append(part)

    def _is_declaration(self, part: Span, whole: Span) -> bool:
        """Such as x ∈ ℝ², beside other statements."""
        text = self.source[part]
        if not (IN_SPACE.search(text) and self.labels.declare(text, whole)):
            return False
        if not self.source.text[: part.start].strip() + self.source.text[part.end :].strip():
            raise fault("it holds for every point; add an inequality", *part)
        return True

    def _listing_commas(self, span: Span) -> set[int]:
        text, commas = self.source[span].replace("\n", " "), set[int]()
        for match in _bounded_lists(text, BOUNDED_LIST):
            commas |= {span.start + at for at in range(*match.span("list"))}
        for match in _bounded_lists(text, PERHAPS_LIST):
            if span.start + match.start("list") not in commas:
                self.source.say(
                    span.start + match.start("first"),
                    span.start + match.end(),
                    "inequalities with one bound each. For both bounds, write a ≤ … ≤ b for each.",
                )
        return commas

    def _split(self, span: Span, at: re.Pattern[str]) -> list[Span]:
        """At each break that has a statement on both sides of it."""
        listing = self._listing_commas(span) if at is COMMA else ()
        breaks = [
            match
            for match in at.finditer(self.source.text, *span)
            if self.depths[match.start()] == self.depths[span.start]
            and match.start() not in listing
        ]
        ends = [*(match.start() for match in breaks), span.end]
        parts = [Span(span.start, ends[0])]
        for match, end in zip(breaks, ends[1:], strict=True):
            before, after = parts[-1], Span(match.end(), end)
            if self._parts_ways(before, match[0], after):
                parts.append(after)
            else:
                parts[-1] = Span(before.start, end)
                if match[0] == "\\\\":
                    self.source.put(*match.span())
        return parts

    def _parts_ways(self, before: Span, sign: str, after: Span) -> bool:
        left, right, source = self.source[before], self.source[after], self.source
        if not right.strip() or re.fullmatch(r"\s*\([\d.]+[a-z]?\)[\s.]*", right):
            return False
        if not left.strip() or PREFIX.fullmatch(left.rstrip()):
            return True
        if sign[0] == "\t":
            goes_on = UNFINISHED.search(left) or CARRIES_ON.match(right) or right[0] in "+-−"
            return self.source.relates(before) and self.source.relates(after) and not goes_on
        if sign in ("\n", "\\\\"):
            if UNFINISHED.search(left) or CARRIES_ON.match(right):
                return False
            if self.source.relates(before) and self.source.relates(after):
                return True
            if right.lstrip()[0] in "+-−" or left.rstrip()[-1] in ",;:":
                return False
            if right.strip() not in ("and", "AND", "&&") and not PREFIX.fullmatch(right.rstrip()):
                source.ambiguities.append(
                    f"{source.quote(*before)} and {source.quote(*after)} are read as one line. "
                    "For two sets, give each line its own ≤, ≥ or =."
                )
                return False
            return True
        if sign == "," and not self.source.relates(before):
            return False  # a list, as in x, y ≥ 0
        is_condition = sign in ("for", "when") or (sign == "&" and "cases}" in source.typed)
        if is_condition and source.relates(before) and source.relates(after):
            other = "Where either is enough, write min(f, g) <= 0."
            source.say(before.start, after.end, f"two conditions that must both hold. {other}")
        # What follows a comma may start a list, as in x + y ≤ 1, x, y ≥ 0.
        return self.source.relates(before) and (
            self.source.relates(after) or bool(re.fullmatch(BARE, right))
        )

    def _trimmed(self, span: Span) -> Span:
        text = self.source[span]
        kept = len(text.rstrip(" \t\n.,;:"))
        return Span(span.start + min(len(text) - len(text.lstrip()), kept), span.start + kept)

    def _within_brackets(self, span: Span) -> list[Span]:
        """What is in brackets that hold a whole statement. A set-builder's head may be one too."""
        text, inner = self.source[span], Span(span.start + 1, span.end - 1)
        if (
            len(text) < 3
            or text[0] + text[-1] not in ("()", "[]", "{}")
            or not self.source.relates(span)
        ):
            return []
        if min(self.depths[inner.start : inner.end]) <= self.depths[span.start]:
            return []
        head = BUILDER.match(self.source.text, *inner) if text[0] == "{" else None
        # The first bar of {x|y| ≤ 1} has a partner, so it is no “such that”.
        if head and (head[0][-1] not in "|∣" or self.source[inner].count(head[0][-1]) % 2):
            body = Span(head.end(), inner.end)
            if self.labels.declare(head[1], body):
                self.source.suggests_point |= head[1].strip() == "x"
                return [body]
            if re.search(r"∈|\\in(?![a-zA-Z])", head[1]):
                return [Span(*head.span(1)), body]
        return [inner]

    def _restriction(self, span: Span) -> int | None:
        """Where Desmos's {x > 0} starts, at the end of a statement."""
        if not self.source[span].endswith("}"):
            return None
        outside = (i for i in range(*span) if self.depths[i] <= self.depths[span.start])
        at = max((i for i in outside if i < span.end - 1), default=span.start)
        brace = Span(at, span.end)
        if self.source.text[at] != "{" or not (
            self.source.relates(Span(span.start, at)) and self.source.relates(brace)
        ):
            return None
        if re.search("[,:]", self.source[brace]):
            raise fault("write pieces and unions with max, min or abs", *brace)
        return at
