"""pandas by name, dates, and the answers about a result."""

import datetime
import json
import pickle
import tempfile
import unittest
import warnings
from pathlib import Path
from xml.etree import ElementTree

import numpy
import pandas

import heterocheb

LEVELS = {"fifo": 0.0, "priority": 2.0}


def wait(load, rate, rule="fifo"):
    return 3 * load + 1 / rate + LEVELS[rule]


def runs(count=60):
    random = numpy.random.default_rng(1)
    frame = pandas.DataFrame({"load": random.uniform(0, 1, count), "service rate": random.uniform(1, 2, count)})
    frame["rule"] = random.choice(list(LEVELS), count)
    frame["wait"] = [wait(*row) + random.normal(0, 0.02) for row in frame.itertuples(index=False)]
    frame["cost"] = 10 * frame["service rate"] + random.normal(0, 0.1, count)
    return frame.set_index(frame.index + 100)


class Frames(unittest.TestCase):
    @classmethod
    def setUpClass(cls):
        cls.frame = runs()
        cls.result = heterocheb.fit(cls.frame, x=["load", "service rate", "rule"], y="wait")
        cls.truth = [wait(*row[:3]) for row in cls.frame.itertuples(index=False)]

    def setUp(self):
        self.enterContext(warnings.catch_warnings())
        warnings.simplefilter("ignore", heterocheb.ResultWarning)

    def test_columns_are_taken_by_name_in_any_order(self):
        shuffled = self.frame[["cost", "rule", "service rate", "load"]]
        self.assertEqual([each["name"] for each in self.result.variables], ["load", "service_rate", "rule"])
        numpy.testing.assert_allclose(self.result(shuffled), self.truth, atol=0.05)
        prediction = self.result.predict(shuffled)
        self.assertEqual((list(prediction), list(prediction.index)), (["y", "lower", "upper"], list(shuffled.index)))
        numpy.testing.assert_allclose(prediction.y, self.result(shuffled), atol=1e-12)
        self.assertGreater(((prediction.lower < self.truth) & (prediction.upper > self.truth)).mean(), 0.9)
        self.assertLess((prediction.upper - prediction.lower).median(), 0.1)
        self.assertRaisesRegex(ValueError, "load has 0", self.result, shuffled.drop(columns="load"))
        row = shuffled.drop(columns="cost").iloc[5]
        numpy.testing.assert_allclose([self.result(row), self.result.predict(row).y], prediction.y.iloc[5])

    def test_given_variables_pick_their_columns(self):
        variables = {"service_rate": {"scale": "log"}, "rule": ["priority", "fifo"], "load": (0, 1)}
        result = heterocheb.fit(self.frame, self.frame.wait, variables=variables)
        self.assertEqual(result.variables[0]["scale"], "log")
        numpy.testing.assert_allclose(result(self.frame), self.truth, atol=0.05)

    def test_several_outputs(self):
        both = heterocheb.fit(self.frame, y=["wait", "cost"])
        prediction = both.predict(self.frame)
        numpy.testing.assert_allclose(prediction["cost"].y, 10 * self.frame["service rate"], atol=0.2)
        self.assertGreater(both.analyze(output="cost")["sensitivity"]["service_rate"]["totalInterval"][0], 0.9)
        self.assertIn(">cost</text>", both.plot(output="cost"))
        self.assertRaisesRegex(heterocheb.ServiceError, "wait, cost", both.export)

    def test_a_start_and_a_region(self):
        asked = []

        def f(x, seed):
            asked.append(x)
            return wait(x[2], x[0], x[1]) + numpy.random.default_rng(seed).normal(0, 0.02)

        old = self.frame.drop(columns="cost").query("load <= 0.8")
        variables = {"service_rate": (1, 2), "rule": list(LEVELS), "load": (0, 1)}
        result = heterocheb.approximate(
            f, variables=variables, where="load <= 0.8", start=old, budget=len(old) + 10, seed=1
        )
        self.assertEqual((len(asked), [x for x in asked if x[2] > 0.8]), (10, []))
        self.assertAlmostEqual(result({"load": 0.5, "rule": "fifo", "service_rate": 2}), 2, delta=0.05)
        with self.assertRaisesRegex(ValueError, "Which of"):
            heterocheb.approximate(f, variables=variables, start=self.frame, budget=100)

    def test_dates_in_any_unit_are_unix_seconds(self):
        days = numpy.arange("2024-01-01", "2024-02-10", dtype="datetime64[D]")
        y = numpy.arange(40.0) + numpy.random.default_rng(1).normal(0, 0.1, 40)
        zoned = pandas.Series(days).dt.tz_localize("UTC").dt.tz_convert("Asia/Tokyo")
        for x in (days, days.astype("M8[ns]"), days.astype("M8[ms]"), list(days), days.tolist(), zoned):
            result = heterocheb.fit(x, y)
            self.assertEqual(result.domain, [1704067200, 1704067200 + 39 * 86400])
            numpy.testing.assert_allclose(result(x), numpy.arange(40), atol=0.2)
            numpy.testing.assert_allclose(result.predict(x)["y"], numpy.arange(40), atol=0.2)
        for day in (days, days.astype(str)):
            dated = heterocheb.fit(pandas.DataFrame({"day": day, "sales": y}), x="day", y="sales")
            self.assertEqual(dated.date_columns, ["day"])
            self.assertAlmostEqual(dated(datetime.date(2024, 1, 11)), 10, delta=0.2)
            self.assertAlmostEqual(dated(pandas.DataFrame({"day": day}))[10], 10, delta=0.2)
        domain = (days[0], pandas.Timestamp("2024-03-01"))
        self.assertEqual(heterocheb.fit(days, y, domain=domain).domain[1], 1709251200)

    def test_gaps_categories_and_columns_of_one(self):
        frame = self.frame.convert_dtypes()
        frame.iloc[0, 0] = frame.iloc[1, 2] = frame.iloc[2, 3] = pandas.NA
        self.assertEqual(heterocheb.fit(frame.drop(columns="cost"), y="wait").samples_used, 57)
        coded = self.frame.assign(rule=pandas.Categorical((self.frame.rule == "fifo") * 7))
        self.assertEqual(heterocheb.fit(coded, x=["rule", "load"], y="wait").variables[0]["choices"], ["0", "7"])
        x, y = self.frame["service rate"].to_numpy(), self.frame.cost.to_numpy()
        for column in (y[:, None], self.frame[["cost"]]):
            self.assertEqual(heterocheb.fit(x, column).coefficients, heterocheb.fit(x=x, y=y).coefficients)
        for f, vectorized in (lambda x: numpy.array([x * x]), False), (lambda x: (x * x)[:, None], True):
            self.assertAlmostEqual(heterocheb.approximate(f, vectorized=vectorized, budget=100)(0.5), 0.25)

    def test_mistakes_are_named(self):
        frame = self.frame
        self.assertRaisesRegex(ValueError, "no column 'lode'", heterocheb.fit, frame, x=["lode"], y="wait")
        self.assertRaisesRegex(ValueError, "'k' does not vary", heterocheb.fit, frame.assign(k=1), y="wait")
        self.assertRaisesRegex(ValueError, "1/2/2024", heterocheb.fit, frame.assign(day="1/2/2024"), y="wait")
        self.assertRaisesRegex(TypeError, "needs y", heterocheb.fit, frame, x=["load"])
        self.assertRaisesRegex(TypeError, "not levle", self.result.analyze, levle=2)
        self.assertRaisesRegex(heterocheb.ServiceError, "outside its domain", self.result.predict, [2, 1.5, "fifo"])

    def test_predict_keeps_the_shape_of_x(self):
        curve = self.result.slice({"service_rate": 1.5}, rule="priority")
        grid = numpy.linspace(0.1, 0.9, 6).reshape(2, 3)
        numpy.testing.assert_allclose(curve.predict(grid).y, wait(grid, 1.5, "priority"), atol=0.05)
        one = self.result.predict([0.5, 1.5, "priority"])
        self.assertTrue(one.lower < one["y"] < one.upper)
        self.assertAlmostEqual(curve.predict(0.5).y, one.y)
        self.assertEqual(len(curve.predict([0.5] * 10_001).lower), 10_001)
        self.assertEqual(curve.predict([]).y, [])

    def test_export_plot_save_and_load(self):
        code = {}
        exec(self.result.export(), code)
        self.assertAlmostEqual(code["approximation"](0.5, 1.5, 0), self.result([0.5, 1.5, "fifo"]))
        self.assertRegex(repr(self.result), r"^<Result: y ± [\d.]+ against load, service_rate, rule; 60 samples>$")
        folder = Path(self.enterContext(tempfile.TemporaryDirectory()))
        self.result.plot(folder / "wait.svg", title="<Wait> & see")
        self.assertEqual(ElementTree.parse(folder / "wait.svg").getroot()[0].text, "<Wait> & see")
        self.assertIn("Along service rate", self.result._repr_svg_())
        self.assertRaisesRegex(ValueError, "SVG", self.result.plot, folder / "wait.png")
        self.result.save(folder / "wait.json")
        self.assertEqual(json.loads((folder / "wait.json").read_text()), self.result.fields)
        for copy in heterocheb.load(folder / "wait.json"), pickle.loads(pickle.dumps(self.result)):
            self.assertTrue(copy.predict(self.frame).equals(self.result.predict(self.frame)))
        self.assertRaisesRegex(ValueError, "no result", heterocheb.load, folder / "wait.svg")

    def test_caught_exceptions_are_failed_runs(self):
        def f(x, seed):
            if x[0] > 0.8:
                raise OverflowError("too hot")
            return (x[0] - 0.3) ** 2 + (x[1] - 0.4) ** 2 + numpy.random.default_rng(seed).normal(0, 0.01)

        request = {"variables": {"a": (0, 1), "b": (0, 1)}, "goal": "minimum", "budget": 40, "seed": 1}
        with self.assertWarnsRegex(heterocheb.ResultWarning, "count as failed, such as OverflowError.'too hot'"):
            result = heterocheb.approximate(f, catch=ArithmeticError, **request)
        numpy.testing.assert_allclose(result.found[0]["x"], [0.3, 0.4], atol=0.05)
        self.assertRaises(OverflowError, heterocheb.approximate, f, catch=(KeyError,), **request)
        self.assertRaisesRegex(TypeError, "catch must be", heterocheb.approximate, f, catch=True, **request)
