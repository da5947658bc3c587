import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { evaluate } from "../../../src/results/evaluate.ts";
import { fit } from "../../../src/runs/fit/fit.ts";
import { read } from "../../support/tables.ts";

const folder = process.env.HETEROCHEB_DATASETS;
const load = (name: string) => readFileSync(join(folder as string, name), "utf8");

function sumOfSquares(result: ReturnType<typeof fit>, x: number[], y: number[]) {
  return evaluate({ ...result, x }).y.reduce((sum, value, i) => sum + (value - y[i]) ** 2, 0);
}

describe.skipIf(!folder)("public data sets (needs HETEROCHEB_DATASETS, the folder that holds them)", () => {
  // `mgcv` is the better ten-fold error of R's mgcv 1.8-41, by `gam` with REML or by `gaulss`.
  const sets = [
    { name: "mass-mcycle.csv", rows: 133, first: [2.4, 0], mgcv: 23.44 },
    { name: "semipar-lidar.txt", rows: 221, first: [390, -0.05035573], mgcv: 0.08085 },
    { name: "nist-Chwirut1.dat", rows: 214, first: [0.5, 92.9], mgcv: 2.951 },
  ];

  test.each(sets)("$name is read as it is", ({ name, rows, first }) => {
    const { x, y } = read(load(name));
    expect([x.length, x[0], y[0]]).toEqual([rows, ...first]);
  });

  test.each(sets)("$name has a cross-validated error of at most 1.03 times mgcv's", ({ name, mgcv }) => {
    const { x, y } = read(load(name));
    const ends = [Math.min(...x), Math.max(...x)];
    const folds = x.map((point, i) => (ends.includes(point) ? -1 : i % 10));
    let squares = 0;
    for (let fold = 0; fold < 10; fold++) {
      const train = (_: number, i: number) => folds[i] !== fold;
      const held = (_: number, i: number) => folds[i] === fold;
      squares += sumOfSquares(fit({ x: x.filter(train), y: y.filter(train) }), x.filter(held), y.filter(held));
    }
    expect(Math.sqrt(squares / folds.filter((fold) => fold >= 0).length) / mgcv).toBeLessThanOrEqual(1.03);
  });

  test("NIST's certified sum of squares for Filip is met to 9 digits", () => {
    const table = load("nist-Filip.csv");
    const { x, y } = read(table);
    expect(sumOfSquares(fit(table, { degree: 10 }), x, y) / 7.95851382172941e-4).toBeCloseTo(1, 9);
  });
});
