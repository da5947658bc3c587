import { Counter, collectDefaultMetrics, Gauge, Histogram, Registry } from "prom-client";

/** From a millisecond to an hour, as oracles and synchronous runs range. */
const SECONDS = [0.001, 0.005, 0.025, 0.1, 0.5, 2.5, 10, 60, 300, 3600];

/** What this instance tells Prometheus. */
export class Metrics {
  readonly registry = new Registry();

  readonly runs = new Counter({
    ...this.named("runs_total", "Runs that ended here, stored or not."),
    labelNames: ["oracle", "method", "status"],
  });
  readonly samples = new Counter({
    ...this.named("samples_total", "Samples in answered oracle calls."),
    labelNames: ["oracle"],
  });
  readonly oracleLatency = new Histogram({
    ...this.named("oracle_latency_seconds", "Attempts to call an HTTP oracle."),
    buckets: SECONDS,
  });
  readonly oracleErrors = new Counter({
    ...this.named("oracle_errors_total", "Attempts that failed, retried or not."),
    labelNames: ["outcome"],
  });
  readonly queueDepth = new Gauge({
    ...this.named("queue_depth", "Requests that wait for a thread, and jobs that wait for a slot."),
    labelNames: ["queue"],
  });
  readonly runningJobs = new Gauge(this.named("jobs_running", "Jobs that run on this instance."));
  readonly requests = new Histogram({
    ...this.named("http_request_seconds", "Answered requests."),
    labelNames: ["route", "status"],
    buckets: SECONDS,
  });

  constructor() {
    collectDefaultMetrics({ register: this.registry });
  }

  private named(name: string, help: string): { name: string; help: string; registers: Registry[] } {
    return { name: `heterocheb_${name}`, help, registers: [this.registry] };
  }
}
