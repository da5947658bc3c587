"""A run on the engine, whose samples are kept in a journal."""

import atexit
import contextlib
import os
from collections.abc import Callable, Iterator
from typing import Any

from ._engine import borrow_engine, call_engine
from ._job import Job, changes_to
from ._service import Json

# So seldom that a free function is not slowed. A sample that takes longer is stored at once.
TELL_EVERY_SECONDS = 0.02

# The journals that nobody named, of runs that succeeded, by the process that is to remove them.
_spent: dict[str, int] = {}


def find_journal(job: str) -> Json:
    found: Json = call_engine("/journal", {"journal": os.path.abspath(job)})
    return found


@contextlib.contextmanager
def local_job(
    request: Json, oracle: Json, earlier: Json | None, on_progress: Callable[[Json], None]
) -> Iterator[Job]:
    """`earlier` is what `find_journal` gave. Its request then holds wherever the new one is silent."""
    is_kept = "journal" in oracle or earlier is not None and earlier["id"] not in _spent
    if earlier is not None:
        oracle = {**oracle, "journal": earlier["id"], "name": earlier["name"]}
        request = {**earlier["request"], **changes_to(earlier, request)}
    with borrow_engine() as engine:
        journal: str = engine.call("/approximate", {**request, "oracle": oracle})["id"]
        _spent.pop(journal, None)
        try:
            yield Job(engine, journal, "/job", on_progress, TELL_EVERY_SECONDS)
        except BaseException:
            # Only an engine that ends is sure to have stored everything, and to have let go of the journal.
            engine.is_reusable = False
            raise
    if not is_kept:
        _spent[journal] = os.getpid()


def name_of(f: Callable[..., Any]) -> str:
    """Without its module, which is another when a script is imported."""
    f = getattr(f, "func", f)
    return str(getattr(f, "__qualname__", type(f).__qualname__))


@atexit.register
def _remove_spent() -> None:
    for journal, pid in _spent.items():
        if pid == os.getpid():
            with contextlib.suppress(OSError):
                os.remove(journal)
