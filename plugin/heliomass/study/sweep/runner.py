"""Feeds cases to a pool, a few at a time, and stores each result as it comes."""

from collections import OrderedDict
from collections.abc import Callable
from contextlib import suppress
from dataclasses import replace
from pathlib import Path
from queue import Empty, SimpleQueue
from typing import Any

from heliomass.errors import HeliomassError
from heliomass.study.setup import set_up
from heliomass.study.sweep.cache import Cache, design_key, digest, job_key
from heliomass.study.sweep.cases import Case
from heliomass.study.sweep.pool import Pool, PoolError
from heliomass.study.sweep.tasks import run_baseline, run_case

_MOST_SHARED = 16  # models, weather years and baselines held ready for further cases


def kept_folder(key: str) -> Path:
    """Where a case's whole comparison goes, from the sweep's folder."""
    return Path("cases", key[:12])


class Runner:
    """Memory depends on the size of the pool, not on the number of cases."""

    def __init__(self, pool: Pool, output: Path, keep: bool, on_done: Callable[[], None]) -> None:
        self.causes: dict[str, str] = {}
        """Why each failed case or baseline failed, by its key."""
        self._pool = pool
        self._output = output
        self._cache = Cache(output)
        self._keep = keep
        self._on_done = on_done
        self._cases: dict[str, Any] = {}  # futures, by key
        self._baselines: dict[str, Any] = {}
        self._finished: SimpleQueue[str] = SimpleQueue()
        self._shared: OrderedDict[str, Any] = OrderedDict()
        self._baseline_keys: dict[str, str] = {}

    def start(self, case: Case) -> None:
        """Hand a case to the pool, once there is room."""
        while len(self._cases) + len(self._baselines) >= self._pool.capacity():
            self._collect_one()
        try:
            baseline_key = self._baseline_key(case)
        except Exception as error:
            return self._fail(case.key, _cause(error))
        if baseline_key in self.causes:
            return self._fail(case.key, self.causes[baseline_key])
        inputs = (
            self._share(case.model_key + case.model.label, lambda: case.model),
            self._share(case.weather_key + case.weather.label, lambda: case.weather),
            case.design,
        )
        before = self._baselines.get(baseline_key)
        if before is None:
            before = self._share(baseline_key, lambda: self._cache.baseline(baseline_key))
        if before is None:
            before = self._submit(self._baselines, baseline_key, run_baseline, *inputs)
        self._submit(self._cases, case.key, run_case, *inputs, before, self._keep)
        return None

    def finish(self) -> None:
        """Wait for all that was started."""
        while self._cases or self._baselines:
            self._collect_one()

    def _baseline_key(self, case: Case) -> str:
        """Some components are in the baseline too, but most of their keys do not change it."""
        present = tuple(each for each in case.design.components if each[0].in_baseline)
        design = replace(case.design, components=present, economics=None)
        inputs = digest(case.model_key, case.weather_key, design_key(design))
        if inputs not in self._baseline_keys:
            job = set_up(case.model, design, case.weather, "baseline").job
            self._baseline_keys[inputs] = job_key(job)
        return self._baseline_keys[inputs]

    def _share(self, key: str, load: Callable[[], object]) -> Any:
        if key not in self._shared:
            if (value := load()) is None:
                return None
            self._shared[key] = self._pool.share(value)
            if len(self._shared) > _MOST_SHARED:
                self._shared.popitem(last=False)
        self._shared.move_to_end(key)
        return self._shared[key]

    def _submit(
        self, futures: dict[str, Any], key: str, task: Callable[..., Any], *arguments: object
    ) -> Any:
        futures[key] = self._pool.submit(task, *arguments)
        futures[key].add_done_callback(lambda _: self._finished.put(key))
        return futures[key]

    def _collect_one(self) -> None:
        key = None
        while key is None:
            with suppress(Empty):  # on Windows, Ctrl-C does not end a wait without a timeout
                key = self._finished.get(timeout=1)
        is_case = key in self._cases
        try:
            result = self._pool.result((self._cases if is_case else self._baselines).pop(key))
        except PoolError:
            raise
        except Exception as error:
            self.causes[key] = _cause(error)
        else:
            if is_case:
                self._save_case(key, *result)
            else:
                self._cache.save_baseline(key, result)
        if is_case:
            self._on_done()

    def _save_case(self, key: str, summary: dict[str, Any], comparison: Any) -> None:
        if comparison is not None:
            comparison.save(self._output / kept_folder(key))
        self._cache.save_summary(key, summary)

    def _fail(self, key: str, cause: str) -> None:
        self.causes[key] = cause
        self._on_done()


def _cause(error: Exception) -> str:
    """An error that nobody foresaw must not cost the other cases either."""
    return str(error) if isinstance(error, HeliomassError) else f"{type(error).__name__}: {error}"
