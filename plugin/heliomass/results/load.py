"""Loads a result folder of either kind."""

from pathlib import Path

from heliomass.errors import InputError
from heliomass.inputs.text import StrPath
from heliomass.results.case_table import SWEEP_FILE, Sweep, load_sweep
from heliomass.results.comparison import Comparison, load_comparison
from heliomass.results.summary import SUMMARY_FILE


def load(folder: StrPath) -> Comparison | Sweep:
    """Read what `compare`, `demo` or `sweep` wrote."""
    path = Path(folder)
    if (path / SWEEP_FILE).is_file():
        return load_sweep(path)
    if (path / SUMMARY_FILE).is_file():
        return load_comparison(path)
    raise InputError(
        f"{path} is not a result folder: it has neither {SUMMARY_FILE} nor {SWEEP_FILE}. "
        "Name the folder that was given to -o."
    )
