import { fit as fitTable } from "../../runs/fit/fit.ts";
import { tableFitSchema } from "../../runs/fit/request.ts";
import { validate } from "../../validate.ts";
import { deliver, deliverySchema } from "../deliver.ts";
import { checkOutputs, readInput } from "../files.ts";
import { partition } from "../flags.ts";
import type { Subcommand } from "../subcommand.ts";

const flags = { ...tableFitSchema.shape, ...deliverySchema.shape };

export const fit: Subcommand = {
  usage: "TABLE [flags]",
  operand: ["<TABLE>", "CSV or other text, an .xlsx workbook or a SPICE raw file; - for standard input."],
  flags,
  example: "runs.csv --x load --y wait --plot wait.svg",
  async action([path], values, terminal) {
    const [options, rest] = partition(values, tableFitSchema.shape);
    const delivery = validate(deliverySchema, rest);
    checkOutputs({ out: delivery.out, plot: delivery.plot }, [path]);
    await deliver(fitTable(await readInput(path, terminal), options), delivery, flags, terminal);
    return 0;
  },
};
