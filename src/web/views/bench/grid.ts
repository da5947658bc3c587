import type { Row } from "../../api/types.ts";
import { byId, element } from "../../dom.ts";
import type { Entries } from "./save.ts";
import { SheetRow } from "./sheet-row.ts";

const table = byId<HTMLTableElement>("sheet-table");
const box = byId("sheet-box");
let shown: SheetRow[] = [];

table.addEventListener("focusin", ({ target }) => stopAt(rowWith(target)));
table.addEventListener("keydown", (event) => {
  const { key, shiftKey, target } = event;
  const from = rowWith(target);
  const column = from?.controls.indexOf(target as HTMLInputElement) ?? -1;
  // The arrows of a select change its choice.
  const arrow = target instanceof HTMLInputElement ? { ArrowDown: 1, ArrowUp: -1 }[key] : undefined;
  const step = key === "Enter" ? (shiftKey ? -1 : 1) : arrow;
  if (!from || column < 0 || !step || event.isComposing) return;
  event.preventDefault();
  const next = shown[shown.indexOf(from) + step]?.controls[column];
  (next ?? (key === "Enter" && step > 0 ? byId("sheet-save") : undefined))?.focus();
  if (next instanceof HTMLInputElement) next.select();
});

export function startGrid(names: string[]): void {
  const headings = ["Sample", ...names].map((name) => Object.assign(element("th", "", name), { scope: "col" }));
  table.replaceChildren(element("thead", "", element("tr", "", ...headings, element("td", ""))));
  shown = [];
}

/** A row that is on show already keeps its elements, and so the caret of whoever is typing in it. */
export function showRows(rows: Row[], { cells, drafts, hitches }: Entries, onChange: (id: number) => void): void {
  const before = new Map(shown.map((one) => [one.row.id, one]));
  shown = rows.map((row) => before.get(row.id) ?? new SheetRow(row, cells, drafts, () => onChange(row.id)));
  for (const one of before.values()) if (!shown.includes(one)) one.element.remove();
  for (const [i, one] of shown.entries()) {
    if (!one.element.isConnected) (shown[i - 1]?.element ?? table.tHead)?.after(one.element);
    one.update(rows[i]);
    one.draw(hitches.get(one.row.id));
  }
  stopAt(rowWith(document.activeElement) ?? firstOpen() ?? shown[0]);
}

export function redrawRow(id: number): void {
  shown.find(({ row }) => row.id === id)?.draw(undefined);
}

export function isTyping(): boolean {
  return table.contains(document.activeElement);
}

/** Scrolls the table, and not the page, to its first open row or else to its top. */
export function scrollToOpenRows(): void {
  const above = shown[shown.indexOf(firstOpen() ?? shown[0]) - 1];
  box.scrollTop = above ? above.element.offsetTop - (table.tHead?.offsetHeight ?? 0) : 0;
}

export function focusOnCell(id: number, column: number): void {
  shown.find(({ row }) => row.id === id)?.controls[column]?.focus();
}

function firstOpen(): SheetRow | undefined {
  return shown.find(({ row }) => !row.y);
}

function rowWith(target: EventTarget | null): SheetRow | undefined {
  return shown.find((one) => one.element.contains(target as Node));
}

function stopAt(current: SheetRow | undefined): void {
  for (const one of shown) one.setTabStop(one === current);
}
