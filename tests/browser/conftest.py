import pytest
from playwright.sync_api import sync_playwright

from .. import chromium, servers
from .hands import Keyboard, Pointer
from .lab import Lab

# These have `make` targets of their own.
collect_ignore = ["test_engines.py", "published"]
collect_ignore += ["test_component.py", "test_guest.py", "test_hosting.py", "test_install.py"]
# Chromium would start these anew for each context.
UNUSED = (
    "WebUIOmniboxPopup,WebUIOmniboxAimPopup,WebUIOmniboxFullPopup,InitialWebUI,WebUIReloadButton,"
    "PreloadTopChromeWebUI,SpareRendererForSitePerProcess,Translate,MediaRouter,OptimizationHints,"
    "PaintHolding,HttpsUpgrades,LensOverlay,DestroyProfileOnBrowserClose"
)
# Loading Plotly is two thirds of a visit, so only tests that are marked `charts` get it.
NO_CHARTS = "window.Plotly = { react(plot) { plot.on = () => {}; }, purge() {} }"


@pytest.fixture(scope="session")
def address():
    with servers.gbip() as served:
        yield served


@pytest.fixture(scope="session")
def browser():
    with sync_playwright() as playwright:
        yield chromium.launch(playwright, f"--disable-features={UNUSED}")


@pytest.fixture
def visit(browser, address, request):
    """Open the page in a fresh context. The test fails on any error in its console.

    With no `url` it shows three kinds of set. `visit(address)` is what a newcomer sees.
    """
    labs = []

    def open_lab(url=f"{address}#example=three-sets", root=None, **options):
        context = browser.new_context(**{"viewport": {"width": 1366, "height": 768}} | options)
        if not request.node.get_closest_marker("charts"):
            context.add_init_script(NO_CHARTS)
        labs.append(Lab(context.new_page(), url, root))
        return labs[-1]

    yield open_lab
    for lab in labs:
        lab.page.context.close()
    assert [error for lab in labs for error in lab.errors] == []


@pytest.fixture
def lab(visit):
    return visit()


@pytest.fixture(params=[Pointer, Keyboard])
def hands(request):
    return request.param
