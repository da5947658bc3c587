"""Like the others here, these are run twice by `npm run test:slow`: on the engine, and against a service."""

import contextlib
import io
import json
import math
import pickle
import random
import signal
import unittest
from concurrent.futures import ProcessPoolExecutor, ThreadPoolExecutor
from typing import Any

import numpy

import heterocheb

GRID = numpy.linspace(0, 2, 401)
REQUEST: dict[str, Any] = {"domain": (0, 2), "budget": 600, "seed": 1}


def noisy(x: float, seed: int) -> float:
    return math.sin(3 * x) + random.Random(seed).gauss(0, 0.1)


class Flaky:
    """Fails on its 250th call, and remembers the seeds of the others."""

    def __init__(self, is_interrupted: bool) -> None:
        self.is_interrupted = is_interrupted
        self.calls = iter(range(1, 10_000))
        self.seeds: list[int] = []

    def __call__(self, x: float, seed: int) -> float:
        if next(self.calls) == 250:
            if self.is_interrupted:
                signal.raise_signal(signal.SIGINT)
            raise ZeroDivisionError
        self.seeds.append(seed)
        return noisy(x, seed)


class ClientTest(unittest.TestCase):
    plain: heterocheb.Result

    @classmethod
    def setUpClass(cls) -> None:
        cls.plain = heterocheb.approximate(noisy, **REQUEST)

    def assert_accurate(self, result: heterocheb.Result, most: float) -> None:
        self.assertLess(abs(result(GRID) - numpy.sin(3 * GRID)).max(), result.error_bound)
        self.assertLess(result.error_bound, most)

    def test_result(self) -> None:
        result = self.plain
        self.assert_accurate(result, 0.15)
        self.assertEqual((result.samples_used, result.stopped_by), (600, "budget"))
        numpy.testing.assert_allclose(result(GRID), result.to_numpy()(GRID), atol=1e-13)
        self.assertEqual(result([0, 2]), [result(0), result(2)])
        self.assertEqual(pickle.loads(pickle.dumps(result))(1), result(1))
        self.assertEqual(heterocheb.Result(json.loads(json.dumps(result.fields)))(1), result(1))
        for outside in (2.1, GRID - 1):
            self.assertRaisesRegex(ValueError, "domain", result, outside)

    def test_processes_give_the_same_bits(self) -> None:
        with ProcessPoolExecutor(2) as executor:
            result = heterocheb.approximate(noisy, executor=executor, **REQUEST)
        self.assertEqual(result.coefficients, self.plain.coefficients)

    def test_vectorized_with_progress(self) -> None:
        def f(x: Any, seed: int) -> Any:
            return numpy.sin(3 * x) + numpy.random.default_rng(seed).normal(0, 0.1, len(x))

        with contextlib.redirect_stderr(io.StringIO()) as shown:
            result = heterocheb.approximate(f, vectorized=True, progress=True, domain=(0, 2), budget=30_000, seed=1)
        self.assert_accurate(result, 0.02)
        self.assertIn("30,000 of 30,000", shown.getvalue())

    def test_going_on_takes_no_sample_twice(self) -> None:
        with ThreadPoolExecutor(3) as threads:
            for kind, executor in (KeyboardInterrupt, None), (ZeroDivisionError, None), (ZeroDivisionError, threads):
                with self.subTest(kind=kind, executor=executor):
                    f = Flaky(kind is KeyboardInterrupt)
                    with self.assertRaises(kind) as raised:
                        heterocheb.approximate(f, executor=executor, **REQUEST)
                    job = vars(raised.exception)["heterocheb_job"]
                    result = heterocheb.approximate(f, executor=executor, job=job, **REQUEST)
                    self.assertEqual((len(f.seeds), len(set(f.seeds))), (600, 600))
                    self.assertEqual(result.coefficients, self.plain.coefficients)

    def test_one_bad_value_loses_no_other_of_its_call(self) -> None:
        kinds: dict[object, type[Exception]] = {1e308: heterocheb.ServiceError, "no": TypeError, 10**400: OverflowError}
        for bad, kind in kinds.items():
            sizes: list[int] = []

            def f(x: Any) -> list[object]:
                sizes.append(len(x))
                return [bad if len(sizes) == 1 and i == 3 else math.sin(each) for i, each in enumerate(x)]

            with self.subTest(kind=kind):
                with self.assertRaises(kind) as raised:
                    heterocheb.approximate(f, vectorized=True, **REQUEST)
                result = heterocheb.approximate(f, vectorized=True, job=vars(raised.exception)["heterocheb_job"])
                self.assertEqual((sizes[1], sum(sizes)), (1, result.samples_used + 1))

    def test_a_larger_budget_takes_only_the_rest(self) -> None:
        f = Flaky(False)
        result = heterocheb.approximate(f, job=self.plain.id, budget=800)
        self.assertEqual((result.samples_used, len(f.seeds)), (800, 200))
        with self.assertRaisesRegex(ValueError, "another domain"):
            heterocheb.approximate(f, job=self.plain.id, domain=(0, 3))

    def test_a_goal_is_found_and_can_be_given_to_a_finished_job(self) -> None:
        def f(x: float, seed: int) -> float:
            return (x - 0.3) ** 2 + random.Random(seed).gauss(0, 0.05)

        lowest = heterocheb.approximate(f, goal="minimum", budget=400, seed=1)
        low, high = lowest.found[0]["interval"]
        self.assertTrue(0.2 < low < 0.3 < high < 0.4)
        crossing = heterocheb.approximate(f, job=lowest.id, goal={"type": "crossing", "level": 1}, budget=600)
        (low, high), = (found["interval"] for found in crossing.found)
        self.assertTrue(-0.75 < low < -0.7 < high < -0.65)

    def test_a_function_without_a_seed_or_some_values(self) -> None:
        def f(x: float, level: float = 2) -> float:
            return math.nan if x == 0 else level * x

        with self.assertWarnsRegex(heterocheb.ResultWarning, "missing-values"):
            self.assertAlmostEqual(heterocheb.approximate(f, budget=200, seed=1)(0.5), 1)

    def test_mistakes_are_named(self) -> None:
        with self.assertRaisesRegex(heterocheb.ServiceError, "maxDegre") as raised:
            heterocheb.approximate(noisy, budget=100, max_degre=3)
        self.assertEqual(raised.exception.code, "invalid-request")
        with self.assertRaisesRegex(ValueError, "as many values"):
            heterocheb.approximate(lambda x: 1.0, vectorized=True, budget=100)
        with self.assertRaisesRegex(TypeError, "no sample"):
            heterocheb.approximate(lambda x: [x, x], budget=100)
        with self.assertRaises(heterocheb.ServiceError) as raised:
            heterocheb.approximate(lambda x: None, budget=100)
        self.assertEqual(raised.exception.code, "oracle-undefined")

    def test_fit(self) -> None:
        y = numpy.sin(3 * GRID) + numpy.random.default_rng(1).normal(0, 0.05, len(GRID))
        result = heterocheb.fit(GRID, y, max_degree=numpy.int64(12))
        self.assert_accurate(result, 0.1)
        self.assertLessEqual(result.degree, 12)
