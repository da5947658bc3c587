import { chanceAbove, studentLevel, studentTail } from "../../../math/statistics/tails.ts";

/** A smooth random function on a grid: offset + deviation·Z, where Z is Student's t with `dof` degrees of freedom. */
export interface Process {
  offset: Float64Array;
  deviation: Float64Array;
  /** Rising; between two points Z turns through this much angle, so it decorrelates over about one unit. */
  phase: Float64Array;
  dof: number;
}

/** The level that the function's magnitude passes anywhere with at most the given chance. */
export function crossingLevel(process: Process, chance: number): number {
  const { offset, deviation, phase, dof } = process;
  const envelope = (multiple: number): number =>
    offset.reduce((most, value, k) => Math.max(most, Math.abs(value) + multiple * deviation[k]), 0);
  const turns = (phase[phase.length - 1] - phase[0]) / Math.PI;
  // Bracket the level between a single point's quantile and a union bound over all oscillations.
  let low = envelope(studentLevel(Math.min(1, 4 * chance), dof));
  let high = envelope(studentLevel(chance / (4 + 4 * turns), dof));
  for (let halvings = 0; halvings < 9; halvings++) {
    const level = (low + high) / 2;
    if (expectedExits(process, level, 1) + expectedExits(process, level, -1) > chance) low = level;
    else high = level;
  }
  return high;
}

/** The c for which |Z| ≤ c holds everywhere at once, but for the given chance (Hotelling's tube formula). */
export function tubeMultiple({ phase, dof }: Process, chance: number): number {
  return studentLevel(chance / (1 + (phase[phase.length - 1] - phase[0]) / Math.PI), dof);
}

/** Rice's formula for the number of stretches in which sign·function exceeds the level: half their number of ends. */
function expectedExits({ offset, deviation, phase, dof }: Process, level: number, sign: number): number {
  const margin = (k: number): number => Math.min(1e3, (level - sign * offset[k]) / deviation[k]);
  const beyond = (u: number): number => chanceAbove(u, dof);
  let ends = beyond(margin(0)) + beyond(margin(offset.length - 1));
  for (let k = 1, left = margin(0); k < offset.length; k++) {
    const right = margin(k);
    const turn = phase[k] - phase[k - 1];
    const travel = Math.sqrt((2 / Math.PI) * turn * turn + (right - left) ** 2);
    ends += (studentTail((left + right) / 2, dof) * travel) / Math.sqrt(2 * Math.PI);
    left = right;
  }
  return ends / 2;
}
