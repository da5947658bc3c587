import type { Domain } from "../../math/chebyshev/domain.ts";
import type { Point } from "../../math/point.ts";
import type { Random } from "../../math/statistics/random.ts";

/** A random experiment whose mean `f` and standard deviation `sigma` are known in closed form. */
export interface Simulation {
  f: string;
  sigma: string;
  /** Why it makes no sense on these domains, one for each variable, or would take unbounded time there. */
  objection(domains: Domain[]): string | undefined;
  sample(x: Point, random: Random): number;
}

function outside(low: number, high: number): Simulation["objection"] {
  return ([[a, b]]) => (a < low || b > high ? `must lie within [${low}, ${high}] for this preset` : undefined);
}

const MOST_LOAD = 0.99;

/** In the steady state an arrival finds n customers with probability (1 - x) xⁿ, and waits while each is served. */
export const queueWait: Simulation = {
  f: "x/(1-x)",
  sigma: "sqrt(x*(2-x))/(1-x)",
  objection: outside(0, MOST_LOAD),
  sample(load: number, random) {
    let wait = 0;
    while (random.uniform() < load) wait -= Math.log(random.uniform());
    return wait;
  },
};

/** The same queue by its two rates, with the wait in their unit of time. */
export const queueWaitByRates: Simulation = {
  f: "arrival/(service*(service-arrival))",
  sigma: "sqrt(arrival*(2*service-arrival))/(service*(service-arrival))",
  objection: ([[leastArrival, mostArrival], [leastService]]) =>
    leastArrival < 0 || mostArrival > MOST_LOAD * leastService
      ? `must keep arrival between 0 and ${MOST_LOAD} times service for this preset, or the queue never settles`
      : undefined,
  sample: ([arrival, service]: number[], random) => queueWait.sample(arrival / service, random) / service,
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
  objection: outside(0, 1e6),
  sample(spot: number, random) {
    const atExpiry = spot * Math.exp(RATE - VOLATILITY ** 2 / 2 + VOLATILITY * random.normal());
    return Math.exp(-RATE) * Math.max(atExpiry - STRIKE, 0);
  },
};
