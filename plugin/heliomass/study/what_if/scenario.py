"""Comparisons that differ a little from the user's, and how they are run."""

from collections.abc import Sequence
from concurrent.futures import Future, ThreadPoolExecutor
from dataclasses import dataclass, replace

from heliomass.engine.process import Children, usable_cores
from heliomass.engine.simulate import Job, Progress, Run, run_job
from heliomass.errors import HeliomassError
from heliomass.inputs.epw import Weather
from heliomass.results.summary import Summary
from heliomass.study.components_file import Design
from heliomass.study.loading import Model
from heliomass.study.setup import Setup, set_up
from heliomass.study.summaries import summary_of

_MOST_AT_ONCE = 4  # a large model takes a gigabyte


@dataclass(frozen=True, eq=False)
class Scenario:
    """A comparison to make. `label` names its runs."""

    label: str
    model: Model
    design: Design
    weather: Weather


@dataclass(frozen=True)
class Finished:
    """A scenario's result."""

    summary: Summary
    baseline: Run


Results = dict[Scenario, Finished | HeliomassError]


def run_scenarios(
    scenarios: Sequence[Scenario], known: Sequence[tuple[Job, Run]], progress: Progress | None
) -> Results:
    """Each distinct job runs once, and none of the `known` again. A failure costs one scenario."""
    started: list[tuple[Job, Future[Run]]] = [(job, Future()) for job, _ in known]
    for (_, future), (_, run) in zip(started, known, strict=True):
        future.set_result(run)
    results: Results = {}
    with ThreadPoolExecutor(min(usable_cores(), _MOST_AT_ONCE)) as threads, Children() as children:

        def start(job: Job, label: str) -> Future[Run]:
            for other, future in started:
                if replace(other, label=job.label) == job:
                    return future
            started.append(
                (job, threads.submit(run_job, replace(job, label=label), children, progress))
            )
            return started[-1][1]

        running: dict[Scenario, tuple[Future[Run], Setup, Future[Run]]] = {}
        for each in scenarios:
            try:
                baseline = set_up(each.model, each.design, each.weather, "baseline")
                retrofit = set_up(each.model, each.design, each.weather, "retrofit")
            except HeliomassError as error:
                results[each] = error
                continue
            before = start(baseline.job, f"{each.label}, baseline")
            running[each] = before, retrofit, start(retrofit.job, each.label)
        for each, (before, retrofit, after) in running.items():
            try:
                summary = summary_of(
                    each.model, each.design, each.weather, before.result(), retrofit, after.result()
                )
                results[each] = Finished(summary, before.result())
            except HeliomassError as error:
                results[each] = error
    return results


def finished(results: Results, scenario: Scenario) -> Finished:
    """A scenario's result; raises what stopped it."""
    result = results[scenario]
    if isinstance(result, HeliomassError):
        raise result
    return result
