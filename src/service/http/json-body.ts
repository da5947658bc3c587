import type { FastifyInstance } from "fastify";
import { parseJson } from "../../json.ts";

export const MAX_BODY_BYTES = 8 * 2 ** 20;

/** Reads every body as JSON, whatever its content type says: `curl -d` labels JSON as a form. */
export function readBodiesAsJson(app: FastifyInstance): void {
  // Fastify would refuse a malformed label, such as "json", before any parser.
  app.addHook("onRequest", async ({ raw }) => {
    if (raw.headers["content-type"] !== undefined) raw.headers["content-type"] = "application/octet-stream";
  });
  app.removeAllContentTypeParsers();
  app.addContentTypeParser("*", { parseAs: "buffer" }, async (_: unknown, body: Buffer) => parseJson(body));
}

/** Gives the routes of this scope their bodies as bytes, to read and validate themselves. Their schemas only document. */
export function leaveBodiesUnread(app: FastifyInstance): void {
  app.removeAllContentTypeParsers();
  app.addContentTypeParser("*", { parseAs: "buffer" }, async (_: unknown, body: Buffer) => body);
  app.setValidatorCompiler(() => (value) => ({ value }));
}
