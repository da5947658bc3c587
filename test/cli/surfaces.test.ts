import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { summary } from "../../src/cli/summary.ts";
import { evaluate, slice } from "../../src/index.ts";
import { heterocheb, workspace } from "../support/command.ts";
import { ISHIGAMI, POWER_LAW } from "../support/surfaces.ts";

const ask = (line: string) => heterocheb(line.split(" "), { stdin: JSON.stringify(ISHIGAMI) });

test.each(["--x 1,2,3 --x -1,0,1", "--x [[1,2,3],[-1,0,1]]"])("evaluate takes points as %s", async (flags) => {
  const x = [
    [1, 2, 3],
    [-1, 0, 1],
  ];
  const { stdout } = await ask(`evaluate - ${flags} --derivative 1`);
  expect(stdout).toBe(`${JSON.stringify(evaluate({ ...ISHIGAMI, x, derivative: 1 }))}\n`);
});

test.each(["--at a=1 --at c=-2", "--at a=1,c=-2"])("slice takes %s", async (flags) => {
  expect((await ask(`slice - ${flags}`)).stdout).toBe(
    `${JSON.stringify(slice({ ...ISHIGAMI, at: { a: 1, c: -2 } }))}\n`,
  );
});

test.each([
  ["evaluate - --x 1,2", "--x, item 1: must have one value for each variable: [a, b, c]"],
  ["slice -", "--at: is required"],
  ["slice - --at a", "must be a name and its value"],
  ["slice - --at a=one", "--at, a: must be a finite number"],
  ["slice - --at a=1 --at a=2", "has a twice"],
  ["slice - --at d=1", "which has a, b, c"],
])("%s is refused", async (line, message) => {
  expect(await ask(line)).toMatchObject({ status: 1, stderr: expect.stringContaining(message) });
});

test("the summary names each variable", () => {
  const terms = {
    coefficients: [1, 1],
    indices: [
      [3, 0],
      [0, 1],
    ],
  };
  const run = { errorBound: 0.1, confidence: 0.95, samplesUsed: 500, stoppedBy: "budget" as const, warnings: [] };
  expect(summary({ ...POWER_LAW, ...terms, ...run })).toBe(`Surface      2 terms
Variable     load on [-1, 2], degree 3
Variable     rate on [0.1, 10], degree 1 in ln rate
Error bound  0.1 in ln y, at 95% confidence
Samples      500
`);
});

test("a run in two variables is summarised and drawn, and its result is sliced whole", async () => {
  const at = workspace();
  const flags = `run --variable load=0,2 --variable rate=1,3 --budget 300 --seed 1 --batch --journal ${at("j")}`;
  const program = ["awk", "{ print $1 * $2 + ($3 / 2 ^ 31 - 0.5) / 100 }"];
  const run = await heterocheb([...flags.split(" "), "--plot", at("r.svg"), "--", ...program]);
  expect(run.stderr).toMatch(/Variable +rate on \[1, 3\], degree/);
  expect(readFileSync(at("r.svg"), "utf8")).toContain('class="contour"');
  const curve = JSON.parse((await heterocheb(["slice", "-", "--at", "rate=2"], { stdin: run.stdout })).stdout);
  expect(evaluate({ ...curve, x: [1.5] }).y).toEqual([expect.closeTo(3, 1)]);
});

test("a table's fit in two columns is summarised and drawn", async () => {
  const at = workspace();
  const rows = Array.from({ length: 64 }, (_, i) => `${i % 8},${i >> 3},${(i % 8) * (i >> 3)}\n`);
  const args = ["fit", "-", "--x", "load,rate", "--plot", at("r.svg")];
  const { stderr } = await heterocheb(args, { stdin: `load,rate,wait\n${rows.join("")}` });
  expect(stderr).toMatch(/Columns +x: load,rate, y: wait/);
  expect(readFileSync(at("r.svg"), "utf8")).toContain("wait against load and rate");
});
