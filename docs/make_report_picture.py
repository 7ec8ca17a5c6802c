"""Writes docs/images/report.png from the demo: python docs/make_report_picture.py [FOLDER]

It needs the test extra and Chromium on PATH. FOLDER is a result to show in place of a new demo.
"""

import io
import shutil
import sys
from pathlib import Path

from PIL import Image
from playwright.sync_api import sync_playwright

import heliomass
from heliomass.report.pages import comparison_page

WIDTH = 900  # px, of the page's sheet
OFFLINE = ["--disable-background-networking", "--disable-component-update"]


def picture(html: str, chromium: str) -> Image.Image:
    """The page down to its second heading, in few enough colours for a small file."""
    with sync_playwright() as driver:
        browser = driver.chromium.launch(executable_path=chromium, args=OFFLINE)
        tab = browser.new_page(viewport={"width": WIDTH, "height": 2000}, offline=True)
        tab.set_content(html)
        top = tab.evaluate("document.body.getBoundingClientRect().top")
        end = tab.evaluate("document.querySelectorAll('h2')[1].getBoundingClientRect().top")
        png = tab.screenshot(clip={"x": 0, "y": top, "width": WIDTH, "height": end - top})
        browser.close()
    return Image.open(io.BytesIO(png)).convert("RGB").quantize(256)


if __name__ == "__main__":
    found = shutil.which("chromium") or sys.exit("Install Chromium, so that it is on PATH.")
    result = heliomass.load(sys.argv[1]) if sys.argv[1:] else heliomass.demo()
    target = Path(__file__).parent / "images" / "report.png"
    picture(comparison_page(result), found).save(target, optimize=True)
