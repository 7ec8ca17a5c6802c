"""Opens a page in a real browser, and lists what a reader would find broken.

Use the `chromium` fixture of conftest.py: `assert layout_faults(chromium, html) == []`.
"""

import os
import shutil
from contextlib import contextmanager
from pathlib import Path

import pytest

# The widths in CSS pixels. That of print is A4 less the page's margins.
VIEWS = {"desktop": (1280, "screen"), "phone": (360, "screen"), "print": (673, "print")}

_NAMES = ("chromium", "chromium-browser", "google-chrome", "chrome")
_QUIET = (
    "--disable-gpu",
    "--disable-quic",
    "--no-first-run",
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
)
_FAULTS = Path(__file__).with_suffix(".js").read_text(encoding="utf-8")


@contextmanager
def started():
    """A tab of the Chromium on PATH, offline. CI must have one; elsewhere its lack skips."""
    path = next(filter(None, map(shutil.which, _NAMES)), None)
    if path is None:
        lacking = pytest.fail if os.environ.get("CI", "").lower() == "true" else pytest.skip
        lacking(f"The pages are tested in a browser, and none of {', '.join(_NAMES)} is on PATH.")
    from playwright.sync_api import sync_playwright

    with sync_playwright() as driver:
        browser = driver.chromium.launch(executable_path=path, args=_QUIET)
        yield browser.new_page(offline=True)
        browser.close()


def show(tab, view):
    width, media = VIEWS[view]
    tab.set_viewport_size({"width": width, "height": 900})
    tab.emulate_media(media=media)


def layout_faults(tab, html, views=VIEWS):
    """Overflow, broken words, and chart text that is too small, cut off or overprinted."""
    tab.set_content(html)
    found = []
    for view in views:
        show(tab, view)
        found += [f"{view}: {fault}" for fault in dict.fromkeys(tab.evaluate(_FAULTS))]
    return found
