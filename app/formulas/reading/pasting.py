"""Blank what comes along with a pasted formula, and find the statements that are left."""

import re
from itertools import accumulate
from typing import NamedTuple

from ... import limits
from .functions import BUILDERS
from .programs import drop_axes, drop_objective, drop_quantifiers
from .source import BOLD_X, Source, fault
from .spellings import ALIASES, RELATIONS, SIGNS


class Span(NamedTuple):
    start: int
    end: int


def _pattern(text: str) -> re.Pattern[str]:
    return re.compile(text, re.VERBOSE | re.MULTILINE)


RELATION = "|".join(
    re.escape(sign) + "(?![a-zA-Z])" * sign[-1].isalpha()
    for sign in [*sorted(RELATIONS, key=len, reverse=True), "∈", r"\in"]
)
HAS_RELATION = re.compile(RELATION)
WIDE_SPACE = _pattern(r"\\(?:q?quad|hfill)(?![a-zA-Z]) | \\hspace\*?\{[^{}]*\}")
DRESSING = _pattern(
    r"""```[a-z]* | [$`] | ~(?!=) | (?<!\\)\\(?:[,;:!>\ ()\]] | \[(?![A-Z][a-zA-Z]+\]))
      | \\(?:display|text|script)style | \\(?:nonumber|notag|limits|thinspace|enspace|boxed)
      | \\(?:label|tag)\*?\{[^{}]*\} | \\(?:left|right)\. | \\(?:middle|[bB]igg?[lrm]?)(?![a-zA-Z])
      | \\(?:left|right)(?![a-zA-Z]|\s*(?:\||\\\||\\[vV]ert))
      | \\begin\s*\{aligne?d?at\*?\}\{\d\}
      | \\(?:begin|end)\s*\{(?![a-z]*matrix)[a-z]+\*?\}(?:\{[lcr]+\})? | </?math>"""
)
NEGATION = _pattern(r"(?:^|[&|(:]|\breturn|\band)\s*(~)\s*(?=\((?:[^()]|\([^()]*\))*[<>≤≥])")
RATIO = _pattern(r"\s*[\dxyz.]+\s*:\s*\d+")
LIST_MARKER = _pattern(r"^[\ \t]*(?:\d+|[a-dA-D]|[iv]+)\)(?=\s)")
ALL_COORDINATES = _pattern(r"(?<=[ij]=1\})\s*\^\s*(?:[ndN]|\{[ndN]\})")
SYSTEM_BRACE = _pattern(r"\\left\s*\\\{(?=\s*\\begin\s*\{(?![a-z]*matrix))")
PIECEWISE = _pattern(r"=\s*(?:\\left\s*\\\{\s*\\begin\s*\{array|\\begin\s*\{d?cases)")
COMMENT = _pattern(r"(?:^|(?<=[\s;]))(?:\#|[%/](?<=%)|//)(?=\s*+(?:[aA]\ )?[^\W\d]{2}|\s*$).*")
WORDED = _pattern(
    r"\\(?:text|mathrm|mbox|textrm)\s*\{\s*"
    r"(and|or|for(?:\ all|\ each)?|where|with|s\.\s?t\.|subject\ to|such\ that):?\s*\}"
)
# "<" where no operand stands before it opens an inner product, as in <a, x>.
ANGLES = _pattern(r"(?:^|[-−+*/(=≤≥:|{,;])[\s\d.]*+(?<![\d.])(<)[^<>=\n]*,[^<>=\n]*(>)")
ALIGNMENT = _pattern(
    rf"""(?<!&)&(?=[\s&]*(?:{RELATION}|,)|\s*(?:[-+]|$|\\\\)) | &(?=\s*(?:{RELATION}))
       | (?:^|(?<=[-+=<>≤≥,])|(?<=\\[lg]e)|(?<=\\[lg]eq))[\ \t]*&+"""
)
BRACKET = _pattern(
    r"(?P<open>[(\[{⟨〈]|\\langle|\\begin(?=\s*\{)) | [)\]}⟩〉]|\\rangle|\\end(?=\s*\{)"
)
BREAK = _pattern(
    r"""\n | \\\\ | ; | &&? | [∧∩] | \\(?:land|wedge|cap)(?![a-zA-Z])
      | (?<![a-zA-Z])(?:and|AND|for|when|where|with)(?![a-zA-Z])"""
)
TAB = _pattern(r"\t[\t\ ]*")
COMMA = _pattern(r",(?!(?<=\d,)\d)")
# MATLAB's and Python's. Between two signs, as in x₁ + ... + xₙ, dots stand for terms.
CONTINUATION = _pattern(r"(?:\.\.\.|(?<!\\)\\)[\ \t]*\n | (?<=[-+*/]\ )\.\.\.(?=\ +[\w(])")
WORD_IN = _pattern(r"(?<=[\s)])in(?=\s*(?:[\[(]|[RZB](?![a-zA-Z]{2})|\\math|conv))")
EVERY_ENTRY = _pattern(r"(?<![\w.])(?:np\.|numpy\.)?all(?=\()")
UNFINISHED = _pattern(rf"(?:[-−+*/^·×]|\\cdot|{RELATION})\s*\Z")
CARRIES_ON = _pattern(rf"\s*(?:[*/^·×](?!\ )|\\cdot|{RELATION})")
BARE = r"\s*\|?[xyz](?:_?\{?\d+\}?|[₀-₉]+)?\|?\s*"
BOUND = r"(?:(?!\\[lg]e)[^xyz,<>=≤≥⩽⩾]|(?<=\d),(?=\d))+"
# The commas of 0 ≤ x, y ≤ 2 part no statements.
BOUNDED_LIST = [
    _pattern(
        rf"(?:^|,)(?P<first>{BOUND})(?:{sign})(?P<list>{BARE}(?:,{BARE})+)"
        rf"(?:(?:{sign})(?P<last>{BOUND}))?(?=,|\Z)"
    )
    for sign in (
        "|".join(re.escape(s) + "(?![a-zA-Z])" * s[-1].isalpha() for s in SIGNS[key].split())
        for key in (("RELATION", "<="), ("RELATION", ">="))
    )
]

