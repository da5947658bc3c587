import { curveField } from "../../../models/curve/field.ts";
import { estimatePieces, type Piecewise } from "../../../models/curve/pieces/estimate-pieces.ts";
import type { Estimation } from "../../../models/curve/estimation.ts";
import { join } from "../../../models/curve/pieces/join-pieces.ts";
import { resolutionOf } from "../../../models/curve/resolution.ts";
import type { Options } from "../../options.ts";
import { allocate, LEAST_REPEATS, type Part } from "./allocate.ts";
import { narrowSteps } from "./narrow-steps.ts";
import { missingBaseNodes } from "./presample.ts";
import { refine } from "./refine.ts";
import { estimateOf } from "./report.ts";
import type { Learner } from "../../rounds.ts";
import type { Sampler } from "./OLD.ts";
import { searchInputOf } from "./search-input.ts";

/** A fit that only steers the next round gets a share of the effort of one that may be the last. The first starts cold. */
const STEERING_EFFORT = { first: 0.35, later: 0.15 };

/** The rounds' work in one variable. */
export function curveLearner(sampler: Sampler, options: Options): Learner<Piecewise<Estimation>> {
  return {
    sampler,
    async fit(mayBeLast, earlier) {
      if (options.split === "auto") await narrowSteps(sampler, options);
      const effort = mayBeLast() ? 1 : STEERING_EFFORT[earlier ? "later" : "first"];
      return estimatePieces(sampler, { ...options, effort }, earlier);
    },
    errorBound: (piecewise, chance) => join(piecewise).errorBound(chance),
    searchInput: (piecewise) => searchInputOf(curveField(piecewise), piecewise, sampler.lattice, options),
    async catchUp(piecewise) {
      const { used, left, nodes } = sampler;
      const urgent = partsOf(piecewise, sampler).flatMap(({ added, isUnresolved }) => (isUnresolved ? added : []));
      if (urgent.length === 0) return false;
      const repeats = Math.min(Math.floor(left / 3 / urgent.length), Math.round(used / nodes.x.length));
      await sampler.reach(urgent, Math.max(LEAST_REPEATS, repeats));
      return true;
    },
    plan(piecewise, count, total) {
      const parts = partsOf(piecewise, sampler);
      const base = missingBaseNodes(
        sampler,
        parts.map(({ lattice }) => lattice),
        total,
      );
      // A kink's own x would be new to both of its sides.
      const isOnKink = (x: number): boolean => piecewise.breaks.some((own) => own.kind === "kink" && own.x === x);
      const fresh = [...new Set([...parts.flatMap(({ added }) => added), ...base])]
        .filter((x) => !isOnKink(x))
        .slice(0, Math.floor(sampler.left / LEAST_REPEATS));
      return allocate(parts, Float64Array.from(fresh), Math.max(count, LEAST_REPEATS * fresh.length));
    },
    announce: (round) => options.onEstimate?.(estimateOf(round, sampler, options)),
  };
}

/** Each piece, with the nodes that it lacks. */
function partsOf(
  { pieces }: Piecewise<Estimation>,
  sampler: Sampler,
): (Part & { added: number[]; isUnresolved: boolean })[] {
  const affordable = Math.floor(sampler.left / LEAST_REPEATS);
  return pieces.map((piece) => {
    const [resolution, lattice] = [resolutionOf(piece.estimation), sampler.lattice.within(piece)];
    const { lacksFit, jumps } = resolution;
    const tried = lattice.among(sampler.nodes.x);
    const added = refine(tried, resolution, lattice, Math.floor(affordable / pieces.length / (lacksFit ? 1 : 2)));
    const isUnresolved = jumps.length > 0 || (lacksFit && added.length > tried.length / 4);
    return { resolution, lattice, added, isUnresolved };
  });
}
