"""A run as CSV: a row for each iterate, with the step that leaves it."""

import math
from itertools import chain

import numpy as np

from .. import limits
from ..formulas.tree import variable_names
from ..scenes.scene import Scene
from .spreadsheet import csv_text


def table_text(scene: Scene) -> str:
    trace, axes = scene.run(), variable_names(scene.dimension)
    columns = dict(zip(axes, trace.iterates.T, strict=True))
    columns["lambda"] = trace.lambdas
    columns |= {f"error {axis}": error for axis, error in zip(axes, trace.errors.T, strict=True)}
    has_images = trace.weights.size * scene.dimension <= limits.CELLS
    for i, model in enumerate(scene.sets):
        # A name holds no separator, so a program may split the header as it splits the rows.
        name = " ".join(model.name.replace(";", " ").replace(",", " ").split())
        label = f"Q{i + 1} ({name})" if name else f"Q{i + 1}"
        columns[f"weight {label}"] = trace.weights[:, i]
        columns[f"residual {label}"] = trace.residuals[:, i]
        columns[f"radius {label}"] = trace.radii[:, i]
        if has_images:
            columns |= {f"T{i + 1} {axis}": trace.images[:, i, j] for j, axis in enumerate(axes)}
    for name, parameter in scene.parameters.items():
        columns[f"parameter {name}"] = np.full(len(trace.iterates), parameter.value)

    cells = np.full((len(trace.iterates), len(columns)), np.nan)
    for j, values in enumerate(columns.values()):
        cells[: len(values), j] = values
    rows = (
        [k, *(value if math.isfinite(value) else "" for value in row.tolist())]
        for k, row in enumerate(cells)
    )
    return csv_text(chain([["k", *columns]], rows))
