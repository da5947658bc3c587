import { z } from "zod";
import { labelsSchema } from "../results/plot/labels.ts";
import { fileFlag, outFlag, writeOutput } from "./files.ts";
import type { Shape } from "./flags.ts";
import { type AnyResult, summary } from "./summary.ts";
import type { Terminal } from "./terminal.ts";
import { warningLines } from "./wording.ts";

export const deliverySchema = z.object({
  out: outFlag,
  plot: fileFlag("Draw the result and its samples in this SVG file."),
  ...labelsSchema.shape,
});

/** Writes a new result and its plot. The summary comes last, where a terminal still shows it. */
export async function deliver(
  result: AnyResult,
  { out, plot, ...labels }: z.output<typeof deliverySchema>,
  flags: Shape,
  terminal: Terminal,
): Promise<void> {
  writeOutput(out, `${JSON.stringify(result)}\n`, terminal);
  if (plot) writeOutput(plot, (await import("../results/plot/plot.ts")).plot({ ...result, ...labels }), terminal);
  terminal.stderr.write(`\n${summary(result)}\n${warningLines(result.warnings, flags)}`);
}
