import { largest } from "../../../math/statistics/arrays.ts";
import type { Variances } from "../../../math/statistics/moments.ts";
import type { Events } from "./events.ts";

/** A node has had an event if its variance is this many times that of the noise that events come amid. */
const STARK = 30;
/** Events whose variance reaches this share of their squared size are common, and the fit follows their chance. */
const COMMON = 1 / 6;
/** What events add to the mean at an edge is read from this many of the nearest, plus this many standard errors. */
const NEAREST = 4;
const MARGIN = 2;
/** Further events speak for the edge while their chance is at most this many times that of the nearest. */
const RISE = 1.2;
/** A lull spans at least this share of the nodes. Events that may come anywhere leave many shorter ones. */
const LEAST_LULL = 0.2;
/** Events that may come anywhere are taken to end on one side with about this chance. */
const FALSE_ALARM = 0.05;

/** Some samples, their squared deviations, the events among them, and the sum of the events' sizes. */
interface Tally {
  samples: number;
  squares: number;
  events: number;
  amount: number;
}

const NONE: Tally = { samples: 0, squares: 0, events: 0, amount: 0 };

/**
 * For each node, how far the mean may step beside it. Where rare events are followed by a long run of samples without
 * one, their chance may end abruptly, and the mean step with it. They are too few for the fit to show that.
 */
export function stepsAtEdges(own: Variances, pooled: Variances, { size, background }: Events): Float64Array {
  if (largest(pooled.variance) > COMMON * size) return own.dof.map(() => 0);
  const tallies = Array.from(own.variance, (variance, node): Tally => {
    const excess = (variance - background) * own.dof[node];
    const events = variance > STARK * background ? Math.max(1, Math.round(excess / size)) : 0;
    return {
      samples: own.dof[node] + 1,
      squares: variance * own.dof[node],
      events,
      amount: events && Math.sqrt(events * excess),
    };
  });
  const fromTheRight = stepsAfterLulls(tallies.toReversed()).reverse();
  return stepsAfterLulls(tallies).map((step, node) => Math.max(step, fromTheRight[node]));
}

/** At each node that ends a long run without events, the step. */
function stepsAfterLulls(tallies: readonly Tally[]): Float64Array {
  const falseAlarm = FALSE_ALARM / tallies.reduce(add).events;
  const steps = new Float64Array(tallies.length);
  let start = 0;
  for (const [edge, { events }] of tallies.entries()) {
    if (events === 0) continue;
    if (edge - start > LEAST_LULL * tallies.length)
      steps[edge] = stepBetween(tallies.slice(start, edge).reduce(add), tallies.slice(edge), falseAlarm);
    start = edge + 1;
  }
  return steps;
}

function stepBetween(lull: Tally, inward: readonly Tally[], falseAlarm: number): number {
  let [all, near, isEdge] = [NONE, NONE, false];
  for (const tally of inward) {
    all = add(all, tally);
    if (tally.events === 0) continue;
    if (near.events < NEAREST) near = all;
    // A chance that goes on rising has no edge.
    else if (all.events / all.samples > (RISE * near.events) / near.samples) break;
    // The chance that so many events, falling anywhere, would all have missed the lull.
    isEdge ||= (all.samples / (all.samples + lull.samples)) ** all.events < falseAlarm;
  }
  // Nor has a σ that only grows.
  const isStark = near.squares / near.samples > (STARK * lull.squares) / lull.samples;
  return isEdge && isStark ? (near.amount / near.samples) * (1 + MARGIN / Math.sqrt(near.events)) : 0;
}

function add(a: Tally, b: Tally): Tally {
  return {
    samples: a.samples + b.samples,
    squares: a.squares + b.squares,
    events: a.events + b.events,
    amount: a.amount + b.amount,
  };
}
