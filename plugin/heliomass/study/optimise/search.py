"""Chooses which designs to screen, and which of them to simulate."""

import math
from collections.abc import Iterator
from contextlib import contextmanager
from statistics import fmean

import numpy as np
import optuna
from scipy.optimize import minimize

from heliomass.engine.outputs import Series
from heliomass.results.decision.goal import UNUSABLE, Score
from heliomass.study.optimise.columns import require_columns
from heliomass.study.optimise.space import Point
from heliomass.study.optimise.trials import Trials

_SCREEN_ALL = 120  # designs
_TRIALS, _TRIALS_FOR_A_VARIABLE = 10, 12
_WIDE, _NARROW, _FINEST = 0.15, 0.04, 0.004  # steps of the local search, as shares of a range
_POINTS_ACROSS = 7
_WORTH_A_RUN = 0.003  # of the best merit
_AT_ONCE = 2  # not the number of cores, or the answer would depend on the machine
_MOST_HOPELESS = 2  # runs of designs that are expected to miss the limits


def search_screened(trials: Trials) -> None:
    """Explore and refine on the screening model, simulate the finalists, correct, and repeat."""
    space = trials.problem.space
    if space.size <= _SCREEN_ALL:
        for point in space.everything():
            trials.screen(point)
    else:
        with _Sampler.started(trials, startup=len(trials.screened)) as sampler:
            for point in list(trials.screened):
                sampler.add(point, trials.expected(point))
            for _ in range(_TRIALS + _TRIALS_FOR_A_VARIABLE * len(space.variables)):
                point = sampler.ask()
                sampler.tell(point, trials.screen(point))
        _scan(trials, _ranked(trials)[0])
        leaders = {space.choices(point): point for point in reversed(_ranked(trials))}
        for point in sorted(leaders.values(), key=lambda each: trials.expected(each).rank)[:2]:
            _refine(trials, point, _WIDE, 0.0)

    caution, hopeless = 0.0, 0
    while True:
        finalists = _finalists(trials, caution)
        if not finalists:
            _scan(trials, trials.best() or _ranked(trials)[0])
            finalists = _finalists(trials, caution)
        if not finalists and trials.best() is None and hopeless < _MOST_HOPELESS:
            hopeless += 1
            finalists = [each for each in _ranked(trials)[:1] if each not in trials.simulated]
        promised = [point for point in finalists if trials.expected(point).excess <= 0.0]
        if not trials.simulate(finalists):
            break
        scores = (trials.expected(point) for point in promised)
        missed = [each.excess for each in scores if each.excess > 0.0 and each is not UNUSABLE]
        # The correction takes in the miss itself. Caution keeps the next try off the very edge.
        caution = max(2.0 * caution, 0.25 * max(missed)) if missed else 0.5 * caution
        if space.size > _SCREEN_ALL:
            _refine(trials, _ranked(trials)[0], _NARROW, caution)
    _scan(trials, trials.best() or _ranked(trials)[0])


