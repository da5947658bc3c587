import type { Domain } from "../../../math/chebyshev/domain.ts";
import type { Link } from "../../../math/link.ts";
import type { Variances } from "../../../math/statistics/moments.ts";
import type { Nodes } from "../../../samples/samples.ts";
import { quote } from "../../../warnings.ts";
import { noValueOnScale } from "../../link/range.ts";
import { scalesOf } from "../bound/blocks.ts";
import { alarmLevel } from "../bound/local-errors.ts";
import { inflationOf, overallDof } from "../noise/from-repeats.ts";

/** Throws if the mean of some stretch, of any width, is further outside the link's range than noise explains. */
export function refuseStretchOutOfRange(nodes: Nodes, noise: Variances, link: Link, domain: Domain): void {
  const inflation = inflationOf(nodes, noise);
  const variance = noise.variance.map((value, i) => (value * Math.sqrt(inflation[i])) / nodes.count[i]);
  const data = { t: nodes.x, y: nodes.mean, variance };
  const level = alarmLevel(data, overallDof(noise.dof, variance));
  for (const { t: x, y, variance } of scalesOf(data, 1)) {
    const beyond = (i: number): number => Math.max(link.range[0] - y[i], y[i] - link.range[1]);
    const worst = y.reduce((best, _, i) => {
      const isPlain = beyond(i) > level * Math.sqrt(variance[i]);
      return isPlain && (best < 0 || beyond(i) > beyond(best)) ? i : best;
    }, -1);
    if (worst >= 0) throw noValueOnScale(`The mean near x = ${quote(x[worst], domain)}`, y[worst], link);
  }
}
