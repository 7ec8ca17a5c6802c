"""Runs a parametric study."""

import tempfile
from collections.abc import Callable, Iterator
from contextlib import AbstractContextManager, ExitStack
from dataclasses import dataclass, field, replace
from importlib import import_module
from pathlib import Path
from typing import Any

from heliomass.errors import InputError, SimulationError
from heliomass.inputs.text import StrPath
from heliomass.results.case_table import SWEEP_FILES, Sweep, tabulate
from heliomass.results.folder import OutputFolder
from heliomass.results.summary import SUMMARY_FILE
from heliomass.study.sweep.cache import Cache
from heliomass.study.sweep.cases import Inputs
from heliomass.study.sweep.cluster import dask_pool
from heliomass.study.sweep.pool import Pool, PoolError, local_pool
from heliomass.study.sweep.prices import unpriced_in_study
from heliomass.study.sweep.runner import Runner, kept_folder
from heliomass.study.sweep.simulator import Simulator
from heliomass.study.sweep.study_file import Changes, Study, StudySource, load_study

_MOST_JOBS = 10_000


@dataclass(frozen=True)
class _Done:
    causes: dict[str, str] = field(default_factory=dict)  # of each failure, by the case's key
    estimates: dict[str, str] = field(default_factory=dict)  # where the cache holds them
    screening: tuple[str, ...] = ()


def sweep(
    study: StudySource,
    output: StrPath | None = None,
    *,
    jobs: int | None = None,
    scheduler: str | None = None,
    keep: bool = False,
    screen: bool = False,
    energyplus: StrPath | None = None,
    progress: Callable[[int, int], None] | None = None,
) -> Sweep:
    """Compare a model with and without components, for each case of a study.

    A case that fails is a row with its cause, not an error.

    Parameters
    ----------
    study : path or dict
        A TOML file, or a dict of the same shape.
    output : path, optional
        A folder to save to. Cases that are finished there are not run again.
    jobs : int, optional
        The number of simulations at once; by default, one for each core.
    scheduler : str, optional
        The address of a Dask scheduler.
    keep : bool
        Saves each simulated case's whole comparison.
    screen : bool
        Estimates the cases with the screening model, wherever that passes its check. The table's
        `method` tells those rows from the simulated ones.
    energyplus : path, optional
        An installation's folder.
    progress : callable, optional
        Called with the number of cases done and the number to run.

    Returns
    -------
    Sweep
        A row for each case.
    """
    require_jobs(jobs)
    if keep and output is None:
        raise InputError("keep needs a folder to keep the cases in. Give output= as well.")
    plan = load_study(study)
    inputs = Inputs(plan, None if energyplus is None else Path(energyplus))
    inputs.require_known_keys()
    with ExitStack() as stack:
        scratch = tempfile.TemporaryDirectory
        folder = Path(
            stack.enter_context(scratch(prefix="heliomass-")) if output is None else output
        )
        OutputFolder(folder).require_free(SWEEP_FILES)
        keys = _keys(plan, inputs)
        pool = open_pool(jobs, scheduler)
        done = _run(plan, inputs, keys, pool, folder, keep, screen, progress or (lambda *_: None))
        table = tabulate(plan.varied, _rows(plan, keys, done, Cache(folder), keep))
        possible = (c for c, key in zip(plan.cases(), keys, strict=True) if isinstance(key, str))
        warnings = unpriced_in_study(plan, next(possible), inputs.case)
        for text in warnings:  # a spreadsheet's reader must see them too
            table["warnings"] = (table["warnings"] + f" | {text}").str.removeprefix(" | ")
        written = plan.plain(plan.tables | {"components": inputs.base_components() or {}})
        sampled = tuple(plan.samples[0])
        result = Sweep(table, plan.varied, sampled, written, None, warnings, done.screening)
        if output is not None:
            result = result.save(folder)
        if not done.estimates:  # else they are what the screening was fitted to
            Cache(folder).drop_baselines()
    return result


def require_jobs(jobs: int | None) -> None:
    """Refuse a number of simulations at once that no machine has."""
    if jobs is not None and not (type(jobs) is int and 1 <= jobs <= _MOST_JOBS):
        raise InputError(f"jobs must be a whole number from 1 to {_MOST_JOBS}, not {jobs!r}.")


def open_pool(jobs: int | None, scheduler: str | None) -> AbstractContextManager[Pool]:
    """This machine's cores, or a Dask cluster."""
    return local_pool(jobs) if scheduler is None else dask_pool(scheduler, jobs)


def _keys(study: Study, inputs: Inputs) -> list[str | InputError]:
    """Each case's key, or what makes it impossible."""
    keys: list[str | InputError] = []
    for changes in study.cases():
        try:
            keys.append(inputs.case(changes).key)
        except InputError as error:
            keys.append(InputError(str(error)))  # without the traceback, which holds the case
    if all(isinstance(key, InputError) for key in keys):
        raise InputError(str(keys[0]))
    return keys


def _run(
    study: Study,
    inputs: Inputs,
    keys: list[str | InputError],
    pool: AbstractContextManager[Pool],
    folder: Path,
    keep: bool,
    screen: bool,
    progress: Callable[[int, int], None],
) -> _Done:
    """Run the cases that the folder lacks."""
    cache = Cache(folder)

    def is_finished(key: str) -> bool:
        is_kept = (folder / kept_folder(key) / SUMMARY_FILE).is_file()
        return cache.summary(key) is not None and (is_kept or not keep)

    wanted = {key for key in keys if isinstance(key, str) and not is_finished(key)}
    if not wanted:
        return _Done(screening=("No case is screened: all were simulated before.",) * screen)
    # The screening is given the finished cases too, so that it chooses the same fit each time.
    cases = {
        key: changes
        for changes, key in zip(study.cases(), keys, strict=True)
        if isinstance(key, str) and (screen or key in wanted)
    }
    done, count = _Done(), 0

    def advance() -> None:
        nonlocal count
        count += 1
        progress(count, len(cases))

    try:
        with pool as workers:
            progress(0, len(cases))
            if screen:
                done = _screen(Simulator(workers, cache), inputs, cases, advance)
                wanted = {key for key in wanted - done.estimates.keys() if not is_finished(key)}
                count = len(cases) - len(wanted)
            runner = Runner(workers, folder, keep, advance)
            for key, changes in cases.items():
                if key in wanted:
                    runner.start(inputs.case(changes))
            import_module("heliomass.report.pages")  # slow, so done while the last cases run
            runner.finish()
    except PoolError as error:
        raise SimulationError(f"{error} Run the study again to go on from here.") from None
    return replace(done, causes=runner.causes)


def _screen(
    simulator: Simulator, inputs: Inputs, cases: dict[str, Changes], advance: Callable[[], None]
) -> _Done:
    from heliomass.study.sweep.screened import Screening  # loads scipy

    screening = Screening(simulator, inputs, advance)
    screening.run(cases)
    return _Done(estimates=screening.keys, screening=screening.sentences)


def _rows(
    study: Study, keys: list[str | InputError], done: _Done, cache: Cache, keep: bool
) -> Iterator[tuple[dict[str, Any], dict[str, Any] | str, str]]:
    for changes, key in zip(map(study.plain, study.cases()), keys, strict=True):
        if isinstance(key, InputError):
            yield changes, str(key), ""
        elif key in done.causes or (summary := cache.summary(done.estimates.get(key, key))) is None:
            yield changes, done.causes.get(key, "Its result was deleted during the run."), ""
        else:
            is_kept = keep and key not in done.estimates
            yield changes, summary, kept_folder(key).as_posix() if is_kept else ""
