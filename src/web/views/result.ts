import { withIndices } from "../../results/choices.ts";
import { type Measured, quantitiesOf } from "../../results/plot/quantities.ts";
import type { Method } from "../../results/types.ts";
import type { AnyApproximation, JobApproximation, Oracle } from "../api/types.ts";
import { byId } from "../dom.ts";
import { domainText } from "../format.ts";
import { Latest } from "../latest.ts";
import { METHODS } from "../methods.ts";
import { curvesOf } from "../plots/curves.ts";
import { formOfSurface, isSurface } from "../plots/forms.ts";
import { type Shown, shownOutput, soughtOutput } from "../plots/shown.ts";
import { MOST_VARIABLES, orderOf } from "../plots/surface/importance.ts";
import { goalAnswer } from "./answer.ts";
import { hideCurve, showCurve } from "./curve.ts";
import { showExport } from "./export/export.ts";
import { boundText, foundBreaks, keyFigures, whyItStopped } from "./headline.ts";
import { reportFailure, warningNotice } from "./notices.ts";
import { followOutput, listOutputs } from "./output-choice.ts";
import { reveal } from "./stage.ts";
import { hideSurface, showSurface } from "./surface/surface.ts";
import { hideValidation, showValidation } from "./validation.ts";

/** What is known of a run before it has any result. */
interface Subject extends Measured {
  title: string;
  about?: string;
  method?: string;
  /** Unless there are `variables`. */
  domain?: [number, number];
  where?: string;
  jobId?: string;
}

/** One output on the stage, under the answer and the warnings of its whole run. */
interface Scene {
  /** As the service gave it. */
  own: AnyApproximation;
  shown: Shown;
  /** The goal's output, with the run's warnings. */
  run: Shown;
  oracle: Oracle | undefined;
}

/** The title of what is on the stage, for the plots that are downloaded. */
let shownTitle = "";
const latestOutput = new Latest();

/** Puts a run on the stage, with nothing left of the one before. */
export function showSubject(subject: Subject): void {
  const { title, about = "", method, where, jobId } = subject;
  shownTitle = title;
  byId("result-title").textContent = title;
  const how = METHODS[method as Method]?.name ?? "Least squares";
  const region = `${domainsOf(subject)}${where ? `, where ${where}` : ""}`;
  byId("result-subtitle").textContent = `${about} Method: ${how}. Domain: ${region}.`;
  byId("job").hidden = !jobId;
  byId("waiting").hidden = true;
  for (const id of ["headline", "notices"]) byId(id).replaceChildren();
  listOutputs();
  hideCurve();
  hideSurface();
  hideValidation();
  byId("export").hidden = true;
  reveal("result", jobId);
}

function domainsOf(subject: Subject): string {
  const domains = subject.variables?.map(({ domain }) => domain) ?? (subject.domain ? [subject.domain] : []);
  if (domains.length > MOST_VARIABLES) return `${domains.length} variables`;
  const { xs } = quantitiesOf(subject);
  const ranges = domains.map((domain, j) => {
    if (xs[j].choices) return `${xs[j].name} in {${xs[j].choices.join(", ")}}`;
    const range = domainText(domain, xs[j]);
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
  if (!("outputs" in whole)) return showScene({ own: whole, shown: whole, run: whole, oracle }, shown);
  const { outputs, warnings } = whole;
  const names = Object.keys(outputs);
  const sought = soughtOutput(outputs) ?? names[0];
  const run = { ...shownOutput(outputs, sought), warnings };
  return followOutput(names, outputs[sought].goal, (name) => {
    const signal = AbortSignal.any([shown, latestOutput.start()]);
    return reportFailure(
      showScene({ own: outputs[name], shown: shownOutput(outputs, name), run, oracle }, signal),
      signal,
    );
  });
}

async function showScene(scene: Scene, signal: AbortSignal): Promise<void> {
  const { shown, run, oracle } = scene;
  const caption = { subject: shownTitle, bound: boundText(shown) };
  if (isSurface(shown)) {
    signal.throwIfAborted();
    const order = orderOf(formOfSurface(shown));
    const isOwnAnswer = run.yName === shown.yName || !isSurface(run);
    showFigures(scene, isOwnAnswer ? order : orderOf(formOfSurface(run)), signal);
    showSurface(withIndices(shown), order, caption, signal);
  } else {
    // The figures and the result itself are worth having even if the plots fail.
    const curves = await curvesOf(shown, oracle, signal).finally(() => {
      if (!signal.aborted) showFigures(scene, [0], signal);
    });
    signal.throwIfAborted();
    showCurve(curves, caption, signal);
  }
  showValidation(shown, caption);
}

function showFigures({ own, shown, run, oracle }: Scene, order: number[], signal: AbortSignal): void {
  byId("headline").replaceChildren(
    ...goalAnswer(run, order),
    ...foundBreaks(shown),
    ...keyFigures(shown),
    ...whyItStopped(shown, oracle),
  );
  byId("notices").replaceChildren(...(run.warnings ?? []).map(warningNotice));
  byId("export").hidden = false;
  showExport(own, signal);
}
