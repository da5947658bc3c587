import { z } from "zod";
import { columnsSchema } from "./result.ts";

const column = columnsSchema.shape.y;

export const anyColumnsSchema = columnsSchema
  .extend({ x: z.union([column, z.array(column)]) })
  .describe(`${columnsSchema.description} With \`variables\`, \`x\` lists them.`);
