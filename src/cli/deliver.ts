import { z } from "zod";
import { labelsSchema } from "../results/plot/labels.ts";
import { partsOfResult } from "../results/several.ts";
import type { OneOrSeveral } from "../results/types.ts";
import { fileFlag, outFlag, writeOutput } from "./files.ts";
import type { Shape } from "./flags.ts";
import { type AnyResult, summary } from "./summary.ts";
import type { Terminal } from "./terminal.ts";
import { warningLines } from "./wording.ts";

export const deliverySchema = z.object({
  out: outFlag,
  plot: fileFlag(
    "Draw the result and its samples in this SVG file. Each of several outputs gets its own, with its name added.",
  ),
  ...labelsSchema.shape,
});

/** Writes a new result and its plot. The summary comes last, where a terminal still shows it. */
export async function deliver(
  result: OneOrSeveral<AnyResult>,
  { out, plot, ...labels }: z.output<typeof deliverySchema>,
  flags: Shape,
  terminal: Terminal,
): Promise<void> {
  writeOutput(out, `${JSON.stringify(result)}\n`, terminal);
  for (const [name, one] of partsOfResult(result)) {
    const path = plot && (name === undefined ? plot : plot.replace(/(\.\w+)?$/, `-${name}$1`));
    if (path)
      writeOutput(path, (await import("../results/plot/plot.ts")).plot({ ...one, yLabel: name, ...labels }), terminal);
    terminal.stderr.write(`\n${name === undefined ? "" : `Output       ${name}\n`}${summary(one)}`);
  }
  terminal.stderr.write(`\n${warningLines(result.warnings, flags)}`);
}
