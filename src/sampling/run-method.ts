import type { Split } from "../space/breaks.ts";
import { adaptive } from "./adaptive.ts";
import type { Method, Options } from "./options.ts";
import type { Oracle } from "../samples/oracle.ts";
import { heteroChebtrunc } from "./paper/hetero-chebtrunc.ts";
import { knownSigma } from "./paper/known-sigma.ts";
import { equalRepeats, noisyChebtrunc } from "./paper/noisy-chebtrunc.ts";
import type { AnyResult, Pieces, Result } from "../results/types.ts";

const methods: Record<Method, (options: Options, oracle: Oracle) => Promise<AnyResult>> = {
  adaptive,
  "hetero-chebtrunc": heteroChebtrunc,
  "known-sigma": knownSigma,
  "noisy-chebtrunc": noisyChebtrunc,
  "equal-repeats": equalRepeats,
};

/** The result is a function of the options and the oracle's answers alone. */
export function runMethod(options: Options & { split: Split }, oracle: Oracle): Promise<Result<Pieces>>;
export function runMethod(options: Omit<Options, "split">, oracle: Oracle): Promise<Result>;
export function runMethod(options: Options, oracle: Oracle): Promise<AnyResult> {
  return methods[options.method](options, oracle);
}
