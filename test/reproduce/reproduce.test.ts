import { execFile } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { promisify } from "node:util";
import { DOMParser } from "linkedom";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { bestError, runge } from "../../reproduce/runge.ts";
import { approximate } from "../../src/index.ts";
import { scratchFolder } from "../support/scratch.ts";

const folder = scratchFolder();
afterAll(folder.remove);

const reproduce = (...args: string[]) =>
  promisify(execFile)(process.execPath, ["--import", "tsx", "reproduce/main.ts", "--out", folder.path, ...args]);

/** The table that an experiment printed, as one object a row. */
function tableOf(stdout: string, name: string) {
  const lines = stdout.split(`## ${name}\n\n`)[1].split("\n\n")[0].split("\n");
  const [columns, , ...rows] = lines.map((line) => line.slice(1, -1).split("|"));
  return rows.map((cells) => Object.fromEntries(cells.map((cell, i) => [columns[i].trim(), cell.trim()])));
}

describe("npm run reproduce, at a tiny scale", { tags: "slow" }, () => {
  let output: { stdout: string; stderr: string };
  const rows = (name: string) => tableOf(output.stdout, name);

  beforeAll(async () => {
    output = await reproduce("--scale", "0.001");
  }, 300_000);

  test("draws exactly the figures that the docs show, each with a background, labels and a legend", () => {
    const shown = [...readFileSync("docs/paper.md", "utf8").matchAll(/\(images\/paper\/(.+?)\)/g)].map(([, f]) => f);
    expect(readdirSync(folder.path).sort()).toEqual(shown.sort());
    for (const file of shown) {
      const text = readFileSync(join(folder.path, file), "utf8");
      const svg = new DOMParser().parseFromString(text, "image/svg+xml");
      expect(svg.querySelector("rect")?.getAttribute("fill"), file).toBe("#fff");
      expect(svg.querySelector('[aria-label="x-axis label"]')?.textContent, file).toMatch(/\S/);
      expect(svg.querySelector('[aria-label="y-axis label"]')?.textContent, file).toMatch(/\S/);
      const keys = [...svg.querySelectorAll("svg > g > path")].map((key) => key.getAttribute("stroke"));
      expect(keys.length, file).toBeGreaterThan(1);
      for (const colour of keys) expect(text.split(`"${colour}"`).length - 1, `${file} ${colour}`).toBeGreaterThan(1);
      expect(text, file).not.toMatch(/NaN|undefined|Infinity/);
    }
  });

  test("shows its progress, and prints only finite numbers", () => {
    expect(output.stderr).toMatch(/\[2\/\d+\] reference: (\d+) of \1 runs/);
    expect(output.stdout).not.toMatch(/NaN|undefined|Infinity/);
  });

  test("finds that every method's error falls with the budget", () => {
    const half = rows("convergence").filter(({ preset }) => preset === "runge-half");
    for (const method of ["Algorithm 1", "Algorithm 2", "Algorithm 3", "Adaptive"])
      expect(Number(half.at(-1)?.[method]), method).toBeLessThan(Number(half[0][method]) / 3);
  });

  test("finds that uniform noise gives a steadier allocation than normal noise", () => {
    const [normal, uniform] = rows("allocation")
      .filter(({ method }) => method === "Algorithm 3")
      .map((row) => Number(row["97.5%"]) - Number(row["2.5%"]));
    expect(uniform).toBeLessThan(normal);
  });

  test("counts the failures of a bound as its exact law predicts", () => {
    const fails = (bound: string) => Number(rows("variance").find((row) => row.bound === bound)?.["fails %"]);
    expect(fails("Lemma 3, σ = 1")).toBe(0);
    // At σ = 10 the lemma allows S² to be 11.96% off, and P(|χ²₉₉/99 - 1| > 0.1196) = 0.40.
    // Of 600 variances, that is 40% with a standard error of 2%.
    expect(Math.abs(fails("Lemma 3, σ = 10") - 40)).toBeLessThan(6);
  });

  test("gives the same numbers for an experiment run alone", async () => {
    const { stdout } = await reproduce("presampling", "--scale", "0.001");
    expect(stdout.match(/^## .*/gm)).toEqual(["## presampling"]);
    expect(tableOf(stdout, "presampling")).toEqual(rows("presampling"));
  });
});

test.each([
  ["histgram", /no experiment "histgram"[\s\S]*histogram/],
  ["--scale=2", /--scale must be above 0 and at most 1/],
])("refuses %s, and says what would do", { tags: "slow" }, async (argument, message) => {
  await expect(reproduce(argument)).rejects.toMatchObject({ code: 2, stderr: expect.stringMatching(message) });
});

test.each([10, 21, 40])("the best error of degree %i lies just under that of the truncated series", async (n) => {
  const { coefficients } = await approximate({ oracle: runge, method: "noisy-chebtrunc", budget: 513, seed: 1 });
  // The series alternates, so its tail is largest at x = 0. The tail's first term times π/4 is a lower bound.
  const tail = coefficients.slice(n + 1).map(Math.abs);
  expect(bestError(n)).toBeLessThan(tail.reduce((total, term) => total + term));
  expect(bestError(n)).toBeGreaterThan((Math.PI / 4) * Math.max(...tail));
});
