import { inner, norm, scaled } from "../../math/linear/vectors.ts";
import { studentLevel, twoSidedLevel } from "../../math/statistics/tails.ts";
import type { Field, Site } from "../../models/field.ts";
import type { Interval } from "../../results/found.ts";
import type { Coordinates, Space } from "../../space/space.ts";
import { COUNTED_TESTS } from "./tuning.ts";

export interface Candidate extends Site {
  /** Its place in the cube. */
  t: Float64Array;
  /** The test statistic against its being the answer, in standard errors. */
  statistic: number;
}

/** Plausible candidates that lie together, and a box that holds the points between them too. */
export interface Cluster {
  members: Candidate[];
  box: Interval[];
}

/** A goal's test of "the answer is here". */
export interface Test {
  /** Updates the statistics of the fresh candidates and of any that they beat. Those above `hopeless` may be left. */
  judge(fresh: Candidate[], hopeless: number): void;
  /** The error that decides the test at a candidate, as a row. */
  errorAt(candidate: Candidate): Float64Array;
}

/**
 * The points that have been tried as the answer. Those that the test does not reject make a confidence set. The true answer is a
 * fixed point, so it does not matter how the others were chosen.
 */
export class Candidates {
  readonly all: Candidate[] = [];
  /** The critical value, with a Bonferroni correction for the effective number of tests. */
  level: number;
  private readonly known = new Map<string, Candidate>();
  readonly space: Space;
  private readonly field: Field;
  private readonly test: Test;
  private readonly chance: number;

  constructor(field: Field, space: Space, test: Test, chance: number) {
    this.space = space;
    this.field = field;
    this.test = test;
    this.chance = chance;
    this.level = this.levelFor(1);
  }

  get plausible(): Candidate[] {
    return this.all.filter((candidate) => this.isPlausible(candidate));
  }

  isPlausible({ statistic }: Candidate): boolean {
    return statistic <= this.level;
  }

  /** The candidate at each point. */
  at(points: readonly Coordinates[]): Candidate[] {
    const untried = [...new Map(points.map((x) => [x.join(), x]))].flatMap(([key, x]) =>
      this.known.has(key) ? [] : [x],
    );
    if (untried.length > 0) {
      const fresh = this.field
        .sitesAt(untried)
        .map((site) => ({ ...site, t: this.space.toCube(site.x), statistic: 0 }));
      for (const candidate of fresh) {
        this.known.set(candidate.x.join(), candidate);
        this.all.push(candidate);
      }
      this.test.judge(fresh, this.levelFor(COUNTED_TESTS));
      this.level = Math.max(this.level, this.levelFor(this.independentTests()));
    }
    return points.map((x) => this.known.get(x.join()) as Candidate);
  }

  private levelFor(tests: number): number {
    return (this.field.isCalibrated ? twoSidedLevel : studentLevel)(this.chance / tests, this.field.dof);
  }

  /** Σᵢ 1/Σⱼ ρᵢⱼ², where ρ is the correlation of two tests. It does not depend on how densely the candidates lie. */
  private independentTests(): number {
    const directions = evenlyChosen(this.plausible, COUNTED_TESTS).flatMap((candidate) => {
      const error = this.test.errorAt(candidate);
      const size = norm(error);
      return size > 0 ? [scaled(error, 1 / size)] : [];
    });
    const multiplicities = directions.map((one) =>
      directions.reduce((total, other) => total + inner(one, other) ** 2, 0),
    );
    const tests = multiplicities.reduce((total, count) => total + 1 / count, 0);
    return Math.max(1, tests);
  }
}

/** The deviations by which `gap` passes what `slack` explains. Without noise, any excess is decisive. */
export function deviationsIn(gap: number, slack: number, deviation: number): number {
  return gap > slack ? (gap - slack) / deviation : 0;
}

export function evenlyChosen<T>(items: readonly T[], most: number): T[] {
  const count = Math.min(most, items.length);
  return Array.from({ length: count }, (_, k) => items[Math.floor(((k + 0.5) * items.length) / count)]);
}

export function lowest(sites: readonly Candidate[]): Candidate {
  return sites.reduce((a, b) => (b.value < a.value ? b : a));
}
