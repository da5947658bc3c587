import { chebyshevPoints } from "../../src/math/chebyshev/points.ts";
import { valuesToCoefficients } from "../../src/math/chebyshev/transform.ts";
import { Random } from "../../src/math/statistics/random.ts";
import type { Surface } from "../../src/results/types.ts";
import { domainOf, type Variable } from "../../src/space/variable.ts";

type Factor = (x: number) => number;

/** A sum of products, to rounding. Each has a factor for each variable, which is 1 where it is left out. */
export function sumOfProducts(variables: Variable[], products: (Factor | undefined)[][]): Surface {
  const terms = products.flatMap((factors) =>
    variables.reduce(
      (partial, variable, j) => {
        const series = valuesToCoefficients(chebyshevPoints(65, domainOf(variable)).map(factors[j] ?? (() => 1)));
        const size = Math.max(...series.map(Math.abs));
        const kept = [...series.entries()].filter(([, c]) => Math.abs(c) > 1e-15 * size);
        return partial.flatMap(({ c, index }) => kept.map(([k, factor]) => ({ c: c * factor, index: [...index, k] })));
      },
      [{ c: 1, index: [] as number[] }],
    ),
  );
  return { variables, coefficients: terms.map(({ c }) => c), indices: terms.map(({ index }) => index) };
}

export function cube(names: string, domain: [number, number] = [-1, 1]): Variable[] {
  return names.split(" ").map((name) => ({ name, domain }));
}

/** Terms of random size and of random degrees up to these, most of them low. */
export function randomSurface(degrees: number[], terms: number, seed: number): Surface {
  const random = new Random(seed);
  return {
    variables: cube(degrees.map((_, j) => `v${j}`).join(" ")),
    coefficients: Array.from({ length: terms }, () => random.normal() / terms),
    indices: Array.from({ length: terms }, () => degrees.map((most) => Math.floor((most + 1) * random.uniform() ** 2))),
  };
}

/** sin a + 7 sin² b + 0.1 c⁴ sin a. */
export const ISHIGAMI = sumOfProducts(cube("a b c", [-Math.PI, Math.PI]), [
  [Math.sin, undefined, (c) => 1 + 0.1 * c ** 4],
  [undefined, (b) => 7 * Math.sin(b) ** 2],
]);

/** y = exp(load)·rate², with rate and y on log scales. */
export const POWER_LAW = {
  ...sumOfProducts(
    [
      { name: "load", domain: [-1, 2] },
      { name: "rate", domain: [0.1, 10], scale: "log" },
    ],
    [[(load) => load], [undefined, (rate) => 2 * Math.log(rate)]],
  ),
  yScale: "log" as const,
};
