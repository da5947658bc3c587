import { type Domain, fromUnit } from "./domain.ts";

/** The `count` Chebyshev points -cos(iπ/(count - 1)), rising. The sine form keeps them exactly symmetric. */
export function chebyshevPoints(count: number, domain: Domain = [-1, 1]): Float64Array {
  const n = count - 1;
  const points = new Float64Array(count);
  for (let i = 0; 2 * i <= n; i++) {
    const t = n === 0 ? 0 : Math.sin((Math.PI * (2 * i - n)) / (2 * n));
    points[n - i] = fromUnit(-t, domain);
    points[i] = fromUnit(t, domain);
  }
  return points;
}
