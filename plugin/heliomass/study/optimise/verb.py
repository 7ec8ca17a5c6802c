"""Finds the best design of a study."""

import tempfile
from collections.abc import Callable, Iterator
from contextlib import ExitStack
from pathlib import Path

import pandas as pd

from heliomass.errors import InputError, SimulationError
from heliomass.inputs.text import StrPath
from heliomass.results.case_table import tabulate
from heliomass.results.decision.goal import UNUSABLE
from heliomass.results.decision.self_check import SelfCheck
from heliomass.results.folder import OutputFolder
from heliomass.results.optimum import BEST_FOLDER, EXPECTED, MEETS, OPTIMUM_FILES, Optimum
from heliomass.results.summary import RESULT_FILES
from heliomass.study.optimise.columns import require_economics
from heliomass.study.optimise.guide import Guide, fit_guide
from heliomass.study.optimise.problem import Problem, load_problem
from heliomass.study.optimise.search import search_screened, search_simulated
from heliomass.study.optimise.space import Point
from heliomass.study.optimise.trials import Trials
from heliomass.study.optimise.verdict import judge
from heliomass.study.sweep.cache import Cache
from heliomass.study.sweep.cases import Inputs
from heliomass.study.sweep.pool import PoolError
from heliomass.study.sweep.prices import is_unpriced, unpriced_warning
from heliomass.study.sweep.simulator import Simulator
from heliomass.study.sweep.study_file import StudySource
from heliomass.study.sweep.verb import open_pool, require_jobs

_NOTICEABLE = 0.01  # of the goal's figure


def optimise(
    study: StudySource,
    output: StrPath | None = None,
    *,
    jobs: int | None = None,
    scheduler: str | None = None,
    energyplus: StrPath | None = None,
    progress: Callable[[int, int], None] | None = None,
) -> Optimum:
    """Find the design that serves a goal best, within its limits.

    The search runs on the screening model, and the finalists are simulated. The answer is always an
    EnergyPlus result. The same study and seed give the same answer.

    Parameters
    ----------
    study : path or dict
        A TOML file with `[search]` and `[goal]`, or a dict of the same shape.
    output : path, optional
        A folder to save to. Simulations that are finished there are not run again.
    jobs : int, optional
        The most simulations at once; by default, one for each core.
    scheduler : str, optional
        The address of a Dask scheduler, whose workers then make the simulations.
    energyplus : path, optional
        An installation's folder.
    progress : callable, optional
        Called with the number of designs screened and the number of simulations, so far.

    Returns
    -------
    Optimum
        Its `finding` says whether there is a best design.
    """
    require_jobs(jobs)
    problem = load_problem(study)
    inputs = Inputs(problem.study, None if energyplus is None else Path(energyplus))
    inputs.require_known_keys()
    _require_possible(problem, inputs)
    with ExitStack() as stack:
        scratch = tempfile.TemporaryDirectory
        folder = Path(
            stack.enter_context(scratch(prefix="heliomass-")) if output is None else output
        )
        OutputFolder(folder).require_free(OPTIMUM_FILES)
        OutputFolder(folder / BEST_FOLDER).require_free(RESULT_FILES)

        def report() -> None:
            if progress:
                progress(len(trials.screened), simulator.count)

        try:
            with open_pool(jobs, scheduler) as pool:
                simulator = Simulator(pool, Cache(folder), report)
                trials = Trials(problem, inputs, simulator, report)
                report()
                guide = fit_guide(trials)
                (search_simulated if guide.refusal else search_screened)(trials)
                result = _result(trials, guide, inputs)
        except PoolError as error:
            raise SimulationError(f"{error} Run the study again to go on from here.") from None
    return result if output is None else result.save(folder)


optimize = optimise


def _require_possible(problem: Problem, inputs: Inputs) -> None:
    errors = []
    for changes in problem.study.cases():
        try:
            case = inputs.case(changes)
        except InputError as error:
            errors.append(error)
        else:
            return require_economics(problem, case)
    raise errors[0]


