import { clamp } from "../../statistics/arrays.ts";
import { repeatsAgree } from "../noise.ts";
import type { Options } from "../options.ts";
import { LEAST_REPEATS } from "./allocate.ts";
import type { Sampler } from "./sampler.ts";

/** The first look has at most this many intervals: enough to find noise and undefined stretches, and to resolve most exact f. */
const SCOUT_INTERVALS = 64;
/** More nodes than this would only help to find a narrower spike, and every fit would be slower. */
const MAX_BASE_INTERVALS = 256;
const PRESAMPLE_SHARE = 0.02;
/** How much of the budget goes to looking for a rare 1 among 0s (or the reverse) before f is called constant. */
const RARE_EVENT_SHARE = 0.05;

/** Takes the samples that come before any fit: a first look, and if that shows noise, the paper's pre-sample. */
export async function presample(sampler: Sampler, { budget, tolerance }: Options): Promise<void> {
  const { lattice } = sampler;
  // Inherited samples serve as both, unless they are too few to be worth anything.
  const affordable = Math.max(0.3 * budget, Math.min(0.7 * budget, 34)) / LEAST_REPEATS;
  const scouts = lattice.grid(Math.min(SCOUT_INTERVALS, powerOfTwoBelow(affordable - 1)));
  if (sampler.nodes.x.length < 4 * scouts.length || !covers(sampler, scouts))
    await sampler.reach(scouts, LEAST_REPEATS);

  const patience = Math.max(RARE_EVENT_SHARE * budget, Math.min(budget / 2, 500)) / scouts.length;
  for (let repeats = 2 * LEAST_REPEATS; repeats <= patience && mayBeRareEvent(sampler); repeats *= 2) {
    await sampler.reach(scouts, repeats);
  }
  // With a tolerance the budget is only a ceiling, and no guide to how many samples there will be.
  if (repeatsAgree(sampler.nodes) || tolerance !== undefined || sampler.nodes.x.length > MAX_BASE_INTERVALS + 1) return;
  const grid = baseGrid(sampler, budget);
  await sampler.reach(grid, Math.max(LEAST_REPEATS, Math.floor((PRESAMPLE_SHARE * budget) / grid.length)));
}

/** The nodes that a run of so many samples has at the least. As in the paper, they grow as the square root. */
export function baseGrid({ lattice }: Sampler, samples: number): number[] {
  return lattice.grid(clamp(powerOfTwoBelow(Math.min(1.3 * Math.sqrt(samples), samples / 8)), 4, MAX_BASE_INTERVALS));
}

/** Whether all samples so far are 0, or all are 1. */
export function mayBeRareEvent({ nodes }: Sampler): boolean {
  const allAre = (value: number): boolean => nodes.mean.every((mean, i) => mean === value || nodes.count[i] === 0);
  return repeatsAgree(nodes) && (allAre(0) || allAre(1));
}

/** Whether there is a node between each two neighbours of the grid, as there is not if an earlier run was cut short. */
function covers({ nodes }: Sampler, grid: readonly number[]): boolean {
  return grid.slice(1).every((right, k) => nodes.x.some((x) => x >= grid[k] && x <= right));
}

function powerOfTwoBelow(value: number): number {
  return 2 ** Math.floor(Math.log2(value));
}
