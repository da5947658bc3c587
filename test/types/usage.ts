// This is compiled, and never run.
import {
  type ApproximateOptions,
  approximate,
  askTell,
  type Estimate,
  type OracleFunction,
  type RunResult,
  type Surface,
  type Variable,
} from "../../src/index.ts";

const budget = 100;
const variables: Variable[] = [{ name: "load", domain: [0, 1] }];

const oracle: OracleFunction = Math.sin;
const options: ApproximateOptions = { oracle, budget, onEstimate: (estimate: Estimate) => estimate.degree };
(await approximate(options)) satisfies RunResult;
(await approximate({ oracle: (x) => x * x, budget })).degree satisfies number;
(await approximate({ oracle: { type: "synthetic", preset: "queue-wait" }, budget })).domain satisfies number[];
(await approximate({ oracle: (x) => x * x, budget, split: "auto" })).pieces satisfies object[];
(await askTell({ budget }).ask()).samples[0].x satisfies number;

const surface = await approximate({
  oracle: ([load, rate], seed) => load * rate + seed,
  variables: [
    { name: "load", domain: [0, 1] },
    { name: "rate", domain: [1, 2], scale: "log" },
  ],
  budget,
  onEstimate: ({ indices }) => indices satisfies number[][],
});
surface satisfies RunResult<Surface>;
surface.nodes?.x satisfies number[][] | undefined;
(await approximate({ oracle: { type: "synthetic", preset: "ishigami" }, budget })).indices satisfies number[][];
(await askTell({ variables, budget }).ask()).samples[0].x satisfies number[];
askTell({ variables, budget }).result?.indices satisfies number[][] | undefined;

// @ts-expect-error A surface has no degree.
surface.degree;
// @ts-expect-error With variables, x is an array.
await approximate({ oracle: Math.sin, variables, budget });
// @ts-expect-error Without them, it is a number.
await approximate({ oracle: (x: number[]) => x[0], budget });
// @ts-expect-error Each variable has its own domain.
askTell({ variables, domain: [0, 1], budget });

const chosen = await approximate({
  oracle: ([rule, load]) => (rule === "fifo" ? load : 0),
  variables: [
    { name: "rule", choices: ["fifo", "priority"] },
    { name: "load", domain: [0, 1] },
  ],
  budget,
});
chosen.found?.[0].x satisfies ["fifo" | "priority", number] | undefined;
chosen.found?.[0].interval[0] satisfies string[] | undefined;
// @ts-expect-error A choice is no number.
chosen.nodes?.x satisfies number[][] | undefined;
