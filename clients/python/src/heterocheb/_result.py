"""What `approximate` and `fit` return."""

import re
from collections.abc import Iterable, Iterator
from typing import TYPE_CHECKING, Any

from ._evaluate import evaluate, to_chebyshev
from ._service import Json, camel_case
from ._surface import dense_coefficients, evaluate_at_points

if TYPE_CHECKING:
    from numpy.polynomial import Chebyshev


class ResultWarning(UserWarning):
    """One of a result's `warnings`."""


class Result:
    """The approximation, as a function. Each of the service's fields is an attribute, in snake case."""

    domain: list[float]
    # Without `split`:
    coefficients: list[float]
    degree: int
    # With it:
    pieces: list[Json]
    breaks: list[Json]
    # With `variables`, in place of `domain` and `degree`:
    variables: list[Json]
    indices: list[list[int]]
    # With `goal`:
    found: list[Json]
    error_bound: float
    confidence: float
    samples_used: int
    warnings: list[dict[str, str]]

    def __init__(self, fields: Json) -> None:
        """`fields` is the result as the service sent it: plain JSON, which can be saved."""
        self.fields = fields

    @property
    def outputs(self) -> dict[str, "Result"]:
        """With `outputs`: an ordinary result for each, by its name."""
        return {name: Result(fields) for name, fields in self.__getattr__("outputs").items()}

    def __call__(self, x: Any) -> Any:
        """A number gives a number, a numpy array an array, and any other iterable a list.

        With `variables`, x is a point, a list of points, or an array whose last axis runs over the variables.
        With `outputs`, it gives a dict of what each gives.
        """
        if "outputs" in self.fields:
            points = list(x) if isinstance(x, Iterator) else x
            return {name: output(points) for name, output in self.outputs.items()}
        if "variables" in self.fields:
            return evaluate_at_points(self.fields, x)
        if hasattr(x, "astype"):
            return evaluate(self.fields, x.astype(float))
        if isinstance(x, Iterable) and not isinstance(x, str):
            return [self(each) for each in x]
        return evaluate(self.fields, float(x))

    def to_numpy(self) -> "Chebyshev":
        """Raises ValueError for a result in pieces, with variables, or on a log or logit scale."""
        return to_chebyshev(self._of_one_output())

    def dense_coefficients(self) -> Any:
        """Of a result with `variables`: an array with an axis for each, as numpy's chebval2d and chebval3d take."""
        if "variables" not in self._of_one_output():
            raise ValueError("Only a result with variables has sparse coefficients. Use `coefficients` instead.")
        return dense_coefficients(self.fields)

    def _of_one_output(self) -> Json:
        if "outputs" in self.fields:
            raise ValueError(f"Choose an output first, such as result.outputs[{next(iter(self.outputs))!r}].")
        return self.fields

    def __getattr__(self, name: str) -> Any:
        try:
            # Unpickling looks up attributes before there are any fields.
            return vars(self)["fields"][camel_case(name)]
        except KeyError:
            raise AttributeError(f"This result has no {name}.") from None

    def __dir__(self) -> list[str]:
        return [*super().__dir__(), *(re.sub("(?=[A-Z])", "_", name).lower() for name in self.fields)]

    def __repr__(self) -> str:
        shown = "outputs found domain variables x_scale y_scale degree breaks error_bound samples_used".split()
        return f"Result({', '.join(f'{name}={getattr(self, name)}' for name in shown if hasattr(self, name))})"
