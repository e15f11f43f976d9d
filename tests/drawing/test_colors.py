"""Colours that mean different things look different, in both themes."""

import numpy as np
import pytest

from gbip_lab.drawing.colors import INKS, SET_COLORS, VARIANT_COLORS

# Ottosson's Oklab, scaled so that black is 100 from white. About 2 can just be noticed.
TO_CONES = [[0.4122, 0.5363, 0.0514], [0.2119, 0.6807, 0.1074], [0.0883, 0.2817, 0.6300]]
TO_LAB = [[0.2105, 0.7936, -0.0041], [1.9780, -2.4286, 0.4506], [0.0259, 0.7828, -0.8087]]
APART = 14

pytestmark = pytest.mark.parametrize("theme", INKS)


def linear(colors):
    rgb = np.array([list(bytes.fromhex(color[1:])) for color in colors]) / 255
    return np.where(rgb <= 0.04045, rgb / 12.92, ((rgb + 0.055) / 1.055) ** 2.4)


def distances(these, those):
    a, b = (100 * np.inner(np.cbrt(np.inner(linear(c), TO_CONES)), TO_LAB) for c in (these, those))
    return np.linalg.norm(a[:, None] - b, axis=2)


def test_a_variant_is_not_coloured_like_a_set_or_q(theme):
    taken = [*SET_COLORS[theme], INKS[theme]["gold"], INKS[theme]["ochre"]]
    assert distances(VARIANT_COLORS[theme], taken).min() > APART


def test_variants_differ_from_each_other_and_from_the_path(theme):
    colors = [*VARIANT_COLORS[theme], INKS[theme]["ink"]]
    assert distances(colors, colors)[np.triu_indices(len(colors), 1)].min() > APART


def test_a_variant_s_line_has_the_contrast_that_wcag_asks_of_graphics(theme):
    colors = [INKS[theme]["paper"], *VARIANT_COLORS[theme]]
    paper, *lines = linear(colors) @ [0.2126, 0.7152, 0.0722] + 0.05
    assert (np.maximum(lines, paper) / np.minimum(lines, paper)).min() >= 3
