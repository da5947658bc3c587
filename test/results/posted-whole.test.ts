import { expect, test } from "vitest";
import { analyze, evaluate, exportCode, fit, slice } from "../../src/index.ts";
import { plot } from "../../src/results/plot/plot.ts";
import { runFormula } from "../support/runs.ts";

const day = (number: number) => new Date(Date.UTC(2025, 0, number)).toISOString().slice(0, 10);
const rows = Array.from({ length: 60 }, (_, i) => `${day(1 + i)},${day(1 + ((7 * i) % 31))},${i + Math.sin(i * i)}`);
const TABLE = `sown,seen,height\n${rows.join("\n")}`;

test("a fit of dates can be posted back whole", () => {
  const curve = fit(TABLE, { x: "sown", y: "height" });
  const [start] = curve.domain;
  expect(evaluate({ ...curve, x: [start] }).y[0]).toBeCloseTo(0, -0.5);
  expect(analyze(curve).maximum.x).toBe(curve.domain[1]);
  expect(exportCode({ ...curve, format: "python" })).toContain("def ");

  const surface = fit(TABLE, { x: "sown,seen", y: "height" });
  expect(surface.dateColumns).toEqual(["sown", "seen"]);
  expect(slice({ ...surface, at: { sown: start } })).toHaveProperty("domain");
  expect(plot(surface)).not.toMatch(/>1\.?7\d{3}/);
});

test("a result with several answers can be posted back whole, and its plot marks them all", async () => {
  const result = await runFormula("sin(7*x)", 0, { goal: { type: "crossing", level: 0 }, deterministic: true });
  expect(analyze(result).roots).toHaveLength(5);
  expect(plot(result).match(/class="found"/g)).toHaveLength(5);
});
