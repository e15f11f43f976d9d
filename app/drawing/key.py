"""The painter's own words, and the key to its marks. For the braces, see `Marks`."""

from ..wire.setup import KeyLine, Sample, Word

STAGE_NAMES = ["Start", "Cut", "Average", "Relax", "Perturb"]
WORDS: dict[Word, str] = {
    "cutOff": "cut off",
    "ball": "perturbation ball, ×{times}",
    "radius": "may miss by up to {room}",
    "aim": "no error",
    "error": "e^{{k}}",
    "next": "x^{{k+1}}",
    "step": "this step",
}
# What pointing at a shape says, where the scene has no statement for it.
ABOUT = {
    "q": "Q: the points that lie in every set",
    "q-hat": "Q̂: the points in every set whose weights sum to ∞",
}
_LINES: list[tuple[Sample, str, str, str]] = [
    ("area", "set", "sets", "A set Qᵢ, in its own colour"),
    ("area", "q", "q", "Q: the points that lie in every set"),
    ("point", "start", "always", "x⁰: the start"),
    ("point", "iterate", "always", "xᵏ and xᵏ⁺¹: before and after this step"),
    ("line", "path", "path", "The path, faint where it is still to come"),
    ("point", "image", "cuts", "Tᵢ(xᵏ): where set i sends xᵏ"),
    ("cut", "cutter", "cuts", "A cut. It discards its shaded, hatched side"),
    ("point", "average", "cuts", "The weighted average of the Tᵢ(xᵏ)"),
    ("arrow", "relaxation", "always", "The step: λ times the way to that average"),
    ("point", "aim", "balls", "Where the step would land with no error"),
    ("ball", "landing", "balls", "The perturbation ball: how far it may miss"),
    ("ball", "ball", "balls", "How far it might miss with one set alone"),
    ("arrow", "error", "always", "eᵏ: the error that it makes"),
    ("ball", "bound", "bound", "B[x⁰, 2σ], in which the theorem keeps the path"),
    ("ball", "fejer", "fejer", "The points no farther from q than xᵏ is"),
    ("ball", "sigma", "sigma", "B[x⁰, σ], which must hold a point of Q"),
]
KEY = [KeyLine(kind=kind, role=role, layer=layer, text=text) for kind, role, layer, text in _LINES]
