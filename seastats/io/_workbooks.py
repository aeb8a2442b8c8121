"""An xlsx workbook's open sheet, as the text of a table."""

import csv
import io
import warnings
import zipfile
from pathlib import Path

from seastats._errors import DataWarning, InputError, warn

# The markup of a cell is about this many times as long as its text.
_MARKUP = 4


def workbook_text(path: Path, max_bytes: int) -> str:
    import openpyxl

    text, others = io.StringIO(), []
    writer = csv.writer(text, delimiter="\t", lineterminator="\n")
    try:
        with path.open("rb") as file, warnings.catch_warnings(action="ignore"):
            if (
                sum(each.file_size for each in zipfile.ZipFile(file).infolist())
                > _MARKUP * max_bytes
            ):
                raise InputError(
                    f"{path} unpacks to over the limit of {_MARKUP * max_bytes / 1e6:g} MB. Keep "
                    "only the sheet and the columns that are needed."
                )
            book = openpyxl.load_workbook(file, read_only=True, data_only=True)
            sheet = book.active
            sheet.reset_dimensions()
            for row in sheet.iter_rows(values_only=True):
                writer.writerow("" if cell is None else " ".join(str(cell).split()) for cell in row)
                if text.tell() > max_bytes:
                    raise InputError(
                        f"{path} holds over the limit of {max_bytes / 1e6:g} MB of text."
                    )
            filled = (
                each
                for each in book.worksheets
                if any(map(any, each.iter_rows(max_row=50, values_only=True)))
            )
            others = [each.title for each in filled if each is not sheet]
    except InputError:
        raise
    except Exception:
        raise InputError(
            f"{path} is an archive, or a workbook that is cut off. Save the table as CSV or xlsx."
        ) from None
    if others:
        warn(
            f"{path.name}: read the sheet {sheet.title!r}, and not {', '.join(map(repr, others))}. "
            "For another, save the workbook with that one open.",
            DataWarning,
        )
    return text.getvalue()
