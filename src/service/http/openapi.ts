import swagger from "@fastify/swagger";
import swaggerUi from "@fastify/swagger-ui";
import type { FastifyInstance } from "fastify";
import { jsonSchemaTransform, jsonSchemaTransformObject } from "fastify-type-provider-zod";
import { VERSION } from "../../version.ts";
import { problemResponse } from "./problems.ts";

/** Describes the routes that are registered after it, from their zod schemas, at /openapi.json and /docs. */
export async function serveOpenApi(app: FastifyInstance): Promise<void> {
  await app.register(swagger, {
    openapi: {
      openapi: "3.1.0",
      info: {
        title: "HeteroCheb",
        description: "Chebyshev approximation of noisy functions, with an error bound.",
        version: VERSION,
      },
      components: {
        securitySchemes: { apiKey: { type: "http", scheme: "bearer", description: "Needed where API_KEYS is set." } },
      },
      security: [{}, { apiKey: [] }],
    },
    transform: ({ schema, ...route }) => {
      const response = { ...(schema?.response as object), default: problemResponse };
      return jsonSchemaTransform({ ...route, schema: { ...schema, response } });
    },
    transformObject: (document) => withoutUnusedSchemas(jsonSchemaTransformObject(document)),
  });
  await app.register(swaggerUi, { routePrefix: "/docs", theme: { title: "HeteroCheb API" } });
  app.get("/openapi.json", { schema: { hide: true } }, async () => app.swagger());
}

/** Every named schema comes in an input and an output form, of which the routes mostly use one. */
function withoutUnusedSchemas<Document extends object>(document: Document): Document {
  const { schemas } = (document as { components: { schemas: Record<string, unknown> } }).components;
  const text = JSON.stringify(document);
  const unused = Object.keys(schemas).filter((name) => !text.includes(`"#/components/schemas/${name}"`));
  for (const name of unused) delete schemas[name];
  return unused.length > 0 ? withoutUnusedSchemas(document) : document;
}
