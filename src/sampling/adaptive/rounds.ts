import { type Survey, survey } from "../../estimate/fit.ts";
import { gatherNodes, nodesWithValues } from "../../estimate/nodes.ts";
import { measureDrift, withoutDrift } from "../../estimate/noise/drift.ts";
import { noiseFromRepeats } from "../../estimate/noise/from-repeats.ts";
import { hasRepeats, surveyLearningNoise } from "../../estimate/noise/from-residuals.ts";
import type { Options } from "../options.ts";
import type { Result } from "../result.ts";
import { allocate, LEAST_REPEATS } from "./allocate.ts";
import { missingBaseNodes } from "./presample.ts";
import { refine } from "./refine.ts";
import { boundOf, estimateOf, resultOf, type Standing } from "./report.ts";
import type { Sampler } from "./sampler.ts";
import { Schedule } from "./schedule.ts";

/** A fit that only steers the next round gets a share of the effort of one that may be the last. The first starts cold. */
const STEERING_EFFORT = { first: 0.35, later: 0.15 };

/** Samples a noisy oracle in rounds, until the bound meets the tolerance or the budget is spent. */
export async function averageNoise(sampler: Sampler, options: Options): Promise<Result> {
  const { tolerance } = options;
  const schedule = new Schedule(options);
  for (let earlier: Survey | undefined; ; ) {
    const effort = sampler.left === 0 || schedule.isAimed ? 1 : STEERING_EFFORT[earlier ? "later" : "first"];
    const standing = { ...takeStock(sampler, options, effort, earlier), chance: schedule.chance };
    if (tolerance && boundOf(standing) <= tolerance) return resultOf(standing, sampler, options, "tolerance");
    if (sampler.left === 0) return resultOf(standing, sampler, options, "budget");
    options.onEstimate?.(estimateOf(standing, sampler, options));
    await sampleRound(sampler, schedule, standing);
    earlier = standing.survey;
  }
}

/** Surveys all the samples so far, after taking out any drift. */
function takeStock(sampler: Sampler, options: Options, effort: number, earlier?: Survey): Omit<Standing, "chance"> {
  const settings = { ...options, effort };
  const nodes = nodesWithValues(sampler.nodes);
  if (!hasRepeats(nodes)) return { survey: surveyLearningNoise(nodes, settings, earlier), drift: 0 };
  const noise = noiseFromRepeats(nodes);
  const drift = measureDrift(sampler.answers, nodes, noise, options.dependentNoise);
  if (drift === 0) return { survey: survey(nodes, noise, settings, earlier), drift };
  const steady = nodesWithValues(gatherNodes(withoutDrift(sampler.answers, drift)));
  return { survey: survey(steady, noiseFromRepeats(steady), settings, earlier), drift };
}

async function sampleRound(sampler: Sampler, schedule: Schedule, standing: Standing): Promise<void> {
  const { used, left, nodes, lattice } = sampler;
  const { smoothing, assessment } = standing.survey;
  const affordable = Math.floor(left / LEAST_REPEATS);
  const added = refine(nodes.x, standing.survey, lattice, smoothing.lacksFit ? affordable : Math.floor(affordable / 2));

  const isUnresolved =
    assessment.flaws.some(({ kind }) => kind === "jump") || (smoothing.lacksFit && added.length > nodes.x.length / 4);
  if (isUnresolved && added.length > 0) {
    // Nobody knows yet where samples are needed, so the new nodes only catch up with the old.
    const repeats = Math.min(Math.floor(left / 3 / added.length), Math.round(used / nodes.x.length));
    schedule.pass();
    return sampler.reach(added, Math.max(LEAST_REPEATS, repeats));
  }

  const end = schedule.nextEnd(used, (chance) => boundOf({ ...standing, chance }));
  const fresh = [...new Set([...added, ...missingBaseNodes(sampler, end)])].slice(0, affordable);
  const total = Math.max(end - used, LEAST_REPEATS * fresh.length);
  return sampler.take(allocate(standing.survey, fresh, lattice.domain, total));
}
