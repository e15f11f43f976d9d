"""What a script does with its arrays. Whatever is not known to be harmless gets a warning."""

import re
from collections.abc import Iterator

from gbip_core.extending import counted

from .statements import Script, Statement
from .systems import Constraint

LONGEST = 400  # characters of a statement that may be harmless
# These are matched with no spaces. {A} and {b} stand for the names that were read.
SOLVING = (
    r"{A}\\{b}|(?:solve|spsolve|linsolve|mldivide|lstsq)\({A},{b}(?:,rcond=[-\w.]+)?\)"
    r"|p?inv\({A}\)[*@]{b}|norm\((?:{A}[*@]x-{b}|{b}-{A}[*@]x)\)|allclose\({A}[*@]x,{b}\)"
)
STATING = r"{A}[*@·]?x[<>=≤≥]+{b}"
MEASURING = r"(?:size|len|length|numel|shape|det|rank|cond)\(\w+(?:,\d)?\)|\w+\.shape(?:\[\d\])?"
SHOWS = r"(?:f?print(?:f|ln)?|disp(?:lay)?)\("
SHOWING = re.compile(rf"{SHOWS}[^()]*\)|\w+")
IDLE = re.compile(rf"{SHOWS}.*|(?:[\w\[\],]+=)?[-+.\deE]+(?:\[0\])?|[^=(<>≤≥]*")
SOLVES = re.compile(r"\\|solve|lstsq|inv\(")
MOST_PAIRS = 10  # uses of any further ones count as not known


def _harmless(script: Script) -> re.Pattern[str]:
    """Each must be a whole operand, so that -A\\b and A\\b' are not among them."""
    forms = [
        (f"{SOLVING}|{STATING}" if sign == "=" else STATING).format(A=a, b=b)
        for a, sign, b in script.pairs[:MOST_PAIRS]
        if a and b
    ]
    module = r"(?:(?:np|numpy|sp|scipy|linalg|la|LA|torch)\.)*+"
    return re.compile(rf"(?<![^=(\[,]){module}(?:{'|'.join([*forms, MEASURING])})(?![^)\[\],])")


def _sorted_out(script: Script) -> tuple[list[Statement], list[Statement]]:
    """The statements that may mean another system, and those that merely compute something."""
    harmless, uses, others = _harmless(script), [], []
    unread = [Statement(a.line, a.found[0]) for a in script.arrays if a.name not in script.used]
    for statement in *script.others, *(array for array in unread if script.used):
        text = statement.text
        if len(text) <= LONGEST:
            text = harmless.sub("0", re.sub(r"(?<=\W)\s+|\s+(?=\W)", "", text))
            if SHOWING.fullmatch(text):  # an array may be shown as it is
                text = re.sub(r"(?<![^(,])\w+(?![^,)])", "0", text)
        if SOLVES.search(text) or script.used.keys() & set(re.findall(r"\w+", text)):
            uses.append(statement)
        elif not IDLE.fullmatch(text[:LONGEST]) and not statement.arrays:
            others.append(statement)
    return uses, others


def unread_code(script: Script, rows: list[Constraint], is_solved: bool) -> Iterator[str]:
    """Where a solver's call `is_solved`, it alone states the system, so less can matter."""
    changes = list(script.changes())
    yield from changes
    uses, others = _sorted_out(script)
    uses = [statement for statement in uses if not statement.changes & script.used.keys()]
    if not (left := uses or ([] if changes or is_solved else others)):
        return
    first = next((s for s in left if SOLVES.search(s.text)), left[0])
    more = f", with {counted(len(left) - 1, 'other', 'others')}" if left[1:] else ""
    kind = ", as equations" if all(row.sign == "=" for row in rows) else ""
    yield (
        f"In line {first.line}, {first.quoted} is left out{more}: "
        f"only arrays are read{kind}, just as they are written."
    )
