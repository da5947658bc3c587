import { invalidField } from "./failure.ts";

/** The text of a JSON body. Windows PowerShell saves files as UTF-16, with a byte-order mark, which is dropped. */
function jsonText(body: Uint8Array): string {
  const startsWith = (first: number, second: number): boolean => body[0] === first && body[1] === second;
  if (startsWith(0x1f, 0x8b)) throw invalidField("", "The body is compressed with gzip. Send it uncompressed.");
  const encoding = startsWith(0xff, 0xfe) ? "utf-16le" : startsWith(0xfe, 0xff) ? "utf-16be" : "utf-8";
  return new TextDecoder(encoding).decode(body);
}

/** The value of a JSON body. An empty body is no body. */
export function parseJson(body: Uint8Array | string): unknown {
  const text = typeof body === "string" ? body : jsonText(body);
  try {
    return text.trim() === "" ? undefined : JSON.parse(text);
  } catch (error) {
    // V8 quotes the text around the mistake, which may be part of a secret header.
    const cause = (error as Error).message.replace(/, (\.\.\.)?".*$/s, "");
    throw invalidField("", `The body is not JSON (${cause}). Check its quotes and commas.`);
  }
}

/** The value that a flag or a query parameter spells in JSON, or else its text. */
export function fromJson(text: string): unknown {
  try {
    return JSON.parse(text) ?? text;
  } catch {
    return text;
  }
}
