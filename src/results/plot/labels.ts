import { z } from "zod";

const label = (description: string): z.ZodOptional<z.ZodString> => z.string().max(200).optional().describe(description);

export const labelsSchema = z.object({
  title: label("The plot's heading."),
  xLabel: label("The name on the plot's x axis; by default a table's column, or x."),
  yLabel: label("The name on the plot's y axis; by default a table's column, or y."),
});
