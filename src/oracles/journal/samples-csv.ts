import type { Names } from "../../math/point.ts";
import { emptyMoments, mergeGroup, sampleVariance } from "../../math/statistics/moments.ts";
import { type Key, keysOf } from "../plan-points.ts";
import { decodeJournal } from "./entries.ts";

/** A journal's samples, a row for each node in rising x. `sigma` is that of one sample; what is unknown is empty. */
export function samplesCsv(journal: Uint8Array, names: Names = ["x"]): string {
  const { entries } = decodeJournal(journal);
  const keys = entries.map(({ plan }) => keysOf(plan));
  const nodes = rising([...new Set(keys.flat())]);
  const rowOf = new Map(Array.from(nodes, (x, row) => [x, row]));
  const totals = emptyMoments(nodes.length);
  for (const [k, { moments }] of entries.entries())
    for (const [j, x] of keys[k].entries()) mergeGroup(totals, rowOf.get(x) as number, moments, j);

  const rows = Array.from(nodes, (x, i) => {
    const count = totals.count[i];
    return `${x},${count},${count > 0 ? totals.mean[i] : ""},${count > 1 ? Math.sqrt(sampleVariance(totals, i)) : ""}\n`;
  });
  return `${names.join()},count,mean,sigma\n${rows.join("")}`;
}

/** By the first variable, then by the second, and so on. */
function rising(keys: Key[]): ArrayLike<Key> {
  if (keys.every((key) => typeof key === "number")) return Float64Array.from(keys).sort();
  return keys
    .map((key) => String(key).split(",").map(Number))
    .sort((p, q) => p.reduce((order, value, j) => order || value - q[j], 0))
    .map((x) => x.join());
}
