"""Read what people type and paste. docs/formulas.md says what is read.

text → `source` → `programs`, `pasting` → `tokens` → `coordinates` → `syntax` → `meaning` → trees
"""

from .formulas import Part, Reading, read, read_expression, read_statement
from .source import UnknownNameError

__all__ = ["Part", "Reading", "UnknownNameError", "read", "read_expression", "read_statement"]
