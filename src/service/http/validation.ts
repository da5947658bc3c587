import type { FastifyRequest, FastifySchemaCompiler } from "fastify";
import type { z } from "zod";
import { invalidField } from "../../failure.ts";
import { pointerTo, validate } from "../../validate.ts";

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

/** A hook without which `/analyze?level=2` would answer, silently, for level 0. */
export async function refuseStrayQuery({ query, routeOptions: { schema } }: FastifyRequest): Promise<void> {
  const [name] = Object.keys(query as object);
  if (name !== undefined && schema?.body && !schema.querystring)
    throw invalidField(
      pointerTo([name]),
      "is in the URL's query, and this route reads only its JSON body; move it there",
    );
}
