import type { Variable } from "../../space/variable.ts";
import { speltAt } from "../plan-points.ts";
import { momentsOf } from "../samples.ts";
import type { Source } from "../source.ts";
import { Batches } from "./batches.ts";
import { sampleOnce } from "./one-by-one.ts";
import { checkPlaceholders } from "./placeholders.ts";
import type { CommandSpec, ReadingListener } from "./spec.ts";

/** The most samples that the processes of a batch hold between them. */
const BATCH_WINDOW = 2 ** 15;

/**
 * Samples a program. Every call is one sample, in a batch too, so each has its own seed and is journalled alone.
 * `onReading` is told of each process's first y.
 */
export function commandSource(spec: CommandSpec, onReading?: ReadingListener, variables?: readonly Variable[]): Source {
  checkPlaceholders(spec);
  const batches = spec.batch ? new Batches(spec, onReading) : undefined;
  return {
    concurrency: batches ? BATCH_WINDOW : spec.concurrency,
    batchSize: 1,
    async answer({ index, seed, plan, missing }, signal) {
      const x = speltAt(plan, 0, variables);
      const y = await (batches?.sample({ index, x, seed }, signal) ?? sampleOnce(spec, { x, seed }, signal, onReading));
      return momentsOf(plan, y, missing);
    },
  };
}
