import { toUnit } from "../../math/chebyshev/domain.ts";
import { seriesAt } from "../../math/chebyshev/series.ts";
import { coefficientsToValues, valuesToCoefficients } from "../../math/chebyshev/transform.ts";
import type { Moments } from "../../math/statistics/moments.ts";
import type { NoiseModel } from "../../models/curve/truncation/grid-noise.ts";
import { boundTruncation } from "../../models/curve/truncation/truncation.ts";
import { type Approximation, lineSeries, type TensorSeries } from "../../models/model.ts";
import { nodesWithValues } from "../../samples/nodes.ts";
import type { Nodes } from "../../samples/samples.ts";
import type { LineOptions } from "../options.ts";
import { bridgedMeans, bridgingNoiseFactor } from "./bridge.ts";
import { mallowsDegree } from "./mallows.ts";

/** Below this degree, Clenshaw's recurrence at every node is quicker than a transform. */
const LOW_DEGREE = 300;

/** All the nodes that a method asked for, and its approximation. */
export interface Truncated {
  nodes: Nodes;
  fit: Approximation;
}

/**
 * The last step of all the paper's algorithms: interpolate the node means, and truncate by Mallows' Cp.
 * `presample` holds, for each node, those of its samples that set its count.
 */
export function interpolateAndTruncate(
  all: Nodes,
  options: LineOptions,
  noiseModel: NoiseModel,
  presample?: Moments,
): Truncated {
  // The transform's rounding errors grow with the values, so an offset is kept out of it.
  const means = bridgedMeans(all);
  const interpolant = valuesToCoefficients(means.map((mean) => mean - means[0]));
  interpolant[0] += means[0];
  const degree = mallowsDegree(interpolant, options.maxDegree, bridgingNoiseFactor(all));
  const coefficients = interpolant.slice(0, degree + 1);

  const nodes = nodesWithValues(all);
  const t = nodes.x.map((x) => toUnit(x, options.domain));
  const valued = (values: Float64Array): Float64Array =>
    nodes === all ? values : values.filter((_, i) => all.count[i] > 0);
  const fitted =
    degree < LOW_DEGREE ? seriesAt(coefficients, t) : valued(coefficientsToValues(coefficients, all.x.length));
  const noise = noiseModel(nodes, fitted, degree);
  const counted = presample && { count: valued(presample.count), mean: valued(presample.mean) };
  const { errorBound, warnings } = boundTruncation(
    { interpolant, degree, nodes, t, fitted, noise, presample: counted },
    options,
  );
  const series = (): TensorSeries => lineSeries(coefficients);
  return { nodes: all, fit: { nodes, variance: noise.variance, series, errorBound: () => errorBound, warnings } };
}
