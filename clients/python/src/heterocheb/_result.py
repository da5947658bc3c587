"""What `approximate` and `fit` return."""

import json
import os
import re
from collections.abc import Iterable, Iterator, Mapping
from pathlib import Path
from typing import TYPE_CHECKING, Any

from ._answers import Picture, ask, predict
from ._dates import without_dates
from ._evaluate import evaluate, to_chebyshev
from ._frames import points_in
from ._service import Json, Service, ServiceError, camel_case, request_fields
from ._summary import summarise
from ._surface import dense_coefficients, evaluate_at_points
from ._values import is_frame

if TYPE_CHECKING:
    from numpy.polynomial import Chebyshev


class ResultWarning(UserWarning):
    """One of a result's `warnings`."""


class Result:
    """The approximation, as a function. Each of its fields is an attribute, in snake case."""

    domain: list[float]
    # A result that an earlier release pickled has none.
    _service: Service | None = None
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

    def __init__(self, fields: Json, service: Service | None = None) -> None:
        """`fields` is the result as plain JSON. Without Node, the `service` that it came from answers for it."""
        self.fields = fields
        self._service = service

    @property
    def outputs(self) -> dict[str, "Result"]:
        """With `outputs`: an ordinary result for each, by its name."""
        return {name: Result(fields, self._service) for name, fields in self.__getattr__("outputs").items()}

    def __call__(self, x: Any) -> Any:
        """A number gives a number, a numpy array an array, and any other iterable a list.

        With `variables`, x is a point, a list of points, or an array whose last axis runs over the variables.
        A data frame is read by its columns' names, and gives an array. With `outputs`, it gives a dict of
        what each gives.
        """
        if "outputs" in self.fields:
            points = list(x) if isinstance(x, Iterator) else x
            return {name: output(points) for name, output in self.outputs.items()}
        if is_frame(x) and ("variables" in self.fields or "columns" in self.fields or "x" in x.columns):
            import numpy

            x = numpy.array(points_in(x, self.fields), dtype=object)
        x = without_dates(x)
        if "variables" in self.fields:
            return evaluate_at_points(self.fields, x)
        if hasattr(x, "astype"):
            return evaluate(self.fields, x.astype(float))
        if isinstance(x, Iterable) and not isinstance(x, str):
            return [self(each) for each in x]
        return evaluate(self.fields, float(x))

    def predict(self, x: Any) -> Any:
        """`y`, `lower` and `upper` at x, as a call takes it. A data frame or a series gives a data frame.

        With `outputs`, it gives those for each output's name.
        """
        if "outputs" not in self.fields:
            return predict(self.fields, x, self._service)
        points = list(x) if isinstance(x, Iterator) else x
        each = {name: output.predict(points) for name, output in self.outputs.items()}
        if not all(map(is_frame, each.values())):
            return each
        import pandas

        return pandas.concat(each, axis="columns")

    def analyze(self, **fields: object) -> Json:
        """As POST /analyze: optima and the integral, with roots at `level` or Sobol's indices."""
        analysis: Json = self._ask("/analyze", fields)
        return analysis

    def slice(self, at: Mapping[str, object] | None = None, *, output: str | None = None, **values: object) -> "Result":
        """The result with some variables fixed, as in `slice(rate=2)` or `slice({"rate": 2})`."""
        return Result(self._ask("/slice", {"at": {**(at or {}), **values}, "output": output}), self._service)

    def export(self, format: str = "python", *, output: str | None = None) -> str:
        """The source of a function that needs no package, in python, javascript, c, r or matlab."""
        return str(self._ask("/export", {"format": format, "output": output}))

    def plot(self, path: str | os.PathLike[str] | None = None, **fields: object) -> Picture:
        """As the command's plot, and written to `path` if one is given. It takes `title`, `x_label` and `y_label`."""
        several = self.fields.get("outputs")
        output = several and self.fields.get("goal", {}).get("output", next(iter(several)))
        fields = {"output": output, **fields}
        picture = Picture(self._ask("/plot", {"y_label": fields["output"], **fields}))
        if path is not None:
            picture.save(path)
        return picture

    def save(self, path: str | os.PathLike[str]) -> None:
        """Writes the same JSON as the command's, which `heterocheb.load` reads."""
        fields = {name: value for name, value in self.fields.items() if name != "id"}
        Path(path).write_text(json.dumps(fields, allow_nan=False) + "\n", encoding="utf-8")

    def _ask(self, path: str, fields: Mapping[str, object]) -> Any:
        known = {"/analyze": {"level"}, "/plot": {"title", "x_label", "y_label"}}.get(path, {"at", "format"})
        # The routes pass over a field that they do not know, as it may be the result's own.
        if unknown := fields.keys() - known - {"output"}:
            raise TypeError(f"{path[1:]} takes {', '.join(sorted(known))} and output, not {min(unknown)}.")
        return ask(path, {**self.fields, **request_fields(fields)}, self._service)

    def _repr_svg_(self) -> str | None:
        try:
            return str(self.plot())
        except ServiceError:
            return None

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

    def __reduce__(self) -> tuple[type["Result"], tuple[Json]]:
        """A service's key is not pickled."""
        return Result, (self.fields,)

    def __repr__(self) -> str:
        return f"<Result: {summarise(self.fields)}>"


def load(path: str | os.PathLike[str]) -> Result:
    """A result that `save`, the command or the service wrote as JSON."""
    try:
        fields = json.loads(Path(path).read_bytes())
    except ValueError as error:
        raise ValueError(f"{os.fspath(path)} is no result: it is not JSON ({error}).") from None
    # A whole job of the service has it inside.
    fields = fields.get("result", fields) if isinstance(fields, dict) else None
    if not isinstance(fields, dict) or not fields.keys() & {"coefficients", "pieces", "outputs"}:
        raise ValueError(f"{os.fspath(path)} is no result: it has no coefficients, pieces or outputs.")
    return Result(fields)
