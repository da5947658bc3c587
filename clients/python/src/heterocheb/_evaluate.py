"""The value of a result at x."""

from collections.abc import Sequence
from typing import TYPE_CHECKING, Any

from ._service import Json

if TYPE_CHECKING:
    from numpy.polynomial import Chebyshev


def evaluate(result: Json, x: Any) -> Any:
    """At a number, or at all of a numpy array at once."""
    a, b = result["domain"]
    is_outside = (x < a) | (x > b)
    if is_outside if isinstance(is_outside, bool) else is_outside.any():
        raise ValueError(f"x must lie in the domain [{a}, {b}]: the result says nothing of f outside it.")
    return _clenshaw(result["coefficients"], ((x - a) - (b - x)) / (b - a))


def to_chebyshev(result: Json) -> "Chebyshev":
    from numpy.polynomial import Chebyshev

    return Chebyshev(result["coefficients"], result["domain"])


def _clenshaw(coefficients: Sequence[float], t: Any) -> Any:
    last = before = 0.0
    for coefficient in reversed(coefficients[1:]):
        last, before = coefficient + 2 * t * last - before, last
    return coefficients[0] + t * last - before
