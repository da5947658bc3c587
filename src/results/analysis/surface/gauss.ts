/** From Tricomi's estimate, Newton's method has reached rounding after these. */
const NEWTON_STEPS = 5;

export interface Rule {
  t: Float64Array;
  weights: Float64Array;
}

/** The Gauss–Legendre rule of n points on [-1, 1]. It is exact up to degree 2n − 1. */
export function gaussRule(n: number): Rule {
  const rule = { t: new Float64Array(n), weights: new Float64Array(n) };
  for (let i = 0; i < n / 2; i++) {
    let t = Math.cos((Math.PI * (i + 0.75)) / (n + 0.5));
    let slope = 0;
    for (let step = 0; step < NEWTON_STEPS; step++) {
      let before = 1;
      let legendre = t;
      for (let k = 2; k <= n; k++) {
        const next = ((2 * k - 1) * t * legendre - (k - 1) * before) / k;
        before = legendre;
        legendre = next;
      }
      slope = (n * (t * legendre - before)) / (t * t - 1);
      t -= legendre / slope;
    }
    [rule.t[i], rule.t[n - 1 - i]] = [-t, t];
    rule.weights[i] = rule.weights[n - 1 - i] = 2 / ((1 - t * t) * slope * slope);
  }
  return rule;
}
