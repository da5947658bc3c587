import { evaluate, type RunResult } from "../../src/index.ts";
import { curves, figure } from "../figure.ts";
import { type Findings, gather, type Lab } from "../lab.ts";
import { ADAPTIVE, EQUAL, HETERO, trialOf } from "../methods.ts";
import { evenlySpaced, mean, quartiles, share } from "../statistics.ts";

const SIZES = [1e3, 1e4, 1e5];
const CONTENDERS = [HETERO, EQUAL, ADAPTIVE];
const X = evenlySpaced(-1, 1, 201);

/** Samples are 0 but for a shock of 1, which comes once in a hundred on average. */
const SHOCKS = { f: "0.01+0.005*x", noise: "bernoulli" } as const;
const chanceAt = (x: number): number => 0.01 + 0.005 * x;

/** The bias and the error under rare shocks, in units of the mean of f. */
export async function rareEvents(lab: Lab): Promise<Findings> {
  const cells = await gather(lab.upToLargestN(SIZES), (N) =>
    gather(CONTENDERS, async (contender) => {
      const runs = await lab.runs(trialOf(contender, SHOCKS, N), 40);
      const errors = runs.map(({ trueError }) => (trueError ?? Number.NaN) / chanceAt(0));
      return { label: contender.label, x: N, runs, ...quartiles(errors) };
    }),
  );
  const rows = cells.map(({ label, x, runs, median }) => ({
    N: x,
    method: label,
    "mean p − f": mean(runs.map(signedError)) / chanceAt(0),
    "max |p − f|": median,
    "bound holds %": 100 * share(runs, ({ trueError, errorBound }) => (trueError ?? Number.NaN) <= errorBound),
    "warns %": 100 * share(runs, ({ warnings }) => warnings.length > 0),
  }));
  const panel = curves("A shock in one sample of a hundred", "samples N", "max |f − p| ÷ mean f", cells);
  return { rows, svg: figure(CONTENDERS, [panel]) };
}

function signedError({ coefficients, domain }: RunResult): number {
  return mean(evaluate({ coefficients, domain, x: X }).y.map((y, i) => y - chanceAt(X[i])));
}
