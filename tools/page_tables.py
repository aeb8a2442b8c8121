"""The Markdown tables of the book's validation pages."""

from collections.abc import Sequence


def percent_row(name: str, fractions: Sequence[float]) -> list[str]:
    """Make a table's row of a name and some percentages."""
    return [name, *(f"{fraction:.1%}" for fraction in fractions)]


def markdown_table(
    header: Sequence[str], rules: Sequence[str], rows: Sequence[Sequence[str]]
) -> str:
    """Write a table. Its `rules`, such as "---:", set how each column is aligned."""
    return "\n".join(f"| {' | '.join(cells)} |" for cells in [header, rules, *rows])


def included_table(name: str, header: Sequence[str], rows: Sequence[Sequence[str]]) -> str:
    """Write a Markdown table between the comments by which a page includes it."""
    rules = ["---", *["---:"] * (len(header) - 1)]
    text = markdown_table(header, rules, rows)
    return f"% start {name}\n{text}\n\n% end {name}\n"
