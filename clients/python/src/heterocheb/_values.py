"""The user's x and y, as the service takes them."""

import math
from collections.abc import Container, Iterable, Mapping
from typing import Any

from ._dates import without_dates
from ._service import Json, camel_case

# Of the outputs; None where y is a bare number.
Names = list[str] | None


def with_outputs_listed(request: Json) -> Json:
    """An output may be only its name."""
    outputs: Any = request.get("outputs")
    if outputs is None:
        return request
    if not is_list(outputs):
        raise TypeError("outputs must be a list of names, or of dicts with a name each.")
    listed = [each if isinstance(each, Mapping) else {"name": each} for each in outputs]
    if not all("name" in each for each in listed):
        raise ValueError("Each dict in outputs needs a name.")
    return {**request, "outputs": [{camel_case(key): value for key, value in each.items()} for each in listed]}


def output_names(request: Json) -> Names:
    return [each["name"] for each in request["outputs"]] if "outputs" in request else None


def samples_of(x: Any, y: Any, request: Json) -> Json:
    chosen = {j for j, variable in enumerate(request.get("variables") or []) if "choices" in variable}
    names = output_names(request)
    return {
        "x": [point_of(each, chosen if "variables" in request else None) for each in without_dates(x)],
        "y": [sample_of(each, names) for each in rows_of(y, names)],
    }


def rows_of(y: Any, names: Names) -> Any:
    """With outputs, y may be a dict or a data frame with a column for each."""
    if names is None or not (isinstance(y, Mapping) or is_frame(y)):
        return y.to_numpy() if is_frame(y) else without_dates(y)
    given = [name for name in names if name in y]
    if len({len(y[name]) for name in given}) != 1:
        raise ValueError(f"The columns of y must be named as the outputs ({', '.join(names)}), and be of one length.")
    return [dict(zip(given, row)) for row in zip(*(y[name] for name in given))]


def sample_of(y: Any, names: Names) -> object:
    """With outputs, a value for each in their order. None or NaN alone is a run that gave none."""
    if names is None:
        return value_of(y)
    if isinstance(y, Mapping) and not y or hasattr(y, "keys") and any(name in y for name in names):
        return [value_of(y.get(name)) for name in names]
    if is_list(y):
        if len(values := list(y)) == len(names):
            return [value_of(each) for each in values]
    elif not isinstance(y, Mapping) and ((value := value_of(y)) is None or len(names) == 1):
        return [value] * len(names)
    raise TypeError(f"{y!r:.80} is no sample. Give [{', '.join(names)}], or a dict with those names.")


def is_list(x: object) -> bool:
    return isinstance(x, Iterable) and not isinstance(x, (str, bytes, Mapping)) and getattr(x, "ndim", 1) > 0


def is_frame(x: object) -> bool:
    return hasattr(x, "columns")


def is_missing(value: object) -> bool:
    """pandas' own marks are known by name, so that it need not be imported."""
    return value is None or type(value).__name__ in ("NAType", "NaTType") or isinstance(value, float) and value != value


def point_of(x: Any, chosen: Container[int] | None) -> object:
    """A string stays one in the `chosen` places. If those are not known, it does wherever it is no number."""
    if not is_list(x):
        return value_of(x)
    return [
        each if isinstance(each, str) and (not is_numeral(each) if chosen is None else j in chosen) else value_of(each)
        for j, each in enumerate(x)
    ]


def is_numeral(text: str) -> bool:
    try:
        float(text)
    except ValueError:
        return False
    return True


def value_of(y: Any) -> float | None:
    """None, NaN, pandas' NA and the infinities are missing values."""
    if not isinstance(y, float):
        if is_missing(y):
            return None
        if is_list(y) and hasattr(y, "__len__") and len(y) == 1:
            return value_of(*y)
        try:
            y = float(without_dates(y))
        except (TypeError, ValueError):
            raise TypeError(f"{y!r:.80} is no sample. Give one number, or None where there is none.") from None
    return float(y) if math.isfinite(y) else None
