"""What is typed or pasted: its reading, its ambiguities and where it lands."""

from playwright.sync_api import expect

BOX = "Type an inequality"


def paste(lab, name, text):
    lab.field(name).select_text()
    lab.page.keyboard.insert_text(text)
    lab.settle()


def test_the_reading_follows_the_typing_and_lines_become_sets(lab):
    lab.set_scene({"sets": [], "x0": [3, 3]})
    paste(lab, BOX, "||x|| <= 2\n\\frac{x}{2} \\le y")
    expect(lab.field("Read as").locator("small")).to_have_text(["disc", "level set"])
    expect(lab.field("Read as").locator(".frac")).to_be_visible()
    lab.key("Enter")
    assert [entry["type"] for entry in lab.scene["sets"]] == ["ball", "levelset"]
    expect(lab.field("Read as")).to_have_count(0)
    lab.press("Undo")
    assert lab.scene["sets"] == []


def test_a_doubt_stays_beside_its_formula_until_it_is_settled(lab):
    lab.set_scene({"sets": [], "x0": [3, 3]})
    doubt = lab.page.locator(".ambiguity")
    paste(lab, BOX, "y ≥ x2 − 1")
    expect(doubt).to_contain_text("is read as")
    lab.key("Enter")
    lab.reload()
    expect(doubt).to_contain_text("is read as")
    lab.press("Edit Q₁")
    expect(doubt).to_have_count(1)
    lab.type("Formula", "y ≥ x² − 1")
    expect(doubt).to_have_count(0)


def test_a_card_can_be_copied_and_typed_back(lab):
    formula = "x^2/(y + 3) + sqrt(x^2 + 1) <= 2"
    lab.set_scene({"sets": [{"type": "levelset", "formula": formula}], "x0": [3, 3]})
    cards = lab.page.locator(".card .math")
    cards.select_text()
    paste(lab, BOX, lab.page.evaluate("getSelection().toString()"))
    lab.key("Enter")
    expect(cards).to_have_text([cards.first.text_content()] * 2)


def test_a_pasted_point_fills_every_coordinate(lab):
    for text, point in ("(1,2)", [1, 2]), ("-3,5\t4", [-3.5, 4]), ("5\n-6", [5, -6]):
        paste(lab, "Start x⁰ y", text)
        lab.key("Enter")
        assert lab.scene["x0"] == point
        expect(lab.field("Start x⁰ y")).to_have_value(str(point[1]))


def test_a_pasted_table_adds_its_rows_or_opens_as_a_scene(lab, tmp_path):
    lab.set_scene({"sets": [], "x0": [3, 3]})
    paste(lab, BOX, "x\ty\tb\n2\t1\t4\n1\t-3\t-5")
    expect(lab.field("Read as")).to_contain_text("2 equations in 2 unknowns. Enter adds")
    lab.key("Enter")
    flat = lab.scene
    assert [entry["normal"] for entry in flat["sets"]] == [[2, 1], [1, -3]]

    paste(lab, BOX, "A = [1 0 2; 0 1 1]; b = [5; 6]")
    expect(lab.field("Read as")).to_contain_text("new scene")
    lab.field(BOX).blur()
    lab.settle()
    assert lab.scene == flat
    lab.field(BOX).focus()
    lab.key("Enter")
    assert lab.scene["x0"] == [0, 0, 0]
    lab.press("Undo")
    assert lab.scene == flat

    (path := tmp_path / "system.csv").write_text("1,250;2;3;4;5", encoding="utf-16")
    lab.open_file(path)
    assert lab.scene["sets"][0]["normal"] == [1.25, 2, 3, 4]
    expect(lab.page.get_by_text("is read as 1.25")).to_be_visible()
