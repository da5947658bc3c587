import { createHash } from "node:crypto";
import type { Job } from "./job.ts";

/** A request that came with an Idempotency-Key. */
export interface Idempotency {
  key: string;
  params: unknown;
  body: { oracle?: { headers?: Record<string, string> } };
}

const digest = (value: unknown): string => createHash("sha256").update(JSON.stringify(value)).digest("hex");

/** A string of RFC 8941, as which the IETF's draft writes a key. */
const QUOTED = /^"((?:[^"\\]|\\["\\])*)"$/;

/** The id of the key's job, and then the one that release 0.1.0 gave it if the key came in quotes. */
export function idsFor(owner: string, { key }: Idempotency): string[] {
  const bare = QUOTED.exec(key)?.[1].replace(/\\(.)/g, "$1") ?? key;
  const quoted = `"${bare.replace(/["\\]/g, "\\$&")}"`;
  return [bare, quoted].map((spelling) => digest([owner, spelling]).slice(0, 32));
}

/** Of all but the order of JSON keys and the values of the oracle's headers, whose tokens expire. */
export function fingerprintOf({ params, body }: Idempotency): string {
  const headers = Object.keys(body.oracle?.headers ?? {}).map((name) => name.toLowerCase());
  return digest(sortKeys([params, { ...body, oracle: { ...body.oracle, headers: headers.sort() } }]));
}

/** Release 0.1.0 took its fingerprints of the request just as it was parsed. */
export function madeJob(request: Idempotency, { fingerprint }: Job): boolean {
  return fingerprint === fingerprintOf(request) || fingerprint === digest([request.params, request.body]);
}

/** The job's request with the headers of its repetition, if those are news. */
export function withNewHeaders({ request }: Job, { body }: Idempotency): Pick<Job, "request"> | undefined {
  const headers = body.oracle?.headers;
  if (!headers || request.oracle.type !== "http" || digest(headers) === digest(request.oracle.headers ?? {})) return;
  return { request: { ...request, oracle: { ...request.oracle, headers } } };
}

function sortKeys(value: unknown): unknown {
  if (Array.isArray(value)) return value.map(sortKeys);
  if (typeof value !== "object" || value === null) return value;
  const entries = Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1));
  return Object.fromEntries(entries.map(([name, item]) => [name, sortKeys(item)]));
}
