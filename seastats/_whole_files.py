"""Putting finished files in place, so that a failure never leaves half of them."""

import os
import shutil
import signal
import sys
import threading
from collections.abc import Collection, Iterable, Iterator, Mapping
from contextlib import contextmanager
from pathlib import Path

from seastats._errors import InputError

EARLIER_RUNS = "earlier-runs"
_RANDOM_NAME_BYTES = 6
_SCRATCH_PREFIX = ".partial-"


def output_folder(out: str | os.PathLike[str], names: Iterable[str] = ()) -> Path:
    """Check that files of these names can be written to a folder, and return its absolute path.

    The folder need not exist yet, and this does not make it.
    """
    folder = Path(out).expanduser().absolute()
    # This is the folder itself, or else the nearest one above it that exists.
    existing = next(path for path in (folder, *folder.parents) if os.path.lexists(path))
    if not existing.is_dir():
        raise InputError(f"Cannot write to {folder}: {existing} is not a folder. Give another.")
    if not os.access(existing, os.W_OK | os.X_OK):
        raise InputError(f"Cannot write to {folder}: no permission. Give another folder.")
    for name in names:
        if (folder / name).is_dir():
            raise InputError(f"{folder / name} is a folder. Move it, or write somewhere else.")
        _refuse_if_held_open(folder / name)
    return folder


def _refuse_if_held_open(path: Path) -> None:
    """Windows cannot replace a file that another program has open. Say so before any work."""
    if sys.platform == "win32" and path.is_file():
        try:
            path.open("r+b").close()
        except PermissionError:
            raise InputError(_cannot_replace(path)) from None


def _cannot_replace(path: Path) -> str:
    return (
        f"Cannot replace {path}: it is open in another program, or protected. Close it and try "
        "again, or write somewhere else."
    )


def move_into_place(draft: Path, path: Path) -> None:
    """Give a finished file its name in one step, replacing any file of that name."""
    try:
        draft.replace(path)
    except PermissionError:
        raise PermissionError(_cannot_replace(path)) from None


@contextmanager
def staging(folder: Path) -> Iterator[Path]:
    """Yield a scratch folder inside `folder`, from which a file moves into place in one step."""
    folder.mkdir(parents=True, exist_ok=True)
    # The folders of `tempfile` are private to the user, and on Windows so are all files made in
    # them, wherever they move. An ordinary folder gives them the permissions of their destination.
    scratch = folder / f"{_SCRATCH_PREFIX}{os.urandom(_RANDOM_NAME_BYTES).hex()}"
    scratch.mkdir()
    try:
        yield scratch
    finally:
        # A virus scanner may hold a draft open, which must not undo the finished work.
        shutil.rmtree(scratch, ignore_errors=True)


def remove_scratch_folders(folder: Path) -> None:
    """Remove the drafts that a run left in `folder` because it was killed while it wrote."""
    for scratch in folder.glob(f"{_SCRATCH_PREFIX}*"):
        shutil.rmtree(scratch, ignore_errors=True)


def write_whole(path: Path, content: str | bytes) -> None:
    """Write or replace a file in one step, so that no reader ever sees a part of it."""
    if isinstance(content, str):
        content = content.encode()
    with staging(path.parent) as scratch:
        draft = scratch / path.name
        draft.write_bytes(content)
        move_into_place(draft, path)


def check_new(path: Path) -> None:
    """Check that a file can be made at this path, and would replace nothing."""
    output_folder(path.parent)
    if os.path.lexists(path):
        raise InputError(f"{path} exists already. Give another name, or delete it first.")


def write_new(path: Path, content: str | bytes) -> None:
    """Write a file in one step, and refuse to replace one."""
    check_new(path)
    write_whole(path, content)


