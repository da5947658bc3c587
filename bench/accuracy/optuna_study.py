"""A study by Optuna's default sampler. It prints each point and reads its value, and at last prints the best."""

import json
import sys

import optuna

box: list[list[float]] = json.loads(sys.argv[1])
budget, seed = map(int, sys.argv[2:])


def objective(trial: optuna.Trial) -> float:
    print(json.dumps([trial.suggest_float(f"v{j}", a, b) for j, (a, b) in enumerate(box)]), flush=True)
    return float(input())


optuna.logging.set_verbosity(optuna.logging.ERROR)
study = optuna.create_study(sampler=optuna.samplers.TPESampler(seed=seed))
study.optimize(objective, n_trials=budget)
print(json.dumps([study.best_params[f"v{j}"] for j in range(len(box))]))
