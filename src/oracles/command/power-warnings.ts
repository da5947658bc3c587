import type { Warning } from "../../warnings.ts";
import { raises } from "./placeholders.ts";
import type { CommandSpec } from "./spec.ts";

/** A placeholder is filled in as text, and in most languages a power binds more tightly than a minus sign. */
export function powerWarnings(
  spec: CommandSpec,
  variables: readonly { name: string; domain: readonly number[] }[],
): Warning[] {
  return variables
    .filter(({ name, domain }) => domain[0] < 0 && raises(spec, name))
    .map(({ name }) => ({
      code: "negative-base",
      message:
        `{${name}} can be negative, and stands before a power. It is filled in as text, and most languages read ` +
        `-0.5**2 or -0.5^2 as -0.25. Write ({${name}}).`,
    }));
}
