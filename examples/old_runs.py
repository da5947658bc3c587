"""From 40 old runs and 60 new ones to the cheapest design. Run `pip install ./clients/python pandas`, and then this.

Travellers come once a minute and pass three desks in turn. Faster desks cost more, and the mean time through all three
must stay under 2 minutes. By queueing theory the cheapest rates are 2.20, 2.47 and 3.07, at a cost of 14.6.
"""

import random
from collections.abc import Sequence
from pathlib import Path

import pandas

import heterocheb

DESKS = {"check_in": (1.6, 4.0), "security": (1.6, 4.0), "gate": (1.6, 4.0)}
TRAVELLERS = 2000


def simulate(rates: Sequence[float], seed: int) -> dict[str, float]:
    draw = random.Random(seed).expovariate
    arrival, free_at, total = 0.0, [0.0] * len(rates), 0.0
    for _ in range(TRAVELLERS):
        arrival += draw(1)
        now = arrival
        for desk, rate in enumerate(rates):
            now = free_at[desk] = max(now, free_at[desk]) + draw(rate)
        total += now - arrival
    return {"cost": 3 * rates[0] + 2 * rates[1] + rates[2], "time": total / TRAVELLERS}


def main() -> None:
    old = pandas.read_csv(Path(__file__).with_name("old-runs.csv"))
    goal = {"type": "minimum", "output": "cost", "constraints": [{"output": "time", "max": 2}]}
    result = heterocheb.approximate(
        simulate, variables=DESKS, outputs=["cost", "time"], start=old, budget=len(old) + 60, goal=goal, seed=1
    )

    time = result.outputs["time"]
    print("Runs that are left out are predicted to {rmsError:.3f} minutes, with Q² {q2:.3f}".format(**time.validation))
    for desk, share in time.analyze()["sensitivity"].items():
        print("{} explains {:.2f} of the time's variance ({:.2f} to {:.2f})".format(
            desk, share["total"], *share["totalInterval"]
        ))
    best = result.found[0]
    print("Cheapest rates: {:.2f}, {:.2f} and {:.2f}, at a cost of {:.2f}".format(*best["x"], best["y"]))
    print(time.predict(pandas.DataFrame([best["x"]], columns=list(DESKS))))


if __name__ == "__main__":
    main()