NAME = r"(?:\\[a-z]+\s*\{\s*\w+\s*\}|\\?[^\W\d]\w*)(?:_\{[^{}]*\})?"
PREFIX = _pattern(
    r"""\s*(?: (?i:s\.\s?t\.|subject\ to|such\ that|return\b|def\b)\s*:? | [•▪◦*](?=\s) | &
         | \((?:[a-dA-D]|[iv]+)\)(?=\s) | Q[₀-₉]+(?=[\ \t]*[^\s=:])
         | (?!lambda\b)[^\W_][\w.\ ]*(?:_\{\w+\})?\s*:(?!=) )"""
)
LAMBDA = _pattern(
    r"\s*+(?:lambda\b([^:]*): | @\s*\(([^()]*)\) | \(?([a-z,\ ]++)\)?\s*(?:->|↦|\\mapsto))"
)
KNOWN_NAMES = _pattern(rf"(?i:{'|'.join([*BUILDERS, *ALIASES])}|pi|[xyz𝐱eπ\d_₀-₉²³⁴ᵀT])+")
DEFINITION = _pattern(
    rf"\s*({NAME})\s*(?:[(\[]((?:[^-−+*/^()\[\]=\d]|(?<=[x_{{])\d)*)[)\]])?\s*(?::=|≔|\\coloneqq|=(?![=<>])|:)"
)
BUILDER = _pattern(r"([^|:∣]*?)(?::|[|∣]|\\(?:mid|vert|colon)(?![a-zA-Z])|s\.\s?t\.|such\ that)")
DECLARED = _pattern(
    r"""(?P<names>(?:[a-zA-Z𝐱](?:_?\d|[₀-₉])?[,;]?)+)(?:T|⊤)?
        (?:(?:∈|in)(?:[HX]|R\^?(?P<size>[\dnd²³ⁿ]+)?))?"""
)
IN_SPACE = _pattern(r"(?:∈|\\in)\s*(?:\\math[a-z]+[\s{]*)?R")
LEADING_NUMBER = _pattern(r"\s*(?:\((\d+(?:\.\d+)?)\)|(\d+)\.)([\ \t]+)(?=[^-−+*/^<>=≤≥·×\s])")
EQUATION_NUMBER = _pattern(
    r"(?<=[^-−+*/^<>=≤≥·×(\s])(\s+)\(\s*(?:\d+(?:\.\d+)*[a-z]?|\*)\s*\)[\s.,]*\Z"
)


