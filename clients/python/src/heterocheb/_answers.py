"""The questions about a result that the engine answers, and the forms of those answers."""

import os
from pathlib import Path
from typing import Any

from ._dates import without_dates
from ._engine import call_engine
from ._frames import in_order, points_in
from ._node import find_node
from ._service import Json, Service, ServiceError
from ._values import is_frame, is_list, point_of

PARTS = ("y", "lower", "upper")
# In one call. The largest series takes a few seconds for so many.
MOST_POINTS = 10_000


class Prediction(dict[str, Any]):
    """`y`, and `lower` and `upper`, which hold f at each x alone. They are keys and attributes alike."""

    def __getattr__(self, name: str) -> Any:
        if name not in self:
            raise AttributeError(f"A prediction has {', '.join(self)}, and no {name}.")
        return self[name]


class Picture(str):
    """An SVG document, which a notebook shows."""

    def _repr_svg_(self) -> str:
        return str(self)

    def __repr__(self) -> str:
        return f"<Picture: {len(self):,} characters of SVG>"

    def save(self, path: str | os.PathLike[str]) -> None:
        if Path(path).suffix.lower() != ".svg":
            raise ValueError(f"A plot is SVG, so name a file that ends in .svg, not {os.fspath(path)!r}.")
        Path(path).write_text(self, encoding="utf-8")


def ask(path: str, body: Json, service: Service | None) -> Any:
    """The engine answers, or on a machine without Node the service that the result came from."""
    try:
        find_node()
    except ServiceError:
        if service is None or path == "/plot":
            raise
        return service.call(path, body)
    return call_engine(path, body)


def predict(result: Json, x: Any, service: Service | None) -> Any:
    points, shape = _flattened(result, x)
    # The nodes are most of a result, and no part of this answer.
    posted = {name: value for name, value in result.items() if name not in ("nodes", "validation")}
    columns: dict[str, list[float]] = {part: [] for part in PARTS}
    for first in range(0, len(points), MOST_POINTS):
        reply = ask("/evaluate", {**posted, "x": points[first:first + MOST_POINTS], "intervals": True}, service)
        for part in PARTS:
            columns[part] += reply[part]
    if hasattr(x, "iloc") and shape:
        import pandas

        return pandas.DataFrame(columns, index=x.index)
    if hasattr(x, "__array__") and shape:
        import numpy

        return Prediction({part: numpy.reshape(values, shape) for part, values in columns.items()})
    return Prediction({part: values if shape else values[0] for part, values in columns.items()})


def _flattened(result: Json, x: Any) -> tuple[list[Any], tuple[int, ...]]:
    """A list of points, and the shape in which they came."""
    variables = result.get("variables")
    if is_frame(x):
        return points_in(x, result), (len(x),)
    chosen = {j for j, variable in enumerate(variables or []) if "choices" in variable}
    x = without_dates(in_order(x, result))
    if hasattr(x, "__array__"):
        import numpy

        array = numpy.asarray(x)
        if variables and array.shape[-1:] != (len(variables),):
            raise ValueError(f"A point must have a value for each of {[variable['name'] for variable in variables]}.")
        rows = (array.reshape(-1, len(variables)) if variables else array.ravel()).tolist()
        is_plain = array.dtype.kind in "fi" and numpy.isfinite(array).all()
        return rows if is_plain else [point_of(row, chosen) for row in rows], array.shape[:-1 if variables else None]
    items = list(x) if is_list(x) else None
    if items is None or variables and not all(map(is_list, items)):
        return [point_of(x if items is None else items, chosen)], ()
    return [point_of(item, chosen) for item in items], (len(items),)
