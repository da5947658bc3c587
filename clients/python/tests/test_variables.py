"""Results in several variables."""

import math
import random
import unittest
from typing import Any

import numpy
from numpy.polynomial.chebyshev import chebval2d

import heterocheb

VARIABLES = [{"name": "load", "domain": [0, 2]}, {"name": "rate", "domain": [1 / math.e, math.e], "scale": "log"}]
# ln y = load * ln(rate) + 2 (load - 1)^2 - 1
FIELDS = {"variables": VARIABLES, "coefficients": [1, 1, 1], "indices": [[0, 1], [1, 1], [2, 0]], "yScale": "log"}
SURFACE = heterocheb.Result(FIELDS)


class Results(unittest.TestCase):
    def test_a_result_takes_points_in_the_users_own_values(self) -> None:
        x, y = [[2, 2], [1, 0.5]], [4 * math.e, 0.5 / math.e]
        self.assertAlmostEqual(SURFACE((2, 2)), y[0])
        numpy.testing.assert_allclose(SURFACE(x), y)
        numpy.testing.assert_allclose(SURFACE(numpy.array([x, x, x])), [y, y, y])
        self.assertEqual(repr(SURFACE), "<Result: y against load, rate>")

    def test_what_is_no_point_of_the_box_is_refused(self) -> None:
        for x in (1, [1], [1, 1, 1], numpy.ones((2, 3)), {"load": 1, "rates": 1}):
            with self.assertRaisesRegex(ValueError, r"each variable: \[load, rate\]"):
                SURFACE(x)
        for x in ([1, 3], numpy.array([[1, 1], [1, 3]])):
            with self.assertRaisesRegex(ValueError, "rate must lie in the domain"):
                SURFACE(x)

    def test_numpy_takes_the_dense_coefficients(self) -> None:
        series: Any = chebval2d
        self.assertAlmostEqual(series(0.5, math.log(2), SURFACE.dense_coefficients()), math.log(SURFACE([1.5, 2])))
        with self.assertRaisesRegex(ValueError, "and variables"):
            SURFACE.to_numpy()


class Service(unittest.TestCase):
    def check(self, result: heterocheb.Result) -> None:
        self.assertEqual([variable["name"] for variable in result.variables], ["load", "rate"])
        self.assertLess(result.error_bound, 0.1)
        numpy.testing.assert_allclose(result([[0.5, 2], [1.5, 0.5]]), numpy.log([2 ** 0.5, 0.5 ** 1.5]), atol=0.03)

    def test_a_plain_function_gets_a_point_and_its_job_can_go_on(self) -> None:
        def f(x: list[float], seed: int) -> float:
            load, rate = x
            return load * math.log(rate) + random.Random(seed).gauss(0, 0.02)

        variables = {"load": (0, 2), "rate": {"domain": (1 / math.e, math.e), "scale": "log"}}
        result = heterocheb.approximate(f, variables=variables, budget=400, seed=1)
        self.check(result)
        self.check(heterocheb.approximate(f, variables=variables, budget=600, job=result.id))

    def test_a_vectorised_function_gets_a_row_for_each_point(self) -> None:
        def f(x: Any, seed: int) -> Any:
            return x[:, 0] * numpy.log(x[:, 1]) + numpy.random.default_rng(seed).normal(0, 0.02, len(x))

        self.check(heterocheb.approximate(f, variables=VARIABLES, budget=400, seed=1, vectorized=True))

    def test_a_choice_is_its_string(self) -> None:
        cost = {"fifo": 0, 'last, "first"': 2}
        fields: Any = {"variables": {"rule": list(cost), "load": (0, 1)}, "start": ([["fifo", 0.5]], [0.5])}
        result = heterocheb.approximate(lambda x: cost[x[0]] + x[1], budget=30, seed=1, **fields)
        more = heterocheb.approximate(
            lambda x: [cost[rule] + load for rule, load in x], budget=40, job=result.id, vectorized=True, **fields
        )
        points = [['last, "first"', 0.25], ["fifo", 1]]
        numpy.testing.assert_allclose(result(points), [2.25, 1], atol=0.02)
        numpy.testing.assert_allclose(more(numpy.array(points, object)), [2.25, 1], atol=0.02)
        with self.assertRaisesRegex(ValueError, "rule must be one of"):
            result(["lifo", 0.5])

    def test_fit_takes_rows(self) -> None:
        generator = numpy.random.default_rng(1)
        x = generator.uniform([0, 1 / math.e], [2, math.e], (600, 2))
        y = x[:, 0] * numpy.log(x[:, 1]) + generator.normal(0, 0.02, len(x))
        self.check(heterocheb.fit(x, y, variables=VARIABLES))
