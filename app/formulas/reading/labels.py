"""What only names a statement or its variables: labels, numbers and heads such as f(u, v) =."""

import re

from .functions import BUILDERS
from .source import BOLD_X, HAS_RELATION, Source, Span, pattern
from .spellings import ALIASES, GREEK

NAME = r"(?:\\[a-z]+\s*\{\s*\w+\s*\}|\\?[^\W\d]\w*)(?:_\{[^{}]*\})?"
PREFIX = pattern(
    r"""\s*(?: (?i:s\.\s?t\.|subject\ to|such\ that|return\b|def\b)\s*:? | [•▪◦*](?=\s) | &
         | \((?:[a-dA-D]|[iv]+)\)(?=\s) | Q[₀-₉]+(?=[\ \t]*[^\s=:])
         | (?!lambda\b)[^\W_][\w.\ ]*(?:_\{\w+\})?\s*:(?!=) )"""
)
LAMBDA = pattern(
    r"\s*+(?:lambda\b([^:]*): | @\s*\(([^()]*)\) | \(?([a-z,\ ]++)\)?\s*(?:->|↦|\\mapsto))"
)
KNOWN_NAMES = pattern(rf"(?i:{'|'.join([*BUILDERS, *ALIASES])}|pi|[xyz𝐱eπ\d_₀-₉²³⁴ᵀT])+")
DEFINITION = pattern(
    rf"\s*({NAME})\s*(?:[(\[]((?:[^-−+*/^()\[\]=\d]|(?<=[x_{{])\d)*)[)\]])?\s*(?::=|≔|\\coloneqq|=(?![=<>])|:)"
)
DECLARED = pattern(
    r"""(?P<names>(?:[a-zA-Z𝐱](?:_?\d|[₀-₉])?[,;]?)+)(?:T|⊤)?
        (?:(?:∈|in)(?:[HX]|R\^?(?P<size>[\dnd²³ⁿ]+)?))?"""
)
LEADING_NUMBER = pattern(r"\s*(?:\((\d+(?:\.\d+)?)\)|(\d+)\.)([\ \t]+)(?=[^-−+*/^<>=≤≥·×\s])")
LAST_LABEL = pattern(
    r"""(?<=[^-−+*/^<>=≤≥·×(\s])(\s+)
        \(\s*(?:\d+(?:\.\d+)*[a-z]?|\*|(?P<word>[a-zA-Z]{4,})(?:\ [a-zA-Z]{2,}|\ \d+)*)
        \s*\)[\s.,]*\Z"""
)
# A label that is a formula, or that changes what its statement says.
TELLING = pattern(
    r"""\s*[\dxyz.]+\s*:\s*\d | \s*(?:[\d.]*\s*[xyz]{1,2}|pi)\s*:
      | (?i:[^:]*\b(?:not|no|or|either|if|unless|out(?:side)?|ex(?:cept|clud|ist|terior)[a-z]*
            |complement|some|m(?:in|ax)(?:imi[sz]e)?)\b[^:]*:)"""
)
NARROW_GAP = pattern(r"\ {1,2} | \s?\\[,:;\ ]\s?")  # as between two factors
NOT_AN_OPERAND = pattern(r"(?:[a-zA-Z]{2}(?<![xyz]{2})(?<!pi)|√|\{|(?:log|sin|cos|tan)\S*)\Z")


