import { byId } from "../dom.ts";
import { control, setValues } from "./controls.ts";
import { button, field } from "./fields.ts";

/** What is typed in each control of a row. */
export type Row<Part extends string> = Partial<Record<Part, string | number>>;

/** A list in the form, with a row of the same controls for each variable or each output. */
export class Rows<Part extends string> {
  readonly addButton: HTMLButtonElement;
  private readonly kind: "variable" | "output";
  private readonly parts: readonly Part[];
  private readonly most: number;
  private readonly list: HTMLElement;

  constructor(kind: "variable" | "output", parts: readonly Part[], most: number) {
    this.kind = kind;
    this.parts = parts;
    this.most = most;
    this.list = byId(`${kind}s`);
    this.addButton = byId(`add-${kind}`);
  }

  get count(): number {
    return this.list.childElementCount;
  }

  id(index: number, part: Part): string {
    return `${this.kind}-${index}-${part}`;
  }

  typed(): Row<Part>[] {
    const rowAt = (index: number): Row<Part> =>
      Object.fromEntries(this.parts.map((part) => [part, control(this.id(index, part)).value])) as Row<Part>;
    return Array.from({ length: this.count }, (_, index) => rowAt(index));
  }

  /** Tells the form of the change, so that it shows what now applies. */
  show(rows: Row<Part>[], build: (index: number) => HTMLElement): void {
    this.list.replaceChildren(...rows.map((_, index) => build(index)));
    for (const [index, row] of rows.entries())
      setValues(Object.fromEntries(this.parts.map((part) => [this.id(index, part), row[part]])));
    this.addButton.disabled = rows.length >= this.most;
    this.list.dispatchEvent(new Event("change", { bubbles: true }));
  }

  /** What shows the messages about one field of one item of the request's list. */
  field(index: number, name: string, subject: string, ...children: HTMLElement[]): HTMLElement {
    const made = field(`/${this.kind}s/${index}/${name}`, ...children);
    made.dataset.subject = subject;
    return made;
  }

  removal(index: number, remove: () => void): HTMLElement {
    const made = button("link", "Remove", () => {
      remove();
      this.addButton.focus();
    });
    return Object.assign(made, { ariaLabel: `Remove ${this.kind} ${index + 1}` });
  }

  editLast(part: Part): void {
    const last = control(this.id(this.count - 1, part));
    last.select();
    last.focus();
  }
}

/** A name for one more row, such as x3. */
export function nextName(letter: string, rows: Row<"name">[]): string {
  let number = rows.length + 1;
  while (rows.some(({ name }) => name === `${letter}${number}`)) number++;
  return `${letter}${number}`;
}
