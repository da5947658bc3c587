import { clamp } from "../../../math/statistics/arrays.ts";

/** The cost of a fit grows with the nodes, and beyond this they add little to `MAX_TERMS`. */
export const MAX_NODES = 2000;
const NODES_PER_CUBE_ROOT = 7;
const NODES_PER_PARAMETER = 4;

/** The nodes that a run of so many samples has. Each keeps enough repeats to show its noise. */
export function nodesFor(samples: number, dimension: number, parameters = 0): number {
  const usual = Math.min(NODES_PER_CUBE_ROOT * (dimension + 1) * Math.cbrt(samples), MAX_NODES / 2);
  return Math.floor(Math.min(clamp(NODES_PER_PARAMETER * parameters, usual, MAX_NODES), samples / 4));
}
