import { namesOf } from "../../math/point.ts";
import type { Refuse } from "../../oracles/rules.ts";
import { outputNames } from "../../samples/outputs.ts";
import type { Settings } from "./fields.ts";

/** Refuses outputs whose columns in a table would be unclear, and a tolerance for an output that there is not. */
export function checkOutputNames(request: Pick<Settings, "variables" | "outputs" | "tolerance">, refuse: Refuse): void {
  const names = outputNames(request);
  const taken = ["id", "seed", ...(namesOf(request) ?? ["x"])];
  for (const [k, name] of names?.entries() ?? [])
    if (taken.includes(name))
      refuse(["outputs", k, "name"], `is "${name}", which is another column of a table; choose another`);
  if (typeof request.tolerance !== "object") return;
  const given = Object.keys(request.tolerance);
  if (!names) refuse("tolerance", "must be a number, since the request has no `outputs`");
  else if (given.length === 0 || given.some((name) => !names.includes(name)))
    refuse("tolerance", `must name only outputs, and at least one: ${names.join(", ")}`);
}
