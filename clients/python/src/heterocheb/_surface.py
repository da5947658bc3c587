"""Requests and results with `variables`."""

import math
from collections.abc import Mapping, Sequence
from typing import Any

from ._evaluate import check_within, to_unit, to_y
from ._frames import in_order
from ._service import Json
from ._values import is_list, value_of


def with_variables_listed(request: Json) -> Json:
    """`variables` may map each name to its domain, to its choices, or to its other fields."""
    variables = request.get("variables")
    if not isinstance(variables, Mapping):
        return request
    return {**request, "variables": [{"name": name, **_fields_of(each)} for name, each in variables.items()]}


def _fields_of(given: Any) -> Mapping[str, Any]:
    if isinstance(given, Mapping):
        return given
    if not is_list(given):
        return {"domain": given}
    values = list(given)
    return {"choices" if any(isinstance(value, str) for value in values) else "domain": values}


def _number_of(value: Any, variable: Json) -> float:
    """In the series, a choice is its index."""
    if "choices" not in variable:
        number = value_of(value)
        return math.nan if number is None else number
    if value not in variable["choices"]:
        raise ValueError(f"{variable['name']} must be one of {variable['choices']}, not {value!r}.")
    return float(variable["choices"].index(value))


def evaluate_at_points(result: Json, x: Any) -> Any:
    """At a point (a list, or its values by name), a list of points, or an array whose last axis is the variables."""
    variables = result["variables"]
    names = [variable["name"] for variable in variables]
    x = in_order(x, result)
    if hasattr(x, "__array__"):
        import numpy

        points = numpy.asarray(x)
        if points.shape[-1:] == (len(names),):
            indexed = numpy.vectorize(_number_of, [float], excluded={1})
            columns = [
                indexed(column, variable) if "choices" in variable or column.dtype == object else column.astype(float)
                for column, variable in zip(numpy.moveaxis(points, -1, 0), variables)
            ]
            return _evaluate(result, columns, numpy)
    elif is_list(x):
        items = list(x)
        if all(map(is_list, items)):
            return [evaluate_at_points(result, item) for item in items]
        if len(items) == len(names):
            return _evaluate(result, list(map(_number_of, items, variables)), math)
    raise ValueError(f"A point must have a value for each variable: [{', '.join(names)}].")


def dense_coefficients(result: Json) -> Any:
    import numpy

    indices = numpy.array(result["indices"])
    dense = numpy.zeros(indices.max(axis=0) + 1)
    numpy.add.at(dense, tuple(indices.T), result["coefficients"])
    return dense


def _evaluate(result: Json, coordinates: Sequence[Any], functions: Any) -> Any:
    bases = []
    for variable, x, degrees in zip(result["variables"], coordinates, zip(*result["indices"])):
        check_within(variable["domain"], x, variable["name"])
        t = to_unit(x, variable["domain"], variable.get("scale"), functions)
        basis = [1 + 0 * t, t]
        for _ in range(1, max(degrees)):
            basis.append(2 * t * basis[-1] - basis[-2])
        bases.append(basis)
    terms = zip(result["coefficients"], result["indices"])
    return to_y(result, sum(c * math.prod(basis[k] for basis, k in zip(bases, index)) for c, index in terms), functions)
