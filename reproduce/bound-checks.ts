import * as Plot from "@observablehq/plot";
import { figure, GREY, logAxis } from "./figure.ts";
import type { Findings } from "./lab.ts";
import { evenlySpaced, quantile, share } from "./statistics.ts";

/** Every bound is set to the level at which it may fail this often. */
export const CHANCE = 0.05;

export interface Check {
  label: string;
  /** The error over its bound, in each trial: above 1 is a failure. */
  ratios: number[];
}

/** None is a method's colour. */
const COLOURS = ["#1a2029", "#e69f00", "#cc79a7", "#56b4e9", "#8c564b", "#9aa3b0"];

/** How often each bound fails, and its slack: the factor by which it could shrink and still keep its promise. */
export function judgeBounds(title: string, checks: Check[]): Findings {
  const rows = checks.map(({ label, ratios }) => ({
    bound: label,
    cases: ratios.length,
    "fails %": 100 * share(ratios, (ratio) => ratio > 1),
    slack: 1 / quantile(ratios, 1 - CHANCE),
  }));
  const points = checks.flatMap(({ label, ratios }) =>
    evenlySpaced(0.1, 1, 91).map((level) => ({ label, factor: quantile(ratios, level), fails: 100 * (1 - level) })),
  );
  const svg = figure(
    checks.map(({ label }, i) => ({ label, colour: COLOURS[i] })),
    [
      {
        title: `${title}. A curve that passes above the circle breaks its promise.`,
        x: logAxis("factor applied to the bound", [2, ...points.map(({ factor }) => factor)]),
        y: { label: "failures (%)", domain: [0, 90] },
        marks: [
          Plot.ruleX([1], { stroke: GREY, strokeDasharray: "4" }),
          Plot.ruleY([100 * CHANCE], { stroke: GREY, strokeDasharray: "4" }),
          Plot.line(points, { x: "factor", y: "fails", stroke: "label", strokeWidth: 2 }),
          Plot.dot([[1, 100 * CHANCE]], { r: 5 }),
        ],
      },
    ],
  );
  return { rows, svg };
}

/** The paper's bound on the Lebesgue constant of n + 1 Chebyshev nodes. */
export function lebesgue(n: number): number {
  return (2 / Math.PI) * Math.log(n + 1) + 1;
}
