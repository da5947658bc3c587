import { norm } from "../math/linear/vectors.ts";
import { LINKS, type Link } from "../math/link.ts";
import { mean, sum } from "../math/statistics/arrays.ts";
import type { Field } from "../models/field.ts";
import type { Fit, ModelSettings } from "../models/model.ts";
import type { Dataset } from "../samples/samples.ts";
import type { Strategy } from "./strategies.ts";
import { RIVALS } from "./tuning.ts";

/** A fit, unless a rival model predicts the nodes that are left out clearly better. */
export function bestFit(fit: Fit, rivals: readonly Strategy[], samples: Dataset, settings: ModelSettings): Fit {
  if (samples.labels.space.dimension > RIVALS.mostVariables) return fit;
  return rivals.reduce((best, { model }) => {
    const other = model.fit(samples, settings);
    const lead = leadOf(other, best, LINKS[settings.yScale ?? "linear"]);
    const [winner, loser] = lead > RIVALS.deviations ? [other, best] : [best, other];
    return Math.abs(lead) < RIVALS.ruledOut
      ? { ...winner, field: () => doubted(winner.field(), loser.field()) }
      : winner;
  }, fit);
}

/** In standard errors, by a paired test of their squared leave-one-out errors. */
function leadOf(one: Fit, other: Fit, { fromScale }: Link): number {
  const { mean: y, count } = other.nodes;
  const [ones, others] = [one, other].map((fit) => fit.leftOut?.().map((eta, i) => (fromScale(eta) - y[i]) ** 2));
  if (!ones || !others) return -Infinity;
  const usual = mean(others);
  const gains = others.map((square, i) => (square - ones[i]) / (other.variance[i] / count[i] + usual));
  return sum(gains) / norm(gains);
}

/** Where a model that the samples do not rule out says otherwise, half of the difference counts as one more error. */
function doubted(field: Field, rival: Field): Field {
  return {
    ...field,
    sitesAt(points) {
      const others = rival.valuesAt(points);
      return field.sitesAt(points).map((site, i) => {
        const loose = new Float64Array(site.loose.length + 1).fill((others[i] - site.value) / 2);
        loose.set(site.loose);
        return { ...site, loose };
      });
    },
  };
}
