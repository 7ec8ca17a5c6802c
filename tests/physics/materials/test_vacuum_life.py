"""Leakage and service life against Jensen (1989), sections 5.2.3 and 5.3.3."""

import pytest

from heliomass.physics.materials.vacuum_life import (
    VacuumPanel,
    allowed_leakage,
    seal_leakage,
    vacuum_life,
)

MICROGRAMS_A_DAY = 86_400e9


@pytest.mark.parametrize(("years", "printed"), [(15, 380), (20, 285), (25, 228), (30, 190)])
def test_allowed_leakage(years, printed):
    leakage = allowed_leakage(VacuumPanel(), years) * MICROGRAMS_A_DAY
    assert leakage == pytest.approx(printed, rel=0.02)


@pytest.mark.parametrize(("thickness", "depth"), [(0.002, 0.0055), (0.003, 0.008)])
def test_the_reports_two_seals_just_last_thirty_years(thickness, depth):
    assert 30 < vacuum_life(VacuumPanel(joint_thickness=thickness, joint_depth=depth)) < 33


def test_life_by_counting_moles():
    moles_allowed = (10_000 - 100) * 0.02 * 0.95 * 2 / (8.314 * 293.15)
    moles_a_year = 14e-5 * 365 * (6 * 0.002) / 0.0055 / 22.71
    assert vacuum_life(VacuumPanel(density=110)) == pytest.approx(
        moles_allowed / moles_a_year, rel=1e-3
    )


def test_leakage_follows_the_perimeter_for_each_square_metre():
    square, oblong = VacuumPanel(height=1), VacuumPanel(height=2)
    assert seal_leakage(square) / seal_leakage(oblong) == pytest.approx(4 / 3)
