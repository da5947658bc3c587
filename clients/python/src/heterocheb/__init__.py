"""Approximate a noisy function by a Chebyshev series with an error bound."""

from ._api import approximate, fit
from ._answers import Picture, Prediction
from ._result import Result, ResultWarning, load
from ._service import ServiceError

__all__ = ["Picture", "Prediction", "Result", "ResultWarning", "ServiceError", "approximate", "fit", "load"]