def search_simulated(trials: Trials) -> None:
    """With no screening model, every trial is a simulation."""
    problem = trials.problem
    if problem.space.size < problem.simulations:
        points = problem.space.everything()
        for batch in (points[:_AT_ONCE], points[_AT_ONCE:]):
            trials.simulate(batch)
            require_columns(trials)
        return
    first = problem.space.sample(max(_AT_ONCE, problem.simulations // 3), problem.seed)
    for batch in (first[:_AT_ONCE], first[_AT_ONCE:]):
        trials.simulate(batch)
        require_columns(trials)
    with _Sampler.started(trials, startup=0) as sampler:
        for point, trial in trials.simulated.items():
            sampler.add(point, trial.score)
        for _ in range(10 * problem.simulations):  # a repeated or impossible design costs no run
            points = list(dict.fromkeys(sampler.ask() for _ in range(_AT_ONCE)))
            trials.simulate(points)
            if any(point not in trials.simulated for point in points):
                break
            for point in points:
                sampler.tell(point, trials.simulated[point].score)


def _ranked(trials: Trials) -> list[Point]:
    return sorted(trials.screened, key=lambda point: trials.expected(point).rank)


def _scan(trials: Trials, point: Point) -> None:
    """Along each variable. It also shows how flat the optimum is."""
    for each in trials.problem.space.through(point, _POINTS_ACROSS):
        trials.screen(each)


def _refine(trials: Trials, start: Point, radius: float, caution: float) -> None:
    """Powell's COBYLA over the ranges, which can follow the edge of a limit."""
    variables = trials.problem.space.variables
    places = [n for n, each in enumerate(variables) if each.is_range]
    if not places or (first := trials.expected(start)) is UNUSABLE:
        return
    lasts = np.array([variables[n].last for n in places])

    def score(shares: Series) -> Score:
        numbers = dict(zip(places, np.rint(np.clip(shares, 0, 1) * lasts), strict=True))
        found = trials.screen(tuple(int(numbers.get(n, kept)) for n, kept in enumerate(start)))
        return Score(first.merit, {"": 1.0}) if found is UNUSABLE else found

    minimize(
        lambda shares: -score(shares).merit / (abs(first.merit) or 1.0),
        np.array([start[n] for n in places]) / lasts,
        method="COBYLA",
        bounds=[(0.0, 1.0)] * len(places),
        constraints={"type": "ineq", "fun": lambda shares: -score(shares).excess - caution},
        tol=_FINEST,
        options={"rhobeg": radius, "maxiter": 4 + (8 if radius == _WIDE else 4) * len(places)},
    )


def _finalists(trials: Trials, caution: float) -> list[Point]:
    """The design that promises most, and a rival with untried choices within the error of it."""
    choices = trials.problem.space.choices
    best = trials.best()
    merit = -math.inf if best is None else trials.expected(best).merit
    to_beat = merit if best is None else merit + _WORTH_A_RUN * abs(merit)
    scores = {
        each: trials.expected(each) for each in _ranked(trials) if each not in trials.simulated
    }
    hopeful = [point for point, score in scores.items() if score.excess <= 0.0]
    safe = [point for point in hopeful if scores[point].excess <= -caution]
    found = [point for point in (safe or hopeful)[:1] if scores[point].merit > to_beat]
    error = fmean([abs(miss.get("", 0.0)) for miss in trials.misses().values()] or [0.0])
    found = found or _doubtful(trials, scores, to_beat)
    to_beat = max([to_beat, *(scores[point].merit for point in found)])
    tried = {choices(point) for point in (*trials.simulated, *found)}
    rivals = [p for p in hopeful if choices(p) not in tried and scores[p].merit + error > to_beat]
    return found + rivals[: _AT_ONCE - len(found)]


def _doubtful(trials: Trials, scores: dict[Point, Score], to_beat: float) -> list[Point]:
    """The middle one of the better designs that only a correction from afar rules out."""
    distance = trials.problem.space.distance
    points = [
        point
        for point, score in scores.items()
        if score.merit > to_beat and trials.screened[point].score.excess <= 0.0 < score.excess
        if min(distance(point, each) for each in trials.simulated) > _WIDE
    ]
    return points[len(points) // 2 :][:1]


class _Sampler:
    """Optuna's tree-structured Parzen estimator (Bergstra et al. 2011), in points."""

    def __init__(self, trials: Trials, startup: int) -> None:
        problem = trials.problem
        self._spread: dict[str, optuna.distributions.BaseDistribution] = {
            each.key: optuna.distributions.IntDistribution(0, each.last)
            if each.is_range
            else optuna.distributions.CategoricalDistribution(range(each.last + 1))
            for each in problem.space.variables
        }
        sampler = optuna.samplers.TPESampler(n_startup_trials=startup, seed=problem.seed)
        self._study = optuna.create_study(sampler=sampler)
        self._asked: dict[Point, list[optuna.Trial]] = {}

    @classmethod
    @contextmanager
    def started(cls, trials: Trials, startup: int) -> Iterator["_Sampler"]:
        verbosity = optuna.logging.get_verbosity()
        optuna.logging.set_verbosity(optuna.logging.ERROR)
        try:
            yield cls(trials, startup)
        finally:
            optuna.logging.set_verbosity(verbosity)

    def add(self, point: Point, score: Score) -> None:
        numbers = dict(zip(self._spread, point, strict=True))
        self._study.add_trial(
            optuna.trial.create_trial(
                params=numbers, distributions=self._spread, value=_loss(score)
            )
        )

    def ask(self) -> Point:
        trial = self._study.ask(self._spread)
        point = tuple(trial.params[key] for key in self._spread)
        self._asked.setdefault(point, []).append(trial)
        return point

    def tell(self, point: Point, score: Score) -> None:
        for trial in self._asked.pop(point):
            self._study.tell(trial, _loss(score))


def _loss(score: Score) -> float:
    """One number in the order of `Score.rank`. The sampler uses only the order."""
    excess, _ = score.rank
    return excess or -1000.0 - math.asinh(score.merit)
