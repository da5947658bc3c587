"""A scikit-learn estimator. This module needs scikit-learn, and the rest of the package does not."""

from statistics import NormalDist
from typing import Any

import numpy
from sklearn.base import BaseEstimator, RegressorMixin
from sklearn.utils import validation

from ._api import fit


class Regressor(RegressorMixin, BaseEstimator):  # type: ignore[misc]
    """`heterocheb.fit`, for up to 20 numeric features. After `fit`, `result_` is the result.

    A result says nothing outside the box of its rows. There, as in a tree, the prediction is that at the nearest point
    of the box, and its deviation grows by as much as the fit changes over the same distance inside.
    """

    def __init__(self, y_scale: str = "linear", max_degree: int | None = None, url: str | None = None) -> None:
        self.y_scale = y_scale
        self.max_degree = max_degree
        self.url = url

    def fit(self, X: Any, y: Any) -> "Regressor":
        X, y = self._validated(X, y, y_numeric=True, ensure_min_samples=2)
        self.low_, self.high_ = X.min(axis=0), X.max(axis=0)
        if not (self.low_ < self.high_).any():
            raise ValueError("No feature varies, so there is nothing to fit.")
        fields: dict[str, Any] = {"y_scale": self.y_scale, "max_degree": self.max_degree, "url": self.url}
        self.result_ = fit(self._varying(X), y, **fields)
        return self

    def predict(self, X: Any, return_std: bool = False) -> Any:
        """The deviation is that of the fitted mean, without a new sample's own noise."""
        validation.check_is_fitted(self)
        X = self._validated(X, reset=False)
        nearest = numpy.clip(X, self.low_, self.high_)
        if not return_std:
            return self.result_(self._varying(nearest))
        there = self.result_.predict(self._varying(nearest))
        deviation = (there.upper - there.lower) / 2 / NormalDist().inv_cdf((1 + self.result_.confidence) / 2)
        mirrored = numpy.clip(2 * nearest - X, self.low_, self.high_)
        return there.y, numpy.hypot(deviation, there.y - self.result_(self._varying(mirrored)))

    def _varying(self, X: Any) -> Any:
        return X[:, self.low_ < self.high_]

    def _validated(self, *data: Any, **checks: Any) -> Any:
        # scikit-learn 1.6 made a function of the method.
        validate = getattr(validation, "validate_data", None) or type(self)._validate_data
        return validate(self, *data, dtype=numpy.float64, **checks)
