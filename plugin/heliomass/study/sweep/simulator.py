"""Simulates a few cases at a time and keeps their runs, for a caller that chooses as it goes."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from typing import TYPE_CHECKING, Any

from heliomass.engine.simulate import Job, Run
from heliomass.errors import HeliomassError, SimulationError
from heliomass.kinds.contract import Kind
from heliomass.model.installer import Role
from heliomass.runtime.component import Component
from heliomass.study.setup import Setup, set_up
from heliomass.study.summaries import assemble, summary_of
from heliomass.study.sweep.cache import Cache, job_key
from heliomass.study.sweep.cases import Case
from heliomass.study.sweep.pool import Pool
from heliomass.study.sweep.tasks import run_as_set_up

if TYPE_CHECKING:
    from heliomass.results.comparison import Comparison

Outcome = dict[str, Any] | str
"""A case's summary, or why it failed."""

_ROLES: tuple[Role, Role] = ("baseline", "retrofit")


class Simulator:
    """Uses a sweep's pool and cache, so a run that is finished is never made again."""

    def __init__(self, pool: Pool, cache: Cache, on_run: Callable[[], None] = lambda: None) -> None:
        self.pool, self.cache = pool, cache
        self._on_run = on_run
        self._asked: set[str] = set()
        self._failures: dict[str, str] = {}

    @property
    def count(self) -> int:
        """The simulations asked for, those from the cache included, so that a resumed study
        takes the same course."""
        return len(self._asked)

    def cost(self, cases: Sequence[Case]) -> int:
        """By how much these cases would raise `count`."""
        jobs = (self.set_up(case, role).job for case in cases for role in _ROLES)
        return len(set(map(job_key, jobs)) - self._asked)

    def set_up(self, case: Case, role: Role) -> Setup:
        """One of a case's two runs."""
        return set_up(case.model, case.design, case.weather, role)

    def probed(self, case: Case, role: Role, probes: tuple[Kind, Component]) -> tuple[Setup, Run]:
        """A run with a further component that only reports. It serves as the plain run too."""
        design = replace(case.design, components=(*case.design.components, probes))
        setup = self.set_up(replace(case, design=design), role)
        self._run([(case, setup.job)])
        run = self._read(setup.job)
        plain = job_key(self.set_up(case, role).job)
        self.cache.save_baseline(plain, run)
        self._asked ^= {job_key(setup.job)}
        self._asked.add(plain)
        return setup, run

    def outcomes(self, cases: Sequence[Case]) -> list[Outcome]:
        """Compare each case, side by side."""
        found: dict[int, Outcome] = {}
        setups: dict[int, list[Setup]] = {}
        for n, case in enumerate(cases):
            try:
                pair = [self.set_up(case, role) for role in _ROLES]
            except HeliomassError as error:
                found[n] = str(error)
                continue
            if (summary := self.cache.summary(case.key)) is None:
                setups[n] = pair
            else:
                found[n] = summary
                self._asked |= {job_key(setup.job) for setup in pair}
        self._run([(cases[n], setup.job) for n, pair in setups.items() for setup in pair])
        for n, (baseline, retrofit) in setups.items():
            case = cases[n]
            try:
                before, after = self._read(baseline.job), self._read(retrofit.job)
                inputs = case.model, case.design, case.weather
                found[n] = summary = summary_of(*inputs, before, retrofit, after).as_json()
            except HeliomassError as error:
                found[n] = str(error)
            else:
                self.cache.save_summary(case.key, summary)
        return [found[n] for n in range(len(cases))]

    def comparison(self, case: Case) -> "Comparison":
        """A case's whole result."""
        baseline, retrofit = (self.set_up(case, role) for role in _ROLES)
        self._run([(case, baseline.job), (case, retrofit.job)])
        before, after = self._read(baseline.job), self._read(retrofit.job)
        return assemble(case.model, case.design, case.weather, baseline, before, retrofit, after)

    def _run(self, jobs: Sequence[tuple[Case, Job]]) -> None:
        futures: dict[str, Any] = {}
        for case, job in jobs:
            key = job_key(job)
            self._asked.add(key)
            if not (key in futures or key in self._failures or self.cache.baseline(key)):
                shared = map(self.pool.share, (case.model, case.weather, job))
                futures[key] = self.pool.submit(run_as_set_up, *shared)
        for key, future in futures.items():
            try:
                run = self.pool.result(future)
            except HeliomassError as error:
                self._failures[key] = str(error)
            else:
                self.cache.save_baseline(key, run)
            self._on_run()

    def _read(self, job: Job) -> Run:
        key = job_key(job)
        if (run := self.cache.baseline(key)) is None:
            raise SimulationError(self._failures.get(key, "Its result was deleted during the run."))
        return run
