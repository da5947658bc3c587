"""A progress bar on standard error."""

import sys

from ._service import Json

WIDTH = 30


class Progress:
    def __init__(self, is_wanted: bool | None) -> None:
        self._is_wanted = (sys.stderr.isatty() or "ipykernel" in sys.modules) if is_wanted is None else is_wanted
        self._is_drawn = False

    def show(self, progress: Json) -> None:
        if not self._is_wanted:
            return
        used, budget = progress["samplesUsed"], progress["budget"]
        bar = "#" * (WIDTH * used // budget)
        print(f"\r[{bar:{WIDTH}}] {used:,} of {budget:,} samples", end="", file=sys.stderr, flush=True)
        self._is_drawn = True

    def end(self) -> None:
        if self._is_drawn:
            print(file=sys.stderr)
