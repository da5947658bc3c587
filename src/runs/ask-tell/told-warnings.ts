import { LINKS } from "../../math/link.ts";
import type { Receipt } from "../../oracles/ask-tell/ledger.ts";
import type { Taken } from "../../oracles/ask-tell/taken.ts";
import { withoutCodes } from "../../oracles/samples.ts";
import { aboutOutput } from "../../samples/outputs.ts";
import { optionsOfEach } from "../../sampling/options.ts";
import { findStrays } from "../../sampling/strategies.ts";
import { choiceCounts } from "../../space/choices.ts";
import { spaceOf } from "../../space/space.ts";
import { roughly, type Warning } from "../../warnings.ts";
import type { Resolved } from "../request/request.ts";
import { type RunState, toldSamples } from "./run-state.ts";

/** Each check reads every sample of the run. Nobody types more than these. */
const MOST_CHECKED = 2000;
const MOST_LISTED = 10;

export function isCheckedForStrays({ budget }: Resolved): boolean {
  return budget <= MOST_CHECKED;
}

/** For each output, the told samples that are far from what the others predict, with that prediction. */
export function straysAmong(told: readonly Taken[], request: Resolved): (Taken & { expected: number })[][] {
  const [space, screen] = [spaceOf(request), withoutCodes(request.missing)];
  return optionsOfEach({ ...request, sigma: undefined, start: undefined }).map(({ yScale = "linear" }, output) => {
    const { toScale, fromScale } = LINKS[yScale];
    const samples = told.filter(({ y }) => Number.isFinite(toScale(screen(y[output]))));
    const values = Float64Array.from(samples, ({ y }) => toScale(y[output]));
    return findStrays(space.allToCube(samples.map(({ x }) => x)), values, choiceCounts(space.variables)).map(
      ({ index, expected }) => ({ ...samples[index], expected: fromScale(expected) }),
    );
  });
}

/** For each output, a warning for each of its strays. */
export function strayWarnings(state: RunState): Warning[][] {
  const { request } = state;
  const space = spaceOf(request);
  return straysAmong(isCheckedForStrays(request) ? toldSamples(state) : [], request).map((strays, output) =>
    strays.map(({ id, x, y, expected }) => {
      const message =
        `Sample ${id} was told as ${y[output]} at ${space.name(x)}, where the others suggest about ${roughly(expected)}. ` +
        "It counts as it is. If it is a mistake, correct it: under Samples on the page, or by telling it again with `replace`.";
      return { code: "outliers", message };
    }),
  );
}

/** What a tell is answered with, beside the run's progress. */
export interface TellReport {
  /** How many of its samples were taken as failed runs. */
  failed: number;
  warnings?: Warning[];
}

export function reportOf({ failed, moved }: Receipt, strays: Warning[][], { outputs }: Resolved): TellReport {
  const warnings = strays.flatMap((own, k) =>
    own.map((one) => ({ ...one, message: aboutOutput(outputs?.[k].name, one.message) })),
  );
  if (moved.length > 0) {
    const listed = `${moved.slice(0, MOST_LISTED).join(", ")}${moved.length > MOST_LISTED ? " and more" : ""}`;
    const message = `The samples with the ids ${listed} were told at other x than were asked, and are stored as told.`;
    warnings.push({ code: "other-settings", message });
  }
  return { failed, ...(warnings.length > 0 && { warnings }) };
}
