import type { Plan } from "../../estimate/samples.ts";
import { emptyMoments, type Moments } from "../../math/statistics/moments.ts";
import { eachX, momentsOf } from "../samples.ts";
import type { Source } from "../source.ts";
import type { Client } from "./client.ts";
import { Fault } from "./fault.ts";
import { fieldOf, listFor, numberAt, pointInto, unbox } from "./reply.ts";
import { type HttpSpec, protocolOf } from "./spec.ts";
import { fillTemplate, fillUrl, isContainer, urlHoldsX } from "./template.ts";

/** Variances computed as mean(y²) - mean(y)² come out negative by about this share of mean², where there is no noise. */
const VARIANCE_ROUNDING = 1e-9;

/** `batch` and `point`: the oracle sends every sample. */
export function sampleProtocol(spec: HttpSpec, client: Client): Source["answer"] {
  const { body = urlHoldsX(spec.url) ? undefined : { x: "{x}", seed: "{seed}" }, resultPath } = spec;
  const isPoint = protocolOf(spec) === "point";
  return ({ plan, seed, missing }, signal) => {
    const x = eachX(plan);
    const values = { x: isPoint ? x[0] : x, seed, n: x.length };
    const read = (reply: unknown): Moments => {
      const list = listFor(x, resultPath === undefined ? samplesIn(reply) : pointInto(reply, resultPath), "samples");
      const samples = new Float64Array(x.length);
      for (let i = 0; i < x.length; i++) samples[i] = numberAt(x[i], list[i]);
      return momentsOf(plan, samples, missing);
    };
    const path = fillUrl(client.url.pathname + client.url.search, values);
    return client.ask(
      { path, body: fillTemplate(body, values), numbers: x.length, subject: () => subjectOf(plan), read },
      signal,
    );
  };
}

/** `summary`: the oracle sends the mean and the unbiased variance at each x. */
export function summaryProtocol(spec: HttpSpec, client: Client): Source["answer"] {
  const { body = { x: "{x}", n: "{n}", seed: "{seed}" }, resultPath = "" } = spec;
  return ({ plan, seed }, signal) => {
    const values = { x: Array.from(plan.x), n: Array.from(plan.count), seed };
    const read = (reply: unknown): Moments => readSummary(values.x, values.n, unbox(pointInto(reply, resultPath)));
    const path = fillUrl(client.url.pathname + client.url.search, values);
    return client.ask(
      { path, body: fillTemplate(body, values), numbers: 2 * plan.x.length, subject: () => subjectOf(plan), read },
      signal,
    );
  };
}

export function subjectOf({ x, count }: Plan): string {
  const total = count.reduce((sum, n) => sum + n);
  const sorted = x.toSorted();
  const [low, high] = [sorted[0], sorted[x.length - 1]];
  return `for ${total === 1 ? "a sample" : `${total} samples`} at x = ${low === high ? low : `${low} to ${high}`}`;
}

function samplesIn(reply: unknown): unknown {
  const inner = unbox(reply);
  if (!isContainer(inner) || Array.isArray(inner)) return inner;
  if (Object.hasOwn(inner, "y")) return inner.y;
  const remedy = Object.hasOwn(inner, "mean")
    ? 'Set "protocol": "summary"'
    : "Set `resultPath` to where the samples are";
  throw new Fault('sent a reply without "y"', remedy);
}

function readSummary(x: number[], n: number[], reply: unknown): Moments {
  const column = (name: string): unknown[] => {
    const value = fieldOf(reply, name);
    if (value !== undefined) return listFor(x, value, `${name}s`);
    throw new Fault(
      `sent a reply without "${name}"`,
      'A summary is {"mean": […], "variance": […]}; check `protocol` and `resultPath`',
    );
  };
  const means = column("mean");
  const variances = n.some((count) => count > 1) ? column("variance") : [];
  const moments = emptyMoments(x.length);
  for (let i = 0; i < x.length; i++) {
    const mean = numberAt(x[i], means[i]);
    const variance = n[i] > 1 ? numberAt(x[i], variances[i]) : 0;
    // A mean of unknown variance would pass for exact, so it is missing too.
    if (!Number.isFinite(mean) || !Number.isFinite(variance)) continue;
    if (variance < -VARIANCE_ROUNDING * mean * mean)
      throw new Fault(`sent the negative variance ${variance} for x = ${x[i]}`, "It must send Σ(y - mean)²/(n - 1)");
    moments.count[i] = n[i];
    moments.mean[i] = mean;
    moments.squares[i] = Math.max(0, variance) * (n[i] - 1);
  }
  return moments;
}
