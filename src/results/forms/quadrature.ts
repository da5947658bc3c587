import { integrate } from "../../math/chebyshev/calculus.ts";
import { chebyshevPoints } from "../../math/chebyshev/points.ts";
import { valuesToCoefficients } from "../../math/chebyshev/transform.ts";

const POINTS_PER_PANEL = 33;
/** The last coefficients of a panel, whose size stands for its error. */
const TAIL = 4;

/** A value, and how far rounding may have moved it. */
type Integrand = (t: number) => { value: number; rounding: number };

interface Panel {
  from: number;
  to: number;
  integral: number;
  error: number;
}

/**
 * The integral from the first knot to the last, by Clenshaw–Curtis rules on panels that are halved until their errors
 * are lost in the sum. A rule has points at its panel's ends, so a peak at a knot is found however narrow it is.
 */
export function quadrature(f: Integrand, knots: number[]): number {
  let panels = knots.slice(1).map((to, i) => panelOn(f, knots[i], to));
  for (;;) {
    const negligible = Number.EPSILON * panels.reduce((sum, { integral }) => sum + Math.abs(integral), 0);
    const finer = panels.flatMap((panel) => {
      const { from, to, error } = panel;
      const middle = (from + to) / 2;
      const isHalved = error > negligible && to - from > 2 * Number.EPSILON;
      return isHalved ? [panelOn(f, from, middle), panelOn(f, middle, to)] : [panel];
    });
    if (finer.length === panels.length) return panels.reduce((sum, { integral }) => sum + integral, 0);
    panels = finer;
  }
}

function panelOn(f: Integrand, from: number, to: number): Panel {
  const samples = Array.from(chebyshevPoints(POINTS_PER_PANEL, [from, to]), f);
  const coefficients = valuesToCoefficients(Float64Array.from(samples, ({ value }) => value));
  const tail = Math.max(...coefficients.subarray(-TAIL).map(Math.abs));
  const noise = TAIL * Math.max(Number.MIN_VALUE, ...samples.map(({ rounding }) => rounding));
  const error = tail > noise ? tail * (to - from) : 0;
  return { from, to, integral: integrate({ coefficients, domain: [from, to] }), error };
}
