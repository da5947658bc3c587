import { fromUnit } from "../../../math/chebyshev/domain.ts";
import { SparseSeries } from "../../../results/forms/sparse-series.ts";
import { type Inside, type Rings, traceAbove, traceRegion } from "../../../results/plot/levels.ts";
import { MISSED_LIMIT } from "../annotations.ts";
import type { Canvas, Layer } from "../spec.ts";
import { colourOf } from "../theme.ts";
import { planeOf, type View } from "./view.ts";

/* The parts of a map that are ruled out: by the goal's limits, and by `where`. */

/** A formula has only true and false to trace, so its edge needs a fine grid. */
const REGION_POINTS = 161;
const HATCH_PX = 8;

/** A series has its variables in their own order, which the axes may have swapped. */
export function pathOf(rings: Rings, { box }: Canvas, { pair }: View): Path2D {
  const path = new Path2D();
  for (const ring of rings) {
    for (const [k, corner] of ring.entries()) {
      const [across, up] = pair[0] > pair[1] ? corner.toReversed() : corner;
      path[k === 0 ? "moveTo" : "lineTo"](box.left + across * box.width, box.top + (1 - up) * box.height);
    }
  }
  return path;
}

/** Whether a point of the map is in the region, if the result has one. */
export function regionOf({ form: { space }, pair, x }: View): Inside | undefined {
  if (!space.where) return undefined;
  const [first, second] = pair.toSorted((one, other) => one - other);
  const at = (j: number, t: number): number => fromUnit(t, space.domains[j]);
  return (t) => space.holds(x.with(first, at(first, t[0])).with(second, at(second, t[1])));
}

export function outsideLayers(view: View, isInside: Inside | undefined): Layer[] {
  if (!isInside) return [];
  const rings = traceRegion((t) => !isInside(t), REGION_POINTS);
  const paint = (canvas: Canvas): void => canvas.pen.fill(pathOf(rings, canvas, view), "evenodd");
  return [{ label: "outside the region", mark: "bars", ink: "outside", rows: [], paint }];
}

/** Hatching wherever an output's p misses its limit, which leaves the feasible region clear. */
export function missedLimitLayers(view: View, points: number): Layer[] {
  if (view.limits.length === 0) return [];
  const missed = view.limits.flatMap(({ form, allowed: [low, high] }) => {
    const plane = planeOf(form, view);
    const negated = new SparseSeries(
      plane.coefficients.map((c) => -c),
      plane.indices,
    );
    return [traceAbove(plane, high, points), traceAbove(negated, -low, points)];
  });
  const paint = (canvas: Canvas): void => {
    for (const rings of missed) hatch(canvas, pathOf(rings, canvas, view));
  };
  return [{ label: MISSED_LIMIT, mark: "strips", ink: "error", rows: [], paint }];
}

function hatch({ pen, box: { left, top, width, height }, px }: Canvas, region: Path2D): void {
  pen.save();
  pen.clip(region, "evenodd");
  Object.assign(pen, { fillStyle: colourOf("card"), globalAlpha: 0.45 });
  pen.fillRect(left, top, width, height);
  pen.beginPath();
  for (let from = left - height; from < left + width; from += HATCH_PX * px) {
    pen.moveTo(from, top + height);
    pen.lineTo(from + height, top);
  }
  pen.stroke();
  Object.assign(pen, { lineWidth: 3 * px, globalAlpha: 1 });
  pen.stroke(region);
  pen.restore();
}
