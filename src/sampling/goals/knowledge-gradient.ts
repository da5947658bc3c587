import { effectOf } from "../../math/linear/conditioning.ts";
import { largest, mean, smallest, tabulate } from "../../math/statistics/arrays.ts";
import type { Random } from "../../math/statistics/random.ts";
import { twoSidedLevel } from "../../math/statistics/tails.ts";
import { type Field, type Joint, jointOf } from "../../models/field.ts";
import type { Plan } from "../../samples/samples.ts";
import type { Coordinates } from "../../space/space.ts";
import type { Sampler } from "../sampler.ts";
import { evenlyChosen } from "./candidates.ts";
import { breed, distinctPoints } from "./evolve.ts";
import { excessOver, type Limits } from "./limits.ts";
import { KNOWLEDGE, SMALL_ROUNDS } from "./tuning.ts";

/** One output at the candidates, as the samples of a round are added. */
interface Outlook extends Joint {
  noise: Float64Array;
  variance: Float64Array;
  effects: Float64Array[];
}

/**
 * The `total` samples after which the answer is expected to be best: the knowledge gradient (Frazier, Powell and Dayanik, 2009).
 * A candidate's merit is its mean, plus a penalty by how far it may break a constraint. Each portion is placed as if the
 * earlier ones had come out as expected.
 */
export function planByKnowledge(objective: Field, limits: Limits, total: number, sampler: Sampler): Plan {
  const random = sampler.randomOfRound();
  const { constraints } = limits;
  const fields = [objective, ...constraints.map(({ field }) => field)];
  const { points, penalties } = candidatesFor(objective, limits, random);
  const outlooks = fields.map((field): Outlook => {
    const joint = jointOf(field, points);
    const variance = tabulate(points.length, (i) => joint.covariance.entries[i * (points.length + 1)]);
    return { ...joint, noise: field.noiseAt(points), variance, effects: [] };
  });
  const draws = fields.map((_, k) => normalScores(KNOWLEDGE.draws, k > 0 ? random : undefined));
  const meritOf = (i: number, deviations: number): number =>
    constraints.reduce(
      (merit, limit, k) => {
        const { mean: value, variance } = outlooks[k + 1];
        return (
          merit +
          penalties[k] * Math.max(0, excessOver(limit, value[i], -deviations * Math.sqrt(Math.max(0, variance[i]))))
        );
      },
      outlooks[0].mean[i] - deviations * Math.sqrt(Math.max(0, outlooks[0].variance[i])),
    );
  const bestBy = (deviations: number, count: number): number[] => {
    const merits = tabulate(points.length, (i) => meritOf(i, deviations));
    return [...points.keys()].sort((a, b) => merits[a] - merits[b]).slice(0, count);
  };
  const answers = [
    ...new Set([
      ...bestBy(-KNOWLEDGE.caution, 10),
      ...bestBy(0, KNOWLEDGE.answers / 3),
      ...bestBy(2, KNOWLEDGE.answers),
    ]),
  ];

  // One sample never makes a point sure to meet a constraint. So its margin is the one that the samples still to come can give it.
  const toCome = KNOWLEDGE.certifying * (sampler.left - total);
  const marginAt = (variance: number, noise: number): number =>
    KNOWLEDGE.caution * Math.sqrt(Math.max(0, variance) * (noise / (noise + toCome * variance) || 0));
  const eventualMerit = (i: number): number =>
    constraints.reduce((merit, limit, k) => {
      const { mean: value, variance, noise } = outlooks[k + 1];
      return merit + penalties[k] * Math.max(0, excessOver(limit, value[i], marginAt(variance[i], noise[i])));
    }, outlooks[0].mean[i]);
  const merits = new Float64Array(KNOWLEDGE.draws);
  const best = new Float64Array(KNOWLEDGE.draws);
  const expectedAfter = (point: number, samples: number): number => {
    const effects = outlooks.map(({ covariance, effects: earlier, noise }) =>
      effectOf(covariance, earlier, point, noise[point] / samples),
    );
    best.fill(Infinity);
    for (const i of answers) {
      for (let s = 0; s < merits.length; s++) merits[s] = outlooks[0].mean[i] + draws[0][s] * effects[0][i];
      for (const [k, limit] of constraints.entries()) {
        const [{ mean: value, variance, noise }, effect, scores] = [outlooks[k + 1], effects[k + 1][i], draws[k + 1]];
        const margin = marginAt(variance[i] - effect * effect, noise[i]);
        for (let s = 0; s < merits.length; s++)
          merits[s] += penalties[k] * Math.max(0, excessOver(limit, value[i] + scores[s] * effect, margin));
      }
      for (let s = 0; s < merits.length; s++) best[s] = Math.min(best[s], merits[s]);
    }
    return mean(best);
  };

  const { labels, nodes } = sampler;
  const spent = new Set(sampler.isWithoutNoise ? Array.from(nodes.x, (label) => labels.pointOf(label).join()) : []);
  const counts = new Map<number, number>();
  const portions = Math.min(total, sampler.isWithoutNoise ? Infinity : KNOWLEDGE.portions);
  for (let portion = 0; portion < portions; portion++) {
    const samples = Math.floor((total * (portion + 1)) / portions) - Math.floor((total * portion) / portions);
    // Late in a run, such samples are taken: at the point that would then be the answer.
    const progress = sampler.used / (sampler.used + sampler.left);
    const isCertifying =
      constraints.length > 0 && random.uniform() < KNOWLEDGE.lateness * (progress - SMALL_ROUNDS.pilot);
    const expected = tabulate(points.length, (i) =>
      spent.has(points[i].join()) ? Infinity : isCertifying ? eventualMerit(i) : expectedAfter(i, samples),
    );
    const chosen = expected.indexOf(smallest(expected));
    if (!(expected[chosen] < Infinity)) break;
    if (sampler.isWithoutNoise) spent.add(points[chosen].join());
    const label = labels.of(points[chosen]);
    counts.set(label, samples + (counts.get(label) ?? 0));
    for (const outlook of outlooks) {
      const effect = effectOf(outlook.covariance, outlook.effects, chosen, outlook.noise[chosen] / samples);
      outlook.effects.push(effect);
      outlook.variance = outlook.variance.map((own, i) => own - effect[i] ** 2);
    }
  }
  return { x: Float64Array.from(counts.keys()), count: Float64Array.from(counts.values()) };
}

