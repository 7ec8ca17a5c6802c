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
    """Difference in free growth (m/m) when both are at `temperature` (scheme 3-8)."""
    return abs(
        thermal_growth(absorber_material, temperature, mounting_temperature)
        - thermal_growth(manifold_material, temperature, mounting_temperature)
    )
