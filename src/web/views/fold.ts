import { element } from "../dom.ts";

/** Shows the first few of a list, with a button that says how many more there are and shows them. */
export class Fold {
  readonly button = Object.assign(element("button", "link fold"), { type: "button" as const, hidden: true });
  onToggle = (): void => {};
  private readonly most: number;
  private isOpen = false;

  constructor(most: number) {
    this.most = most;
    this.button.addEventListener("click", () => {
      this.isOpen = !this.isOpen;
      this.onToggle();
    });
  }

  /** Those of the items that are to be seen. `what` is their name, in the plural. */
  shown<Item>(items: Item[], what: string): Item[] {
    this.button.hidden = items.length <= this.most;
    this.button.ariaExpanded = String(this.isOpen);
    this.button.textContent = this.isOpen ? `Show only ${this.most} ${what}` : `Show all ${items.length} ${what}`;
    return this.isOpen ? items : items.slice(0, this.most);
  }

  /** For items that are in the page already, each as one element or more. */
  hide(items: HTMLElement[][], what: string): void {
    this.onToggle = (): void => {
      const { length } = this.shown(items, what);
      for (const [i, parts] of items.entries()) for (const part of parts) part.hidden = i >= length;
    };
    this.onToggle();
  }
}
