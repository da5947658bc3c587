import { invalidField } from "../../failure.ts";
import { Space } from "../../space/space.ts";
import type { Variable } from "../../space/variable.ts";
import { conditionOf, namesObjection, narrowed, whereObjection } from "../../space/where.ts";
import type { Warning } from "../../warnings.ts";
import type { Locator } from "./usable-rows.ts";

/** Those of the rows at which `where` is true, and a warning of the others. */
export function rowsInside(
  xs: Float64Array[],
  rows: number[],
  names: string[],
  where: string | undefined,
  { rowName }: Locator,
): { kept: number[]; warnings: Warning[] } {
  if (where === undefined) return { kept: rows, warnings: [] };
  const mistake = namesObjection(where, names);
  if (mistake) throw invalidField("/where", mistake);
  const isTrue = conditionOf(where, names);
  const isInside = (row: number): boolean => isTrue(xs.map((x) => x[row]));
  const [kept, first] = [rows.filter(isInside), rows.find((row) => !isInside(row))];
  if (kept.length === 0) throw invalidField("/where", "is true in no row; correct it, or leave it out");
  if (first === undefined) return { kept, warnings: [] };
  const message =
    `${rows.length - kept.length} of the ${rows.length} rows lie where \`where\` is false, and are left out ` +
    `(the first is at ${rowName(first)}). Widen the region if they should count.`;
  return { kept, warnings: [{ code: "outside-region", message }] };
}

export function regionOfRows(variables: Variable[], where: string | undefined): Space {
  if (where === undefined) return new Space(variables);
  const objection = whereObjection(where, variables);
  if (objection) throw invalidField("/where", objection);
  return new Space(variables.length > 1 ? variables : [narrowed(variables[0], where)], { where });
}
