import { nodesWithValues } from "../../../samples/nodes.ts";
import { Failure } from "../../../failure.ts";
import { clamp } from "../../../math/statistics/arrays.ts";
import type { Options } from "../../options.ts";
import { LEAST_REPEATS } from "./allocate.ts";
import type { Lattice } from "./grids.ts";
import type { Sampler } from "./OLD.ts";
import { mayStopEarly } from "../../schedule.ts";

/** The first look has at most this many intervals: enough to find noise and undefined stretches, and to resolve most exact f. */
const PILOT_INTERVALS = 64;
/** More nodes than this would only help to find a narrower spike, and every fit would be slower. */
const MAX_BASE_INTERVALS = 256;
const PRESAMPLE_SHARE = 0.02;
const MOST_RETRIES = 4;

/** Takes the samples that come before any fit: a first look, and if that shows noise, the paper's pre-sample. */
export async function presample(sampler: Sampler, lattices: readonly Lattice[], options: Options): Promise<void> {
  const { budget, deterministic } = options;
  const each = budget / lattices.length;
  const repeats = deterministic ? 1 : LEAST_REPEATS;
  const affordable = Math.max(0.3 * each, Math.min(0.7 * each, 34)) / repeats;
  const intervals = Math.min(PILOT_INTERVALS, powerOfTwoBelow(affordable - 1));
  const pilot = lattices.flatMap((lattice) => firstLook(lattice, intervals));
  if (!lattices.every((lattice) => isCoveredFinely(sampler, lattice, intervals))) await sampler.reach(pilot, repeats);
  for (const lattice of lattices) await secureTwoValues(sampler, lattice, deterministic);

  if (sampler.seemsExact || mayStopEarly(options)) return;
  const points = [...missingBaseNodes(sampler, lattices, budget), ...sampler.nodes.x.filter((x) => pilot.includes(x))];
  await sampler.reach(points, Math.max(LEAST_REPEATS, Math.floor((PRESAMPLE_SHARE * budget) / points.length)));
}

/** A curve needs values at two nodes. Among very few steps, scattered failures can leave it fewer. */
async function secureTwoValues(sampler: Sampler, lattice: Lattice, deterministic = false): Promise<void> {
  for (let tries = 0; lattice.among(nodesWithValues(sampler.nodes).x).length < 2; tries++) {
    const barren = lattice.among(Float64Array.from(sampler.barren.flat()));
    if (barren.length === 0) return;
    if (deterministic || tries === MOST_RETRIES || sampler.left === 0)
      throw new Failure(
        "oracle-undefined",
        `The oracle gave no value at x = ${barren.slice(0, 3).join(", ")}, which leaves fewer than the two points that a curve needs. ` +
          "Choose a domain on which it is defined, or mend it there.",
      );
    await sampler.repeat([...barren, ...barren]);
  }
}

/** On a Chebyshev grid, a high degree can pass for a low one exactly. A few nodes off every grid show it. */
export function firstLook(lattice: Lattice, intervals: number): number[] {
  return [...new Set([...lattice.grid(intervals), ...lattice.offGrid(intervals >> 4)])];
}

/** What is lacking of the grids that a run of so many samples has at the least. As in the paper, they grow as their square root. */
export function missingBaseNodes(sampler: Sampler, lattices: readonly Lattice[], total: number): number[] {
  const samples = total / lattices.length;
  const intervals = clamp(powerOfTwoBelow(Math.min(1.3 * Math.sqrt(samples), samples / 8)), 4, MAX_BASE_INTERVALS);
  return lattices.flatMap((lattice) => {
    if (isCoveredFinely(sampler, lattice, intervals)) return [];
    const untried = sampler.untried(lattice.grid(intervals));
    if (!lattice.isPiece) return untried;
    // A piece's grid moves as its breaks are narrowed down, and nodes near the new points serve as well.
    const angles = lattice.among(sampler.nodes.x).map((x) => lattice.angle(x));
    return untried.filter((x) => angles.every((angle) => Math.abs(angle - lattice.angle(x)) > Math.PI / intervals / 3));
  });
}

/** Whether the nodes, which may be inherited from any grid, leave no gap wider than this grid's. */
function isCoveredFinely({ nodes }: Sampler, lattice: Lattice, intervals: number): boolean {
  const angles = [0, ...lattice.among(nodes.x).map((x) => lattice.angle(x)), Math.PI];
  return angles.every((angle, i) => i === 0 || angle - angles[i - 1] < (0.99 * Math.PI) / intervals);
}

function powerOfTwoBelow(value: number): number {
  return 2 ** Math.floor(Math.log2(value));
}
