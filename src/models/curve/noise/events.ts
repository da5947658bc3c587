import { quantile } from "../../../math/statistics/arrays.ts";
import { EVENTS, FALSE_ALARM } from "../tuning.ts";
import type { Scatter } from "./scatter.ts";

/** The rare large values of a noise. */
export interface Events {
  /** Their squared size: what one adds to a sum of squares. 0 if there are none. */
  size: number;
  /** The least variance of the ordinary noise around a large event. */
  background: number;
}

/**
 * The events at the `counted` nodes. A stretch of loud noise is loud in every part of the scatter, while an event
 * stands out of the parts around it.
 */
export function findEvents(scatter: Scatter, counted: (node: number) => boolean): Events {
  const { starts, dof, variance } = scatter;
  const threshold = 2 * Math.log(dof.length / FALSE_ALARM.events);
  const found: { excess: number; size: number; background: number }[] = [];
  for (let node = 0; node + 1 < starts.length; node++) {
    if (!counted(node)) continue;
    // At the edge of a loud stretch, only one side is a fair comparison.
    const before = spanAround(scatter, node, -1);
    const after = spanAround(scatter, node, 1);
    const span =
      before.dof < EVENTS.referenceDof || after.squares / after.dof > before.squares / before.dof ? after : before;
    for (let part = starts[node] | 0; part < starts[node + 1]; part++) {
      const others = span.dof - dof[part];
      const usual = Math.max(0, span.squares - dof[part] * variance[part]) / others;
      if (!(variance[part] > usual) || !(bartlett(variance[part], dof[part], usual, others) > threshold)) continue;
      const [from, to] = [
        Math.max(span.from, part - EVENTS.referenceDof),
        Math.min(span.to, part + EVENTS.referenceDof),
      ];
      const excess = dof[part] * (variance[part] - usual);
      const nearby = variance.subarray(from, to).filter((_, k) => dof[from + k] > 0);
      const background = quantile(nearby, 0.4);
      found.push({ excess, size: excess * (1 - usual / variance[part]), background });
    }
  }
  const total = found.reduce((all, { excess }) => all + excess, 0);
  const size = found.reduce((all, event) => all + (event.excess / total) * event.size, 0);
  const large = found.filter((event) => event.size > size / 10);
  return { size, background: large.reduce((least, { background }) => Math.min(least, background), Infinity) };
}

interface Span {
  from: number;
  to: number;
  dof: number;
  squares: number;
}

/** The parts of a node and, if they are too few to check each other, the next ones to one side. */
function spanAround({ starts, dof, variance }: Scatter, node: number, side: -1 | 1): Span {
  let from = starts[node] | 0;
  let to = from;
  let total = 0;
  let squares = 0;
  let largest = 0;
  for (; to < starts[node + 1]; to++) {
    total += dof[to];
    squares += dof[to] * variance[to];
    largest = Math.max(largest, dof[to]);
  }
  while (total - largest < EVENTS.referenceDof && (side < 0 ? from > 0 : to < dof.length)) {
    const part = side < 0 ? --from : to++;
    total += dof[part];
    squares += dof[part] * variance[part];
  }
  return { from, to, dof: total, squares };
}

/** Twice the log of the likelihood ratio for two variances being different. */
function bartlett(first: number, firstDof: number, second: number, secondDof: number): number {
  const pooled = (firstDof * first + secondDof * second) / (firstDof + secondDof);
  return firstDof * Math.log(pooled / first) + secondDof * Math.log(pooled / second);
}
