import { quantitiesOf } from "../../../results/plot/quantities.ts";
import type { SurfaceApproximation } from "../../api/types.ts";
import { element } from "../../dom.ts";
import { labelled } from "../../form/fields.ts";
import type { View } from "../../plots/surface/view.ts";
import { Slider } from "./slider.ts";

/** Choose the two variables of the contour plot, and the point through which the surface is cut. */
export class SurfaceControls {
  readonly fields: HTMLElement[];
  onChange = (): void => {};
  pair: View["pair"] = [0, 1];
  private readonly selects: HTMLSelectElement[];
  private readonly sliders: Slider[];
  private isMoved = false;
  private frame = 0;

  constructor(of: SurfaceApproximation) {
    const { xs } = quantitiesOf(of);
    this.selects = this.pair.map((chosen, side) => {
      const select = element("select", "", ...xs.map(({ name }) => new Option(name)));
      select.id = `surface-axis-${side}`;
      select.selectedIndex = chosen;
      select.addEventListener("change", () => this.choose(side, select.selectedIndex));
      return select;
    });
    this.sliders = of.variables.map((variable, j) => new Slider(variable, xs[j], () => this.move()));
    const axes = ["Across", "Up"].map((name, side) => element("div", "field", ...labelled(name, this.selects[side])));
    this.fields = [element("div", "axes", ...axes), ...this.sliders.map(({ field }) => field)];
  }

  get point(): number[] {
    return this.sliders.map(({ value }) => value);
  }

  /** Goes to a point, unless the user has chosen one. */
  suggest(x: number[]): void {
    if (!this.isMoved) for (const [j, slider] of this.sliders.entries()) slider.moveTo(x[j]);
  }

  /** Choosing the other side's variable swaps the two. */
  private choose(side: number, variable: number): void {
    const other = this.pair[1 - side] === variable ? this.pair[side] : this.pair[1 - side];
    this.pair = side === 0 ? [variable, other] : [other, variable];
    this.selects[1 - side].selectedIndex = other;
    this.onChange();
  }

  /** A slider may move several times in one frame. */
  private move(): void {
    this.isMoved = true;
    cancelAnimationFrame(this.frame);
    this.frame = requestAnimationFrame(() => this.onChange());
  }
}
