import { type Problem, type Suite, withNoise } from "./problem.ts";

type Curve = (x: number) => number;

/** A peak of this centre, width and height, within noise of this σ from `from` to `to`. */
type Stretch = Record<"centre" | "width" | "height" | "from" | "to" | "sigma", number>;

function peaksInNoise(base: Curve, quiet: number, ...stretches: Stretch[]): Problem {
  return withNoise(
    (x) =>
      stretches.reduce(
        (y, { centre, width, height }) => y + height * Math.exp(-(((x - centre) / width) ** 2)),
        base(x),
      ),
    (x) => stretches.find(({ from, to }) => from <= x && x <= to)?.sigma ?? quiet,
  );
}

/** Each sample is from the `low` or the `high` branch, with a chance that rises from 0 to 1 around `centre`. */
function twoRegimes(low: Curve, high: Curve, centre: number, width: number, sigma: number): Problem {
  const chance: Curve = (x) => 1 / (1 + Math.exp((centre - x) / width));
  return {
    domain: [0, 1],
    f: (x) => low(x) + chance(x) * (high(x) - low(x)),
    draw: (x, random) => (random.uniform() < chance(x) ? high(x) : low(x)) + sigma * random.normal(),
  };
}

/** Noise that is confined to stretches, with quiet nodes around it. The method was developed on these. */
export const STRETCHES: Suite = {
  "two peaks": peaksInNoise(
    (x) => Math.sin(2 * x),
    0.003,
    { centre: -0.45, width: 0.04, height: 0.8, from: -0.65, to: -0.3, sigma: 0.8 },
    { centre: 0.5, width: 0.03, height: -0.6, from: 0.35, to: 0.7, sigma: 0.6 },
  ),
  "two peaks in wide noise": peaksInNoise(
    Math.sin,
    0.005,
    { centre: -0.5, width: 0.035, height: 0.6, from: -0.8, to: -0.2, sigma: 0.7 },
    { centre: 0.45, width: 0.035, height: 0.7, from: 0.15, to: 0.75, sigma: 0.7 },
  ),
  "steep switch": twoRegimes(
    (x) => x,
    (x) => 3 + Math.sin(3 * x),
    0.5,
    0.03,
    0.05,
  ),
  "broad switch": twoRegimes(
    (x) => x,
    (x) => 10 + x,
    0.5,
    0.08,
    0.1,
  ),
};
