import type { Oracle } from "../../samples/oracle.ts";
import { momentsBy, outputsIn } from "../../samples/outputs.ts";
import type { Plan } from "../../samples/samples.ts";
import { keysOf, pickEntries } from "../plan-points.ts";

/** More entries than any first look has. */
const MOST_ENTRIES = 1000;

/**
 * Noise that is drawn once for each call shows in the first plan: the two samples at each x agree. So that plan is put
 * in stretches of 1, 2, 4, … of its x, which the doubling calls take one each. Within a stretch the order is kept.
 */
export function withFirstRepeatsTogether(oracle: Oracle): Oracle {
  let isFirst = true;
  return async (plan) => {
    const isFirstLook = isFirst && plan.count.length <= MOST_ENTRIES;
    isFirst = false;
    if (!isFirstLook) return oracle(plan);
    const order = inStretches(plan);
    const moments = await oracle(pickEntries(plan, order));
    const back = order.map((_, i) => order.indexOf(i));
    const width = outputsIn({ plan, moments });
    return momentsBy(
      moments.count.length,
      (name, k) => moments[name][back[Math.floor(k / width)] * width + (k % width)],
    );
  };
}

function inStretches(plan: Plan): number[] {
  const x = keysOf(plan);
  const distinct = [...new Set(x)];
  const stretch = x.map((at) => Math.floor(Math.log2(distinct.indexOf(at) + 1)));
  return [...x.keys()].sort((i, j) => stretch[i] - stretch[j]);
}
