import { Failure } from "../../../failure.ts";
import { clamp } from "../../../math/statistics/arrays.ts";
import { nodesWithValues } from "../../../samples/nodes.ts";
import { LEAST_REPEATS, type LineOptions } from "../../options.ts";
import type { Sampler } from "../../sampler.ts";
import { mayStopEarly } from "../../schedule.ts";
import { PRESAMPLE_SHARE } from "../../tuning.ts";
import type { Grids } from "./grids.ts";
import { BASE_GRID, PILOT } from "./tuning.ts";

/** Takes the samples that come before any fit: a first look, and if that shows noise, the paper's pre-sample. */
export async function presample(sampler: Sampler, pieces: readonly Grids[], options: LineOptions): Promise<void> {
  const { budget, deterministic } = options;
  const each = budget / pieces.length;
  const repeats = deterministic ? 1 : LEAST_REPEATS;
  const affordable = Math.max(PILOT.share * each, Math.min(PILOT.mostShare * each, PILOT.least)) / repeats;
  const intervals = Math.min(PILOT.intervals, powerOfTwoBelow(affordable - 1));
  const pilot = pieces.flatMap((grids) => pilotNodes(grids, intervals));
  if (!pieces.every((grids) => isCoveredFinely(sampler, grids, intervals))) await sampler.reach(pilot, repeats);
  for (const grids of pieces) await secureTwoValues(sampler, grids, deterministic);

  // Noise that is drawn once for each call shows only in a second one.
  if (sampler.seemsExact && !deterministic && sampler.answers.length === 1) {
    await sampler.repeat([sampler.nodes.x[0], sampler.nodes.x[sampler.nodes.x.length - 1]]);
    if (!sampler.seemsExact) await sampler.reach([...sampler.nodes.x], LEAST_REPEATS);
    return;
  }
  if (sampler.seemsExact || mayStopEarly(options)) return;
  const points = [...missingBaseNodes(sampler, pieces, budget), ...sampler.nodes.x.filter((x) => pilot.includes(x))];
  await sampler.reach(points, Math.max(LEAST_REPEATS, Math.floor((PRESAMPLE_SHARE * budget) / points.length)));
}

/** A curve needs values at two nodes. Among very few steps, scattered failures can leave it fewer. */
async function secureTwoValues(sampler: Sampler, grids: Grids, deterministic = false): Promise<void> {
  for (let tries = 0; grids.among(nodesWithValues(sampler.nodes).x).length < 2; tries++) {
    const failed = grids.among(sampler.emptyNodes);
    if (failed.length === 0) return;
    if (deterministic || tries === PILOT.retries || sampler.left === 0)
      throw new Failure(
        "oracle-undefined",
        `The oracle gave no value at x = ${failed.slice(0, 3).join(", ")}, which leaves fewer than the two points that a curve needs. ` +
          "Choose a domain on which it is defined, or mend it there.",
      );
    await sampler.repeat([...failed, ...failed]);
  }
}

/** On a Chebyshev grid, a high degree can pass for a low one exactly. A few nodes off every grid show it. */
export function pilotNodes(grids: Grids, intervals: number): number[] {
  return [...new Set([...grids.grid(intervals), ...grids.offGrid(intervals >> 4)])];
}

/** The nodes not yet sampled of the base grids for `total` samples. As in the paper, those grow as √N. */
export function missingBaseNodes(sampler: Sampler, pieces: readonly Grids[], total: number): number[] {
  const samples = total / pieces.length;
  const wanted = Math.min(BASE_GRID.perRoot * Math.sqrt(samples), samples / BASE_GRID.samplesPerNode);
  const intervals = clamp(powerOfTwoBelow(wanted), BASE_GRID.least, BASE_GRID.most);
  return pieces.flatMap((grids) => {
    if (isCoveredFinely(sampler, grids, intervals)) return [];
    const untried = sampler.untried(grids.grid(intervals));
    if (!grids.isPiece) return untried;
    // A piece's grid moves as its breaks are narrowed down, and nodes near the new points serve as well.
    const angles = grids.among(sampler.nodes.x).map((x) => grids.angle(x));
    return untried.filter((x) => angles.every((angle) => Math.abs(angle - grids.angle(x)) > Math.PI / intervals / 3));
  });
}

/** Whether the nodes, which may be inherited from any grid, leave no gap wider than this grid's. */
function isCoveredFinely({ nodes }: Sampler, grids: Grids, intervals: number): boolean {
  const angles = [0, ...grids.among(nodes.x).map((x) => grids.angle(x)), Math.PI];
  return angles.every((angle, i) => i === 0 || angle - angles[i - 1] < (0.99 * Math.PI) / intervals);
}

function powerOfTwoBelow(value: number): number {
  return 2 ** Math.floor(Math.log2(value));
}
