import { indexOf, indicesWhere } from "../math/statistics/arrays.ts";
import type { Moments } from "../math/statistics/moments.ts";
import { roughly, type Warning } from "../warnings.ts";
import { codeTolerance, type ErrorCode, errorCodeNear } from "./error-codes.ts";
import type { Answer } from "./samples.ts";

const MOST_LISTED = 3;
/** A penalty lies so many times their range from at least so many other values. */
const PENALTY = { widths: 30, others: 10 };

/** Names where an entry of an answer came from. */
type Place = (x: number, entry: number) => string;

interface Suspect extends ErrorCode {
  /** As the oracle wrote it, which in single precision is not quite `value`. */
  written: number;
  places: Set<string>;
  /** Whether some entry shows it as an actual sample, and not only through its moments. */
  isSeen: boolean;
  /** For each entry from which it is only inferred, the mean that the entry's other samples would then have. */
  meansOfOthers: number[];
}

type Range = [low: number, high: number];

/**
 * A warning for values that are spelt like error codes and lie far from all others. Size alone cannot tell a code from
 * a rare event, so nothing is dropped: f stays the mean until the user names the code in `missing`.
 */
export function outliersWarning(answers: readonly Answer[], place: Place = (x) => `x = ${x}`): Warning[] {
  const suspects = findSuspects(answers, place);
  if (suspects.length === 0) return [];
  let [low, high] = rangeWithout(suspects, answers);
  if (low > high) return [];

  // Nearest first, since one that is not far is an ordinary value, and the next is judged against it too.
  const distance = ({ value }: Suspect): number => Math.max(low - value, value - high);
  const codes: Suspect[] = [];
  for (const suspect of suspects.toSorted((a, b) => distance(a) - distance(b))) {
    if (distance(suspect) <= suspect.leastDistance(high - low))
      [low, high] = [Math.min(low, suspect.value), Math.max(high, suspect.value)];
    else if (isConsistent(suspect, [low, high])) codes.push(suspect);
  }
  return codes.length > 0 ? [{ code: "outliers", message: describe(codes, [low, high]) }] : [];
}

/**
 * A warning for one whole number that comes at several x, far from all other values, which vary: a penalty for a failed run.
 * Only a search for an optimum asks for it, since elsewhere such a value is as often a time limit that belongs to the mean.
 */
export function penaltyWarning(answers: readonly Answer[], place: Place): Warning[] {
  for (const side of [1, -1]) {
    let [extreme, next, least, others] = [-Infinity, -Infinity, Infinity, 0];
    for (const { moments } of answers)
      for (let i = 0; i < moments.count.length; i++) {
        if (moments.count[i] === 0) continue;
        const [value, reach] = [side * moments.mean[i], reachOf(moments, i)];
        least = Math.min(least, value - reach);
        if (reach > 0 || value < extreme) [next, others] = [Math.max(next, value + reach), others + 1];
        else if (value > extreme) [next, extreme] = [Math.max(next, extreme), value];
      }
    const isFar = next > least && extreme - next > PENALTY.widths * (next - least);
    if (!isFar || others < PENALTY.others || !Number.isInteger(extreme)) continue;
    const places = new Set(
      answers.flatMap(({ plan, moments }) =>
        indicesWhere(plan.x.length, (i) => side * moments.mean[i] === extreme).map((i) => place(plan.x[i], i)),
      ),
    );
    const range: Range = side > 0 ? [least, next] : [-next, -least];
    if (places.size > 1) return [{ code: "outliers", message: describe([{ written: side * extreme, places }], range) }];
  }
  return [];
}

/** Samuelson's inequality: no sample lies further from its entry's mean, and a lone outlier lies just so far. */
function reachOf({ count, squares }: Moments, i: number): number {
  return Math.sqrt(squares[i] * (1 - 1 / count[i]));
}

/** Moments determine the samples only if there are at most two, or all are equal. */
function isInferred({ count, squares }: Moments, i: number): boolean {
  return count[i] > 2 && squares[i] > 0;
}

function findSuspects(answers: readonly Answer[], place: Place): Suspect[] {
  const suspects = new Map<number, Suspect>();
  for (const { plan, moments } of answers) {
    for (let i = 0; i < plan.x.length; i++) {
      if (moments.count[i] === 0) continue;
      const reach = reachOf(moments, i);
      for (let side = reach > 0 ? -1 : 1; side <= 1; side += 2) {
        const code = errorCodeNear(moments.mean[i] + side * reach, isInferred(moments, i));
        if (!code) continue;
        const suspect: Suspect = suspects.get(code.value) ?? {
          ...code,
          written: code.value,
          places: new Set(),
          isSeen: false,
          meansOfOthers: [],
        };
        if (isInferred(moments, i))
          suspect.meansOfOthers.push(moments.mean[i] - (side * reach) / (moments.count[i] - 1));
        else suspect.isSeen = true;
        if (reach === 0) suspect.written = moments.mean[i];
        if (suspect.places.size <= MOST_LISTED) suspect.places.add(place(plan.x[i], i));
        suspects.set(code.value, suspect);
      }
    }
  }
  return [...suspects.values()];
}

/** The range of the samples in the entries that cannot hold a suspect. */
function rangeWithout(suspects: Suspect[], answers: readonly Answer[]): Range {
  const values = Float64Array.from(suspects, ({ value }) => value).sort();
  let [low, high] = [Infinity, -Infinity];
  for (const { moments } of answers) {
    for (let i = 0; i < moments.count.length; i++) {
      if (moments.count[i] === 0) continue;
      const [mean, reach] = [moments.mean[i], reachOf(moments, i)];
      const slack = codeTolerance(isInferred(moments, i)) * (Math.abs(mean) + reach);
      const holds = (from: number, to: number): boolean => {
        const first = values[indexOf(values, from - slack)];
        return from - slack <= first && first <= to + slack;
      };
      const [least, most] = [mean - reach, mean + reach];
      if (isInferred(moments, i) ? holds(least, most) : holds(least, least) || holds(most, most)) continue;
      low = Math.min(low, least);
      high = Math.max(high, most);
    }
  }
  return [low, high];
}

/** Moments fit an outlier on either side of the mean. The true side is that which leaves the other samples in range. */
function isConsistent({ value, isSeen, meansOfOthers }: Suspect, [low, high]: Range): boolean {
  const slack = codeTolerance(true) * Math.abs(value);
  return isSeen || meansOfOthers.some((rest) => low - slack <= rest && rest <= high + slack);
}

function describe(codes: Pick<Suspect, "written" | "places">[], [low, high]: Range): string {
  const listed = codes.slice(0, MOST_LISTED).map(({ written, places }) => {
    const where = [...places].slice(0, MOST_LISTED).join(", ") + (places.size > MOST_LISTED ? " and elsewhere" : "");
    return `${spell(written)} came at ${where}`;
  });
  const list = codes.map(({ written }) => spell(written)).join(",");
  return (
    `${listed.join("; ")}. That looks like an error code, as the other values lie between about ${roughly(low)} and ` +
    `${roughly(high)}. It counts in the mean, so if it is one, start again with \`missing\`: [${list}].`
  );
}

/** Short, and with no "+", which a query would turn into a space. */
function spell(value: number): string {
  return Math.abs(value) < 1e10 ? String(value) : value.toExponential().replace("+", "");
}
