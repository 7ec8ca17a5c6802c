"""Strain between an absorber and its manifold (Garde, Nielsen and Holck 1996, section 3.4)."""

from heliomass.physics.materials.expansion import MOUNTING_TEMPERATURE, thermal_growth

# The report names no limit. It rejects every pair of a metal and a plastic, the mildest of which
# reaches 8.2 mm/m, and lets pass the pairs of metals, the worst of which reaches 2.4 mm/m.
MISMATCH_LIMIT = 2.4e-3


def manifold_mismatch(
    absorber_material: str,
    manifold_material: str,
    temperature: float,
    mounting_temperature: float = MOUNTING_TEMPERATURE,
) -> float:
    """The difference in growth between an absorber and the pipe that joins its strips.

    Parameters
    ----------
    absorber_material, manifold_material : str
        As in `thermal_growth`.
    temperature : float
        Of both, from -100 to 1000 [C].
    mounting_temperature : float, default 20
        At which the parts were fitted, from -100 to 1000 [C].

    Returns
    -------
    float
        The difference in free growth, never negative [m/m].

    Notes
    -----
    The report names no limit. It accepts every pair of metals, which reach 0.0024 m/m, and rejects
    every pair of a metal and a plastic, which start at 0.0082 m/m.

    References
    ----------
    Garde, Nielsen and Holck (1996), *Deformationer i solfangere grundet termiske bevægelser*,
    section 3.4.1 and scheme 3-8.
    """
    return abs(
        thermal_growth(absorber_material, temperature, mounting_temperature)
        - thermal_growth(manifold_material, temperature, mounting_temperature)
    )
