import { emptyMoments, mergeGroup, sampleVariance } from "../../math/statistics/moments.ts";
import { decodeJournal } from "./entries.ts";

/** A journal's samples, a row for each node in rising x. `sigma` is that of one sample; what is unknown is empty. */
export function samplesCsv(journal: Uint8Array): string {
  const { entries } = decodeJournal(journal);
  const nodes = Float64Array.from(new Set(entries.flatMap(({ plan }) => [...plan.x]))).sort();
  const rowOf = new Map(Array.from(nodes, (x, row) => [x, row]));
  const totals = emptyMoments(nodes.length);
  for (const { plan, moments } of entries)
    for (const [j, x] of plan.x.entries()) mergeGroup(totals, rowOf.get(x) as number, moments, j);

  const rows = Array.from(nodes, (x, i) => {
    const count = totals.count[i];
    return `${x},${count},${count > 0 ? totals.mean[i] : ""},${count > 1 ? Math.sqrt(sampleVariance(totals, i)) : ""}\n`;
  });
  return `x,count,mean,sigma\n${rows.join("")}`;
}
