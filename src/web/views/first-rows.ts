import { MAX_OUTPUTS } from "../../samples/outputs.ts";
import { MAX_VARIABLES } from "../../space/variable.ts";
import type { Preview } from "../../tables/preview.ts";
import type { ColumnName } from "../../tables/read-columns.ts";
import { invalidField } from "../api/client.ts";
import { byId, element } from "../dom.ts";
import { input } from "../form/fields.ts";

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
    // Words may be the choices of a variable.
    if (kind === "text" && role === "y") return [];
    const isOwn = PLAIN_NAME.test(names[j]) && names.indexOf(names[j]) === names.lastIndexOf(names[j]);
    const made = Object.assign(input(`pick-${role}-${j}`), {
      type: "checkbox",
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
  const [x, y] = ["x", "y"].map((role) =>
    [...table.querySelectorAll<HTMLInputElement>(`[name=${role}]:checked`)].map(({ value }) => value),
  );
  if (
    x.length === 0 ||
    x.length > MAX_VARIABLES ||
    y.length === 0 ||
    y.length > MAX_OUTPUTS ||
    y.some((one) => x.includes(one))
  )
    throw invalidField("/x", `Pick from 1 to ${MAX_VARIABLES} columns as x, and from 1 to ${MAX_OUTPUTS} others as y`);
  return { x: x.join(), y: y.join() };
}
