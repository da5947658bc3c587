import { Failure } from "../failure.ts";
import { fromUnit } from "../math/chebyshev/domain.ts";
import { indicesWhere, largest, pick, smallest, sum } from "../math/statistics/arrays.ts";
import { nearest } from "../math/statistics/nearest.ts";
import { FALSE_ALARM } from "../math/statistics/tails.ts";
import { domainOf, spelt } from "../space/variable.ts";
import { quote, type Warning } from "../warnings.ts";
import type { Labels } from "./labels.ts";
import type { Dataset, Nodes } from "./samples.ts";

/** Neighbouring nodes, from and to inclusive, that gave no value in `asked` tries. */
interface Gap {
  from: number;
  to: number;
  asked: number;
}

/** Throws `oracle-undefined` if the nodes without a value lie together, and not as scattered failures would. */
export function refuseUndefined({ nodes, labels }: Pick<Dataset, "nodes" | "labels">): void {
  if (labels.space.dimension === 1) refuseUndefinedStretch(nodes);
  else refuseUndefinedRegion(nodes, labels);
}

/** The same as a warning, for a run that goes on around such a place. */
export function undefinedWarning(samples: Pick<Dataset, "nodes" | "labels">): Warning[] {
  try {
    refuseUndefined(samples);
    return [];
  } catch (error) {
    if (!(error instanceof Failure)) throw error;
    return [
      {
        code: "missing-values",
        message: `${error.message} The answer keeps clear of that place, and errorBound says nothing of it.`,
      },
    ];
  }
}

/** In one variable: throws, naming the intervals without values. Nodes not yet asked are ignored. */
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
    ({ from, to, asked }) => answered === 0 || (to > from && tried.length * failureRate ** asked < FALSE_ALARM),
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

/** In several variables: throws, naming the box around the nodes without values. */
function refuseUndefinedRegion({ x, count, asked }: Nodes, labels: Labels): void {
  const empty = indicesWhere(x.length, (i) => count[i] === 0);
  if (empty.length === 0) return;
  const points = labels.toCube(x);
  const together = empty.filter((i) => x.length > 1 && count[nearest(points, points, i, i)] === 0);
  // A Poisson test of the number of empty nodes whose nearest neighbour is empty. Each pair is met twice.
  const expected = (empty.length * (empty.length - 1)) / x.length / 2;
  const seen = together.length / 2;
  const logLikelihoodRatio = seen > expected ? seen * Math.log(seen / expected) - seen + expected : 0;
  if (sum(count) > 0 && logLikelihoodRatio < -Math.log(FALSE_ALARM)) return;

  const region = sum(count) > 0 ? together : empty;
  const sides = labels.space.variables.map((variable, j) => {
    // The region reaches beyond its outermost nodes, so its ends are rounded outwards, to tenths of the domain.
    const tenths = pick(points[j], region).map((t) => 5 * t);
    const ends = [Math.floor(smallest(tenths)), Math.ceil(largest(tenths))].map((tenth) =>
      Number(fromUnit(tenth / 5, domainOf(variable)).toPrecision(6)),
    );
    return `${variable.name} in [${ends.join(", ")}]`;
  });
  throw new Failure(
    "oracle-undefined",
    `The oracle gave no value in ${sum(pick(asked, empty))} tries at ${empty.length} points, within about ${sides.join(" and ")}. ` +
      "Choose domains on which it is defined, or mend it there.",
  );
}

export function missingValuesWarning({ nodes, labels }: Dataset): Warning[] {
  const spell = (x: number): string => {
    const values = spelt(labels.pointOf(x), labels.space.variables).join(", ");
    return labels.space.dimension > 1 ? `(${values})` : values;
  };
  const asked = sum(nodes.asked);
  const missing = asked - sum(nodes.count);
  if (missing === 0) return [];
  const empty = indicesWhere(nodes.x.length, (i) => nodes.count[i] === 0).map((i) => spell(nodes.x[i]));
  const listed = `${empty.slice(0, 3).join(", ")}${empty.length > 3 ? ` and ${empty.length - 3} more` : ""}`;
  const bridged = empty.length > 0 ? ` The result is bridged over x = ${listed}, where there was none at all.` : "";
  const remedy = "If whether a sample fails depends on its value, the result is biased: check the oracle.";
  return [{ code: "missing-values", message: `${missing} of ${asked} samples had no value.${bridged} ${remedy}` }];
}
