import type { RunResult } from "../../results/result.ts";
import type { Method } from "../../results/types.ts";
import { count } from "../../results/wording.ts";
import { callForJson, Refusal } from "../api/client.ts";
import type { Request } from "../api/types.ts";
import { byId } from "../dom.ts";
import { Latest } from "../latest.ts";
import { METHODS } from "../methods.ts";
import { curvesOf } from "../plots/curves.ts";
import { Contender } from "./contender.ts";
import { describeOracle } from "./jobs/describe-oracle.ts";
import { refreshRecentJobs } from "./jobs/recent-jobs.ts";
import { reveal, type Showing } from "./stage.ts";

const stopButton = byId("stop-comparison");
const running = new Latest();
let contenders: Contender[] = [];

stopButton.addEventListener("click", () => running.stop());

/** A URL's noise is known only if the user has given it. */
function methodsFor({ oracle, sigma }: Request): Method[] {
  const knowsSigma = oracle.type === "synthetic" || sigma !== undefined;
  return (Object.keys(METHODS) as Method[]).filter((method) => method !== "known-sigma" || knowsSigma);
}

/** Every method takes samples of its own, and those of a URL are the user's to pay for. */
export function mayCompare(request: Request): boolean {
  if (request.oracle.type !== "http" || !request.budget) return true;
  const runs = methodsFor(request).length;
  const total = count(runs * request.budget);
  return confirm(`Comparing runs ${runs} methods, and takes up to ${total} samples from your oracle. Go on?`);
}

/** Runs the methods one after the other, so that an oracle is never asked more at once than the request allows. */
export function showComparison(request: Request): Showing {
  return async (shown) => {
    for (const contender of contenders) contender.remove();
    contenders = methodsFor(request).map((method) => new Contender(method, byId("contenders")));
    const own = contenders;
    byId("comparison-title").textContent = describeOracle(request.oracle).title;
    byId("comparison-subtitle").textContent =
      `Each method with a budget of ${count(request.budget ?? 0)}, plotted on one scale. ` +
      "These are single runs, so a small difference may be chance.";
    stopButton.hidden = false;
    reveal("comparison");

    const signal = AbortSignal.any([shown, running.start()]);
    try {
      for (const contender of own) await runOne(contender, request, signal);
      markBest();
    } catch (error) {
      if (!signal.aborted) throw error;
    } finally {
      for (const contender of own) contender.giveUp();
      if (own === contenders) stopButton.hidden = true;
      refreshRecentJobs();
    }
  };
}

async function runOne(
  contender: Contender,
  { sigma, deterministic, ...request }: Request,
  signal: AbortSignal,
): Promise<void> {
  const { method } = contender;
  const body = {
    ...request,
    method,
    tolerance: undefined,
    ...(method === "known-sigma" && { sigma }),
    ...(method === "adaptive" && { deterministic }),
  };
  contender.say("Running…");
  try {
    const result = await callForJson<RunResult>("approximate", { body, signal });
    contender.finish(result, await curvesOf(result, request.oracle, signal));
  } catch (error) {
    // What fails the first method is wrong with the request or the oracle, and would fail the others too.
    if (!(error instanceof Refusal) || contender === contenders[0]) throw error;
    contender.fail(error.problem);
  }
  const reach = contenders.flatMap((other) => other.reach());
  for (const other of contenders) other.draw(reach);
}

/** By the true error if that is known. Otherwise by the bound, which counts only where no warning puts it in doubt. */
function markBest(): void {
  const score = ({ result }: Contender): number =>
    result?.trueError ?? (result?.warnings.length === 0 ? result.errorBound : Number.POSITIVE_INFINITY);
  const best = contenders.reduce((leader, next) => (score(next) < score(leader) ? next : leader));
  if (Number.isFinite(score(best))) best.praise(best.result?.trueError === undefined ? "Least bound" : "Least error");
}
