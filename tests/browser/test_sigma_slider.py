"""The σ slider stands where its number says, and only ∞ stands at its end."""

from playwright.sync_api import expect

from ..builders import DISC, level, scene


def test_only_infinity_stands_at_the_end(visit, address):
    lab = visit(address)
    slider = lab.page.get_by_role("slider", name="σ", exact=True)

    def place():
        return slider.evaluate("(input) => [input.valueAsNumber, Number(input.max)]")

    lab.set_scene(scene([DISC], [3, 4], sigma=100))
    expect(slider).to_have_attribute("aria-valuetext", "100")
    assert place() == [100, 125]
    lab.set_scene(scene([DISC], [3, 4], sigma="inf"))
    expect(slider).to_have_attribute("aria-valuetext", "Infinity")
    assert place() == [12, 12]
    lab.set_scene(scene([level("x y <= 1")], [3, 3], sigma=3.111))  # d(x⁰, Q) is not established
    expect(slider).to_have_attribute("aria-valuetext", "3.111")
    assert place() == [3.1, 9.4]
