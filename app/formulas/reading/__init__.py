"""Read what people type and paste. docs/formulas.md says what is read.

A text becomes a `source`. `dressing` and `programs` blank what came along with it, and `pasting`
finds its statements, without their `labels`. For each of them, `habits` tries every way through
`tokens` → `coordinates` → `parsing` → `meaning`, and keeps the trees with the fewest `ambiguities`.
"""

from .formulas import Part, Reading, read, read_expression, read_statement
from .source import UnknownNameError

__all__ = ["Part", "Reading", "UnknownNameError", "read", "read_expression", "read_statement"]
