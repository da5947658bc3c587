import { apiKey } from "./key.ts";
import type { Job, Problem } from "./types.ts";

/** A problem document, from the service or from the page's own checks. */
export class Refusal extends Error {
  readonly problem: Problem;

  constructor(problem: Problem) {
    super(problem.detail);
    this.problem = problem;
  }
}

export function isGone(error: unknown): boolean {
  return error instanceof Refusal && error.problem.code === "not-found";
}

export function invalidField(pointer: string, detail: string): Refusal {
  return new Refusal({ code: "invalid-request", detail, errors: [{ pointer, detail }] });
}

/** A path with options in its query. A list has commas, unless it is of objects. */
export function withQuery(path: string, options: object): string {
  const query = new URLSearchParams();
  for (const [name, value] of Object.entries(options))
    if (value !== undefined) query.set(name, typeof value[0] === "object" ? JSON.stringify(value) : String(value));
  return query.size > 0 ? `${path}?${query}` : path;
}

interface Call {
  /** Makes the call a POST. A file is sent as it is, and anything else as JSON. */
  body?: object;
  method?: "DELETE";
  headers?: Record<string, string>;
  signal?: AbortSignal;
  /** Whether the page makes it of its own accord. Its success must not wipe a failure that the user has yet to read. */
  isBackground?: boolean;
}

/** It has a `recovered` event when a call succeeds that was made after the service was found unavailable. */
export const service = new EventTarget();
let isUnavailable = false;

export async function call(path: string, options: Call = {}): Promise<Response> {
  const mayRecover = isUnavailable && !options.isBackground;
  const response = await send(path, options).catch((error) => {
    if (error instanceof Refusal) isUnavailable = error.problem.code === "busy";
    throw error;
  });
  if (mayRecover && isUnavailable) {
    isUnavailable = false;
    service.dispatchEvent(new Event("recovered"));
  }
  return response;
}

/** Paths are relative to the page, so that a proxy may offer the service under a prefix. */
async function send(path: string, { body, method, headers, signal }: Call): Promise<Response> {
  const isFile = body instanceof Blob;
  const response = await fetch(path, {
    method: method ?? (body ? "POST" : "GET"),
    body: isFile ? body : JSON.stringify(body),
    headers: {
      ...(body && { "content-type": isFile ? "text/csv" : "application/json" }),
      ...(apiKey() && { authorization: `Bearer ${apiKey()}` }),
      ...headers,
    },
    signal,
  }).catch(() => {
    signal?.throwIfAborted();
    throw new Refusal({ code: "busy", detail: "The service cannot be reached. Check that it runs, and try again." });
  });
  if (response.ok) return response;
  const isProblem = response.headers.get("content-type")?.includes("problem+json");
  const detail = `Something between this page and the service answered with status ${response.status}. Try again.`;
  throw new Refusal(isProblem ? await response.json() : { code: "busy", detail });
}

export async function callForText(path: string, options: Call = {}): Promise<string> {
  const text = await (await call(path, options)).text();
  options.signal?.throwIfAborted();
  return text;
}

export async function callForJson<Answer>(path: string, options?: Call): Promise<Answer> {
  return JSON.parse(await callForText(path, options));
}

export function fetchJob(id: string, signal: AbortSignal): Promise<Job> {
  return callForJson(`jobs/${id}`, { signal });
}
