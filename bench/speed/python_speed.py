"""Prints the Python package's speed as JSON. The first call includes the engine's start."""

import itertools
import json
import time
from collections.abc import Callable
from typing import Any

import numpy
import pandas

import heterocheb

RANDOM = numpy.random.default_rng(1)
NAMES = list("abcde")


def seconds(work: Callable[[], object]) -> float:
    start = time.perf_counter()
    work()
    return time.perf_counter() - start


def free(x: Any, seed: int) -> Any:
    return numpy.sin(3 * x) + numpy.random.default_rng(seed).normal(0, 0.1, len(x))


def of_500_terms(rows: Any) -> heterocheb.Result:
    """A real fit's uncertainty, beside a series of just that length."""
    y = numpy.sin(4 * rows.a * rows.b) + numpy.exp(rows.c * rows.d) + rows.e + RANDOM.normal(0, 0.05, len(rows))
    fitted = heterocheb.fit(rows, y, variables={name: (0, 1) for name in NAMES})
    indices = sorted(itertools.product(range(8), repeat=len(NAMES)), key=sum)[:500]
    return heterocheb.Result({**fitted.fields, "indices": indices, "coefficients": RANDOM.normal(size=500).tolist()})


x = numpy.linspace(0, 1, 40)
first, later = (seconds(lambda: heterocheb.fit(x, free(x, 1))) for _ in range(2))
heterocheb.approximate(free, vectorized=True, budget=1000)
rate = 200_000 / seconds(lambda: heterocheb.approximate(free, vectorized=True, budget=200_000))
frame = pandas.DataFrame(RANDOM.uniform(size=(100_000, len(NAMES))), columns=NAMES)
result = of_500_terms(frame.head(300))
print(json.dumps({"first": first, "later": later, "rate": rate, "predict": seconds(lambda: result.predict(frame))}))