def _plain_number(text: str | None) -> float:
    """Not a number, unless it is written in digits."""
    match = re.fullmatch(r"\s*([-−]?\d+(?:\.\d+)?)[\s.]*", text or "")
    return float(match[1].replace("−", "-") if match else "nan")


class Paste:
    """`statements` are the spans to read."""

    def __init__(self, source: Source, dimension: int) -> None:
        self.source, self.dimension = source, dimension
        self._undress()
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
            if re.fullmatch(BARE, self._text(span)):
                raise fault(f"{source.quote(*span)} stands alone; give it a ≤, ≥ or =", *span)

    def _text(self, span: Span) -> str:
        return self.source.text[span.start : span.end]

    def _relates(self, span: Span) -> bool:
        return bool(HAS_RELATION.search(self.source.text, *span))

    def _undress(self) -> None:
        source = self.source
        if pieces := PIECEWISE.search(source.text):
            raise fault("write a function of pieces with max, min or abs", *pieces.span())
        if negation := NEGATION.search(source.text):
            raise fault("“~” cannot be used here: write the opposite inequality", *negation.span(1))
        self._drop_echoes()
        source.put_all(COMMENT)
        source.put_all(SYSTEM_BRACE)
        source.put_all(ALL_COORDINATES)
        for marker in LIST_MARKER.finditer(source.text):
            if (before := source.text[: marker.start()]).count("(") == before.count(")"):
                source.put(*marker.span())
        source.put_all(WIDE_SPACE, "\t")
        source.put_all(DRESSING)
        source.text = re.sub(r"\\(?=[{}])", " ", source.text)
        for worded in WORDED.finditer(source.text):
            source.put(*worded.span(), worded[1])
        drop_objective(source)
        drop_axes(source)
        drop_quantifiers(source, self.dimension)
        source.put_all(CONTINUATION)
        source.put_all(WORD_IN, "∈")
        source.declares_point = bool(EVERY_ENTRY.search(source.text))
        source.put_all(EVERY_ENTRY)
        while match := ANGLES.search(source.text):
            source.put(*match.span(1), "⟨")
            source.put(*match.span(2), "⟩")
        if "matrix" not in source.text:
            source.put_all(ALIGNMENT)

    def _drop_echoes(self) -> None:
        """Wikipedia gives each formula twice: flattened, and then as {\\displaystyle …}."""
        after = 0
        for match in re.finditer(r"\{\\(?:display|text)style", text := self.source.text):
            if match.start() < after:
                continue
            depths = accumulate((c == "{") - (c == "}") for c in text[match.start() :])
            end = match.start() + next((i for i, d in enumerate(depths, 1) if not d), len(text))
            echo, real = (
                HAS_RELATION.findall(t)
                for t in (text[after : match.start()], text[match.start() : end])
            )
            if real and len(echo) == len(real) and "\\" not in text[after : match.start()]:
                self.source.put(after, match.start(), "\n")
            after = end

    def _gather(self, span: Span) -> None:
        parts = [span]
        for sign in BREAK, TAB, COMMA:  # from the strongest, so that x, y ≥ 0 stays whole
            parts = [piece for part in parts for piece in self._split(part, sign)]
        for part in parts:
            part = self._trimmed(self._without_labels(part))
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
        text = self._text(part)
        if not (IN_SPACE.search(text) and self._declare(text, whole)):
            return False
        if not self.source.text[: part.start].strip() + self.source.text[part.end :].strip():
            raise fault("it holds for every point; add an inequality", *part)
        return True

    def _listing_commas(self, span: Span) -> set[int]:
        """Bounds that leave no room, as in 1 ≤ x, y ≤ 0, belong to one coordinate each."""
        text, commas = self._text(span).replace("\n", " "), set[int]()
        for direction, pattern in zip((1, -1), BOUNDED_LIST, strict=True):
            for match in pattern.finditer(text):
                names = [name.strip() for name in match["list"].split(",")]
                room = _plain_number(match["last"]) - _plain_number(match["first"])
                if len(set(names)) == len(names) and not direction * room <= 0:
                    commas |= {span.start + at for at in range(*match.span("list"))}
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
        left, right, source = self._text(before), self._text(after), self.source
        if not right.strip() or re.fullmatch(r"\s*\([\d.]+[a-z]?\)[\s.]*", right):
            return False
        if not left.strip() or PREFIX.fullmatch(left.rstrip()):
            return True
        if sign[0] == "\t":
            goes_on = UNFINISHED.search(left) or CARRIES_ON.match(right) or right[0] in "+-−"
            return self._relates(before) and self._relates(after) and not goes_on
        if sign in ("\n", "\\\\"):
            if UNFINISHED.search(left) or CARRIES_ON.match(right):
                return False
            if self._relates(before) and self._relates(after):
                return True
            if right.lstrip()[0] in "+-−" or left.rstrip()[-1] in ",;:":
                return False
            if right.strip() not in ("and", "AND", "&&") and not PREFIX.fullmatch(right.rstrip()):
                source.doubts.append(
                    f"{source.quote(*before)} and {source.quote(*after)} are read as one line. "
                    "For two sets, give each line its own ≤, ≥ or =."
                )
                return False
            return True
        if sign == "," and not self._relates(before):
            return False  # a list, as in x, y ≥ 0
        if sign in ("for", "when") and self._relates(before) and self._relates(after):
            source.doubts.append(
                f"{source.quote(before.start, after.end)} is read as two conditions that must both "
                "hold. Where either is enough, write min(f, g) <= 0."
            )
        # What follows a comma may start a list, as in x + y ≤ 1, x, y ≥ 0.
        return self._relates(before) and (self._relates(after) or bool(re.fullmatch(BARE, right)))

    def _trimmed(self, span: Span) -> Span:
        text = self._text(span)
        kept = len(text.rstrip(" \t\n.,;:"))
        return Span(span.start + min(len(text) - len(text.lstrip()), kept), span.start + kept)

    def _without_labels(self, span: Span) -> Span:
        start, end = span
        is_statement = self._relates(span)
        while (label := self._label_end(Span(start, end))) > start:
            start = label
        number = EQUATION_NUMBER.search(self.source.text, start, end) if is_statement else None
        if number and self._ends_operand(self.source.text[start : number.start()]):
            end = number.start()
            if number[1] == " " and self.source.text[end - 1] not in ".,;":
                self._doubt_number(*number.span())
        return Span(start, end)

    def _ends_operand(self, text: str) -> bool:
        """Not so a function's name or a command, as in sqrt (3) or \\le (3)."""
        return not re.search(
            r"(?:[a-zA-Z]{2}(?<![xyz]{2})(?<!pi)|√|\{|(?:log|sin|cos|tan)\S*)\Z", text
        )

    def _doubt_number(self, start: int, end: int) -> None:
        self.source.doubts.append(
            f"{self.source.quote(start, end)} is read as a label, and left out. "
            "To multiply by it, write * beside it."
        )

    def _label_end(self, span: Span) -> int:
        """Where a label, a list's marker or the head of a definition ends; or the span's start."""
        text = self.source.text
        if match := LAMBDA.match(text, *span):
            self._declare(match[1] or match[2] or match[3] or "", Span(match.end(), span.end))
            return match.end()
        if match := PREFIX.match(text, *span):
            if RATIO.match(text, *span):
                label = self.source.quote(*match.span())
                self.source.doubts.append(f"{label} is read as a label. To divide, write /.")
            return match.end()
        if (match := DEFINITION.match(text, *span)) and self._defines(match, span.end):
            self._declare(match[2] or "", Span(match.end(), span.end))
            return match.end()
        match = LEADING_NUMBER.match(text, *span)
        if match and self._relates(span) and not HAS_RELATION.match(text, match.end()):
            if match[3] == " " and (match[1] or match[2]) != str(len(self.statements) + 1):
                self._doubt_number(*match.span())
            return match.end()
        return span.start

    def _defines(self, head: re.Match[str], end: int) -> bool:
        """Whether `name =` names what follows, and is not the side of an equation."""
        name, rest = head[1], self.source.text[head.end() : end]
        if KNOWN_NAMES.fullmatch(re.sub(r"\\[a-z]+\s*\{|[\\{}]", "", name)):
            return False
        if head[2]:
            return True
        is_function = re.match(r"(?:[fgh]|λ|\\?lambda)(?![a-zA-Z])", name) or LAMBDA.match(rest)
        return bool(
            is_function or HAS_RELATION.search(rest) or re.match(r"[\s\\]*(?:[{\[]|conv|B)", rest)
        )

    def _declare(self, head: str, body: Span) -> bool:
        """Take note of variables such as (u, v) or z ∈ ℝ². False if `head` is no such thing."""
        bare = re.sub(r"\\(?:math[a-z]+|bm|boldsymbol|vec|top)|_(?![\d{])|[\s\\(){}\[\]]", "", head)
        if not (match := DECLARED.fullmatch(bare.replace("^T", ""))):
            return False
        letters = re.findall("[a-zA-Z]", match["names"].replace(BOLD_X, "x"))
        size = (match["size"] or "").translate(str.maketrans("²³", "23"))
        if len(letters) == 1 and size not in ("", "1"):
            self.source.declares_point = True
        if size.isdigit() and int(size[:9]) != self.dimension:
            self.source.doubts.append(
                f"The set is read in this scene’s {self.dimension} dimensions, and not in {size}. "
                "For those, change the scene’s dimension first."
            )
        is_own = not set(letters) <= set("xyzk") or (len(letters) == 1 and size not in ("", "1"))
        if is_own and len(set(letters)) == len(letters) <= 3:
            names = dict(zip(letters, "xyz", strict=False))
            alone = rf"(?<![a-zA-Z\\])(?:{'|'.join(letters)})(?![a-zA-Z])"
            self.source.put(*body, re.sub(alone, lambda m: names[m[0]], self._text(body)))
        return True

    def _within_brackets(self, span: Span) -> list[Span]:
        """What is in brackets that hold a whole statement. A set-builder's head may be one too."""
        text, inner = self._text(span), Span(span.start + 1, span.end - 1)
        if len(text) < 3 or text[0] + text[-1] not in ("()", "[]", "{}") or not self._relates(span):
            return []
        if min(self.depths[inner.start : inner.end]) <= self.depths[span.start]:
            return []
        head = BUILDER.match(self.source.text, *inner) if text[0] == "{" else None
        # The first bar of {x|y| ≤ 1} has a partner, so it is no “such that”.
        if head and (head[0][-1] not in "|∣" or self._text(inner).count(head[0][-1]) % 2):
            body = Span(head.end(), inner.end)
            if self._declare(head[1], body):
                return [body]
            if re.search(r"∈|\\in(?![a-zA-Z])", head[1]):
                return [Span(*head.span(1)), body]
        return [inner]

    def _restriction(self, span: Span) -> int | None:
        """Where Desmos's {x > 0} starts, at the end of a statement."""
        if not self._text(span).endswith("}"):
            return None
        outside = (i for i in range(*span) if self.depths[i] <= self.depths[span.start])
        at = max((i for i in outside if i < span.end - 1), default=span.start)
        brace = Span(at, span.end)
        if self.source.text[at] != "{" or not (
            self._relates(Span(span.start, at)) and self._relates(brace)
        ):
            return None
        if re.search("[,:]", self._text(brace)):
            raise fault("write pieces and unions with max, min or abs", *brace)
        return at
