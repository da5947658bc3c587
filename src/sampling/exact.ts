import { endsOf } from "../math/chebyshev/domain.ts";
import { LINKS } from "../math/link.ts";
import { sum } from "../math/statistics/arrays.ts";
import { boundedField } from "../models/field.ts";
import { firstOutOfRange } from "../models/link/range.ts";
import type { Fit } from "../models/model.ts";
import { nodesWithValues } from "../samples/nodes.ts";
import type { Nodes } from "../samples/samples.ts";
import { aimAt } from "./goals/aim.ts";
import { LEAST_REPEATS, type Options } from "./options.ts";
import type { LastRound, Policy, Round, Run } from "./policy.ts";
import type { Sampler } from "./sampler.ts";
import { CONFIRMATION } from "./tuning.ts";

/** Takes a run to its end if no output has noise. It gives nothing once one shows some, or if a policy has no need of this. */
export async function followExact(tracks: readonly (Run & { policy: Policy })[]): Promise<LastRound[] | undefined> {
  const areExact = (): boolean => tracks.every(({ sampler }) => sampler.seemsExact);
  if (!areExact() || !tracks.every(({ policy }) => policy.followExact)) return undefined;
  for (;;) {
    for (const track of tracks) await awaitVariation(track);
    if (!areExact()) break;
    const finishes: (() => LastRound)[] = [];
    for (const { policy } of tracks)
      finishes.push(...[await policy.followExact?.()].filter((finish) => finish !== undefined));
    if (finishes.length < tracks.length) continue;
    for (const track of tracks) await confirmExact(track);
    if (areExact()) return finishes.map((finish, k) => allowForRareEvent(finish(), tracks[k]));
  }
  // The noise of a node can be read only from repeats.
  const [{ sampler }] = tracks;
  await sampler.reach([...sampler.nodes.x], LEAST_REPEATS);
  return undefined;
}

/** Repeats samples all over the domain, until two differ or enough agree to call the oracle exact. */
async function confirmExact({ sampler, options }: Run): Promise<void> {
  if (options.deterministic) return;
  const wanted = evidenceWanted(sampler, options);
  const lacking = (): number => Math.min(sampler.left, wanted - evidenceIn(sampler.nodes));
  const share = Math.ceil(lacking() / CONFIRMATION.calls);
  // Missing values are no evidence, so there may be more calls, though not without end.
  for (let call = 0; call < 8 * CONFIRMATION.calls && lacking() > 0 && sampler.seemsExact; call++) {
    const { x } = nodesWithValues(sampler.nodes);
    const each = Math.min(share, lacking()) / x.length;
    const phase = (call % CONFIRMATION.calls) / CONFIRMATION.calls + 0.5 / CONFIRMATION.calls;
    const count = x.map((_, i) => Math.floor((i + 1) * each + phase) - Math.floor(i * each + phase));
    await sampler.take({ x, count });
  }
}

/**
 * A value outside the range of the link, such as 0 under log, may mean that a rare event has not yet come. Repeats the
 * nodes until they vary: for the whole budget if all values are at the end of the range.
 */
async function awaitVariation({ sampler, options }: Run): Promise<void> {
  const { yScale = "linear", deterministic } = options;
  const link = LINKS[yScale];
  for (let repeats = 4; sampler.seemsExact && !deterministic && sampler.left > 0; repeats *= 2) {
    const { nodes } = sampler;
    if (firstOutOfRange(nodes, link) < 0) return;
    const isAllOnEdge = nodesWithValues(nodes).mean.every((value) => link.range.includes(value));
    if (!isAllOnEdge && evidenceIn(nodes) >= CONFIRMATION.samples) return;
    await sampler.reach([...nodes.x], repeats);
  }
}

/** The samples at repeated nodes, since only those could have shown noise. */
function evidenceIn({ count }: Nodes): number {
  return sum(count.filter((values) => values > 1));
}

function evidenceWanted(sampler: Sampler, { budget, tolerance, confidence }: Options): number {
  if (!mayBeRareEvent(sampler)) return CONFIRMATION.samples;
  return Math.ceil(
    Math.max(CONFIRMATION.samples, tolerance ? unseenChance(1, confidence) / tolerance : CONFIRMATION.share * budget),
  );
}

/** Whether all samples so far are 0, or all are 1: a constant, or a 0/1 oracle whose event has not yet come. */
function mayBeRareEvent({ nodes }: Sampler): boolean {
  return [0, 1].some((value) => nodes.mean.every((mean, i) => mean === value || nodes.count[i] === 0));
}

/** A round of values without noise. Its answer to the goal allows for a rare event, as the bound will. */
export function exactRound(fit: Fit, { sampler, options }: Run): Round {
  const { goal, yScale, confidence } = options;
  const chance = 1 - confidence;
  const field = goal && boundedField(fit.field(), rareEventBound(sampler, options) ?? fit.errorBound(chance));
  return { fit, chance, answer: goal && field && aimAt(goal, field, yScale, chance) };
}

/** An unseen event has a known size only for a 0/1 oracle, so only then can the bound allow for it. */
function rareEventBound(sampler: Sampler, { deterministic, confidence }: Options): number | undefined {
  if (deterministic || !mayBeRareEvent(sampler)) return undefined;
  return Math.min(1, unseenChance(sum(sampler.nodes.count), confidence));
}

function allowForRareEvent(last: LastRound, { sampler, options }: Run): LastRound {
  const bound = rareEventBound(sampler, options);
  if (bound === undefined) return last;
  const [value] = nodesWithValues(sampler.nodes).mean;
  const x = endsOf(sampler.space.domains[0]);
  const message =
    `All ${sum(sampler.nodes.count)} samples were ${value}. If the oracle is exact, so is the result. ` +
    "If it reports a rare event, errorBound allows for one too rare to have shown; give a tolerance to look longer.";
  const fit: Fit = {
    ...last.fit,
    errorBound: () => bound,
    band: last.fit.band && (() => ({ x, lower: x.map(() => value - bound), upper: x.map(() => value + bound) })),
    warnings: [...last.fit.warnings, { code: "no-variation", message }],
  };
  return { ...last, fit, stoppedBy: sampler.left > 0 ? "resolved" : "budget" };
}

/** An event of chance p goes unseen in n samples with chance exp(-np). Its peak is taken as up to 4 times its mean. */
function unseenChance(samples: number, confidence: number): number {
  return (-4 * Math.log(1 - confidence)) / samples;
}
