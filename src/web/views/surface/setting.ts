import type { Quantity } from "../../../results/plot/quantities.ts";
import type { Variable } from "../../../space/variable.ts";
import { element } from "../../dom.ts";
import { labelled } from "../../form/fields.ts";
import { stopsOf } from "../../plots/surface/cut.ts";
import { settingText } from "../../plots/surface/view.ts";

const INTERVALS = 100;

/** The control that sets a variable. */
export interface Setting {
  readonly field: HTMLElement;
  readonly value: number;
  moveTo(x: number): void;
}

export function settingFor(variable: Variable, quantity: Quantity, onMove: () => void): Setting {
  return new (variable.choices ? Picker : Slider)(variable, quantity, onMove);
}

/** Choices have no order to slide along. Its value is the index of one. */
class Picker implements Setting {
  readonly field: HTMLElement;
  private readonly select: HTMLSelectElement;

  constructor({ name, choices = [] }: Variable, quantity: Quantity, onMove: () => void) {
    this.select = element("select", "", ...choices.map((choice) => new Option(choice, choice)));
    this.select.id = `setting-${name}`;
    this.select.addEventListener("change", onMove);
    this.field = element("div", "field", ...labelled(quantity.name, this.select));
  }

  get value(): number {
    return this.select.selectedIndex;
  }

  moveTo(x: number): void {
    this.select.selectedIndex = Math.round(x);
  }
}

/** Its stops are even on the variable's scale, and keep to its step. */
class Slider implements Setting {
  readonly field: HTMLElement;
  private readonly input = element("input", "");
  private readonly shown = element("span", "");
  private readonly describe: (x: number) => string;
  private readonly even: number[];
  private stops: number[] = [];

  constructor(variable: Variable, quantity: Quantity, onMove: () => void) {
    this.even = stopsOf(variable, INTERVALS);
    this.describe = (x) => settingText(variable, quantity, x);
    Object.assign(this.input, { type: "range", id: `setting-${variable.name}` });
    this.input.addEventListener("input", () => {
      this.showValue();
      onMove();
    });
    const [label] = labelled(quantity.name, this.input);
    this.field = element("div", "slider", label, this.shown, this.input);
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
