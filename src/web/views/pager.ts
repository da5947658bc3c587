import { count } from "../../results/wording.ts";
import { element } from "../dom.ts";
import { button } from "../form/fields.ts";

/** The way back and forth through a list that is longer than a page. */
export class Pager {
  /** How many items come before the page. */
  offset = 0;
  readonly size: number;
  private readonly place: HTMLElement;
  private readonly range = element("span", "hint");
  private readonly back: HTMLElement;
  private readonly forth: HTMLElement;

  constructor(place: HTMLElement, items: string, size: number, onTurn: () => void) {
    const turner = (text: string, step: number): HTMLElement => {
      const made = button("", text, () => {
        // Unlike `disabled`, this leaves the focus on the button at the list's end.
        if (made.ariaDisabled === "true") return;
        this.offset = Math.max(0, this.offset + step);
        onTurn();
      });
      made.ariaLabel = `${text} ${items}`;
      return made;
    };
    this.size = size;
    this.place = place;
    this.back = turner("Previous", -size);
    this.forth = turner("Next", size);
    place.append(this.back, this.range, this.forth);
  }

  /** Turns to the page that has this item. */
  turnTo(index: number): void {
    this.offset = Math.max(0, index - (index % this.size));
  }

  /** `known` items exist, and perhaps more unless that is the total. */
  show(known: number, isTotal: boolean): void {
    const end = Math.min(this.offset + this.size, known);
    this.place.hidden = known <= this.size;
    this.range.textContent = `${count(this.offset + 1)}–${count(end)}${isTotal ? ` of ${count(known)}` : ""}`;
    this.back.ariaDisabled = String(this.offset === 0);
    this.forth.ariaDisabled = String(end === known);
  }
}
