import { STATUS_CODES } from "node:http";
import type { FastifyError, FastifyReply, FastifyRequest } from "fastify";
import { z } from "zod";
import { Failure, type FailureCode, invalidField } from "../../failure.ts";
import { type FailureData, toData } from "../pool/outcome.ts";

const STATUS: Record<FailureCode, number> = {
  "invalid-request": 400,
  unauthorized: 401,
  "oracle-forbidden": 403,
  "origin-forbidden": 403,
  "not-found": 404,
  conflict: 409,
  "too-large": 413,
  "oracle-undefined": 422,
  "rate-limited": 429,
  internal: 500,
  "oracle-failed": 502,
  busy: 503,
  "oracle-timeout": 504,
  "storage-failed": 507,
};

export const PROBLEM_TYPE = "application/problem+json";

export const problemSchema = z
  .object({
    title: z.string(),
    status: z.int(),
    code: z.enum(Object.keys(STATUS) as FailureCode[]),
    detail: z.string().describe("The cause and the remedy."),
    errors: z
      .array(z.object({ pointer: z.string().describe("A JSON Pointer to the field."), detail: z.string() }))
      .optional(),
    instance: z.string().optional().describe("The job that holds the samples taken so far."),
  })
  .meta({ id: "Problem", description: "A problem document (RFC 9457)." });

type Problem = z.output<typeof problemSchema>;

/** How every route's failures appear in the OpenAPI document. */
export const problemResponse = { description: "A failure.", content: { [PROBLEM_TYPE]: { schema: problemSchema } } };

export function toProblem(failure: FailureData, instance?: string): Problem {
  const status = STATUS[failure.code];
  return { title: STATUS_CODES[status] ?? failure.code, status, ...failure, instance };
}

/** A failure in how a request was sent, for which HTTP has a more exact status than its code's. */
export class TransportFailure extends Failure {
  readonly status: number;

  constructor(status: number, code: FailureCode, message: string) {
    super(code, message);
    this.status = status;
  }
}

export function problemOf(failure: Failure): Problem {
  const problem = toProblem(toData(failure));
  if (!(failure instanceof TransportFailure)) return problem;
  return { ...problem, status: failure.status, title: STATUS_CODES[failure.status] ?? problem.title };
}

export function sendProblem(reply: FastifyReply, problem: Problem): FastifyReply {
  if (problem.status === 401) reply.header("www-authenticate", "Bearer");
  if ([429, 503].includes(problem.status) && !reply.hasHeader("retry-after")) reply.header("retry-after", 1);
  return reply.code(problem.status).type(PROBLEM_TYPE).send(JSON.stringify(problem));
}

/** The app's error handler: whatever went wrong, the client gets a problem document. */
export function handleError(error: FastifyError | Failure, request: FastifyRequest, reply: FastifyReply): void {
  const failure = error instanceof Failure ? error : explain(error, request);
  if (failure.code === "internal" && !reply.raw.destroyed) request.log.error({ err: error }, "request failed");
  sendProblem(reply, problemOf(failure));
}

function explain({ statusCode = 500, message }: FastifyError, request: FastifyRequest): Failure {
  if (statusCode === 413)
    return new Failure("too-large", `This route takes a body of at most ${request.routeOptions.bodyLimit} bytes.`);
  if (statusCode === 404) return new Failure("not-found", message);
  if (statusCode < 500) return invalidField("", message);
  return new Failure("internal", `The service failed. Try again; its log has the cause under request ${request.id}.`);
}