/** Points around the best places and all over the space, the best first; and what it costs to break each constraint. */
function candidatesFor(
  objective: Field,
  { constraints, tried: nodes, failures }: Limits,
  random: Random,
): { points: Coordinates[]; penalties: number[] } {
  const { space } = objective;
  const anywhere = Array.from({ length: KNOWLEDGE.spread }, () =>
    space.scatter(space.fromCube(space.variables.map(() => Math.max(-1, Math.min(1, 2.2 * random.uniform() - 1.1))))),
  );
  const rangeOf = ({ valuesAt }: Field): number => {
    const values = valuesAt(anywhere);
    return largest(values) - smallest(values) || 1;
  };
  const penalties = constraints.map(({ field }) => (KNOWLEDGE.penalty * rangeOf(objective)) / rangeOf(field));
  const allowed = (points: Coordinates[]): Coordinates[] =>
    distinctPoints(points).filter((x) => failures?.isPromising(x) ?? true);
  const scored = (points: Coordinates[]): { x: Coordinates; merit: number }[] => {
    const [values, limited] = [objective.valuesAt(points), constraints.map(({ field }) => field.valuesAt(points))];
    const meritAt = (i: number): number =>
      constraints.reduce(
        (merit, limit, k) => merit + penalties[k] * Math.max(0, excessOver(limit, limited[k][i], 0)),
        values[i],
      );
    return points.map((x, i) => ({ x, merit: meritAt(i) }));
  };
  const tried = evenlyChosen(nodes, 4 * KNOWLEDGE.spread).map(space.snap);
  const bestOf = (some: ReturnType<typeof scored>, count: number): Coordinates[] =>
    some
      .toSorted((a, b) => a.merit - b.merit)
      .slice(0, count)
      .map(({ x }) => x);
  const first = scored(allowed([...tried, ...anywhere]));
  const starts = first.length > 0 ? bestOf(first, KNOWLEDGE.parents) : anywhere;
  const found = [...first];
  for (let generation = 0; generation < KNOWLEDGE.generations && found.length > 0; generation++)
    found.push(
      ...scored(
        allowed(breed(bestOf(found, KNOWLEDGE.parents), KNOWLEDGE.brood, 0.5 * 0.7 ** generation, space, random)),
      ),
    );
  const leaders = bestOf(found, KNOWLEDGE.parents);
  const around = [leaders, starts].flatMap((parents) =>
    parents.length > 0 ? breed(parents, KNOWLEDGE.near, KNOWLEDGE.reach, space, random) : [],
  );
  const points = allowed([...leaders, ...starts, ...around, ...anywhere]);
  return { points: points.length > 0 ? points : anywhere, penalties };
}

/** The middles of equally likely slices of the normal law, shuffled if there is a `random`. */
function normalScores(count: number, random?: Random): Float64Array {
  const scores = Array.from({ length: count }, (_, s) => {
    const share = (s + 0.5) / count;
    return {
      z: Math.sign(share - 0.5) * twoSidedLevel(2 * Math.min(share, 1 - share), 1e6),
      rank: random?.uniform() ?? s,
    };
  });
  return Float64Array.from(
    scores.sort((a, b) => a.rank - b.rank),
    ({ z }) => KNOWLEDGE.boldness * z,
  );
}
