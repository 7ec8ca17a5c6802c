"""Runs a model with and without its components."""

from importlib import import_module
from typing import TYPE_CHECKING

from heliomass.engine.process import Children
from heliomass.engine.simulate import Progress, simulate
from heliomass.inputs.text import StrPath
from heliomass.results.folder import OutputFolder
from heliomass.results.summary import RESULT_FILES
from heliomass.study.components_file import DesignSource, load_design
from heliomass.study.failures import naming_the_cause
from heliomass.study.loading import ModelSource, load_model
from heliomass.study.setup import set_up
from heliomass.study.summaries import assemble, summary_of
from heliomass.study.weather import load_weather

if TYPE_CHECKING:
    from heliomass.results.comparison import Comparison


def compare(
    model: ModelSource,
    components: DesignSource,
    weather: StrPath | None = None,
    *,
    output: StrPath | None = None,
    what_if: bool = False,
    energyplus: StrPath | None = None,
    progress: Progress | None = None,
) -> "Comparison":
    """Simulate a model with and without components, side by side.

    `model` is an IDF or epJSON path, an eppy `IDF` or a reference house's name. `components` is a
    TOML path, a dict of the same shape, or classes such as `SolarWall`, alone or in a list.
    `weather` is an EPW path or a reference year's name. `output` is a folder to save to. `what_if`
    splits a wall's saving into sun and insulation, and adds a sensitivity range; that takes about
    a dozen more runs. `energyplus` names an installation's folder. `progress` is called with a
    run's label and the share of it that is done.
    """
    design = load_design(components)
    loaded = load_model(model, energyplus)
    year = load_weather(weather, loaded)
    baseline = set_up(loaded, design, year, "baseline")
    retrofit = set_up(loaded, design, year, "retrofit")
    if output is not None:
        OutputFolder(output).require_free([*RESULT_FILES, *baseline.files, *retrofit.files])

    def meanwhile() -> None:
        """Load pandas and the report's libraries while the engine runs."""
        import_module(f"heliomass.{'results.comparison' if output is None else 'report.pages'}")

    jobs = [baseline.job, retrofit.job]
    with Children() as children, naming_the_cause(loaded, year, children):
        before, after = simulate(jobs, progress, meanwhile)
    summary = summary_of(loaded, design, year, before, retrofit, after)
    if what_if:
        from heliomass.study.what_if.explore import explore  # a plain comparison does not load it

        known = [(baseline.job, before), (retrofit.job, after)]
        summary = explore(loaded, design, year, summary, known, progress)
    result = assemble(loaded, design, year, baseline, before, retrofit, after, summary)
    if output is not None:
        result.save(output)
    return result
