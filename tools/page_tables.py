"""Tables in a file of their own, which a page of the book includes."""

from collections.abc import Sequence


def percent_row(name: str, fractions: Sequence[float]) -> list[str]:
    """Make a table's row of a name and some percentages."""
    return [name, *(f"{fraction:.1%}" for fraction in fractions)]


def included_table(name: str, header: Sequence[str], rows: Sequence[Sequence[str]]) -> str:
    """Write a Markdown table between the comments by which a page includes it."""
    lines = [header, ["---", *["---:"] * (len(header) - 1)], *rows]
    text = "\n".join(f"| {' | '.join(line)} |" for line in lines)
    return f"% start {name}\n{text}\n\n% end {name}\n"
