/**
 * Bayesian regression on products of Chebyshev polynomials. Node i, at tᵢ in [-1, 1]ᵈ, has nᵢ samples with mean ȳᵢ:
 *
 *   ȳᵢ ~ N(f(tᵢ), σᵢ²/nᵢ + τ²),   link(f(t)) = Σₖ cₖ Πⱼ T(kⱼ, uⱼ),   uⱼ = atan(aⱼtⱼ)/atan(aⱼ),   cₖ ~ N(0, λₖ).
 *
 * A term k is a list of degrees, σ² is smoothed over the nodes, and the nugget τ² absorbs what the terms cannot follow.
 * The λₖ (prior.ts) and the warp strengths aⱼ maximise the marginal likelihood, and the series is the posterior mean.
 * Sources: Rasmussen and Williams, Gaussian Processes for Machine Learning (2006), §2.1 and §5.4; Tipping and Faul, Fast
 * marginal likelihood maximisation for sparse Bayesian models (2003); for the link, Nelder and Wedderburn (1972).
 */

import type { Points } from "../../math/chebyshev/tensor.ts";
import { LINKS, type YScale } from "../../math/link.ts";
import { largest, mean, pick } from "../../math/statistics/arrays.ts";
import type { Variances } from "../../math/statistics/moments.ts";
import { hasRepeats, nodesWithValues, repeatsAgree, sampleVariances } from "../../samples/nodes.ts";
import type { Dataset, Nodes } from "../../samples/samples.ts";
import { steady } from "../../samples/steadiness/steadiness.ts";
import { choiceCounts } from "../../space/choices.ts";
import { roughly, unresolved } from "../../warnings.ts";
import { designWarning } from "../design-warning.ts";
import { marginToEdge, reachesTheEdge } from "../link/edge.ts";
import { refuseOutOfRange } from "../link/range.ts";
import type { Fit, Model, ModelSettings } from "../model.ts";
import { ORACLE_ROUNDING } from "../units.ts";
import { boundRegression } from "./bound.ts";
import { tensorField } from "./field.ts";
import { fitLearningNoise, type WeightedFit } from "./fit-learning-noise.ts";
import { leverageComplements, worstAtRepeats, worstLeaveOneOut, worstResidual } from "./misfit.ts";
import { type PooledNoise, poolNoise } from "./pool-noise.ts";
import type { ScaledRegression } from "./regress.ts";
import { MOST_PARAMETERS_PER_POINT, VARIANCE_DOF, Z_SQUARED } from "./tuning.ts";

export interface TensorFit extends Fit, WeightedFit {
  /** Whether the other nodes predict each one to rounding error. */
  isExact: boolean;
  /** The node with the worst leave-one-out residual, if noise does not explain it. */
  surprise: number | undefined;
}

export const tensorModel: Model<TensorFit> = { fit: fitTensor };

interface CheckedNodes {
  nodes: Nodes;
  points: Points;
  ofRepeats?: PooledNoise;
  steadied?: ReturnType<typeof steady>;
}

/** The nodes with any drift removed, and the noise of their repeats. Throws if a mean is outside the link's range. */
function checkedNodes(samples: Dataset, yScale: YScale): CheckedNodes {
  const { labels } = samples;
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
  return { nodes, points, ofRepeats, steadied };
}

function fitTensor(samples: Dataset, settings: ModelSettings, earlier?: TensorFit): TensorFit {
  const { yScale = "linear" } = settings;
  const { labels } = samples;
  const { variables } = labels.space;
  const { nodes, points, ofRepeats, steadied } = checkedNodes(samples, yScale);
  const weighted = fitLearningNoise(
    nodes,
    points,
    { known: samples.noise, ofRepeats },
    { ...settings, choices: choiceCounts(variables) },
    earlier?.regression,
  );
  const { regression: fit, variance, dof } = weighted;
  const { centre, spread } = fit.units;
  const own = sampleVariances(nodes);
  const inflated = fit.data.variance.map((value, i) => {
    const trust = own.dof[i] / (own.dof[i] + VARIANCE_DOF.own);
    return value * Math.max(1, 1 + trust * (own.variance[i] / variance[i] - 1) || 1);
  });
  const { series, smoothBound, leastCertain } = boundRegression(
    fit,
    { ...fit.data, variance: inflated },
    dof,
    labels.space,
  );
  const complements = leverageComplements(fit);
  // One rare event moves a node's mean as a peak would, but it also shows in that node's own scatter.
  const loudest = fit.data.variance.map((value, i) => value * Math.max(1, own.variance[i] / variance[i] || 1));
  const surprise = worstLeaveOneOut(fit, complements, loudest, dof);
  const slopes = fit.data.y.map((y) => LINKS[yScale].slope(centre + spread * y));
  const misfits = [worstResidual(fit, inflated, dof), surprise];
  if (!hasRepeats(nodes)) misfits.push(worstAtRepeats(fit, nodes, slopes));
  const misfit = misfits.reduce((worst, other) => (other.error > worst.error ? other : worst));
  const power = yScale === "linear" ? 2 : weighted.power;
  // An error in y that all nodes share is magnified by 1/f′(η), most where f is nearest the end of its range.
  const gain =
    Math.sqrt(largest(fit.data.variance.map((value, i) => (value * nodes.count[i]) / variance[i] || 0))) * spread;
  const unseenError = (chance: number): number => (steadied ? gain * steadied.unseenError(chance) : 0);
  const linearBound = (chance: number): number =>
    spread * Math.max(smoothBound(chance), misfit.error) + unseenError(chance);
  const isExact = largest(fit.residuals.map((value, i) => Math.abs(value) / complements[i])) < ORACLE_ROUNDING;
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
    leftOut: () => fit.data.y.map((y, i) => centre + spread * (y - fit.residuals[i] / complements[i])),
    isExact,
    surprise: surprise.error > 0 ? nodes.x[surprise.node] : undefined,
    warnings: [...(steadied?.warnings ?? []), ...designWarning(points, labels.space)],
    unresolved(chance, remedy) {
      if (reachesTheEdge(linearBound(chance), power)) {
        const where = labels.space.name(labels.space.fromCube(leastCertain));
        return unresolved(
          `, worst near ${where}: the samples are too few to tell it from the end of its scale there, so ${remedy}`,
        );
      }
      const isSaturated = fit.parameters > MOST_PARAMETERS_PER_POINT * nodes.x.length;
      const isMissed = misfit.error >= smoothBound(chance) / 2 || misfits.slice(1).some(({ error }) => error > 0);
      if (isExact || steadied?.isPerCall || !(isMissed || isSaturated)) return [];
      const { name, choices } = variables[roughestVariable(fit)];
      const size = roughly(spread * misfit.seen);
      const finding = isSaturated
        ? "its points are too few to check the result"
        : `the result misses the samples by ${size} near ${labels.name(nodes.x[misfit.node])}`;
      return unresolved(
        ` along ${name}: ${finding}. ${choices ? "Give fewer choices" : "Narrow the domain"} of ${name}, or ${remedy}`,
      );
    },
  };
}

/** The variable along which the series needs the highest degrees. */
function roughestVariable({ terms, posterior, data }: ScaledRegression): number {
  const significant = posterior.significant(terms, Z_SQUARED.suggestive);
  const reach = data.points.map((_, j) => mean(Float64Array.from(significant, (term) => term[j] ** 2)) || 0);
  return reach.indexOf(Math.max(...reach));
}