class Labels:
    def __init__(self, source: Source, dimension: int) -> None:
        self.source, self.dimension = source, dimension

    def without(self, span: Span, number: int) -> Span:
        """What is left of the statement that comes `number`th."""
        start = span.start
        while (label := self._first_end(Span(start, span.end), number)) > start:
            start = label
        return Span(start, self._last_start(Span(start, span.end)))

    def _doubt(self, start: int, end: int) -> None:
        self.source.say(start, end, "a label, and left out. To multiply by it, write * beside it.")

    def _last_start(self, span: Span) -> int:
        """Where an equation's number or name starts; or the span's end."""
        source = self.source
        label = LAST_LABEL.search(source.text, *span) if source.relates(span) else None
        if not label or NOT_AN_OPERAND.search(source.text, span.start, label.start()):
            return span.end
        if (word := label["word"]) and (word in GREEK or KNOWN_NAMES.fullmatch(word)):
            return span.end
        is_close = NARROW_GAP.fullmatch(source.as_typed(*label.span(1)))
        if word or "(0" in label[0] or (is_close and source.text[label.start() - 1] not in ".,;"):
            self._doubt(*label.span())
        return label.start()

    def _first_end(self, span: Span, number: int) -> int:
        """Where a label, a list's marker or the head of a definition ends; or the span's start."""
        source, text = self.source, self.source.text
        if match := LAMBDA.match(text, *span):
            self.declare(match[1] or match[2] or match[3] or "", Span(match.end(), span.end))
            return match.end()
        if match := PREFIX.match(text, *span):
            if match[0].endswith(":") and TELLING.match(text, *span):
                other = "If it means more, write that into the inequality; to divide, write /."
                source.say(*match.span(), f"a label, and left out. {other}")
            return match.end()
        if (match := DEFINITION.match(text, *span)) and self._defines(match, span.end):
            self.declare(match[2] or "", Span(match.end(), span.end))
            return match.end()
        match = LEADING_NUMBER.match(text, *span)
        if match and source.relates(span) and not HAS_RELATION.match(text, match.end()):
            is_close = NARROW_GAP.fullmatch(source.as_typed(*match.span(3)))
            if (is_close or "(0" in match[0]) and (match[1] or match[2]) != str(number):
                self._doubt(*match.span())
            return match.end()
        return span.start

    def _defines(self, head: re.Match[str], end: int) -> bool:
        """Whether `name =` names what follows, and is not the side of an equation."""
        name, rest = head[1], self.source.text[head.end() : end]
        if KNOWN_NAMES.fullmatch(re.sub(r"\\[a-z]+\s*\{|[\\{}]", "", name)):
            return False
        if head[2]:
            return True
        if self.dimension > 1 and not re.search(r"[xyzXYZ𝐱]|[{\[:@]|conv|B|->", rest):
            return False  # h = 2 sets a slider
        is_function = re.match(r"(?:[fgh]|λ|\\?lambda)(?![a-zA-Z])", name) or LAMBDA.match(rest)
        return bool(
            is_function or HAS_RELATION.search(rest) or re.match(r"[\s\\]*(?:[{\[]|conv|B)", rest)
        )

    def declare(self, head: str, body: Span) -> bool:
        """Take note of variables such as (u, v) or z ∈ ℝ². False if `head` is no such thing."""
        bare = re.sub(r"\\(?:math[a-z]+|bm|boldsymbol|vec|top)|_(?![\d{])|[\s\\(){}\[\]]", "", head)
        if not (match := DECLARED.fullmatch(bare.replace("^T", ""))):
            return False
        letters = re.findall("[a-zA-Z]", match["names"].replace(BOLD_X, "x"))
        size = (match["size"] or "").translate(str.maketrans("²³", "23"))
        if len(letters) == 1 and size not in ("", "1"):
            self.source.declares_point = True
        if size.isdigit() and int(size[:9]) != self.dimension:
            self.source.ambiguities.append(
                f"The set is read in this scene’s {self.dimension} dimensions, and not in {size}. "
                "For those, change the scene’s dimension first."
            )
        is_point = len(letters) == 1 and size not in ("", "1")
        if len(set(letters)) == len(letters) <= 3 and (is_point or set(letters) - set("xyzk")):
            self._rename(letters, body, may_be_slider=";" in head or letters[-1] != "t")
        elif letters != sorted(letters):
            self.source.ambiguities.append(
                f"“{', '.join(letters)}” is read as names, so x is the first coordinate. "
                "To go by their order, swap them in the formula."
            )
        return True

    def _rename(self, letters: list[str], body: Span, may_be_slider: bool) -> None:
        source, names = self.source, dict(zip(letters, "xyz", strict=False))
        runs = re.compile(rf"(?<![a-zA-Z\\])(?!pi|ln)[{''.join(letters)}]+(?![a-zA-Z])")
        others = set(re.findall(r"(?<![a-zA-Z\\])[xyz](?![a-zA-Z])", source[body])) - set(letters)
        is_mixed = may_be_slider and len(letters) > 1 and set(letters) & set("xyz")
        if is_mixed or others & set(names.values()):
            source.ambiguities.append(
                f"“{', '.join(letters)}” is read as “{', '.join(names.values())}”. "
                "For a slider, leave its letter out of the list of variables."
            )
        source.put(
            *body, runs.sub(lambda run: "".join(map(names.__getitem__, run[0])), source[body])
        )
        # One that is left within a product, as in au, must not pass for a slider.
        source.values = {name: v for name, v in source.values.items() if name not in letters}
