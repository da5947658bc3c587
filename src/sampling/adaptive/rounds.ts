import { estimatePieces, type Piecewise } from "../../estimate/estimate-pieces.ts";
import type { Estimation } from "../../estimate/estimation.ts";
import { join } from "../../estimate/join-pieces.ts";
import { resolutionOf } from "../../estimate/resolution.ts";
import type { Options } from "../options.ts";
import type { AnyResult } from "../result.ts";
import { allocate, LEAST_REPEATS } from "./allocate.ts";
import { narrowSteps } from "./narrow-steps.ts";
import { missingBaseNodes } from "./presample.ts";
import { refine } from "./refine.ts";
import { estimateOf, resultOf } from "./report.ts";
import type { Sampler } from "./sampler.ts";
import { Schedule } from "./schedule.ts";

/** A fit that only steers the next round gets a share of the effort of one that may be the last. The first starts cold. */
const STEERING_EFFORT = { first: 0.35, later: 0.15 };

/** Samples a noisy oracle in rounds, until the bound meets the tolerance or the budget is spent. */
export async function averageNoise(sampler: Sampler, options: Options): Promise<AnyResult> {
  const { tolerance, split } = options;
  const schedule = new Schedule(options);
  for (let earlier: Piecewise<Estimation> | undefined; ; ) {
    if (split === "auto") await narrowSteps(sampler, options);
    const effort = sampler.left === 0 || schedule.isAimed ? 1 : STEERING_EFFORT[earlier ? "later" : "first"];
    const piecewise = estimatePieces(sampler, { ...options, effort }, earlier);
    const round = { piecewise, chance: schedule.chance };
    if (tolerance && join(piecewise).errorBound(round.chance) <= tolerance)
      return resultOf(round, sampler, options, "tolerance");
    if (sampler.left === 0) return resultOf(round, sampler, options, "budget");
    options.onEstimate?.(estimateOf(round, sampler, options));
    await sampleRound(sampler, schedule, piecewise);
    earlier = piecewise;
  }
}

async function sampleRound(sampler: Sampler, schedule: Schedule, piecewise: Piecewise<Estimation>): Promise<void> {
  const { used, left, nodes } = sampler;
  const affordable = Math.floor(left / LEAST_REPEATS);
  const parts = piecewise.pieces.map((piece) => {
    const [resolution, lattice] = [resolutionOf(piece.estimation), sampler.lattice.within(piece)];
    const { lacksFit, jumps } = resolution;
    const tried = lattice.among(nodes.x);
    const most = Math.floor(affordable / piecewise.pieces.length / (lacksFit ? 1 : 2));
    const added = refine(tried, resolution, lattice, most);
    return {
      resolution,
      lattice,
      added,
      isUnresolved: jumps.length > 0 || (lacksFit && added.length > tried.length / 4),
    };
  });

  const urgent = parts.flatMap(({ added, isUnresolved }) => (isUnresolved ? added : []));
  if (urgent.length > 0) {
    // Nobody knows yet where samples are needed, so the new nodes only catch up with the old.
    const repeats = Math.min(Math.floor(left / 3 / urgent.length), Math.round(used / nodes.x.length));
    schedule.pass();
    return sampler.reach(urgent, Math.max(LEAST_REPEATS, repeats));
  }

  const end = schedule.nextEnd(used, join(piecewise).errorBound);
  const base = missingBaseNodes(
    sampler,
    parts.map(({ lattice }) => lattice),
    end,
  );
  // A kink's own x would be new to both of its sides.
  const isOnKink = (x: number): boolean => piecewise.breaks.some((own) => own.kind === "kink" && own.x === x);
  const fresh = [...new Set([...parts.flatMap(({ added }) => added), ...base])]
    .filter((x) => !isOnKink(x))
    .slice(0, affordable);
  const total = Math.max(end - used, LEAST_REPEATS * fresh.length);
  return sampler.take(allocate(parts, Float64Array.from(fresh), total));
}
