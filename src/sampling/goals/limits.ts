import { distance } from "../../math/linear/vectors.ts";
import { LINKS, type Link, type YScale } from "../../math/link.ts";
import type { Field } from "../../models/field.ts";
import type { Constraint } from "../../results/found.ts";
import type { Dataset } from "../../samples/samples.ts";
import type { Coordinates, Space } from "../../space/space.ts";
import { FAILURES } from "./tuning.ts";

/** A constraint on the scale of its output's fit. */
export interface Limit {
  output: string;
  field: Field;
  link: Link;
  low: number;
  high: number;
}

/** What keeps an optimum from being anywhere in the space. */
export interface Limits {
  constraints: Limit[];
  /** The nodes. They are the points of which most is known. */
  tried: Coordinates[];
  /** Only if some x gave no value. */
  failures?: Failures;
}

export function limitOf(
  { output, min = -Infinity, max = Infinity }: Constraint,
  field: Field,
  yScale: YScale = "linear",
): Limit {
  const link = LINKS[yScale];
  const [least, most] = link.range;
  return {
    output,
    field,
    link,
    low: min > least ? link.toScale(min) : -Infinity,
    high: max < most ? link.toScale(max) : Infinity,
  };
}

/** How far a value that may be off by `margin` is beyond its limit. It is negative within. */
export function excessOver({ low, high }: Pick<Limit, "low" | "high">, value: number, margin: number): number {
  return Math.max(value - high, low - value) + margin;
}

/** Where runs fail, as the nearest nodes tell. Such a region has a sharp edge, which a smooth model would blur. */
export class Failures {
  private readonly nodes: { t: Float64Array; hasFailed: boolean }[];
  private readonly space: Space;

  /** A node has failed if any of these outputs has no value there. */
  constructor(outputs: readonly Dataset[]) {
    const [{ nodes, labels }] = outputs;
    const points = Array.from(nodes.x, (label) => labels.pointOf(label));
    this.space = labels.space;
    this.nodes = points.map((x, i) => ({
      t: labels.space.toCube(x),
      hasFailed: outputs.some((own) => own.nodes.count[i] === 0),
    }));
  }

  /** Whether a run there is worth trying. Each try closes in on the edge, and most stay on its good side. */
  isPromising(x: Coordinates): boolean {
    const { good, failed } = this.gapsFrom(x);
    return Math.min(...good) < FAILURES.nearer * failed;
  }

  /** Whether the edge may lie beyond it. */
  isPossible(x: Coordinates): boolean {
    const { failed } = this.gapsFrom(x);
    const t = this.space.toCube(x);
    return this.nodes.some((node) => !node.hasFailed && FAILURES.nearer * distance(t, node.t) < 2 * failed);
  }

  /** Whether it has run there, or at many points that are all nearer than any failure. */
  isSafe(x: Coordinates): boolean {
    const { good, failed } = this.gapsFrom(x);
    return (
      good.includes(0) || good.filter((gap) => gap < FAILURES.nearer * failed).length > FAILURES.witnesses * x.length
    );
  }

  private gapsFrom(x: Coordinates): { good: number[]; failed: number } {
    const t = this.space.toCube(x);
    const good: number[] = [];
    let failed = Infinity;
    for (const node of this.nodes) {
      const gap = distance(t, node.t, failed);
      if (node.hasFailed) failed = Math.min(failed, gap);
      else if (gap < failed) good.push(gap);
    }
    return { good, failed };
  }
}
