import type { Random } from "../../math/statistics/random.ts";

export const NOISE_LAWS = ["normal", "uniform", "laplace", "student-t", "bernoulli"] as const;
export type NoiseLaw = (typeof NOISE_LAWS)[number];

/** The fewest whole degrees of freedom at which a sample variance has a variance itself. */
export const DEFAULT_DEGREES_OF_FREEDOM = 5;

export type Draw = (random: Random) => number;

/** Draws with mean 0 and variance 1; for `bernoulli`, the uniform number that is compared with the probability. */
export function standardNoise(law: NoiseLaw, degreesOfFreedom = DEFAULT_DEGREES_OF_FREEDOM): Draw {
  switch (law) {
    case "normal":
      return (random) => random.normal();
    case "uniform":
      return (random) => Math.sqrt(12) * (random.uniform() - 0.5);
    case "laplace":
      return (random) => Math.SQRT1_2 * Math.log(random.uniform() / random.uniform());
    case "student-t":
      return (random) => studentT(random, degreesOfFreedom);
    case "bernoulli":
      return (random) => random.uniform();
  }
}

/** Bailey's polar method (1994), with ν - 2 for its leading ν to scale the variance to 1. */
function studentT(random: Random, nu: number): number {
  return (
    Math.cos(2 * Math.PI * random.uniform()) * Math.sqrt((nu - 2) * Math.expm1((-2 / nu) * Math.log(random.uniform())))
  );
}
