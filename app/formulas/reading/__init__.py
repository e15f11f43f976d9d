r"""Read what people type and paste into trees. docs/formulas.md says what is understood.

`formulas.read` takes a text such as `(a) $x_1 \le 2y$` through these steps:

1. `source` makes the characters plain, and remembers where each was typed.
2. `cleanup` blanks what is not mathematics, and finds the statements: `x_1 \le 2y`.
   A set that is given by name, such as B(0, 1), is then read by `shapes` instead.
3. `lexer` cuts a statement into tokens: LETTER SUB RELATION NUMBER LETTER.
4. `coordinates` tells which of them name coordinates: AXIS RELATION NUMBER AXIS.
5. `chains` parses the statement into `syntax`, with `parser` and `calls` for its sides.
6. `semantics` turns each side into trees, one for each entry of a vector.

`interpretations` runs steps 3 to 6 once for each convention that the writer may have followed,
and keeps the result with the fewest ambiguities. An ambiguity is a warning that says how a text
was read, and how to write the other reading.
"""

from .formulas import read, read_expression, read_statement
from .meaning import Part

__all__ = ["Part", "read", "read_expression", "read_statement"]
