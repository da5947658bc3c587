import { LINKS } from "../../math/link.ts";
import { largest, mean, pick } from "../../math/statistics/arrays.ts";
import type { Variances } from "../../math/statistics/moments.ts";
import { hasRepeats, nodesWithValues, repeatsAgree, sampleVariances } from "../../samples/nodes.ts";
import type { Dataset, Nodes } from "../../samples/samples.ts";
import { steady } from "../../samples/steadiness/steadiness.ts";
import { levelsOf } from "../../space/variable.ts";
import { roughly, type Warning } from "../../warnings.ts";
import { marginToEdge, reachesTheEdge } from "../link/edge.ts";
import { refuseOutOfRange } from "../link/range.ts";
import type { Fit, Model, ModelSettings } from "../model.ts";
import { ORACLE_ROUNDING } from "../units.ts";
import { boundSurface } from "./bound.ts";
import { designWarning } from "./design-warning.ts";
import { tensorField } from "./field.ts";
import { fitLearningNoise, type WeightedFit } from "./fit-learning-noise.ts";
import type { SurfaceFit } from "./fit-surface.ts";
import { remaindersOf, worstAtRepeats, worstPrediction, worstResidual } from "./misfit.ts";
import { type PooledNoise, poolNoise } from "./pool-noise.ts";
import { CROWDED } from "./regress.ts";

export interface TensorFit extends Fit, WeightedFit {
  /** Whether the other nodes predict each one to rounding error. */
  isExact: boolean;
  /** The node that the others predict worst, if noise does not explain that. */
  surprise: number | undefined;
}

/** A node's own variance counts in the bound from so many degrees of freedom on, where it is the larger. */
const OWN_DOF = 8;

export const tensorModel: Model<TensorFit> = { fit: fitTensor };

function fitTensor(samples: Dataset, settings: ModelSettings, earlier?: TensorFit): TensorFit {
  const { yScale = "linear" } = settings;
  const { labels } = samples;
  const { variables } = labels.space;
  const given = nodesWithValues(samples.nodes);
  const points = labels.toCube(given.x);
  const place = (node: number): string => labels.name(given.x[node]);
  const isNoisy = !samples.noise && hasRepeats(given) && !repeatsAgree(given);
  let ofRepeats: PooledNoise | undefined;
  const noiseOf = (nodes: Nodes): Variances => {
    ofRepeats = poolNoise(sampleVariances(nodes), points);
    return { variance: ofRepeats.variance, dof: nodes.count };
  };
  const steadied = isNoisy ? steady(samples, false, noiseOf) : undefined;
  const nodes = steadied?.nodes ?? given;
  if (yScale !== "linear")
    refuseOutOfRange(nodes, steadied?.noise.variance ?? samples.noise?.variance, LINKS[yScale], place);

  const weighted = fitLearningNoise(nodes, points, { known: samples.noise, ofRepeats }, settings, earlier?.fit);
  const { fit, variance, dof } = weighted;
  const { centre, spread } = fit.units;
  const own = sampleVariances(nodes);
  const cautious = fit.data.variance.map((value, i) => {
    const trust = own.dof[i] / (own.dof[i] + OWN_DOF);
    return value * Math.max(1, 1 + trust * (own.variance[i] / variance[i] - 1) || 1);
  });
  const levels = variables.map(levelsOf);
  const { series, smoothBound, leastCertain } = boundSurface(fit, { ...fit.data, variance: cautious }, dof, levels);
  const remainders = remaindersOf(fit);
  // One rare event moves a node's mean as a peak would, but it also shows in that node's own scatter.
  const loudest = fit.data.variance.map((value, i) => value * Math.max(1, own.variance[i] / variance[i] || 1));
  const surprise = worstPrediction(fit, remainders, loudest, dof);
  const slopes = fit.data.y.map((y) => LINKS[yScale].slope(centre + spread * y));
  const misfits = [worstResidual(fit, cautious, dof), surprise];
  if (!hasRepeats(nodes)) misfits.push(worstAtRepeats(fit, nodes, slopes));
  const misfit = misfits.reduce((worst, other) => (other.error > worst.error ? other : worst));
  const power = yScale === "linear" ? 2 : weighted.power;
  // What is shared in y is largest on the scale where f is nearest the edge.
  const gain =
    Math.sqrt(largest(fit.data.variance.map((value, i) => (value * nodes.count[i]) / variance[i] || 0))) * spread;
  const unseenError = (chance: number): number => (steadied ? gain * steadied.unseenError(chance) : 0);
  const linearBound = (chance: number): number =>
    spread * Math.max(smoothBound(chance), misfit.error) + unseenError(chance);
  const isExact = largest(fit.residuals.map((value, i) => Math.abs(value) / remainders[i])) < ORACLE_ROUNDING;
  const constant = series.terms.findIndex((term) => !term.some(Boolean));
  const varying = [...series.terms.keys()].filter((k) => k !== constant);
  return {
    ...weighted,
    nodes,
    series: () => ({
      terms: [variables.map(() => 0), ...varying.map((k) => series.terms[k])],
      coefficients: Float64Array.of(
        centre + spread * (series.coefficients[constant] ?? 0),
        ...pick(series.coefficients, varying).map((c) => spread * c),
      ),
    }),
    errorBound: (chance) => marginToEdge(linearBound(chance), power),
    field: () => tensorField(weighted, labels.space, unseenError),
    isExact,
    surprise: surprise.error > 0 ? nodes.x[surprise.node] : undefined,
    warnings: [...(steadied?.warnings ?? []), ...designWarning(points, variables)],
    unresolved(chance, remedy) {
      const warn = (finding: string): Warning[] => [
        { code: "unresolved", message: `f is not resolved${finding}. Until then errorBound is only an estimate.` },
      ];
      if (reachesTheEdge(linearBound(chance), power)) {
        const where = labels.space.name(labels.space.fromCube(leastCertain));
        return warn(
          `, worst near ${where}: the samples are too few to tell it from the end of its scale there, so ${remedy}`,
        );
      }
      const isCrowded = fit.freedom > CROWDED * nodes.x.length;
      const isMissed = misfit.error >= smoothBound(chance) / 2 || misfits.slice(1).some(({ error }) => error > 0);
      if (isExact || steadied?.isPerCall || !(isMissed || isCrowded)) return [];
      const { name } = variables[roughestVariable(fit)];
      const size = roughly(spread * misfit.seen);
      const finding = isCrowded
        ? "its points are too few to check the result"
        : `the result misses the samples by ${size} near ${place(misfit.node)}`;
      return warn(` along ${name}: ${finding}. Narrow the domain of ${name}, or ${remedy}`);
    },
  };
}

/** The variable along which the series needs the highest degrees. */
function roughestVariable({ terms, posterior, data }: SurfaceFit): number {
  const variances = posterior.variances();
  const clear = terms.filter((_, k) => posterior.mean[k] ** 2 > 4 * variances[k]);
  const reach = data.points.map((_, j) => mean(Float64Array.from(clear, (term) => term[j] ** 2)) || 0);
  return reach.indexOf(Math.max(...reach));
}
