"""The estimator, in scikit-learn's own tools and checks."""

import re
import unittest
import warnings
from pathlib import Path

import numpy
from sklearn.base import clone
from sklearn.datasets import make_friedman1
from sklearn.model_selection import cross_val_score
from sklearn.pipeline import make_pipeline
from sklearn.preprocessing import StandardScaler
from sklearn.utils import estimator_checks

from heterocheb.sklearn import Regressor

MANUAL = Path(__file__).parents[4] / "docs" / "python.md"


def failed_checks():
    generate = getattr(estimator_checks, "estimator_checks_generator", None)
    checks = generate(Regressor()) if generate else estimator_checks.check_estimator(Regressor(), generate_only=True)
    for estimator, check in checks:
        try:
            check(estimator)
        except unittest.SkipTest:
            pass
        except Exception as error:
            yield getattr(check, "func", check).__name__, error


class RegressorTest(unittest.TestCase):
    def setUp(self):
        self.enterContext(warnings.catch_warnings())
        warnings.simplefilter("ignore")

    def test_in_a_pipeline_under_cross_validation(self):
        x, y = make_friedman1(100, 5, noise=0.5, random_state=1)
        pipeline = clone(make_pipeline(StandardScaler(), Regressor(max_degree=20)))
        self.assertGreater(cross_val_score(pipeline, x, y, cv=3).min(), 0.9)

    def test_the_deviation_is_that_of_the_error_and_grows_outside_the_rows(self):
        x, y = make_friedman1(100, 5, noise=0.5, random_state=1)
        others, truth = make_friedman1(500, 5, random_state=2)
        model = Regressor().fit(x, y)
        mean, deviation = model.predict(others, return_std=True)
        self.assertTrue(0.4 < numpy.std((mean - truth) / deviation) < 1.2)
        _, (inside, outside) = model.predict([[0.5] * 5, [0.5, 0.5, 0.5, 1.5, 0.5]], return_std=True)
        self.assertGreater(outside, max(4, 10 * inside))

    def test_it_passes_every_check_but_those_that_the_manual_lists(self):
        failed = dict(failed_checks())
        self.assertEqual(failed.keys(), set(re.findall(r"`(check_(?!estimator`)\w+)`", MANUAL.read_text())), failed)
