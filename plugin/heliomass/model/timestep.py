"""The time step that EnergyPlus takes, which is not always the one that a model asks for."""

from heliomass.model.text.document import Document

_DIVISORS = (60, 30, 20, 15, 12, 10, 6, 5, 4, 3, 2, 1)  # of two as near, it takes the larger
_FALLBACK = 4
_LEAST_FOR_FINITE_DIFFERENCES = 20


def uses_finite_differences(document: Document) -> bool:
    """Whether the model asks for them, on all surfaces or on some."""
    classes = (
        name
        for name in document.classes()
        if name.startswith(("HEATBALANCEALGORITHM", "SURFACEPROPERTY:HEATTRANSFERALGORITHM"))
    )
    return any(
        each["Algorithm"].lower() == "conductionfinitedifference" for each in document.all(*classes)
    )


def steps_per_hour(document: Document) -> int:
    """Of the zone heat balance, by the rules of the engine's `GetProjectData`."""
    tradeoffs = document.first("PerformancePrecisionTradeoffs")
    if tradeoffs and tradeoffs["Override_Mode"].lower().startswith("mode"):
        return 1
    timestep = document.first("Timestep")
    asked = int(timestep.number("Number_of_Timesteps_per_Hour", 6)) if timestep else _FALLBACK
    steps = min(_DIVISORS, key=lambda n: abs(n - asked)) if 1 <= asked <= 60 else _FALLBACK
    return max(steps, _LEAST_FOR_FINITE_DIFFERENCES) if uses_finite_differences(document) else steps
