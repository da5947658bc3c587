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
    return this.goodAround(this.space.toCube(x), FAILURES.nearer).length > 0;
  }

  /** Whether the edge may lie beyond it. */
  isPossible(x: Coordinates): boolean {
    return this.goodAround(this.space.toCube(x), 2 / FAILURES.nearer).length > 0;
  }

  /** Whether it has run there, or all around it at points that are much nearer than any failure. */
  isSafe(x: Coordinates): boolean {
    const t = this.space.toCube(x);
    const near = this.goodAround(t, FAILURES.nearer);
    const isFlanked = (at: number, j: number): boolean =>
      near.some((own) => own[j] <= at) && near.some((own) => own[j] >= at);
    return (
      near.some((own) => distance(own, t) === 0) || (near.length > FAILURES.witnesses * t.length && t.every(isFlanked))
    );
  }

  /** The nodes with a value that are within this share of the way to the nearest failure. */
  private goodAround(t: Float64Array, share: number): Float64Array[] {
    const gap = this.nodes.reduce(
      (least, node) => (node.hasFailed ? Math.min(least, distance(t, node.t, least)) : least),
      Infinity,
    );
    return this.nodes.flatMap((node) =>
      !node.hasFailed && distance(t, node.t, share * gap) < share * gap ? [node.t] : [],
    );
  }
}
