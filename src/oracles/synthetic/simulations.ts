import type { Domain } from "../../math/chebyshev/domain.ts";
import type { Random } from "../../math/statistics/random.ts";

/** A random experiment whose mean `f` and standard deviation `sigma` are known in closed form. */
export interface Simulation {
  f: string;
  sigma: string;
  /** The x for which it makes sense, and takes bounded time. */
  range: Domain;
  sample(x: number, random: Random): number;
}

/** In the steady state an arrival finds n customers with probability (1 - x) xⁿ, and waits while each is served. */
export const queueWait: Simulation = {
  f: "x/(1-x)",
  sigma: "sqrt(x*(2-x))/(1-x)",
  range: [0, 0.99],
  sample(load, random) {
    let wait = 0;
    while (random.uniform() < load) wait -= Math.log(random.uniform());
    return wait;
  },
};

const STRIKE = 100;
const RATE = 0.05;
const VOLATILITY = 0.2;

/** Black and Scholes's N(d₂) for power 0 and N(d₁) for power 1; power 2 gives the payoff's second moment. */
const inTheMoney = (power: number): string =>
  `normcdf((log(x/${STRIKE})+${RATE})/${VOLATILITY}+${power - 0.5}*${VOLATILITY})`;
const discountedStrike = `${STRIKE}*exp(-${RATE})`;
const price = `x*${inTheMoney(1)} - ${discountedStrike}*${inTheMoney(0)}`;
const meanSquare = `x^2*exp(${VOLATILITY}^2)*${inTheMoney(2)} - 2*x*${discountedStrike}*${inTheMoney(1)} + (${discountedStrike})^2*${inTheMoney(0)}`;

/** The discounted payoff of a one-year European call, on one path of geometric Brownian motion from the spot x. */
export const callPayoff: Simulation = {
  f: price,
  sigma: `sqrt(max(0, ${meanSquare} - (${price})^2))`,
  range: [0, 1e6],
  sample(spot, random) {
    const atExpiry = spot * Math.exp(RATE - VOLATILITY ** 2 / 2 + VOLATILITY * random.normal());
    return Math.exp(-RATE) * Math.max(atExpiry - STRIKE, 0);
  },
};
