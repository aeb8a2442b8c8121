"""Verdicts laid out as tables: in a chapter, and on the scorecard."""

from collections.abc import Mapping, Sequence
from html import escape
from typing import TypedDict

from seastats.compendium._chapters import Node, recorded, title
from seastats.compendium._display import html_table

REPRODUCED = "reproduced"
CORRECTED = "reproduced with a correction"
NOT_REPRODUCED = "not reproduced"
NOT_CHECKABLE = "not checkable"
# Verdict: (style, sign). The sign keeps them apart without colour.
_BADGES = {
    REPRODUCED: ("good", "✓"),
    CORRECTED: ("mended", "≈"),
    NOT_REPRODUCED: ("bad", "✗"),
    NOT_CHECKABLE: ("unknown", "?"),
}


class Judgement(TypedDict):
    name: str
    place: str
    statement: str
    printed: str
    found: str
    basis: str
    verdict: str
    remark: str


def tally(judgements: Sequence[Judgement]) -> dict[str, int]:
    return {verdict: sum(each["verdict"] == verdict for each in judgements) for verdict in _BADGES}


def claims_table(judgements: Sequence[Judgement], page: str = "") -> str:
    """In a chapter each row is a link target; elsewhere it links to the chapter's `page`."""
    rows = []
    for each in judgements:
        anchor, place = f"claim-{escape(each['name'])}", escape(each["place"])
        target = "" if page else f' id="{anchor}"'
        place = f'<a href="{page}#{anchor}">{place}</a>' if page else place
        printed = f"<br>Printed: {escape(each['printed'])}" if each["printed"] else ""
        style, sign = _BADGES[each["verdict"]]
        rows.append(
            f"<tr{target}><td>{escape(each['statement'])}{printed}<br><small>{place}</small></td>"
            f"<td>{escape(each['found'])}{_small(each['basis'])}</td>"
            f'<td><span class="verdict {style}">{sign} {each["verdict"]}</span>'
            f"{_small(each['remark'])}</td></tr>"
        )
    return html_table(["Claim", "We find", "Verdict"], rows, "claims")


def scorecard(executed: Mapping[str, Node]) -> str:
    """The generated part of the scorecard page, as Markdown."""
    totals, sections = [], []
    for chapter, notebook in executed.items():
        page = f"../notebooks/{chapter}.html"
        for judgements in recorded(notebook, "claims"):
            counts = [len(judgements), *tally(judgements).values()]
            link = f'<a href="{page}">{escape(title(notebook))}</a>'
            totals.append(f"<tr>{''.join(f'<td>{cell}</td>' for cell in (link, *counts))}</tr>")
            sections.append(f"## {title(notebook)}\n\n{claims_table(judgements, page)}")
    headings = ["Chapter", "Claims", *(verdict.capitalize() for verdict in _BADGES)]
    return "\n\n".join([html_table(headings, totals, "numbers"), *sections]) + "\n"


def _small(text: str) -> str:
    return f"<br><small>{escape(text)}</small>" if text else ""
