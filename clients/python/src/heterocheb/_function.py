"""Calls the user's function."""

import inspect
from collections.abc import Callable, Iterable, Sequence
from typing import Any

from ._service import Json
from ._values import Names, rows_of, sample_of

Catch = tuple[type[Exception], ...]


def catch_of(given: type[Exception] | Iterable[type[Exception]]) -> Catch:
    kinds = tuple(given) if isinstance(given, Iterable) else (given,)
    if not all(isinstance(kind, type) and issubclass(kind, Exception) for kind in kinds):
        raise TypeError("catch must be a class of exceptions or several, such as (ValueError, ArithmeticError).")
    return kinds


class Sampler:
    """Turns samples that were asked for into samples to tell. It can be pickled if the function can."""

    def __init__(self, f: Callable[..., Any], vectorized: bool, outputs: Names, catch: Catch) -> None:
        self._f = f
        self._vectorized = vectorized
        self._outputs = outputs
        self._catch = catch
        self._seed_as = _seed_parameter(f)

    def __call__(self, samples: Sequence[Json]) -> list[Json]:
        """They are one sample, unless the function is vectorised."""
        xs = [sample["x"] for sample in samples]
        try:
            y = self._at(_vector(xs) if self._vectorized else _floats(xs[0]), samples[0]["seed"])
        except self._catch as error:
            return [{"id": sample["id"], "y": None, "caught": repr(error)} for sample in samples]
        ys = rows_of(y, self._outputs) if self._vectorized else [y]
        if not hasattr(ys, "__len__") or len(ys) != len(samples):
            raise ValueError(f"f was given {len(samples)} x, and must return as many values, not {ys!r:.80}.")
        if self._outputs is None and getattr(ys, "dtype", None) == "float64":
            ys = ys.tolist()
        return [_told(sample["id"], each, self._outputs) for sample, each in zip(samples, ys)]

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
