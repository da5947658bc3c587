"""The user's x and y, as the service takes them."""

import math
from collections.abc import Iterable, Mapping
from typing import Any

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


def start_of(start: Any, request: Json) -> Json:
    if isinstance(start, Mapping) and start.keys() == {"x", "y"}:
        return samples_of(start["x"], start["y"], request)
    if isinstance(start, (tuple, list)) and len(start) == 2:
        return samples_of(start[0], start[1], request)
    raise TypeError('start must be a pair (x, y), or {"x": x, "y": y}.')


def samples_of(x: Any, y: Any, request: Json) -> Json:
    # A data frame would be iterated by its columns' names.
    points = x.to_numpy() if hasattr(x, "to_numpy") else x
    chosen = {j for j, variable in enumerate(request.get("variables") or []) if "choices" in variable}
    names = output_names(request)
    return {
        "x": [_point_of(each, chosen) for each in points],
        "y": [sample_of(each, names) for each in rows_of(y, names)],
    }


def rows_of(y: Any, names: Names) -> Any:
    """With outputs, y may be a dict or a data frame with a column for each."""
    if names is None or not (isinstance(y, Mapping) or hasattr(y, "columns")):
        return y
    given = [name for name in names if name in y]
    if len({len(y[name]) for name in given}) != 1:
        raise ValueError(f"The columns of y must be named as the outputs ({', '.join(names)}), and be of one length.")
    return [dict(zip(given, row)) for row in zip(*(y[name] for name in given))]


def sample_of(y: Any, names: Names) -> object:
    """With outputs, a value for each in their order. None or NaN alone is a run that gave none."""
    if names is None:
        return _value_of(y)
    if isinstance(y, Mapping) and not y or hasattr(y, "keys") and any(name in y for name in names):
        return [_value_of(y.get(name)) for name in names]
    if is_list(y):
        if len(values := list(y)) == len(names):
            return [_value_of(each) for each in values]
    elif not isinstance(y, Mapping) and ((value := _value_of(y)) is None or len(names) == 1):
        return [value] * len(names)
    raise TypeError(f"{y!r:.80} is no sample. Give [{', '.join(names)}], or a dict with those names.")


def is_list(x: object) -> bool:
    return isinstance(x, Iterable) and not isinstance(x, (str, bytes, Mapping)) and getattr(x, "ndim", 1) > 0


def _point_of(x: Any, chosen: set[int]) -> object:
    if not is_list(x):
        return _value_of(x)
    return [each if j in chosen and isinstance(each, str) else _value_of(each) for j, each in enumerate(x)]


def _value_of(y: Any) -> float | None:
    """None, NaN and the infinities are missing values."""
    if y is None:
        return None
    try:
        value = float(y)
    except (TypeError, ValueError):
        raise TypeError(f"{y!r:.80} is no sample. Give one number, or None where there is none.") from None
    return value if math.isfinite(value) else None
