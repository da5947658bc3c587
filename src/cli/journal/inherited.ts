import type { Moments } from "../../math/statistics/moments.ts";
import type { Entry } from "../../oracles/journal/entries.ts";
import { type Answer, joinPlans } from "../../samples/samples.ts";

const SAMPLES_IN_ANSWER = 4096;

/** Inherited samples, many to an answer: an answer for each would take a kilobyte a sample. */
export function joinSingles(entries: Iterable<Entry>, screened: (answer: Answer) => Moments): Answer[] {
  const answers: Answer[] = [];
  const singles: Answer[] = [];
  for (const entry of entries) {
    singles.push({ plan: entry.plan, moments: screened(entry) });
    // The first stays alone, or samples that agree by chance would look like noise that is drawn once for a call.
    if (answers.length === 0 || singles.length === SAMPLES_IN_ANSWER) answers.push(join(singles.splice(0)));
  }
  return singles.length > 0 ? [...answers, join(singles)] : answers;
}

function join(singles: Answer[]): Answer {
  const column = (name: keyof Moments): Float64Array =>
    Float64Array.from(singles.flatMap(({ moments }) => [...moments[name]]));
  return {
    plan: joinPlans(singles.map(({ plan }) => plan)),
    moments: { count: column("count"), mean: column("mean"), squares: column("squares") },
  };
}
