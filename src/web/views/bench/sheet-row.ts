import type { Row } from "../../api/types.ts";
import { element, prose } from "../../dom.ts";
import { button } from "../../form/fields.ts";
import { figure } from "../../format.ts";
import type { Cells, Hitch } from "./cells.ts";
import type { Drafts } from "./drafts.ts";

type Control = HTMLInputElement | HTMLSelectElement;

/** One sample's cells, and a line under them for what there is to say about it. */
export class SheetRow {
  readonly element: HTMLElement;
  readonly controls: Control[];
  row: Row;
  private readonly note = element("td", "remark");
  private readonly undo: HTMLButtonElement;
  private readonly cells: Cells;
  private readonly drafts: Drafts;

  constructor(row: Row, cells: Cells, drafts: Drafts, onChange: () => void) {
    this.row = row;
    this.cells = cells;
    this.drafts = drafts;
    const change = (typed: Record<number, string>): void => {
      drafts.put({ row: this.row, typed });
      onChange();
    };
    this.note.id = `note-${row.id}`;
    this.note.colSpan = cells.names.length + 1;
    this.controls = cells.names.map((name, column) => {
      const options = cells.settings[column]?.choices?.map((choice) => new Option(choice, choice));
      const control = options ? element("select", "", ...options) : element("input", "");
      control.ariaLabel = `${name} of sample ${row.id}`;
      control.addEventListener("input", () =>
        change(this.differing({ ...drafts.get(row.id)?.typed, [column]: control.value })),
      );
      return control;
    });
    this.undo = button("link", "Undo", () => {
      this.controls.at(-1)?.focus();
      change({});
    });
    this.undo.ariaLabel = `Undo in sample ${row.id}`;
    const heading = Object.assign(element("th", "", String(row.id)), { scope: "row" });
    const boxes = [...this.controls, this.undo].map((control) => element("td", "", control));
    const under = element("tr", "note", element("td", ""), this.note);
    this.element = element("tbody", "", element("tr", "", heading, ...boxes), under);
  }

  /** Takes the service's latest word on the row. What has been typed stays, unless the service now says the same. */
  update(row: Row): void {
    this.row = row;
    const typed = this.drafts.get(row.id)?.typed;
    if (typed) this.drafts.put({ row, typed: this.differing(typed) });
  }

  draw(hitch: Hitch | undefined): void {
    const { row, cells } = this;
    const draft = this.drafts.get(row.id);
    for (const [column, saved] of cells.textsOf(row).entries()) {
      const control = this.controls[column];
      const text = draft?.typed[column] ?? saved;
      if (control.value !== text) control.value = text;
      control.classList.toggle("typed", text !== saved);
      control.classList.toggle("suspect", typeof row.expected?.[column - cells.settings.length] === "number");
      control.setAttribute("aria-describedby", this.note.id);
      control.ariaInvalid = String(hitch?.column === column);
    }
    this.undo.hidden = !draft;
    this.note.className = `remark ${hitch ? "error" : "warning"}`;
    this.note.replaceChildren(...prose(hitch?.detail ?? this.remarks().join(" ")).filter(Boolean));
  }

  /** Tab stops in one row only, so that it can get past the table. */
  setTabStop(isStop: boolean): void {
    for (const control of [...this.controls, this.undo]) control.tabIndex = isStop ? 0 : -1;
  }

  private remarks(): string[] {
    const { row, cells } = this;
    const [saved, typed] = [cells.textsOf(row), this.drafts.get(row.id)?.typed ?? {}];
    const doubts = (row.expected ?? []).flatMap((value, k) =>
      value === null
        ? []
        : `${cells.names[cells.settings.length + k]} looks wrong: the other rows suggest about ${figure(value, 2)}.`,
    );
    const replaced = cells.names.flatMap((name, j) => (row.y && j in typed ? `${name} is saved as ${saved[j]}.` : []));
    return [...(row.failed ? ["Taken as a failed run."] : []), ...doubts, ...replaced];
  }

  private differing(typed: Record<number, string>): Record<number, string> {
    const saved = this.cells.textsOf(this.row);
    return Object.fromEntries(Object.entries(typed).filter(([column, text]) => text !== saved[Number(column)]));
  }
}
