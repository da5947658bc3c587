"""Tunes a scikit-learn model in 50 runs. Run `pip install ./clients/python`, and then this.

A support vector machine tells three kinds of wine apart. A run is one shuffled cross-validation, so it is noisy, and it
fails where nu is too large for the sizes of the classes. The best error rate on a grid of 40 settings is 0.012.
"""

from collections.abc import Sequence

from sklearn.datasets import load_wine
from sklearn.model_selection import RepeatedStratifiedKFold, cross_val_score
from sklearn.pipeline import make_pipeline
from sklearn.preprocessing import StandardScaler
from sklearn.svm import NuSVC

import heterocheb

FEATURES, KINDS = load_wine(return_X_y=True)
NU = (0.01, 1.0)
GAMMA = (1e-4, 10.0)
RUNS = 50


def error_rate(x: Sequence[float], seed: int, repeats: int = 1) -> float | None:
    nu, gamma = x
    model = make_pipeline(StandardScaler(), NuSVC(nu=nu, gamma=gamma))
    folds = RepeatedStratifiedKFold(n_splits=5, n_repeats=repeats, random_state=seed)
    try:
        return 1 - float(cross_val_score(model, FEATURES, KINDS, cv=folds, error_score="raise").mean())
    except ValueError:  # "specified nu is infeasible"
        return None


def tune(seed: int) -> heterocheb.Result:
    variables = {"nu": NU, "gamma": {"domain": GAMMA, "scale": "log"}}
    return heterocheb.approximate(error_rate, variables=variables, goal="minimum", budget=RUNS, seed=seed)


def fresh_error_rate(x: Sequence[float]) -> float | None:
    """The best run's own score is flattered by luck, so an answer is judged on shuffles that had no part in it."""
    return error_rate(x, seed=2**31, repeats=10)  # A run's seed has only 31 bits.


if __name__ == "__main__":
    best = tune(seed=1).found[0]
    print("nu {:.3f}, gamma {:.3g}".format(*best["x"]))
    print("error rate {:.4f}, between {:.4f} and {:.4f}".format(best["y"], *best["yInterval"]))
    print(f"on fresh shuffles {fresh_error_rate(best['x']):.4f}")
