import { expect, test } from "vitest";
import { readBatchLine, readY, readYs } from "../../../src/oracles/command/read-y.ts";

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

const MISSING = Number.NaN;

test.for<[string, number]>([
  ["0.8000 0.106112-138", 1.06112e-139],
  ["0.221827+157", 2.21827e156],
  [" y= -.5000D-101\n", -0.5e-101],
  ["x= 0.9 y= ******", MISSING],
  ["   0.9******", MISSING],
  ["x= 0.9 y= ****** m", MISSING],
  ["x=0.3 y=None", MISSING],
  ["0.3 nothing", MISSING],
  ["0.3 nan ms", MISSING],
  ["0.3 -nan(0x8000)", MISSING],
  ["0.3 -1.#IND00", MISSING],
  ["0.3 NaN32", MISSING],
  ["0.3 <NA>", MISSING],
  ['{"x":0.3,"y":null}', MISSING],
  ['{\n  "x": 0.3,\n  "y": null\n}', MISSING],
  ["y=0.3\ny=None", MISSING],
  ['{"x":0.3,"y":true}', 1],
  ['{"y":0.5,"converged":true,"error":null}', 0.5],
  ["y=0.5 status=ok", 0.5],
  ["x=0.3 hit=False", 0],
  ["load=0.3; wait=0.5;", 0.5],
  ["0.5\nEnded without error", 0.5],
  [JSON.stringify({ path: Array(10_000).fill(1.5), y: 2 }), 2],
  ["[1] FALSE", 0],
  ["[1] 0.3\n[1] TRUE", 1],
  ["[1] NULL", MISSING],
  ['[1] "0.5"', 0.5],
  ["     [,1]\n[1,]  0.5", 0.5],
  ["−2.199", -2.199],
  ["y = 1.5e−3", 1.5e-3],
  ["tensor(0.5000, device='cuda:0')", 0.5],
  ["tensor([0.5000], device='cuda:1', grad_fn=<AddBackward0>)", 0.5],
  ["tf.Tensor([0.5], shape=(1,), dtype=float32)", 0.5],
  ["np.float64(0.5)", 0.5],
  ["array([3.])", 3],
  ["0    0.5\ndtype: float64", 0.5],
  ["[3]", 3],
  ["[1,2]", 2],
  ["3,0.25", 0.25],
  ["0.5,234.5", 234.5],
  ["0.5:2.25", 2.25],
  ["0.3 -> 0.5", 0.5],
  ["f(0.3) = 2", 2],
  ["1.0f-5", 1e-5],
  ["ans = 1.2346e+04", 12346],
  ["\x1b[1;32my = 8\x1b[0m\x1b[K", 8],
  ["10%\r100%\ry 2", 2],
  ["45%", 45],
  ["-$12.50", -12.5],
  ["3.2 m", 3.2],
  ["x = 3.2 m", 3.2],
  ["4.7kΩ", 4.7],
  ["4.7 kHz", 4.7],
  ["12µs", 12],
  ["21.5°C", 21.5],
  ["9.8 m/s^2", 9.8],
  ["9.8m/s^2", 9.8],
  ["17 customers per hour", 17],
  ["3 errors", 3],
  ["结果：0.5秒", 0.5],
  ["<y>0.5</y>", 0.5],
  ["0.5\nNote: all done", 0.5],
  ["0.5\n*** done ***\n==========", 0.5],
  [`0.5\n${"*".repeat(60)}`, 0.5],
  [`${"step 1\n".repeat(10_000)}y 2`, 2],
])("the whole of the last field is read: %#", ([output, y]) => {
  expect(readY(output), output.slice(-80)).toBe(y);
});

test.for([
  ...["0,455", "y = -0,455", "1,5e-3", "1,234.5", "1.234,5", "1,234,567", "0,5;1,25", "1'234.5", "1\u202f234", "1_000"],
  ...["4.7k", "4.7 k", "10u", "1meg", "4k7", "2 million", "1/3", "1 / 3", "1//3", "Fraction(1, 3)", "2*pi", "2**3"],
  ...["1.2×10^-3", "1.2 x 10⁻³", "1.5e", "1.5e+", "1.5 e-3", "1.5-20", "0.8000-0.1061", "0x1F", "0xFF", "0x1.8p+1"],
  ...["(1+2j)", "2j", "1.0 + 2.0im", "1 - 2i", "v(out) = 6.864e-01,-4.640e-01", "1.5 ± 0.2", "1.5 +/- 0.2", "1.5(2)"],
  ...["12:30", "0:01:02.5", "1m30s", "1 min 30 s", "p < 0.001", "1.2.3", "2025-01-31", "numeric(0)", "y = - 2"],
  "   1.0e+03 *\n\n    0.0005    1.2345",
])("no part of %j is taken for y, nor the number before it", (output) => {
  expect(readY(output)).toBeUndefined();
  expect(readY(`0.3\n${output}`)).toBeUndefined();
  expect(readY(`x=0.3 ${output}`)).toBeUndefined();
});

