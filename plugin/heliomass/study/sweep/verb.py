"""Runs a parametric study."""

import tempfile
from collections.abc import Callable, Iterator
from contextlib import AbstractContextManager, ExitStack
from importlib import import_module
from itertools import count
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
from heliomass.study.sweep.study_file import Study, StudySource, load_study

_MOST_JOBS = 10_000


def sweep(
    study: StudySource,
    output: StrPath | None = None,
    *,
    jobs: int | None = None,
    scheduler: str | None = None,
    keep: bool = False,
    energyplus: StrPath | None = None,
    progress: Callable[[int, int], None] | None = None,
) -> Sweep:
    """Compare a model with and without components, for each case of a study.

    `study` is a TOML path or a dict of the same shape. `output` is a folder to save to; cases that
    are finished there are not run again. `jobs` is the number of simulations at once, by default
    one a core. `scheduler` is the address of a Dask scheduler. `keep` saves each case's whole
    comparison. `energyplus` names an installation's folder. `progress` is called with the number
    of cases done and the number to run. A case that fails is a row with its cause, not an error.
    """
    if jobs is not None and not (type(jobs) is int and 1 <= jobs <= _MOST_JOBS):
        raise InputError(f"jobs must be a whole number from 1 to {_MOST_JOBS}, not {jobs!r}.")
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
        pool = local_pool(jobs) if scheduler is None else dask_pool(scheduler, jobs)
        causes = _run(plan, inputs, keys, pool, folder, keep, progress or (lambda *_: None))
        table = tabulate(plan.varied, _rows(plan, keys, causes, Cache(folder), keep))
        possible = (c for c, key in zip(plan.cases(), keys, strict=True) if isinstance(key, str))
        warnings = unpriced_in_study(plan, next(possible), inputs.case)
        for text in warnings:  # a spreadsheet's reader must see them too
            table["warnings"] = (table["warnings"] + f" | {text}").str.removeprefix(" | ")
        written = plan.plain(plan.tables | {"components": inputs.base_components() or {}})
        result = Sweep(table, plan.varied, tuple(plan.samples[0]), written, warnings=warnings)
        if output is not None:
            result = result.save(folder)
        Cache(folder).drop_baselines()
    return result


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
    progress: Callable[[int, int], None],
) -> dict[str, str]:
    """Run the cases that the folder lacks, and return why any failed."""
    cache = Cache(folder)

    def is_finished(key: str) -> bool:
        is_kept = (folder / kept_folder(key) / SUMMARY_FILE).is_file()
        return cache.summary(key) is not None and (is_kept or not keep)

    wanted = {key for key in keys if isinstance(key, str) and not is_finished(key)}
    if not wanted:
        return {}
    total, done = len(wanted), count(1)
    try:
        with pool as workers:
            progress(0, total)
            runner = Runner(workers, folder, keep, lambda: progress(next(done), total))
            for changes, key in zip(study.cases(), keys, strict=True):
                if key in wanted:
                    wanted.remove(key)
                    runner.start(inputs.case(changes))
            import_module("heliomass.report.pages")  # slow, so done while the last cases run
            runner.finish()
    except PoolError as error:
        raise SimulationError(f"{error} Run the study again to go on from here.") from None
    return runner.causes


def _rows(
    study: Study, keys: list[str | InputError], causes: dict[str, str], cache: Cache, keep: bool
) -> Iterator[tuple[dict[str, Any], dict[str, Any] | str, str]]:
    for changes, key in zip(map(study.plain, study.cases()), keys, strict=True):
        if isinstance(key, InputError):
            yield changes, str(key), ""
        elif key in causes or (summary := cache.summary(key)) is None:
            yield changes, causes.get(key, "Its result was deleted during the run."), ""
        else:
            yield changes, summary, kept_folder(key).as_posix() if keep else ""
