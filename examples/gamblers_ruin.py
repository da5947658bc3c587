"""How long does a fair game last? Run `pip install ./clients/python`, and then this.

A gambler with x coins bets one at a time, until none are left or there are 20. The mean number of bets is x(20 - x).
"""

import random

import heterocheb

GOAL = 20


def bets(x: float, seed: int) -> int:
    generator = random.Random(seed)
    coins, count = round(x), 0
    while 0 < coins < GOAL:
        coins += generator.choice((-1, 1))
        count += 1
    return count


if __name__ == "__main__":
    mean_bets = heterocheb.approximate(bets, domain=(1, GOAL - 1), step=1, budget=16_000, seed=1)
    for x in range(1, GOAL):
        print(f"{x:2} coins: {mean_bets(x):5.1f} +/- {mean_bets.error_bound:.1f} bets, in theory {x * (GOAL - x)}")
