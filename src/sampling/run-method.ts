import { LINKS } from "../math/link.ts";
import type { Approximation } from "../models/model.ts";
import { assembleEstimate, assembleResult, type Ending } from "../results/assemble.ts";
import { together } from "../results/several.ts";
import type { EveryEstimate, EveryResult, OneOrSeveral, Pieces, Result } from "../results/types.ts";
import { changedOracleWarning } from "../samples/changed-oracle.ts";
import { Labels } from "../samples/labels.ts";
import { missingValuesWarning } from "../samples/missing.ts";
import type { Oracle } from "../samples/oracle.ts";
import { outliersWarning, penaltyWarning } from "../samples/outliers.ts";
import type { Answer, Dataset } from "../samples/samples.ts";
import type { Split } from "../space/breaks.ts";
import { spaceOf } from "../space/space.ts";
import type { Warning } from "../warnings.ts";
import { lineOptions, type Options, optionsOfEach, type RunOptions } from "./options.ts";
import { heteroChebtrunc } from "./paper/hetero-chebtrunc.ts";
import { knownSigma } from "./paper/known-sigma.ts";
import { equalRepeats, noisyChebtrunc } from "./paper/noisy-chebtrunc.ts";
import type { Round } from "./policy.ts";
import { sampleInRounds } from "./rounds.ts";
import { samplersFor } from "./sampler.ts";
import { stopWarnings } from "./stop-warnings.ts";

const PAPER = {
  "hetero-chebtrunc": heteroChebtrunc,
  "known-sigma": knownSigma,
  "noisy-chebtrunc": noisyChebtrunc,
  "equal-repeats": equalRepeats,
};

type OfOne = Omit<RunOptions, "outputs">;

/** The result is a function of the options and the oracle's answers alone. */
export function runMethod(
  options: OfOne & { split: Split; outputs?: undefined },
  oracle: Oracle,
): Promise<Result<Pieces>>;
export function runMethod(
  options: Omit<OfOne, "split" | "variables"> & { outputs?: undefined },
  oracle: Oracle,
): Promise<Result>;
export function runMethod(options: OfOne & { outputs?: undefined }, oracle: Oracle): Promise<EveryResult>;
export function runMethod(options: RunOptions, oracle: Oracle): Promise<OneOrSeveral<EveryResult>>;
export async function runMethod(options: RunOptions, oracle: Oracle): Promise<OneOrSeveral<EveryResult>> {
  const { method } = options;
  const each = optionsOfEach(options);
  const outcomes =
    method === "adaptive" ? await adaptive(each, options, oracle) : [await asInThePaper(method, each[0], oracle)];
  const results = outcomes.map(([samples, ending], k) => {
    const codes = outliersWarning(samples.answers, samples.labels.name);
    const ofSamples = [
      ...(codes.length === 0 && each[k].seeksOptimum ? penaltyWarning(samples.answers, samples.labels.name) : codes),
      ...missingValuesWarning(samples),
      ...disagreement(samples, ending.fit, each[k]),
    ];
    return assembleResult({ ...ending, ofSamples }, samples, each[k]);
  });
  return together(results, options.outputs);
}

type Outcome = [Dataset, Omit<Ending, "ofSamples">];

async function adaptive(
  each: Options[],
  { onEstimate, outputs, withBands = false }: RunOptions,
  oracle: Oracle,
): Promise<Outcome[]> {
  const samplers = samplersFor(each, oracle);
  const estimateOf = (round: Round, k: number): EveryEstimate =>
    assembleEstimate({ ...round, found: round.answer?.found }, samplers[k], each[k], withBands);
  const announce = onEstimate && ((rounds: Round[]): void => onEstimate(together(rounds.map(estimateOf), outputs)));
  const alone = each.length === 1 && announce ? (round: Round): void => announce([round]) : undefined;
  const runs = samplers.map((sampler, k) => ({ sampler, options: each[k], announce: alone }));
  return (await sampleInRounds(runs, announce)).map((last, k) => [
    samplers[k],
    { ...last, found: last.answer?.found, warnings: stopWarnings(last, samplers[k], each[k]) },
  ]);
}

function disagreement(samples: Dataset, fit: Approximation, { start, yScale = "linear" }: Options): Warning[] {
  if (!start || !fit.leftOut) return [];
  return changedOracleWarning(samples, { ...fit, predicted: fit.leftOut().map(LINKS[yScale].fromScale) });
}

async function asInThePaper(method: keyof typeof PAPER, options: Options, oracle: Oracle): Promise<Outcome> {
  const labels = new Labels(spaceOf(options));
  // An error code shows only in the single answers.
  const answers: Answer[] = [];
  const { nodes, fit } = await PAPER[method](lineOptions(options, labels.space), async (plan) => {
    answers.push({ plan, moments: await oracle(plan) });
    return answers[answers.length - 1].moments;
  });
  return [
    { answers, nodes, labels, timed: true },
    { fit, chance: 1 - options.confidence, stoppedBy: "budget", warnings: [] },
  ];
}
