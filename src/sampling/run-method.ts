import { assembleEstimate, assembleResult, type Ending } from "../results/assemble.ts";
import type { EveryResult, Pieces, Result } from "../results/types.ts";
import { Labels } from "../samples/labels.ts";
import { missingValuesWarning } from "../samples/missing.ts";
import type { Oracle } from "../samples/oracle.ts";
import { outliersWarning } from "../samples/outliers.ts";
import type { Answer, Dataset } from "../samples/samples.ts";
import type { Split } from "../space/breaks.ts";
import { spaceOf } from "../space/space.ts";
import { lineOptions, type Options } from "./options.ts";
import { heteroChebtrunc } from "./paper/hetero-chebtrunc.ts";
import { knownSigma } from "./paper/known-sigma.ts";
import { equalRepeats, noisyChebtrunc } from "./paper/noisy-chebtrunc.ts";
import type { Round } from "./policy.ts";
import { sampleInRounds } from "./rounds.ts";
import { Sampler } from "./sampler.ts";
import { stopWarnings } from "./stop-warnings.ts";

const PAPER = {
  "hetero-chebtrunc": heteroChebtrunc,
  "known-sigma": knownSigma,
  "noisy-chebtrunc": noisyChebtrunc,
  "equal-repeats": equalRepeats,
};

/** The result is a function of the options and the oracle's answers alone. */
export function runMethod(options: Options & { split: Split }, oracle: Oracle): Promise<Result<Pieces>>;
export function runMethod(options: Omit<Options, "split" | "variables">, oracle: Oracle): Promise<Result>;
export function runMethod(options: Options, oracle: Oracle): Promise<EveryResult>;
export async function runMethod(options: Options, oracle: Oracle): Promise<EveryResult> {
  const { method } = options;
  const [samples, ending] = await (method === "adaptive"
    ? adaptive(options, oracle)
    : asInThePaper(method, options, oracle));
  const ofSamples = [...outliersWarning(samples.answers, samples.labels.name), ...missingValuesWarning(samples)];
  return assembleResult({ ...ending, ofSamples }, samples, options);
}

type Outcome = Promise<[Dataset, Omit<Ending, "ofSamples">]>;

async function adaptive(options: Options, oracle: Oracle): Outcome {
  const { onEstimate, withBands = false } = options;
  const sampler = new Sampler(options, oracle);
  const announce =
    onEstimate &&
    ((round: Round): void =>
      onEstimate(assembleEstimate({ ...round, found: round.answer?.found }, sampler, options, withBands)));
  const last = await sampleInRounds({ sampler, options, announce });
  return [sampler, { ...last, found: last.answer?.found, warnings: stopWarnings(last, sampler, options) }];
}

async function asInThePaper(method: keyof typeof PAPER, options: Options, oracle: Oracle): Outcome {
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