def _result(trials: Trials, guide: Guide, inputs: Inputs) -> Optimum:
    problem, check = trials.problem, guide.check(trials)
    trusted = check if check and check.passed else None
    verdict = judge(trials, trusts_screening=trusted is not None)
    study, changes = problem.study, problem.space.changes(verdict.point)
    is_found = verdict.finding == "found"
    count = trials.simulator.count
    return Optimum(
        finding=verdict.finding,
        verdict=verdict.sentences,
        best=study.plain(changes) if is_found else None,
        comparison=trials.simulator.comparison(trials.case(verdict.point)) if is_found else None,
        table=_table(trials, verdict.point, trusted),
        goal=problem.goal,
        simulations=count,
        screening=tuple(_on_the_method(trials, guide, check)),
        warnings=tuple(_warnings(trials, verdict.point, inputs, is_found)),
        varied=study.varied,
        study=study.plain(study.tables | {"components": inputs.base_components() or {}}),
    )


def _table(trials: Trials, first: Point, check: SelfCheck | None) -> pd.DataFrame:
    """Simulated rows first, and the best first among each."""
    problem = trials.problem
    outcomes = {point: trial.outcome for point, trial in trials.simulated.items()}
    for point, trial in trials.screened.items():
        if check and point not in outcomes:
            outcome = trial.outcome
            outcomes[point] = outcome if isinstance(outcome, str) else check.trimmed(outcome)
    scores = {point: trials.expected(point) for point in outcomes}
    points = sorted(outcomes, key=lambda p: (p != first, p not in trials.simulated, scores[p].rank))
    rows = ((problem.study.plain(problem.space.changes(p)), outcomes[p], "") for p in points)
    table = tabulate(problem.study.varied, rows)
    table["method"] = ["simulated" if p in trials.simulated else "screened" for p in points]
    table["method"] = table["method"].astype(object)
    ordered = [scores[point] for point in points]
    expected = [None if each is UNUSABLE else problem.goal.merit(each.merit) for each in ordered]
    place = list(table).index("method") + 1
    table.insert(place, EXPECTED, pd.Series(expected, dtype=float).map(lambda v: float(f"{v:.8g}")))
    table.insert(place, MEETS, [int(each.excess <= 0.0) for each in ordered])
    return table


def _on_the_method(trials: Trials, guide: Guide, check: SelfCheck | None) -> Iterator[str]:
    problem, runs = trials.problem, trials.simulator.count
    more = "Raise `simulations` under [search] for a closer search."
    is_whole = len(trials.simulated) == problem.space.size
    if guide.refusal:
        yield f"No design is screened, because {guide.refusal.rstrip('.')}."
        if is_whole:
            yield f"Every design was tried, in {runs} simulations."
        else:
            yield f"The search had only {runs} simulations, so a better design may exist. {more}"
        return
    yield f"The search screened {len(trials.screened)} designs and made {runs} simulations."
    yield from check.sentences() if check else ()
    if not ((check and check.passed) or is_whole):
        yield (
            f"The screening {'missed its' if check else 'had no'} check. It only chose what to "
            f"simulate, and none of its figures is shown. A better design may exist. {more}"
        )
    elif runs >= problem.simulations and not is_whole:
        yield f"That is all the simulations that it was allowed. {more}"


def _warnings(trials: Trials, point: Point, inputs: Inputs, is_found: bool) -> Iterator[str]:
    space = trials.problem.space
    for place, each in enumerate(space.variables):
        numbers = (0, each.last // 2, each.last) if each.is_range else range(each.last + 1)
        points = [(*point[:place], n, *point[place + 1 :]) for n in (point[place], *numbers)]
        if is_unpriced(each.key, [space.changes(p) for p in points], inputs.case):
            yield unpriced_warning(each.key)
    ends = [
        each.key
        for place, each in enumerate(space.variables)
        if each.is_range and point[place] in (0, each.last) and _matters(trials, point, place)
    ]
    if ends and is_found:
        yield (
            f"The best design lies at the end of the range of {' and '.join(ends)}. If the design "
            "can go beyond that, widen the range."
        )


def _matters(trials: Trials, point: Point, place: int) -> bool:
    """False if the goal is known to be the same at the other end of a variable's range."""
    last = trials.problem.space.variables[place].last
    other = (*point[:place], last - point[place], *point[place + 1 :])
    if other not in trials.screened:
        return True
    merit = trials.expected(point).merit
    return abs(trials.expected(other).merit - merit) > _NOTICEABLE * abs(merit)
