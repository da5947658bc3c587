import { plainProducts } from "../../../math/linear/products.ts";
import { LINKS } from "../../../math/link.ts";
import type { Multivariate } from "../../../results/forms/multivariate.ts";
import type { SparseSeries } from "../../../results/forms/sparse-series.ts";
import { type Quantity, quantitiesOf } from "../../../results/plot/quantities.ts";
import { marginsAt } from "../../../results/trust/margins-at.ts";
import type { Variable } from "../../../space/variable.ts";
import { extent, reading } from "../../format.ts";
import type { ShownSurface } from "../shown.ts";
import type { Range } from "../spec.ts";

/** A surface, and how the user is looking at it. */
export interface View {
  of: ShownSurface;
  form: Multivariate;
  /** The goal's constrained outputs, and the values that each may have on its scale. */
  limits: { output: string; form: Multivariate; allowed: Range }[];
  /** The variables on the axes of a map. They are one if there is no other. */
  pair: [across: number, up: number];
  /** The point through which it is cut. */
  x: number[];
}

/** The view's point in the cube. */
function unitPoint({ form, x }: View): number[] {
  return [...form.space.toCube(x)];
}

/** An output's series in the two variables of the map, with the others at the view's point. */
export function planeOf({ series }: Multivariate, view: View): SparseSeries {
  return series.fixed(unitPoint(view).map((t, j) => (view.pair.includes(j) ? undefined : t)));
}

/** How far f may be from p at each point: the intervals that /evaluate gives. */
export function marginsAround({ of, form }: View, points: number[][]): Float64Array {
  return marginsAt(of, form.space.allToCube(points), plainProducts);
}

/** A variable's value, to a thousandth of its domain and to the digits of its step. */
export function settingText({ domain, step }: Variable, quantity: Quantity, x: number | string): string {
  if (typeof x === "string") return x;
  const resolution = extent(quantity, domain) / 1000;
  return reading(
    quantity,
    x,
    Math.min(resolution, step ? step / (100 * (quantity.scale === "log" ? x : 1)) : Infinity),
  );
}

/** Where the variables stand that are not free. */
export function placeText({ of, x }: View, free: number[]): string {
  const { xs } = quantitiesOf(of);
  const settings = of.variables.map((variable, j) => `${xs[j].name} = ${settingText(variable, xs[j], x[j])}`);
  return settings.filter((_, j) => !free.includes(j)).join(", ");
}

/** p at the point, the interval that holds f there, and the limits that it misses. */
export function valueText(view: View): string {
  const { of, form, limits, x } = view;
  if (!form.space.holds(x)) return `Here ${of.where} is false, so the result says nothing`;
  const { y } = quantitiesOf(of);
  const t = unitPoint(view);
  const [p, [margin]] = [form.series.at(t), marginsAround(view, [x])];
  const [value, low, high] = [p, p - margin, p + margin].map((at) =>
    reading(y, LINKS[y.scale].fromScale(at), margin / 10),
  );
  const missed = limits.filter(
    ({ form: { series }, allowed: [least, most] }) => series.at(t) < least || series.at(t) > most,
  );
  const misses =
    missed.length > 0 ? `. The limit on ${missed.map(({ output }) => output).join(" and ")} is missed` : "";
  return `Here ${y.name} = ${value} (${low}\u00a0to\u00a0${high})${misses}`;
}
