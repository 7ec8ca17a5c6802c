"""Finds sensors and actuators in a running EnergyPlus, with quick ways to read and set them."""

from collections.abc import Callable
from ctypes import PyDLL, c_double, c_void_p
from functools import partial
from typing import Any

from heliomass.runtime.component import Actuator, Sensor

METERED_POWER = "Metered Power"
"""Component type of an actuator that is an Erl variable feeding a meter. It takes watts."""

Setter = Callable[[float], object]


class Exchange:
    """Handles are looked up once. A name that EnergyPlus does not know yet gives None."""

    def __init__(self, api: Any, state: int) -> None:
        self._wrapped = api.exchange
        self._state = c_void_p.from_param(state)  # converted once, not in each call
        self._handles: dict[Sensor, int] = {}
        self._setters: dict[Actuator, Setter] = {}
        # pyenergyplus's wrappers cost several times the call itself, and PyDLL keeps the GIL.
        self._library = PyDLL(api.api._name, handle=api.api._handle)
        get_value = self._library.getVariableValue
        get_value.restype = c_double
        self.read: Callable[[int], float] = partial(get_value, self._state)

    def handle(self, sensor: Sensor) -> int | None:
        """What `read` takes for this sensor."""
        if sensor not in self._handles:
            handle = self._wrapped.get_variable_handle(self._state, sensor.variable, sensor.key)
            if handle < 0:
                return None
            self._handles[sensor] = handle
        return self._handles[sensor]

    def setter(self, actuator: Actuator, step_seconds: float) -> Setter | None:
        """A function that sets this actuator."""
        if actuator not in self._setters:
            if actuator.component_type == METERED_POWER:
                setter = self._meter_setter(actuator.key, step_seconds)
            else:
                handle = self._wrapped.get_actuator_handle(
                    self._state, actuator.component_type, actuator.control, actuator.key
                )
                setter = self._bind("setActuatorValue", handle) if handle >= 0 else None
            if setter is None:
                return None
            self._setters[actuator] = setter
        return self._setters[actuator]

    def _meter_setter(self, variable: str, step_seconds: float) -> Setter | None:
        handle = self._wrapped.get_ems_global_handle(self._state, variable)
        if handle <= 0:
            return None
        set_joules = self._bind("setEMSGlobalVariableValue", handle)
        return lambda watts: set_joules(watts * step_seconds)

    def _bind(self, name: str, handle: int) -> Setter:
        function = getattr(self._library, name)
        function.restype = None
        state, number = self._state, c_double()

        def set_value(value: float) -> None:
            number.value = value
            function(state, handle, number)

        return set_value
