import type { Answer, Plan } from "../../samples/samples.ts";
import type { Source } from "../source.ts";

/**
 * Sets `offset` on every call. It goes outside a journal, so that it counts replayed calls too, and the source within
 * needs no memory of its own.
 */
export function withOffsets(source: Source, inherited: readonly Answer[] = []): Source {
  const asked = new Map<number, number>();
  const advance = ({ x, count }: Plan): Float64Array =>
    x.map((at, i) => {
      const offset = asked.get(at) ?? 0;
      asked.set(at, offset + count[i]);
      return offset;
    });
  for (const { plan } of inherited) advance(plan);
  return {
    concurrency: source.concurrency,
    batchSize: source.batchSize,
    answer: (call, signal) => source.answer({ ...call, offset: advance(call.plan) }, signal),
  };
}
