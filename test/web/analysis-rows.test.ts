import { expect, test } from "vitest";
import { type Analysis, analyze } from "../../src/index.ts";
import type { ShownCurve } from "../../src/web/plots/shown.ts";
import { tabulateAnalysis } from "../../src/web/views/analysis-rows.ts";

/** The table for the Chebyshev polynomial of a degree, which has so many roots. */
function tableFor(degree: number, errorBound: number) {
  const coefficients = [...Array(degree).fill(0), 1];
  const of: ShownCurve = { coefficients, degree, domain: [-1, 1], errorBound, confidence: 0.95, samplesUsed: 1 };
  return tabulateAnalysis(analyze(of) as Analysis, 0, of);
}

test("roots are counted, and a list that is cut says so", () => {
  expect(tableFor(13, 0.01).tally).toMatch(/^13 roots; 1[012] other local extrema$/);
  const { rows, tally } = tableFor(200, 0.01);
  expect(tally).toMatch(/^200 roots \(only 50 are listed\); 19\d other local extrema \(only 30 are listed\)$/);
  expect(rows.filter(([heading]) => heading === "Root")).toHaveLength(50);
  expect(rows.at(-1)?.[0]).toMatch(/^Local/);
  expect(rows).toHaveLength(83);
});

test("swings within the bound, as around a pole, make one row of roots", () => {
  const { rows, tally } = tableFor(200, 2);
  expect(rows.map(([heading]) => heading).filter((heading) => /root/i.test(heading))).toEqual([
    "200 roots of p, not told apart",
  ]);
  expect(tally).toContain("p itself has 200");
});
