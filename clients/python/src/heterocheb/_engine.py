"""The engine, as a child process that answers one line of JSON with another."""

import atexit
import contextlib
import itertools
import json
import os
import subprocess
from collections.abc import Iterator
from pathlib import Path
from typing import IO, Any, cast

from ._node import find_node
from ._service import Json, ServiceError, encode

PROGRAM = Path(__file__).with_name("engine.mjs")
# An engine that is in a long fit has stored its samples, and is not waited for.
CLOSING_SECONDS = 2


class Engine:
    def __init__(self) -> None:
        if not PROGRAM.exists():
            raise ServiceError({"code": "internal", "detail": f"{PROGRAM} is missing. Install the package with pip."})
        # In a session of its own it is spared Ctrl-C, and so can still store the samples that were taken.
        self._process = subprocess.Popen(
            [find_node(), str(PROGRAM)], stdin=subprocess.PIPE, stdout=subprocess.PIPE, start_new_session=True
        )
        self._input, self._output = cast(IO[bytes], self._process.stdin), cast(IO[bytes], self._process.stdout)
        self._ids = itertools.count()
        # False while a call is unanswered. One that Ctrl-C left so may be deep in a fit that nobody wants.
        self.is_reusable = True

    @property
    def is_alive(self) -> bool:
        return self._process.poll() is None

    def call(self, path: str, body: Json | None = None) -> Any:
        call_id = next(self._ids)
        # The first line break ends any line that Ctrl-C cut short.
        line = b"\n" + encode({"id": call_id, "path": path, "body": body}) + b"\n"
        self.is_reusable = False
        with contextlib.suppress(BrokenPipeError):
            self._input.write(line)
            self._input.flush()
        while answer := self._output.readline():
            if answer.startswith(b'{"id":%d,' % call_id) and answer.endswith(b"\n"):
                self.is_reusable = True
                outcome = json.loads(answer)
                if "problem" in outcome:
                    raise ServiceError(outcome["problem"])
                return outcome["reply"]
        detail = f"The engine ended with status {self._process.wait()}. Anything that it said is on standard error."
        raise ServiceError({"code": "internal", "detail": detail})

    def close(self) -> None:
        """The end of its input tells it to store what it has, and to end."""
        # A forked process may hold that pipe open too, so it is also told in words.
        with contextlib.suppress(OSError, ValueError), self._input:
            self._input.write(b'\n{"path": "/close"}\n')
        self._output.close()
        try:
            self._process.wait(CLOSING_SECONDS)
        except subprocess.TimeoutExpired:
            self._process.kill()
            self._process.wait()


# By process, since a forked one must not talk to its parent's.
_idle: dict[int, list[Engine]] = {}


@contextlib.contextmanager
def borrow_engine() -> Iterator[Engine]:
    """An engine for one user at a time. Threads, and a function that itself calls this package, each get their own."""
    idle = _idle.setdefault(os.getpid(), [])
    try:
        engine = idle.pop()
    except IndexError:
        engine = Engine()
    if not engine.is_alive:
        engine.close()
        engine = Engine()
    try:
        yield engine
    finally:
        if engine.is_reusable:
            idle.append(engine)
        else:
            engine.close()


def call_engine(path: str, body: Json) -> Any:
    with borrow_engine() as engine:
        return engine.call(path, body)


@atexit.register
def _close_idle() -> None:
    for engine in _idle.pop(os.getpid(), []):
        engine.close()
