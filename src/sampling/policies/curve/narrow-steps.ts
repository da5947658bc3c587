import { fromUnit, toUnit } from "../../../math/chebyshev/domain.ts";
import { clamp, indexOf } from "../../../math/statistics/arrays.ts";
import { findSteps, type Step } from "../../../models/curve/pieces/find-steps.ts";
import { LEAST_REPEATS, type LineOptions } from "../../options.ts";
import type { Sampler } from "../../sampler.ts";
import { gridsOf } from "./grids.ts";
import { BISECTION } from "./tuning.ts";

const QUARTILES = [0.25, 0.5, 0.75];
/** As a share of the domain. */
const NARROWEST = 1e-12;

/**
 * Noisy bisection: samples at the quartiles of each step's likely place, so that its interval shrinks about threefold
 * each time. A step that was only noise or a steep slope goes away.
 */
export async function narrowSteps(sampler: Sampler, { domain, confidence }: LineOptions): Promise<void> {
  const stop = sampler.used + Math.min(sampler.left, BISECTION.share * sampler.used);
  for (let plans = 0; plans < BISECTION.plans && sampler.left > 0; plans++) {
    let room = stop - sampler.used;
    const probes: { x: number; count: number }[] = [];
    for (const step of findSteps(sampler, domain, confidence)) {
      const count = Math.max(LEAST_REPEATS, Math.ceil((BISECTION.separation / step.contrast) ** 2));
      const places = placesToProbe(step, sampler);
      const width = (toUnit(step.interval[1], domain) - toUnit(step.interval[0], domain)) / 2;
      // The narrower an interval already is, the less a further digit is worth.
      const worth = width > NARROWEST ? Math.sqrt(width) * sampler.used : 0;
      if (count * places.length > Math.min(room, worth)) continue;
      room -= count * places.length;
      probes.push(...places.map((x) => ({ x, count })));
    }
    if (probes.length === 0) return;
    await sampler.take({
      x: Float64Array.from(probes, ({ x }) => x),
      count: Float64Array.from(probes, ({ count }) => count),
    });
  }
}

function placesToProbe({ interval, placeAt, isJump }: Step, sampler: Sampler): number[] {
  const [grids, { nodes }] = [gridsOf(sampler), sampler];
  const { domain } = grids;
  const [low, high] = interval.map((x) => toUnit(x, domain));
  const inside = (x: number): boolean => x > interval[0] && x < interval[1];
  if (isJump && !inside(grids.snap(fromUnit((low + high) / 2, domain)))) return [];
  // If an end proves to be on the wrong side, the next node outwards becomes the end, so one must be near.
  const guards = [-1, 1].flatMap((side) => {
    const end = side < 0 ? 0 : 1;
    const beyond = toUnit(nodes.x[indexOf(nodes.x, interval[end]) + side], domain);
    const guard = [low, high][end] + side * (high - low);
    return side * (beyond - guard) > 3 * (high - low) ? [fromUnit(clamp(guard, -1, 1), domain)] : [];
  });
  return [...new Set([...QUARTILES.map(placeAt), ...guards].map((x) => grids.snap(x)))];
}
