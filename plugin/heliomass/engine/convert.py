"""EnergyPlus's own expansion of HVAC templates to full objects."""

import tempfile
from pathlib import Path

from heliomass.engine.locate import Engine
from heliomass.engine.messages import read_log
from heliomass.engine.process import Children
from heliomass.errors import InputError


def expand_templates(text: str, idd: str, engine: Engine, label: str) -> str:
    """Run ExpandObjects, which wants one field a line, and the text of an IDD."""
    with tempfile.TemporaryDirectory(prefix="heliomass-") as name, Children() as children:
        folder = Path(name)
        (folder / "in.idf").write_bytes(text.encode())
        (folder / "Energy+.idd").write_bytes(idd.encode("latin-1"))
        children.run([str(engine.tool("ExpandObjects"))], folder)
        if expanded := read_log(folder / "expanded.idf"):
            return expanded
        errors = " ".join(read_log(folder / "expandedidf.err").split())
        raise InputError(f"{label}: its HVACTemplate objects cannot be expanded. {errors}")
