"""The simulations that a sweep's workers make. They need nothing but their arguments."""

from concurrent.futures import Future
from dataclasses import replace
from typing import TYPE_CHECKING, Any

from heliomass.engine.process import Children
from heliomass.engine.simulate import Job, Run, run_job
from heliomass.inputs.epw import Weather
from heliomass.study.components_file import Design
from heliomass.study.failures import naming_the_cause
from heliomass.study.loading import Model
from heliomass.study.setup import set_up
from heliomass.study.summaries import assemble, summary_of

if TYPE_CHECKING:
    from heliomass.results.comparison import Comparison

Result = tuple[dict[str, Any], "Comparison | None"]


def run_baseline(children: Children, model: Model, weather: Weather, design: Design) -> Run:
    """The model without the components."""
    with naming_the_cause(model, weather, children):
        return run_job(set_up(model, design, weather, "baseline").job, children)


def run_as_set_up(children: Children, model: Model, weather: Weather, job: Job) -> Run:
    """A job that was set up elsewhere, on this machine's engine."""
    with naming_the_cause(model, weather, children):
        return run_job(replace(job, engine=model.engine(to_run=True)), children)


def run_case(
    children: Children,
    model: Model,
    weather: Weather,
    design: Design,
    before: Run | Future[Run],
    keep: bool,
) -> Result:
    """The summary, and with `keep` the whole comparison. The baseline may still be running."""
    try:
        retrofit = set_up(model, design, weather, "retrofit")
        after = run_job(retrofit.job, children)
    finally:  # if the baseline fails too, the fault is the model's: give that cause
        before = before.result() if isinstance(before, Future) else before
    if not keep:
        return summary_of(model, design, weather, before, retrofit, after).as_json(), None
    baseline = set_up(model, design, weather, "baseline")
    comparison = assemble(model, design, weather, baseline, before, retrofit, after)
    return comparison.summary, comparison
