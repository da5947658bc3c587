import { readFileSync } from "node:fs";
import { DOMParser } from "linkedom";
import { expect, test } from "vitest";
import { analyze, type CurveSlice, evaluate, type SurfaceSlice, slice } from "../../../src/index.ts";
import { plot } from "../../../src/results/plot/plot.ts";
import { pythonWith, runPython } from "../../support/python.ts";
import { cube, ISHIGAMI, POWER_LAW, randomSurface, sumOfProducts } from "../../support/surfaces.ts";

const { exp, sin, cos } = Math;
const near = (value: number) => expect.closeTo(value, 10);

test("values and gradients are in the user's own x and y", () => {
  const x = [[0.5, 3], Float64Array.of(-1, 10)];
  expect(evaluate({ ...POWER_LAW, x }).y).toEqual([near(9 * exp(0.5)), near(100 / Math.E)]);
  expect(evaluate({ ...POWER_LAW, x, derivative: 1 }).y[0]).toEqual([near(9 * exp(0.5)), near(6 * exp(0.5))]);
  const odds = 9 * exp(0.5);
  const [[byLoad]] = evaluate({ ...POWER_LAW, yScale: "logit", x, derivative: 1 }).y;
  expect(byLoad).toBeCloseTo(odds / (1 + odds) ** 2, 12);
  expect(evaluate({ ...ISHIGAMI, x: [[1, 2, 3]], derivative: 1 }).y).toEqual([
    [near(9.1 * cos(1)), near(7 * sin(4)), near(10.8 * sin(1))],
  ]);
});

test("a slice with one variable left is an ordinary result, which keeps the bound and drops the nodes", () => {
  const whole = { ...POWER_LAW, errorBound: 0.1, warnings: [{ code: "unresolved" }], nodes: { x: [[0, 1]] }, id: "a" };
  const curve = slice({ ...whole, at: { load: 0 } }) as CurveSlice;
  const { coefficients: _, degree, ...rest } = curve;
  expect(rest).toEqual({ domain: [0.1, 10], xScale: "log", yScale: "log", errorBound: 0.1, warnings: whole.warnings });
  expect(curve.coefficients).toHaveLength(degree + 1);
  expect(analyze({ ...curve, level: 4 }).roots).toEqual([near(2)]);
});

test("a slice with more left is a result in those", () => {
  const surface = slice({ ...ISHIGAMI, at: { b: 2 } }) as SurfaceSlice;
  expect(surface.variables.map(({ name }) => name)).toEqual(["a", "c"]);
  expect(evaluate({ ...surface, x: [[1, 3]] }).y).toEqual([near(9.1 * sin(1) + 7 * sin(2) ** 2)]);
  const inherited = slice({ ...sumOfProducts(cube("a toString"), [[sin]]), at: { a: 0 } });
  expect(inherited).toHaveProperty("domain");
});

const LINE = { variables: cube("a b"), coefficients: [1], indices: [[1, 0]] };
const many = (length: number, row: unknown) => Array(length).fill(row);

test.each<[string, (request: never) => unknown, object]>([
  [
    "/x/1/1",
    evaluate,
    {
      x: [
        [0, 0],
        [0, 2],
      ],
    },
  ],
  ["/x/0", evaluate, { x: [[0]] }],
  ["/x/0", evaluate, { x: many(1e6, 0) }],
  ["/x/0/0", evaluate, { x: many(1e6, ["0", 0]) }],
  ["/x", evaluate, { ...randomSurface([9, 9], 5000, 1), x: many(2e5, [0, 0]) }],
  ["/derivative", evaluate, { x: [], derivative: 2 }],
  ["/indices", analyze, { coefficients: [1, 2] }],
  ["/indices", analyze, { indices: undefined }],
  ["/indices/0", analyze, { indices: [[1]] }],
  ["/indices/0", analyze, { indices: [[1e9, 0]] }],
  ["/indices/0/1", analyze, { indices: [[1, -1]] }],
  ["/coefficients", analyze, randomSurface([9, 9], 5001, 1)],
  ["/coefficients", analyze, { coefficients: [1000], yScale: "log" }],
  ["/variables", analyze, { variables: undefined }],
  ["/variables/0/name", analyze, { variables: cube("a();b c") }],
  ["/domain", analyze, { domain: [0, 1] }],
  ["/at/c", slice, { at: { c: 0 } }],
  ["/at/a", slice, { at: { a: 2 } }],
  ["/at", slice, { at: { a: 0, b: 0 } }],
])("a mistake at %s is refused there (%#)", (pointer, use, fields) => {
  expect(() => use({ ...LINE, ...fields } as never)).toThrow(
    expect.objectContaining({ code: "invalid-request", errors: [expect.objectContaining({ pointer })] }),
  );
});

const drawn = (svg: string, selector: string) => [
  ...new DOMParser().parseFromString(svg, "image/svg+xml").querySelectorAll(selector),
];

test("each contour lies at its level, with the first variable across", () => {
  const plane = sumOfProducts(cube("load rate", [0, 1]), [[(load) => 2 * load], [undefined, (rate) => rate]]);
  const svg = plot({
    ...plane,
    nodes: {
      x: [
        [0, 0],
        [1, 1],
      ],
      mean: [0, 3],
    },
  });
  const [[left, bottom], [right, top]] = drawn(svg, "circle").map((dot) =>
    ["cx", "cy"].map((name) => Number(dot.getAttribute(name))),
  );
  const levels = drawn(svg, ".level").map(({ textContent }) => Number(textContent));
  expect(levels.length).toBeGreaterThan(8);
  for (const [i, band] of drawn(svg, ".contour").entries()) {
    const corners = [...band.getAttribute("d").matchAll(/([\d.]+),([\d.]+)/g)];
    const heights = corners.map(([, x, y]) => (2 * (x - left)) / (right - left) + (y - bottom) / (top - bottom));
    expect(Math.min(...heights)).toBeCloseTo(levels[i], 1.7);
  }
});

test("more variables get a slice each, on one range of y, and a single one its curve", () => {
  const svg = plot({ ...ISHIGAMI, errorBound: 0.1 });
  const spans = drawn(svg, ".slice .curve").map((curve) => {
    const ys = curve
      .getAttribute("points")
      .split(" ")
      .map((point: string) => Number(point.split(",")[1]));
    return Math.max(...ys) - Math.min(...ys);
  });
  expect(spans.map((span) => span / spans[1])).toEqual([expect.closeTo(2 / 7, 2), 1, 0]);
  const single = { variables: cube("load"), coefficients: [1], indices: [[3]], nodes: { x: [[0]], mean: [0] } };
  expect(drawn(plot(single), ".curve, circle")).toHaveLength(2);
  expect(drawn(plot({ ...LINE, indices: [[0, 0]] }), ".contour")).toHaveLength(1);
});

const python = pythonWith("numpy");

test.skipIf(!python && !process.env.CI)("the manual's way to chebval2d and chebval3d gives p", async () => {
  const [, code] = /### In numpy.*?```python\n(.*?)```/s.exec(readFileSync("docs/results.md", "utf8")) ?? [];
  const calls = `print(p(${JSON.stringify(POWER_LAW)}, 0.5, 3), p(${JSON.stringify(ISHIGAMI)}, 1, 2, 3))`;
  const printed = await runPython(python ?? "python3", ["-c", code + calls], "", "");
  expect(printed.split(" ").map(Number)).toEqual([near(0.5 + Math.log(9)), near(9.1 * sin(1) + 7 * sin(2) ** 2)]);
});
