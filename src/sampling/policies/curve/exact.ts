import { type Break, givenBreaks, MAX_PIECES, type Span, spansBetween } from "../../../space/breaks.ts";
import { samplesWithin } from "../../../samples/change.ts";
import { exactCurveField } from "../../../models/curve/field.ts";
import type { Piece, Piecewise } from "../../../models/curve/pieces/estimate-pieces.ts";
import type { ExactEstimate } from "../../../models/curve/exact/exact.ts";
import { join } from "../../../models/curve/pieces/join-pieces.ts";
import { nodesWithValues } from "../../../samples/nodes.ts";
import { scatterWarning } from "../../../warnings.ts";
import { largest } from "../../../math/statistics/arrays.ts";
import type { SearchInput } from "../../goals/aim.ts";
import type { Options } from "../../options.ts";
import type { AnyResult } from "../../../results/types.ts";
import { LEAST_REPEATS } from "./allocate.ts";
import { allowForRareEvent, answerExactly, awaitVariation, confirmExact } from "../../exact.ts";
import { findEdges } from "./edge.ts";
import { type ExactStep, nextExactStep, type Stretch } from "./exact-step.ts";
import { firstLook } from "./presample.ts";
import { estimateOf, resultOf } from "./report.ts";
import type { Round } from "../../rounds.ts";
import type { Sampler } from "./OLD.ts";
import { meetsTolerances } from "../../schedule.ts";
import { searchInputOf } from "./search-input.ts";

const FIRST_INTERVALS_OF_PIECE = 16;

/** A piece that is not finished, by its number, and what it would do next. */
interface OpenPiece {
  piece: number;
  span: Span;
  step: ExactStep;
}

/**
 * Follows an oracle without noise as Chebfun would, piece by piece, doubling the nodes until the coefficients level off
 * at rounding error. Gives up, with no result, as soon as two repeats differ.
 */
export async function resolveExact(sampler: Sampler, options: Options): Promise<AnyResult | undefined> {
  if (!sampler.seemsExact) return undefined;
  // Noise that is drawn once for each call shows only in a second one.
  if (!options.deterministic && sampler.answers.length === 1)
    await sampler.repeat([sampler.nodes.x[0], sampler.nodes.x[sampler.nodes.x.length - 1]]);

  let breaks = givenBreaks(options.split);
  const spans = (): Span[] => spansBetween(options.domain, breaks, !options.step);
  /** For each piece, its last step once it has taken that. The others go on side by side, and share their rounds. */
  let finished = spans().map((): ExactStep | undefined => undefined);
  for (await awaitVariation(sampler, options); sampler.seemsExact; await awaitVariation(sampler, options)) {
    const open = nextSteps(spans(), finished, sampler, options);
    const edges = await edgesIn(open, MAX_PIECES - finished.length, sampler, options);
    if (edges.size > 0) {
      breaks = [...breaks, ...[...edges.values()].flat()].sort((a, b) => a.x - b.x);
      finished = finished.flatMap((step, k) => [step, ...(edges.get(k) ?? []).map(() => undefined)]);
      const isNew = ({ domain }: Span): boolean => !open.some(({ span }) => span.domain.join() === domain.join());
      const parts = spans().filter((span, k) => !finished[k] && isNew(span));
      await sampler.reach(
        [...new Set(parts.flatMap((part) => firstLook(sampler.lattice.within(part), FIRST_INTERVALS_OF_PIECE)))],
        1,
      );
      continue;
    }
    await sampleSteps(open, sampler, options);
    for (const { piece, step } of open) if (step.added.length === 0) finished[piece] = step;
    if (!finished.every((step) => step !== undefined)) continue;
    await confirmExact(sampler, options);
    if (sampler.seemsExact) return finish(finished, spans(), breaks, sampler, options);
  }
  // The noise of a node can be read only from repeats.
  await sampler.reach([...sampler.nodes.x], LEAST_REPEATS);
  return undefined;
}

/** The next step of each piece that is not finished. Each may spend what those before it leave of the budget. */
function nextSteps(
  spans: Span[],
  finished: (ExactStep | undefined)[],
  sampler: Sampler,
  options: Options,
): OpenPiece[] {
  let { left } = sampler;
  return spans.flatMap((span, piece) => {
    if (finished[piece]) return [];
    const next = nextExactStep(stretchOf(sampler, span, left), { ...options, domain: span.fitted });
    const step = meetsGoal(span, next, sampler, options) ? { exact: next.exact, added: [] } : next;
    left -= step.added.length;
    return [{ piece, span, step }];
  });
}

