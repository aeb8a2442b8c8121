"""A Sphinx extension that takes Thebe out of the pages.

Jupyter Book always loads it, twice, which is a script error on every page. It runs cells on a
remote server, and the book has no use for that.
"""

from typing import Any


def _drop_thebe(app: Any, page: str, template: str, context: dict[str, Any], tree: Any) -> None:
    context["script_files"][:] = [
        script
        for script in context["script_files"]
        if "thebe" not in f"{script.filename} {script.attributes.get('body')}"
    ]


def setup(app: Any) -> dict[str, bool]:
    app.connect("html-page-context", _drop_thebe)
    return {"parallel_read_safe": True}