def write_together(
    folder: Path, contents: Mapping[str, str | bytes], *, outdated: Iterable[str] = ()
) -> Path | None:
    """Write all the files or none, given the content of each by its name.

    Files that they replace are kept in a new folder, whose path is returned. If they replace
    nothing, the result is None. Files with the `outdated` names are moved there too. A name such
    as "pages/a.html" replaces the whole of the folder "pages".
    """
    removed = [name for name in outdated if name not in contents]
    with staging(folder) as scratch:
        for name, content in contents.items():
            if isinstance(content, str):
                content = content.encode(errors="backslashreplace")
            (scratch / name).parent.mkdir(parents=True, exist_ok=True)
            (scratch / name).write_bytes(content)
        names = dict.fromkeys(Path(name).parts[0] for name in contents)
        return move_together(names, scratch, folder, removed)


def move_together(
    names: Collection[str], scratch: Path, folder: Path, removed: Collection[str] = ()
) -> Path | None:
    """Move finished files and folders from `scratch` into `folder`, as `write_together` does."""
    with uninterrupted():
        earlier_run = _keep_earlier_run(folder, [*names, *removed], scratch)
        _move_all_or_none(names, removed, scratch, folder, earlier_run)
    return earlier_run


def _copy_into(folder: Path, path: Path) -> None:
    if path.is_dir():
        shutil.copytree(path, folder / path.name, symlinks=True)
    else:
        shutil.copy2(path, folder)


def _discard(path: Path, scratch: Path) -> None:
    """Take a file or a whole folder away in one step. A folder is deleted with `scratch`."""
    if path.is_dir():
        path.rename(scratch / os.urandom(_RANDOM_NAME_BYTES).hex())
    else:
        path.unlink(missing_ok=True)


def _keep_earlier_run(folder: Path, names: Iterable[str], scratch: Path) -> Path | None:
    """Copy those of the files that exist to the first free folder of earlier-runs/1, 2 and on."""
    existing = [name for name in names if (folder / name).exists()]
    if not existing:
        return None
    copies = scratch / EARLIER_RUNS
    copies.mkdir()
    for name in existing:
        _copy_into(copies, folder / name)

    number = 1
    while (folder / EARLIER_RUNS / str(number)).exists():
        number += 1
    earlier_run = folder / EARLIER_RUNS / str(number)
    earlier_run.parent.mkdir(exist_ok=True)
    copies.rename(earlier_run)
    return earlier_run


def _move_all_or_none(
    names: Iterable[str],
    removed: Iterable[str],
    scratch: Path,
    folder: Path,
    earlier_run: Path | None,
) -> None:
    """Move files from `scratch` into `folder`, and delete others. If one fails, undo it all."""
    moved = []
    try:
        for name in names:
            if (scratch / name).is_dir():
                # A folder cannot replace another in one step.
                _discard(folder / name, scratch)
                moved.append(name)
            move_into_place(scratch / name, folder / name)
            moved.append(name)
        for name in removed:
            (folder / name).unlink(missing_ok=True)
            moved.append(name)
    except OSError:
        # On Windows, a file that is open elsewhere cannot be replaced.
        for name in dict.fromkeys(moved):
            _discard(folder / name, scratch)
            if earlier_run and (earlier_run / name).exists():
                _copy_into(folder, earlier_run / name)
        raise


@contextmanager
def uninterrupted() -> Iterator[None]:
    """Put off Ctrl-C and a request to terminate (SIGTERM) until the block has ended."""
    # Python delivers signals to the main thread only.
    if threading.current_thread() is not threading.main_thread():
        yield
        return
    received: list[int] = []

    def remember(signal_number: int, frame: object) -> None:
        received.append(signal_number)

    previous_handlers = {}
    for signal_number in (signal.SIGINT, signal.SIGTERM):
        previous_handlers[signal_number] = signal.signal(signal_number, remember)
    try:
        yield
    finally:
        for signal_number, handler in previous_handlers.items():
            signal.signal(signal_number, handler)
        if received:
            signal.raise_signal(received[0])
