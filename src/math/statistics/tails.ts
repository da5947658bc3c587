/**
 * (1 + u²/ν)^(-ν/2), Student's counterpart of exp(-u²/2). It bounds the chance that |t| with ν degrees of freedom
 * exceeds u, and it is the rate at which a Student process crosses the level u, relative to the level 0.
 */
export function studentTail(u: number, dof: number): number {
  return Math.exp((-dof / 2) * Math.log1p((u * u) / dof));
}

/** The u at which `studentTail` is `chance`. */
export function studentLevel(chance: number, dof: number): number {
  return Math.sqrt(dof * Math.expm1((-2 * Math.log(chance)) / dof));
}

/** About the chance that Student's t exceeds u ≥ 0, on one side. */
export function chanceAbove(u: number, dof: number): number {
  return studentTail(u, dof) / (2 * Math.sqrt(1 + (Math.PI / 2) * u * u));
}

/** Whether a χ² is too large for its degrees of freedom, allowing for variances that are themselves estimates. */
export function lacksFit(chiSquared: number, dof: number): boolean {
  return chiSquared > 1.25 * dof + 4 * Math.sqrt(2 * dof) + 4;
}

/** The chance that pure noise fails a check of the samples or of a fit. */
export const FALSE_ALARM = 1e-3;

/** About the u that |t| exceeds with this chance, by bisection. */
export function twoSidedLevel(chance: number, dof: number): number {
  let [low, high] = [0, studentLevel(chance, dof)];
  for (let halvings = 0; halvings < 30; halvings++) {
    const level = (low + high) / 2;
    if (2 * chanceAbove(level, dof) > chance) low = level;
    else high = level;
  }
  return high;
}
