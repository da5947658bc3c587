import { expect, test } from "vitest";
import { fit } from "../../src/index.ts";
import { readTable } from "../../src/tables/read-table.ts";

const x = Array.from({ length: 40 }, (_, k) => k / 4);
const wait = x.map((at, k) => at + 0.1 * Math.sin(k * k));
const cost = x.map((at, k) => (k === 5 ? null : 100 - at + Math.cos(k * k)));
const TABLE = `load,cost,wait\n${x.map((at, k) => `${at},${cost[k] ?? ""},${wait[k]}\n`).join("")}`;
const outputs = [{ name: "wait" }, { name: "cost" }] as const;

test.each([
  ["columns", () => fit(TABLE, { x: "load", y: "wait,cost" })],
  ["columns named by `outputs`", () => fit(TABLE, { x: "load", outputs })],
  ["arrays", () => fit({ x, y: x.map((_, k) => [wait[k], cost[k]]), outputs })],
  ["objects", () => fit({ x, y: x.map((_, k) => ({ cost: cost[k], wait: wait[k] })), outputs })],
])("each output in %s is fitted as it would be alone", (_, fitBoth) => {
  const whole = fitBoth();
  expect(Object.keys(whole.outputs)).toEqual(["wait", "cost"]);
  expect(whole.outputs.wait.coefficients).toEqual(fit({ x, y: wait }).coefficients);
  expect(whole.outputs.cost.coefficients).toEqual(fit({ x, y: cost }).coefficients);
  expect(whole.warnings).toContainEqual({ code: "missing-values", message: expect.stringMatching(/^Output cost: /) });
});

test("outputs that do not match the data are refused", () => {
  expect(() => fit(TABLE, { x: "load", y: "wait,loss" })).toThrow("loss");
  expect(() => fit(TABLE, { x: "load", y: "wait,wait" })).toThrow("twice");
  expect(() => fit(TABLE, { x: "load", y: "wait", outputs })).toThrow("a column for each of the 2");
  expect(() => fit({ x, y: x.map((at) => [at, at, at]), outputs })).toThrow("wait, cost");
});

const trial = (k: number, value: string, state: string) =>
  `${k},${value},2025-01-31 14:30:0${k}.250000,${state === "RUNNING" ? "," : `2025-01-31 14:30:0${k}.750000,0 days 00:00:00.500000`},${k / 10},${state}\n`;
const TRIALS = `number,value,datetime_start,datetime_complete,duration,params_rate,state\n${[
  ["", "FAIL"],
  ["1.5", "COMPLETE"],
  ["9.5", "PRUNED"],
  ["2.5", "COMPLETE"],
  ["3.5", "COMPLETE"],
  ["", "RUNNING"],
]
  .map(([value, state], k) => trial(k, value, state))
  .join("")}`;

test("`only` keeps an Optuna study's finished trials, each with its own line", () => {
  const read = (only: string) => readTable(TRIALS, { x: "params_rate", y: "value", only });
  const { x, y, lines, pooled } = read("state:COMPLETE");
  expect([[...x], [...y], [...lines], pooled]).toEqual([[0.1, 0.3, 0.4], [1.5, 2.5, 3.5], [3, 5, 6], undefined]);
  expect(() => read("state:DONE")).toThrow(/No row has "DONE".*"COMPLETE"/);
  expect(() => read("status:COMPLETE")).toThrow(/must name one of these columns.*state/);
});