function stretchOf(sampler: Sampler, span: Span, left: number): Stretch {
  const { lattice } = sampler;
  return {
    ...samplesWithin(sampler, span.own),
    lattice: lattice.within(span),
    left,
    untried: (x) => sampler.untried(x),
  };
}

/** One piece is no approximation of the whole, so with `split` there is none before the end. */
function wholeRound(span: Span, { exact }: ExactStep, sampler: Sampler, options: Options): Round<Piecewise> {
  return roundOf({ pieces: [pieceOf(span, exact, sampler)], breaks: [] }, sampler, options);
}

function roundOf(fitted: Piecewise, sampler: Sampler, options: Options): Round<Piecewise> {
  const chance = 1 - options.confidence;
  const inputAt = (errorBound: number): SearchInput =>
    searchInputOf(exactCurveField(fitted, errorBound), fitted, sampler.lattice, options);
  return { fitted, chance, answer: answerExactly(inputAt, join(fitted).errorBound(chance), sampler, options) };
}

function meetsGoal(span: Span, step: ExactStep, sampler: Sampler, options: Options): boolean {
  if (options.split || options.goal?.tolerance === undefined) return false;
  const { fitted, chance, answer } = wholeRound(span, step, sampler, options);
  return meetsTolerances(join(fitted).errorBound(chance), answer, options);
}

/** At most `most` new breaks, by the piece that they lie in. */
async function edgesIn(
  open: OpenPiece[],
  most: number,
  sampler: Sampler,
  options: Options,
): Promise<Map<number, Break[]>> {
  const { split, tolerance = 0, confidence } = options;
  const edges = new Map<number, Break[]>();
  if (split !== "auto" || most === 0) return edges;
  const rough = open.filter(
    ({ step: { exact } }) =>
      !exact.isResolved && exact.jaggedness === 0 && !(exact.estimation.errorBound(1 - confidence) <= tolerance),
  );
  const leads = rough.map(({ span, step }) => ({ span, near: worstNode(step.exact) }));
  let room = most;
  for (const [k, found] of (await findEdges(leads, most, sampler, options)).entries()) {
    const kept = found.slice(0, room);
    room -= kept.length;
    if (kept.length > 0) edges.set(rough[k].piece, kept);
  }
  return edges;
}

async function sampleSteps(open: OpenPiece[], sampler: Sampler, options: Options): Promise<void> {
  const added = [...new Set(open.flatMap(({ step }) => step.added))];
  if (added.length > 0) {
    const [{ span, step }] = open;
    if (!options.split) options.onEstimate?.(estimateOf(wholeRound(span, step, sampler, options), sampler, options));
    await sampler.reach(added, 1);
  }
  if (options.deterministic) return;
  await sampler.repeat(open.flatMap(({ step: { exact } }) => (exact.isResolved ? [] : [worstNode(exact)])));
}

/** An event in a node's only sample looks like detail that no grid resolves, until that node is asked again. */
function worstNode({ estimation, residuals }: ExactEstimate): number {
  return estimation.nodes.x[residuals.indexOf(largest(residuals))];
}

/** With the nodes as they are now: in the user's y, and with the counts that confirming has added. */
function pieceOf(span: Span, { estimation }: ExactEstimate, sampler: Sampler): Piece {
  const nodes = nodesWithValues(samplesWithin(sampler, span.own).nodes);
  const none = new Float64Array(nodes.x.length);
  return { ...span, estimation: { ...estimation, nodes, noise: { variance: none, dof: none }, warnings: [] } };
}

function finish(steps: ExactStep[], spans: Span[], breaks: Break[], sampler: Sampler, options: Options): AnyResult {
  const piecewise = { pieces: steps.map(({ exact }, k) => pieceOf(spans[k], exact, sampler)), breaks };
  const unresolved = steps.filter(({ exact }) => !exact.isResolved);
  const round = roundOf(piecewise, sampler, options);
  const isMet =
    unresolved.length > 0 && meetsTolerances(join(piecewise).errorBound(round.chance), round.answer, options);
  const stoppedBy = steps.some((step) => step.isShortOfBudget) ? "budget" : isMet ? "tolerance" : "resolved";
  const jaggedness = stoppedBy === "tolerance" ? 0 : Math.max(0, ...unresolved.map(({ exact }) => exact.jaggedness));
  if (jaggedness > 0) piecewise.pieces[0].estimation.warnings.push(scatterWarning(jaggedness, options.deterministic));
  return allowForRareEvent(resultOf(round, sampler, options, stoppedBy), sampler, options);
}
