import type { Nodes } from "./nodes.ts";
import { type Warning, quote } from "../warnings.ts";
import { Failure } from "../failure.ts";
import { indicesWhere, sum } from "../math/statistics/arrays.ts";

/** Neighbouring nodes, from and to inclusive, that gave no value in `asked` tries. */
interface Gap {
  from: number;
  to: number;
  asked: number;
}

/** A gap is a stretch where f is undefined if scattered failures would leave one like it less often than this. */
const COINCIDENCE = 1e-3;

/** Throws `oracle-undefined` if the oracle has no values on a whole stretch. Nodes not yet asked are passed over. */
export function refuseUndefinedStretch(nodes: Nodes): void {
  if (!nodes.count.includes(0)) return;
  const tried = indicesWhere(nodes.x.length, (i) => nodes.asked[i] > 0);
  const gaps: Gap[] = [];
  let answered = 0;
  let failed = 0;
  for (const [k, i] of tried.entries()) {
    const last = gaps.at(-1);
    if (nodes.count[i] > 0) {
      answered += nodes.count[i];
      failed += nodes.asked[i] - nodes.count[i];
    } else if (last?.to === k - 1) Object.assign(last, { to: k, asked: last.asked + nodes.asked[i] });
    else gaps.push({ from: k, to: k, asked: nodes.asked[i] });
  }

  const scattered = failed + gaps.length - 1;
  const failureRate = scattered / (scattered + answered + 1);
  const stretches = gaps.filter(
    ({ from, to, asked }) => answered === 0 || (to > from && tried.length * failureRate ** asked < COINCIDENCE),
  );
  if (stretches.length === 0) return;
  const x = (k: number): string => quote(nodes.x[tried[k]], [nodes.x[0], nodes.x[nodes.x.length - 1]]);
  const named = stretches.slice(0, 3).map(({ from, to }) => {
    const start = from === 0 ? `[${x(from)}` : `(${x(from - 1)}`;
    return `${start}, ${to === tried.length - 1 ? `${x(to)}]` : `${x(to + 1)})`}`;
  });
  throw new Failure(
    "oracle-undefined",
    `The oracle gave no value for x in about ${named.join(" and ")}${stretches.length > 3 ? " and elsewhere" : ""}. ` +
      "Choose a domain on which it is defined, or mend it there.",
  );
}

export function missingValuesWarning(nodes: Nodes, spell: (x: number) => string = String): Warning[] {
  const asked = sum(nodes.asked);
  const missing = asked - sum(nodes.count);
  if (missing === 0) return [];
  const empty = indicesWhere(nodes.x.length, (i) => nodes.count[i] === 0).map((i) => spell(nodes.x[i]));
  const listed = `${empty.slice(0, 3).join(", ")}${empty.length > 3 ? ` and ${empty.length - 3} more` : ""}`;
  const bridged = empty.length > 0 ? ` The result is bridged over x = ${listed}, where there was none at all.` : "";
  const remedy = "If whether a sample fails depends on its value, the result is biased: check the oracle.";
  return [{ code: "missing-values", message: `${missing} of ${asked} samples had no value.${bridged} ${remedy}` }];
}
