import type { Variable } from "../../src/index.ts";
import { Random } from "../../src/math/statistics/random.ts";

export type Box = [number, number][];

export interface SurfaceProblem {
  box: Box;
  f(x: number[]): number;
  draw(x: number[], random: Random): number;
}

export const unit = (count: number): Box => Array.from({ length: count }, () => [0, 1]);

export const variablesOf = (box: Box): Variable[] => box.map((domain, j) => ({ name: `v${j}`, domain }));

/** Corners, and random points of which half are drawn towards the faces. */
export function probesIn(box: Box): number[][] {
  const random = new Random(1);
  const share = (i: number, j: number): number =>
    i < 64 ? (i >> (j % 6)) & 1 : i % 2 ? random.uniform() : Math.sin((Math.PI * random.uniform()) / 2) ** 2;
  return Array.from({ length: 4000 }, (_, i) => box.map(([a, b], j) => Math.min(b, a + (b - a) * share(i, j))));
}
