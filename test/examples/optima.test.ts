import { execFile } from "node:child_process";
import { cpSync } from "node:fs";
import { promisify } from "node:util";
import { expect, onTestFinished, test } from "vitest";
import { startApp } from "../support/app.ts";
import { projectWithLibrary } from "../support/project.ts";
import { pythonWith, runPython } from "../support/python.ts";

/** The share of urgent calls that wait over a minute: Erlang's chance of waiting, times an exponential tail. */
function lateShare(agents: number, rule: string): number {
  const [urgent, all, minutes] = [0.5, 2, 4];
  const load = all * minutes;
  let blocked = 1;
  for (let n = 1; n <= agents; n++) blocked = (load * blocked) / (n + load * blocked);
  const waits = blocked / (1 - (load / agents) * (1 - blocked));
  return waits * Math.exp((rule === "priority" ? urgent : all) - agents / minutes);
}

test("examples/staffing.js finds the cheapest staffing that Erlang's formula allows", async () => {
  const [best] = Array.from({ length: 12 }, (_, i) => 9 + i)
    .flatMap((agents) => [
      { agents, rule: "fifo", cost: 25 * agents },
      { agents, rule: "priority", cost: 25 * agents + 30 },
    ])
    .filter(({ agents, rule }) => lateShare(agents, rule) <= 0.08)
    .sort((a, b) => a.cost - b.cost);
  const at = projectWithLibrary("module");
  cpSync("examples", at("examples"), { recursive: true });

  const { stdout } = await promisify(execFile)(process.execPath, [at("examples/staffing.js")]);
  expect(stdout).toContain(`${best.agents} agents, ${best.rule}: ${best.cost} an hour`);
  const [least, most] = Array.from(stdout.matchAll(/(\S+)%/g), ([, percent]) => Number(percent) / 100);
  expect(least).toBeLessThan(lateShare(best.agents, best.rule));
  expect(most).toBeGreaterThan(lateShare(best.agents, best.rule));
  expect(most).toBeLessThanOrEqual(0.08);
});

test("examples/tune_classifier.py comes close to the best of a whole grid", { tags: "slow" }, async ({ skip }) => {
  const python = pythonWith("sklearn");
  skip(!python && !process.env.CI, "scikit-learn is not installed");

  const app = await startApp();
  onTestFinished(() => app.close());

  const printed = await runPython(python ?? "python3", ["examples/tune_classifier.py"], app.url);
  const [nu, , , least, most, fresh] = Array.from(printed.matchAll(/-?\d[\d.e-]*/g), Number);
  // Runs fail once nu is over twice the smaller share in a pair of classes, and these have 48 and 71 wines.
  expect(nu).toBeLessThan((2 * 48) / (48 + 71));
  // The best of a grid, judged on the same shuffles, and one more mistake among the 178 wines.
  expect(fresh).toBeLessThan(0.0117 + 1 / 178);
  expect(fresh).toBeGreaterThan(least);
  expect(fresh).toBeLessThan(most);
});
