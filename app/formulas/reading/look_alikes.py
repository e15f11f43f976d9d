"""Cyrillic and Greek letters that look like Latin ones, which a message must tell apart."""

import unicodedata

CYRILLIC = dict(
    zip("авсеһіјкморѕухАВСЕНІЈКМОРЅТХУЗ", "abcehijkmopsyxABCEHIJKMOPSTXY3", strict=True)
)
GREEK = dict(zip("ικνορυχΑΒΕΗΙΚΜΝΟΡΤΧΥΖ", "ikvopuxABEHIKMNOPTXYZ", strict=True))
LATIN = CYRILLIC | GREEK


def look_alike(word: str) -> str:
    """What to say of a word that only seems to be in Latin letters. It is empty for any other."""
    foreign = [letter for letter in word[:100] if letter.isalpha() and not letter.isascii()]
    if not foreign or not set(foreign) <= set(LATIN):
        return ""
    letter = foreign[0]
    script = unicodedata.name(letter).split()[0].capitalize()
    return f"“{letter}” is a {script} letter that only looks like {LATIN[letter]}"
