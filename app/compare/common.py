"""What the views of all studies share."""

from gbip_core.extending import Stop

from ..drawing.endings import doubt_about_q
from ..drawing.styles import VARIANT_DASHES
from ..scenes.scene import Scene
from ..wire.pictures import Plotly
from ..wire.studies import Work

WORK: dict[Work, str] = {"steps": "steps", "evaluations": "cutter evaluations"}


def line_style(variant: int) -> Plotly:
    dash = ",".join(f"{length}px" for length in VARIANT_DASHES[variant]) or "solid"
    return {"color": f"@variant{variant}", "width": 2, "dash": dash}


def tolerance(stop: Stop) -> float:
    return (stop.violation if stop.distance is None else stop.distance) or 0


def caveats(scene: Scene) -> list[str]:
    doubt = doubt_about_q(scene.problem)
    caveat = f"{doubt}, so meeting the tolerance shows only that the residuals are small."
    return [caveat] if doubt else []
