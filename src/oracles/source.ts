import type { Names } from "../math/point.ts";
import type { Moments } from "../math/statistics/moments.ts";
import type { Plan } from "../samples/samples.ts";

/** A piece of a plan that is small enough to be answered, retried and journalled as one. */
export interface Call {
  /** Rises in the order asked: by one for each call, or, under `pacing`, for each sample. */
  index: number;
  /** 31 bits; a function of the run's seed and `index`, and different for every call of a run. */
  seed: number;
  plan: Plan;
  /** Error codes, which count as missing values. Only the source can drop them: moments cannot be unmixed. */
  missing?: readonly number[];
  /** Those that each sample has a value for. */
  outputs?: Names;
  /** For each entry, how many samples were asked for at its x before. Set only for correlated synthetic noise. */
  offset?: Float64Array;
}

export interface Pacing {
  /** The deadline that calls must fit well within. */
  timeoutMs: number;
  /** The calls that a journal will answer, by rising index. They are cut as they were then. */
  recorded?: readonly { index: number; samples: number }[];
}

/** Somewhere that samples come from, a call at a time. Retries, progress and the journal wrap `answer`. */
export interface Source {
  /** The most calls in flight. */
  concurrency: number;
  /** The most samples in one call. */
  batchSize: number;
  /** Sizes the calls, up to `batchSize`, from how long they take. */
  pacing?: Pacing;
  answer(call: Call, signal: AbortSignal): Promise<Moments>;
}
