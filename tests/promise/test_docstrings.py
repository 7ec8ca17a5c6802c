"""Every public name has a numpydoc docstring that keeps up with its signature."""

import inspect
import re
from dataclasses import fields, is_dataclass
from pathlib import Path

import heliomass
from heliomass import design, extension, plots
from interface import DOCS

MANUAL = "\n".join(page.read_text(encoding="utf-8") for page in DOCS.rglob("*.md"))
PROMISED = "\n".join(path.read_text() for path in Path(__file__).parent.glob("*.txt"))
WITHOUT_A_SOURCE = {"Absorber", "ParameterError", "hours_above"}  # they hold no model


def public():
    """Each name, and those methods of a class that are promised or that the manual calls."""
    for module in (heliomass, design, plots, extension):
        for name in module.__all__:
            label, thing = f"{module.__name__}.{name}", getattr(module, name)
            if not (inspect.isclass(thing) or inspect.isfunction(thing)):  # a type alias
                continue
            yield label, thing
            declared = [spec.name for spec in fields(thing)] if is_dataclass(thing) else []
            for member, method in inspect.getmembers(thing, inspect.isfunction):
                shown = f"{label}.{member}\n" in PROMISED or re.search(rf"[.`]{member}\(", MANUAL)
                if shown and member[0] != "_" and member not in declared:
                    yield f"{label}.{member}", method


def sections(thing):
    _, *parts = re.split(r"\n\n([A-Z][A-Za-z ]+)\n-{4,}\n", inspect.cleandoc(thing.__doc__ or ""))
    return dict(zip(parts[::2], parts[1::2], strict=True))


def entries(section):
    """The heading and the description of each entry."""
    return re.findall(r"^(\S.*)\n((?: +.*\n?|\n)+)", section, flags=re.MULTILINE)


def arguments(thing):
    if is_dataclass(thing):
        return [spec.name for spec in fields(thing) if spec.name[0] != "_"]
    if inspect.isclass(thing):  # users receive these, and make only a ParameterError
        return list(inspect.signature(thing).parameters) if thing is design.ParameterError else []
    return [name for name in inspect.signature(thing).parameters if name != "self"]


def faults(label, thing):
    summary = inspect.cleandoc(thing.__doc__ or "").partition("\n\n")[0]
    if not summary.endswith(".") or "\n" in summary:
        yield "has no summary of one line"
    found = sections(thing)
    listed = entries(found.get("Parameters", "")) + entries(found.get("Attributes", ""))
    named = [name.lstrip("*") for head, _ in listed for name in head.split(" : ")[0].split(", ")]
    yield from (f"does not describe {name}" for name in arguments(thing) if name not in named)
    if inspect.isfunction(thing):
        yield from (f"has no argument {name}" for name in named if name not in arguments(thing))
        if thing.__annotations__["return"] is not None and not entries(found.get("Returns", "")):
            yield "does not describe its result"
    for head, description in listed + entries(found.get("Returns", "")):
        is_number = re.match(r"(iterable of )?float\b", head.split(" : ")[-1])
        if is_number and not re.search(r"\[[^\]]+\]", description):
            yield f"gives no [unit] for {head}"
    module, _, name = label.rpartition(".")
    needs_source = module == design.__name__ and name not in WITHOUT_A_SOURCE
    if needs_source and not re.search(r"\w \(\d{4}\), ", found.get("References", "")):
        yield "names no source by author, year and title"


def test_every_public_name_is_documented():
    assert [f"{label} {fault}" for label, thing in public() for fault in faults(label, thing)] == []


def test_a_docstring_that_lags_is_found_out():
    def bow(growth: float, span: float) -> float:
        """The bow.

        Parameters
        ----------
        growth, length : float
            No unit.
        """

    assert list(faults("heliomass.design.bow", bow)) == [
        "does not describe span",
        "has no argument length",
        "does not describe its result",
        "gives no [unit] for growth, length : float",
        "names no source by author, year and title",
    ]


def test_a_tables_parameters_come_from_its_fields():
    described = dict(entries(sections(design.VacuumPanel)["Parameters"]))
    assert "From 10 to 1000 [kg/m3]." in described["density : float, default 105.0"]


def test_no_part_of_a_report_is_cited_without_the_report():
    """Its author stands in the same paragraph. A validation case has a `source` of its own."""
    root = Path(heliomass.__file__).parent
    bare = [
        (path.name, paragraph.strip()[:80])
        for path in root.rglob("*.py")
        if "validation" not in path.parts
        for paragraph in path.read_text(encoding="utf-8").split("\n\n")
        if re.search(r"\b(appendix|appendices|schemes?) [A0-9]", paragraph, re.IGNORECASE)
        and not re.search("Olsen|Jensen|Garde|Tursø", paragraph)
    ]
    assert bare == []
