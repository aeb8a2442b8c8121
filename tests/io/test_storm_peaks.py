import gzip
import warnings

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from seastats import DataWarning, InputError
from seastats.io import read_storm_peaks

HEIGHTS = [4.25, 6.5, 5.0, 7.75, 3.1, 8.2]
ROWS = "".join(f"{1990 + i},{height}\n" for i, height in enumerate(HEIGHTS))
CLEAN = "year,Hs\n" + ROWS
ALONE = "".join(f"{height}\n" for height in HEIGHTS)


@pytest.fixture
def read(tmp_path):
    def write_and_read(content, years=6, **options):
        path = tmp_path / "peaks.csv"
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        return read_storm_peaks(path, years=years, **options)

    return write_and_read


def with_commas(text, separator):
    return text.replace(",", separator).replace(".", ",")


FORMS = {
    "clean": CLEAN,
    "no header": ALONE,
    "byte-order mark": CLEAN.encode("utf-8-sig"),
    "utf-16": CLEAN.replace(",", "\t").encode("utf-16"),
    "utf-16 without a mark": CLEAN.encode("utf-16-le"),
    "korean": ("연도,파고\n" + ROWS).encode("cp949"),
    "western": ("Year,Höhe\n" + ROWS).encode("cp1252"),
    "gzip": gzip.compress(CLEAN.encode()),
    "windows line ends": CLEAN.replace("\n", "\r\n"),
    "old mac line ends": CLEAN.replace("\n", "\r"),
    "semicolons": "sep=;\n" + with_commas(CLEAN, ";"),
    "spaces": CLEAN.replace(",", "   ").replace("Hs", "Hs (m)"),
    "spaces and decimal commas": with_commas(CLEAN, " "),
    "one column of decimal commas": "Hs, m\n" + ALONE.replace(".", ","),
    "quoted decimal commas": "Hs\n" + "".join(f'"{h}"\n' for h in HEIGHTS).replace(".", ","),
    "title and units": "Storms of site 7\n\nyear,Hs\n-,m\n" + ROWS,
    "title above one column": "Storms, north site\nHs\n" + ALONE,
    "header in a comment": "# year Hs\n" + ROWS.replace(",", " "),
    "empty rows and columns": CLEAN.replace("\n", ",,\n,,,\n"),
    "row of totals": CLEAN + "Total,34.8\n",
    "repeated header": CLEAN.replace("1993", "year,Hs\n1993"),
    "pandas index": ",peak\n" + ROWS.replace("199", ""),
    "centimetres": "Hs [cm]\n" + "".join(f"{100 * h:.0f}\n" for h in HEIGHTS),
    "feet in a row of units": "Hs\nft\n" + "".join(f"{h / 0.3048}\n" for h in HEIGHTS),
    "feet in a comment": "# Hs (ft)\n" + "".join(f"{h / 0.3048}\n" for h in HEIGHTS),
    "remarks": "Hs,remark\n" + ALONE.replace("6.5", '6.5,"two\nlines, quoted"'),
}


@pytest.mark.parametrize("form", FORMS)
def test_saved_forms_read_the_same(read, form):
    assert read(FORMS[form]).heights == pytest.approx(sorted(HEIGHTS))


REFUSED = {
    "line 3: column 'Hs' holds the text 'calm'": CLEAN.replace("6.5", "calm"),
    "line 2: column 'Hs' holds the text 'calm'": "Hs\ncalm\n" + ALONE,
    "line 1: column 1 holds the text '4.2m'": "4.2m\n" + ALONE,
    "'#DIV/0!'": ALONE + "#DIV/0!\n",
    "'1e999'": ALONE + "1e999\n",
    "decimal comma or two columns": ALONE.replace(".", ","),
    "decimals or thousands": "Hs\n1,250\n2,500\n3,100\n4,000\n5,200\n",
    "one decimal mark": with_commas(CLEAN, ";").replace("6,5", "6.5"),
    "part the columns with semicolons": CLEAN.replace(".", ","),
    "line 3: 3 cells": CLEAN.replace("6.5", "6,5"),
    "cannot tell which column": ROWS,
    "line 4: a storm peak must be greater than zero": CLEAN.replace("5.0", "0"),
    "quote": "Hs,remark\n" + ALONE.replace("3.1", '3.1,"open'),
    "holds no numbers": "",
    "cut off": gzip.compress(CLEAN.encode())[:-12],
    "Save the table as CSV": b"PK\x03\x04...",
    "not a text file": b"\x89PNG\0\0abcdefghijk",
    "limit is 10,000 rows": ALONE * 4000,
    "limit is 5,000,000 rows": gzip.compress(b"1\n" * 5_010_000, 1),
}


