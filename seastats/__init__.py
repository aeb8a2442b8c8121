"""Statistics of the sea and of structures in it.

The public names are those in the ``__all__`` of this package and of its subpackages.
"""

from seastats._errors import DataWarning, InputError, SeastatsWarning, ValidityWarning

__version__ = "0.1.0"

__all__ = ["DataWarning", "InputError", "SeastatsWarning", "ValidityWarning"]
