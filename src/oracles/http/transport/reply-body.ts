import { promisify } from "node:util";
import { brotliDecompress, gunzip, inflate, inflateRaw } from "node:zlib";
import type { Dispatcher } from "undici";
import { Fault } from "../fault.ts";

const MAGIC = { gzip: "1f8b", zstd: "28b52ffd" };
const UNCOMPRESSED = "Have it send gzip, or no compression";

/** The reply's text, which may take at most `cap` bytes, both as it is sent and once it is inflated. */
export async function readText(reply: Dispatcher.ResponseData, cap: number): Promise<string> {
  const bytes = await readUpTo(reply, cap);
  if (bytes.length > cap) throw tooLarge(cap);
  return String(await decompress(bytes, reply, cap));
}

/** What an error reply says, as far as its first `length` bytes tell. */
export async function readStart(reply: Dispatcher.ResponseData, length: number, cap: number): Promise<string> {
  return readUpTo(reply, length)
    .then((bytes) => decompress(bytes, reply, cap))
    .then(String, () => "");
}

/** The body, or its start if it passes `limit` bytes; leaving the loop then drops the connection. */
async function readUpTo({ body }: Dispatcher.ResponseData, limit: number): Promise<Buffer> {
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of body) {
    chunks.push(chunk);
    size += chunk.length;
    if (size > limit) break;
  }
  return Buffer.concat(chunks, size);
}

/** Gateways drop Content-Encoding, or leave it on what they have inflated, so it counts only where no magic tells. */
async function decompress(bytes: Buffer, { headers }: Dispatcher.ResponseData, cap: number): Promise<Buffer> {
  const start = bytes.toString("hex", 0, 4);
  const label = String(headers["content-encoding"]).toLowerCase();
  const unpack = (coding: string, method: typeof gunzip): Promise<Buffer> =>
    promisify(method)(bytes, { maxOutputLength: cap }).catch(({ code }) => {
      throw code === "ERR_BUFFER_TOO_LARGE" ? tooLarge(cap) : new Fault(`sent damaged ${coding} data`, UNCOMPRESSED);
    });

  if (start.startsWith(MAGIC.gzip)) return unpack("gzip", gunzip);
  if (start === MAGIC.zstd) throw new Fault("sent a reply compressed with zstd", UNCOMPRESSED);
  if (label === "br") return unpack(label, brotliDecompress);
  // Some servers leave out the zlib wrapper, whose first byte ends in 8 (RFC 9110, section 8.4.1.2).
  if (label === "deflate") return unpack(label, start[1] === "8" ? inflate : inflateRaw);
  return bytes;
}

function tooLarge(cap: number): Fault {
  return new Fault(`sent a reply larger than the cap of ${cap} bytes`, "Have it send only the samples");
}
