"""Putting finished files in place, so that a failure never leaves half of them."""

import os
import signal
import tempfile
import threading
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from seastats._errors import InputError


def output_folder(out: str | os.PathLike[str]) -> Path:
    """The folder as an absolute path, once it is known that it can be written. Makes nothing."""
    folder = Path(out).expanduser().absolute()
    existing = next(path for path in (folder, *folder.parents) if os.path.lexists(path))
    if not existing.is_dir():
        raise InputError(f"Cannot write to {folder}: {existing} is not a folder. Give another.")
    if not os.access(existing, os.W_OK | os.X_OK):
        raise InputError(f"Cannot write to {folder}: no permission. Give another folder.")
    return folder


@contextmanager
def staging(folder: Path) -> Iterator[Path]:
    """A scratch folder inside `folder`, from which a file moves into place in one step."""
    folder.mkdir(parents=True, exist_ok=True)
    with tempfile.TemporaryDirectory(prefix=".partial-", dir=folder) as scratch:
        yield Path(scratch)


def write_whole(path: Path, content: str | bytes) -> None:
    with staging(path.parent) as scratch:
        (scratch / path.name).write_bytes(content.encode() if isinstance(content, str) else content)
        (scratch / path.name).replace(path)


def check_new(path: Path) -> None:
    """That a file can be made there, and would replace nothing."""
    output_folder(path.parent)
    if os.path.lexists(path):
        raise InputError(f"{path} exists already. Give another name, or delete it first.")


def write_new(path: Path, content: str | bytes) -> None:
    check_new(path)
    write_whole(path, content)


@contextmanager
def uninterrupted() -> Iterator[None]:
    """Put off Ctrl-C and a polite kill until the block has ended."""
    if threading.current_thread() is not threading.main_thread():
        yield
        return
    received: list[int] = []
    handlers = {
        number: signal.signal(number, lambda number, _: received.append(number))
        for number in (signal.SIGINT, signal.SIGTERM)
    }
    try:
        yield
    finally:
        for number, handler in handlers.items():
            signal.signal(number, handler)
        if received:
            signal.raise_signal(received[0])
