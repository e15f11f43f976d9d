"""Where a quoted text ends, whichever quotes a word processor has left around it and in it."""

import re

DOUBLE, SINGLE, ANGLED = '"“”„‟″＂', "'‘’‚‛′", "«»‹›"
QUOTES = DOUBLE + SINGLE + ANGLED
MARKS = re.compile(rf"\\(?:\r\n|.)|[{QUOTES}\r\n]", re.DOTALL)
STRAIGHT = {
    quote: re.compile(rf"(?:[^{quote}\\\r\n]++|\\\r\n|\\.)*+(?={quote})", re.DOTALL)
    for quote in "\"'"
}
AFTER_VALUE = re.compile(r"[^\S\r\n]*+(?:[,\]})#\r\n]|/[/*]|$)")
NEXT_FIELD = re.compile(rf"[^{QUOTES}]*+[{QUOTES}][\s\]}}]*+,[\s{{]*+[{QUOTES}]\w++[{QUOTES}]\s*+:")
WORD = re.compile(r"[^\S\r\n]*+\w")


def _opens(text: str, at: int, start: int) -> bool:
    if text[start - 1] in ANGLED:
        return text[at] == text[start - 1]
    follows_a_gap = at == start or text[at - 1].isspace() or text[at - 1] in "([{"
    return follows_a_gap and text[at + 1 : at + 2].strip() not in ",:]})"


def closing(text: str, start: int) -> int | None:
    """The place of the quote that closes the one before `start`, on the same line."""
    opener = text[start - 1]
    straight = STRAIGHT[opener].match(text, start) if opener in STRAIGHT else None
    end = straight.end() if straight else None
    if end and AFTER_VALUE.match(text, end + 1) and not NEXT_FIELD.match(text, start, end):
        return end
    family = next(quotes for quotes in (SINGLE, DOUBLE, ANGLED + '"') if opener in quotes)
    depth = 0  # of quotations within the text
    for mark in MARKS.finditer(text, start, end or len(text)):
        if mark[0] in "\r\n":
            break
        if mark[0] not in family:
            continue
        if _opens(text, mark.start(), start):
            depth += 1
        elif text[mark.end() : mark.end() + 1].isalnum():
            continue  # an apostrophe
        elif depth:
            depth -= 1
        elif not WORD.match(text, mark.end()):
            return mark.start()
    return end
