import { quantitiesOf } from "../../../results/plot/quantities.ts";
import type { Variable } from "../../../space/variable.ts";
import { element } from "../../dom.ts";
import { labelled } from "../../form/fields.ts";
import type { ShownSurface } from "../../plots/shown.ts";
import { MOST_VARIABLES } from "../../plots/surface/importance.ts";
import type { View } from "../../plots/surface/view.ts";
import { Fold } from "../fold.ts";
import { type Setting, settingFor } from "./setting.ts";

/** Choose the two variables of the maps, the point through which the surface is cut, and how many variables to see. */
export class SurfaceControls {
  readonly fields: HTMLElement[];
  onChange = (): void => {};
  pair: View["pair"] = [0, 0];
  /** The variables that are in view, in their order. */
  shown: number[] = [];
  private order: number[] = [];
  private readonly variables: Variable[];
  /** Those that contours can run along. */
  private readonly numeric: number[];
  private readonly selects: HTMLSelectElement[];
  private readonly settings: Setting[];
  private readonly list = element("div", "settings");
  private readonly fold = new Fold(MOST_VARIABLES);
  private isMoved = false;
  private isPaired = false;
  private frame = 0;

  constructor(of: ShownSurface) {
    const { xs } = quantitiesOf(of);
    this.variables = of.variables;
    this.numeric = [...xs.keys()].filter((j) => !xs[j].choices);
    this.selects = this.pair.map((_, side) => {
      const select = element("select", "", ...this.numeric.map((j) => new Option(xs[j].name)));
      select.id = `surface-axis-${side}`;
      select.addEventListener("change", () => this.choose(side, this.numeric[select.selectedIndex]));
      return select;
    });
    this.settings = of.variables.map((variable, j) => settingFor(variable, xs[j], () => this.move()));
    this.fold.onToggle = (): void => {
      this.listSettings();
      this.onChange();
    };
    const sides = ["Across", "Up"].map((name, side) => element("div", "field", ...labelled(name, this.selects[side])));
    const axes = Object.assign(element("div", "axes", ...sides), { hidden: this.numeric.length < 2 });
    this.fields = [axes, this.list, this.fold.button];
  }

  get point(): number[] {
    return this.settings.map(({ value }) => value);
  }

  /** Goes to a point and puts the variables in an order, as far as the user has not chosen otherwise. */
  suggest(x: readonly number[], order: number[]): void {
    if (!this.isPaired) {
      const [across, up = across] = order.toSorted((one, other) => this.rankOnMap(one) - this.rankOnMap(other));
      this.setPair([across, up]);
    }
    if (this.isMoved) return;
    for (const [j, setting] of this.settings.entries()) setting.moveTo(x[j]);
    this.order = order;
    this.listSettings();
  }

  private rankOnMap(j: number): number {
    return this.variables[j].choices ? 1 : 0;
  }

  /** A list that stays as it is keeps the focus. */
  private listSettings(): void {
    const shown = this.fold.shown(this.order, "variables");
    if (shown.join() !== this.shown.join()) this.list.replaceChildren(...shown.map((j) => this.settings[j].field));
    this.shown = shown;
  }

  private setPair(pair: View["pair"]): void {
    this.pair = pair;
    for (const [side, j] of pair.entries()) this.selects[side].selectedIndex = this.numeric.indexOf(j);
  }

  /** Choosing the other side's variable swaps the two. */
  private choose(side: number, variable: number): void {
    const other = this.pair[1 - side] === variable ? this.pair[side] : this.pair[1 - side];
    this.isPaired = true;
    this.setPair(side === 0 ? [variable, other] : [other, variable]);
    this.onChange();
  }

  /** A slider may move several times in one frame. */
  private move(): void {
    this.isMoved = true;
    cancelAnimationFrame(this.frame);
    this.frame = requestAnimationFrame(() => this.onChange());
  }
}
