"""Calls the user's function."""

import inspect
from collections.abc import Callable, Sequence
from typing import Any

from ._service import Json
from ._values import Names, rows_of, sample_of


class Sampler:
    """Turns samples that were asked for into samples to tell. It can be pickled if the function can."""

    def __init__(self, f: Callable[..., Any], vectorized: bool, outputs: Names) -> None:
        self._f = f
        self._vectorized = vectorized
        self._outputs = outputs
        self._seed_as = _seed_parameter(f)

    def __call__(self, samples: Sequence[Json]) -> list[Json]:
        if self._vectorized:
            ys = rows_of(self._at(_vector([sample["x"] for sample in samples]), samples[0]["seed"]), self._outputs)
            if not hasattr(ys, "__len__") or len(ys) != len(samples):
                raise ValueError(f"f was given {len(samples)} x, and must return as many values, not {ys!r:.80}.")
        else:
            ys = [self._at(_floats(sample["x"]), sample["seed"]) for sample in samples]
        return [_told(sample["id"], y, self._outputs) for sample, y in zip(samples, ys)]

    def _at(self, x: object, seed: int) -> Any:
        if self._seed_as == "keyword":
            return self._f(x, seed=seed)
        return self._f(x, seed) if self._seed_as == "position" else self._f(x)


def _told(sample_id: int, y: Any, outputs: Names) -> Json:
    """A y that is no sample gives a `mistake` to raise later, so that the other values of its call are kept."""
    try:
        return {"id": sample_id, "y": sample_of(y, outputs)}
    except (TypeError, OverflowError) as mistake:
        return {"id": sample_id, "mistake": mistake}


def _seed_parameter(f: Callable[..., Any]) -> str | None:
    """A function takes the seed if it names it, or needs a second argument."""
    try:
        others = list(inspect.signature(f).parameters.values())[1:]
    except ValueError:  # Some built-in functions have no signature.
        return None
    if any(other.name == "seed" and other.kind != other.POSITIONAL_ONLY for other in others):
        return "keyword"
    is_needed = any(other.kind <= other.POSITIONAL_OR_KEYWORD and other.default is other.empty for other in others)
    return "position" if is_needed else None


def _floats(x: Any) -> Any:
    """JSON writes 2.0 as 2. A choice stays a string."""
    if isinstance(x, list):
        return [_floats(each) for each in x]
    return x if isinstance(x, str) else float(x)


def _vector(xs: list[Any]) -> Any:
    try:
        import numpy
    except ImportError:
        return _floats(xs)
    has_choices = isinstance(xs[0], list) and any(isinstance(value, str) for value in xs[0])
    return numpy.array(_floats(xs), dtype=object) if has_choices else numpy.array(xs, dtype=float)
