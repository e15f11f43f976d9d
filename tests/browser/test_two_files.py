"""A and b, opened together."""

import pytest
from playwright.sync_api import expect


def test_a_and_b_open_together_or_say_why_not(lab, tmp_path):
    (a := tmp_path / "A.csv").write_text("2;1\n1;-3\n", encoding="utf-16")
    (b := tmp_path / "b.txt").write_text("4\n-5\n")
    lab.open_file([b, a])
    lab.until("gbip.getScene().sets[0].type === 'hyperplane'")
    assert lab.state["iterates"][-1] == pytest.approx([1, 2])
    b.write_text("4\n-5\n6\n")
    lab.open_file([a, b])
    expect(lab.page.get_by_text("A.csv has 2 rows, but b.txt has 3 entries")).to_be_visible()
    assert len(lab.scene["sets"]) == 2
