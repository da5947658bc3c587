import { expect, test } from "vitest";
import { readBatchLine, readY } from "../../../src/oracles/command/read-y.ts";

test.for<[string, number | undefined]>([
  ["3", 3],
  ["load 0.5\r\nwait=-1.5e-3\r\n\r\n", -1.5e-3],
  ["v(out) = 4.88e-01\nngspice-39 done\n", 0.488],
  ["7 by model2, version 1.2.3, on 2025-01-31", 7],
  ["The wait is 3.25ms.", 3.25],
  ["The answer is 42.", 42],
  ["0.5,12,.25", 0.25],
  ["[1] 2.5", 2.5],
  ["  1.5D+03", 1500],
  ["\x1b[33m8\x1b[39m", 8],
  ["x = 0.5, y = -nan", Number.NaN],
  ["step 3: y = Inf", Number.NaN],
  ["step 3\nNone", Number.NaN],
  ["True", 1],
  ["2 with no info, none at all", 2],
  ["done", undefined],
  ["", undefined],
])("the y in %j is %d", ([output, y]) => {
  expect(readY(output)).toBe(y);
});

test("a pattern's first group, in its last match, is y", () => {
  expect(readY("wait 1\nwait 2\ntook 9 s", "^wait (\\S+)$")).toBe(2);
  expect(readY("wait long, 9", "wait (\\w+)")).toBeUndefined();
});

test("in a batch, a line with words has a y only through a pattern", () => {
  const lines = ["Simulator 4.2", "[1] 1e-3", "0.5 7", "NA", "None", ""];
  expect(lines.map((line) => readBatchLine(line))).toEqual([undefined, 1e-3, 7, Number.NaN, Number.NaN, undefined]);
  expect(readBatchLine("y = 3", "y = (.*)")).toBe(3);
});
