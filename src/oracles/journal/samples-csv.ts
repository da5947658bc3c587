import { type Names, namesOf } from "../../math/point.ts";
import { emptyMoments, type Moments, mergeGroup, sampleVariance } from "../../math/statistics/moments.ts";
import { answerFor } from "../../samples/outputs.ts";
import type { Answer } from "../../samples/samples.ts";
import { cellOf } from "../../space/choice-cells.ts";
import { spelt, type Variable } from "../../space/variable.ts";
import { type Key, keysOf } from "../plan-points.ts";

/** Samples, a row for each node in rising x. `sigma` is that of one sample; what is unknown is empty. */
export function samplesCsv(answers: readonly Answer[], variables?: readonly Variable[], outputs?: Names): string {
  const keys = answers.map(({ plan }) => keysOf(plan));
  const nodes = rising([...new Set(keys.flat())]);
  const rowOf = new Map(Array.from(nodes, (x, row) => [x, row]));
  const prefixes = outputs?.map((name) => `${name}_`) ?? [""];
  const totals = prefixes.map((_, output) => {
    const own = emptyMoments(nodes.length);
    for (const [k, answer] of answers.entries()) {
      const { moments } = answerFor(output, answer);
      for (const [j, x] of keys[k].entries()) mergeGroup(own, rowOf.get(x) as number, moments, j);
    }
    return own;
  });

  const cells = (own: Moments, i: number): string =>
    `${own.count[i]},${own.count[i] > 0 ? own.mean[i] : ""},${own.count[i] > 1 ? Math.sqrt(sampleVariance(own, i)) : ""}`;
  const place = (x: Key): Key =>
    variables ? spelt(String(x).split(",").map(Number), variables).map(cellOf).join() : x;
  const rows = Array.from(nodes, (x, i) => `${place(x)},${totals.map((own) => cells(own, i))}\n`);
  return `${namesOf({ variables }) ?? "x"},${prefixes.map((prefix) => `${prefix}count,${prefix}mean,${prefix}sigma`)}\n${rows.join("")}`;
}

/** By the first variable, then by the second, and so on. */
function rising(keys: Key[]): ArrayLike<Key> {
  if (keys.every((key) => typeof key === "number")) return Float64Array.from(keys).sort();
  return keys
    .map((key) => String(key).split(",").map(Number))
    .sort((p, q) => p.reduce((order, value, j) => order || value - q[j], 0))
    .map((x) => x.join());
}
