import type { Univariate } from "../forms/univariate.ts";
import { jointsOf } from "./joints.ts";
import { findRoots } from "./roots.ts";

/** The x at which p equals `level` on any piece, rising. A level that is jumped over, or is only a limit, has none. */
export function findCrossings(form: Univariate, level: number): number[] {
  const roots = form.pieces.map(({ outline, domain }) => findRoots(outline, domain, level));
  for (const [i, { x, left, right, isContinuous }] of jointsOf(form).entries()) {
    if (!isContinuous) roots[i] = roots[i].filter((root) => root !== x);
    else if (Math.min(left, right) < level && level < Math.max(left, right)) roots[i].push(x);
  }
  return [...new Set(roots.flat())];
}
