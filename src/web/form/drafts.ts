import { control, setValues } from "./controls.ts";
import { showOutputs, type TypedOutputs, typedOutputs } from "./output-rows.ts";
import { showVariables, type TypedVariables, typedVariables } from "./variable-rows.ts";

/** The controls whose values make sense only for the function, or the file, for which they were typed. */
const CONTROLS = [
  ...["from", "to", "x-scale", "y-scale", "split", "step", "where", "missing", "max-degree"],
  ...["x-column", "y-column", "sheet", "table-options"],
];

/** What is typed for one source. A preset, a table and the user's own function each have theirs. Plain data. */
export interface Draft {
  values: Record<string, string>;
  variables: TypedVariables;
  outputs: TypedOutputs;
}

export const BLANK: Draft = { values: {}, variables: { rows: [] }, outputs: { rows: [] } };

export function typedDraft(): Draft {
  const values = Object.fromEntries(CONTROLS.map((id) => [id, control(id).value]));
  return { values, variables: typedVariables(), outputs: typedOutputs() };
}

export function showDraft({ values, variables, outputs }: Draft): void {
  setValues(Object.fromEntries(CONTROLS.map((id) => [id, values[id]])));
  showVariables(variables);
  showOutputs(outputs);
}
