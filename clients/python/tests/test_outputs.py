"""Several outputs, and samples to start from."""

import math
import random
import unittest
from typing import Any

import numpy

import heterocheb

OUTPUTS = ["wait", "run_cost"]


def simulate(x: float, seed: int) -> tuple[float, float]:
    noise = random.Random(seed).gauss
    return math.sin(x) + noise(0, 0.02), 1000 * x * x + noise(0, 20)


def old_runs(count: int) -> tuple[Any, Any]:
    x = numpy.linspace(-1, 1, count)
    y = numpy.array([simulate(at, seed) for seed, at in enumerate(x)])
    y[3, 0] = numpy.nan
    return x, y


class Outputs(unittest.TestCase):
    def check(self, result: heterocheb.Result) -> None:
        self.assertEqual(list(result.outputs), OUTPUTS)
        self.assertAlmostEqual(result.outputs["wait"](0.5), math.sin(0.5), delta=0.02)
        self.assertAlmostEqual(result(0.5)["run_cost"], 250, delta=20)

    def test_a_dict_may_lack_an_output_and_hold_other_things(self) -> None:
        def f(x: float, seed: int) -> dict[str, object]:
            wait, cost = simulate(x, seed)
            return {"run_cost": cost, "log": "done", **({"wait": wait} if seed % 10 else {})}

        with self.assertWarnsRegex(heterocheb.ResultWarning, "missing-values"):
            result = heterocheb.approximate(f, outputs=OUTPUTS, budget=600, seed=1)
        self.check(result)
        with self.assertRaisesRegex(ValueError, r"result.outputs\['wait'\]"):
            result.to_numpy()

    def test_a_vectorised_function_gives_rows_and_each_output_has_its_tolerance(self) -> None:
        def f(x: Any, seed: int) -> Any:
            return numpy.array([simulate(at, seed + i) for i, at in enumerate(x)])

        tolerance = {"wait": 0.02, "run_cost": 10}
        result = heterocheb.approximate(f, outputs=OUTPUTS, tolerance=tolerance, budget=9000, seed=1, vectorized=True)
        self.check(result)
        self.assertEqual(result.stopped_by, "tolerance")
        for name, output in result.outputs.items():
            self.assertLessEqual(output.error_bound, tolerance[name])

    def test_fit_takes_rows_or_columns(self) -> None:
        x, y = old_runs(200)
        outputs = ["wait", {"name": "run_cost", "y_scale": "linear"}]
        result = heterocheb.fit(x, y, outputs=outputs)
        self.check(result)
        self.assertEqual(heterocheb.fit(x, dict(zip(OUTPUTS, y.T)), outputs=outputs).fields, result.fields)

    def test_a_sample_of_another_form_is_refused(self) -> None:
        mistakes: list[Any] = [1, [1], [1, 2, 3], {"Wait": 1}]
        for y in mistakes:
            with self.assertRaisesRegex(TypeError, r"Give \[wait, run_cost\]"):
                heterocheb.fit([0], [y], outputs=OUTPUTS)

    def test_no_sample_is_taken_twice_from_a_start_or_a_job(self) -> None:
        taken = []

        def f(x: float, seed: int) -> tuple[float, float]:
            taken.append(x)
            return simulate(x, seed)

        x, y = old_runs(40)
        first = heterocheb.approximate(f, outputs=OUTPUTS, start=(x, y), budget=60, seed=1)
        self.assertEqual(len(taken), 20)
        second = heterocheb.approximate(f, outputs=OUTPUTS, start={"x": x, "y": y}, budget=80, job=first.id)
        self.check(heterocheb.approximate(f, budget=100, job=second.id))
        self.assertEqual(len(taken), 60)

    def test_a_job_cannot_gain_outputs_or_a_start(self) -> None:
        job = heterocheb.approximate(lambda x, seed: simulate(x, seed)[0], budget=20, seed=1).id
        with self.assertRaisesRegex(ValueError, "another outputs"):
            heterocheb.approximate(simulate, job=job, outputs=OUTPUTS)
        with self.assertRaisesRegex(ValueError, "another start"):
            heterocheb.approximate(simulate, job=job, start=([0], [0]))
