"""Approximate a noisy function by a Chebyshev series with an error bound, through a HeteroCheb service."""

from ._api import approximate, fit
from ._result import Result, ResultWarning
from ._service import ServiceError

__all__ = ["Result", "ResultWarning", "ServiceError", "approximate", "fit"]
