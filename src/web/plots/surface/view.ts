import { LINKS } from "../../../math/link.ts";
import type { Multivariate } from "../../../results/forms/multivariate.ts";
import { type Quantity, quantitiesOf } from "../../../results/plot/quantities.ts";
import type { Variable } from "../../../space/variable.ts";
import type { SurfaceApproximation } from "../../api/types.ts";
import { extent, reading } from "../../format.ts";

/** A surface, and how the user is looking at it. */
export interface View {
  of: SurfaceApproximation;
  form: Multivariate;
  /** The variables on the axes of a map. */
  pair: [across: number, up: number];
  /** The point through which it is cut. */
  x: number[];
}

/** The view's point in the cube. */
export function unitPoint({ form, x }: View): number[] {
  return [...form.space.toCube(x)];
}

/** A variable's value, to a thousandth of its domain and to the digits of its step. */
export function settingText({ domain, step, choices }: Variable, quantity: Quantity, x: number | string): string {
  if (typeof x === "string") return x;
  if (choices) return choices[Math.round(x)];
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

/** p at the point, and what the bound says of f there. */
export function valueText(view: View): string {
  const { y } = quantitiesOf(view.of);
  const { errorBound } = view.of;
  const p = view.form.series.at(unitPoint(view));
  const [value, low, high] = [p, p - errorBound, p + errorBound].map((at) =>
    reading(y, LINKS[y.scale].fromScale(at), errorBound / 10),
  );
  return `Here ${y.name} = ${value} (${low}\u00a0to\u00a0${high})`;
}
