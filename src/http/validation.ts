import type { FastifySchemaCompiler } from "fastify";
import type { z } from "zod";
import { validate } from "../runs/validate.ts";

/** Requests are checked as the library checks its arguments, with the same failures. */
export const validateWithZod: FastifySchemaCompiler<z.ZodType> =
  ({ schema }) =>
  (input) => {
    try {
      return { value: validate(schema, input ?? undefined) };
    } catch (error) {
      return { error: error as Error };
    }
  };
