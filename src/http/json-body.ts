import type { FastifyInstance } from "fastify";
import { invalidField } from "../failure.ts";

export const MAX_BODY_BYTES = 8 * 2 ** 20;

/** Reads every body as JSON, whatever its content type says: `curl -d` labels JSON as a form. */
export function readBodiesAsJson(app: FastifyInstance): void {
  app.removeAllContentTypeParsers();
  app.addContentTypeParser("*", { parseAs: "buffer" }, async (_: unknown, body: Buffer) => parseJson(body));
}

/** An empty body is no body. Windows PowerShell saves files as UTF-16, with a byte-order mark. */
function parseJson(body: Buffer): unknown {
  const text = body.toString(body[0] === 0xff && body[1] === 0xfe ? "utf16le" : "utf8").trim();
  try {
    return text === "" ? undefined : JSON.parse(text);
  } catch (error) {
    // V8 quotes the text around the mistake, which may be part of a secret header.
    const cause = (error as Error).message.replace(/, (\.\.\.)?".*$/s, "");
    throw invalidField("", `The body is not JSON (${cause}). Check its quotes and commas.`);
  }
}
