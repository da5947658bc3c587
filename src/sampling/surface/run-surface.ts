import { estimateSurface, type SurfaceEstimation } from "../../estimate/estimate-surface.ts";
import { nodesWithValues } from "../../estimate/nodes.ts";
import { outliersWarning } from "../../estimate/outliers.ts";
import { placeName } from "../../math/chebyshev/box.ts";
import { clamp } from "../../math/statistics/arrays.ts";
import { LEAST_REPEATS } from "../adaptive/allocate.ts";
import { allowForRareEvent, awaitVariation, confirmExact } from "../adaptive/confirm.ts";
import { toleranceWarning } from "../adaptive/report.ts";
import { Schedule } from "../adaptive/schedule.ts";
import { missingValuesWarning } from "../missing.ts";
import type { Oracle } from "../oracle.ts";
import { allocate } from "./allocate.ts";
import { BoxSampler } from "./box-sampler.ts";
import { surfaceOf } from "./report.ts";
import { runLine } from "./run-line.ts";
import type { SurfaceEstimate, SurfaceOptions, SurfaceResult } from "./types.ts";

/** The cost of a fit grows with the nodes, and beyond this they add little to `MAX_TERMS`. */
const MAX_NODES = 2000;
const NODES_PER_CUBE_ROOT = 7;
const NODES_PER_PARAMETER = 4;
/** The first look has this many nodes for each variable, unless it would take more than this share of the budget. */
const PILOT = { nodes: 50, share: 0.25 };
const PRESAMPLE_SHARE = 0.02;
const STEERING_EFFORT = 0.2;

/** The adaptive method in several variables: pre-sample, fit, allocate where the error is largest, repeat. */
export async function runSurface(options: SurfaceOptions, oracle: Oracle): Promise<SurfaceResult> {
  if (options.variables.length === 1) return runLine(options, oracle);
  const sampler = new BoxSampler(options, oracle);
  await presample(sampler, options);
  return (await resolveExact(sampler, options)) ?? (await averageNoise(sampler, options));
}

async function presample(
  sampler: BoxSampler,
  { budget, variables, tolerance, deterministic }: SurfaceOptions,
): Promise<void> {
  const repeats = deterministic ? 1 : LEAST_REPEATS;
  const affordable = Math.max(PILOT.share * budget, Math.min(0.6 * budget, 16 * variables.length)) / repeats;
  const wanted = Math.floor(Math.min(PILOT.nodes * variables.length, affordable));
  await sampler.reach(sampler.fresh(wanted - sampler.nodes.x.length), repeats);
  if (sampler.seemsExact || tolerance !== undefined) return;
  const samples = PRESAMPLE_SHARE * budget;
  const points = [...sampler.nodes.x, ...sampler.fresh(nodesFor(samples, variables.length) - sampler.nodes.x.length)];
  await sampler.reach(points, Math.max(LEAST_REPEATS, Math.floor(samples / points.length)));
}

/** The nodes that a run of so many samples has. Each keeps enough repeats to show its noise. */
function nodesFor(samples: number, dimension: number, parameters = 0): number {
  const usual = Math.min(NODES_PER_CUBE_ROOT * (dimension + 1) * Math.cbrt(samples), MAX_NODES / 2);
  return Math.floor(Math.min(clamp(NODES_PER_PARAMETER * parameters, usual, MAX_NODES), samples / 4));
}

