"""Tells whether a failed run is the model's fault or the components'."""

from collections.abc import Iterator
from contextlib import contextmanager

from heliomass.engine.process import Children
from heliomass.engine.simulate import EngineError, run_job
from heliomass.errors import SimulationError
from heliomass.inputs.epw import Weather
from heliomass.study.components_file import Design
from heliomass.study.loading import Model
from heliomass.study.setup import set_up


@contextmanager
def naming_the_cause(model: Model, weather: Weather, children: Children) -> Iterator[None]:
    """If EnergyPlus fails within, try the model without any component before blaming one.

    A baseline cannot stand in for that: it may hold a component, or be stopped before it fails.
    """
    try:
        yield
    except EngineError as error:
        job = set_up(model, Design("", ()), weather, "baseline").job
        if error.job != job:
            try:
                run_job(job, children)
            except EngineError as own:
                error = own
            else:
                raise SimulationError(
                    f"{error}\nThe untouched model runs, so the cause lies in the components or "
                    "in how they meet the model."
                ) from None
        raise SimulationError(
            f"The baseline run failed: the untouched model {model.label} fails in EnergyPlus, "
            f"with no component in it. Correct the model or its weather first:\n{error.cause}"
        ) from None
