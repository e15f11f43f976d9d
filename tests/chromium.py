"""Find a Chromium for the browser tests. Run as a program, it installs one if there is none."""

import os
import shutil
import subprocess
import sys

from playwright.sync_api import Error, sync_playwright

FLAGS = [
    "--disable-gpu",
    "--disable-quic",
    "--no-first-run",
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
]
ADVICE = "No Chromium would start. Install one, or name yours in GBIP_CHROMIUM."


def launch(playwright, *flags):
    """The one named in GBIP_CHROMIUM, or else Playwright's own, or else the system's."""
    named = os.environ.get("GBIP_CHROMIUM")
    system = filter(None, map(shutil.which, ("chromium", "chromium-browser", "google-chrome")))
    for path in [named] if named else [None, *system]:
        try:
            return playwright.chromium.launch(executable_path=path, args=[*FLAGS, *flags])
        except Error as error:
            failure = error
    raise RuntimeError(ADVICE) from failure


def works():
    with sync_playwright() as playwright:
        try:
            launch(playwright).close()
        except RuntimeError:
            return False
    return True


def installers():
    yield [sys.executable, "-m", "playwright", "install", "chromium"]
    if shutil.which("apt-get"):  # the download may be blocked, or lack its libraries
        as_root = ["sudo"] if os.geteuid() else []
        yield [
            *as_root,
            "sh",
            "-c",
            "apt-get update && apt-get install --yes chromium fonts-liberation",
        ]
        yield [sys.executable, "-m", "playwright", "install-deps", "chromium"]


if __name__ == "__main__":
    for command in installers():
        if works():
            break
        subprocess.run(command, check=False)
    else:
        sys.exit(None if works() else ADVICE)
