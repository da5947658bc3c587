import swagger from "@fastify/swagger";
import swaggerUi from "@fastify/swagger-ui";
import type { FastifyInstance } from "fastify";
import { jsonSchemaTransform, jsonSchemaTransformObject } from "fastify-type-provider-zod";
import { VERSION } from "../../version.ts";
import { problemResponse } from "./problems.ts";

const TEXT_TABLE = {
  type: "string",
  description: "A column of x and one of y. Other columns and a header may be there.",
};
const TABLE_BODIES = {
  "text/csv": { schema: TEXT_TABLE, example: "x,y\n0,1.02\n1,2.95\n2,5.01\n3,7.04\n4,8.97\n5,11.01\n" },
  "text/tab-separated-values": { schema: TEXT_TABLE },
  "text/plain": { schema: TEXT_TABLE },
  "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet": {
    schema: { type: "string", format: "binary", description: "An .xlsx workbook." },
  },
};
const ROUND_TABLE = {
  schema: { type: "string", description: "The table that ask gave, however it was saved. An empty y stays open." },
  example: "id,y\n1,0.42\n2,\n",
};

const ACCEPTED_HEADERS = {
  Location: { description: "The job's path.", required: true, schema: { type: "string", format: "uri-reference" } },
  "Preference-Applied": {
    description: "If `Prefer` asked for this.",
    schema: { type: "string", const: "respond-async" },
  },
};

interface Operation {
  requestBody?: { content: object };
  responses: Record<string, { headers?: object }>;
}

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
    transformObject: (document) => withoutUnusedSchemas(withTablesAndHeaders(jsonSchemaTransformObject(document))),
  });
  await app.register(swaggerUi, { routePrefix: "/docs", theme: { title: "HeteroCheb API" } });
  app.get("/openapi.json", { schema: { hide: true } }, async () => app.swagger());
}

/** Adds what the routes' zod schemas cannot say. */
function withTablesAndHeaders<Document extends object>(document: Document): Document {
  const { paths } = document as { paths: Record<string, Record<string, Operation>> };
  const { requestBody } = paths["/fit"].post;
  if (requestBody) requestBody.content = { ...requestBody.content, ...TABLE_BODIES };
  paths["/preview"].post.requestBody = { content: TABLE_BODIES };
  const tell = paths["/jobs/{id}/tell"].post.requestBody;
  if (tell) tell.content = { ...tell.content, "text/csv": ROUND_TABLE };
  for (const { responses } of Object.values(paths).flatMap((path) => Object.values(path)))
    if (responses[202]) responses[202].headers = ACCEPTED_HEADERS;
  return document;
}

/** Every named schema comes in an input and an output form, of which the routes mostly use one. */
function withoutUnusedSchemas<Document extends object>(document: Document): Document {
  const { schemas } = (document as { components: { schemas: Record<string, unknown> } }).components;
  const text = JSON.stringify(document);
  const unused = Object.keys(schemas).filter((name) => !text.includes(`"#/components/schemas/${name}"`));
  for (const name of unused) delete schemas[name];
  return unused.length > 0 ? withoutUnusedSchemas(document) : document;
}
