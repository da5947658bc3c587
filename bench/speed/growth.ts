// The built code is timed, as users run it.
import { approximate, askTell } from "../../dist/index.js";
import { atMost, timeOf } from "../figures.ts";

const synthetic = (f: string, sigma: number): { type: "synthetic"; f: string; sigma: string } => ({
  type: "synthetic",
  f,
  sigma: String(sigma),
});

/** Twice as many jumps as `slope`, and no noise. */
async function tellSteps(slope: number): Promise<void> {
  const budget = 500 * slope;
  const run = askTell({ split: "auto", budget, seed: 1 });
  while (!run.result) {
    const { samples } = await run.ask(budget);
    await run.tell(samples.map(({ id, x }) => ({ id, y: Math.floor(slope * x + 0.37) })));
  }
}

const steps = (slope: number): Promise<unknown> =>
  approximate({ oracle: synthetic(`floor(${slope}*x) + sin(9*x)`, 0.02), split: "auto", budget: 1e6, seed: 1 });

const crossings = (frequency: number): Promise<unknown> =>
  approximate({
    oracle: synthetic(`sin(${frequency}*x)`, 0.01),
    goal: { type: "crossing", level: 0 },
    budget: 1e6,
    seed: 1,
  });

const valley = (goal?: { type: "minimum" }): Promise<unknown> =>
  approximate({
    oracle: synthetic("sin(3*a*b) + abs(c - d) + cos(5*g*h)", 0.001),
    variables: [..."abcdgh"].map((name) => ({ name, domain: [-1, 1] })),
    goal,
    budget: 1e5,
    seed: 1,
  });

async function compare(name: string, hard: () => unknown, easy: () => unknown, limit: number): Promise<void> {
  const base = await timeOf(easy, 3);
  const time = await timeOf(hard, 1);
  atMost(`${name} (${(time / 1000).toFixed(1)} s)`, time / base, limit);
}

/** How a run's computing grows with its pieces, crossings and rivals. */
export async function measureGrowth(): Promise<void> {
  await compare(
    "ask and tell, 8 exact jumps / 4",
    () => tellSteps(4),
    () => tellSteps(2),
    3,
  );
  await compare(
    "60 noisy jumps / 16",
    () => steps(30),
    () => steps(8),
    7.5,
  );
  await compare(
    "255 crossings / 127",
    () => crossings(400),
    () => crossings(200),
    3,
  );
  await compare(
    "a minimum along valleys in 6 variables / no goal",
    () => valley({ type: "minimum" }),
    () => valley(),
    4,
  );
}
