import { withIndices } from "../../results/choices.ts";
import { type Measured, quantitiesOf } from "../../results/plot/quantities.ts";
import type { Method } from "../../results/types.ts";
import type { AnyApproximation, JobApproximation, Oracle } from "../api/types.ts";
import { byId } from "../dom.ts";
import { extent, interval } from "../format.ts";
import { Latest } from "../latest.ts";
import { METHODS } from "../methods.ts";
import { curvesOf } from "../plots/curves.ts";
import { isSurface } from "../plots/forms.ts";
import { hideCurve, showCurve } from "./curve.ts";
import { showExport } from "./export/export.ts";
import { goalAnswer, keyFigures, whyItStopped } from "./headline.ts";
import { reportFailure, warningNotice } from "./notices.ts";
import { followOutput, listOutputs } from "./output-choice.ts";
import { reveal } from "./stage.ts";
import { hideSurface, showSurface } from "./surface/surface.ts";

/** What is known of a run before it has any result. */
interface Subject extends Measured {
  title: string;
  about?: string;
  method?: string;
  /** Unless there are `variables`. */
  domain?: [number, number];
  jobId?: string;
}

/** The title of what is on the stage, for the plots that are downloaded. */
let shownTitle = "";
const latestOutput = new Latest();

/** Puts a run on the stage, with nothing left of the one before. */
export function showSubject(subject: Subject): void {
  const { title, about = "", method, jobId } = subject;
  shownTitle = title;
  byId("result-title").textContent = title;
  const how = METHODS[method as Method]?.name ?? "Least squares";
  byId("result-subtitle").textContent = `${about} Method: ${how}. Domain: ${regionOf(subject)}.`;
  byId("job").hidden = !jobId;
  byId("waiting").hidden = true;
  for (const id of ["headline", "notices"]) byId(id).replaceChildren();
  listOutputs();
  hideCurve();
  hideSurface();
  byId("export").hidden = true;
  reveal("result", jobId);
}

function regionOf(subject: Subject): string {
  const domains = subject.variables?.map(({ domain }) => domain) ?? (subject.domain ? [subject.domain] : []);
  const { xs } = quantitiesOf(subject);
  const ranges = domains.map((domain, j) => {
    if (xs[j].choices) return `${xs[j].name} among ${xs[j].choices.join(", ")}`;
    const range = interval(domain, extent(xs[j], domain) * (xs[j].isDate ? 1e-2 : 1e-6), xs[j]);
    return subject.variables ? `${xs[j].name} in ${range}` : range;
  });
  return ranges.join(", ");
}

/** Shows an estimate, a result or a fit. Of several outputs it shows the one that the user chooses. */
export function showApproximation(
  whole: JobApproximation,
  oracle: Oracle | undefined,
  shown: AbortSignal,
): Promise<void> {
  if (!("outputs" in whole)) return showOne(whole, oracle, shown);
  // The truth that the plots would fetch is the first output's.
  const source = oracle?.type === "synthetic" ? undefined : oracle;
  const goal = Object.values(whole.outputs).find((one) => one.goal)?.goal;
  return followOutput(Object.keys(whole.outputs), goal, (name) => {
    const signal = AbortSignal.any([shown, latestOutput.start()]);
    return reportFailure(showOne(whole.outputs[name], source, signal), signal);
  });
}

async function showOne(
  approximation: AnyApproximation,
  oracle: Oracle | undefined,
  signal: AbortSignal,
): Promise<void> {
  if (isSurface(approximation)) {
    signal.throwIfAborted();
    showFigures(approximation, oracle, signal);
    showSurface(withIndices(approximation), shownTitle, signal);
    return;
  }
  // The figures and the result itself are worth having even if the plots fail.
  const curves = await curvesOf(approximation, oracle, signal).finally(() => {
    if (!signal.aborted) showFigures(approximation, oracle, signal);
  });
  signal.throwIfAborted();
  showCurve(curves, shownTitle, signal);
}

function showFigures(approximation: AnyApproximation, oracle: Oracle | undefined, signal: AbortSignal): void {
  const { warnings = [] } = approximation;
  byId("headline").replaceChildren(
    ...goalAnswer(approximation),
    ...keyFigures(approximation),
    ...whyItStopped(approximation, oracle),
  );
  byId("notices").replaceChildren(...warnings.map(warningNotice));
  byId("export").hidden = false;
  showExport(approximation, signal);
}
