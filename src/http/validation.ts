import type { FastifySchemaCompiler } from "fastify";
import type { z } from "zod";
import { Failure } from "../failure.ts";

export const validateWithZod: FastifySchemaCompiler<z.ZodType> =
  ({ schema }) =>
  (input) => {
    const { data, error } = schema.safeParse(input);
    if (!error) return { value: data };
    const errors = error.issues.flatMap((issue) =>
      issue.code === "unrecognized_keys"
        ? issue.keys.map((key) => ({ pointer: ["", ...issue.path, key].join("/"), detail: "Unknown field." }))
        : { pointer: ["", ...issue.path].join("/"), detail: issue.message },
    );
    const message = errors.map(({ pointer, detail }) => `${pointer}: ${detail}`).join("; ");
    return { error: new Failure("invalid-request", message, errors) };
  };
