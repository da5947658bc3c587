import { fromUnit } from "../../../math/chebyshev/domain.ts";
import type { Quantity } from "../../../results/plot/quantities.ts";
import { domainOf, nearestValue, type Variable } from "../../../space/variable.ts";
import { element } from "../../dom.ts";
import { labelled } from "../../form/fields.ts";
import { settingText } from "../../plots/surface/view.ts";

const INTERVALS = 100;

/** Sets a variable. Its stops are even on the variable's scale, and keep to its step. */
export class Slider {
  readonly field: HTMLElement;
  private readonly input = element("input", "");
  private readonly shown = element("span", "");
  private readonly describe: (x: number) => string;
  private readonly even: number[];
  private stops: number[] = [];

  constructor(variable: Variable, quantity: Quantity, onMove: () => void) {
    const domain = domainOf(variable);
    this.even = Array.from({ length: INTERVALS + 1 }, (_, i) =>
      nearestValue(fromUnit((2 * i) / INTERVALS - 1, domain), variable),
    );
    this.describe = (x) => settingText(variable, quantity, x);
    Object.assign(this.input, { type: "range", id: `slider-${variable.name}` });
    this.input.addEventListener("input", () => {
      this.showValue();
      onMove();
    });
    const [label] = labelled(quantity.name, this.input);
    this.field = element("div", "slider", label, this.shown, this.input);
    this.moveTo(this.even[INTERVALS / 2]);
  }

  get value(): number {
    return this.stops[this.input.valueAsNumber];
  }

  /** x becomes a stop, so that the user can come back to it. */
  moveTo(x: number): void {
    this.stops = [...new Set([...this.even, x])].sort((left, right) => left - right);
    this.input.max = String(this.stops.length - 1);
    this.input.valueAsNumber = this.stops.indexOf(x);
    this.showValue();
  }

  private showValue(): void {
    this.shown.textContent = this.input.ariaValueText = this.describe(this.value);
  }
}
