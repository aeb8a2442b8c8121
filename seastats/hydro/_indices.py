"""Names for the places along the axes of a hull's arrays."""

from seastats import constants

# The modes of motion, which the book numbers 1 to 6. Forces have the same order.
MODES = constants.MODES
SURGE, SWAY, HEAVE, ROLL, PITCH, YAW = range(6)
TRANSLATION = slice(0, 3)
ROTATION = slice(3, 6)
# A hull that is symmetric about y = 0 has only these in waves along x.
HEAD_SEA_MODES = ("surge", "heave", "pitch")

# The components of a vector.
X, Y, Z = range(3)

# The first-order problems: the fixed hull in waves, and then a unit motion of each mode.
DIFFRACTION = 0
RADIATION = slice(1, None)

# The two QTFs of a pair of waves.
SUM, DIFFERENCE = range(2)

# The state of the hull, to first order, for which a QTF is found.
FIXED, MOVING = range(2)

# The two surfaces on which the scattered second-order potential is forced.
ON_HULL, ON_SURFACE = range(2)
