import { expect, test } from "vitest";
import { Random } from "../../src/math/statistics/random.ts";
import { analyze } from "../../src/results/analyze.ts";
import { withChoices, withIndices } from "../../src/results/choices.ts";
import { describeFound } from "../../src/results/describe-found.ts";
import { evaluate } from "../../src/results/evaluate.ts";
import { exportCode } from "../../src/results/export-code.ts";
import { plot } from "../../src/results/plot/plot.ts";
import { slice } from "../../src/results/slice.ts";
import { fit } from "../../src/runs/fit/fit.ts";
import type { SurfaceFitResult } from "../../src/runs/fit/fit-samples.ts";
import { readStartTable } from "../../src/runs/request/start-table.ts";
import { withEqualShares } from "../../src/space/choices.ts";
import { spreadPoint } from "../../src/space/spread.ts";
import { spelt, type Variable } from "../../src/space/variable.ts";

const LEVELS: Record<string, number> = { fifo: 3, max: -2, none: 4, "a */ b": 0, lifo: 5, edf: -1, sjf: 2 };
const RULES = Object.keys(LEVELS);
const f = (rule: string, load: number): number => LEVELS[rule] + Math.sin(2 * load) * (rule === "none" ? 2 : 1);
const GRID = RULES.flatMap((rule) => [0, 0.3, 0.7, 1].map((load): [string, number] => [rule, load]));
const RULE: Variable = { name: "rule", domain: [0, 6], step: 1, choices: RULES };

function fitted(rows: number, choices = RULES): SurfaceFitResult {
  const random = new Random(1);
  const x = Array.from({ length: rows }, (_, i): [string, number] => [RULES[i % RULES.length], random.uniform()]);
  const y = x.map((at) => f(...at) + 0.05 * random.normal());
  return fit({
    x,
    y,
    variables: [
      { name: "rule", choices },
      { name: "load", domain: [0, 1] },
    ],
  });
}

test.each([70, 1400])("of %i rows each choice gets its level, whatever their order", (rows) => {
  const results = [RULES, RULES.toSorted()].map((choices) => fitted(rows, choices));
  const [one, other] = results.map((result) => evaluate({ ...result, x: GRID }).y);
  const { errorBound } = results[0];
  expect(errorBound).toBeLessThan(8 / Math.sqrt(rows));
  for (const [i, at] of GRID.entries()) {
    expect(Math.abs(one[i] - f(...at))).toBeLessThan(errorBound);
    expect(Math.abs(one[i] - other[i])).toBeLessThan(errorBound / 5);
  }
});

test("the sequence gives each choice an equal share", () => {
  const shifts = [0.3, 0.6];
  const variables: Variable[] = [{ name: "load", domain: [0, 1] }, RULE];
  const dealt = Array.from({ length: 140 }, (_, k) => withEqualShares(spreadPoint(k, shifts), k, shifts, variables)[1]);
  expect(new Set(dealt).size).toBe(7);
  for (const t of new Set(dealt)) expect(Math.abs(dealt.filter((own) => own === t).length - 20)).toBeLessThan(3);
});

test("requests about a result take and give the strings", () => {
  const result = fitted(70);
  expect(new Set(result.nodes?.x.map(([rule]) => rule))).toEqual(new Set(RULES));
  const { minimum, maximum, integral } = analyze(result);
  expect([minimum.x[0], maximum.x[0]]).toEqual(["max", "none"]);
  expect(integral).toBeCloseTo(11 + 4 * (1 - Math.cos(2)), 0);
  const line = slice({ ...result, at: { rule: "lifo" } });
  expect(line).toMatchObject({ domain: [0, 1] });
  expect(slice({ ...result, at: { load: 0 } })).toMatchObject({ variables: [RULE] });
  for (const rule of ["other", 0.5]) expect(() => evaluate({ ...result, x: [[rule, 0]] })).toThrow(/one of "fifo"/);
  const code = exportCode({ ...result, format: "c" });
  expect(code).toContain("x_rule is 0 for 'fifo'");
  expect(code).not.toContain("a */");
  expect(plot(result)).toContain(">fifo</text>");
});

test("an answer lists the choices that it may be", () => {
  const found = [{ x: [1], interval: [[1, 2] as [number, number]], y: 0, yInterval: [0, 0] as [number, number] }];
  const result = withChoices({ variables: [RULE], found, goal: { type: "minimum" as const } });
  expect(result.found).toMatchObject([{ x: ["max"], interval: [["max", "none"]] }]);
  expect(describeFound(result)[0].place).toEqual(["rule = max (or none)"]);
  expect(withIndices(result).found).toEqual(found);
});

test("a table's column of words is read as choices", () => {
  const table = `rule,load,wait\n${GRID.map((at) => [...at, f(...at)].join()).join("\n")}\n`;
  const result = fit(table, { x: "rule,load", y: "wait" });
  expect([result.variables[0].choices, result.samplesUsed]).toEqual([RULES.toSorted(), GRID.length]);
  const variables: Variable[] = [RULE, { name: "load", domain: [0, 1] }];
  expect(readStartTable(table, { y: "wait" }, { variables }).x).toEqual(GRID);
  const fewer = [{ name: "rule", choices: RULES.slice(1) }, variables[1]];
  expect(() => fit(table, { y: "wait", variables: fewer })).toThrow(/"fifo" for rule/);
});

test("choices may be the only variable", () => {
  const random = new Random(2);
  const rules = Array.from({ length: 140 }, (_, i) => spelt([i % 7], [RULE])[0] as string);
  const table = `rule,wait\n${rules.map((rule) => `${rule},${LEVELS[rule] + 0.1 * random.normal()}`).join("\n")}\n`;
  const result = fit(table, { x: "rule", y: "wait" }) as unknown as SurfaceFitResult;
  const { y } = evaluate({ ...result, x: RULES.map((rule) => [rule]) });
  expect(result.errorBound).toBeLessThan(0.3);
  for (const [i, rule] of RULES.entries()) expect(Math.abs(y[i] - LEVELS[rule])).toBeLessThan(result.errorBound);
  expect(analyze(result).minimum.x).toEqual(["max"]);
  expect(plot(result)).toContain("<svg");
});
