import type { FastifyInstance } from "fastify";
import { parseJson } from "../json.ts";

export const MAX_BODY_BYTES = 8 * 2 ** 20;

/** Reads every body as JSON, whatever its content type says: `curl -d` labels JSON as a form. */
export function readBodiesAsJson(app: FastifyInstance): void {
  // Fastify would refuse a malformed one, such as "json", before any parser.
  app.addHook("onRequest", async ({ raw }) => {
    if (raw.headers["content-type"]?.includes("/") === false) raw.headers["content-type"] = "application/json";
  });
  app.removeAllContentTypeParsers();
  app.addContentTypeParser("*", { parseAs: "buffer" }, async (_: unknown, body: Buffer) => parseJson(toText(body)));
}

/** Windows PowerShell saves files as UTF-16, with a byte-order mark. The decoder drops the mark. */
function toText(body: Buffer): string {
  return new TextDecoder(body[0] === 0xff && body[1] === 0xfe ? "utf-16le" : "utf-8").decode(body);
}
