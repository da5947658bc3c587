import type { Break } from "../../src/space/breaks.ts";
import { interpolate, randomValues } from "./numerics.ts";

/** The interpolant of p in ln x, in the form of a result. */
export function inLogX(p: (x: number) => number, degree: number, domain: [number, number]) {
  return { ...interpolate(p, degree, [...domain, "log"]), domain, xScale: "log" as const };
}

/** `left` on [0, 1) and `right` on [1, 2], each a parabola at most. A jump lies within 0.01 of 1. */
export function twoPieces(left: (x: number) => number, right: (x: number) => number, kind: Break["kind"] = "jump") {
  const breaks: Break[] = [{ x: 1, kind, interval: kind === "jump" ? [0.99, 1.01] : [1, 1] }];
  const pieces = [interpolate(left, 2, [0, 1]), interpolate(right, 2, [1, 2])];
  return { domain: [0, 2] as [number, number], pieces, breaks };
}

/** Rises from 0 to 1, twice. */
export const SAWTOOTH = twoPieces(
  (x) => x,
  (x) => x - 1,
);

/** x/(1 + x) below 1, and x²/(3 + x²) from there on. */
export const ON_ALL_SCALES = {
  domain: [1e-3, 1e3] as [number, number],
  xScale: "log" as const,
  yScale: "logit" as const,
  pieces: [inLogX(Math.log, 1, [1e-3, 1]), inLogX((x) => Math.log((x * x) / 3), 1, [1, 1e3])].map(
    ({ coefficients, domain }) => ({ coefficients, domain }),
  ),
};

/** x below 1 and 5x from there on, over four decades, with a noise of 3%. */
export const FORMS_TABLE = Array.from(randomValues(201, 1), (noise, i) => {
  const x = Number((10 ** (i / 50 - 2)).toPrecision(6));
  return `${x},${(x < 1 ? x : 5 * x) * (1 + 0.03 * noise)}\n`;
}).join("");
