import type { EveryResult } from "../../results/types.ts";
import { mentions } from "./placeholders.ts";
import type { CommandSpec } from "./spec.ts";

const ADVICE =
  "The command has no {seed} and printed the same y each time at the same x. If it is random, it starts from a " +
  "fixed seed: pass it {seed}.";

/** Adds the likeliest cause to a warning that repeated samples never differed. */
export function withSeedAdvice(result: EveryResult, spec: CommandSpec): EveryResult {
  if (spec.batch || mentions(spec, "seed") || result.nodes?.sigma.some((sigma) => sigma > 0)) return result;
  const wasRepeated = result.nodes?.count.some((count) => count > 1);
  const warnings = result.warnings.map(({ code, message }) => ({
    code,
    message: code === "no-variation" && wasRepeated ? `${ADVICE} ${message}` : message,
  }));
  return { ...result, warnings };
}
