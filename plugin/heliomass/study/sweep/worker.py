"""Screens a batch of designs in a process of its own, since threads would share one core."""

import os
import pickle
import sys
import tempfile
from collections.abc import Sequence
from pathlib import Path
from typing import Any

from heliomass.engine.process import Children
from heliomass.study.components_file import load_design
from heliomass.study.loading import Model
from heliomass.study.sweep.screener import Screener
from heliomass.study.sweep.simulator import Outcome

_ASKED, _ANSWERED = "asked.pickle", "answered.pickle"


def screen_designs(
    children: Children, model: Model, screener: Screener, designs: Sequence[dict[str, Any]]
) -> list[Outcome]:
    """A pool's task: `Screener.outcome` of each design's tables."""
    with tempfile.TemporaryDirectory(prefix="heliomass-") as name:
        Path(name, _ASKED).write_bytes(pickle.dumps((screener.on(model), designs)))
        places = os.pathsep.join(str(Path(each).resolve()) for each in sys.path)
        environment = {"PYTHONPATH": places, "OPENBLAS_NUM_THREADS": "1"}
        if children.run([sys.executable, "-m", __name__], Path(name), environment=environment):
            return ["the process that screened them stopped"] * len(designs)
        outcomes: list[Outcome] = pickle.loads(Path(name, _ANSWERED).read_bytes())
    return outcomes


def _main() -> None:
    screener, designs = pickle.loads(Path(_ASKED).read_bytes())
    outcomes = [screener.outcome(load_design(tables)) for tables in designs]
    Path(_ANSWERED).write_bytes(pickle.dumps(outcomes))


if __name__ == "__main__":
    _main()
