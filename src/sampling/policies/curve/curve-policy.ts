import type { CurveFit } from "../../../models/curve/curve-model.ts";
import type { Estimation } from "../../../models/curve/estimation.ts";
import type { Piecewise } from "../../../models/curve/pieces/estimate-pieces.ts";
import { resolutionOf } from "../../../models/curve/resolution.ts";
import { givenBreaks, spansBetween } from "../../../space/breaks.ts";
import { LEAST_REPEATS, lineOptions } from "../../options.ts";
import type { Policy, Run } from "../../policy.ts";
import type { Sampler } from "../../sampler.ts";
import { blend } from "../../top-up.ts";
import { allocate, type Part } from "./allocate.ts";
import { exactCurveRounds } from "./exact.ts";
import { gridsOf } from "./grids.ts";
import { narrowSteps } from "./narrow-steps.ts";
import { missingBaseNodes, presample } from "./presample.ts";
import { refine } from "./refine.ts";
import { STEERING_EFFORT } from "./tuning.ts";

/** Samples one variable on nested Chebyshev grids, with repeats in proportion to the noise and the fit's resolution. */
export function curvePolicy(run: Run): Policy<CurveFit> {
  const { sampler } = run;
  const options = lineOptions(run.options, sampler.space);
  const given = spansBetween(options.domain, givenBreaks(options.split), !options.step);
  const givenGrids = given.map((span) => gridsOf(sampler, span));
  return {
    presample: () => presample(sampler, givenGrids, options),
    followExact: exactCurveRounds(run, options),
    prepare: options.split === "auto" ? () => narrowSteps(sampler, options) : undefined,
    steeringEffort: (isFirst) => STEERING_EFFORT[isFirst ? "first" : "later"],
    async catchUp({ piecewise }) {
      const { used, left, nodes } = sampler;
      const urgent = partsOf(piecewise, sampler).flatMap(({ added, isUnresolved }) => (isUnresolved ? added : []));
      if (urgent.length === 0) return false;
      const repeats = Math.min(Math.floor(left / 3 / urgent.length), Math.round(used / nodes.x.length));
      await sampler.reach(urgent, Math.max(LEAST_REPEATS, repeats));
      return true;
    },
    next(needs, count, total) {
      const each = needs.map(({ fit }) => partsOf(fit.piecewise, sampler));
      const grids = each[0].map((part) => part.grids);
      const base = missingBaseNodes(sampler, grids, total);
      // A kink's own x would be new to both of its sides.
      const isOnKink = (x: number): boolean =>
        needs.some(({ fit }) => fit.piecewise.breaks.some((own) => own.kind === "kink" && own.x === x));
      const fresh = [...new Set([...each.flat().flatMap(({ added }) => added), ...base])]
        .filter((x) => !isOnKink(x))
        .slice(0, Math.floor(sampler.left / LEAST_REPEATS));
      return blend(
        each.map((parts) => allocate(parts, Float64Array.from(fresh), Math.max(count, LEAST_REPEATS * fresh.length))),
        needs.map(({ share }) => share),
      );
    },
  };
}

/** Each piece, with the nodes that it lacks. */
function partsOf(
  { pieces }: Piecewise<Estimation>,
  sampler: Sampler,
): (Part & { added: number[]; isUnresolved: boolean })[] {
  const affordable = Math.floor(sampler.left / LEAST_REPEATS);
  return pieces.map((piece) => {
    const [resolution, grids] = [resolutionOf(piece.estimation), gridsOf(sampler, piece)];
    const { lacksFit, jumps } = resolution;
    const tried = grids.among(sampler.nodes.x);
    const added = refine(tried, resolution, grids, Math.floor(affordable / pieces.length / (lacksFit ? 1 : 2)));
    const isUnresolved = jumps.length > 0 || (lacksFit && added.length > tried.length / 4);
    return { resolution, grids, added, isUnresolved };
  });
}