async function averageNoise(sampler: BoxSampler, options: SurfaceOptions): Promise<SurfaceResult> {
  const { tolerance, variables } = options;
  const schedule = new Schedule(options);
  for (let earlier: SurfaceEstimation | undefined; ; ) {
    const effort = sampler.left === 0 || schedule.isAimed ? 1 : STEERING_EFFORT;
    const estimation = estimateSurface(sampler, { ...options, effort }, earlier);
    const { chance } = schedule;
    if (tolerance && estimation.errorBound(chance) <= tolerance)
      return resultOf(estimation, chance, sampler, options, "tolerance");
    if (sampler.left === 0) return resultOf(estimation, chance, sampler, options, "budget");
    options.onEstimate?.(estimateOf(estimation, chance, sampler, options));

    const { used, nodes } = sampler;
    const end = schedule.nextEnd(used, estimation.errorBound);
    const { freedom, nugget } = estimation.fit;
    const wanted = nodesFor(end, variables.length, nugget > 0 ? nodes.x.length / 2 : freedom) - nodes.x.length;
    const fresh = sampler.fresh(Math.min(wanted, Math.floor((end - used) / LEAST_REPEATS)), estimation);
    await sampler.take(allocate(estimation, sampler, fresh, end - used));
    earlier = estimation;
  }
}

/** Doubles the nodes of an oracle without noise until the residuals are rounding errors. Gives up as soon as two repeats differ. */
async function resolveExact(sampler: BoxSampler, options: SurfaceOptions): Promise<SurfaceResult | undefined> {
  const { tolerance = 0, confidence } = options;
  const chance = 1 - confidence;
  let earlier: SurfaceEstimation | undefined;
  for (await awaitVariation(sampler, options); sampler.seemsExact; await awaitVariation(sampler, options)) {
    const { answers, nodes, points } = sampler;
    const none = new Float64Array(nodesWithValues(nodes).x.length);
    const samples = { answers, nodes, points, timed: true, noise: { variance: none, dof: none } };
    const estimation = estimateSurface(samples, { ...options, effort: 1 }, earlier);
    const bound = estimation.errorBound(chance);
    const isDone =
      bound <= Math.max(tolerance, 1e-11 * estimation.fit.units.spread) && estimation.fit.freedom < none.length / 2;
    const fresh = isDone ? [] : sampler.fresh(Math.min(nodes.x.length, MAX_NODES - nodes.x.length, sampler.left));
    if (fresh.length > 0) {
      options.onEstimate?.(estimateOf(estimation, chance, sampler, options));
      await sampler.reach(fresh, 1);
      earlier = estimation;
      continue;
    }
    const stoppedBy = estimation.isExact
      ? "resolved"
      : bound <= tolerance
        ? "tolerance"
        : sampler.left === 0
          ? "budget"
          : "resolved";
    await confirmExact(sampler, options);
    if (!sampler.seemsExact) break;
    const result = resultOf(
      { ...estimation, nodes: nodesWithValues(sampler.nodes) },
      chance,
      sampler,
      options,
      stoppedBy,
    );
    return allowForRareEvent(result, sampler, options);
  }
  // The noise of a node can be read only from repeats.
  await sampler.reach([...sampler.nodes.x], LEAST_REPEATS);
  return undefined;
}

function estimateOf(
  estimation: SurfaceEstimation,
  chance: number,
  sampler: BoxSampler,
  { confidence }: SurfaceOptions,
): SurfaceEstimate {
  return {
    ...surfaceOf(estimation, sampler.places),
    errorBound: estimation.errorBound(chance),
    confidence,
    samplesUsed: sampler.used,
  };
}

function resultOf(
  estimation: SurfaceEstimation,
  chance: number,
  sampler: BoxSampler,
  options: SurfaceOptions,
  stoppedBy: SurfaceResult["stoppedBy"],
): SurfaceResult {
  const estimate = estimateOf(estimation, chance, sampler, options);
  const unresolved = estimation.unresolved(chance, sampler.left > 0 ? "ask for less" : "raise the budget");
  const place = (number: number): string => placeName(sampler.places.list[number], options.variables);
  return {
    ...estimate,
    method: "adaptive",
    seed: options.seed,
    stoppedBy,
    warnings: [
      ...outliersWarning(sampler.answers, place),
      ...missingValuesWarning(sampler.nodes, (number) => `(${sampler.places.list[number].join(", ")})`),
      ...estimation.warnings,
      ...(stoppedBy === "tolerance" ? [] : unresolved),
      ...toleranceWarning(estimate, options, stoppedBy === "budget" && unresolved.length === 0),
    ],
  };
}
