r"""What the backslashes in a quoted text mean, where LaTeX was written without doubling them.

`\le` is no escape of JSON's, so it can only be LaTeX. `\frac` and `\times` begin with escapes, and
are known by their names. `\ne` may as well be a new line that starts with an e.
"""

import json
import re

from ..errors import SceneError

# The commands that begin with one of JSON's escapes.
COMMANDS = re.compile(
    r"""\\(?:
    b(?:ackslash|ar|ecause|egin|eta|f|ig(?:g?[lrm]?|cap|cup)|inom|m|mod|old(?:symbol)?|ot|oxed
        |reve|ullet)
    | f(?:box|lat|orall|rac|rak|uncapply)
    | n(?:abla|e|eg|eq|ewline|exists|geq?|i|leq?|mid|olimits|onumber|orm|ot|otag|otin|u)
    | r(?:angle|brace|brack|ceil|floor|ho|ight(?:arrow)?|m|paren|[vV]ert)
    | t(?:ag|anh?|au|ext(?:bf|color|it|rm|sf|style|tt)?|frac|herefore|heta
        |hi(?:n|ck)sp(?:ace)?|ilde|imes|op?|riangle)
    )(?![A-Za-z])""",
    re.VERBOSE,
)
ALSO_WORDS = {r"\ne", r"\neg", r"\neq", r"\ni", r"\nu", r"\tan", r"\text", r"\to", r"\top"}
ESCAPE = re.compile(
    r"\\(?:(?P<code>u[0-9a-fA-F]{4}|x[0-9a-f]{2}|U000[0-9a-f]{5})|[A-Za-z]+|\r\n|.)", re.DOTALL
)
LETTERS = "bfnrt"
OPERAND_BEFORE = re.compile(r"[\w)}|] ?$")
OPERAND_AFTER = re.compile(r" ?(?:[\w\\(]|-\w)")


def _is_surely_latex(found: re.Match[str], is_formula: bool) -> bool:
    escape, body = found[0], found.string
    if escape not in ALSO_WORDS:
        if escape[1] in LETTERS:
            return bool(COMMANDS.match(escape))
        return escape[1] not in "\\/\"'\r\n" and not found["code"]
    before = body[max(found.start() - 2, 0) : found.start()]
    if before.endswith(("$", "^", "{")) or body.startswith(("{", "$"), found.end()):
        return True
    if escape[1] == "t":  # a tab does not follow a space
        return is_formula or before.endswith((" ", "(", "="))
    is_relation = OPERAND_BEFORE.search(before) and OPERAND_AFTER.match(body, found.end())
    return bool(is_relation) and (is_formula or escape == r"\neq")


def unescaped(body: str, is_formula: bool) -> str:
    """The text that stands between two quotes."""
    has_latex = any(_is_surely_latex(found, is_formula) for found in ESCAPE.finditer(body))

    def meaning(found: re.Match[str]) -> str:
        escape, letter = found[0], found[0][1]
        if _is_surely_latex(found, is_formula):
            return escape
        if letter in LETTERS:
            is_unknown_command = letter != "n" and len(escape) > 3
            if has_latex and (escape in ALSO_WORDS or is_unknown_command):
                raise SceneError(
                    f"the backslash in “{escape[:20]}” is ambiguous: for LaTeX write it twice, "
                    f"and for JSON's \\{letter} put a space after the {letter}"
                )
            return str(json.loads(f'"{escape}"'))
        if found["code"]:
            return chr(int(escape[2:], 16))
        if letter == "\\" and has_latex and body[found.end() : found.end() + 1].isspace():
            return escape  # LaTeX's end of a row
        return "" if letter in "\r\n" else escape[1:]

    # UTF-16 joins the halves of a character that was written as two escapes.
    halves = ESCAPE.sub(meaning, body).encode("utf-16", "surrogatepass")
    return halves.decode("utf-16", "surrogatepass")
