import type { z } from "zod";
import { MAX_VARIABLES } from "../../space/variable.ts";
import type { previewSchema } from "../../tables/preview.ts";
import type { ColumnName } from "../../tables/read-columns.ts";
import { invalidField } from "../api/client.ts";
import { byId, element } from "../dom.ts";
import { input } from "../form/fields.ts";

export type Preview = z.output<typeof previewSchema>;
type Role = "x" | "y";
/** Each by its name, or by its number from 1. */
export type Columns = Record<Role, ColumnName[]>;

/** Starts with a letter and has no comma, so that it is read as neither a number nor a list. */
const PLAIN_NAME = /^\p{L}[^,]{0,30}$/u;

const table = byId("first-rows");

/** Shows a table's first rows, under boxes in which its x and y are picked. */
export function showFirstRows({ columns, rows }: Preview, picked: Columns): void {
  const names = columns.map(({ name }) => String(name).toLowerCase());
  const box = (role: Role, { name, kind }: Preview["columns"][number], j: number): HTMLElement[] => {
    if (kind === "text") return [];
    const isOwn = PLAIN_NAME.test(names[j]) && names.indexOf(names[j]) === names.lastIndexOf(names[j]);
    const made = Object.assign(input(`pick-${role}-${j}`), {
      type: role === "x" ? "checkbox" : "radio",
      name: role,
      value: String(isOwn ? name : j + 1),
      ariaLabel: `${name} as ${role}`,
      checked: picked[role].some(
        (one) => String(one) === String(j + 1) || names.indexOf(String(one).toLowerCase()) === j,
      ),
    });
    return [element("label", "check", made, role)];
  };
  const heads = columns.map((column, j) => {
    const boxes = element("div", "row", ...box("x", column, j), ...box("y", column, j));
    const title = typeof column.name === "number" ? `Column ${column.name}` : column.name;
    return Object.assign(element("th", "", element("strong", "", title), boxes), { scope: "col" });
  });
  const lines = rows.map((cells) => element("tr", "", ...cells.map((cell) => element("td", "", cell))));
  const focused = table.querySelector(":focus")?.id;
  table.replaceChildren(element("thead", "", element("tr", "", ...heads)), element("tbody", "", ...lines));
  if (focused) document.getElementById(focused)?.focus();
}

/** As the options `x` and `y` of a fit. */
export function pickedColumns(): Record<Role, string> {
  const [x, [y]] = ["x", "y"].map((role) =>
    [...table.querySelectorAll<HTMLInputElement>(`[name=${role}]:checked`)].map(({ value }) => value),
  );
  if (x.length === 0 || x.length > MAX_VARIABLES || y === undefined || x.includes(y))
    throw invalidField("/x", `Pick from 1 to ${MAX_VARIABLES} columns as x, and another as y`);
  return { x: x.join(), y };
}
