"""The physical constants and units of time that the whole library uses.

Attributes
----------
GRAVITY : float
    The acceleration of gravity, 9.81 m/s².
SEAWATER_DENSITY : float
    The density of sea water, 1025 kg/m³. It is the default wherever a density can be given.
SECONDS_PER_YEAR : float
    The length of a year of 365.25 days, in seconds. Return periods and lifetimes are in such years.
"""

__all__ = ["GRAVITY", "SEAWATER_DENSITY", "SECONDS_PER_YEAR"]

GRAVITY = 9.81
SEAWATER_DENSITY = 1025.0
SECONDS_PER_YEAR = 365.25 * 24 * 3600

# A rigid body's modes of motion, in the order of their numbers 1 to 6. It is not promised to users.
MODES = ("surge", "sway", "heave", "roll", "pitch", "yaw")
