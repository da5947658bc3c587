import { type Domain, fromUnit, toUnit } from "../../../math/chebyshev/domain.ts";
import { indexOf } from "../../../math/statistics/arrays.ts";
import { samplesWithin } from "../../../samples/change.ts";
import { hasRepeats, nodesWithValues, repeatsAgree } from "../../../samples/nodes.ts";
import type { Nodes, Noise, Samples } from "../../../samples/samples.ts";
import { type Break, MAX_PIECES } from "../../../space/breaks.ts";
import { unitsOf } from "../../units.ts";
import { noiseFromNeighbours } from "../fit-learning-noise.ts";
import { noiseFromRepeats } from "../noise/from-repeats.ts";
import { BREAKS } from "../tuning.ts";
import { LEAST_WINDOW, StepScan } from "./step-scan.ts";

/** A place where f may jump. */
export interface Step {
  /** Whether it is beyond doubt. Otherwise it is only worth a closer look. */
  isJump: boolean;
  /** Its size in standard deviations of one sample beside it. */
  contrast: number;
  /** Two nodes, between which it lies. */
  interval: [number, number];
  /** The x that it lies before with this chance. */
  placeAt(chance: number): number;
}

/** The share of a request's risk that each jump's interval takes. */
export const INTERVAL_SHARE = 0.01;

/** The steps that the samples show, in rising x. They follow from the samples alone, however those were placed. */
export function findSteps(samples: Samples, domain: Domain, confidence: number): Step[] {
  const nodes = nodesWithValues(samples.nodes);
  if (nodes.x.length < LEAST_WINDOW) return [];
  if (samples.noise) return stepsUnder(samples.noise, nodes, domain, confidence);
  if (hasRepeats(nodes) && !repeatsAgree(nodes))
    return stepsUnder(noiseFromRepeats(nodes, samples.answers), nodes, domain, confidence);

  // Between single rows a step looks like noise itself, so the noise is read again on each side of it.
  const steps = stepsUnder(noiseFromNeighbours(nodes, domain), nodes, domain, confidence);
  if (steps.length === 0) return steps;
  const cuts = steps.map(({ placeAt }) => nodes.x[indexOf(nodes.x, placeAt(0.5))]);
  const sides = [-Infinity, ...cuts].map((from, k) => {
    const own = nodes.x.filter((x) => x >= from && x < (cuts[k] ?? Infinity));
    const side = samplesWithin({ nodes, answers: [], timed: false }, [own[0], own[own.length - 1]]);
    return noiseFromNeighbours(side.nodes, domain);
  });
  const variance = Float64Array.from(sides.flatMap((side) => [...withEvents(side)]));
  return stepsUnder({ variance, dof: nodes.count }, nodes, domain, confidence);
}

/** A few events in a row are no step. */
function withEvents({ variance, events }: Noise): Float64Array {
  return variance.map((value, i) => value * Math.max(1, (2 + (events?.excess[i] ?? 1)) / 3));
}

function stepsUnder(noise: Noise, nodes: Nodes, domain: Domain, confidence: number): Step[] {
  const t = nodes.x.map((x) => toUnit(x, domain));
  const { spread, rounding } = unitsOf({ y: nodes.mean, variance: new Float64Array(1) });
  const single = withEvents(noise).map((variance) => variance / spread / spread + (100 * rounding) ** 2);
  const scan = new StepScan({
    t,
    y: nodes.mean.map((y) => y / spread),
    variance: single.map((variance, i) => variance / nodes.count[i]),
  });

  const steps: Step[] = [];
  const tail = (INTERVAL_SHARE * (1 - confidence)) / 2;
  for (const stretches = [[0, t.length]]; stretches.length > 0 && steps.length < MAX_PIECES - 1; ) {
    const [from, to] = stretches.shift() as number[];
    const found = scan.clearestIn(from, to);
    if (!found) continue;
    const { evidence, size, chances, members } = found;
    const [before, after] = [members[indexOf(chances, tail) - 1], members[indexOf(chances, 1 - tail)]];
    steps.push({
      isJump: evidence > BREAKS.jump,
      contrast: Math.abs(size) / Math.sqrt(Math.max(single[before], single[after])),
      interval: [nodes.x[before], nodes.x[after]],
      placeAt(chance) {
        const gap = indexOf(chances, chance);
        const share = (chance - chances[gap - 1]) / (chances[gap] - chances[gap - 1]);
        return fromUnit((1 - share) * t[members[gap - 1]] + share * t[members[gap]], domain);
      },
    });
    stretches.push([from, before + 1], [after, to]);
  }
  return steps.sort((a, b) => a.interval[0] - b.interval[0]);
}

export function jumpsAmong(steps: readonly Step[]): Break[] {
  return steps
    .filter(({ isJump }) => isJump)
    .map(({ interval, placeAt }) => {
      // An x on the break belongs to the right, and the interval's left end does not.
      const middle = placeAt(0.5);
      return { x: middle > interval[0] && middle < interval[1] ? middle : interval[1], kind: "jump", interval };
    });
}
