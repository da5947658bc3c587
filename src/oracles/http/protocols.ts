import { type Names, namesOf, quotePoint, type SpeltPoint } from "../../math/point.ts";
import { emptyMoments, type Moments } from "../../math/statistics/moments.ts";
import type { Plan } from "../../samples/samples.ts";
import type { Variable } from "../../space/variable.ts";
import { speltAt } from "../plan-points.ts";
import { eachX, momentsOf } from "../samples.ts";
import type { Source } from "../source.ts";
import { Fault } from "./fault.ts";
import { fieldOf, pointInto, unbox, valuesFor } from "./reply.ts";
import { type HttpSpec, protocolOf } from "./spec.ts";
import { fillTemplate, fillUrl, isContainer, ofList, ofPoint, urlHoldsX } from "./template.ts";
import type { Client } from "./transport/client.ts";

/** Variances computed as mean(y²) - mean(y)² come out negative by about this share of mean², where there is no noise. */
const VARIANCE_ROUNDING = 1e-9;

/** `batch` and `point`: the oracle sends every sample. */
export function sampleProtocol(spec: HttpSpec, client: Client, variables?: readonly Variable[]): Source["answer"] {
  const names = namesOf({ variables });
  const { resultPath } = spec;
  const isGet = urlHoldsX(spec.url, names);
  const isPoint = protocolOf(spec) === "point";
  return ({ plan, seed, missing, outputs }, signal) => {
    const x = eachX(plan, variables);
    const values = isPoint ? ofPoint(x[0], seed, names) : ofList({ x, seed, n: x.length }, names);
    const body = spec.body === undefined ? { x: isPoint ? x[0] : x, seed } : fillTemplate(spec.body, values);
    const read = (reply: unknown): Moments => {
      const value = resultPath === undefined ? samplesIn(reply, outputs) : pointInto(reply, resultPath);
      return momentsOf(plan, valuesFor(x, value, "samples", outputs), missing);
    };
    const numbers = x.length * (outputs?.length ?? 1);
    const path = fillUrl(client.url.pathname + client.url.search, values);
    return client.ask(
      { path, body: isGet ? undefined : body, numbers, subject: () => subjectOf(plan, variables), read },
      signal,
    );
  };
}

/** `summary`: the oracle sends the mean and the unbiased variance at each x. */
export function summaryProtocol(spec: HttpSpec, client: Client, variables?: readonly Variable[]): Source["answer"] {
  const names = namesOf({ variables });
  const { resultPath = "" } = spec;
  return ({ plan, seed, outputs }, signal) => {
    const n = Array.from(plan.count);
    const x = n.map((_, entry) => speltAt(plan, entry, variables));
    const values = ofList({ x, n, seed }, names);
    const body = spec.body === undefined ? { x, n, seed } : fillTemplate(spec.body, values);
    const read = (reply: unknown): Moments => readSummary(x, n, unbox(pointInto(reply, resultPath)), outputs);
    const numbers = 2 * x.length * (outputs?.length ?? 1);
    const path = fillUrl(client.url.pathname + client.url.search, values);
    return client.ask({ path, body, numbers, subject: () => subjectOf(plan, variables), read }, signal);
  };
}

export function subjectOf(
  { x, count }: Plan,
  variables: readonly Pick<Variable, "name" | "choices">[] = [{ name: "x" }],
): string {
  const total = count.reduce((sum, n) => sum + n);
  const ranges = variables.map(({ name, choices }, j) => {
    const sorted = x.filter((_, k) => k % variables.length === j).sort();
    if (choices) return `${name} = ${choices.filter((_, k) => sorted.includes(k)).join(" or ")}`;
    const [low, high] = [sorted[0], sorted[count.length - 1]];
    return `${name} = ${low === high ? low : `${low} to ${high}`}`;
  });
  return `for ${total === 1 ? "a sample" : `${total} samples`} at ${ranges.join(", ")}`;
}

function samplesIn(reply: unknown, outputs: Names): unknown {
  const inner = unbox(reply);
  if (!isContainer(inner) || Array.isArray(inner)) return inner;
  if (Object.hasOwn(inner, "y")) return inner.y;
  if (outputs?.some((name) => Object.hasOwn(inner, name))) return inner;
  const remedy = Object.hasOwn(inner, "mean")
    ? 'Set "protocol": "summary"'
    : "Set `resultPath` to where the samples are";
  throw new Fault('sent a reply without "y"', remedy);
}

function readSummary(x: SpeltPoint[], n: number[], reply: unknown, outputs: Names): Moments {
  const column = (name: string): Float64Array => {
    const value = fieldOf(reply, name);
    if (value !== undefined) return valuesFor(x, value, `${name}s`, outputs);
    throw new Fault(
      `sent a reply without "${name}"`,
      'A summary is {"mean": […], "variance": […]}; check `protocol` and `resultPath`',
    );
  };
  const means = column("mean");
  const variances = n.some((count) => count > 1) ? column("variance") : [];
  const moments = emptyMoments(means.length);
  for (const [group, mean] of means.entries()) {
    const i = Math.floor(group / (outputs?.length ?? 1));
    const variance = n[i] > 1 ? variances[group] : 0;
    // A mean of unknown variance would pass for exact, so it is missing too.
    if (!Number.isFinite(mean) || !Number.isFinite(variance)) continue;
    if (variance < -VARIANCE_ROUNDING * mean * mean)
      throw new Fault(
        `sent the negative variance ${variance} for ${quotePoint(x[i])}`,
        "It must send Σ(y - mean)²/(n - 1)",
      );
    moments.count[group] = n[i];
    moments.mean[group] = mean;
    moments.squares[group] = Math.max(0, variance) * (n[i] - 1);
  }
  return moments;
}
