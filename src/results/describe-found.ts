import { quote, toThousandthOf } from "../warnings.ts";
import { type Found, type Goal, type Interval, inABox } from "./found.ts";

/** One entry of `found`, in words. */
export interface Finding {
  /** Such as "Minimum", or "Or" for its rival. */
  kind: string;
  /** For each variable, as in "x = 0.31 (0.27 to 0.34)". */
  place: string[];
  /** Left out where it is the level itself. */
  value?: string;
}

interface Answered {
  goal?: Goal;
  found?: Found[] | Found<number[]>[];
  variables?: readonly { name: string; domain?: Interval }[];
  domain?: Interval;
  /** The name of the goal's output, among several. */
  yName?: string;
  /** An unfinished run has none yet, and has ruled nothing out. */
  warnings?: readonly { code: string }[];
}

/** A result's answers, each with an array for x. */
export function foundIn({ found = [] }: Pick<Answered, "found">): Found<number[]>[] {
  return found.map((one) => (Array.isArray(one.x) ? (one as Found<number[]>) : inABox(one as Found)));
}

export function describeFound(result: Answered): Finding[] {
  const { goal, variables, warnings, yName = "y" } = result;
  if (!goal) return [];
  const found = foundIn(result);
  if (goal.type === "crossing" && found.length === 0) {
    const isOpen = warnings?.some(({ code }) => code === "possible-crossing") ?? true;
    const verdict = isOpen ? `none found, but f may reach ${goal.level}` : `none: f does not reach ${goal.level}`;
    return [{ kind: "Crossing", place: [verdict] }];
  }
  const placeOf = (at: number | string, interval: Interval, j: number, certain: boolean | undefined): string => {
    if (typeof at === "string") return among(at, interval);
    // An x that misses the limits has no interval to take its digits from.
    const domain = variables?.[j].domain ?? result.domain;
    return goal.type !== "crossing" && certain === false && domain && interval[0] === interval[1]
      ? quote(at, domain)
      : valueWithin(at, interval);
  };
  return found.map(({ x, interval, y, yInterval, certain, outputs = {} }, rank) => ({
    kind: kindOf(goal, rank, certain),
    place: x.map((at, j) => `${variables?.[j].name ?? "x"} = ${placeOf(at, interval[j], j, certain)}`),
    ...(!(certain && goal.type === "crossing") && {
      value: [[yName, { y, yInterval }] as const, ...Object.entries(outputs)]
        .map(([name, own]) => `${name} = ${valueWithin(own.y, own.yInterval)}`)
        .join(", "),
    }),
  }));
}

function kindOf({ type }: Goal, rank: number, certain: boolean | undefined): string {
  if (type === "crossing") return certain ? "Crossing" : "May touch";
  if (rank > 0) return "Or";
  // It is no optimum within the limits unless it surely meets them.
  if (certain === false) return "Likeliest";
  return type === "minimum" ? "Minimum" : "Maximum";
}

function among(choice: string, possible: readonly unknown[]): string {
  const others = possible.filter((other) => other !== choice);
  return others.length > 0 ? `${choice} (or ${others.join(", ")})` : choice;
}

/** To the digits that the interval calls for, and to ten at most. */
export function valueWithin(value: number, [low, high]: Interval): string {
  const width = Math.max(10 * (high - low), 1e-7 * Math.abs(value));
  const [at, from, to] = [value, low, high].map((number) => toThousandthOf(width, number, [low, high]));
  return from === to ? at : `${at} (${from} to ${to})`;
}
