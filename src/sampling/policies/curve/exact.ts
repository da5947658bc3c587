import { largest } from "../../../math/statistics/arrays.ts";
import { scatterWarning } from "../../../models/curve/bound/unresolved.ts";
import { fitOfPieces } from "../../../models/curve/curve-model.ts";
import type { ExactEstimate } from "../../../models/curve/exact/exact.ts";
import { samplesWithin } from "../../../samples/change.ts";
import { nodesWithValues, noNoise } from "../../../samples/nodes.ts";
import { type Break, givenBreaks, MAX_PIECES, type Span, spansBetween } from "../../../space/breaks.ts";
import { exactRound } from "../../exact.ts";
import type { LineOptions } from "../../options.ts";
import type { LastRound, Policy, Round, Run } from "../../policy.ts";
import type { Sampler } from "../../sampler.ts";
import { meetsTolerances } from "../../schedule.ts";
import { findEdges } from "./edge.ts";
import { type ExactStep, nextExactStep } from "./exact-step.ts";
import { gridsOf } from "./grids.ts";
import { pilotNodes } from "./presample.ts";
import { PILOT } from "./tuning.ts";

/** A piece that is not finished, by its number, and what it would do next. */
interface OpenPiece {
  piece: number;
  span: Span;
  step: ExactStep;
}

/**
 * Follows an oracle without noise as Chebfun would, piece by piece, doubling the nodes until the coefficients level off
 * at rounding error.
 */
export function exactCurveRounds(run: Run, options: LineOptions): Policy["followExact"] {
  const { sampler } = run;
  let breaks = givenBreaks(options.split);
  const spans = (): Span[] => spansBetween(options.domain, breaks, !options.step);
  /** For each piece, its last step once it has taken that. The others go on side by side, and share their rounds. */
  let finished = spans().map((): ExactStep | undefined => undefined);
  return async () => {
    const open = nextSteps(spans(), finished, run, options);
    const edges = await edgesIn(open, MAX_PIECES - finished.length, sampler, options);
    if (edges.size > 0) {
      breaks = [...breaks, ...[...edges.values()].flat()].sort((a, b) => a.x - b.x);
      finished = finished.flatMap((step, k) => [step, ...(edges.get(k) ?? []).map(() => undefined)]);
      const isNew = ({ domain }: Span): boolean => !open.some(({ span }) => span.domain.join() === domain.join());
      const parts = spans().filter((span, k) => !finished[k] && isNew(span));
      const pilot = parts.flatMap((part) => pilotNodes(gridsOf(sampler, part), PILOT.intervalsOfNewPiece));
      await sampler.reach([...new Set(pilot)], 1);
      return undefined;
    }
    await sampleSteps(open, run, options);
    for (const { piece, step } of open) if (step.added.length === 0) finished[piece] = step;
    const steps = finished;
    return steps.every((step) => step !== undefined) ? () => finish(steps, spans(), breaks, run) : undefined;
  };
}

/** The next step of each piece that is not finished. Each may spend what those before it leave of the budget. */
function nextSteps(spans: Span[], finished: (ExactStep | undefined)[], run: Run, options: LineOptions): OpenPiece[] {
  const { sampler } = run;
  let { left } = sampler;
  return spans.flatMap((span, piece) => {
    if (finished[piece]) return [];
    const own = {
      ...samplesWithin(sampler, span.own),
      grids: gridsOf(sampler, span),
      left,
      untried: (x: readonly number[]) => sampler.untried(x),
    };
    const next = nextExactStep(own, { ...options, domain: span.fitted });
    const isMet =
      !options.split &&
      options.goal?.tolerance !== undefined &&
      meetsTolerances([roundOf([next], [span], [], run)], [{ options }]);
    const step = isMet ? { exact: next.exact, added: [] } : next;
    left -= step.added.length;
    return [{ piece, span, step }];
  });
}

/** With the nodes as they are now: in the user's y, and with the counts that confirming has added. */
function roundOf(steps: ExactStep[], spans: Span[], breaks: Break[], run: Run): Round {
  const pieces = steps.map(({ exact: { estimation } }, k) => {
    const nodes = nodesWithValues(samplesWithin(run.sampler, spans[k].own).nodes);
    return { ...spans[k], estimation: { ...estimation, nodes, noise: noNoise(nodes.x.length), warnings: [] } };
  });
  return exactRound(fitOfPieces({ pieces, breaks }, run.sampler.space, run.options), run);
}

/** At most `most` new breaks, by the piece that they lie in. */
async function edgesIn(
  open: OpenPiece[],
  most: number,
  sampler: Sampler,
  options: LineOptions,
): Promise<Map<number, Break[]>> {
  const { split, tolerance = 0, confidence } = options;
  const edges = new Map<number, Break[]>();
  if (split !== "auto" || most === 0) return edges;
  const rough = open.filter(
    ({ step: { exact } }) =>
      !exact.isResolved && exact.jaggedness === 0 && !(exact.estimation.errorBound(1 - confidence) <= tolerance),
  );
  const unresolved = rough.map(({ span, step }) => ({ span, near: worstNode(step.exact) }));
  let room = most;
  for (const [k, found] of (await findEdges(unresolved, most, sampler, options)).entries()) {
    const kept = found.slice(0, room);
    room -= kept.length;
    if (kept.length > 0) edges.set(rough[k].piece, kept);
  }
  return edges;
}

async function sampleSteps(open: OpenPiece[], run: Run, options: LineOptions): Promise<void> {
  const { sampler } = run;
  const added = [...new Set(open.flatMap(({ step }) => step.added))];
  if (added.length > 0) {
    const [{ span, step }] = open;
    // One piece is no approximation of the whole, so with `split` there is none before the end.
    if (!options.split) run.announce?.(roundOf([step], [span], [], run));
    await sampler.reach(added, 1);
  }
  if (options.deterministic) return;
  await sampler.repeat(open.flatMap(({ step: { exact } }) => (exact.isResolved ? [] : [worstNode(exact)])));
}

/** An event in a node's only sample looks like detail that no grid resolves, until that node is asked again. */
function worstNode({ estimation, residuals }: ExactEstimate): number {
  return estimation.nodes.x[residuals.indexOf(largest(residuals))];
}

function finish(steps: ExactStep[], spans: Span[], breaks: Break[], run: Run): LastRound {
  const unresolved = steps.filter(({ exact }) => !exact.isResolved);
  const round = roundOf(steps, spans, breaks, run);
  const isMet = unresolved.length > 0 && meetsTolerances([round], [run]);
  const stoppedBy = steps.some((step) => step.isShortOfBudget) ? "budget" : isMet ? "tolerance" : "resolved";
  const jaggedness = stoppedBy === "tolerance" ? 0 : Math.max(0, ...unresolved.map(({ exact }) => exact.jaggedness));
  if (jaggedness > 0) round.fit.warnings.push(scatterWarning(jaggedness, run.options.deterministic));
  return { ...round, stoppedBy };
}
