"""A sentence never contradicts its own digits."""

import math

import numpy as np
import pytest

from gbip_core.verdict import point_text, told_apart


@pytest.mark.parametrize(
    ("values", "texts"),
    [
        ((3.24312, 3.24308), ["3.24312", "3.24308"]),
        ((math.pi, 2), ["3.142", "2"]),
        ((math.pi, math.pi), ["3.142", "3.142"]),
        ((1.9999999, 0, 2), ["1.9999999", "0", "2"]),
        ((0.1, math.nextafter(0.1, 1)), ["0.1", "0.10000000000000002"]),
        ((-1e-9, math.inf), ["−1e-09", "∞"]),
    ],
)
def test_numbers_that_differ_read_differently(values, texts):
    assert told_apart(*values) == texts


@pytest.mark.parametrize(
    ("point", "scale", "text"),
    [
        ([1 / 3, -0.0], None, "(0.3333, 0)"),
        ([1e6 + 0.25, -1e6], None, "(1000000.25, −1000000)"),
        ([1.23456e-6, 2e-6], None, "(1.235e-06, 2e-06)"),
        ([1 + 1.5e-6, 1], 1e-6, "(1.0000015, 1)"),
    ],
)
def test_a_point_fits_its_scene(point, scale, text):
    assert point_text(np.array(point), scale) == text
