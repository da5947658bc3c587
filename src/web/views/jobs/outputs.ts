import type { Job, JobApproximation } from "../../api/types.ts";
import { byId } from "../../dom.ts";
import { Latest } from "../../latest.ts";
import { reportFailure } from "../notices.ts";
import { showApproximation } from "../result.ts";

const choice = byId<HTMLSelectElement>("output");
const latest = new Latest();

/** The stage shows one of a job's outputs at a time, at first the first. */
export function offerOutputs({ request: { outputs } }: Job): void {
  choice.replaceChildren(...(outputs ?? []).map(({ name }) => new Option(name)));
  choice.hidden = !outputs;
  holdOutput();
}

/** Keeps the choice as it is, until there is more to show. */
export function holdOutput(): void {
  choice.disabled = true;
}

/** Shows the chosen output, and again whenever the choice changes. */
export function showOutput(whole: JobApproximation, { request: { oracle } }: Job, shown: AbortSignal): Promise<void> {
  if (!("outputs" in whole)) return showApproximation(whole, oracle, shown);
  // The truth that the plots would fetch is the first output's.
  const source = oracle.type === "synthetic" ? undefined : oracle;
  const show = (): Promise<void> => {
    const signal = AbortSignal.any([shown, latest.start()]);
    return reportFailure(showApproximation(whole.outputs[choice.value], source, signal), signal);
  };
  choice.onchange = show;
  choice.disabled = false;
  return show();
}
