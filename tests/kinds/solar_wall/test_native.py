"""One and two panes against the same wall built of EnergyPlus's own objects, for a whole year."""

import pytest

from buildings.trombe import HEIGHT, WIDTH, house, native, ours
from heliomass.validation.bench import Bench

BENCH = Bench()


@pytest.mark.parametrize(("panes", "emissivity"), [(1, 0.95), (2, 0.95), (1, 0.1), (2, 0.1)])
def test_saving_agrees_with_a_trombe_wall_zone(panes, emissivity):
    summary = BENCH.compare(house(), ours(panes, emissivity)).summary
    after = BENCH.baseline(native(panes, emissivity))["heating_kwh"]
    expected = (summary["baseline"]["heating_kwh"] - after) / (WIDTH * HEIGHT)
    assert summary["saving"]["heating_kwh_per_m2"] == pytest.approx(expected, rel=0.15, abs=15)
