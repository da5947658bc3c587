import { aboutOutput, type Output } from "../samples/outputs.ts";
import type { Warning } from "../warnings.ts";
import type { OneOrSeveral, Several } from "./types.ts";

const OF_THE_RUN = ["confidence", "method", "seed", "stoppedBy", "goal", "found"] as const;

type Part = { samplesUsed: number; warnings?: Warning[] } & Partial<Record<(typeof OF_THE_RUN)[number], unknown>>;

/** The results or estimates of a request's outputs, as one. Without `outputs` there is one, which stays as it is. */
export function together<One extends Part>(
  each: readonly One[],
  outputs: readonly Output[] | undefined,
): OneOrSeveral<One> {
  if (!outputs) return each[0];
  const own = OF_THE_RUN.map((field) => [field, each.find((one) => one[field] !== undefined)?.[field]]);
  const warnings = each.flatMap((one, k) => {
    const isShared = ({ message }: Warning): boolean =>
      each.every((other) => other.warnings?.some((its) => its.message === message));
    return (one.warnings ?? []).flatMap((warning) =>
      isShared(warning)
        ? k === 0
          ? [warning]
          : []
        : [{ ...warning, message: aboutOutput(outputs[k].name, warning.message) }],
    );
  });
  return {
    outputs: Object.fromEntries(outputs.map(({ name }, k) => [name, each[k]])),
    samplesUsed: Math.max(...each.map(({ samplesUsed }) => samplesUsed)),
    ...Object.fromEntries(own.filter(([, value]) => value !== undefined)),
    ...(each[0].warnings && { warnings }),
  };
}

export function isSeveral<One extends object>(whole: OneOrSeveral<One>): whole is Several<One> {
  return "outputs" in whole;
}

/** Each output's own, with its name if it has one. */
export function partsOfResult<One extends object>(whole: OneOrSeveral<One>): [name: string | undefined, one: One][] {
  return isSeveral(whole) ? Object.entries(whole.outputs) : [[undefined, whole]];
}

/** The same, with each output's own changed. */
export function mapOutputs<One extends Part, Changed extends Part>(
  whole: OneOrSeveral<One>,
  change: (one: One, output: number) => Changed,
): OneOrSeveral<Changed> {
  const names = isSeveral(whole) ? Object.keys(whole.outputs).map((name) => ({ name })) : undefined;
  return together(
    partsOfResult(whole).map(([, one], k) => change(one, k)),
    names,
  );
}
