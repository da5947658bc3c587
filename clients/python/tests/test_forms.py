"""Results on scales and in pieces."""

import math
import random
import unittest

import numpy

import heterocheb

# x/(1 + x) below 1, and 1/4 from there on.
PIECES = [{"domain": [math.exp(-2), 1], "coefficients": [-1, 1]}, {"domain": [1, 9], "coefficients": [-math.log(3)]}]
ON_ALL_SCALES = heterocheb.Result({"domain": [math.exp(-2), 9], "xScale": "log", "yScale": "logit", "pieces": PIECES})


class Forms(unittest.TestCase):
    def test_a_result_takes_and_gives_the_users_own_values(self) -> None:
        x, y = [0.25, 1, 9], [0.2, 0.25, 0.25]
        numpy.testing.assert_allclose(ON_ALL_SCALES(x), y)
        numpy.testing.assert_allclose(ON_ALL_SCALES(numpy.array([x, x])), [y, y])
        self.assertAlmostEqual(ON_ALL_SCALES(numpy.float64(0.25)), 0.2)
        self.assertEqual(ON_ALL_SCALES.pieces, PIECES)
        exp = heterocheb.Result({"domain": [-1, 1], "coefficients": [0, 1], "yScale": "log"})
        self.assertAlmostEqual(exp(0.5), math.exp(0.5))

    def test_only_a_series_in_x_becomes_one_of_numpy(self) -> None:
        with self.assertRaisesRegex(ValueError, "xScale='log' and yScale='logit' and pieces"):
            ON_ALL_SCALES.to_numpy()
        line = heterocheb.Result({"domain": [-1, 1], "coefficients": [0, 1], "xScale": "linear"})
        self.assertEqual(line.to_numpy()(0.5), 0.5)

    def test_scales_and_breaks_reach_the_service(self) -> None:
        def f(x: float, seed: int) -> float:
            return (x if x < 1 else 5 * x) * random.Random(seed).gauss(1, 0.05)

        x = [10 ** (i / 50 - 2) for i in range(201)]
        sampled = heterocheb.approximate(
            f, domain=(0.01, 100), budget=600, seed=1, x_scale="log", y_scale="log", split=(1,)
        )
        fitted = heterocheb.fit(x, map(f, x, range(201)), x_scale="log", y_scale="log", split=[1])
        for result in (sampled, fitted):
            self.assertEqual([each["x"] for each in result.breaks], [1])
            numpy.testing.assert_allclose(result([0.02, 1, 50]), [0.02, 5, 250], rtol=0.1)
