"""Sizes past which input is refused, or less is done. docs/scenes.md lists them for users."""

FILE_BYTES = 2_000_000
NESTING = 40  # of brackets, in a formula or a file
FORMULA_LENGTH = 2_000
FORMULA_DEPTH = 150  # operations on the way from the result to a variable
FORMULA_SIZE = 10_000  # numbers, variables and operations, with its vectors written out
FORMULA_CONSTANT = 1e30
NUMBER = 1e12
SETS = 1_000
DIMENSION = 100
VERTICES = 200
STEPS = 100_000
TEXT = 300
VARIANTS = 6
PARAMETERS = 30
PAGES = 30  # of a lesson
PROSE = 2_000  # characters of a page's text, question, reveal or hint
CLAIMS = 40  # of a page, or goals of a task
CHOICES = 8
SETS_COST = 10_000  # of evaluating every set once, which bounds the search for Q; a ball costs 1
CELLS = 2_000_000  # steps × sets × dimension, which bounds memory
WORK = 5_000_000  # steps × the sets' costs, which bounds time
OPENING_LENGTH = 100_000  # characters of a lesson that is read whole when it opens
OPENING_WORK = 1_000_000  # of a lesson that is checked whole when it opens
DRAWN_PAIRS = 30_000  # of a step and an active set, in one picture; fewer where points are long
