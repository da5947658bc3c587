import { LINKS, type YScale } from "../../math/link.ts";

/** The n-th derivative of y from those of p, where p is y on its scale. */
interface ChainRule {
  /** How many derivatives of p it takes: those of the highest orders up to n. */
  reads(n: number): number;
  apply(p: number[]): number;
}

export const CHAIN_RULES: Record<YScale, ChainRule> = {
  linear: { reads: () => 1, apply: ([highest]) => highest },

  // y′ = y·p′
  log: {
    reads: (n) => n + 1,
    apply([p, ...slope]) {
      const y = [Math.exp(p)];
      for (let n = 0; n < slope.length; n++) y.push(leibniz(y, slope, n));
      return y[slope.length];
    },
  },

  // y′ = y·z·p′, where z = 1 − y is kept apart so that it has all its digits near y = 1.
  logit: {
    reads: (n) => n + 1,
    apply([p, ...slope]) {
      const [y, z] = [[LINKS.logit.fromScale(p)], [LINKS.logit.fromScale(-p)]];
      const yz: number[] = [];
      for (let n = 0; n < slope.length; n++) {
        yz.push(leibniz(y, z, n));
        y.push(leibniz(yz, slope, n));
        z.push(-y[n + 1]);
      }
      return y[slope.length];
    },
  },
};

/** (f·g)⁽ⁿ⁾ = Σ C(n, k)·f⁽ᵏ⁾·g⁽ⁿ⁻ᵏ⁾. */
function leibniz(f: number[], g: number[], n: number): number {
  let sum = 0;
  for (let k = 0, binomial = 1; k <= n; binomial = (binomial * (n - k)) / (k + 1), k++)
    sum += binomial * f[k] * g[n - k];
  return sum;
}
