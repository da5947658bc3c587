import { largest } from "../../../math/statistics/arrays.ts";
import type { Variances } from "../../../math/statistics/moments.ts";
import { EVENT_EDGE, FALSE_ALARM } from "../tuning.ts";
import type { Events } from "./events.ts";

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
  if (largest(pooled.variance) > EVENT_EDGE.common * size) return own.dof.map(() => 0);
  const tallies = Array.from(own.variance, (variance, node): Tally => {
    const excess = (variance - background) * own.dof[node];
    const events = variance > EVENT_EDGE.contrast * background ? Math.max(1, Math.round(excess / size)) : 0;
    return {
      samples: own.dof[node] + 1,
      squares: variance * own.dof[node],
      events,
      amount: events && Math.sqrt(events * excess),
    };
  });
  const fromTheRight = stepsAfterEmptyRuns(tallies.toReversed()).reverse();
  return stepsAfterEmptyRuns(tallies).map((step, node) => Math.max(step, fromTheRight[node]));
}

/** At each node that ends a long run without events, the step. */
function stepsAfterEmptyRuns(tallies: readonly Tally[]): Float64Array {
  const falseAlarm = FALSE_ALARM.eventEdge / tallies.reduce(add).events;
  const steps = new Float64Array(tallies.length);
  let start = 0;
  for (const [edge, { events }] of tallies.entries()) {
    if (events === 0) continue;
    if (edge - start > EVENT_EDGE.leastRun * tallies.length)
      steps[edge] = stepBetween(tallies.slice(start, edge).reduce(add), tallies.slice(edge), falseAlarm);
    start = edge + 1;
  }
  return steps;
}

function stepBetween(emptyRun: Tally, inward: readonly Tally[], falseAlarm: number): number {
  let [all, near, isEdge] = [NONE, NONE, false];
  for (const tally of inward) {
    all = add(all, tally);
    if (tally.events === 0) continue;
    if (near.events < EVENT_EDGE.nearest) near = all;
    // A chance that goes on rising has no edge.
    else if (all.events / all.samples > (EVENT_EDGE.rise * near.events) / near.samples) break;
    // The chance that so many events, falling anywhere, would all have missed the empty run.
    isEdge ||= (all.samples / (all.samples + emptyRun.samples)) ** all.events < falseAlarm;
  }
  // The variance must also change abruptly, or a steadily growing σ would pass for an edge.
  const isAbrupt = near.squares / near.samples > (EVENT_EDGE.contrast * emptyRun.squares) / emptyRun.samples;
  return isEdge && isAbrupt ? (near.amount / near.samples) * (1 + EVENT_EDGE.margin / Math.sqrt(near.events)) : 0;
}

function add(a: Tally, b: Tally): Tally {
  return {
    samples: a.samples + b.samples,
    squares: a.squares + b.squares,
    events: a.events + b.events,
    amount: a.amount + b.amount,
  };
}
