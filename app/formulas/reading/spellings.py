"""The signs and names of mathematics, as keyboards, typesetters and programs spell them."""

import re
from collections.abc import Iterable

from ..functions import FUNCTIONS, MISSING_FUNCTIONS

SIGNS = {
    ("RELATION", "<="): r"<= =< < ≤ ⩽ ≦ \le \leq \leqq \leqslant \lt \[LessEqual] "
    r"⪯ ≼ ≺ \prec \preceq \preccurlyeq",
    ("RELATION", ">="): r">= => > ≥ ⩾ ≧ \ge \geq \geqq \geqslant \gt \[GreaterEqual] "
    r"⪰ ≽ ≻ \succ \succeq \succcurlyeq",
    ("RELATION", "="): "= ==",
    ("SIGN", "+"): "+",
    ("SIGN", "-"): "- − – — ‐ ‑ ‒ ˗",
    ("TIMES", "*"): r"* ∗ \ast",
    ("TIMES", "×"): r"× \times",
    ("TIMES", "·"): r"· ⋅ ∙ • @ . \cdot \cdotp \centerdot \bullet",
    ("TIMES", ".*"): r".* ⊙ \odot",
    ("OVER", "/"): r"/ // ÷ ⁄ ∕ \div",
    ("POWER", "^"): "^ ** ˆ",
    ("OPEN", "("): "(",
    ("OPEN", "["): r"[ \lbrack",
    ("OPEN", "{"): r"{ \{",
    ("OPEN", "⟨"): r"⟨ 〈 \langle",
    ("OPEN", "|"): r"\left| \lvert \left\vert",
    ("OPEN", "‖"): r"\left\| \lVert \left\Vert",
    ("CLOSE", "("): ")",
    ("CLOSE", "["): r"] \rbrack",
    ("CLOSE", "{"): r"} \}",
    ("CLOSE", "⟨"): r"⟩ 〉 \rangle",
    ("CLOSE", "|"): r"\right| \rvert \right\vert",
    ("CLOSE", "‖"): r"\right\| \rVert \right\Vert",
    ("BAR", "|"): r"| ∣ │ \vert \mid",
    ("BAR", "‖"): r"‖ ∥ \| \Vert \parallel",
    ("COMMA", ","): ", &",
    ("COMMA", ";"): r"; \\",
    ("FRACTION", ""): r"\frac \dfrac \tfrac \cfrac \nicefrac",
    ("ATOP", ""): r"\over",
    ("FUNCTION", "sqrt"): "√",
    ("FUNCTION", "cbrt"): "∛",
    ("FUNCTION", "sum"): "∑ Σ",
    ("CONSTANT", "pi"): r"π \[Pi]",
    ("CONSTANT", "e"): r"ℯ \exponentialE",
    ("INFINITY", "inf"): r"∞ \infty \[Infinity] inf Inf Infinity oo 'inf' " + '"inf"',
    ("TRANSPOSE", ""): r"' ′ ’ ᵀ ⊤ .T \top \intercal \prime",
    ("DEGREES", ""): r"° º ˚ \degree deg degree degrees Degree \[Degree]",
    ("DEGREES", "ring"): r"∘ \circ",
}
SYMBOLS = {text: token for token, texts in SIGNS.items() for text in texts.split()}


def any_of(signs: Iterable[str]) -> str:
    """A pattern for the longest of them. One that ends in a letter must end its word."""
    return "|".join(
        re.escape(sign) + ("(?![a-zA-Z])" if sign[-1].isalpha() else "")
        for sign in sorted(signs, key=len, reverse=True)
    )


RELATION = any_of([*(s for s, (kind, _) in SYMBOLS.items() if kind == "RELATION"), "∈", r"\in"])

# Other names of the functions in `functions.BUILDERS`, in lower case.
ALIASES = {
    alias: name
    for name, aliases in {
        **{name: entry.aliases for name, entry in FUNCTIONS.items()},
        "array": "asarray tensor",
        "cbrt": "cuberoot",
        "dot": "inner vdot matmul",
        "logsumexp": "log_sum_exp logaddexp",
        "nthroot": "surd",
        "pos": "relu ramp",
        "pow": "power",
        "radians": "deg2rad",
        "square": "abs2",
        "sum": "total",
        "sum_squares": "sum_square",
    }.items()
    for alias in aliases.split()
}
GREEK_NAMES = (
    "alpha beta gamma delta epsilon varepsilon zeta eta theta vartheta iota kappa lambda mu nu "
    "rho sigma tau phi varphi chi psi omega Gamma Delta Theta Lambda Phi Psi Omega"
)
GREEK = dict(zip(GREEK_NAMES.split(), "αβγδεεζηθθικλμνρστφφχψωΓΔΘΛΦΨΩ", strict=True))
MODULES = (
    "np numpy jnp math Math cmath sp scipy sympy torch tf cp cvx cvxpy la LA linalg special "
    "LinearAlgebra Base"
)
# What the error message suggests for a word or a sign that cannot be read.
ADVICE = {
    word: advice
    for words, advice in {
        r"or ∨ ∪ \lor \vee \cup": "a union is seldom convex; min(f, g) <= 0 joins two level sets",
        r"≠ != ~= \ne \neq": "a set must be closed, so use ≤, ≥ or =",
        r"\dots \ldots \cdots … ⋯": "write each term out",
        r"± \pm": "write the two inequalities, or use abs",
        r"∈ \in": "it must be followed by a closed interval, a box, a ball, ℝ²₊ or a convex hull",
        "axis dims": "a sum or a max runs over the coordinates without it",
        r"prod ∏ \prod": "write the product out, as in x_1 x_2",
        r"not \not \neg ¬ ≰ ≱ ≮ ≯": "write the opposite inequality",
        r"\overline": "write a repeating decimal as a fraction, such as 1/3",
        r"\placeholder ⬚": "it is a box that the formula editor left empty, so fill it in",
        r"\imaginaryI \imaginaryJ": "only real numbers are used",
        "█ ■": "set Word's equation to LaTeX, and copy it again",
        "lg lb ld": "name the base, as in log_10(x) or log_2(x)",
        **MISSING_FUNCTIONS,
        "dist": "for the distance from a point, write a norm, as in ‖x − (1, 2)‖",
        "quad_form": "write x' * P * x, with the matrix written out",
        "matrix": "write np.array, and @ for its products",
        "ones zeros eye": "write the vector or the matrix out, as in [1, 1]",
        "if else piecewise cases": "write a function of pieces with max, min or abs",
        "and": "it must stand between two inequalities",
        "for when where with": "it must stand between two inequalities, or before i = 1, …, n",
    }.items()
    for word in words.split()
    if word not in FUNCTIONS and word not in ALIASES
}
