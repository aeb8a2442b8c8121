"""Reading files: the user's own, and the data that come with the book."""

from seastats.io._gz_curves import read_gz_curve
from seastats.io._published import load_typhoons
from seastats.io._records import read_record
from seastats.io._storm_peaks import read_storm_peaks

__all__ = ["load_typhoons", "read_gz_curve", "read_record", "read_storm_peaks"]
