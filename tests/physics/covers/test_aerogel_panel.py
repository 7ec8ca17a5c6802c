"""The aerogel and its rim against Jensen 1989."""

import numpy as np
import pytest

from heliomass.physics import air
from heliomass.physics.aerogel import Aerogel
from heliomass.physics.covers.edge_seal import EdgeSeal, panel_u_value, rim_conductance
from heliomass.physics.covers.rating import cover_u_value
from heliomass.physics.covers.types import AerogelCover

APPENDIX_4_TABLE_1 = {  # cold face: resistances for a warm face at 20, 30, ... 80 C
    0: (3.10, 2.98, 2.85, 2.73, 2.60, 2.48, 2.35),
    10: (2.99, 2.87, 2.74, 2.62, 2.50, 2.38, 2.25),
    20: (None, 2.75, 2.63, 2.51, 2.39, 2.28, 2.16),
}


def test_resistance_table():
    for cold, row in APPENDIX_4_TABLE_1.items():
        for warm, published in zip(range(20, 90, 10), row, strict=True):
            if published:
                assert Aerogel().resistance(warm, cold) == pytest.approx(published, abs=0.01)


def test_conductance_is_symmetric_and_continuous_at_equal_temperatures():
    slab = Aerogel()
    assert slab.conductance(60, 10) == slab.conductance(10, 60)
    assert slab.conductance(20, 20) == pytest.approx(slab.conductance(20.01, 20), rel=1e-3)


def test_chosen_seal_has_the_printed_resistance():
    assert 1 / EdgeSeal().conductance(0.02) == pytest.approx(16.22, abs=0.005)


def test_square_panel_of_figure_4_4_1():
    assert panel_u_value(2.16, 1e-9, width=1, height=1) == pytest.approx(0.43, abs=0.005)
    assert panel_u_value(2.16, 30, width=1, height=1) == pytest.approx(0.81, abs=0.015)


@pytest.mark.parametrize("seal", [0.06, 10])
def test_fins_agree_with_two_coupled_panes_solved_numerically(seal):
    """The report holds the aerogel's middle at one temperature; this solution does not."""
    cells, resistance = 500, 2.16
    width = 0.5 / cells
    slope = np.diff(np.eye(cells), axis=0)
    along, unit = 0.8 * 0.004 / width * slope.T @ slope, np.eye(cells) * width
    across = unit / resistance
    across[0, 0] += seal
    matrix = np.block(
        [[along + across + unit / 0.13, -across], [-across, along + across + unit / 0.04]]
    )
    warm = np.linalg.solve(matrix, np.r_[np.full(cells, width / 0.13), np.zeros(cells)])[:cells]
    centre = 1 / (resistance + 0.17)
    extra = (1 - warm).sum() * width / 0.13 - 0.5 * centre
    assert rim_conductance(seal, resistance) * resistance * centre == pytest.approx(extra, rel=0.1)


def test_whole_cover_is_near_the_rating_that_jensen_gave_it():
    assert cover_u_value("aerogel", 50, 5) == pytest.approx(0.6, abs=0.03)


@pytest.mark.parametrize(
    "worse",
    [
        {"evacuated": False},
        {"thickness": 0.01},
        {"density": 270},
        {"width": 0.5},
        {"seal": EdgeSeal(foil_thickness=1e-3)},
        {"frame_loss": 0.41},
    ],
)
def test_each_weakness_raises_the_u_value(worse):
    assert cover_u_value(AerogelCover(**worse)) > 1.1 * cover_u_value(AerogelCover())


def test_air_agrees_with_olsens_lines_at_room_temperature():
    assert air.kinematic_viscosity(20) == pytest.approx(0.0976e-6 * 293.15 - 13.34e-6, rel=0.02)
    assert air.prandtl(20) == pytest.approx(0.742 - 0.0001 * 293.15, rel=0.01)
