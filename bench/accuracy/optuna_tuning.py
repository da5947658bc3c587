"""Tunes the example's classifier with HeteroCheb and with Optuna's default sampler. Prints a line of JSON a seed."""

import json
import random
import sys
import warnings

import optuna
from tune_classifier import GAMMA, NU, RUNS, error_rate, fresh_error_rate, tune

import heterocheb


def best_trial(seed: int) -> list[float]:
    seeds = random.Random(seed)

    def objective(trial: optuna.Trial) -> float:
        x = [trial.suggest_float("nu", *NU), trial.suggest_float("gamma", *GAMMA, log=True)]
        y = error_rate(x, seeds.getrandbits(31))
        # Optuna's sampler learns nothing from a failed trial, but it shuns one that was pruned.
        if y is None:
            raise optuna.TrialPruned()
        return y

    study = optuna.create_study(sampler=optuna.samplers.TPESampler(seed=seed))
    study.optimize(objective, n_trials=RUNS)
    return [study.best_params["nu"], study.best_params["gamma"]]


optuna.logging.set_verbosity(optuna.logging.ERROR)
warnings.simplefilter("ignore", heterocheb.ResultWarning)
for seed in map(int, sys.argv[1:]):
    answers = {"HeteroCheb": tune(seed).found[0]["x"], "Optuna": best_trial(seed)}
    print(json.dumps({tool: fresh_error_rate(x) for tool, x in answers.items()}), flush=True)