test.for([
  ...["x=0.3 y=", "load=0.3 wait=long", "load = 0.3\nwait = long", "load: 0.3\ny: long", "f(0.3) = ?", "0.3 -> long"],
  ...['{"x":0.3,"y":"long"}', '{"x":0.3,"y":[]}', "0.3,", "0.3,long", "0.3 -", "0.3 diverged", "0.3\nError in solve"],
  ...["x=0.3 too stiff", "  0.300000012     T", '[1] "long"', "loss=0.5 converged=True", "y=0.5\ny=long"],
])("the number before a last field that is none is not y: %j", (output) => {
  expect(readY(output)).toBeUndefined();
});

test.for<[string, string, number | undefined]>([
  ["y=0.106112-138 s", "y=(\\S+)", 1.06112e-139],
  ["y=−2", "y=(\\S+)", -2],
  ["y=****", "y=(\\S+)", MISSING],
  ["y=0,455", "y=(\\S+)", undefined],
  ["y=0,455", "y=([\\d.]+)", undefined],
  ["y=1.5e-3", "y=([\\d.]+)", undefined],
  ["y=4.7k", "y=([\\d.]+)", undefined],
  ["y=-1.5", "([\\d.]+)", undefined],
  ["y=125", ".*(\\d+)", undefined],
  ["y=4.7k", "y=([\\d.]+)k", 4.7],
  ["y=4.7ms", "y=([\\d.]+)", 4.7],
  ["y=0.5,12", "y=([\\d.]+)", 0.5],
  ["3/10", "(\\d+)/", 3],
  ["run-7", "run-(\\d+)", 7],
  ["y", "y(=.*)?", undefined],
])("in %j, the pattern %s takes a whole number or none", ([output, pattern, y]) => {
  expect(readY(output, pattern)).toBe(y);
});

test("a batch's lines follow the same rule", () => {
  const lines = ["[1] FALSE", "0.8 0.1-138", "0.9 ******", "0.3 None", "0,455", "1/3"];
  expect(lines.map((line) => readBatchLine(line, {})?.[0])).toEqual([
    0,
    1e-139,
    MISSING,
    MISSING,
    undefined,
    undefined,
  ]);
});

test("a pattern's first group, in its last match, is y", () => {
  expect(readY("wait 1\nwait 2\ntook 9 s", "^wait (\\S+)$")).toBe(2);
  expect(readY("wait long, 9", "wait (\\w+)")).toBeUndefined();
});

test("in a batch, a line with words has a y only through a pattern", () => {
  const lines = ["Simulator 4.2", "[1] 1e-3", "0.5 7", "NA", "None", ""];
  expect(lines.map((line) => readBatchLine(line, {})?.[0])).toEqual([
    undefined,
    1e-3,
    7,
    Number.NaN,
    Number.NaN,
    undefined,
  ]);
  expect(readBatchLine("y = 3", { pattern: "y = (.*)" })).toEqual([3]);
});

test.each<[string, number[] | undefined, string?]>([
  ["step 7\n1.5 -2e3\n", [1.5, -2000]],
  ["0.3 1.5 2", [1.5, 2]],
  ["1.5\n2\n", [1.5, 2]],
  ["[1.5, 2]", [1.5, 2]],
  ["1.5,2.5", [1.5, 2.5]],
  ["nan 2", [MISSING, 2]],
  ["nan", [MISSING, MISSING]],
  ["1.5", undefined],
  ['{"cost":2,"wait":1.5,"seconds":9}', [1.5, 2]],
  ['{\n  "cost": null,\n  "wait": 1.5\n}', [1.5, MISSING]],
  ["cost=2 wait=3 max_wait=9", [3, 2]],
  ["wait: 3 ms\ncost: 2\ntook 9 s", [3, 2]],
  ["wait=3", [3, MISSING]],
  ["wait=1,5 cost=2", undefined],
  ["2 for 3", [3, 2], "(?<cost>\\S+) for (?<wait>\\S+)"],
  ["2 for 3", [2, 3], "(\\S+) for (\\S+)"],
])("wait and cost in %j are %j", (output, ys, pattern) => {
  expect(readYs(output, { outputs: ["wait", "cost"], pattern })).toEqual(ys);
});
