import type { RunResult } from "../src/index.ts";
import type { Trial } from "./trial.ts";

/** A line of an experiment's printed table. */
export type Row = Record<string, string | number>;

export interface Findings {
  rows: Row[];
  svg?: string;
}

export type Experiment = (lab: Lab) => Promise<Findings>;

const FEWEST_TRIALS = 3;
/** Below about this N, the paper's methods have too few nodes to resolve Runge's function. */
const LOWEST_CAP = 10_000;

/** Runs seeded trials, each only once however many experiments ask for it. */
export class Lab {
  asked = 0;
  finished = 0;
  private readonly results = new Map<string, Promise<RunResult>>();
  private readonly runTrial: (trial: Trial) => Promise<RunResult>;
  private readonly scale: number;

  /** A `scale` under 1 shrinks the numbers of trials and the largest N. */
  constructor(runTrial: (trial: Trial) => Promise<RunResult>, scale: number) {
    this.runTrial = runTrial;
    this.scale = scale;
  }

  /** The paper's usual N, a million, at this scale. */
  get largestN(): number {
    return Math.max(LOWEST_CAP, Math.round(1e6 * this.scale));
  }

  /** Those of `sizes` that are below the largest N, and then that one. */
  upToLargestN(sizes: number[]): number[] {
    return [...sizes.filter((N) => N < this.largestN), this.largestN];
  }

  /** 1, 2, … for so many trials at this scale. */
  seeds(trials: number): number[] {
    return Array.from({ length: Math.max(FEWEST_TRIALS, Math.round(trials * this.scale)) }, (_, i) => i + 1);
  }

  runs(trial: Trial, trials: number): Promise<RunResult[]> {
    return Promise.all(this.seeds(trials).map((seed) => this.run({ ...trial, seed })));
  }

  /** max |p - f| of each run. */
  async errors(trial: Trial, trials: number): Promise<number[]> {
    return (await this.runs(trial, trials)).map(({ trueError }) => trueError ?? Number.NaN);
  }

  run(trial: Trial): Promise<RunResult> {
    const key = JSON.stringify(trial);
    const result = this.results.get(key) ?? this.start(trial);
    this.results.set(key, result);
    return result;
  }

  private async start(trial: Trial): Promise<RunResult> {
    this.asked++;
    const result = await this.runTrial(trial);
    this.finished++;
    return result;
  }
}

/** Starts the work for all items at once, which keeps every thread busy, and joins their lists. */
export async function gather<T, U>(items: readonly T[], work: (item: T) => Promise<U | U[]>): Promise<U[]> {
  return (await Promise.all(items.map(work))).flat() as U[];
}
