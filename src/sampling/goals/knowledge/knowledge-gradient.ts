import { mean, smallest, tabulate } from "../../../math/statistics/arrays.ts";
import type { Random } from "../../../math/statistics/random.ts";
import { twoSidedLevel } from "../../../math/statistics/tails.ts";
import type { Field } from "../../../models/field.ts";
import type { Plan } from "../../../samples/samples.ts";
import type { Sampler } from "../../sampler.ts";
import { excessOver, type Limit, type Limits } from "../limits.ts";
import { KNOWLEDGE, SMALL_ROUNDS } from "../tuning.ts";
import { Outlook } from "./outlook.ts";
import { candidatesFor, searchScaleOf } from "./round-candidates.ts";

/**
 * The `total` samples after which the answer is expected to be best: the knowledge gradient (Frazier, Powell and Dayanik, 2009).
 * Each portion is placed as if the earlier ones had come out as expected.
 */
export function planByKnowledge(objective: Field, limits: Limits, total: number, sampler: Sampler): Plan {
  const { labels, nodes, used, left, isWithoutNoise } = sampler;
  const random = sampler.randomOfRound();
  const { points, penalties } = candidatesFor(objective, limits, random);
  const constraints = limits.constraints.map((limit, k) => ({
    limit,
    penalty: penalties[k],
    outlook: new Outlook(limit.field, points),
    outcomes: normalScores(KNOWLEDGE.draws, random),
  }));
  const answers = searchScaleOf(objective.space) * KNOWLEDGE.answers;
  const merits = new Merits(
    new Outlook(objective, points),
    constraints,
    answers,
    KNOWLEDGE.certifying * (left - total),
  );

  const keys = points.map((x) => x.join());
  const spent = new Set(isWithoutNoise ? Array.from(nodes.x, (label) => labels.pointOf(label).join()) : []);
  const counts = new Map<number, number>();
  const portions = Math.min(total, isWithoutNoise ? Infinity : KNOWLEDGE.portions);
  // Late in a run, more and more samples go to the point that would be the answer, to make sure of its constraints.
  const certifyingShare = constraints.length > 0 ? KNOWLEDGE.lateness * (used / (used + left) - SMALL_ROUNDS.pilot) : 0;
  for (let portion = 0; portion < portions; portion++) {
    const samples = Math.floor((total * (portion + 1)) / portions) - Math.floor((total * portion) / portions);
    const isCertifying = random.uniform() < certifyingShare;
    const expected = tabulate(points.length, (i) =>
      spent.has(keys[i]) ? Infinity : isCertifying ? merits.eventual(i) : merits.bestAfter(i, samples),
    );
    const chosen = expected.indexOf(smallest(expected));
    if (!(expected[chosen] < Infinity)) break;
    if (isWithoutNoise) spent.add(keys[chosen]);
    const label = labels.of(points[chosen]);
    counts.set(label, samples + (counts.get(label) ?? 0));
    merits.add(chosen, samples);
  }
  return { x: Float64Array.from(counts.keys()), count: Float64Array.from(counts.values()) };
}

interface Penalised {
  limit: Limit;
  /** For each unit by which the limit is broken. */
  penalty: number;
  outlook: Outlook;
  /** Of a sample, in deviations. */
  outcomes: Float64Array;
}

/** A candidate's merit is its mean, plus a penalty by how far it may break a constraint. Less is better. */
class Merits {
  private readonly objective: Outlook;
  private readonly constraints: Penalised[];
  /** The samples still to come that an answer can count on. */
  private readonly toCome: number;
  private readonly outcomes = normalScores(KNOWLEDGE.draws);
  /** The candidates that may become the answer. */
  private readonly answers: Int32Array;
  // Room for `bestAfter`, where a round spends its time.
  private readonly effects: Float64Array[];
  private readonly own = new Float64Array(KNOWLEDGE.draws);
  private readonly best = new Float64Array(KNOWLEDGE.draws);

  constructor(objective: Outlook, constraints: Penalised[], answers: number, toCome: number) {
    this.objective = objective;
    this.constraints = constraints;
    this.toCome = toCome;
    this.answers = Int32Array.from(
      new Set([...this.leaders(0, answers / 3), ...this.leaders(-KNOWLEDGE.caution, 10), ...this.leaders(2, answers)]),
    );
    this.effects = [objective, ...constraints].map(() => new Float64Array(this.answers.length));
  }

  /** The merit of a candidate that gets the samples to come. */
  eventual(i: number): number {
    return this.penalised(this.objective.mean[i], i, ({ variance, noise }) => this.marginOf(variance[i], noise[i]));
  }

  /** The expected merit of the best answer, after so many samples at a point. */
  bestAfter(point: number, samples: number): number {
    const { objective, constraints, outcomes, answers, effects, own, best } = this;
    objective.writeEffect(point, samples, answers, effects[0]);
    for (const [k, { outlook }] of constraints.entries()) outlook.writeEffect(point, samples, answers, effects[k + 1]);
    best.fill(Infinity);
    const furthest = outcomes[outcomes.length - 1];
    let worstBest = Infinity;
    for (let a = 0; a < answers.length; a++) {
      const value = objective.mean[answers[a]];
      const effect = effects[0][a];
      // Most answers cannot win under any outcome, even without their penalties.
      if (value - furthest * Math.abs(effect) >= worstBest) continue;
      for (let s = 0; s < own.length; s++) own[s] = value + outcomes[s] * effect;
      for (let k = 0; k < constraints.length; k++) this.addPenalty(constraints[k], answers[a], effects[k + 1][a]);
      worstBest = -Infinity;
      for (let s = 0; s < own.length; s++) {
        if (own[s] < best[s]) best[s] = own[s];
        if (best[s] > worstBest) worstBest = best[s];
      }
    }
    return mean(best);
  }

  add(point: number, samples: number): void {
    this.objective.add(point, samples);
    for (const { outlook } of this.constraints) outlook.add(point, samples);
  }

  private addPenalty({ limit, penalty, outlook, outcomes }: Penalised, i: number, effect: number): void {
    const { own } = this;
    const margin = this.marginOf(Math.max(0, outlook.variance[i] - effect * effect), outlook.noise[i]);
    for (let s = 0; s < own.length; s++) {
      const excess = excessOver(limit, outlook.mean[i] + outcomes[s] * effect, margin);
      if (excess > 0) own[s] += penalty * excess;
    }
  }

  /** One sample never makes a point sure to meet a constraint. So its margin is the one that the samples to come can give it. */
  private marginOf(variance: number, noise: number): number {
    return KNOWLEDGE.caution * Math.sqrt(variance * (noise / (noise + this.toCome * variance) || 0));
  }

  /** The best candidates, if every output is so many deviations better than its mean. */
  private leaders(deviations: number, count: number): number[] {
    const hope = ({ variance }: Outlook, i: number): number => deviations * Math.sqrt(variance[i]);
    const merits = this.objective.mean.map((value, i) =>
      this.penalised(value - hope(this.objective, i), i, (outlook) => -hope(outlook, i)),
    );
    return [...merits.keys()].sort((a, b) => merits[a] - merits[b]).slice(0, count);
  }

  private penalised(value: number, i: number, marginIn: (outlook: Outlook) => number): number {
    return this.constraints.reduce(
      (merit, { limit, penalty, outlook }) =>
        merit + penalty * Math.max(0, excessOver(limit, outlook.mean[i], marginIn(outlook))),
      value,
    );
  }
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
