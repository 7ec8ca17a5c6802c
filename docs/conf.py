"""Builds the manual as a site. CONTRIBUTING.md has the command.

The source folder is the whole checkout, so that the pages' links are the same as on GitHub.
"""

import re
import shutil
from pathlib import Path

import heliomass
from heliomass import design, extension, plots

DOCS = Path(__file__).parent
MANUAL = "\n".join(page.read_text(encoding="utf-8") for page in DOCS.rglob("*.md"))
MODULES = (heliomass, design, plots, extension)

project = "heliomass"
release = heliomass.__version__
extensions = ["myst_parser", "sphinx.ext.autodoc", "sphinx.ext.napoleon"]
root_doc = "README"
include_patterns = ["README.md", "CONTRIBUTING.md", "docs/**", "examples/README.md"]
exclude_patterns = [".*", "build"]

myst_heading_anchors = 4
highlight_language = "none"
default_role = "code"
smartquotes_action = "D"  # dashes only: quotes must stay as they are typed
autodoc_typehints = "none"
autodoc_member_order = "alphabetical"
napoleon_use_ivar = True
toc_object_entries_show_parents = "hide"

html_theme = "furo"
html_title = f"heliomass {release}"
html_show_copyright = False
html_copy_source = False

# autodoc sees only the names that a module holds, and some are imported on first use.
for module in MODULES:
    vars(module).update({name: getattr(module, name) for name in module.__all__})


def add_navigation(app, name, source):
    """Make the sidebar from the README's table of pages, so that they are listed once."""
    if name != root_doc:
        return
    table = source[0].partition("\n## Documentation\n")[2].partition("\n## ")[0]
    for topic, links in re.findall(r"^\| (.+?) \| (.*\]\(.*) \|$", table, re.MULTILINE):
        pages = "\n".join(re.findall(r"\]\((.+?)\)", links))
        source[0] += f"\n```{{toctree}}\n:hidden:\n:caption: {topic}\n\n{pages}\n```\n"


def skip_unpromised(app, what, name, thing, skip, options):
    """Of a class's methods, only those that the manual shows are public."""
    exported = any(getattr(module, name, None) is thing for module in MODULES)
    return skip or not (exported or re.search(rf"[.`]{name}[(`]", MANUAL))


def shorten_signature(app, what, name, thing, options, signature, returns):
    """A table's class lists its defaults key by key, and the nested ones would fill a screen."""
    if what == "class" and issubclass(thing, extension.Parameters):
        return "(**keys)", None
    return None


def add_index(app, error):
    if error is None:
        shutil.copy(app.outdir / f"{root_doc}.html", app.outdir / "index.html")


def setup(app):
    app.connect("source-read", add_navigation)
    app.connect("autodoc-skip-member", skip_unpromised)
    app.connect("autodoc-process-signature", shorten_signature)
    app.connect("build-finished", add_index)
