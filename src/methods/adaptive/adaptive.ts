import { gatherNodes, nodesWithValues } from "../nodes.ts";
import { noiseFromRepeats } from "../noise.ts";
import type { Options } from "../options.ts";
import type { Oracle } from "../oracle.ts";
import type { Result } from "../result.ts";
import { allocate, LEAST_REPEATS } from "./allocate.ts";
import { measureDrift, withoutDrift } from "./drift.ts";
import { resolveExact } from "./exact.ts";
import { hasRepeats, surveyGivenNoise, surveyLearningNoise } from "./learn-noise.ts";
import { baseGrid, presample } from "./presample.ts";
import { refine } from "./refine.ts";
import { boundOf, estimateOf, resultOf, type Standing } from "./report.ts";
import { Sampler } from "./sampler.ts";
import { Schedule } from "./schedule.ts";
import type { Survey } from "./survey.ts";

/** A fit that only steers the next round gets this share of the effort of one that may be the last. */
const STEERING_EFFORT = 0.4;

/** HeteroChebtrunc carried on in rounds: pre-sample, fit with each node's true weight, allocate by the noise, repeat. */
export async function adaptive(options: Options, oracle: Oracle): Promise<Result> {
  const sampler = new Sampler(options, oracle);
  await presample(sampler, options);
  return (await resolveExact(sampler, options)) ?? (await averageNoise(sampler, options));
}

async function averageNoise(sampler: Sampler, options: Options): Promise<Result> {
  const { tolerance, domain } = options;
  const schedule = new Schedule(options);
  for (let earlier: Survey | undefined; ; ) {
    const effort = sampler.left === 0 || tolerance !== undefined ? 1 : STEERING_EFFORT;
    const standing = { ...takeStock(sampler, options, effort, earlier), chance: schedule.chance };
    if (tolerance !== undefined && boundOf(standing) <= tolerance)
      return resultOf(standing, sampler, options, "tolerance");
    if (sampler.left === 0) return resultOf(standing, sampler, options, "budget");
    options.onEstimate?.(estimateOf(standing, sampler, options));

    const { survey } = standing;
    const { used, left, nodes } = sampler;
    const added = refine(
      nodes.x,
      survey,
      sampler.lattice,
      Math.floor(left / LEAST_REPEATS / (survey.smoothing.lacksFit ? 1 : 2)),
    );
    let total = LEAST_REPEATS * added.length;
    const atJump = added.length > 0 && survey.assessment.flaws.some(({ kind }) => kind === "jump");
    if (atJump || (survey.smoothing.lacksFit && added.length > nodes.x.length / 4)) {
      // Until f is resolved nobody knows where samples are needed, so new nodes only catch up with the old.
      const repeats = Math.min(Math.floor(left / 3 / added.length), Math.round(used / nodes.x.length));
      schedule.pass();
      await sampler.reach(added, Math.max(LEAST_REPEATS, repeats));
    } else {
      const end = schedule.nextEnd(used, (chance) => boundOf({ ...standing, chance }));
      const grid = nodes.x.length > 257 ? [] : baseGrid(sampler, end).filter((x) => !nodes.x.includes(x));
      const fresh = [...new Set([...added, ...grid])].slice(0, Math.floor(left / LEAST_REPEATS));
      total = Math.max(end - used, LEAST_REPEATS * fresh.length);
      await sampler.take(allocate(survey, fresh, domain, total));
    }
    earlier = survey;
  }
}

/** Surveys all the samples so far, after taking out any drift. */
function takeStock(sampler: Sampler, options: Options, effort: number, earlier?: Survey): Omit<Standing, "chance"> {
  const settings = { ...options, trustFloor: 1, effort };
  const nodes = nodesWithValues(sampler.nodes);
  if (!hasRepeats(nodes)) return { survey: surveyLearningNoise(nodes, settings, earlier), drift: 0 };
  const noise = noiseFromRepeats(nodes);
  const drift = measureDrift(sampler.answers, nodes, noise);
  if (drift === 0) return { survey: surveyGivenNoise(nodes, noise, settings, earlier), drift };
  const steady = nodesWithValues(gatherNodes(withoutDrift(sampler.answers, drift)));
  return { survey: surveyGivenNoise(steady, noiseFromRepeats(steady), settings, earlier), drift };
}
