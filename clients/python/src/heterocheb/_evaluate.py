"""The value of a result at x."""

import math
from bisect import bisect_right
from collections.abc import Sequence
from typing import TYPE_CHECKING, Any

from ._service import Json

if TYPE_CHECKING:
    from numpy.polynomial import Chebyshev


def evaluate(result: Json, x: Any) -> Any:
    """At a number, or at all of a numpy array at once."""
    check_within(result["domain"], x, "x")
    pieces = result.get("pieces", [result])
    breaks = [piece["domain"][0] for piece in pieces[1:]]
    if not hasattr(x, "astype"):
        return _on_piece(result, pieces[bisect_right(breaks, x)], x, math)

    import numpy

    if not breaks:
        return _on_piece(result, pieces[0], x, numpy)
    points = numpy.asarray(x)
    index, y = numpy.searchsorted(breaks, points, side="right"), numpy.empty(points.shape)
    for i, piece in enumerate(pieces):
        y[index == i] = _on_piece(result, piece, points[index == i], numpy)
    return y[()]


def to_chebyshev(result: Json) -> "Chebyshev":
    from numpy.polynomial import Chebyshev

    obstacles = [f"{name}={result[name]!r}" for name in ("xScale", "yScale") if result.get(name, "linear") != "linear"]
    obstacles += [name for name in ("pieces", "variables") if name in result]
    if obstacles:
        raise ValueError(f"A result with {' and '.join(obstacles)} is not one Chebyshev series in x. Call it instead.")
    return Chebyshev(result["coefficients"], result["domain"])


def _on_piece(result: Json, piece: Json, x: Any, functions: Any) -> Any:
    """`functions` is the module whose `log` and `exp` take x."""
    t = to_unit(x, piece["domain"], result.get("xScale"), functions)
    return to_y(result, _clenshaw(piece["coefficients"], t), functions)


def check_within(domain: Sequence[float], x: Any, name: str) -> None:
    a, b = domain
    is_outside = (x < a) | (x > b)
    if is_outside if isinstance(is_outside, bool) else is_outside.any():
        raise ValueError(f"{name} must lie in the domain [{a}, {b}]: the result says nothing of f outside it.")


def to_unit(x: Any, domain: Sequence[float], scale: str | None, functions: Any) -> Any:
    a, b = domain
    if scale == "log":
        x, a, b = functions.log(x), functions.log(a), functions.log(b)
    return ((x - a) - (b - x)) / (b - a)


def to_y(result: Json, p: Any, functions: Any) -> Any:
    if result.get("yScale") == "logit":
        # In this form, no exponential overflows.
        return functions.exp((p - abs(p)) / 2) / (1 + functions.exp(-abs(p)))
    return functions.exp(p) if result.get("yScale") == "log" else p


def _clenshaw(coefficients: Sequence[float], t: Any) -> Any:
    last = before = 0.0
    for coefficient in reversed(coefficients[1:]):
        last, before = coefficient + 2 * t * last - before, last
    return coefficients[0] + t * last - before