@pytest.mark.parametrize("cause", REFUSED)
def test_refusals_name_the_file_and_the_cause(read, cause):
    with pytest.raises(InputError, match=r"peaks\.csv") as error:
        read(REFUSED[cause])
    assert cause in str(error.value)


@pytest.mark.parametrize("missing", ["", "NA", "#N/A", "nan", "-", "99.0", "-999"])
def test_missing_values_are_left_out_and_reported(read, missing):
    with pytest.warns(DataWarning, match=r"left out 1 row.*line 2\)"):
        peaks = read(f"year,Hs\n1989,{missing}\n{ROWS}")
    assert peaks.heights == pytest.approx(sorted(HEIGHTS))


def test_99_centimetres_is_a_height(read):
    assert read("Hs (cm)\n99\n120\n150\n180\n210\n").heights[0] == pytest.approx(0.99)


def test_impossible_heights_and_unknown_units_warn(read):
    with pytest.warns(DataWarning, match="more than any sea"):
        read("Hs\n425\n650\n500\n775\n310\n")
    with pytest.warns(DataWarning, match="'in' is not m, cm"):
        read("Hs (in)\n" + ALONE)


def test_the_source_tells_what_was_passed_over(read):
    source = read("A title\n" + CLEAN + "Mean,5.8\n").source
    assert source == "peaks.csv, column 'Hs': 6 peaks; passed over lines 1, 9 as not data."


def test_columns_by_name_or_number(read):
    table = "year,North (m),South (m)\n" + ROWS.replace("\n", ",1\n")
    for column in ("north", "NORTH (M)", "2", 2):
        assert read(table, column=column).heights == pytest.approx(sorted(HEIGHTS))
    with pytest.raises(InputError, match=r"Did you mean 'North \(m\)'"):
        read(table, column="Nroth (m)")
    with pytest.raises(InputError, match="2 or 3"):
        read(table.replace("South", "North"), column="north")


def test_years_may_be_omitted_for_annual_maxima_only(read):
    assert read(CLEAN, years=None).years == 6
    for unclear in (ALONE, CLEAN.replace("1995", "1999"), CLEAN.replace("1995", "1994")):
        with pytest.raises(InputError, match="--years"):
            read(unclear, years=None)


def test_several_files_are_one_record(tmp_path):
    first, second = tmp_path / "a.csv", tmp_path / "b.csv"
    first.write_text(CLEAN)
    second.write_text("year;Hs (cm)\n1996;900\n1997;310\n")
    peaks = read_storm_peaks([first, second])
    assert (peaks.years, peaks.heights[-1]) == (8, 9)
    with pytest.raises(InputError, match="repeats"):
        read_storm_peaks([first, first], years=12)
    with pytest.raises(InputError, match="Cannot read"):
        read_storm_peaks(tmp_path / "absent.csv")


def test_gulf_of_mexico(field_data):
    peaks = read_storm_peaks(field_data / "extremes/gom.csv", years=105)
    assert (len(peaks), peaks.rate) == (315, 3)


_PIECES = [
    "\n",
    "\n",
    ",",
    ";",
    "\t",
    " ",
    '"',
    "#",
    "4",
    "5.5",
    "6,1",
    "Hs",
    "year",
    "m",
    "NA",
    "(m)",
]


@settings(max_examples=1500)
@given(st.lists(st.sampled_from(_PIECES), max_size=25).map("".join).map(str.encode) | st.binary())
def test_only_our_own_error_escapes(tmp_path_factory, content):
    path = tmp_path_factory.getbasetemp() / "fuzzed.csv"
    path.write_bytes(content)
    with warnings.catch_warnings(action="ignore", category=DataWarning):
        try:
            outcome = len(read_storm_peaks(path, years=5))
        except InputError as error:
            outcome = len(str(error))
    assert outcome >= 5
