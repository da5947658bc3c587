import type { Variable } from "../../math/chebyshev/box.ts";
import type { Method } from "../../sampling/options.ts";
import { apiKey } from "../api/key.ts";
import type { AnyApproximation, Oracle } from "../api/types.ts";
import { curlCommand, type Payload } from "../curl.ts";
import { byId } from "../dom.ts";
import { interval } from "../format.ts";
import { METHODS } from "../methods.ts";
import { Chart } from "../plots/chart.ts";
import { curvesOf } from "../plots/curves.ts";
import { curveSpec, decaySpec, errorSpec, noiseSpec, samplesSpec } from "../plots/specs.ts";
import { showAnalysis } from "./analysis.ts";
import { showExport } from "./export.ts";
import { keyFigures, whyItStopped } from "./headline.ts";
import { undrawnNotice, warningNotice } from "./notices.ts";
import { reveal } from "./stage.ts";

/** What is known of a run before it has any result. */
interface Subject {
  title: string;
  about?: string;
  method?: string;
  /** One of the two. */
  domain?: [number, number];
  variables?: Variable[];
  /** The call that repeats it. */
  path: string;
  payload: Payload;
  hidesSecrets?: boolean;
  jobId?: string;
}

const AGAINST_X = [
  [new Chart(byId("plot-curve")), curveSpec],
  [new Chart(byId("plot-noise")), noiseSpec],
  [new Chart(byId("plot-samples")), samplesSpec],
  [new Chart(byId("plot-error")), errorSpec],
] as const;
const decay = new Chart(byId("plot-decay"));
const PARTS_OF_A_RESULT = ["plots", "answers", "export"].map((id) => byId(id));

/** Puts a run on the stage, with nothing left of the one before. */
export function showSubject(subject: Subject): void {
  const { title, about = "", method, domain, variables = [], path, payload, hidesSecrets, jobId } = subject;
  const region = domain
    ? interval(domain)
    : variables.map((one) => `${one.name} in ${interval(one.domain)}`).join(", ");
  byId("result-title").textContent = title;
  const how = METHODS[method as Method]?.name ?? "Least squares";
  byId("result-subtitle").textContent = `${about} Method: ${how}. Domain: ${region}.`;
  byId("curl").textContent = curlCommand(new URL(path, location.href).href, payload, apiKey() !== "");
  byId("curl-note").hidden = !hidesSecrets;
  byId("job").hidden = !jobId;
  byId("waiting").hidden = true;
  for (const id of ["headline", "notices"]) byId(id).replaceChildren();
  for (const part of PARTS_OF_A_RESULT) part.hidden = true;
  reveal("result", jobId);
}

export async function showApproximation(
  approximation: AnyApproximation,
  oracle: Oracle | undefined,
  signal: AbortSignal,
): Promise<void> {
  const beyondPlots = [
    ...("variables" in approximation ? ["variables"] : approximation.xScale === "log" ? ["xScale"] : []),
    ...((approximation.yScale ?? "linear") === "linear" ? [] : ["yScale"]),
    ...("pieces" in approximation ? ["split"] : []),
  ];
  if ("pieces" in approximation || "variables" in approximation || beyondPlots.length > 0) {
    signal.throwIfAborted();
    showFigures(approximation, oracle, signal);
    byId("notices").append(undrawnNotice(beyondPlots));
    return;
  }
  // The figures and the result itself are worth having even if the plots fail.
  const curves = await curvesOf(approximation, oracle, signal).finally(() => {
    if (!signal.aborted) showFigures(approximation, oracle, signal);
  });
  signal.throwIfAborted();
  for (const part of PARTS_OF_A_RESULT) part.hidden = false;
  for (const [chart, specOf] of AGAINST_X) {
    const spec = specOf(curves);
    chart.draw(spec && { ...spec, group: "x" });
  }
  decay.draw(decaySpec(approximation));
  showAnalysis(approximation, signal);
}

function showFigures(approximation: AnyApproximation, oracle: Oracle | undefined, signal: AbortSignal): void {
  const { warnings = [] } = approximation;
  byId("headline").replaceChildren(...keyFigures(approximation), ...whyItStopped(approximation, oracle));
  byId("notices").replaceChildren(...warnings.map(warningNotice));
  byId("export").hidden = false;
  showExport(approximation, signal);
}
