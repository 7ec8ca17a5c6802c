"""Runs the simulations that validation cases ask for, each distinct one once."""

import hashlib
import threading
from collections import defaultdict
from collections.abc import Mapping
from dataclasses import asdict
from typing import Any

from heliomass.engine.simulate import Job, Run, simulate
from heliomass.inputs.epw import Weather
from heliomass.results.accounts import settle
from heliomass.results.comparison import Comparison
from heliomass.results.totals import add_up
from heliomass.study.components_file import Design, load_design
from heliomass.study.loading import ModelSource, load_model
from heliomass.study.setup import set_up
from heliomass.study.summaries import assemble
from heliomass.study.weather import load_weather


class Bench:
    """Safe to share between threads. Each call runs one simulation at a time."""

    def __init__(self) -> None:
        self._runs: dict[bytes, Run] = {}
        self._locks: dict[bytes, threading.Lock] = defaultdict(threading.Lock)
        self._guard = threading.Lock()

    def compare(
        self,
        model: ModelSource,
        components: Mapping[str, Any],
        weather: str | Weather | None = None,
    ) -> Comparison:
        """As `heliomass.compare`. `reference_house(name, options)` gives a house with options."""
        loaded, design = load_model(model), load_design(components)
        year = load_weather(weather, loaded)
        baseline = set_up(loaded, design, year, "baseline")
        retrofit = set_up(loaded, design, year, "retrofit")
        after, before = self._run(retrofit.job), self._run(baseline.job)
        return assemble(loaded, design, year, baseline, before, retrofit, after)

    def entry(
        self,
        model: ModelSource,
        components: Mapping[str, Any],
        weather: str | Weather | None = None,
    ) -> dict[str, Any]:
        """The one component's entry in a summary, without the cost of a baseline run."""
        loaded = load_model(model)
        setup = set_up(loaded, load_design(components), load_weather(weather, loaded), "retrofit")
        (account,) = settle(setup.installed, self._run(setup.job), setup.installer.steps_per_hour)
        return account.as_json()

    def baseline(
        self,
        model: ModelSource,
        weather: str | None = None,
        components: Mapping[str, Any] | None = None,
    ) -> dict[str, Any]:
        """A summary's `baseline`, without the cost of a retrofit run."""
        loaded = load_model(model)
        design = load_design(components) if components else Design("", ())
        setup = set_up(loaded, design, load_weather(weather, loaded), "baseline")
        zone = setup.installer.building.zones[0].name
        return asdict(add_up(self._run(setup.job).outputs, zone))

    def _run(self, job: Job) -> Run:
        key = hashlib.sha256("\0".join((job.idf, job.weather, job.plan)).encode()).digest()
        with self._guard:
            lock = self._locks[key]
        with lock:
            if key not in self._runs:
                self._runs[key] = simulate([job])[0]
            return self._runs[key]
